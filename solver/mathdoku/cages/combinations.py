"""The combinations of digits that make a clue, order aside."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import combinations_with_replacement
from math import comb, prod

from puzzles.operations import LEAST_DIGIT, Operation
from puzzles.rules import Digits
from solver.mathdoku.cages.digits import is_product_of
from solver.verdict import UnknownOperator

Combination = tuple[int, ...]  # ascending

MAX_COMBINATIONS = 3000
_MAX_SEARCH = 40_000


class _TooMany(Exception):
    pass


@lru_cache(maxsize=8192)
def combinations(
    operation: Operation, target: int, count: int, digits: Digits, repeats: int
) -> tuple[Combination, ...] | None:
    """Return each way for `count` digits to make the clue; None if there are too many.

    No digit comes more than `repeats` times.
    """
    if unknown := [each for each in operation.readings if not isinstance(each, Operation)]:
        raise UnknownOperator(unknown[0])
    try:
        if is_largest_first(operation, target, digits):
            found = _Search(digits, repeats).every_way(operation, target, count)
        else:
            found = _try_all(operation, target, count, digits)
    except _TooMany:
        return None
    return tuple(sorted(each for each in found if _most_repeats(each) <= repeats))


def is_largest_first(operation: Operation, target: int, digits: Digits) -> bool:
    """Return whether sums and products only grow, and - and / start from the largest digit."""
    return digits[0] > 0 and target >= 0 and operation not in LEAST_DIGIT


def _try_all(operation: Operation, target: int, count: int, digits: Digits) -> set[Combination]:
    if comb(len(digits) + count - 1, count) > _MAX_SEARCH:
        raise _TooMany
    every = combinations_with_replacement(digits, count)
    found = {each for each in every if operation.makes(target, each)}
    if len(found) > MAX_COMBINATIONS:
        raise _TooMany
    return found


def _most_repeats(combination: Combination) -> int:
    return max(Counter(combination).values())


class _Search:
    def __init__(self, digits: Digits, repeats: int) -> None:
        self.found: set[Combination] = set()
        self._digits = digits
        self._repeats = repeats
        self._steps = 0

    def every_way(self, operation: Operation, target: int, count: int) -> set[Combination]:
        digits = self._digits
        for reading in operation.readings:
            if reading is Operation.ADD:
                self.extend((), count, digits[-1], target, adding=True)
            elif reading is Operation.MULTIPLY:
                if is_product_of(digits, target):
                    self.extend((), count, digits[-1], target, adding=False)
            else:
                for largest in digits:
                    if reading is Operation.SUBTRACT:
                        self.extend((largest,), count - 1, largest, largest - target, True)
                    elif target and largest % target == 0:
                        self.extend((largest,), count - 1, largest, largest // target, False)
        return self.found

    def extend(self, chosen: Combination, count: int, top: int, rest: int, adding: bool) -> None:
        """Add `count` digits up to `top`, whose sum or product is `rest`, below those chosen."""
        self._steps += 1
        if self._steps > _MAX_SEARCH or len(self.found) > MAX_COMBINATIONS:
            raise _TooMany
        if count == 0:
            if rest == (0 if adding else 1):
                self.found.add(chosen)
            return
        for digit in self._digits[self._digits.index(top) :: -1]:
            if rest > (digit * count if adding else digit**count):
                break
            if chosen.count(digit) >= self._repeats:
                continue
            if adding and rest - digit >= count - 1:
                self.extend((digit, *chosen), count - 1, digit, rest - digit, adding)
            elif not adding and rest % digit == 0:
                self.extend((digit, *chosen), count - 1, digit, rest // digit, adding)


def combiner(operation: Operation) -> Callable[[Iterable[int]], int]:
    """Return the function that totals some digits: their sum, or else their product."""
    return sum if operation is Operation.ADD else prod
