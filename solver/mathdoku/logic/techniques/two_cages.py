"""Techniques that compare the fillings of two cages which share a line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.digits import Mask, digits_of, every_digit
from solver.mathdoku.cages.options import Options, Region, Removals
from solver.mathdoku.logic.board import Board, Line
from solver.mathdoku.logic.deduction import Deduction

# More cases than these are beyond a person's patience.
_MOST_COMBINATIONS = 4
_MOST_FILLINGS = 48


@dataclass(frozen=True)
class CagePair(Deduction):
    technique = "two-cages"
    first: Region
    second: Region

    def scope(self, board: Board) -> Sequence[int]:
        return self.first.cells + self.second.cells

    def options(self, board: Board) -> tuple[Options, Options]:
        return self.first.options(board.candidates), self.second.options(board.candidates)


class CageBlocksCage(CagePair):
    """Some fillings of the first leave no way to fill the second."""

    def removals(self, board: Board) -> Removals:
        return _blocked(*self.options(board))


@dataclass(frozen=True)
class CagesShareDigit(CagePair):
    """However both are filled, one or the other puts each of the digits in the line."""

    line: Line
    digits: Mask

    def removals(self, board: Board) -> Removals:
        certain, inside = _certain(*self.options(board), self.line.index), self.scope(board)
        return board.present({c: certain & self.digits for c in self.line.cells if c not in inside})


def _is_simple(options: Options) -> bool:
    return (
        0 < options.alive.bit_count() <= _MOST_FILLINGS
        and len(options.combinations) <= _MOST_COMBINATIONS
    )


@lru_cache(maxsize=4096)
def _partners(first: Options, second: Options) -> list[int]:
    """For each filling of the first, the fillings of the second that can stand beside it."""
    if not (second.table and _is_simple(first) and _is_simple(second)):
        return []
    facing = [
        (place, second.table.holding[other])
        for line, places in first.region.lines.items()
        for other in second.region.lines.get(line, ())
        for place in places
    ]
    partners = []
    for _, digits in first.fillings:
        left = second.alive
        for place, holding in facing:
            left &= ~holding[digits[place]]
        partners.append(left)
    return partners


def cases(first: Options, second: Options) -> dict[Combination, list[Combination]]:
    """For each combination of the first, those of the second that can stand beside it."""
    beside: dict[Combination, int] = {}
    for (_, digits), left in zip(first.fillings, _partners(first, second)):
        combination = tuple(sorted(digits))
        beside[combination] = beside.get(combination, 0) | left
    assert second.table
    return {way: second.table.combinations(left) for way, left in sorted(beside.items())}


@lru_cache(maxsize=4096)
def _blocked(first: Options, second: Options) -> Removals:
    partners = _partners(first, second)
    if all(partners) or not any(partners):
        return {}
    return first.unless(sum(bit for (bit, _), left in zip(first.fillings, partners) if left))


@lru_cache(maxsize=4096)
def _certain(first: Options, second: Options, line: int) -> int:
    partners, table = _partners(first, second), second.table
    if not table or not any(partners):
        return 0
    certain, theirs = every_digit(first.region.size), second.region.lines[line]
    for (_, digits), left in zip(first.fillings, partners):
        if left:
            own = sum(1 << digits[place] for place in first.region.lines[line])
            for digit in digits_of(certain & ~own):
                if left & ~table.with_digit(theirs, digit):
                    certain ^= 1 << digit
    return certain


def two_cages(board: Board) -> Iterator[Deduction]:
    """Pairs with the fewest combinations first."""
    every = (region.options(board.candidates) for region in board.layout.regions)
    simple = [options for options in every if not options.settled and _is_simple(options)]
    pairs = [
        (first, second, lines)
        for at, first in enumerate(simple)
        for second in simple[at + 1 :]
        if (lines := first.region.lines.keys() & second.region.lines.keys())
    ]
    pairs.sort(key=lambda pair: len(pair[0].combinations) + len(pair[1].combinations))
    for first, second, lines in pairs:
        # One cell each in one line can only clash on a digit that is already certain.
        crossings = sum(len(first.region.lines[n]) * len(second.region.lines[n]) for n in lines)
        if crossings == 1:
            continue
        for one, other in (first, second), (second, first):
            if _blocked(one, other):
                yield CageBlocksCage(one.region, other.region)
        for index in sorted(lines):
            line = board.layout.lines[index]
            for digit in digits_of(_certain(first, second, index)):
                deduction = CagesShareDigit(first.region, second.region, line, 1 << digit)
                if deduction.removals(board):
                    yield deduction
