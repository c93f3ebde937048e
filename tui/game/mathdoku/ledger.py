"""Adding up a selection. It uses only the clues and the player's own work, so it is no hint."""

from collections.abc import Collection, Sequence
from functools import reduce
from itertools import groupby, product
from operator import add, mul
from string import ascii_uppercase
from typing import NamedTuple

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from puzzles.operations import Operation
from puzzles.rules import Rules, UnitName
from solver.english import counted, either, expression, listed
from solver.facts import Sum
from solver.mathdoku.cages.combinations import combiner
from solver.mathdoku.explain.words.phrases import total_label
from solver.steps import LedgerRow, Role
from tui.game.mathdoku.cage_totals import CagePart, Number, take_away
from tui.game.mathdoku.notes import KeptSum, kept_sums
from tui.game.move_log import Notes

_MOST_NAMED = 4  # cages, or groups of cells, in one row
_MOST_CLUES = 8  # in one row
_MOST_WRITTEN = 6  # digits in one row
_MOST_LISTED = 4  # totals, in a remark
_MOST_LETTERS = 9
_MOST_STICKING_OUT = _MOST_IN_A_PRODUCT = 4  # cells


class Ledger(NamedTuple):
    rows: list[LedgerRow]
    letters: dict[Cell, str]  # for the cells that the rows name
    results: Sequence[Sum] = ()  # the exact ones about a few cells; the best to keep first


def make_ledger(
    puzzle: Mathdoku, position: Position, notes: Notes, cells: Collection[Cell]
) -> Ledger:
    """Return the rows for the cells' sum, and for their product if that leaves fewer unknown."""
    letters: dict[Cell, str] = {}
    added = _Total(puzzle, position, notes, cells, Operation.ADD, letters)
    totals = [added]
    if puzzle.values[0] > 0 and not puzzle.box:
        multiplied = _Total(puzzle, position, notes, cells, Operation.MULTIPLY, letters)
        if multiplied.unknown < added.unknown and multiplied.unknown <= _MOST_IN_A_PRODUCT:
            totals.append(multiplied)
    if units := whole_units(puzzle.rules, cells):
        rows = [row for total in totals for row in total.rows_taking_from(units)] + added.remarks()
    else:
        rows = [row for total in totals for row in total.rows_adding_up()]
    results = (result for total in totals for result in total.results)
    return Ledger(
        rows, letters, sorted(results, key=lambda each: (len(each.cells) == 1, len(each.cells)))
    )


def whole_units(rules: Rules, cells: Collection[Cell]) -> list[UnitName]:
    """Return the rows, the columns or the boxes that make up the cells exactly, if any do."""
    inside = [name for name, own in rules.units.items() if all(cell in cells for cell in own)]
    alike = (list(units) for _, units in groupby(inside, lambda name: name.noun))
    return next((units for units in alike if len(units) * rules.size == len(cells)), [])


def _number(number: Number) -> str:
    return str(number).replace("-", "−")


def _parity(totals: Collection[Number]) -> str:
    """Return "odd" or "even" if there are several totals and all are so, or else ""."""
    parities = {total % 2 for total in totals}
    return "" if len(totals) < 2 or len(parities) > 1 else "odd" if parities.pop() else "even"


def _in_words(totals: Collection[Number], most_listed: int = 2) -> str:
    if not totals:
        return "?"
    has_gaps = len(totals) <= max(totals) - min(totals)
    is_listed = len(totals) <= (most_listed if has_gaps else 2)
    between = "–" if min(totals) >= 0 else " to "
    numbers = either(sorted(totals)) if is_listed else f"{min(totals)}{between}{max(totals)}"
    return ", ".join(filter(None, [numbers, _parity(totals)]))


class _Total:
    def __init__(
        self,
        puzzle: Mathdoku,
        position: Position,
        notes: Notes,
        cells: Collection[Cell],
        operation: Operation,
        letters: dict[Cell, str],
    ) -> None:
        self._digits, self._operation, self._letters = puzzle.rules.digits, operation, letters
        self._is_sum, self._combine = operation is Operation.ADD, combiner(operation)
        self._sign, self._minus = "+−" if self._is_sum else "×÷"
        self.results: list[Sum] = []  # as the rows are made
        self._values, is_units = position.values, bool(whole_units(puzzle.rules, cells))
        self._selected = cells

        def parts_of(cells: Collection[Cell]) -> list[CagePart]:
            cages = dict.fromkeys(map(puzzle.cage_at, sorted(cells)))
            return [CagePart(cage, cells, operation, puzzle, position, notes) for cage in cages]

        parts, sums = parts_of(cells), kept_sums(puzzle, notes)
        self._kept = self._useful_sums(sums, parts, is_units) if sums else []
        taken = {cell for kept in self._kept for cell in kept.cells if cell not in self._values}
        if taken:
            parts = parts_of(set(cells) - taken)
        written = (cell for part in parts for cell in part.inside if cell not in part.counted)
        self._written = [position.values[cell] for cell in sorted(written)]
        self._known: list[tuple[CagePart, Number]] = []
        self._rest: list[CagePart] = []
        for part in (part for part in parts if part.open):
            if (total := part.known_total) is not None:
                self._known.append((part, total))
            else:
                self._rest.append(part)
        self._counted_outside = self._cages_to_count_outside() if is_units and not taken else {}
        self.unknown = sum(
            min(len(part.open), len(part.sticking_out))
            if part in self._counted_outside
            else len(part.open)
            for part in self._rest
        )

    def _useful_sums(
        self, sums: Sequence[KeptSum], parts: Sequence[CagePart], is_units: bool
    ) -> list[KeptSum]:
        """Return the kept sums that account for cells which the cages don't."""
        unknown = {cell for part in parts if part.known_total is None for cell in part.open}
        useful = []
        for kept in sums:
            cells = {cell for cell in kept.cells if cell not in self._values}
            # In whole units, a sum of all that is left is the ledger's own result.
            is_inside = cells < unknown if is_units else cells <= unknown
            if kept.operation is self._operation and cells and is_inside:
                useful.append(kept)
                unknown -= cells
        return useful

    def _note_result(self, cells: Collection[Cell], total: Number) -> None:
        if 0 < len(cells) <= _MOST_LETTERS and total == int(total):
            values = frozenset([int(total)])
            self.results.append(Sum(frozenset(cells), values, is_product=not self._is_sum))

    def _cages_to_count_outside(self) -> dict[CagePart, Number]:
        """Return the cages to count by their cells outside, and what their open cells make."""
        totals = ((part, part.only_total(part.open + part.sticking_out)) for part in self._rest)
        known = {part: total for part, total in totals if part.sticking_out and total is not None}
        outside = sum(len(part.sticking_out) for part in known)
        if len(known) < len(self._rest) or outside > _MOST_STICKING_OUT:
            known = {p: total for p, total in known.items() if len(p.sticking_out) < len(p.open)}
        return known if len(self._rest) <= _MOST_NAMED else {}

    def _terms(self) -> list[tuple[str, Number]]:
        """Return each known label and amount. Cages whose clue is their total share a term."""
        clued = [part.cage for part, _ in self._known if part.is_whole and part.is_clued]
        terms: list[tuple[str, Number]] = []
        if clued:
            total = self._combine(cage.target for cage in clued)
            names = listed(c.clue if len(c.cells) > 1 else f"single {c.clue}" for c in clued)
            names = f"{len(clued)} whole cages" if len(clued) > _MOST_CLUES else names
            terms.append((names.capitalize(), total))
        terms += [(part.name, total) for part, total in self._known if part.cage not in clued]
        for kept in self._kept:
            own = [self._values[cell] for cell in kept.cells if cell in self._values]
            rest = take_away(self._operation, kept.target, self._combine(own))
            terms.append((f"{'Rest of' if own else 'Your'} {kept.name}", rest))
        if digits := self._written:
            name = f"Written {expression(self._sign, digits)}"
            name = f"{len(digits)} written digits" if len(digits) > _MOST_WRITTEN else name
            terms.append((name, self._combine(digits)))
        return terms

    def rows_adding_up(self) -> list[LedgerRow]:
        """Return the rows for cells whose total the rules don't give."""
        if self._rest and not self._is_sum:  # a range of products says little
            return []
        terms: list[tuple[str, Collection[Number]]] = [(n, {t}) for n, t in self._terms()]
        for part in self._rest:
            name = f"{counted(len(part.open), 'cell')} of {part.cage.clue}"
            name = part.cage.clue if part.is_whole else name if len(part.open) > 1 else ""
            terms.append((name or cell_name(part.open[0]), part.totals(part.counted)))
        totals: set[Number] = {0 if self._is_sum else 1}
        for _, amounts in terms:
            totals = {a + b if self._is_sum else a * b for a, b in product(totals, amounts)}
        if len(totals) == 1:
            self._note_result(self._selected, min(totals))
        rows = [LedgerRow(name, _in_words(amounts)) for name, amounts in terms]
        return [*rows, LedgerRow("Sum" if self._is_sum else "Product", _in_words(totals), Role.SUM)]

    def rows_taking_from(self, units: Sequence[UnitName]) -> list[LedgerRow]:
        """Return the rows for whole units: their total, less what is known."""
        left: Number = self._combine(self._digits * len(units))
        label = total_label(units, self._digits, self._is_sum).capitalize()
        rows = [LedgerRow(label, _number(left), opens=True)]
        for name, amount in self._terms():
            rows.append(self._minus_row(name, amount))
            left = take_away(self._operation, left, amount)
        rows.append(LedgerRow(self._left_for(), _number(left), Role.SUM))
        self._note_result([cell for part in self._rest for cell in part.counted], left)
        return rows + (self._outside_rows(left) if self._counted_outside else [])

    def _minus_row(self, name: str, amount: Number) -> LedgerRow:
        return LedgerRow(name, f"{self._minus}{amount}" if amount >= 0 else f"+{-amount}")

    def _plus_row(self, name: str, amount: Number) -> LedgerRow:
        return LedgerRow(name, f"{self._sign}{amount}" if amount >= 0 else _number(amount))

    def _left_for(self) -> str:
        if not self._rest:
            return "Left over"
        if len(self._rest) > _MOST_NAMED or self._letters_needed(self._rest) > _MOST_LETTERS:
            return f"Left for {sum(len(part.counted) for part in self._rest)} cells"
        return self._equation(self._rest, [])

    def _equation(self, parts: Sequence[CagePart], outside: Sequence[Cell]) -> str:
        cages = [part.cage.clue for part in parts if part.is_whole]
        cells = self._name_cells(
            [cell for part in parts if not part.is_whole for cell in part.open]
        )
        taken = self._name_cells(outside)
        if not cages:
            return f"So {self._minus.join(filter(None, [cells, *taken.split(self._sign)]))} is"
        names = listed([*cages, cells] if cells else cages)
        opening, without = ("Left for", "less") if self._is_sum else ("Product of", "over")
        return f"{opening} {names}, {without} {taken}" if taken else f"{opening} {names}"

    def _outside_rows(self, left: Number) -> list[LedgerRow]:
        """Return the rows that set the cages which stick out against what is left inside."""
        terms = []
        for part, total in self._counted_outside.items():
            is_empty = len(part.open + part.sticking_out) == len(part.cage.cells)
            terms.append((f"{'All' if is_empty else 'Rest'} of {part.cage.clue}", total))
        cages = reduce(add if self._is_sum else mul, self._counted_outside.values())
        outside = [cell for part in self._counted_outside for cell in part.sticking_out]
        if kept := [part for part in self._rest if part not in self._counted_outside]:
            rest = _number(take_away(self._operation, left, cages))
            rows = [self._minus_row(name, total) for name, total in terms]
            return [*rows, LedgerRow(self._equation(kept, outside), rest, Role.SUM)]
        # The cages make more than is left inside, so a new column starts from them.
        (name, first), *others = terms
        excess = take_away(self._operation, cages, left)
        self._note_result(outside, excess)
        return [
            LedgerRow(name, _number(first), opens=True),
            *(self._plus_row(name, total) for name, total in others),
            self._minus_row("Inside", left),
            LedgerRow(f"So {self._name_cells(outside)}, outside, is", _number(excess), Role.SUM),
        ]

    def remarks(self) -> list[LedgerRow]:
        """Return what each remaining cage can add, for reasoning by parity or by bounds."""
        if self._letters_needed(self._rest) > _MOST_LETTERS or len(self._rest) < 2:
            return []
        rows, others = [], []
        clues = [part.cage.clue for part in self._rest if part.is_whole]
        for part in self._rest:
            totals, cage = part.totals(part.counted), part.cage
            name = cage.name if clues.count(cage.clue) > 1 else cage.clue
            name = name if part.is_whole else self._name_cells(part.open)
            if totals and (len(part.counted) > 1 or _parity(totals)):  # one cell shows its marks
                verb = "adds" if part.is_whole else "is"
                rows.append(
                    LedgerRow(f"{name} {verb}", _in_words(totals, _MOST_LISTED), Role.PLAIN)
                )
            else:
                others.append(name)
        if rows and others:
            rows.append(LedgerRow("Also left:", listed(others), Role.PLAIN))
        return rows

    def _letters_needed(self, parts: Sequence[CagePart]) -> int:
        return sum(len(part.open) for part in parts if not part.is_whole)

    def _name_cells(self, cells: Sequence[Cell]) -> str:
        for cell in sorted(cells):
            if cell not in self._letters and len(self._letters) < len(ascii_uppercase):
                self._letters[cell] = ascii_uppercase[len(self._letters)]
        return self._sign.join(sorted(self._letters.get(c) or cell_name(c) for c in cells))
