"""The lines that give a labelled grid's clues, such as `a 12x` or `a=1- b=3/`."""

import re
from collections.abc import Container, Sequence

from puzzles.errors import PuzzleError
from puzzles.formats.lines import Line, is_comment
from puzzles.formats.mathdoku.clues import clue_fault, parse_clue
from puzzles.operations import Operation
from puzzles.text import quoted

Clue = tuple[Operation, int]

LONGEST_LABEL = 4
_MOST_WORDS = 4  # in one clue, as in `a = 12 x`
_CONSTANT = re.compile(r"\bc\b", re.IGNORECASE)
_LABELLED = re.compile(r"(\S[^\s:=,;]*)(?:[:=,;]|\s)(.*)")
_SPACED_MINUS = re.compile(r"[-−–] [0-9]")
SECTION = re.compile(r"(clues|cages|rules|grid)\s*:?|[-=_]{3,}", re.IGNORECASE)


def clue_lines(lines: Sequence[Line], labels: Container[str]) -> list[Line]:
    kept = []
    for line in lines:
        found = labelled_clue(line.text, labels)
        if found and found[0] in labels:
            kept.append(line)
        elif not (is_comment(line) or SECTION.fullmatch(line.text)):
            text = re.split(r"\s(?:#|//)\s", line.text)[0].strip(",; \t")
            parts = [part.strip() for part in re.split("[,;]", text)]
            if not all(any_clue(part, labels) or fault_in(part, labels) for part in parts):
                parts = _spaced_clues(text, labels) or [text]
            kept += [Line(line.number, part) for part in parts if part]
    return kept


def _spaced_clues(text: str, labels: Container[str]) -> list[str]:
    """Several clues with only spaces between them, if the whole text is made of such."""
    words = text.split()
    if all(is_bare_clue(word, labels) for word in words) and not all(map(str.isdigit, words)):
        return words
    splits: dict[int, list[str]] = {len(words): []}  # the clues from each word on
    for start in reversed(range(len(words))):
        for end in range(start + 1, start + _MOST_WORDS + 1):
            part = " ".join(words[start:end])
            label, _ = labelled_clue(part, labels) or ("", None)
            is_known = label in labels or label.swapcase() in labels
            if end in splits and (is_known or fault_in(part, labels)):
                splits[start] = [part, *splits[end]]
    return splits.get(0, [])


def fault_in(text: str, labels: Container[str]) -> str:
    """What is wrong with a clue whose operator or target we don't support; else ""."""
    found = labelled_clue(text, labels)
    if parse_clue(text) or (found and found[0] in labels):
        return ""
    ends = (end for end in range(LONGEST_LABEL, -1, -1) if not end or text[:end] in labels)
    return next(filter(None, (clue_fault(text[end:].lstrip(" ,;")) for end in ends)), "")


def check_spaced_minus(
    lines: Sequence[Line], labels: Container[str], has_negative_digits: bool
) -> None:
    """Raise `PuzzleError` for `b - 1+`, unless its dash can only part the label from the clue."""
    dashed = [line for line in lines if _SPACED_MINUS.search(line.text)]
    for line in dashed if len(dashed) < len(lines) else ():
        operation, target = any_clue(line.text, labels) or (Operation.GIVEN, 0)
        can_be_negative = has_negative_digits or Operation.SUBTRACT in operation.readings
        is_operator = operation is Operation.SUBTRACT and line.text[-1].isdigit()
        if can_be_negative and target > 0 and not is_operator:
            clue = f"{target}{operation.value}"
            raise PuzzleError(
                f"{quoted(line.text)} may mean {clue} or -{clue}: leave out the dash, or the space",
                line.number,
            )


def labelled_clue(text: str, labels: Container[str] = ()) -> tuple[str, Clue] | None:
    """`a 12x`; or, with a label of the grid, `a12x` or `a*12`."""
    found = _LABELLED.fullmatch(text)
    clue = found and parse_clue(_CONSTANT.sub("=", found[2]))
    spaced = (found[1], clue) if found and clue else None
    if spaced and (spaced[0] in labels or spaced[0].swapcase() in labels):
        return spaced
    for end in range(min(len(text) - 1, LONGEST_LABEL), 0, -1):
        label = text[:end]
        known = label in labels or label.swapcase() in labels
        if known and not text[end - 1 : end + 1].isdigit() and (clue := parse_clue(text[end:])):
            return label, clue
    return spaced


def any_clue(text: str, labels: Container[str]) -> Clue | None:
    found = labelled_clue(text, labels)
    return found[1] if found else parse_clue(text)


def is_bare_clue(text: str, labels: Container[str]) -> bool:
    found = labelled_clue(text)
    return parse_clue(text) is not None and not (found and found[0] in labels)
