"""Techniques that compare the fillings of two cages which share a unit."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from solver.mathdoku.cages.digits import BIT, digit_mask, digits_of
from solver.mathdoku.cages.options import Options, Removals
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Elimination

# More cases than these are beyond a person's patience.
_MOST_COMBINATIONS = 4
_MOST_FILLINGS = 48


def _is_simple(options: Options) -> bool:
    return (
        0 < options.possible.bit_count() <= _MOST_FILLINGS
        and len(options.combinations) <= _MOST_COMBINATIONS
    )


@lru_cache(maxsize=4096)
def _partners(first: Options, second: Options) -> list[int]:
    """Return, for each filling of the first cage, those of the second that can go with it."""
    if not (second.table and _is_simple(first) and _is_simple(second)):
        return []
    facing = [
        (place, second.table.holding[other])
        for unit, places in first.region.units.items()
        for other in second.region.units.get(unit, ())
        for place in places
    ]
    partners = []
    for _, digits in first.fillings:
        left = second.possible
        for place, holding in facing:
            left &= ~holding[digits[place]]
        partners.append(left)
    return partners


@lru_cache(maxsize=4096)
def _blocked_candidates(first: Options, second: Options) -> Removals:
    """Return the first cage's candidates that leave no way to fill the second."""
    partners = _partners(first, second)
    if all(partners) or not any(partners):
        return {}
    return first.removals_if_only(
        sum(bit for (bit, _), left in zip(first.fillings, partners) if left)
    )


@lru_cache(maxsize=4096)
def _certain_digits(first: Options, second: Options, unit: int) -> int:
    """Return the digits that one cage or the other puts in the unit, however both are filled."""
    partners, table = _partners(first, second), second.table
    if not table or not any(partners):
        return 0
    certain, theirs = digit_mask(first.region.rules.digits), second.region.units[unit]
    for (_, digits), left in zip(first.fillings, partners):
        if left and certain:
            own = sum(BIT[digits[place]] for place in first.region.units[unit])
            for digit in digits_of(certain & ~own):
                if left & ~table.fillings_with_digit(theirs, digit):
                    certain ^= BIT[digit]
    return certain


def two_cages(board: Board) -> Iterator[Deduction]:
    """Yield what pairs of cages rule out, taking first those with the fewest combinations."""
    every = (region.options(board.candidates) for region in board.puzzle.regions)
    simple = [options for options in every if not options.is_settled and _is_simple(options)]
    pairs = [
        (first, second, units)
        for at, first in enumerate(simple)
        for second in simple[at + 1 :]
        if (units := first.region.units.keys() & second.region.units.keys())
    ]
    pairs.sort(key=lambda pair: len(pair[0].combinations) + len(pair[1].combinations))
    for first, second, units in pairs:
        # One cell each in one unit can only clash on a digit that is already certain.
        facing = (product(first.region.units[n], second.region.units[n]) for n in units)
        if len(set().union(*facing)) == 1:
            continue
        for one, other in (first, second), (second, first):
            if _blocked_candidates(one, other):
                ruled_out = _blocked_candidates(*_current_options(board, one, other))
                yield Elimination("two-cages", ruled_out)
        inside = first.region.cells + second.region.cells
        for index in sorted(units):
            for digit in digits_of(_certain_digits(first, second, index)):
                bit = _certain_digits(*_current_options(board, first, second), index) & BIT[digit]
                others = {c: bit for c in board.puzzle.units[index].cells if c not in inside}
                if ruled_out := board.remaining(others):
                    yield Elimination("two-cages", ruled_out)


def _current_options(board: Board, first: Options, second: Options) -> tuple[Options, Options]:
    """Return the two cages' options afresh, as the caller may have applied earlier deductions."""
    return first.region.options(board.candidates), second.region.options(board.candidates)
