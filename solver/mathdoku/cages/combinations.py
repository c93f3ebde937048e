"""The combinations of digits that make a clue, order aside."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache
from math import prod

from puzzles.mathdoku import Operation
from solver.mathdoku.cages.digits import is_product_of_digits
from solver.verdict import UnknownOperator

Combination = tuple[int, ...]  # ascending

MAX_COMBINATIONS = 3000
_MAX_SEARCH = 40_000


class _TooMany(Exception):
    pass


@lru_cache(maxsize=8192)
def combinations(
    operation: Operation, target: int, count: int, size: int, repeats: int
) -> tuple[Combination, ...] | None:
    """Each way for `count` digits, none more than `repeats` times; None if there are too many."""
    search = _Search(repeats)
    try:
        for reading in operation.readings:
            if reading is Operation.ADD:
                search.extend((), count, size, target, adding=True)
            elif reading is Operation.MULTIPLY:
                if target and is_product_of_digits(target):
                    search.extend((), count, size, target, adding=False)
            elif reading not in (Operation.SUBTRACT, Operation.DIVIDE):
                raise UnknownOperator(reading)
            else:
                for largest in range(1, size + 1):
                    if reading is Operation.SUBTRACT:
                        search.extend((largest,), count - 1, largest, largest - target, True)
                    elif target and largest % target == 0:
                        search.extend((largest,), count - 1, largest, largest // target, False)
    except _TooMany:
        return None
    return tuple(sorted(found for found in search.found if most_repeats(found) <= repeats))


def most_repeats(combination: Combination) -> int:
    return max(Counter(combination).values())


class _Search:
    def __init__(self, repeats: int) -> None:
        self.found: set[Combination] = set()
        self._repeats = repeats
        self._steps = 0

    def extend(self, chosen: Combination, count: int, top: int, rest: int, adding: bool) -> None:
        """Add `count` digits up to `top`, whose sum or product is `rest`, below those chosen."""
        self._steps += 1
        if self._steps > _MAX_SEARCH or len(self.found) > MAX_COMBINATIONS:
            raise _TooMany
        if count == 0:
            if rest == (0 if adding else 1):
                self.found.add(chosen)
            return
        for digit in range(top, 0, -1):
            if rest > (digit * count if adding else digit**count):
                break
            if chosen.count(digit) >= self._repeats:
                continue
            if adding and rest - digit >= count - 1:
                self.extend((digit, *chosen), count - 1, digit, rest - digit, adding)
            elif not adding and rest % digit == 0:
                self.extend((digit, *chosen), count - 1, digit, rest // digit, adding)


def combiner(operation: Operation) -> Callable[[Iterable[int]], int]:
    """What makes the total of some digits: their sum, or else their product."""
    return sum if operation is Operation.ADD else prod
