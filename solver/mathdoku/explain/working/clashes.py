"""The end of a supposition about two cages: the cells that would have one digit in one unit."""

from collections.abc import Iterator

from solver.mathdoku.cages.digits import BIT
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.explain.working import cage_goals
from solver.mathdoku.explain.working.cages import CageProver
from solver.mathdoku.explain.working.drafts import (
    Candidate,
    Draft,
    cell_names,
)
from solver.mathdoku.explain.working.knowledge import Event, View
from solver.mathdoku.logic.techniques.cages import (
    CageClaimsDigit,
)
from solver.mathdoku.logic.techniques.contradictions import (
    BrokenCage,
)
from solver.mathdoku.logic.techniques.two_cages import CagePair


def clashes(view: View, end: BrokenCage, opening: Draft) -> Iterator[list[Draft]]:
    """Each way in which the cage needs a digit in a unit that the supposition has given it to."""
    region, whole = end.region, CageProver(view, end.region)
    taken: dict[tuple[Unit, int, Event], set[Candidate]] = {}
    for candidate in whole.usable & view.log.removed.maps[0].keys() if region.table else ():
        source, (cell, digit) = view.log.removed[candidate], candidate
        for unit in view.layout.units_of[cell]:
            if _holders(view, source, unit, digit, opening):
                taken.setdefault((unit, digit, source), set()).add(candidate)
    for (unit, digit, source), gone in sorted(taken.items(), key=lambda item: sorted(item[1])):
        prover = CageProver(view.sparing(gone), region)
        cells = sorted(cell for cell, _ in gone if prover.having((cell, digit)) & prover.alive)
        if not cells or any(
            cell in region.cells for cell in _holders(view, source, unit, digit, opening)
        ):
            continue
        if len(cells) == 1:
            lines = cage_goals.settles(prover, cells[0], [digit])
        else:
            cells = [cell for cell in prover.open if cell in unit.cells]
            lines = cage_goals.holds(prover, unit, BIT[digit])
            lines[-1].notes = lines[-1].notes | dict.fromkeys(cells, f"({digit}?)")
        holders = _holders(view, source, unit, digit, opening)
        both = f"in {cell_names(holders, 'or')}, and in {cell_names(cells, 'or')}"
        clash = Draft(f"that is two {digit}s in {unit.name}: {both}", cites=lines[-1:])
        clash.notes = {
            c: f"({digit}?)" if side[1:] else f"({digit})!"
            for side in (holders, cells)
            for c in side
        }
        if view.board.written[holders[0]]:
            clash.written = set(holders)
        else:
            clash.needs = gone
        if isinstance(claim := source.deduction, CageClaimsDigit):  # cells filled since it was made
            clash.written |= {
                c for c in claim.region.cells if c in unit.cells and view.board.written[c]
            }
        yield [*lines, clash]


def _holders(view: View, source: Event, unit: Unit, digit: int, opening: Draft) -> list[int]:
    """The cells of the unit, of which the event gave one the digit."""
    if written := [cell for cell in unit.cells if view.board.written[cell] == BIT[digit]]:
        return (
            written if written[0] in opening.places or written[0] in view.log.placed.maps[0] else []
        )
    if isinstance(claim := source.deduction, CageClaimsDigit) and claim.unit is unit:
        return view.board.open_cells(cell for cell in claim.region.cells if cell in unit.cells)
    is_supposed = isinstance(source.deduction, CagePair) and set(opening.notes) <= set(unit.cells)
    return list(opening.notes) if is_supposed else []
