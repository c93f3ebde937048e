"""The sentence for a line of any rule but Total."""

from collections.abc import Sequence
from itertools import product

from puzzles.grid import Cell
from puzzles.mathdoku import Cage
from puzzles.rules import UnitName
from solver.english import listed
from solver.facts import Fact, Holds, Lacks, Sum, Ways, is_clash, placed_by
from solver.mathdoku.explain.outline import Point
from solver.mathdoku.explain.proof import InSight, Known, Line, Together
from solver.mathdoku.explain.recall import Recalled
from solver.mathdoku.explain.rules.arguments import ByCage
from solver.mathdoku.explain.rules.count import ByCount, UsedUp
from solver.mathdoku.explain.rules.place import LARGEST_SET, DigitsLeft, PlacesLeft
from solver.mathdoku.explain.sight import Sighting, only_unit, ruling_out, showing_candidates
from solver.mathdoku.explain.suppose import Assumption, Closing
from solver.mathdoku.explain.view import View
from solver.mathdoku.explain.words.cage_lines import CageLine
from solver.mathdoku.explain.words.clauses import Clause, say, sum_name
from solver.mathdoku.explain.words.names import cell_blank, cell_blanks
from solver.mathdoku.explain.words.phrases import CLASH, digit_list, sentences, unit_names
from solver.mathdoku.explain.words.reasons import (
    Reasoner,
    Reasons,
    Sentence,
    first_that_fits,
    group_names,
    joined,
    lacks_only,
    summary_of,
    unjoined,
)

_SUPPOSE = "suppose that", "first, suppose that", "now suppose instead that"


def sentence_for(view: View, point: Point, above: Line | None) -> Sentence:
    witness, premises, fact = point.line.witness, point.line.premises, point.fact
    toward = frozenset().union(*(user.scope(view) for user in point.users))
    reasoner = Reasoner(view, point.scope(view), above)
    conclusion = None if is_clash(fact) else say(view, fact, witness, toward)
    if isinstance(witness, ByCage):
        is_list = isinstance(fact, Ways)
        return CageLine(
            witness, point.known.fact, reasoner, None if is_list else conclusion
        ).sentence()
    if isinstance(witness, DigitsLeft):
        return _digits_left(reasoner, point, witness.cell)
    if isinstance(witness, PlacesLeft):
        return _places_left(reasoner, point, witness, conclusion)
    if isinstance(witness, ByCount):
        return _count(reasoner, point, witness, str(conclusion))
    if isinstance(witness, Assumption):
        return Sentence(sentences(f"{_SUPPOSE[witness.case]} {conclusion}"))
    if isinstance(witness, Closing):
        opening = "so" if len(witness.assumptions) == 1 else "either way,"
        return Sentence(sentences(f"{opening} {conclusion}"))
    if isinstance(witness, Recalled):
        return Sentence(_recalled(view, witness, fact, str(conclusion)), witness.shown.cells)
    if isinstance(witness, Together):
        return Sentence(sentences(f"together, {conclusion}"))
    # What is left is a line that only says what a fact, or a written digit, rules out.
    assert isinstance(fact, Lacks)
    sightings = () if premises else ruling_out(view, list(product(fact.cells, fact.digits)))
    forms = (sentences(each.so(str(conclusion))) for each in reasoner.forms(premises, sightings))
    return Sentence(first_that_fits(forms), sightings=sightings)


def _recalled(view: View, witness: Recalled, fact: Fact, conclusion: str) -> str:
    shown, source = witness.shown, "your kept sum" if witness.is_players else "an earlier hint"
    if isinstance(shown, Sum) and shown.cells != fact.cells:
        conclusion = f"{sum_name(view, shown)} is {min(shown.values)}, so {conclusion}"
    return sentences(f"from {source}, {conclusion}")


def _unstruck(
    view: View, options: dict[Cell, frozenset[int]], premises: Sequence[Known]
) -> tuple[Sighting, ...]:
    """Return what is in sight against those of the options that no premise rules out."""
    struck = {each for premise in premises for each in view.strikes(premise.fact, options)}
    every = ((cell, digit) for cell in sorted(options) for digit in sorted(options[cell]))
    return ruling_out(view, [each for each in every if each not in struck])


def _digits_left(reasoner: Reasoner, point: Point, cell: Cell) -> Sentence:
    view, fact, premises = reasoner.view, point.fact, point.line.premises
    visible, unit = view.candidates[cell], only_unit(view, cell)
    kept = fact.digits if isinstance(fact, Holds) else frozenset()
    said = f"{cell_blank(cell)} " + (f"is {digit_list(kept)}" if kept else "has no digit left")
    sightings = _unstruck(view, {cell: view.digits - kept}, premises)
    forms = list(reasoner.forms(premises, sightings))
    is_hard_to_see = len(sightings) > 1 or (sightings and view.is_marked(cell))
    if is_hard_to_see and (len(visible) <= LARGEST_SET + view.is_marked(cell) or not premises):
        # It is shorter to start from the few digits that the cell has.
        sightings = showing_candidates(view, cell)
        if unit and not view.is_marked(cell):
            seen = lacks_only(view, unit)
        elif premises or not all(each.group for each in sightings):
            seen = reasoner.in_sight(Holds(frozenset([cell]), visible))
        else:
            seen = f"{listed(group_names(each.group for each in sightings))} have every other digit"
        forms = [Reasons([seen, *reasoner.restate(premises)])]
        forms = forms if premises or not view.is_marked(cell) else [Reasons(summary="your marks")]
    template = first_that_fits(sentences(form.so(said), *[CLASH] * (not kept)) for form in forms)
    return Sentence(template, sightings=sightings)


def _places_left(
    reasoner: Reasoner, point: Point, witness: PlacesLeft, conclusion: Clause | None
) -> Sentence:
    view, fact, unit, digit = reasoner.view, point.fact, witness.unit, witness.digit
    premises, places, said = point.line.premises, view.units[unit], str(conclusion)
    for earlier, line in premises:
        if line.witness == witness:  # it has narrowed the places already
            places = earlier.cells
    others = places if is_clash(fact) else places - fact.cells
    sightings = _unstruck(view, dict.fromkeys(others, frozenset([digit])), premises)
    if is_clash(fact):
        said = f"{unit}'s {digit} has no place left"
    elif placed_by(fact):
        said = f"{unit}'s {digit} has one place left: {cell_blanks(fact.cells)}"
    goes_on = any(line is reasoner.above and line.witness == witness for _, line in premises)
    ending = [CLASH] * is_clash(fact)
    endings = dict.fromkeys(
        [said, f"{unit}'s {digit} is in {cell_blanks(fact.cells)}"] if placed_by(fact) else [said]
    )
    used = [Known(witness.use_of(premise), line) for premise, line in premises]
    forms = (
        sentences(each.so(end), *ending)
        for each in reasoner.forms(used, sightings)
        if each.follows_on or not goes_on
        for end in endings
    )
    return Sentence(first_that_fits(forms), frozenset(view.rules.units[unit]), sightings)


def _count(reasoner: Reasoner, point: Point, witness: ByCount, conclusion: str) -> Sentence:
    view, premises = reasoner.view, point.line.premises
    told = [known for known in premises if not isinstance(known.line.witness, InSight)]
    seen = [known.fact for known in premises if known not in told and isinstance(known.fact, Holds)]
    seen_cells = frozenset().union(*(fact.cells for fact in seen))
    seen_digits = frozenset().union(*(fact.digits for fact in seen))
    units, digits = unit_names(witness.units), listed(sorted(witness.digits))
    if witness.used_up is UsedUp.CELLS:
        [unit] = witness.units
        sightings = _unstruck(
            view, dict.fromkeys(view.units[unit] - point.fact.cells, seen_digits), ()
        )
        said = f"{unit}'s {digits} fit only in {cell_blanks(point.fact.cells)}, and fill them"
        forms = [sentences(each.so(said)) for each in reasoner.forms(told, sightings)]
        return Sentence(first_that_fits(forms), frozenset(view.rules.units[unit]), sightings)
    cells = frozenset().union(*(known.fact.cells for known in premises))
    sightings = ()
    if placed := placed_by(point.fact):
        cell, digit = placed
        sightings = _unstruck(view, {cell: view.digits - witness.digits - {digit}}, ())
        conclusion = Reasons(summary=summary_of(sightings)).so(conclusion)
    if witness.used_up is UsedUp.LINES:
        using = f"{_owners(view, premises)} use up the {digits}s of {units}, so {conclusion}"
        return Sentence(sentences(using), cells, sightings)
    used_up = f"{units}'s {digits}, so {conclusion}"
    in_sight = [reasoner.in_sight(Holds(seen_cells, seen_digits, len(seen_cells)))] if seen else []
    if not told:
        return Sentence(sentences(*in_sight, f"they use up {used_up}"), cells, sightings)
    forms = [
        sentences(joined(reasoner.restate(premises)), f"that uses up {used_up}"),
        sentences(*in_sight, f"{_owners(view, premises)} use up {used_up}"),
    ]
    return Sentence(first_that_fits(forms), cells, sightings)


def _owners(view: View, premises: Sequence[Known]) -> str:
    """Name the units, the cages and the cells that the premises are about."""
    groups: list[UnitName | Cage] = []
    cells: set[Cell] = set()
    for fact, line in unjoined(premises):
        if isinstance(line.witness, PlacesLeft):
            groups.append(line.witness.unit)
        elif len(fact.cells) > 1 and (cage := view.cage_around(fact.cells)):
            groups.append(cage)
        else:
            cells |= fact.cells
    return listed([*group_names(groups), *map(cell_blank, sorted(cells))])
