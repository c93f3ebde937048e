"""The tools for a hard MathDoku: a selection that adds itself up, colours, and the zoom."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial

from puzzles.grid import Cell, cell_name
from puzzles.mathdoku import Mathdoku
from tui.drawing.colours.palette import CELL_COLOURS
from tui.drawing.mathdoku.board import COLOUR_SIGNS, Scene
from tui.game.mathdoku.ledger import Ledger, make_ledger
from tui.game.mathdoku.rules import colour_toggles
from tui.game.move_log import COLOURS, Edit, colours_in
from tui.keys.commands import Handlers, for_digits, for_directions
from tui.screens.base import Offer
from tui.screens.mathdoku.digit_keys import digit_keys
from tui.screens.mathdoku.digits_left import listed_marks
from tui.screens.mathdoku.ledger_text import ledger_in_brief, ledger_paragraphs
from tui.screens.mathdoku.selection import Selection
from tui.screens.outcomes import Notice, Outcome, Rearrange
from tui.screens.play.pad import PlayPad
from tui.widgets.mathdoku_board import MathdokuBoard
from tui.widgets.panel import BLANK, Button, Fit, Paragraph


class Desk:
    def __init__(self, pad: PlayPad, puzzle: Mathdoku) -> None:
        self._pad, self._services, self._game, self._puzzle = pad, pad.services, pad.game, puzzle
        self.board = MathdokuBoard(puzzle.rules, self._services.settings.zoom_for(puzzle))
        self.selection = Selection(puzzle.rules)
        self.adders = {f"select_{name.noun}": name.noun for name in puzzle.rules.units}  # commands
        self.is_colouring = False  # the next digit is a colour
        self._ledger: Ledger | None = None  # of the selection, as last drawn

    @property
    def chosen_cells(self) -> list[Cell]:
        return sorted(self.selection.cells or [self._pad.cursor])

    @property
    def has_units(self) -> bool:
        return self.selection.noun is not None

    @property
    def is_busy(self) -> bool:
        return self.is_colouring or self.has_units

    def states(self) -> list[str]:
        count = len(self.selection.cells)
        return [f"{count} cells"] * bool(count) + ["which colour?"] * self.is_colouring

    def commands(self) -> Handlers:
        return {
            **for_directions(self._extend_selection, "select_"),
            **{name: partial(self._select_unit, noun) for name, noun in self.adders.items()},
            "colour": self._switch_colouring,
            "clear_colours": lambda: self._colour(self._game.cells, 0),
        }

    def pending(self) -> Handlers:
        return for_digits(self._choose_colour) if self.is_colouring else {}

    def busy_offers(self) -> Sequence[Offer]:
        if self.is_colouring:
            colours = " ".join(f"digit_{colour}" for colour in COLOURS)
            return [(colours, "Colour"), ("digit_0", "None"), ("back", "Cancel")]
        if not self.has_units:
            return []
        more = f"select_{self.selection.noun}"
        digits = digit_keys(self._puzzle.rules)
        marking: list[Offer] = [(digits, "Mark all"), ("fill_marks", "Marks"), "colour"]
        return [(more, "More"), *marking, ("back", "Done"), "help", "quit"]

    def cancel(self) -> bool:
        was_busy, self.is_colouring = self.is_colouring or bool(self.selection.cells), False
        self.selection.clear()
        return was_busy

    def _extend_selection(self, *step: int) -> None:
        pad = self._pad
        pad.cursor = self.selection.extend(pad.cursor, pad.stepped(*step), step)

    def _select_unit(self, noun: str) -> Outcome:
        self._pad.cursor = self.selection.add_unit(self._pad.cursor, noun)
        return Notice()

    def _switch_colouring(self) -> Outcome:
        self.is_colouring = not self.is_colouring
        return Notice()

    def _choose_colour(self, colour: int, *_: object) -> Outcome:
        if colour > COLOURS[-1]:
            return Notice(f"The colours are 1 to {COLOURS[-1]}.")
        return [Notice(), self._colour(self.chosen_cells, colour)]

    def _colour(self, cells: Collection[Cell], colour: int) -> Edit:
        self.cancel()  # a selection would hide its new colour
        return Edit(toggled=colour_toggles(self._game.moves.notes, cells, colour))

    def zoom(self) -> Outcome:
        if not (zoom := self.board.next_zoom):
            return Notice("Every mark has its own place already.", "muted")
        if self.has_units:  # their ledger keeps the panel beside the board
            self.selection.clear()
        self.board.zoom = zoom
        self._services.change_settings(self._services.settings.with_zoom(self._puzzle, zoom))
        return [Notice(), Rearrange()]

    def highlight(self, scene: Scene) -> Scene:
        selected, notes = sorted(self.selection.cells), self._game.moves.notes
        self._ledger = (
            make_ledger(self._puzzle, scene.position, notes, selected) if selected else None
        )
        colours, letters = colours_in(notes), self._ledger.letters if self._ledger else {}
        coloured = [([cell], CELL_COLOURS[colour - 1]) for cell, colour in colours.items()]
        scene = replace(scene, colours=colours, pencil=scene.pencil or bool(selected))
        if not self.has_units:
            return replace(scene, papers=[*scene.papers, *coloured, (selected, "chosen")])
        # Whole units are only lit, so that their cages and colours can be read.
        papers = [(selected, "lit"), *coloured]
        examined = {*selected, *letters}
        return replace(scene, papers=papers, letters=letters, examined=examined, tinted=False)

    def paragraphs(self, is_folded: bool) -> list[Paragraph]:
        """The colours to choose from, or the selection's ledger, or nothing."""
        if self.is_colouring:
            return [Paragraph("Which colour?", "heading"), Paragraph(buttons=self._buttons())]
        if not (ledger := self._ledger):
            return []
        if is_folded:
            return ledger_in_brief(ledger)
        marks = listed_marks(sorted(ledger.letters), ledger.letters, self.board.hidden_marks())
        if self.board.scrolls and ledger.letters:  # some may be out of view
            places = (f"{letter}={cell_name(cell)}" for cell, letter in ledger.letters.items())
            marks = [BLANK, Paragraph(", ".join(places), "muted"), *marks]
        return ledger_paragraphs(ledger) + [replace(line, fit=Fit.ASIDE) for line in marks]

    def _buttons(self) -> list[Button]:
        keys = self._services.keys
        buttons = [
            Button(f" {keys[f'digit_{n}']} {sign} ", partial(self._choose_colour, n), paper=paper)
            for n, sign, paper in zip(COLOURS, COLOUR_SIGNS, CELL_COLOURS)
        ]
        return [*buttons, Button(f" {keys['digit_0']} none ", partial(self._choose_colour, 0))]
