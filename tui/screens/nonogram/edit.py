"""The nonogram editor, in which a picture is painted and its clues are derived."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from puzzles.colours import MAX_COLOURS, colour_from
from puzzles.drafts import ClueDraft, PictureDraft
from puzzles.grid import Cell, all_cells
from puzzles.kinds import Position
from puzzles.nonogram import FILLED
from solver.english import counted, sentence
from solver.nonogram.generate.givens import fair_givens
from solver.verdict import EngineError
from tui.drawing.nonogram.board import Scene
from tui.game.design import Design
from tui.keys.commands import Handlers
from tui.screens.base import Offer
from tui.screens.dialogs.base import Prompt
from tui.screens.edit import EditScreen, Tool
from tui.screens.nonogram.brush import Brush
from tui.screens.nonogram.pad import about_lines
from tui.widgets.board import Board
from tui.widgets.nonogram_board import NonogramBoard
from tui.widgets.panel import BLANK, Paragraph


class PaintTool(Tool):
    manual, file_name = "nonogram-editor", "puzzle.non"
    shows_solution = True
    board: NonogramBoard

    def __init__(self, screen: EditScreen) -> None:
        super().__init__(screen)
        self.board = NonogramBoard(self.draft.as_painted(), growing_clues=True)
        self._brush = Brush(self, self.board, lambda: self._filled, self._paint)
        self.draft_changed()

    @property
    def draft(self) -> PictureDraft:
        return cast(PictureDraft, self.design.draft)

    def states(self) -> list[str]:
        return self._brush.states()

    def commands(self) -> Handlers:
        return {
            **super().commands(),
            **self._brush.looking(),
            **self._brush.painting(),
            **{f"colour_{n}": partial(self._choose, n) for n in range(1, MAX_COLOURS + 1)},
            **(
                {"recolour": self._recolour}
                if self.draft.colours
                else {"type_clues": self._type_clues}
            ),
            "given": self._switch_given,
            "make_fair": partial(self.screen.start, "tool", self._make_fair),
        }

    def offers(self) -> Sequence[Offer]:
        return [*self._brush.offers(), "pen", "recolour" if self.draft.colours else "type_clues"]

    def cancel(self) -> bool:
        return self._brush.close_overview()

    def move(self, rows: int, cols: int) -> None:
        self._brush.move_to(self.stepped(rows, cols))

    def point(self, event: Board.Pointed) -> None:
        self._brush.point(event)

    def draft_changed(self) -> None:
        if self.size != (self.board.puzzle.height, self.board.puzzle.width):
            self._brush.end_stroke()  # its cells may be gone
        picture, self.board.puzzle = self.draft.picture, self.draft.as_painted()
        if self._brush.colour not in self.board.puzzle.values:  # it was added, and then undone
            self._brush.choose(FILLED)
        cells = all_cells(*self.size)
        self._filled = Position({(r, c): picture[r][c] for r, c in cells if picture[r][c]})
        self._shown = Position({**self.board.puzzle.given_values, **self._filled.values})

    def _paint(self, cells: Sequence[Cell], value: int | None, replaces_last: bool) -> None:
        if replaces_last:
            self.design.undo()
        moved = self.design.change(self.draft.painted(cells, value or 0))
        self.screen.changed()
        self._brush.painted(moved)

    def _choose(self, colour: int) -> None:
        """The next key beyond the palette adds a colour."""
        if colour not in self.board.puzzle.values:
            colour = len(self.board.puzzle.values)
            self.screen.change(self.draft.with_another_colour())
        self._brush.choose(colour)

    def _recolour(self) -> None:
        def change(text: str) -> None:
            colours = tuple(map(colour_from, text.replace(",", " ").split()))
            if None in colours or len(colours) != len(self.draft.colours):
                wanted = f"the background and {len(self.draft.colours) - 1} colours"
                self.screen.tell(f"Nothing was changed: it takes {wanted}.", "warn")
            else:
                self.screen.change(replace(self.draft, colours=tuple(filter(None, colours))))

        text = "The background and then each colour, such as #cc2222 or navy:"
        Prompt("Colours", text, " ".join(self.draft.colours)).ask(change)

    def _type_clues(self) -> None:
        screen, puzzle = self.screen, self.draft.puzzle()
        blank = ClueDraft.blank(puzzle.width, puzzle.height)
        clues = ClueDraft.of(puzzle) if puzzle.cells_to_fill else blank
        screen.may_leave(lambda: screen.services.edit(Design.of(clues), screen.came_from))

    def _switch_given(self) -> None:
        self.screen.change(replace(self.draft, given_cells=self.draft.given_cells ^ {self.cursor}))

    async def _make_fair(self) -> None:
        self.screen.tell("Choosing givens…", "muted")
        try:
            cells = await self.screen.services.queues.hints.run(fair_givens, self.draft.picture)
        except EngineError as error:
            self.screen.tell(sentence(str(error)), "bad")
        else:
            notice = f"Line logic finishes it with {counted(len(cells), 'given')}."
            self.screen.change(replace(self.draft, given_cells=frozenset(cells)), notice)

    def _differing(self) -> set[Cell]:
        return set(self.screen.verdict_task.differing) if self.screen.verdict_task else set()

    def draw(self) -> None:
        scene = Scene(self.board.puzzle, self._shown.values, doubtful=self._differing())
        scene = replace(scene, cursor=self.cursor, pen_down=self._brush.pen_down)
        self.board.show(scene, self.cursor)

    def paragraphs(self) -> list[Paragraph]:
        screen, lines = self.screen, self.screen.verdict_lines()
        if self._differing():
            lines += screen.key_lines(make_fair="adds givens to settle it")
        about = self._brush.palette() + about_lines(self.board, self._shown, self.cursor)
        if (following := len(self.board.puzzle.values)) <= MAX_COLOURS:
            about += [BLANK, *screen.key_lines(**{f"colour_{following}": "adds a colour"})]
        return [*lines, *screen.notice_lines(), BLANK, *about, *self._brush.overview_lines()]
