"""The working of innies and outies: a ledger, and then the cells left over as a cage."""

from puzzles.mathdoku import Operation
from solver.english import expression
from solver.mathdoku.explain.working import cage_goals, places
from solver.mathdoku.explain.working.account import SUM_SIGN, Account
from solver.mathdoku.explain.working.cages import CageProver
from solver.mathdoku.explain.working.drafts import Candidate, Draft, cage_name, is_one_of
from solver.mathdoku.explain.working.knowledge import View
from solver.mathdoku.logic.techniques.leftovers import Known, Leftover
from solver.steps import Role


class LeftoverLedger(Account):
    def __init__(self, view: View, found: Leftover) -> None:
        super().__init__(view, found.units, Operation.ADD)
        self._found = found

    def lines(self, wanted: set[Candidate]) -> list[Draft]:
        view, found, hidden = self._view, self._found, self._found.hidden
        name, total = cage_name(hidden), hidden.cage.target
        cages = list(map(view.layout.region_of, found.cages))
        terms = [self._opening(), *self._clue_terms(cages), *self._digit_terms()]
        label = f"so {name}{', outside,' * found.is_outside} is {total}"
        result = Draft(label, role=Role.SUM, cites=terms[:], amount=str(total))
        if not hidden.cells[1:]:
            settled = is_one_of(hidden.cells[0], [total], view.digits)
            result.gist, result.implies = settled.text, settled.implies
            result.notes = {hidden.cells[0]: f"={total}"}
            result.places = settled.places if view.event.settles else {}
            return [*terms, result]
        result.notes = self._across(hidden.cells, f"{SUM_SIGN}{total}")
        rest = cage_goals.follows_from(CageProver(view, hidden), wanted, None)
        for line in (each for top in rest for each in top.with_reasons()):
            if name in line.text or "to make" in line.text or line.role is Role.ROW:
                line.cites, line.cells = [*line.cites, result], [*line.cells, *hidden.cells]
        return [*terms, result, *rest]

    def _digit_terms(self) -> list[Draft]:
        written = self._view.board.written
        inside, outside = self._found.inside, self._found.outside
        terms = list(self._written_terms([cell for cell, _ in inside if written[cell]]))
        if held := {cell: digit for cell, digit in outside if written[cell]}:
            label = f"written outside, {expression('+', held.values())}"
            terms.append(self._entry(label, f"+{sum(held.values())}", written=set(held)))
        return terms + self._unwritten(inside, "−") + self._unwritten(outside, "+")

    def _unwritten(self, known: Known, sign: str) -> list[Draft]:
        """A cell may be down to one digit that the hint has had no need to write."""
        terms = []
        for cell, digit in (each for each in known if not self._view.board.written[each[0]]):
            why = places.only_digits(self._view, cell, [digit])
            why[-1].places = {}
            terms.append(self._entry(f"<{cell}>", f"{sign}{digit}", why=why, cites=why[-1:]))
        return terms
