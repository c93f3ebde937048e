"""Grids of labels in which one cell of each cage also has its clue: `r1.8+,r1,r2.6`."""

import re
from collections.abc import Iterator, Sequence

from puzzles.drafts import Clue
from puzzles.errors import PuzzleError
from puzzles.formats.choosing import Reading
from puzzles.formats.lines import Line, is_comment, is_title, read_heading, without_remark
from puzzles.formats.mathdoku.clues import clue_fault, parse_clue
from puzzles.formats.mathdoku.rule_lines import StatedRules
from puzzles.grid import Cell
from puzzles.mathdoku import Mathdoku
from puzzles.operations import Operation
from puzzles.rules import check_size
from puzzles.text import quoted

_CELL = re.compile(r"([^\W\d]\w{0,7})(?:\.(.+))?")
_FIRST_CELL = re.compile(r'"?[^\W\d]\w{0,7} ?\. ?\D{0,15}[0-9]')
_TITLE = re.compile(r"# ?(?:kenken|mathdoku|calcudoku)\b[ :]*(.*)", re.IGNORECASE)


def starts(lines: Sequence[Line]) -> Iterator[int]:
    """Yield where each such puzzle begins, with the title and comments above it."""
    rows_left = 0
    for at, line in enumerate(lines):
        if rows_left and not (is_title(line) or _TITLE.match(line.text)):
            rows_left -= not is_comment(line)
        elif _is_first_row(line):
            rows_left = len(_cells(line)) - 1
            while at and (is_comment(lines[at - 1]) or is_title(lines[at - 1])):
                at -= 1
            yield at
        else:
            rows_left = 0


def readings(lines: Sequence[Line], stated: StatedRules) -> Iterator[Reading[Mathdoku]]:
    start = next((at for at, line in enumerate(lines) if _is_first_row(line)), None)
    if start is None:
        return
    rows = [line for line in lines[start:] if not is_comment(line) and any(_cells(line))]
    try:
        yield Reading(_puzzle(lines[:start], rows, stated), "a grid that holds its clues")
    except PuzzleError as error:
        alike = sum(_is_row(line) for line in rows)
        others = sum(not is_comment(line) for line in lines) - alike
        yield Reading(error.at(rows[0].number), "", len(lines), fits=alike >= others)


def _cells(line: Line) -> list[str]:
    text = without_remark(line).replace('"', "")
    for separators in ",;", "|":
        if set(separators) & set(text):
            return re.split(f"[{separators}]", text.replace(" ", "").strip(",;|"))
    return text.split()


def _is_row(line: Line) -> bool:
    cells = _cells(line)
    return len(cells) > 1 and 2 * sum(bool(_CELL.fullmatch(cell)) for cell in cells) > len(cells)


def _is_first_row(line: Line) -> bool:
    if not (_FIRST_CELL.match(line.text) and _is_row(line)):
        return False
    if any(clue_fault(cell.partition(".")[2]) for cell in _cells(line)):
        return True
    # A title such as "No.7 easy" has no operator, and no second clue.
    clues = [clue for cell in _cells(line) if (clue := parse_clue(cell.partition(".")[2]))]
    return len(clues) > 1 or any(operation is not Operation.GIVEN for operation, _ in clues)


def _puzzle(above: Sequence[Line], rows: Sequence[Line], stated: StatedRules) -> Mathdoku:
    size = len(_cells(rows[0]))
    check_size(size)
    heading = read_heading(above)
    heading.check_size(size)
    shapes: dict[str, list[Cell]] = {}
    clues: dict[str, tuple[int, Clue]] = {}
    clued = {cell.partition(".")[0] for line in rows[:size] for cell in _cells(line) if "." in cell}
    for row, line in enumerate(rows[:size]):
        if len(cells := _cells(line)) != size:
            raise PuzzleError(f"this row of the grid needs {size} cells", line.number)
        for col, cell in enumerate(cells):
            found = _CELL.fullmatch(cell)
            clue = parse_clue(found[2]) if found and found[2] else None
            if found and found[2] and (fault := clue_fault(found[2])):
                raise PuzzleError(fault, line.number)
            if not found or (found[2] and not clue):
                cause = f"{quoted(cell)} is not a label, or a label and a clue such as 'r1.12x'"
                raise PuzzleError(cause, line.number)
            label = found[1]
            if label not in clued and label[-1].isdigit():  # R1 may be a slip for r1
                label = min((c for c in clued if c.lower() == label.lower()), default=label)
            shapes.setdefault(label, []).append((row, col))
            if clue and clues.setdefault(label, (line.number, clue))[1] != clue:
                raise PuzzleError(f"cage {quoted(label)} has two different clues", line.number)
    if len(rows) != size:
        at = rows[min(size, len(rows) - 1)].number
        raise PuzzleError(f"the grid should have {size} rows, but has {len(rows)}", at)
    for label, shape in shapes.items():
        if label not in clues:
            raise PuzzleError(f"cage {quoted(label)} has no clue", rows[shape[0][0]].number)
    cages = [(at, stated.cage(at, *clue, shapes[label])) for label, (at, clue) in clues.items()]
    titles = (found[1] for line in above if (found := _TITLE.fullmatch(line.text)))
    return stated.puzzle(size, cages, next(titles, heading.title).rstrip(",;"))
