"""Reasoning about cages whose fillings are too many to list, from totals alone.

A cage is cut into its rows, whose digits all differ, and a candidate stays if the totals that
the parts can reach still meet the clue. That never drops a digit that a filling uses.
"""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

from puzzles.mathdoku import Cage, distinct_sums
from puzzles.operations import Operation
from puzzles.rules import Digits
from solver.mathdoku.cages.combinations import combiner, is_largest_first
from solver.mathdoku.cages.digits import BIT, Mask, digit_mask, digits_of, union

_MAX_TOTALS = 1500


def usable_candidates(cage: Cage, digits: Digits, masks: Sequence[Mask]) -> tuple[Mask, ...]:
    """Return the candidates that can still help to make the clue; all, if totals can't tell."""
    if not is_largest_first(cage.operation, cage.target, digits):
        return tuple(masks)
    kept = [0] * len(masks)
    for total, operation, largest in _goals(cage, digits):
        capped = [mask & digit_mask(d for d in digits if d <= largest) for mask in masks]
        by_rows, by_columns = (
            _candidates_for_total(cage, capped, operation, total, axis) for axis in (0, 1)
        )
        kept = [old | row & col for old, row, col in zip(kept, by_rows, by_columns)]
    return tuple(kept) if all(kept) else (0,) * len(masks)


def _goals(cage: Cage, digits: Digits) -> Iterable[tuple[int, Operation, int]]:
    """Yield the sums and products that would meet the clue, each with its largest digit."""
    target = cage.target
    for reading in cage.operation.readings:
        if reading in (Operation.ADD, Operation.MULTIPLY):
            if target:
                yield target, reading, digits[-1]
            continue
        for largest in digits:
            if reading is Operation.SUBTRACT and largest > target:
                yield 2 * largest - target, Operation.ADD, largest
            elif reading is Operation.DIVIDE and target and largest % target == 0:
                yield largest * largest // target, Operation.MULTIPLY, largest


def _candidates_for_total(
    cage: Cage, masks: Sequence[Mask], operation: Operation, total: int, axis: int
) -> list[Mask]:
    """Return the candidates with which the cage, cut along one axis, can reach a sum or product."""
    lines: dict[int, list[int]] = {}
    for place, cell in enumerate(cage.cells):
        lines.setdefault(cell[axis], []).append(place)
    parts = {line: tuple(masks[place] for place in places) for line, places in lines.items()}
    reach = {line: _line_totals(part, operation) for line, part in parts.items()}
    kept = list(masks)
    for line, places in lines.items():
        others = [totals for other, totals in reach.items() if other != line]
        left = _left_over(total, others, operation)
        if left is None:
            continue
        for at, place in enumerate(places):
            for digit in digits_of(masks[place]):
                part = (*parts[line][:at], BIT[digit], *parts[line][at + 1 :])
                totals = _line_totals(part, operation)
                if totals is not None and left.isdisjoint(totals):
                    kept[place] ^= BIT[digit]
    return kept


def _left_over(
    total: int, parts: Iterable[Collection[int] | None], operation: Operation
) -> set[int] | None:
    left = {total}
    for totals in parts:
        if totals is None or len(left) * len(totals) > 40 * _MAX_TOTALS:
            return None
        if operation is Operation.ADD:
            left = {rest - taken for rest in left for taken in totals if taken < rest}
        else:
            left = {rest // taken for rest in left for taken in totals if rest % taken == 0}
    return left


@lru_cache(maxsize=20_000)
def _line_totals(masks: tuple[Mask, ...], operation: Operation) -> frozenset[int] | None:
    """Return the sums or products of different digits in these cells, or more; None if too many."""
    sets = {0}
    for mask in sorted(masks, key=int.bit_count):
        sets = {used | BIT[digit] for used in sets for digit in digits_of(mask & ~used)}
        if len(sets) > 130:
            sums = distinct_sums(digits_of(union(masks)), len(masks))
            return frozenset(sums) if operation is Operation.ADD else None
    total = combiner(operation)
    return frozenset(total(digits_of(used)) for used in sets)
