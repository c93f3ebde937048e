"""What the readers of bare sums share. Such cages have no operator, as a Killer Sudoku's are typed.

Their layouts vary far more than a MathDoku's. Many can be tried safely, because a wrong one
doesn't both tile a square with connected cages and add up to the total of its digits.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from puzzles.errors import PuzzleError, note
from puzzles.formats.choosing import Reading
from puzzles.formats.lines import DATE, Line, is_comment, is_title, read_heading
from puzzles.formats.mathdoku.rule_lines import StatedRules
from puzzles.grid import Cell, Givens, regions
from puzzles.kinds import Loaded
from puzzles.mathdoku import Mathdoku, could_be_killer, grid_total
from puzzles.operations import Operation
from puzzles.rules import BOXES, usual_box
from puzzles.text import quoted

AS_KILLER = (
    "this was read as a Killer Sudoku, as every clue is a sum; "
    "--kind mathdoku reads it without boxes"
)
OTHER_RULE = re.compile(
    r"diagonal|jigsaw|irregular|anti.?(knight|king)|consecutive|greater|inequalit|thermo|kropki"
    r"|windoku|renban|whisper|sandwich|^arrows?$|(killer|sudoku)[-_ ]?x\b|\bx[-_ ]?(killer|sudoku)",
    re.IGNORECASE,
)
_DENIED = re.compile(r"\b(false|off|none)\b|\bno [a-z]|[:=] ?(0|no)\b", re.IGNORECASE)
# Words that only name the parts of a puzzle.
PART_NAMES = re.compile(
    r"(cage|cell|sum|total|target|value|clue|given|label|group|region|solution|answer)s?"
    r"|board|grid|puzzle|layout|initial|size|and|of|at|end|eof",
    re.IGNORECASE,
)
WORD = re.compile(r"[^\W\d_]+")
NUMBER = re.compile("[0-9]+")
_GIVENS = re.compile(
    r"r[0-9]c[0-9]|\b[a-j][0-9]\W+[0-9]\b|given\D*[1-9]|[0-9]{9}|^[a-z]+\W+[0-9]\W+[0-9]\W+[0-9]$",
    re.IGNORECASE,
)
_NEARLY = 0.2  # a total that is off by less is a Killer's, with a mistake
_MOST_HEADINGS = 5  # lines that hold numbers


class SumsError(PuzzleError):
    """The cages are bare sums, and something is wrong with them."""


class Sum(NamedTuple):
    line: int | None
    total: int
    cells: Sequence[Cell]


def is_near_total(total: int, size: int) -> bool:
    return size > 1 and abs(total - grid_total(size)) <= _NEARLY * grid_total(size)


def puzzle_of(
    sums: Sequence[Sum], size: int, stated: StatedRules, title: str = "", has_plus: bool = False
) -> Mathdoku:
    """Return a Killer, unless other rules are stated or each sum has a plus sign.

    Raises `SumsError`.
    """
    try:
        cages = [(at, stated.cage(at, Operation.ADD, total, cells)) for at, total, cells in sums]
        StatedRules().puzzle(size, cages)  # a missing cage is named before the total that it spoils
        if (total := sum(each.total for each in sums)) != grid_total(size):
            raise PuzzleError(
                f"the cages have no operators, but their sums add up to {total}, and those of a "
                f"{size}×{size} Killer Sudoku to {grid_total(size)}: mend the sum that is wrong, "
                "or write ? after each target if the operators are hidden",
                sums[0].line,
            )
        if not (stated.is_mathdoku or has_plus):
            stated = stated._replace(is_killer=True)
        return stated.puzzle(size, cages, title)
    except PuzzleError as error:
        raise SumsError(error.cause, error.line) from None


def reading_of(
    sums: Sequence[Sum], size: int, stated: StatedRules, heading: Sequence[Line], has_plus: bool
) -> Reading[Mathdoku]:
    """Return the puzzle, or its fault and how many of the cages are sound."""
    uses = Counter(cell for each in sums for cell in each.cells)
    sound = sum(
        len(regions(each.cells)) == 1 and all(uses[c] == 1 and max(c) < size for c in each.cells)
        for each in sums
    )
    fits = not has_plus and size > 3 and 3 * sound >= 2 * len(sums)
    try:
        title = read_heading([line for line in heading if has_own_words(line)]).title
        puzzle = puzzle_of(sums, size, stated, title, has_plus)
    except SumsError as error:
        return Reading(error, "", sound + len(uses), fits)
    if line := unread_line(heading, puzzle):
        cause = f"{quoted(line.text)} is not a cage, a title or the size"
        return Reading(SumsError(cause, line.number), "", sound + len(uses), True)
    return Reading(puzzle, f"{len(sums)} sums from line {sums[0].line}")


def has_own_words(line: Line) -> bool:
    return not all(map(PART_NAMES.fullmatch, WORD.findall(line.text)))


def headings(lines: Sequence[Line]) -> Iterator[int]:
    """Yield each number of lines that may stand above the first sum."""
    numbered = (at for at, line in enumerate(lines) if _holds_numbers(line))
    for _, at in zip(range(_MOST_HEADINGS), numbered):
        yield at
        if len(NUMBER.findall(DATE.sub("", lines[at].text))) > 4:
            return


def _holds_numbers(line: Line) -> bool:
    return bool(NUMBER.search(line.text)) and not is_comment(line) and not is_title(line)


def unread_line(heading: Sequence[Line], puzzle: Mathdoku) -> Line | None:
    """Return a line above the cages that may hold more of the puzzle, such as givens."""
    size = puzzle.size
    explained = {0, size, size**2, len(puzzle.cages), grid_total(size), *BOXES.get(size, ())}
    lines = [line for line in heading if not is_comment(line) and not is_title(line)]
    for line in lines:
        text = DATE.sub("", line.text)
        numbers = [int(number[:9]) for number in NUMBER.findall(text)]
        is_grid = sum(len(other.text) == len(line.text) for other in lines) >= size or (
            len(text) == size**2 and " " not in text and "," not in text
        )
        # Alone, a number may be the puzzle's own, or how many puzzles follow.
        is_serial = len(numbers) == 1 and numbers[0] not in range(2, size)
        is_header = has_own_words(line) or is_serial or explained.issuperset(numbers)
        if is_grid or not is_header or _GIVENS.search(text):
            return line
    return None


def possible_killer(loaded: Loaded) -> Mathdoku | None:
    """Return the puzzle if it is a Killer Sudoku, or its cages could be those of one."""
    puzzle = loaded.puzzle
    if isinstance(puzzle, Mathdoku) and (puzzle.box or could_be_killer(puzzle)):
        return puzzle
    return None


def check_rules_named(
    loaded: Loaded, puzzle: Mathdoku, lines: Sequence[Line]
) -> Loaded | PuzzleError:
    """Return an error if a Killer's text names another rule; in a comment or a title, a note."""
    if not (puzzle.box or puzzle.rules_are_guessed):
        return loaded
    for line in lines:
        if (rule := OTHER_RULE.search(line.text)) and not _DENIED.search(line.text):
            remark = f"{quoted(rule[0])} names a rule that we don't play"
            if puzzle.box and not (is_comment(line) or is_title(line)):
                return PuzzleError(remark, line.number)
            loaded = loaded.with_notes(note(f"{remark}, and was passed over", line.number))
    return loaded


def with_givens(puzzle: Mathdoku, givens: Givens) -> Mathdoku:
    """Return the puzzle with these givens, which make it a Killer unless it is known to be none."""
    singles = {(*cage.cells[0], cage.target) for cage in puzzle.cages if len(cage.cells) == 1}
    if not puzzle.box and singles.issuperset(givens):
        return puzzle
    if not puzzle.box and puzzle.rules_are_guessed:
        box = usual_box(puzzle.size)
        puzzle = replace(puzzle, box=box, rules_are_guessed=box[0] != box[1])
    return replace(puzzle, givens=(*puzzle.givens, *givens))
