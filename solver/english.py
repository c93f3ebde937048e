"""Lists, plurals and sentences, for building messages."""

from collections.abc import Iterable


def listed(items: Iterable[object], word: str = "and") -> str:
    *first, last = map(str, items)
    return f"{', '.join(first)} {word} {last}" if first else last


def either(items: Iterable[object]) -> str:
    return listed(items, "or")


def a(number: int) -> str:
    return f"{'an' if str(number)[0] == '8' or number in (11, 18) else 'a'} {number}"


def operand(number: int) -> str:
    """Return the number as it is written after a sign."""
    return f"({number})" if number < 0 else str(number)


def expression(sign: str, numbers: Iterable[int]) -> str:
    """Return the numbers with the sign between them, such as `-2+(-1)+4`."""
    return sign.join(operand(n) if at else str(n) for at, n in enumerate(numbers))


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def capitalised(text: str) -> str:
    """Return it with a capital, except that a cell's name keeps its small r."""
    is_cell = text[0] == "r" and text[1].isdigit()
    return text if is_cell else text[0].upper() + text[1:]


def sentence(text: str) -> str:
    return f"{capitalised(text)}."
