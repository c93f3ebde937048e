"""What a line of a hint writes in the board's open cells, by the facts that it states and uses."""

from collections.abc import Iterator
from itertools import product

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.facts import Fact, Holds, Lacks, Relation, Sum, is_clash, placed_by
from solver.steps import Role, WorkingLine
from tui.game.hint_pages import Page
from tui.game.mathdoku.rules import candidates

Labels = dict[Cell, tuple[str, str]]  # text and ink

_MOST_NOTED = 4  # cells of a sum
_SIGNS = {Relation.AT_LEAST: "≥", Relation.AT_MOST: "≤", Relation.ONE_OF: "="}
_ASCII_SIGNS = {Relation.AT_LEAST: ">=", Relation.AT_MOST: "<=", Relation.ONE_OF: "="}


def _denied(page: Page, line: WorkingLine) -> Iterator[tuple[Cell, int]]:
    """Yield the digits that the line, and the lines that it uses, take to be ruled out."""
    lines = [line, *(each for each in page.sheet if each.id in line.uses and not each.supposed)]
    for fact in (fact for each in lines for fact in each.premises):
        if isinstance(fact, Lacks):
            yield from product(fact.cells, fact.digits)


class CellLabels:
    """Makes a line's labels. One replaces a cell's marks only if they can't say the same."""

    def __init__(
        self, puzzle: Mathdoku, shown: Position, page: Page, line: WorkingLine, ascii_only: bool
    ) -> None:
        self._puzzle, self._shown, self._ascii_only = puzzle, shown, ascii_only
        self._page, self._line, self._denied = page, line, set(_denied(page, line))

    def labels(self) -> Labels:
        page, line = self._page, self._line
        terms = (each for each in page.sheet if each.id in line.uses and each.role is Role.TERM)
        labels: Labels = {}
        for fact in [*(term.fact for term in terms), *line.premises]:
            labels |= self._of_fact(fact, is_stated=False)
        labels |= self._of_a_unit()
        labels |= self._of_fact(line.fact, is_stated=True)
        # Supposed digits are in brackets, so that they differ from entries even with no colour.
        labels |= {(row, col): (f"({digit})", "ghost") for row, col, digit in line.supposed}
        settled = {*self._shown.values, *((row, col) for row, col, _ in line.place)}
        return {cell: label for cell, label in labels.items() if cell not in settled}

    def _needs_note(self, cell: Cell) -> bool:
        """Return whether the cell's marks fail to show what is known, as in a supposition."""
        return cell in self._line.cells and (
            cell not in self._shown.marks or bool(self._line.supposed)
        )

    def _may_have(self, cell: Cell, digit: int) -> bool:
        return digit in candidates(self._puzzle, self._shown, cell)

    def _of_a_place(self, cell: Cell, digit: int) -> tuple[str, str]:
        """Offer the digit, unless a line has just denied it to this cell."""
        return ("×", "muted") if (cell, digit) in self._denied else (f"{digit}?", "twin")

    def _of_a_unit(self) -> Labels:
        """Cross out the cells in which a unit's digit can't go."""
        if not self._line.places:
            return {}
        unit, digit, kept = self._line.places
        crossed = "×", "muted" if kept else "bad"
        return {
            cell: self._of_a_place(cell, digit) if cell in kept else crossed
            for cell in self._puzzle.rules.units[unit]
            if cell not in self._shown.marks or self._may_have(cell, digit)
        }

    def _of_fact(self, fact: Fact | None, is_stated: bool) -> Labels:
        if isinstance(fact, Sum):
            return dict(self._of_a_sum(fact))
        if fact and is_clash(fact) and not self._line.places:
            return dict.fromkeys(fact.cells, ("!", "bad"))
        if not isinstance(fact, Holds | Lacks) or (
            self._line.places and isinstance(fact, Holds) and is_stated
        ):
            return {}
        digits, cells = sorted(fact.digits), [c for c in fact.cells if self._needs_note(c)]
        if isinstance(fact, Lacks):
            gap = "" if all(0 <= digit < 10 for digit in digits) else " "
            return dict.fromkeys(
                cells, ("×" + gap.join(map(str, digits)), "bad" if is_stated else "muted")
            )
        if len(fact.cells) == 1 and not placed_by(fact):
            return dict.fromkeys(cells, (",".join(map(str, digits)), "offer"))
        if len(digits) == 1:
            places = (cell for cell in cells if self._may_have(cell, digits[0]))
            return {cell: self._of_a_place(cell, digits[0]) for cell in places}
        return {}

    def _of_a_sum(self, fact: Sum) -> Iterator[tuple[Cell, tuple[str, str]]]:
        """Yield the total for the first cell, and for each other the sign that joins it on."""
        cages = {self._puzzle.cage_at(cell) for cell in fact.cells}
        is_given = fact.cells & self._shown.values.keys() or (
            len(cages) > 1 and self._line.role is Role.TERM
        )
        if is_given or len(fact.cells) > _MOST_NOTED:
            return
        first, *others = sorted(fact.plus)
        if fact.relation is Relation.PARITY:
            amount = "odd" if min(fact.values) else "even"
        else:
            sign = (_ASCII_SIGNS if self._ascii_only else _SIGNS)[fact.relation]
            amount = sign + (str(min(fact.values)) if len(fact.values) == 1 else "?")
        if len(fact.cells) > 1 and not fact.is_product and not self._ascii_only:
            amount = ("Δ" if fact.minus else "Σ") + amount.removeprefix("=")
        yield first, (amount, "offer")
        yield from ((cell, ("·" if fact.is_product else "+", "offer")) for cell in others)
        yield from ((cell, ("−", "offer")) for cell in fact.minus)
