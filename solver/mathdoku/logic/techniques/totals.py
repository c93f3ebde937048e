"""Techniques that use the known sum or product of whole rows, columns or boxes."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache, reduce
from itertools import combinations
from math import prod
from operator import or_
from typing import NamedTuple

from puzzles.grid import regions
from puzzles.operations import Operation
from puzzles.rules import Rules
from solver.bits import bits_of
from solver.mathdoku.cages.combinations import combiner
from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.cages.fillings import Places
from solver.mathdoku.cages.options import Options, Region, Removals
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.logic.board import Board, IndexedPuzzle
from solver.mathdoku.logic.deduction import Deduction, Elimination

Totals = Collection[int]

_MOST_CASES = 6
_MOST_BENT = 3  # boxes that are added up though they make no rectangle


class Piece(NamedTuple):
    """The part of a cage that lies in a band."""

    region: Region
    places: Places

    def totals(self, board: Board, operation: Operation) -> Totals:
        """Return the sums or products that the piece can have; none if they aren't known."""
        options = self.region.options(board.candidates)
        if options.table:
            return options.totals(self.places, operation)
        return _large_totals(options, self.places, operation)


@lru_cache(maxsize=1024)
def _large_totals(options: Options, places: Places, operation: Operation) -> Totals:
    cage = options.region.cage
    outside = [mask for place, mask in enumerate(options.masks) if place not in places]
    if cage.operation is operation and not outside:
        return (cage.target,)
    if operation is not Operation.ADD:
        return ()
    inside = _sums([digits_of(options.masks[place]) for place in places])
    if cage.operation is operation:
        inside &= {cage.target - total for total in _sums(list(map(digits_of, outside)))}
    return inside


def _sums(parts: Sequence[Totals]) -> set[int]:
    reachable, least = 1, 0  # bit n: the sum least + n can be made
    for part in parts:
        least += (low := min(part, default=0))
        reachable = reduce(or_, (reachable << (total - low) for total in part), 0)
    return {least + above for above in bits_of(reachable)}


@dataclass(frozen=True, eq=False)
class Band:
    """Neighbouring rows, columns or boxes."""

    units: tuple[Unit, ...]
    pieces: tuple[Piece, ...]

    def total(self, operation: Operation) -> int:
        return combiner(operation)(self.pieces[0].region.rules.digits * len(self.units))


class Method(Enum):
    """A way to use a total, with the most units and other uncertain pieces a person can track."""

    SUM = "line-sum", Operation.ADD, 4, 0
    PRODUCT = "line-product", Operation.MULTIPLY, 2, 0
    PARITY = "line-parity", Operation.ADD, 3, 4
    BOUNDS = "line-bounds", Operation.ADD, 3, 3
    SUM_CASES = "line-sum", Operation.ADD, 2, 2
    PRODUCT_CASES = "line-product", Operation.MULTIPLY, 1, 2

    def __init__(self, technique: str, operation: Operation, units: int, uncertain: int) -> None:
        self.technique = technique
        self.operation = operation
        self.most_units = units
        self.most_uncertain = uncertain

    def total_check(self, total: int, others: Sequence[Totals]) -> Callable[[int], bool] | None:
        """Return a test of whether a piece's total suits the others; None if we can't say."""
        if not all(others) or sum(len(part) > 1 for part in others) > self.most_uncertain:
            return None
        if self is Method.PARITY:
            if any(len({value % 2 for value in part}) > 1 for part in others):
                return None
            parity = (total - sum(map(min, others))) % 2
            return lambda value: value % 2 == parity
        if self is Method.BOUNDS:
            low, high = total - sum(map(max, others)), total - sum(map(min, others))
            return lambda value: low <= value <= high
        if prod(map(len, others)) > _MOST_CASES:
            return None
        return self._totals_left(total, others).__contains__

    def _totals_left(self, total: int, others: Sequence[Totals]) -> set[int]:
        fixed = [min(part) for part in others if len(part) == 1]
        uncertain = [part for part in others if len(part) > 1]
        if self.operation is Operation.ADD:
            return {total - sum(fixed) - taken for taken in _sums(uncertain)}
        left = {total}
        for part in [(prod(fixed),), *uncertain]:
            left = {rest // taken for rest in left for taken in part if rest % taken == 0}
        return left


@lru_cache(maxsize=16)
def _bands(puzzle: IndexedPuzzle, width: int) -> list[Band]:
    bands = []
    for span in unit_groups(puzzle.rules, width):
        inside: dict[Region, Places] = {}
        for index in span:
            for region in dict.fromkeys(puzzle.units[index].read(puzzle.region_at)):
                inside[region] = (*inside.get(region, ()), *region.units[index])
        pieces = tuple(Piece(region, places) for region, places in inside.items())
        bands.append(Band(tuple(puzzle.units[index] for index in span), pieces))
    return bands


@lru_cache(maxsize=16)
def unit_groups(rules: Rules, width: int) -> list[Sequence[int]]:
    """Return the indexes of each group of so many units side by side.

    Boxes that make whole lines count as those lines.
    """
    size, units = rules.size, list(rules.units.values())
    firsts = (first for first in range(2 * size) if first % size + width <= size)
    spans: list[Sequence[int]] = [range(first, first + width) for first in firsts]
    lines = [{cell for index in span for cell in units[index]} for span in spans]
    for boxes in combinations(range(2 * size, len(units)), width):
        cells = {cell for index in boxes for cell in units[index]}
        is_block = len(cells) == prod(len(set(side)) for side in zip(*cells))
        if cells not in lines and len(regions(cells)) == 1 and (is_block or width <= _MOST_BENT):
            spans.append(boxes)
    return spans


def line_totals(board: Board, methods: Sequence[Method]) -> Iterator[Deduction]:
    """Yield what the totals of bands rule out. Narrow bands, the easiest to see, come first."""
    rules = board.puzzle.rules
    if rules.box or not rules.has_usual_digits:  # products are cancelled as the digits 1 to n
        methods = [method for method in methods if method.operation is Operation.ADD]
    options = {region: region.options(board.candidates) for region in board.puzzle.regions}
    for width in range(1, board.puzzle.size // 2 + 1):
        for method in methods:
            if width <= method.most_units:
                for band in _bands(board.puzzle, width):
                    yield from _deductions_in_band(board, band, method, options)


def _deductions_in_band(
    board: Board, band: Band, method: Method, options: dict[Region, Options]
) -> Iterator[Deduction]:
    uncertain = []
    for piece in band.pieces:
        cage = options[piece.region]
        if not cage.is_settled and len(piece.totals(board, method.operation)) != 1:
            uncertain.append(piece)
            if len(uncertain) > method.most_uncertain + 1:
                return
    if len(uncertain) > (method.most_uncertain > 0):  # else an exact method has covered it
        totals = [piece.totals(board, method.operation) for piece in band.pieces]
        for at, piece in enumerate(band.pieces):
            if len(totals[at]) > 1:
                fits = method.total_check(
                    band.total(method.operation), totals[:at] + totals[at + 1 :]
                )
                is_narrowed = fits and not all(map(fits, totals[at]))
                if is_narrowed and (ruled_out := _removals(board, band, piece, method)):
                    is_boxes = band.units[0].noun == "box"
                    yield Elimination("innies" if is_boxes else method.technique, ruled_out)


def _removals(board: Board, band: Band, piece: Piece, method: Method) -> Removals:
    """Return the candidates of the piece's cage that no filling uses which fits the total."""
    operation = method.operation
    others = [other.totals(board, operation) for other in band.pieces if other is not piece]
    if not (fits := method.total_check(band.total(operation), others)):
        return {}
    options = piece.region.options(board.candidates)
    totals = options.totals(piece.places, operation)
    return options.removals_if_only(sum(bits for total, bits in totals.items() if fits(total)))
