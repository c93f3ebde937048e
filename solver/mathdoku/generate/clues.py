"""Choosing a cage's clue, given the digits that it holds."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from math import factorial, prod

from puzzles.grid import Cell, Grid
from puzzles.mathdoku import Cage
from puzzles.operations import MOST_CELLS, Operation
from puzzles.rules import Rules
from solver.generation.recipes import SeededRandom
from solver.mathdoku.cages.combinations import MAX_COMBINATIONS
from solver.mathdoku.cages.fillings import cage_combinations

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
_LARGEST_LOOSE = 3  # cells of a 0× or an or; more have too many combinations to explain
_LARGEST_TARGET = 5000  # beyond this, factorising is a chore; but any pair may be multiplied
_ON_ANY_CELLS = Operation.ADD, Operation.MULTIPLY, Operation.OR


class Clues:
    """The clues that cages can have over one solution."""

    def __init__(self, rules: Rules, operations: Sequence[Operation], solution: Grid) -> None:
        self._rules, self._operations, self._solution = rules, operations, solution
        self._most = max(_LARGEST_TARGET, rules.digits[0] ** 2, rules.digits[-1] ** 2)
        # A search draws the same shapes again and again.
        self.possible, self._choices = cache(self._possible), cache(self._cages_for)

    def _possible(self, cells: frozenset[Cell]) -> list[tuple[Operation, int]]:
        digits = [self._solution[row][col] for row, col in cells]
        if len(cells) == 1:
            return [(Operation.GIVEN, digits[0])]
        if self._rules.repeats_in_cage(digits):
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

    def _cages_for(self, cells: frozenset[Cell]) -> list[Cage]:
        return [Cage(*clue, tuple(cells)) for clue in self.possible(cells)]

    def choose(
        self, shapes: Iterable[Iterable[Cell]], others: Sequence[Cage], lean: int, rng: SeededRandom
    ) -> list[Cage]:
        """Return the others, and a cage for each shape.

        The further `lean` is above 0, the looser the clues; below 0 they are tighter.
        """
        cages, used = list(others), Counter(cage.operation for cage in others)
        for shape in shapes:
            choices = self._choices(frozenset(shape))
            weights = [self._weight(cage, used, lean) for cage in choices]
            cages.append(rng.pick_by_weight(choices, weights))
            used[cages[-1].operation] += 1
        return cages

    def _weight(self, cage: Cage, used: Counter[Operation], lean: int) -> int:
        weight = 1000 * (_PAIR_WEIGHT[cage.operation] if len(cage.cells) == 2 else 1)
        weight = weight * (2 + max(used.values(), default=0)) ** 2
        weight //= (2 + used[cage.operation]) ** 2
        ways: int = min(4, _count_combinations(cage, self._rules)) ** abs(lean)
        return weight * ways if lean > 0 else weight // ways


@lru_cache(maxsize=2048)
def _count_combinations(cage: Cage, rules: Rules) -> int:
    found = cage_combinations(cage, rules)
    return MAX_COMBINATIONS if found is None else len(found)


def looseness(cages: Iterable[Cage], rules: Rules) -> int:
    """Return about how many ways there are to fill the cages, each on its own.

    It takes no solving, and harder puzzles tend to have more.
    """
    return prod(_count_combinations(cage, rules) * factorial(len(cage.cells)) for cage in cages)
