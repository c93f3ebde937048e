"""The combinations that a cage can still take, for showing beside the board."""

from collections.abc import Collection, Iterable, Sequence

from puzzles.mathdoku import Cage
from puzzles.operations import Operation
from puzzles.rules import Rules
from solver.english import expression
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.digits import Mask, digit_mask
from solver.mathdoku.cages.fillings import Places
from solver.mathdoku.cages.options import Options, region_of


def combination_text(cage: Cage, combination: Combination) -> str:
    """Return a combination as arithmetic to check by eye: `1+6`, `2·7`, `7-2`, `8/2`."""
    reading = next(op for op in cage.operation.readings if op.makes(cage.target, combination))
    if reading in (Operation.ADD, Operation.MULTIPLY):
        return expression("+" if reading is Operation.ADD else "·", combination)
    return expression(reading.value, reading.order_for(cage.target, combination) or ())


def possible_combinations(
    cage: Cage, rules: Rules, candidates: Sequence[Iterable[int]]
) -> list[str] | None:
    """Return each combination that fits the cells' candidates; None if there are too many."""
    options = Options(region_of(cage, rules), tuple(map(digit_mask, candidates)))
    if options.is_impossible:
        return []
    if not options.table and options.region.combinations is None:
        return None
    return [combination_text(cage, combination) for combination in options.combinations]


def digits_without(options: Options, ways: Collection[str]) -> tuple[Mask, ...]:
    """Return the digits that each cell can take, if the listed `ways` are crossed off."""
    if not ways or not options.combinations:
        return options.usable
    if not options.table:
        left = digit_mask(digit for each in _combinations_without(options, ways) for digit in each)
        return tuple(mask & left for mask in options.usable)
    return options.table.digits_used(_fillings_without(options, ways), options.masks)


def totals_without(
    options: Options, ways: Collection[str], places: Places, operation: Operation
) -> set[int]:
    """Return the sums or products that some cells can have; none if the cage is too large."""
    fillings = _fillings_without(options, ways)
    return {total for total, bits in options.totals(places, operation).items() if bits & fillings}


def _combinations_without(options: Options, ways: Collection[str]) -> set[Combination]:
    cage = options.region.cage
    return {each for each in options.combinations if combination_text(cage, each) not in ways}


def _fillings_without(options: Options, ways: Collection[str]) -> int:
    if not options.table:
        return 0
    left = _combinations_without(options, ways)
    return options.possible & sum(span for each, span in options.table.spans if each in left)
