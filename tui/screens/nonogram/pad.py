"""Playing a nonogram."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from puzzles import Nonogram
from puzzles.grid import Cell, cell_name, to_grid
from puzzles.kinds import Position
from solver import Step
from solver.steps import Exercise
from tui.drawing.nonogram.scene import Scene
from tui.game.game import Game
from tui.game.hint_pages import Page
from tui.game.move_log import Edit, Edits
from tui.game.nonogram import rules
from tui.game.settings import Zoom
from tui.keys.commands import Handlers
from tui.screens.base import Offer
from tui.screens.nonogram.about import about_cell, about_lines, filled_in
from tui.screens.nonogram.brush import Brush
from tui.screens.nonogram.pencil import Pencil
from tui.screens.outcomes import Notice, Outcome, Rearrange
from tui.screens.play.pad import PlayPad, Start
from tui.screens.services import Services
from tui.screens.verdict_task import VerdictTask
from tui.widgets.board import Board
from tui.widgets.nonogram_board import NonogramBoard
from tui.widgets.panel import BLANK, Paragraph


class NonogramPad(PlayPad):
    board: NonogramBoard

    def __init__(self, services: Services, game: Game, start: Start) -> None:
        super().__init__(services, game, start)
        self.puzzle = cast(Nonogram, game.puzzle)
        self.board = NonogramBoard(self.puzzle)
        self._brush = Brush(self, self.board, lambda: game.position, self._paint)
        self._pencil = Pencil(game, self.puzzle)
        self._stroke: Edit | None = None  # the latest
        self._statuses: tuple[Position, dict[int, rules.LineStatus]] | None = None
        self._crossed: tuple[Position, Position] | None = None  # without and with those crosses

    @property
    def position(self) -> Position:
        own = self.game.position
        if not (self.does_chores and self.services.settings.cross_finished):
            return own
        if not self._crossed or self._crossed[0] is not own:
            self._crossed = own, rules.cross_finished_lines(self.puzzle, own)
        return self._crossed[1]

    @property
    def is_busy(self) -> bool:
        return bool(self._pencil.chosen)

    def states(self) -> list[str]:
        return self._brush.states()

    def commands(self) -> Handlers:
        return super().commands() | self._brush.looking()

    def writing(self) -> Handlers:
        return {**self._brush.painting(), "cross": lambda: self._brush.toggle(0)}

    def aids(self) -> Handlers:
        pencil, (row, col) = self._pencil, self.cursor
        ruling_out = partial(pencil.rule_out, self.cursor, self._brush.colour)
        return {
            "tick_row": partial(pencil.choose_in, row, col),
            "tick_column": partial(pencil.choose_in, self.puzzle.height + col, row),
            **({"rule_out": ruling_out} if self.puzzle.colours else {}),
        }

    def pending(self) -> Handlers:
        return self._pencil.pending()

    def before_command(self, command: str) -> None:
        if command not in (*self.pending(), "back"):
            self._pencil.cancel()

    def press_clue(self, line: int, place: int) -> Outcome:
        return self._pencil.tick(line, place) if self.does_chores else None

    def zooming(self) -> Handlers:
        return {"zoom": self._zoom}

    def restore_zoom(self) -> None:
        self.board.wants_compact = self.services.settings.zoom_for(self.puzzle) is Zoom.COMPACT

    def _zoom(self) -> Outcome:
        if not self.board.may_be_compact:
            lack = "Unicode" if self.services.ascii_only else "256 colours"
            return Notice(f"Zooming needs {lack}.")
        zoom = Zoom.BESIDE if self.board.is_compact else Zoom.COMPACT
        self.services.change_settings(self.services.settings.with_zoom(self.puzzle, zoom))
        self.restore_zoom()
        return [Notice(), Rearrange()]

    def offers(self) -> Sequence[Offer]:
        zoom = ["zoom"] if self.zoom_offer() else []
        return [*self._brush.offers(), "cross", *zoom, "pen"]

    def busy_offers(self) -> Sequence[Offer]:
        return self._pencil.offers()

    def cancel(self) -> bool:
        return self._pencil.cancel() or self._brush.close_overview()

    def move(self, rows: int, cols: int) -> Outcome:
        return self._brush.move_to(self.stepped(rows, cols))

    def point(self, event: Board.Pointed) -> Outcome:
        self._pencil.cancel()
        if self.board.is_compact:  # a click can't tell which half of a character is meant
            return None if event.dragged else self._brush.move_to(event.cell)
        return self._brush.point(event)

    def practise(self, exercise: Exercise) -> str:
        keys = self.services.keys
        return f"to settle a cell. {keys['fill']} fills it, and {keys['cross']} crosses it out."

    def apply_step(self, position: Position, step: Step) -> Position:
        return rules.apply_step(self.puzzle, position, step)

    def kept(self, position: Position) -> Position:
        return Position(position.values)

    def inks(self) -> dict[str, str]:
        swatches = self.board.swatches
        names = [self.puzzle.value_name(value) for value in range(len(swatches.colours))]
        return dict(zip(names[1:] + list(swatches.letters[1:]), swatches.clues[1:] * 2))

    def entering(self, position: Position, cell: Cell, value: int) -> Edits:
        return rules.paint(self.puzzle, [cell], value)

    def _paint(self, cells: Sequence[Cell], value: int | None, replaces_last: bool) -> Outcome:
        if not (edits := rules.paint(self.puzzle, cells, value)):
            return Notice("This cell is given, so it can't be changed.")
        self._stroke = Edit(edits, replaces_last=replaces_last)
        return self._stroke

    def written(self, edit: Edit, is_made: bool) -> None:
        if edit is self._stroke:
            self._brush.painted(is_made)

    def draw(self, page: Page | None, verdict_task: VerdictTask) -> None:
        own, solved = self.position, self.game.solved
        was_solved, self.board.finished = bool(self.board.finished), None
        if solved:  # the picture comes in from the top
            rows = self.puzzle.height * (1 if self.flourish is None else self.flourish)
            cells = [own.values.get(cell, 0) * (cell[0] < rows) for cell in self.game.cells]
            self.board.finished = to_grid(cells, self.puzzle.width)
        if solved != was_solved:
            self._brush.end_stroke()
        self.board.shows_overview &= not page
        shown = page.position if page else own
        if not self._statuses or self._statuses[0] is not shown:
            self._statuses = shown, rules.line_statuses(self.puzzle, shown.values)
        statuses = self._statuses[1]
        if not self.services.settings.show_errors:
            statuses = {line: status for line, status in statuses.items() if not status.broken}
        ghosts = shown.values.keys() - own.values.keys() if shown is not own else set()
        step = page.step if page else None
        asked = [self.spotlight] if self.spotlight and not page else []
        scene = replace(
            self._scene(shown),
            statuses=statuses,
            ghosts=ghosts,
            doubtful=asked,
            step=step,
            cursor=self.cursor,
            pen_down=self._brush.pen_down,
            marks=shown.marks,
            guesses=self.game.guesses,
        )
        self.board.show(scene, self.focus_cell(page))

    def _scene(self, position: Position) -> Scene:
        pencil, swatches = self._pencil, self.board.swatches
        return Scene(
            self.puzzle,
            position.values,
            swatches=swatches,
            notes=pencil.notes,
            chosen=pencil.chosen,
        )

    def about_cursor(self, is_folded: bool = False) -> list[Paragraph]:
        scene, cursor = self._scene(self.position), self.cursor
        cell, (row, column) = about_cell(scene, cursor), about_lines(scene, cursor)
        if not is_folded:
            offers = self._brush.overview_lines() + self.zoom_offer()
            return [*self._brush.palette(), *cell, row, column, *offers]
        rest = [*self._brush.palette(is_short=True)[:1], *cell[2:]]
        place = Paragraph(f"{cell_name(cursor)}: {cell[1].text}")
        if self.board.folded_lines > 1:
            overview = Paragraph("overview", "muted", self.services.keys["overview"])
            return [row, place, BLANK, column, BLANK, *rest, *self.zoom_offer(), overview]
        across, down = (filled_in(scene, at) for at in (cursor[0], self.size[0] + cursor[1]))
        return [*rest, Paragraph(f"row {across}, column {down}", "mark"), place]

    def in_brief(self, is_folded: bool = False) -> list[Paragraph]:
        scene = self._scene(self.position)
        return self._brush.palette() + about_lines(scene, self.cursor, counts=False)

    def zoom_offer(self) -> list[Paragraph]:
        board, key = self.board, self.services.keys["zoom"]
        if board.is_compact:
            return [Paragraph("goes back to large cells", "muted", key)]
        is_useful = self.does_chores and board.scrolls and board.may_be_compact
        return [Paragraph("makes it compact", "muted", key)] if is_useful else []
