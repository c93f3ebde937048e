"""Lists, plurals and sentences, for building messages."""

from collections.abc import Iterable


def listed(items: Iterable[object], word: str = "and") -> str:
    *first, last = map(str, items)
    return f"{', '.join(first)} {word} {last}" if first else last


def either(items: Iterable[object]) -> str:
    return listed(items, "or")


def a(number: int) -> str:
    return f"{'an' if str(number)[0] == '8' or number in (11, 18) else 'a'} {number}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def sentence(text: str) -> str:
    """With a capital and a full stop, except that a cell's name keeps its small r."""
    is_cell = text[0] == "r" and text[1].isdigit()
    return f"{text if is_cell else text[0].upper() + text[1:]}."
