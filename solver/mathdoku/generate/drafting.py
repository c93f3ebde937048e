"""Drawing cages and choosing clues over a known solution."""

from collections import Counter
from collections.abc import Sequence
from math import prod

from puzzles.grid import Cell, Grid, neighbours
from puzzles.mathdoku import Cage, Operation
from solver.generation import SeededRandom
from solver.mathdoku.cages.fillings import cage_combinations
from solver.steps import Level

# How often a cage is meant to have 1, 2, 3, 4 or 5 cells.
_SIZES = {
    Level.EASY: (5, 58, 31, 6, 0),
    Level.MEDIUM: (0, 55, 35, 10, 0),
    Level.HARD: (0, 48, 38, 14, 0),
    Level.EXPERT: (0, 46, 37, 16, 1),
    Level.EXTREME: (0, 42, 38, 18, 2),
}
# Few pairs divide, so division is taken eagerly; sums and products get the larger cages anyway.
_PAIR_WEIGHT = {
    Operation.ADD: 2,
    Operation.MULTIPLY: 2,
    Operation.SUBTRACT: 5,
    Operation.DIVIDE: 14,
}
_LARGEST_CAGE = 5
_LARGEST_PRODUCT = 5000  # beyond this, factorising is a chore


def latin_square(size: int, rng: SeededRandom) -> Grid:
    """Row by row, each a random matching of columns to the digits that they still lack."""
    rows: list[tuple[int, ...]] = []
    lacking = [list(range(1, size + 1)) for _ in range(size)]

    def match(col: int, column_of: dict[int, int], tried: set[int]) -> bool:
        for digit in rng.shuffled(lacking[col]):
            if digit not in tried:
                tried.add(digit)
                if digit not in column_of or match(column_of[digit], column_of, tried):
                    column_of[digit] = col
                    return True
        return False

    for _ in range(size):
        column_of: dict[int, int] = {}
        for col in rng.shuffled(range(size)):
            match(col, column_of, set())
        rows.append(tuple(sorted(column_of, key=column_of.__getitem__)))
        for col, digit in enumerate(rows[-1]):
            lacking[col].remove(digit)
    return tuple(rng.shuffled(rows))


class Drafter:
    def __init__(
        self, solution: Grid, level: Level, operations: Sequence[Operation], rng: SeededRandom
    ) -> None:
        self.solution = solution
        self._level = level
        self._operations = operations
        self._rng = rng

    def cover(self, cells: Sequence[Cell], others: Sequence[Cage], lean: int = 0) -> list[Cage]:
        """New cages over some cells. `lean` is +1 for looser clues, -1 for tighter ones."""
        used = Counter(cage.operation for cage in others)
        cages = []
        for shape in self._shapes(cells):
            cages.append(self._clued(shape, used, lean))
            used[cages[-1].operation] += 1
        return cages

    def _shapes(self, cells: Sequence[Cell]) -> list[list[Cell]]:
        rng, free = self._rng, dict.fromkeys(self._rng.shuffled(cells))
        shapes, stranded = [], []
        while free:
            # Cells with few free neighbours go first, or they would be left as singles.
            shape = [min(free, key=lambda cell: sum(n in free for n in neighbours(cell)) > 1)]
            wanted = rng.weighted(range(1, _LARGEST_CAGE + 1), _SIZES[self._level])
            while len(shape) < wanted and (
                edge := [n for c in shape for n in neighbours(c) if n in free and n not in shape]
            ):
                shape.append(rng.pick([n for n in edge if self._clues([*shape, n])] or edge))
            while not self._clues(shape):
                shape.pop()
            for cell in shape:
                del free[cell]
            if len(shape) == 1 < wanted:
                stranded.append(shape)
            shapes.append(shape)
        for single in stranded:
            self._attach(single, shapes)
        return shapes

    def _attach(self, single: list[Cell], shapes: list[list[Cell]]) -> None:
        hosts = [
            shape
            for shape in shapes
            if len(single) == 1
            and len(shape) < _LARGEST_CAGE
            and any(cell in shape for cell in neighbours(single[0]))
            and self._clues(shape + single)
        ]
        if hosts:
            min(hosts, key=len).extend(single)
            shapes.remove(single)

    def _clues(self, cells: Sequence[Cell]) -> list[tuple[Operation, int]]:
        *rest, largest = sorted(self.solution[row][col] for row, col in cells)
        if not rest:
            return [(Operation.GIVEN, largest)]
        targets = {
            Operation.ADD: largest + sum(rest),
            Operation.MULTIPLY: largest * prod(rest),
            Operation.SUBTRACT: largest - sum(rest),
            Operation.DIVIDE: 0 if largest % prod(rest) else largest // prod(rest),
        }
        clues = [
            (op, targets[op]) for op in self._operations if 0 < targets[op] <= _LARGEST_PRODUCT
        ]
        # Newspapers subtract and divide pairs only, so we do too while there is a choice.
        usual = [clue for clue in clues if clue[0] in (Operation.ADD, Operation.MULTIPLY)]
        has_usual = Operation.ADD in self._operations or Operation.MULTIPLY in self._operations
        return usual if len(cells) > 2 and has_usual else clues

    def _clued(self, cells: list[Cell], used: Counter[Operation], lean: int) -> Cage:
        cages = [Cage(operation, target, tuple(cells)) for operation, target in self._clues(cells)]
        weights = []
        for cage in cages:
            weight = 1000 * (_PAIR_WEIGHT[cage.operation] if len(cells) == 2 else 1)
            weight = weight * (2 + max(used.values(), default=0)) ** 2
            weight //= (2 + used[cage.operation]) ** 2
            ways = min(4, len(cage_combinations(cage, len(self.solution)) or range(4)))
            weights.append(weight * ways if lean > 0 else weight // ways if lean < 0 else weight)
        return self._rng.weighted(cages, weights)
