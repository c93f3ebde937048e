"""Game IDs and save files of Keen, from Simon Tatham's Portable Puzzle Collection.

Each letter of an ID's walls is so many open edges, and then a wall. Solo's IDs have the same walls.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from puzzles.errors import PuzzleError, errors_at
from puzzles.formats.lines import Line, whole_number
from puzzles.formats.mathdoku.clues import check_two_cell_arithmetic
from puzzles.grid import Cell, all_cells, neighbours
from puzzles.kinds import Loaded, Position
from puzzles.mathdoku import MAX_TARGET_DIGITS, Cage, Mathdoku
from puzzles.operations import Operation
from puzzles.rules import check_size
from puzzles.text import quoted

_ID = re.compile(r"([0-9]{1,3})(?:d[a-z])?m?:([_a-z0-9]*),?(.*)")
_OPERATIONS = {
    "a": Operation.ADD,
    "s": Operation.SUBTRACT,
    "m": Operation.MULTIPLY,
    "d": Operation.DIVIDE,
}
_LETTERS = {operation: letter for letter, operation in _OPERATIONS.items()} | {Operation.GIVEN: "a"}
WEB_PAGE = "https://www.chiark.greenend.org.uk/~sgtatham/puzzles/js/keen.html"  # then #ID
_LONG_RUN = 25
_LARGEST_TARGET = 2**29 - 1  # Keen packs the operator into the top bits of a 32-bit clue
_LARGEST_OWN_CAGE = 6  # that Keen's generator makes
Edge = tuple[Cell, Cell]
LongRun = tuple[str, int]  # a letter that stands for this many open edges, and no wall
_RECORD = re.compile(r"([A-Za-z]{1,8})\s*:([0-9]{1,8}):(.*)")
_MOVE = re.compile(r"([RP])([0-9]{1,2}),([0-9]{1,2}),([0-9]{1,2})")
_STATES = ("MOVE", "SOLVE", "RESTART")


def read(game_id: str) -> Mathdoku:
    if not (parts := _ID.fullmatch(game_id.lower())):
        raise PuzzleError(f"{quoted(game_id)} is not a Keen game ID, such as 3:_baa_3a,a7s1m6d3")
    size = int(parts[1])
    check_size(size)
    clues = _clues(parts[3], size)
    # Keen's writer means "25 open and no wall" by z, and its reader by y.
    shapes = [found for run in "yz" if (found := shapes_in(parts[2], size, (run, _LONG_RUN)))]
    if not shapes:
        raise PuzzleError(
            f"the walls don't fit a {size}×{size} grid: the ID is cut off, or isn't Keen's"
        )
    for cages in shapes:
        if len(cages) == len(clues):
            return Mathdoku(size, tuple(Cage(*clue, cells) for clue, cells in zip(clues, cages)))
    raise PuzzleError(f"the ID has {len(clues)} clues for {len(shapes[0])} cages")


def _clues(code: str, size: int) -> list[tuple[Operation, int]]:
    clues: list[tuple[Operation, int]] = []
    for found in re.finditer("([asmd])([0-9]+)|.", code):
        if not found[1]:
            rest = quoted(code[found.start() :])
            raise PuzzleError(f"{rest} is not a Keen clue: a, s, m or d, and a number")
        if len(clues) == size * size:
            raise PuzzleError("the ID has more clues than cells")
        clues.append((_OPERATIONS[found[1]], whole_number(found[2], MAX_TARGET_DIGITS)))
    return clues


def write(puzzle: Mathdoku) -> str:
    check_two_cell_arithmetic(puzzle, "Keen", _LARGEST_TARGET)
    code = ""
    for letter, group in groupby(letters_for(puzzle, ("y", _LONG_RUN))):
        count = len(list(group))
        code += f"{letter}{count}" if count > 2 and letter != "y" else letter * count
    clues = "".join(f"{_LETTERS[cage.operation]}{cage.target}" for cage in puzzle.cages)
    return f"{puzzle.size}:{code},{clues}\n"


def write_printable(puzzle: Mathdoku) -> str:
    """Return the game ID, unless Keen would abort as it prints the outline of a large cage.

    Cages as small as Keen's own are always written. It plays them, even where it can't print them.
    """
    game_id, longest = write(puzzle), 2 * puzzle.size + 2
    for cage in puzzle.cages:
        sides = sum(other not in cage.cells for cell in cage.cells for other in neighbours(cell))
        if sides > longest and len(cage.cells) > _LARGEST_OWN_CAGE:
            raise PuzzleError(
                f"cage {cage.name} is too large for Keen: its outline is {sides} sides of a cell "
                f"long, and at this size Keen takes {longest}"
            )
    return game_id


def _edges(size: int) -> list[Edge]:
    across = [((row, col), (row, col + 1)) for row, col in all_cells(size, size - 1)]
    down = [((row, col), (row + 1, col)) for col, row in all_cells(size, size - 1)]
    return across + down


def shapes_in(code: str, size: int, long_run: LongRun) -> list[tuple[Cell, ...]] | None:
    """The cages in reading order; None if the code doesn't fit the grid."""
    edges, walls = _edges(size), list[bool]()
    for found in re.finditer("([_a-z])([0-9]*)", code):
        letter, repeat = found[1], whole_number(found[2] or "1")
        run = [False] * (0 if letter == "_" else ord(letter) - ord("a") + 1) + [True]
        if letter == long_run[0]:
            run = [False] * long_run[1]
        if repeat == 0 or len(walls) + len(run) * repeat > len(edges) + 1:
            return None
        walls += run * repeat
    if len(walls) != len(edges) + 1 or code[0].isdigit():
        return None
    cage_of = {cell: frozenset([cell]) for cell in all_cells(size, size)}
    for first, second in (edge for edge, is_wall in zip(edges, walls) if not is_wall):
        joined = cage_of[first] | cage_of[second]
        cage_of.update(dict.fromkeys(joined, joined))
    return sorted(tuple(sorted(cells)) for cells in set(cage_of.values()))


def letters_for(puzzle: Mathdoku, long_run: LongRun) -> str:
    letters, gap = "", 0
    walls = [puzzle.cage_at(a) is not puzzle.cage_at(b) for a, b in _edges(puzzle.size)]
    for wall in [*walls, True]:
        if wall:
            long_runs, rest = divmod(gap, long_run[1])
            letters += long_run[0] * long_runs + (chr(ord("a") + rest - 1) if rest else "_")
        gap = 0 if wall else gap + 1
    return letters


def is_save_start(line: Line) -> bool:
    return line.text[:9].upper() == "SAVEFILE:"


def read_save(lines: Sequence[Line]) -> Loaded:
    fields: dict[str, Line] = {}
    states = []
    for key, value in _records(lines):
        if key in _STATES:
            states.append((key, value))
        fields[key] = value
        if key == "GAME" and value.text.lower() != "keen":
            raise PuzzleError(
                f"this is a saved game of {quoted(value.text)}, not Keen", value.number
            )
    for key in "GAME", "CPARAMS", "DESC", "STATEPOS":
        if key not in fields:
            raise PuzzleError(f"the saved game is cut off: it has no {key}", lines[-1].number)
    with errors_at(fields["DESC"].number):
        puzzle = read(f"{fields['CPARAMS'].text}:{fields['DESC'].text}")
    at = fields["STATEPOS"]
    if not re.fullmatch("[0-9]{1,8}", at.text) or not 1 <= int(at.text) <= len(states) + 1:
        raise PuzzleError("the saved game is cut off: some of its moves are missing", at.number)
    return Loaded(puzzle, _replay(states[: int(at.text) - 1], puzzle.size))


def _records(lines: Sequence[Line]) -> Iterator[tuple[str, Line]]:
    for line in lines:
        found = _RECORD.fullmatch(line.text)
        if not found or len(found[3]) < int(found[2]):
            raise PuzzleError(f"the record {quoted(line.text)} is cut off or damaged", line.number)
        yield found[1].upper(), Line(line.number, found[3])


def _replay(states: Sequence[tuple[str, Line]], size: int) -> Position:
    values: dict[Cell, int] = {}
    marks: dict[Cell, frozenset[int]] = {}
    cells, every = all_cells(size, size), frozenset(range(1, size + 1))
    for key, (number, record) in states:
        move = record.upper()
        found = _MOVE.fullmatch(move)
        if key == "RESTART":
            values, marks = {}, {}
        elif move == "M":
            marks = {cell: every for cell in cells if not values.get(cell)}
        elif re.fullmatch(f"S[1-{min(size, 9)}]{{{size**2}}}", move):
            values, marks = dict(zip(cells, map(int, move[1:]))), {}
        elif found and max(int(found[2]), int(found[3]), int(found[4]) - 1) < size:
            cell, digit = (int(found[3]), int(found[2])), int(found[4])
            if found[1] == "P" and digit:
                marks[cell] = marks.get(cell, frozenset()) ^ {digit}
            else:
                values[cell], marks[cell] = digit, frozenset()
        else:
            raise PuzzleError(f"{quoted(record)} is not a move in this grid", number)
    values = {cell: digit for cell, digit in values.items() if digit}
    return Position(values, {cell: m for cell, m in marks.items() if m and cell not in values})
