"""The lines of a ledger that need no reason: the units' total, clues, and written digits."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from puzzles.mathdoku import Operation
from solver.english import expression, listed, operand
from solver.mathdoku.cages.combinations import combiner
from solver.mathdoku.cages.digits import PRIMES, exponent
from solver.mathdoku.cages.options import Region
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.explain.phrases import total_label
from solver.mathdoku.explain.working.drafts import Draft, cage_name, say
from solver.mathdoku.explain.working.knowledge import View
from solver.steps import Role

SUM_SIGN = "Σ"  # on the board, so that a total isn't taken for one cell's digit
MOST_NAMED = 3  # cages in one term
_MOST_WRITTEN = 5  # digits in one term
_LARGEST_PLAIN = 5040  # a larger product is given in primes


class Account:
    def __init__(self, view: View, units: Sequence[Unit], operation: Operation) -> None:
        self._view, self._units, self._operation = view, units, operation
        self._is_sum = operation is Operation.ADD
        self._combined = combiner(operation)
        self._total = self._combined(view.digits * len(units))

    def _number(self, number: int) -> str:
        if self._is_sum or self._total <= _LARGEST_PLAIN or number == 1:
            return str(number)
        powers = ((prime, exponent(prime, number)) for prime in PRIMES)
        return "·".join(f"{p}^{n}" if n > 1 else str(p) for p, n in powers if n)

    def _taken(self, number: int) -> str:
        return f"−{operand(number)}" if self._is_sum else f"÷{self._number(number)}"

    def _entry(self, label: Draft | str, amount: str, **fields: object) -> Draft:
        return say(label, f": {amount}", **{"role": Role.TERM, "amount": amount, **fields})

    def _spot(self, cells: Sequence[int]) -> int:
        """Where an amount is written on the board."""
        return (self._view.board.open_cells(cells) or cells)[0]

    def _across(self, cells: Sequence[int], note: str) -> dict[int, str]:
        """An amount on the board, in the last of the cells that make it."""
        return dict.fromkeys(cells[:-1], "+" if self._is_sum else "·") | {cells[-1]: note}

    def _opening(self) -> Draft:
        label = total_label([unit.name for unit in self._units], self._view.digits, self._is_sum)
        cells = [cell for unit in self._units for cell in unit.cells]
        return self._entry(label, self._number(self._total), cells=cells)

    def _clue_terms(self, regions: Sequence[Region]) -> Iterator[Draft]:
        for group in [regions] if self._is_sum and regions else [[each] for each in regions]:
            targets, names = [each.cage.target for each in group], list(map(cage_name, group))
            mark = SUM_SIGN if self._is_sum else "="
            notes = {self._spot(each.cells): f"{mark}{each.cage.target}" for each in group}
            term = self._entry(listed(names), self._taken(self._combined(targets)), notes=notes)
            if len(group) > MOST_NAMED:
                term = self._entry(f"{len(group)} sum cages", term.amount, notes=notes)
                term.cells = [cell for each in group for cell in each.cells]
                for name, total in zip(names, accumulate(targets)):
                    label = f"with {name}" if term.why else name
                    term.why.append(self._entry(label, str(total), cites=term.why[-1:]))
                term.cites = term.why[-1:]
            yield term

    def _written_terms(self, written: Sequence[int]) -> Iterator[Draft]:
        groups, units = {"written": sorted(written)}, self._units
        if len(written) > _MOST_WRITTEN and units[1:]:
            groups = {f"{n.name}'s": [cell for cell in n.cells if cell in written] for n in units}
        for label, cells in groups.items():
            if numbers := self._view.board.digits_in(cells):
                text = f"{label} {expression('+' if self._is_sum else '×', numbers)}"
                yield self._entry(text, self._taken(self._combined(numbers)), written=set(cells))
