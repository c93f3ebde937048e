"""Keeping a sum: from the ledger, from a hint, or as the player types it."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial

from puzzles.grid import Cell
from puzzles.mathdoku import Mathdoku
from solver.english import counted
from solver.facts import Fact, Sum
from tui.game.game import Game
from tui.game.mathdoku.notes import KeptSum, free_letter, kept_sums, notes_of_sum
from tui.game.move_log import Edit, Origin
from tui.keys.commands import DIGITS, Handlers, for_digits
from tui.screens.base import Offer
from tui.screens.mathdoku.cage_list import CageList
from tui.screens.mathdoku.input_modes import InputMode
from tui.screens.outcomes import Notice, Outcome
from tui.widgets.paragraph import Paragraph

_LONGEST_TOTAL = 7  # characters; the sum of a whole variant grid has no more


class KeptSums:
    """A game's kept sums, and the edits that change them."""

    def __init__(self, game: Game, puzzle: Mathdoku) -> None:
        self._game, self._puzzle = game, puzzle

    @property
    def every(self) -> list[KeptSum]:
        return kept_sums(self._puzzle, self._game.moves.notes)

    @property
    def unfinished(self) -> list[KeptSum]:
        """Those with an empty cell, or with digits that don't make them."""
        values = self._game.position.values
        return [
            kept
            for kept in self.every
            if not values.keys() >= set(kept.cells)
            or not kept.accepts([values[cell] for cell in kept.cells])
        ]

    def at(self, cell: Cell) -> list[KeptSum]:
        return [kept for kept in self.unfinished if cell in kept.cells]

    def on_cells(self, cells: Collection[Cell], is_product: bool = False) -> KeptSum | None:
        alike = (kept for kept in self.every if kept.fact.is_product == is_product)
        return next((kept for kept in alike if set(kept.cells) == set(cells)), None)

    def first_to_keep(self, facts: Iterable[Fact | None]) -> Sum | None:
        """Return the first of the facts that is an exact sum, and is neither a clue nor kept."""
        known = [kept.fact for kept in self.every]
        for fact in facts:
            if isinstance(fact, Sum) and fact.is_exact and not fact.minus and fact not in known:
                new = KeptSum.of(self._puzzle, fact)
                cage = self._puzzle.cage_at(new.cells[0])
                if (cage.cells, cage.operation) != (new.cells, new.operation):
                    return fact
        return None

    def keep(self, fact: Sum, origin: Origin = Origin.PLAYER) -> Outcome:
        """Keep a sum, in place of any that the same cells have."""
        old = self.on_cells(fact.cells, fact.is_product)
        if not (letter := old.letter if old else free_letter(self.every)):
            return Notice(f"You have kept {len(self.every)} sums, and there is room for no more.")
        new = KeptSum.of(self._puzzle, fact, letter)
        if new == old:
            return None
        gone = notes_of_sum(old, self._game.moves.notes) if old else frozenset()
        return [Edit({}, origin, gone | {new.note}), Notice(f"Kept as {new.name}.", "muted")]

    def drop(self, kept: KeptSum) -> Outcome:
        gone = notes_of_sum(kept, self._game.moves.notes)
        return [Edit(toggled=gone), Notice(f"Dropped {kept.name}.", "muted")]


class TypingSum(InputMode):
    """The next digits are the sum of some cells, whose combinations the panel lists."""

    state = "which sum?"
    is_busy = ends_on_move = hides_digit_pad = True

    def __init__(
        self,
        puzzle: Mathdoku,
        cells: Collection[Cell],
        old: KeptSum | None,
        sums: KeptSums,
        cage_list: CageList,
        end: Callable[[Collection[Cell]], None],
    ) -> None:
        self._puzzle, self._cells, self._old = puzzle, frozenset(cells), old
        self._sums, self._list, self._end = sums, cage_list, end
        self._typed = ""
        self.take_digit = self._type

    @property
    def _fact(self) -> Sum | None:
        if not self._typed.strip("-"):
            return None
        is_product = bool(self._old and self._old.fact.is_product)
        return Sum(self._cells, frozenset([int(self._typed)]), is_product=is_product)

    def commands(self) -> Handlers:
        return {
            **for_digits(self._type),
            "minus": partial(self._type, "-") if self._puzzle.values[0] < 0 else None,
            "clear": self._erase,
            "apply": self._finish,
            "keep_sum": self._finish,
        }

    def outlasts(self, command: str) -> bool:
        return command in (*self.commands(), "back", "page_up", "page_down")

    def offers(self) -> Sequence[Offer]:
        finish = "Keep it" if self._fact else f"Drop {self._old.name}" if self._old else ""
        ending: list[Offer] = [("apply", finish)] if finish else []
        return [(DIGITS, "Sum"), ("clear", "Erase"), *ending, ("back", "Cancel")]

    def paragraphs(self) -> list[Paragraph]:
        old, fact = self._old, self._fact
        heading = f"{old.name if old else 'sum'}: {counted(len(self._cells), 'cell')}"
        lines = [Paragraph(heading.capitalize(), "heading"), Paragraph(f"{self._typed}_", "digit")]
        if fact:
            return [*lines, self._list.listing(KeptSum.of(self._puzzle, fact))]
        told = f"It is now {old.target}." if old else "Type it, to list its combinations."
        return [*lines, Paragraph(told, "muted")]

    def _type(self, sign: int | str) -> None:
        if len(self._typed) < _LONGEST_TOTAL and not (sign == "-" and self._typed):
            self._typed += str(sign)

    def _erase(self) -> None:
        self._typed = self._typed[:-1]

    def _finish(self) -> Outcome:
        self._end(self._cells)
        if fact := self._fact:
            return self._sums.keep(fact)
        return self._sums.drop(self._old) if self._old else None
