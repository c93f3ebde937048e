"""Playing a nonogram."""

from collections.abc import Sequence
from typing import cast

from puzzles import Nonogram
from puzzles.grid import Cell, cell_name, to_grid
from puzzles.kinds import Position
from solver import Step
from solver.practice.exercise import Exercise
from tui.drawing.nonogram.board import Scene
from tui.drawing.nonogram.clues import numbers_of
from tui.game import nonogram_rules as rules
from tui.game.game import Game
from tui.game.hint_pages import Page
from tui.game.move_log import Edit, Edits
from tui.keys.commands import Handlers
from tui.screens.base import Offer
from tui.screens.nonogram.brush import Brush
from tui.screens.outcomes import Notice, Outcome
from tui.screens.play.pad import PlayPad, Start
from tui.screens.services import Services
from tui.screens.verdict_task import VerdictTask
from tui.widgets.board import Board
from tui.widgets.nonogram_board import NonogramBoard
from tui.widgets.panel import Paragraph


class NonogramPad(PlayPad):
    board: NonogramBoard

    def __init__(self, services: Services, game: Game, start: Start) -> None:
        super().__init__(services, game, start)
        self.puzzle = cast(Nonogram, game.puzzle)
        self.board = NonogramBoard(self.puzzle)
        self._brush = Brush(self, self.board, lambda: game.position, self._paint)
        self._stroke: Edit | None = None  # the latest
        self._statuses: tuple[Position, dict[int, rules.LineStatus]] | None = None
        self._crossed: tuple[Position, Position] | None = None  # without and with those crosses

    @property
    def position(self) -> Position:
        own = self.game.position
        if not (self.does_chores and self.services.settings.cross_finished):
            return own
        if not self._crossed or self._crossed[0] is not own:
            self._crossed = own, rules.with_finished_lines_crossed(self.puzzle, own)
        return self._crossed[1]

    def states(self) -> list[str]:
        return self._brush.states()

    def commands(self) -> Handlers:
        return super().commands() | self._brush.looking()

    def writing(self) -> Handlers:
        return {**self._brush.painting(), "cross": lambda: self._brush.toggle(0)}

    def offers(self) -> Sequence[Offer]:
        return [*self._brush.offers(), "cross", "pen"]

    def cancel(self) -> bool:
        return self._brush.close_overview()

    def move(self, rows: int, cols: int) -> Outcome:
        return self._brush.move_to(self.stepped(rows, cols))

    def point(self, event: Board.Pointed) -> Outcome:
        return self._brush.point(event)

    def practise(self, exercise: Exercise) -> str:
        keys = self.services.keys
        return f"to settle a cell. {keys['fill']} fills it, and {keys['cross']} crosses it out."

    def after_step(self, position: Position, step: Step) -> Position:
        return rules.after_step(self.puzzle, position, step)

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
            self._statuses = shown, rules.statuses(self.puzzle, shown.values)
        statuses = self._statuses[1]
        if not self.services.settings.show_errors:
            statuses = {line: status for line, status in statuses.items() if not status.broken}
        ghosts = shown.values.keys() - own.values.keys() if shown is not own else set()
        step = page.step if page else None
        asked = [self.spotlight] if self.spotlight and not page else []
        scene = Scene(
            self.puzzle,
            shown.values,
            statuses,
            ghosts,
            asked,
            step,
            self.cursor,
            self._brush.pen_down,
            marks=shown.marks,
            guesses=self.game.guesses,
        )
        self.board.show(scene, self.focus_cell(page))

    def about_cursor(self, is_folded: bool = False) -> list[Paragraph]:
        about = about_lines(self.board, self.position, self.cursor)
        if is_folded:  # a column's clue is the one that may be cut short
            _, run, row, column = about
            place = Paragraph(f"{cell_name(self.cursor)}: {run.text}")
            overview = Paragraph("overview", "muted", self.services.keys["overview"])
            if palette := self._brush.palette(is_short=True):
                return [*palette, column, row, place, overview]
            return [place, column, overview, row]
        return self._brush.palette() + about + self._brush.overview_lines()

    def in_brief(self, is_folded: bool = False) -> list[Paragraph]:
        return self._brush.palette() + about_lines(self.board, self.position, self.cursor)[2:]


def about_lines(board: NonogramBoard, position: Position, cursor: Cell) -> list[Paragraph]:
    """The cursor's clues in full, and the runs that it is in."""
    puzzle, swatches, value = board.puzzle, board.swatches, position.values.get(cursor)
    across, down = (
        rules.run_length(position.values, cursor, step, (puzzle.height, puzzle.width))
        for step in ((0, 1), (1, 0))
    )
    state = "open" if value is None else puzzle.value_name(value) if value else "crossed"
    lines = [
        Paragraph(f"{cell_name(cursor)}, {state} run", "heading"),
        Paragraph(f"{across} across, {down} down"),
    ]
    with_letters = swatches._replace(lettered=bool(puzzle.colours))
    for noun, line in ("Row", cursor[0]), ("Column", puzzle.height + cursor[1]):
        numbers = numbers_of(puzzle.lines[line], None, with_letters)
        clue = " ".join(text for text, _ in numbers)
        lines.append(Paragraph(f"{noun}: {clue}", "mark", names=dict(numbers)))
    return lines
