"""What some cells add up or multiply to, and the bounds that their digits alone give."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations, product
from math import prod
from typing import NamedTuple

from puzzles.mathdoku import Operation
from solver.english import either, expression
from solver.mathdoku.cages.combinations import combiner
from solver.mathdoku.cages.digits import Mask, digits_of
from solver.mathdoku.explain.total_claims import Amount
from solver.mathdoku.explain.working.drafts import Candidate, Draft, by_cell, total_name
from solver.mathdoku.explain.working.knowledge import MOST_CASES, Source, View

_MOST_COMPARED = 4  # cells; among more, a digit is allowed to repeat


def amount_words(amount: Amount) -> str:
    if amount.parity is not None:
        return "odd" if amount.parity else "even"
    if amount.values:
        return either(amount.values)
    if amount.low is None or amount.high is None:
        return f"at most {amount.high}" if amount.low is None else f"at least {amount.low}"
    if amount.high - amount.low <= 1:
        return either(range(amount.low, amount.high + 1))
    return f"{amount.low} to {amount.high}"


def opposite(amount: Amount) -> Amount | None:
    """Of a parity, or of a bound on one side."""
    if amount.parity is not None:
        return Amount(parity=1 - amount.parity)
    if amount.low is None:
        return None if amount.high is None else Amount(low=amount.high + 1)
    return Amount(high=amount.low - 1) if amount.high is None else None


def extreme_digits(
    view: View, cells: Sequence[int], masks: Sequence[Mask], is_low: bool
) -> tuple[int, ...]:
    """A digit for each cell, with none twice among peers, for the lowest sum or the highest."""
    pairs = combinations(range(len(cells)), 2) if len(cells) <= _MOST_COMPARED else ()
    apart = tuple((i, j) for i, j in pairs if cells[j] in view.layout.peers[cells[i]])
    return _extreme_digits(tuple(masks), apart, is_low)


@lru_cache(maxsize=4096)
def _extreme_digits(
    masks: tuple[Mask, ...], apart: tuple[tuple[int, int], ...], is_low: bool
) -> tuple[int, ...]:
    """Empty if the cells can't be filled."""
    most = len(masks) if apart else 1
    choices = (digits_of(mask)[:: 1 if is_low else -1][:most] for mask in masks)
    legal = (way for way in product(*choices) if all(way[i] != way[j] for i, j in apart))
    return min(legal, key=lambda way: sum(way) * (1 if is_low else -1), default=())


class Bound(NamedTuple):
    premises: list[Draft]
    claim: Draft  # with the digits that make the total
    total: int


def bound_by_digits(
    view: View, cells: Sequence[int], bound: int, is_low: bool, usable: set[Candidate]
) -> Bound | None:
    """That the cells' sum reaches the bound; None if digits don't show it."""

    def witness(gone: set[Candidate]) -> tuple[int, ...]:
        removed, every = by_cell(gone), view.every
        digits = extreme_digits(view, cells, [every & ~removed.get(c, 0) for c in cells], is_low)
        return (
            digits if digits and (sum(digits) >= bound if is_low else sum(digits) <= bound) else ()
        )

    def suffice(fewer: set[Candidate]) -> bool:
        """Not if the witness would then have a digit that a peer has."""
        digits = witness(fewer)
        return bool(digits) and written.isdisjoint(zip(cells, digits))

    gone = {candidate for candidate in usable if candidate[0] in cells}
    written = {candidate for candidate in gone if view.source(candidate) is Source.WRITTEN}
    if not witness(gone):
        return None
    for digit in sorted({d for _, d in gone}, reverse=is_low):  # whole digits first, as lines have
        if suffice(fewer := {each for each in gone if each[1] != digit}):
            gone = fewer
    for candidate in sorted(gone, key=lambda each: (-view.cost(each), each)):
        if suffice(gone - {candidate}):
            gone.remove(candidate)
    digits = witness(gone)
    shown = f"{expression('+', digits)} = {sum(digits)}" if digits[1:] else digits[0]
    milder = view.sparing(zip(cells, digits))  # or it may rule them out
    claim = Draft(f"{total_name(cells)} is at {'least' if is_low else 'most'} {shown}")
    return Bound(milder.premises(gone), claim, sum(digits))


def sum_by_digits(
    view: View, cells: Sequence[int], total: int, usable: set[Candidate]
) -> tuple[list[Draft], Draft] | None:
    """Premises and a claim, where the cells have only as many digits as they number."""

    def only_way(gone: set[Candidate]) -> tuple[int, ...]:
        removed, every = by_cell(gone), view.every
        masks = [every & ~removed.get(cell, 0) for cell in cells]
        low, high = (extreme_digits(view, cells, masks, is_low) for is_low in (True, False))
        return low if sum(low) == sum(high) == total else ()

    low = only_way(usable)
    gone = {(cell, digit) for cell, digit in usable if cell in cells and digit not in low}
    if not low or not only_way(gone):
        return None
    shown = expression("+", sorted(low))
    return view.premises(gone), Draft(f"{total_name(cells)} is {shown} = {total}")


def amount_by_digits(
    view: View, cells: Sequence[int], amount: Amount, operation: Operation, usable: set[Candidate]
) -> list[Draft] | None:
    """Premises that leave each cell one parity, or a few digits that all make the amount."""
    gone = {candidate for candidate in usable if candidate[0] in cells}
    removed, every = by_cell(gone), view.every
    left = [digits_of(every & ~removed.get(cell, 0)) for cell in cells]
    if amount.parity is not None and all(len({digit % 2 for digit in each}) == 1 for each in left):
        parities = dict(zip(cells, (each[0] % 2 for each in left)))
        if amount.allows(sum(parities.values())):
            return view.premises(each for each in gone if each[1] % 2 != parities[each[0]])
    combine = combiner(operation)
    if prod(map(len, left)) <= MOST_CASES and all(
        amount.allows(combine(w)) for w in product(*left)
    ):
        return view.premises(gone)
    return None
