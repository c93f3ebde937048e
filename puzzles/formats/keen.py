"""Game IDs of Keen, from Simon Tatham's Portable Puzzle Collection."""

import re
from itertools import groupby

from puzzles.errors import PuzzleError
from puzzles.formats.clues import check_two_cell_arithmetic
from puzzles.formats.decode import whole_number
from puzzles.grid import Cell, all_cells
from puzzles.mathdoku import MAX_TARGET_DIGITS, Cage, Mathdoku, Operation, check_size
from puzzles.text import quoted

Edge = tuple[Cell, Cell]

_ID = re.compile(r"([0-9]{1,3})(?:d[a-z])?m?:([_a-z0-9]*),?(.*)")
_OPERATIONS = {
    "a": Operation.ADD,
    "s": Operation.SUBTRACT,
    "m": Operation.MULTIPLY,
    "d": Operation.DIVIDE,
}
_LETTERS = {operation: letter for letter, operation in _OPERATIONS.items()} | {Operation.GIVEN: "a"}
_LONG_RUN = 25
_LARGEST_TARGET = 2**29 - 1  # Keen packs the operator into the top bits of a 32-bit clue


def read(game_id: str) -> Mathdoku:
    if not (found := _ID.fullmatch(game_id.lower())):
        raise PuzzleError(f"{quoted(game_id)} is not a Keen game ID, such as 3:_baa_3a,a7s1m6d3")
    size = int(found[1])
    check_size(size)
    clues = _clues(found[3], size)
    edges = _edges(size)
    # Keen's writer means "25 open and no wall" by z, and its reader by y.
    fitting = [walls for run in "yz" if (walls := _walls(found[2], run, len(edges) + 1))]
    if not fitting:
        raise PuzzleError(
            f"the walls don't fit a {size}×{size} grid: the ID is cut off, or isn't Keen's"
        )
    shapes = [_cages(size, [e for e, wall in zip(edges, walls) if not wall]) for walls in fitting]
    for cages in shapes:
        if len(cages) == len(clues):
            return Mathdoku(size, tuple(Cage(*clue, cells) for clue, cells in zip(clues, cages)))
    raise PuzzleError(f"the ID has {len(clues)} clues for {len(shapes[0])} cages")


def _edges(size: int) -> list[Edge]:
    across = [((row, col), (row, col + 1)) for row, col in all_cells(size, size - 1)]
    down = [((row, col), (row + 1, col)) for col, row in all_cells(size, size - 1)]
    return across + down


def _walls(code: str, long_run: str, expected: int) -> list[bool] | None:
    walls: list[bool] = []
    for found in re.finditer("([_a-z])([0-9]*)", code):
        letter, repeat = found[1], whole_number(found[2] or "1")
        run = [False] * (0 if letter == "_" else ord(letter) - ord("a") + 1) + [True]
        if letter == long_run:
            run = [False] * _LONG_RUN
        if repeat == 0 or len(walls) + len(run) * repeat > expected:
            return None
        walls += run * repeat
    return walls if len(walls) == expected and not code[0].isdigit() else None


def _cages(size: int, open_edges: list[Edge]) -> list[tuple[Cell, ...]]:
    cage_of = {cell: frozenset([cell]) for cell in all_cells(size, size)}
    for first, second in open_edges:
        joined = cage_of[first] | cage_of[second]
        cage_of.update(dict.fromkeys(joined, joined))
    return sorted(tuple(sorted(cells)) for cells in set(cage_of.values()))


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
    runs, gap = [], 0
    walls = [puzzle.cage_at(a) is not puzzle.cage_at(b) for a, b in _edges(puzzle.size)]
    for wall in [*walls, True]:
        if wall:
            long_runs, rest = divmod(gap, _LONG_RUN)
            runs += ["y"] * long_runs + [chr(ord("a") + rest - 1) if rest else "_"]
        gap = 0 if wall else gap + 1
    code = ""
    for letter, group in groupby(runs):
        count = len(list(group))
        code += f"{letter}{count}" if count > 2 and letter != "y" else letter * count
    clues = "".join(f"{_LETTERS[cage.operation]}{cage.target}" for cage in puzzle.cages)
    return f"{puzzle.size}:{code},{clues}\n"
