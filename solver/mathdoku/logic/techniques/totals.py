"""Techniques that use the known sum or product of whole rows, columns or boxes."""

from collections.abc import Collection, Iterator, Sequence
from enum import Enum
from functools import lru_cache, reduce
from itertools import combinations, product
from math import prod
from operator import or_

from puzzles.grid import regions
from puzzles.operations import Operation
from puzzles.rules import Rules
from solver.bits import bits_of
from solver.mathdoku.cages.combinations import combiner
from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.cages.fillings import Places
from solver.mathdoku.cages.options import Options, Region, Removals
from solver.mathdoku.cages.units import Cells, Unit, geometry
from solver.mathdoku.logic.board import Board, IndexedPuzzle
from solver.mathdoku.logic.deduction import Deduction, Elimination

Totals = Sequence[int]  # ascending

_MOST_CASES = 6
_MOST_BENT = 3  # boxes that are added up though they make no rectangle


@lru_cache(maxsize=8192)
def _totals(options: Options, piece: Cells, operation: Operation) -> Totals:
    """Return the sums or products that part of a cage can have; none if they aren't known."""
    places = _places(options.region, piece)
    if options.table:
        return sorted(options.totals(places, operation))
    cage = options.region.cage
    outside = [mask for place, mask in enumerate(options.masks) if place not in places]
    if cage.operation is operation and not outside:
        return (cage.target,)
    if operation is not Operation.ADD:
        return ()
    inside = _sums([digits_of(options.masks[place]) for place in places])
    if cage.operation is operation:
        inside &= {cage.target - total for total in _sums(list(map(digits_of, outside)))}
    return sorted(inside)


def _places(region: Region, cells: Cells) -> Places:
    return tuple([place for place, cell in enumerate(region.cells) if cells >> cell & 1])


def _sums(parts: Sequence[Totals]) -> set[int]:
    reachable, least = 1, 0  # bit n: the sum least + n can be made
    for part in parts:
        least += (low := min(part, default=0))
        reachable = reduce(or_, (reachable << (total - low) for total in part), 0)
    return {least + above for above in bits_of(reachable)}


class Method(Enum):
    """A way to use a total, with the most units and other uncertain pieces a person can track."""

    SUM = "line-sum", Operation.ADD, 4, 0
    PRODUCT = "line-product", Operation.MULTIPLY, 2, 0
    PARITY = "line-parity", Operation.ADD, 3, 4
    BOUNDS = "line-bounds", Operation.ADD, 3, 3
    SUM_CASES = "line-sum", Operation.ADD, 2, 2
    PRODUCT_CASES = "line-product", Operation.MULTIPLY, 1, 2

    __hash__ = object.__hash__  # much quicker than an enum's own

    def __init__(self, technique: str, operation: Operation, units: int, uncertain: int) -> None:
        self.technique = technique
        self.operation = operation
        self.most_units = units
        self.most_uncertain = uncertain

    def misfits(self, total: int, parts: Sequence[Totals]) -> dict[int, list[int]]:
        """Return, by its index, the totals of each uncertain part that don't suit the others."""
        if not all(parts):
            return {}
        uncertain = {at: part for at, part in enumerate(parts) if len(part) > 1}
        spare, found = total - sum([part[0] for part in parts]), {}
        if self is Method.PARITY:
            mixed = {at for at, part in uncertain.items() if len({n % 2 for n in part}) > 1}
            for at, part in uncertain.items():
                if mixed <= {at}:
                    found[at] = [n for n in part if (part[0] + spare - n) % 2]
        elif self is Method.BOUNDS:
            excess = sum([part[-1] for part in parts]) - total
            for at, part in uncertain.items():
                if part[-1] - part[0] > min(spare, excess):
                    found[at] = [n for n in part if not part[-1] - excess <= n <= part[0] + spare]
        else:
            cases = prod(map(len, uncertain.values()))
            for at, part in uncertain.items():
                if cases <= _MOST_CASES * len(part):
                    left = self._totals_left(total, [*parts[:at], *parts[at + 1 :]])
                    found[at] = [n for n in part if n not in left]
        return {at: misfits for at, misfits in found.items() if misfits}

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
def unit_groups(rules: Rules, width: int) -> list[Sequence[int]]:
    """Return the indexes of each group of so many units side by side.

    Boxes that make whole lines count as those lines.
    """
    size, (down, across) = rules.size, rules.box or (0, 0)
    firsts = (first for first in range(2 * size) if first % size + width <= size)
    spans: list[Sequence[int]] = [range(first, first + width) for first in firsts]
    for boxes in combinations(range(size if rules.box else 0), width):
        places = [divmod(box, down) for box in boxes]
        rows, columns = (len(set(side)) for side in zip(*places))
        is_block = rows * columns == width
        is_lines = is_block and (rows == across or columns == down)
        if (is_block or width <= _MOST_BENT) and not is_lines and len(regions(places)) == 1:
            spans.append(tuple(2 * size + box for box in boxes))
    return spans


@lru_cache(maxsize=16)
def bands(rules: Rules, width: int) -> list[Unit]:
    """Return each group of so many units side by side, joined into one."""
    units = geometry(rules).units
    return [
        Unit(span[0], units[span[0]].noun, sum((units[index].cells for index in span), ()))
        for span in unit_groups(rules, width)
    ]


def band_total(band: Unit, rules: Rules, operation: Operation) -> int:
    return combiner(operation)(rules.digits * (len(band.cells) // rules.size))


@lru_cache(maxsize=16)
def _cages_by_band(puzzle: IndexedPuzzle, width: int) -> list[tuple[Unit, list[Region]]]:
    every = bands(puzzle.rules, width)
    return [(band, list(dict.fromkeys(band.read(puzzle.region_at)))) for band in every]


def line_totals(board: Board, methods: Sequence[Method]) -> Iterator[Deduction]:
    """Yield what the totals of bands rule out. Narrow bands, the easiest to see, come first."""
    rules = board.puzzle.rules
    if rules.box or not rules.has_usual_digits:  # products are cancelled as the digits 1 to n
        methods = [method for method in methods if method.operation is Operation.ADD]
    options = {region: region.options(board.candidates) for region in board.puzzle.regions}
    for width, method in product(range(1, rules.size // 2 + 1), methods):
        if width > method.most_units:
            continue
        for band, touching in _cages_by_band(board.puzzle, width):
            for at in _narrowed_cages(method, band, *map(options.get, touching)):
                if ruled_out := _removals(method, band, [options[each] for each in touching], at):
                    technique = "innies" if band.noun == "box" else method.technique
                    yield Elimination(technique, ruled_out)
                    options[touching[at]] = touching[at].options(board.candidates)


@lru_cache(maxsize=8192)
def _narrowed_cages(method: Method, band: Unit, *cages: Options) -> Collection[int]:
    """Return the indexes of the cages whose pieces have a total that the band rules out."""
    operation, parts, uncertain = method.operation, [], 0
    for cage in cages:
        parts.append(part := _totals(cage, cage.region.bits & band.bits, operation))
        if len(part) != 1:
            uncertain += 1
            if uncertain > method.most_uncertain + 1:
                return ()
    if uncertain <= (method.most_uncertain > 0):  # an exact method has covered it
        return ()
    return tuple(method.misfits(band_total(band, cages[0].region.rules, operation), parts))


def _removals(method: Method, band: Unit, cages: Sequence[Options], at: int) -> Removals:
    """Return the candidates of one cage that no filling uses which fits the band's total."""
    operation, cage = method.operation, cages[at]
    parts = [_totals(each, each.region.bits & band.bits, operation) for each in cages]
    misfits = method.misfits(band_total(band, cage.region.rules, operation), parts).get(at, ())
    totals = cage.totals(_places(cage.region, band.bits), operation)
    return cage.removals_if_only(sum(bits for n, bits in totals.items() if n not in misfits))
