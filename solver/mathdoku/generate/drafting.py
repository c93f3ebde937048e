"""Drawing cages and choosing clues over a known solution."""

from collections import Counter
from collections.abc import Container, Sequence

from puzzles.grid import Cell, neighbours
from puzzles.mathdoku import Cage
from puzzles.operations import MOST_CELLS, Operation
from puzzles.rules import Rules
from solver.generation.recipes import Recipe, SeededRandom
from solver.mathdoku.cages.fillings import cage_combinations
from solver.mathdoku.generate.grids import Pair, latin_square, sudoku
from solver.steps import Level

# How often a cage is meant to have 1, 2, 3, 4 or 5 cells.
_SIZES = {
    Level.EASY: (5, 58, 31, 6, 0),
    Level.MEDIUM: (0, 55, 35, 10, 0),
    Level.HARD: (0, 48, 38, 14, 0),
    Level.EXPERT: (0, 46, 37, 16, 1),
    Level.EXTREME: (0, 42, 38, 18, 2),
}
_KILLER_SIZES = {
    Level.EASY: (5, 70, 25, 0, 0),
    Level.MEDIUM: (0, 60, 32, 8, 0),
    Level.HARD: (0, 45, 38, 15, 2),
    Level.EXPERT: (0, 10, 65, 25, 0),
    Level.EXTREME: (0, 10, 65, 25, 0),
}
# Few pairs divide, so division is taken eagerly; sums and products get the larger cages anyway.
_PAIR_WEIGHT = {
    Operation.ADD: 2,
    Operation.MULTIPLY: 2,
    Operation.SUBTRACT: 5,
    Operation.DIVIDE: 14,
    Operation.REMAINDER: 5,
    Operation.POWER: 8,
    Operation.OR: 3,
}
_LARGEST_CAGE = 5
_LARGEST_LOOSE = 3  # cells of a 0× or an or; more have too many combinations to explain
_LARGEST_TARGET = 5000  # beyond this, factorising is a chore; but any pair may be multiplied
_ON_ANY_CELLS = Operation.ADD, Operation.MULTIPLY, Operation.OR


def _room(cell: Cell, free: Container[Cell]) -> int:
    return sum(beside in free for beside in neighbours(cell))


class Drafter:
    def __init__(
        self, recipe: Recipe, rules: Rules, operations: Sequence[Operation], rng: SeededRandom
    ) -> None:
        self._pairs: Sequence[Pair] = ()  # that no wall may part
        if rules.box:
            self.solution, self._pairs = sudoku(rules, rng)
        else:
            self.solution = latin_square(rules.digits, rng)
        self._rules, self._operations, self._rng = rules, operations, rng
        singles, *larger = (_KILLER_SIZES if rules.box else _SIZES)[recipe.level]
        self._sizes = singles * recipe.singles, *larger
        self._largest = min(_LARGEST_CAGE, recipe.max_cage or _LARGEST_CAGE)
        self._most = max(_LARGEST_TARGET, rules.digits[0] ** 2, rules.digits[-1] ** 2)

    def cover(self, cells: Sequence[Cell], others: Sequence[Cage], lean: int = 0) -> list[Cage]:
        """Return new cages over some cells. `lean` is +1 for looser clues, -1 for tighter."""
        used = Counter(cage.operation for cage in others)
        cages = []
        for shape in self._shapes(cells):
            cages.append(self._choose_cage(shape, used, lean))
            used[cages[-1].operation] += 1
        return cages

    def _shapes(self, cells: Sequence[Cell]) -> list[list[Cell]]:
        rng, free = self._rng, dict.fromkeys(self._rng.shuffle(cells))
        shapes, stranded = [], []
        pairs = [list(pair) for pair in self._pairs if pair[0] in free]
        free = {cell: None for cell in free if not any(cell in pair for pair in pairs)}
        while free or pairs:
            # Cells with few free neighbours go first, or they would be left as singles.
            shape = pairs.pop() if pairs else [min(free, key=lambda c: _room(c, free) > 1)]
            wanted = min(
                self._largest, rng.pick_by_weight(range(1, _LARGEST_CAGE + 1), self._sizes)
            )
            while len(shape) < wanted and (
                edge := [n for c in shape for n in neighbours(c) if n in free and n not in shape]
            ):
                shape.append(rng.pick([n for n in edge if self._clues([*shape, n])] or edge))
            while not self._clues(shape):
                shape.pop()
            for cell in shape:
                free.pop(cell, None)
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
            and len(shape) < self._largest
            and any(cell in shape for cell in neighbours(single[0]))
            and self._clues(shape + single)
        ]
        if hosts:
            min(hosts, key=len).extend(single)
            shapes.remove(single)

    def _clues(self, cells: Sequence[Cell]) -> list[tuple[Operation, int]]:
        digits = [self.solution[row][col] for row, col in cells]
        if len(cells) == 1:
            return [(Operation.GIVEN, digits[0])]
        if self._rules.distinct_cages and len(set(digits)) < len(digits):
            return []
        # Newspapers subtract and divide pairs only, so we do too while there is a choice.
        usual = [each for each in self._operations if each in _ON_ANY_CELLS and len(cells) > 2]
        targets = ((each, self._target(each, digits)) for each in usual or self._operations)
        return [(operation, target) for operation, target in targets if target is not None]

    def _target(self, operation: Operation, digits: Sequence[int]) -> int | None:
        """Return the result of the first order of the digits that makes a fair target."""
        least = 1 if operation is Operation.SUBTRACT else -self._most
        is_loose = operation is Operation.OR or (operation is Operation.MULTIPLY and 0 in digits)
        if len(digits) <= (_LARGEST_LOOSE if is_loose else MOST_CELLS.get(operation, len(digits))):
            for order in operation.orders(digits):
                target = operation.result(order, self._most)
                if target is not None and least <= target <= self._most:
                    return target
        return None

    def _choose_cage(self, cells: list[Cell], used: Counter[Operation], lean: int) -> Cage:
        cages = [Cage(operation, target, tuple(cells)) for operation, target in self._clues(cells)]
        weights = []
        for cage in cages:
            weight = 1000 * (_PAIR_WEIGHT[cage.operation] if len(cells) == 2 else 1)
            weight = weight * (2 + max(used.values(), default=0)) ** 2
            weight //= (2 + used[cage.operation]) ** 2
            ways = min(4, len(cage_combinations(cage, self._rules) or range(4)))
            weights.append(weight * ways if lean > 0 else weight // ways if lean < 0 else weight)
        return self._rng.pick_by_weight(cages, weights)
