"""Random solutions, over which cages are then drawn."""

from collections.abc import Iterator
from itertools import combinations

from puzzles.grid import Cell, Grid, all_cells, to_grid
from puzzles.rules import Digits, Rules
from puzzles.symmetry import Symmetry
from solver.generation.recipes import SeededRandom

Pair = tuple[Cell, Cell]


def latin_square(digits: Digits, rng: SeededRandom) -> Grid:
    """Return a random square, each row a matching of columns to the digits that they lack."""
    rows: list[tuple[int, ...]] = []
    lacking = [list(digits) for _ in digits]

    def match(col: int, column_of: dict[int, int], tried: set[int]) -> bool:
        for digit in rng.shuffle(lacking[col]):
            if digit not in tried:
                tried.add(digit)
                if digit not in column_of or match(column_of[digit], column_of, tried):
                    column_of[digit] = col
                    return True
        return False

    for _ in digits:
        column_of: dict[int, int] = {}
        for col in rng.shuffle(range(len(digits))):
            match(col, column_of, set())
        rows.append(tuple(sorted(column_of, key=column_of.__getitem__)))
        for col, digit in enumerate(rows[-1]):
            lacking[col].remove(digit)
    return tuple(rng.shuffle(rows))


def sudoku_needing_boxes(
    rules: Rules, symmetry: Symmetry, rng: SeededRandom
) -> tuple[Grid, list[list[Cell]]]:
    """Return a random Sudoku, and pairs of neighbours that only its boxes forbid to swap.

    If each pair and its image lies in one cage, the puzzle needs its boxes: without them it has
    two solutions.
    """
    while True:
        grid, choices = sudoku(rules, rng), []
        for one, other in _swaps(rules, grid):
            pairs = {frozenset(c) for p in (one, other) for c in (p, symmetry.image(p, rules.size))}
            if len(frozenset().union(*pairs)) == 2 * len(pairs):  # none overlaps another
                are_images = set(other) == set(symmetry.image(one, rules.size))
                choices.append([list(one)] if are_images else [list(one), list(other)])
        if choices:
            return grid, rng.pick(choices)


def sudoku(rules: Rules, rng: SeededRandom) -> Grid:
    cells, held = all_cells(rules.size, rules.size), dict[Cell, int]()

    def fill(at: int) -> bool:
        if at == len(cells):
            return True
        seen = {held.get(peer) for peer in rules.peers(cells[at])}
        for digit in rng.shuffle(digit for digit in rules.digits if digit not in seen):
            held[cells[at]] = digit
            if fill(at + 1):
                return True
        held.pop(cells[at], None)
        return False

    fill(0)
    return to_grid([held[cell] for cell in cells], rules.size)


def _swaps(rules: Rules, grid: Grid) -> Iterator[tuple[Pair, Pair]]:
    """Yield rectangles with a, b in one pair and b, a in the other, that span four boxes."""
    assert rules.box
    height, width = rules.box
    for lines, band, stack in (grid, height, width), (tuple(zip(*grid)), width, height):
        for one, other in combinations(range(rules.size), 2):
            if one // band == other // band:
                continue
            for at in range(stack, rules.size, stack):
                if lines[one][at - 1 : at + 1] == lines[other][at - 1 : at + 1][::-1]:
                    yield _pair(one, at, lines is grid), _pair(other, at, lines is grid)


def _pair(line: int, at: int, is_row: bool) -> Pair:
    return ((line, at - 1), (line, at)) if is_row else ((at - 1, line), (at, line))
