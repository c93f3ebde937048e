"""Which technique a line of a proof is a case of."""

from solver.facts import Fact, Holds, Relation, Sum, placed_by
from solver.mathdoku.cages.digits import union
from solver.mathdoku.explain.proof import Known
from solver.mathdoku.explain.rules.arguments import ByCage, Form, is_blocker
from solver.mathdoku.explain.rules.count import ByCount, UsedUp
from solver.mathdoku.explain.rules.place import DigitsLeft, PlacesLeft
from solver.mathdoku.explain.rules.total import Ledger
from solver.mathdoku.explain.suppose import Closing
from solver.mathdoku.explain.view import View

_SETS = {2: "pair", 3: "triple"}
_FISH = {2: "x-wing", 3: "swordfish"}
_LINE_TOTALS = {Relation.ONE_OF: "line-sum", Relation.PARITY: "line-parity"}


def technique_of(view: View, known: Known) -> str | None:
    """Return None for a line that only prepares another, whose technique it then shares."""
    fact, witness = known.fact, known.line.witness
    if isinstance(witness, DigitsLeft):
        return "naked-single" if placed_by(fact) else None
    if isinstance(witness, PlacesLeft):
        return _of_places(view, known, witness)
    if isinstance(witness, ByCage):
        return _of_a_cage(known, witness)
    if isinstance(witness, ByCount):
        return _of_a_count(known, witness)
    if isinstance(witness, Ledger):
        return _of_a_ledger(view, known, witness)
    if isinstance(witness, Closing):
        return "what-if" if len(witness.assumptions) == 1 else "forcing-chain"
    return None


def _of_places(view: View, known: Known, witness: PlacesLeft) -> str | None:
    cells, unit = known.fact.cells, witness.unit
    if placed_by(known.fact):
        return "hidden-single"
    if any(
        cells == view.units[unit] & view.units[o] for o in view.units_around(cells) if o != unit
    ):
        return "pointing" if unit.noun == "box" else "box-and-line"
    return None


def _of_a_cage(known: Known, witness: ByCage) -> str | None:
    fact, cage = known.fact, witness.cage
    if cage.definition:
        return "innie-less-outie" if cage.minus else "hidden-cage"
    for premise, line in witness.premises:
        if is_blocker(cage, premise):
            is_cage = isinstance(line.witness, ByCage) and len(premise.cells) > 1
            return "two-cages" if is_cage else "blocked-combination"
    for premise, line in witness.premises:
        if isinstance(line.witness, PlacesLeft) and 1 < len(premise.cells) == len(
            premise.cells & cage.cells
        ):
            return "line-needs-cage"
    if witness.form is Form.BOUND and not known.line.is_obvious and not isinstance(fact, Sum):
        return "cage-bounds"
    if rests_on_shape(fact, witness):
        return "cage-shape"
    if isinstance(fact, Holds) and len(fact.cells) > 1:
        return "cage-claims-digit" if len(fact.digits) == 1 else None
    return None if isinstance(fact, Sum) else "cage-combinations"


def rests_on_shape(fact: Fact, witness: ByCage) -> bool:
    """Whether the fact needs that a way's equal digits can't go in cells which see each other."""
    if all(len(set(way)) == len(way) for way in witness.ways) or not witness.cage.table:
        return False
    loose, (premises, sightings) = witness.cage.ignoring_shape(), witness.after
    left = loose.against(fact) & loose.fillings_of(witness.ways)
    left &= ~union(loose.against(premise.fact) for premise in premises)
    return bool(left & ~union(loose.with_any(each.cells, each.digits) for each in sightings))


def _of_a_count(known: Known, witness: ByCount) -> str:
    if witness.used_up is UsedUp.LINES:
        return _FISH.get(len(witness.units), "large-fish")
    size = _SETS.get(len(witness.digits), "subset")
    if witness.used_up is UsedUp.CELLS:
        return f"hidden-{size}"
    is_of_cells = all(len(fact.cells) == 1 for fact, _ in known.line.premises)
    return f"naked-{size}" if is_of_cells or size == "subset" else f"killer-{size}"


def _of_a_ledger(view: View, known: Known, ledger: Ledger) -> str:
    fact = known.fact
    is_exact = all(isinstance(term, Sum) and term.is_exact for term, _ in known.line.premises)
    if isinstance(fact, Sum) and fact.minus:
        return "innie-less-outie"
    if view.rules.box and is_exact:
        return "outies" if ledger.is_turned else "innies"
    if ledger.is_product:
        return "line-product"
    relation = fact.relation if isinstance(fact, Sum) else Relation.ONE_OF
    return _LINE_TOTALS.get(relation, "line-bounds")
