"""A cage's clue as files spell it, and the clues that other programs can hold."""

import re
from math import sqrt

from puzzles.errors import SUGGESTION, PuzzleError
from puzzles.formats.lines import whole_number
from puzzles.mathdoku import MAX_TARGET_DIGITS, Mathdoku
from puzzles.operations import Operation
from puzzles.text import quoted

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
FOREIGN_SIGNS = ("gcd", "lcm", "and", "xor", "&")  # operators of variants that we don't play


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


def clue_fault(text: str) -> str:
    """Return what is wrong with text that is meant as a clue but is none of ours; else ""."""
    if parse_clue(text) or not (found := _FOREIGN_CLUE.fullmatch(text)):
        return ""
    sign = found[2] or found[1]
    return unknown_operator(sign) if sign.lower() in FOREIGN_SIGNS else ""


def size_for(cells: int) -> int:
    """The side of the square that has about that many cells."""
    return round(sqrt(cells))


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
