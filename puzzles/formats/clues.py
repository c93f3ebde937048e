"""What the typed MathDoku formats share: operators, headings, and choosing among readings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from math import isqrt
from typing import NamedTuple

from puzzles.errors import PuzzleError, Unrecognised
from puzzles.formats.decode import Line, whole_number
from puzzles.kinds import Loaded, Puzzle
from puzzles.mathdoku import MAX_TARGET_DIGITS, Mathdoku, Operation
from puzzles.text import quoted
from puzzles.transpose import SUGGESTION

_SPELLINGS = {
    Operation.ADD: "+ ＋ add plus sum addition",
    Operation.SUBTRACT: "- − – — ‐ ‑ sub minus subtract diff subtraction",
    Operation.MULTIPLY: "x * × ✕ ∗ · mult mul times multiply prod product multiplication",
    Operation.DIVIDE: "/ ÷ : ∕ ⁄ div divide division",
    Operation.GIVEN: "= ! eq given none const constant",
    Operation.HIDDEN: "?",
    Operation.REMAINDER: "% mod modulo",
    Operation.POWER: "^ ** pow power exp",
    Operation.OR: "| or",
}
OPERATORS = {word: operation for operation, words in _SPELLINGS.items() for word in words.split()}
LETTERS_ARE_ROWS = f"letters were read as rows; {SUGGESTION}"

_CLUE = re.compile(r"([^0-9]*)([0-9]+)([^0-9]*)")
_FOREIGN_CLUE = re.compile(r"[:=]? ?([^\d\s]{0,9}?) ?[-−–]?[0-9]+[ ,;]*([^\d\s,;]{0,9})[,;]*")
_FOREIGN_SIGNS = ("gcd", "lcm", "and", "xor", "&")
_TITLE_START = re.compile(r"title\b", re.IGNORECASE)
_TITLE = re.compile(r"title\s*[:=]\s*(.*)", re.IGNORECASE)
_SIZE = re.compile(
    r"(?:(?:size|n|#)\s*[:=]?\s*)?([0-9]{1,3})(?:(?:\s*[x×*]\s*|[\s,;]+)[0-9]{1,3})?[,;]*",
    re.IGNORECASE,
)
_COMMENT = re.compile(r"#|//|;|%")


class Reading(NamedTuple):
    """One way to read a file, or why that way fails and how much it made sense of first.

    `fits` says that most of the file has this layout, so that the fault is worth reporting.
    """

    outcome: Puzzle | PuzzleError
    description: str
    understood: float = 0
    fits: bool = False
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Heading:
    title: str = ""
    size: int | None = None
    size_line: int | None = None

    def check_size(self, size: int) -> None:
        if self.size not in (None, size):
            raise PuzzleError(
                f"the size is given as {self.size}, but the grid is {size}×{size}", self.size_line
            )


def is_comment(line: Line) -> bool:
    return bool(_COMMENT.match(line.text))


def is_title(line: Line) -> bool:
    return bool(_TITLE_START.match(line.text))


def is_size(line: Line) -> bool:
    return bool(_SIZE.fullmatch(line.text))


def read_heading(lines: Sequence[Line]) -> Heading:
    """The title and size among the lines above a puzzle."""
    named, loose, size, size_line = "", "", None, None
    for line in lines:
        if title := _TITLE.fullmatch(line.text):
            named = title[1]
        elif stated := _SIZE.fullmatch(line.text):
            if size is None and not is_comment(line):
                size, size_line = int(stated[1]), line.number
        elif not is_comment(line):
            loose = loose or line.text
    return Heading(named or loose, size, size_line)


def parse_clue(text: str) -> tuple[Operation, int] | None:
    """`3-`, `- 3`, `mult 12`, `3` or `-3+`; a colon or the like may stand in front."""
    if not (found := _CLUE.fullmatch(text)):
        return None
    before, after = (re.sub(r"[\s,;()]", "", found[side]).lower() for side in (1, 3))
    # A minus is the operator if there is no other.
    is_negative = found[1].endswith(("-", "−", "–")) and bool(after or before[:-1].strip(":="))
    before = before[:-1] if is_negative else before
    if after and before not in ("", ":", "=", "-", "->"):
        return None
    sign = after or (before[1:] if len(before) > 1 and before[0] in ":=" else before) or "="
    if sign not in OPERATORS or len(found[2]) > MAX_TARGET_DIGITS:
        return None
    return OPERATORS[sign], whole_number(found[2], MAX_TARGET_DIGITS) * (-1 if is_negative else 1)


def unknown_operator(sign: str) -> str:
    return f"the operator {quoted(sign)} isn't supported: use one of + - x / % ^ |"


def is_foreign_operator(sign: str) -> bool:
    """Whether it is an operator of some variant of the game that we don't play, such as `gcd`."""
    return sign.lower() in _FOREIGN_SIGNS


def clue_fault(text: str) -> str:
    """What is wrong with text that is meant as a clue but is none of ours; else ""."""
    if parse_clue(text) or not (found := _FOREIGN_CLUE.fullmatch(text)):
        return ""
    sign = found[2] or found[1]
    return unknown_operator(sign) if is_foreign_operator(sign) else ""


def size_for(cells: int) -> int:
    """The side of the square that has about that many cells."""
    root = isqrt(cells)
    return root + (cells - root * root > root)


def choose(readings: Sequence[Reading], first_line: int) -> Loaded:
    """The puzzle that the working readings agree on; else the most telling error."""
    working: dict[Puzzle, Reading] = {}
    for reading in readings:
        if not isinstance(reading.outcome, PuzzleError):
            working.setdefault(reading.outcome, reading)
    if len(working) > 1:
        first, second, *_ = (reading.description for reading in working.values())
        raise PuzzleError(
            f"this reads as two different puzzles, {first} or {second}; "
            "write it as a labelled grid with labelled clues to settle it",
            first_line,
        )
    for puzzle, reading in working.items():
        return Loaded(puzzle, notes=reading.notes)
    fitting = (reading for reading in readings if reading.fits)
    best = max(fitting, key=lambda reading: reading.understood, default=None)
    if best and isinstance(best.outcome, PuzzleError):
        raise best.outcome.at(first_line)
    raise Unrecognised(line=first_line)


def check_two_cell_arithmetic(puzzle: Mathdoku, program: str, largest_target: int) -> None:
    """Keen and KSudoku hold the same part of what we can."""
    if not 3 <= puzzle.size <= 9:
        raise PuzzleError(f"{program}'s sizes are 3 to 9, and this puzzle's is {puzzle.size}")
    for cage in puzzle.cages:
        if cage.operation is Operation.HIDDEN:
            raise PuzzleError(f"{program} has no hidden operators, as in cage {cage.name}")
        if cage.operation in (Operation.SUBTRACT, Operation.DIVIDE) and len(cage.cells) > 2:
            raise PuzzleError(
                f"{program} subtracts and divides two cells only, unlike cage {cage.name}"
            )
        if cage.target > largest_target:
            raise PuzzleError(f"the target of cage {cage.name} is too large for {program}")
