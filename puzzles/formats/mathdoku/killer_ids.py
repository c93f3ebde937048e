"""Killer Sudoku on one line: Solo's game IDs, `3x3::k:` and arrow strings, SudokuWiki's links."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from string import ascii_uppercase, digits

from puzzles.errors import PuzzleError
from puzzles.formats.mathdoku.keen import letters_for, shapes_in
from puzzles.grid import Cell, Givens, all_cells, cell_name, cells_by_label, neighbours, regions
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.operations import Operation
from puzzles.rules import Box, Rules, usual_box

_SOLO = re.compile(r"([0-9]{1,2})(?:x([0-9]{1,2}))?([a-z0-9]*):(.*)")
_SOLO_LONG_RUNS = ("z", 26), ("z", 25)  # as its reader takes z, and as its writer means it
_MOST_SKIPPED = 26
_SIZE = 9  # of the other formats
_SUM_SIGNS = digits + ascii_uppercase + "abcdefghij"
_ARROWS = {"<": (0, -1), ">": (0, 1), "^": (-1, 0), "v": (1, 0)}
_ARROW_STRING = re.compile(r"(?=(?:[^<^]*[<^]){10})[0-9A-Za-jv<>^`',.]{60,100}")
PLAIN_SUDOKU = "this is a plain Sudoku, with no cages: we play only Killer Sudoku"


def read_solo(game_id: str) -> Mathdoku:
    if not (found := _SOLO.fullmatch(game_id.lower())):
        raise PuzzleError("this is not a Solo game ID, which starts like 3x3k:")
    flags = re.sub(r"d[a-z]|m?d?[rm][0-9]", "", found[3])  # level and symmetry
    for flag, name in ("j", "jigsaw Sudoku"), ("x", "Sudoku with diagonals"):
        if flag in flags:
            raise PuzzleError(f"this is a game ID of {name}, which we don't play")
    if "k" not in flags:
        raise PuzzleError(PLAIN_SUDOKU)
    box = int(found[1]), int(found[2] or found[1])
    size = Rules.of(box[0] * box[1], box=box).size
    if len(parts := found[4].split(",")) != 3:
        raise PuzzleError("the ID is cut off or damaged: it needs givens, walls and sums")
    shapes = next(filter(None, (shapes_in(parts[1], size, n) for n in _SOLO_LONG_RUNS)), None)
    if not shapes:
        raise PuzzleError(f"the walls don't fit a {size}×{size} grid: the ID is damaged")
    givens = tuple((*cell, digit) for cell, digit in _numbers(parts[0], size, "givens").items())
    return _killer(box, shapes, _numbers(parts[2], size, "sums"), givens)


def _numbers(code: str, size: int, name: str) -> dict[Cell, int]:
    numbers, at = {}, 0
    for number, letter in re.findall("([0-9]{1,3})|([^_])", code):
        if number:
            numbers[divmod(at, size)] = int(number)
        at += 1 if number else ord(letter) - ord("a") + 1 if "a" <= letter <= "z" else size**2 + 1
    if at != size**2:
        raise PuzzleError(
            f"the {name} don't fit a {size}×{size} grid: the ID is cut off or damaged"
        )
    return numbers


def _killer(
    box: Box, shapes: Sequence[Sequence[Cell]], sums: Mapping[Cell, int], givens: Givens = ()
) -> Mathdoku:
    """A sum may be on any cell of its cage."""
    cages = []
    for shape in shapes:
        if len(own := [sums[cell] for cell in shape if cell in sums]) != 1:
            fault = "two sums" if own else "no sum, or is joined to the rest only at a corner"
            raise PuzzleError(f"the cage at {cell_name(shape[0])} has {fault}")
        cages.append(Cage(Operation.ADD, own[0], tuple(shape)))
    return Mathdoku(box[0] * box[1], tuple(cages), box=box, givens=givens)


def write_solo(puzzle: Mathdoku) -> str:
    assert puzzle.box
    box, puzzle = puzzle.box, _without_singles(puzzle)
    sums = {cage.cells[0]: cage.target for cage in puzzle.cages}
    givens, clues = (_grid_code(each, puzzle.size) for each in (puzzle.given_values, sums))
    code = letters_for(puzzle, _SOLO_LONG_RUNS[0])
    return f"{box[0]}x{box[1]}k:{givens},{code},{clues}\n"


def _without_singles(puzzle: Mathdoku) -> Mathdoku:
    """Solo refuses a cage of one cell. It becomes a given, in a cage that can't have its digit."""
    while single := next((cage for cage in puzzle.cages if len(cage.cells) == 1), None):
        [cell], givens = single.cells, dict(puzzle.given_values)
        unit_mates = set(puzzle.rules.peers(cell))
        hosts = (puzzle.cage_at(other) for other in neighbours(cell) if other in unit_mates)
        host = next((cage for cage in hosts if unit_mates.issuperset(cage.cells)), None)
        if not host or givens.get(cell, single.target) != single.target:
            raise PuzzleError(f"Solo has no cages of one cell, such as {single.name}")
        joined = Cage(Operation.ADD, host.target + single.target, (*host.cells, cell))
        puzzle = replace(
            puzzle,
            cages=(joined, *(cage for cage in puzzle.cages if cage not in (host, single))),
            givens=tuple((*at, digit) for at, digit in (givens | {cell: single.target}).items()),
        )
    return puzzle


def _grid_code(numbers: Mapping[Cell, int], size: int) -> str:
    text = "".join(f"_{numbers[c]}" if c in numbers else "." for c in all_cells(size, size))
    text = re.sub(
        rf"(\.{{1,{_MOST_SKIPPED}}})_?", lambda gap: chr(ord("a") + len(gap[1]) - 1), text
    )
    return text.removeprefix("_")


def read_string(text: str) -> Mathdoku:
    """Each cell has its cage's sum × 256, plus a number that tells the cages apart."""
    size, flags, _, rest = text.lower().split(":", 3)
    if flags:
        name = "diagonals" if "d" in flags else "other rules"
        raise PuzzleError(f"this Killer Sudoku has {name}, which we don't play")
    codes = rest.strip(":").split(":")
    if (
        size != "3x3"
        or len(codes) != _SIZE**2
        or not all(re.fullmatch("[0-9]{1,6}", n) for n in codes)
    ):
        raise PuzzleError(f"a 3x3::k: string has {_SIZE**2} numbers, each followed by a colon")
    shapes = cells_by_label(map(int, codes), _SIZE)
    for code, cells in shapes.items():
        if code < 256:
            raise PuzzleError(f"{cell_name(cells[0])} is in no cage, and we play whole grids only")
    sums = {cells[0]: code // 256 for code, cells in shapes.items()}
    return _killer(usual_box(_SIZE), list(shapes.values()), sums)


def write_string(puzzle: Mathdoku) -> str:
    if puzzle.size != _SIZE:
        raise PuzzleError(f"a 3x3::k: string holds a 9×9, not a {puzzle.size}×{puzzle.size}")
    if puzzle.givens:
        raise PuzzleError("a 3x3::k: string can't hold givens: use sudokupad or solo")
    codes = {cage: cage.target * 256 + number for number, cage in enumerate(puzzle.cages)}
    cells = all_cells(_SIZE, _SIZE)
    return "3x3::k:" + "".join(f"{codes[puzzle.cage_at(cell)]}:" for cell in cells) + "\n"


def is_arrows(text: str) -> bool:
    return len(text) <= 100 and bool(_ARROW_STRING.fullmatch(text))


def read_arrows(text: str) -> Mathdoku:
    """Return the Killer in which one cell of a cage has its sum, and the others point toward it."""
    if len(text) != _SIZE**2:
        raise PuzzleError(f"an arrow string has {_SIZE**2} characters, not {len(text)}")
    signs = dict(zip(all_cells(_SIZE, _SIZE), text))
    shapes: dict[Cell, list[Cell]] = {}
    for cell in signs:
        path = [cell]
        while (sign := signs[path[-1]]) in _ARROWS:
            (row, col), (down, across) = path[-1], _ARROWS[sign]
            if (following := (row + down, col + across)) in path or following not in signs:
                raise PuzzleError(f"the arrows from {cell_name(cell)} lead to no sum")
            path.append(following)
        if sign not in _SUM_SIGNS:
            raise PuzzleError(
                f"{cell_name(path[-1])} points diagonally, and we don't play cages that are "
                "joined only at a corner"
            )
        shapes.setdefault(path[-1], []).append(cell)
    sums = {head: _SUM_SIGNS.index(signs[head]) for head in shapes}
    return _killer(usual_box(_SIZE), list(shapes.values()), sums)


def read_sudokuwiki(board: str) -> Mathdoku:
    """A cage is a joined area of one colour, and one of its cells has a sum other than 00."""
    if re.search("[a-z]", board, re.IGNORECASE):
        raise PuzzleError(
            "this link is in SudokuWiki's packed form, which we don't read: "
            "we read the older one, which has only digits"
        )
    if not (found := re.fullmatch(f"([0-9]{{{_SIZE**2}}}),([0-9]{{{2 * _SIZE**2}}})", board)):
        raise PuzzleError("this SudokuWiki link is cut off or damaged: it needs colours and sums")
    areas = cells_by_label(found[1], _SIZE).values()
    sums = zip(all_cells(_SIZE, _SIZE), map(int, re.findall("..", found[2])))
    shapes = sorted(shape for area in areas for shape in regions(area))
    return _killer(usual_box(_SIZE), shapes, {cell: total for cell, total in sums if total})
