"""The rule Place: where a unit's digit can go, and which digits a cell has left."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from puzzles.grid import Cell
from puzzles.rules import UnitName
from solver.facts import Cells, Fact, Holds, Lacks, Ways, cell_is, placed_by
from solver.mathdoku.explain.knowledge import Knowledge
from solver.mathdoku.explain.proof import (
    MOST_USED,
    PRESS,
    Known,
    Line,
    Together,
    Witness,
    cheapest_cover,
    lines_used,
    without_spares,
)
from solver.mathdoku.explain.sight import only_unit
from solver.mathdoku.explain.view import View

T = TypeVar("T")

LARGEST_SET = 4  # of a cell's digits, or a digit's places, that is worth a fact


@dataclass(frozen=True)
class DigitsLeft(Witness):
    """Every other digit of the cell is ruled out."""

    cell: Cell


@dataclass(frozen=True)
class PlacesLeft(Witness):
    """The digit is ruled out of every other cell of the unit."""

    unit: UnitName
    digit: int

    def use_of(self, fact: Fact) -> Fact:
        """Return what it takes from a premise: of `A is 3 or 5`, only that A isn't its digit."""
        if not isinstance(fact, Holds) or self.digit in fact.digits or placed_by(fact):
            return fact
        return Lacks(fact.cells, frozenset([self.digit]))


def offer_digits_left(knowledge: Knowledge, cell: Cell) -> None:
    view, left = knowledge.view, knowledge.digits_left(cell)
    if len(left) > LARGEST_SET:
        return
    visible, effort = view.candidates[cell], _effort_of_seeing(view, cell)
    if len(left) > 1 and left == visible:
        knowledge.offer(
            cell_is(cell, *left), Line(DigitsLeft(cell), PRESS - 4 + effort + len(left))
        )
        return

    def fact_with(digits: Collection[int]) -> Fact:
        return cell_is(cell, *digits) if digits else Ways(frozenset([cell]))

    options = {digit: (cell, digit) for digit in visible}
    cost = PRESS - 3 + effort + len(left)
    _narrow(knowledge, DigitsLeft(cell), cost, options, left, fact_with)
    # A digit that was dear to rule out may not be needed.
    if len(left) == 1 and len(visible) > 2:
        dearest = max(visible - left, key=lambda d: knowledge.struck[cell, d][0].line.cost)
        _narrow(knowledge, DigitsLeft(cell), cost + 1, options, left | {dearest}, fact_with)


def _effort_of_seeing(view: View, cell: Cell) -> int:
    """Return how hard it is to see the cell's candidates: by marks, by one unit or by several."""
    return 0 if view.is_marked(cell) or only_unit(view, cell) else 3


def offer_places_left(knowledge: Knowledge, unit: UnitName, digit: int) -> None:
    view = knowledge.view
    places = view.places_for(unit, digit)
    left = frozenset(cell for cell in places if (cell, digit) not in knowledge.struck)

    def fact_with(cells: Collection[Cell]) -> Fact:
        return Holds(frozenset(cells), frozenset([digit])) if cells else Ways(view.units[unit])

    options = {cell: (cell, digit) for cell in places}
    for area in _areas_around(view, unit, left, places):
        cost = PRESS + (len(view.units[unit]) - len(area)) // 3 + (area == left and len(left) > 1)
        _narrow(knowledge, PlacesLeft(unit, digit), cost, options, area, fact_with)


def _areas_around(view: View, unit: UnitName, left: Cells, places: Cells) -> list[Cells]:
    """Return the sets of cells that are worth naming as the digit's places."""
    if len(left) < 2:
        return [left]
    cells = view.units[unit]
    areas = [cells & view.units[other] for other in view.units_around(left) if other != unit]
    if cage := view.cage_around(left):
        areas.append(cells.intersection(cage.cells))
    areas += [left] if len(left) <= LARGEST_SET else []
    return [area for area in dict.fromkeys(areas) if area != cells or area == places == left]


def _narrow(
    knowledge: Knowledge,
    witness: Witness,
    cost: int,
    options: dict[T, tuple[Cell, int]],
    kept: frozenset[T],
    fact_with: Callable[[Collection[T]], Fact],
) -> None:
    """Offer the fact that one of the kept options is true, as all the others are struck."""
    gone, fact = sorted(options.keys() - kept, key=options.__getitem__), fact_with(kept)
    reasons = [knowledge.struck[options[option]] for option in gone]
    if cost + max((each[0].line.cost for each in reasons), default=0) >= knowledge.cost_so_far(
        fact
    ):
        return
    rules_out: dict[Known, int] = {}
    for at, each in enumerate(reasons):
        for known in each:
            rules_out[known] = rules_out.get(known, 0) | 1 << at
    premises = cheapest_cover((1 << len(gone)) - 1, [(b, known) for known, b in rules_out.items()])
    assert premises is not None
    if len(premises) > 1:  # one of them may strike more than it is on record for
        bits = {options[option]: 1 << at for at, option in enumerate(gone)}
        strikes = knowledge.view.strikes
        chosen = [(sum(bits.get(each, 0) for each in set(strikes(p.fact))), p) for p in premises]
        premises = [known for _, known in without_spares(chosen, (1 << len(gone)) - 1)]
    held = (p.fact for p in premises if isinstance(p.fact, Holds) and len(p.fact.digits) == 1)
    if not kept and any((min(f.cells), min(f.digits)) in options.values() for f in held):
        cost += 2 * PRESS  # "A is 4, and A isn't 4" is better told where the two meet
    remaining, premises = set(options), _with_the_obvious_together(premises)
    # Where one line can't cite them all, an earlier one says what the first few leave.
    while len(lines_used(premises)) > MOST_USED:
        first, premises = _first_lines(premises)
        struck = {each for known in first for each in knowledge.view.strikes(known.fact)}
        remaining -= {option for option in gone if options[option] in struck}
        if remaining == kept:  # they strike more than they were chosen for
            premises = first
        else:
            premises.insert(0, Known(fact_with(remaining), Line(witness, PRESS + 2, first)))
    knowledge.offer(fact, Line(witness, cost, premises))


def _with_the_obvious_together(premises: list[Known]) -> list[Known]:
    """Join obvious removals of one digit, or from the same cells, while lines are too many."""
    while len(lines_used(premises)) > MOST_USED:
        obvious = {p: p.fact for p in premises if isinstance(p.fact, Lacks) and p.line.is_obvious}
        facts = list(obvious.values())[:MOST_USED]
        cells, digits = {fact.cells for fact in facts}, {fact.digits for fact in facts}
        if len(facts) < 2 or (len(cells) > 1 and len(digits) > 1):
            break
        joined = list(obvious)[:MOST_USED]
        fact = Lacks(frozenset().union(*cells), frozenset().union(*digits))
        premises = [p for p in premises if p not in joined] + [
            Known(fact, Line(Together(), 0, joined))
        ]
    return premises


def _first_lines(premises: Sequence[Known]) -> tuple[list[Known], list[Known]]:
    lines = list(dict.fromkeys(known.line for known in premises))[:MOST_USED]
    return [p for p in premises if p.line in lines], [p for p in premises if p.line not in lines]


def offer_singles(knowledge: Knowledge) -> None:
    """Offer the naked and the hidden singles that are in sight."""
    view = knowledge.view
    for cell, digits in view.candidates.items():
        if len(digits) == 1:
            offer_digits_left(knowledge, cell)
    if knowledge.bound <= PRESS:
        return
    for unit, cells in view.units.items():
        counts = Counter(digit for cell in cells for digit in view.candidates[cell])
        for digit in sorted(digit for digit in counts if counts[digit] == 1):
            offer_places_left(knowledge, unit, digit)


def offer_all(knowledge: Knowledge, struck: Iterable[tuple[Cell, int]]) -> None:
    """Look again at each cell and each unit's digit that these candidates belong to."""
    units_of, struck = knowledge.view.units_of, sorted(struck)
    for cell in dict.fromkeys(cell for cell, _ in struck):
        offer_digits_left(knowledge, cell)
    for unit, digit in dict.fromkeys((u, digit) for cell, digit in struck for u in units_of[cell]):
        offer_places_left(knowledge, unit, digit)
