"""Playing a nonogram."""

from collections.abc import Sequence

from puzzles import Nonogram
from puzzles.grid import Cell, cell_name, to_grid
from puzzles.kinds import Position
from solver import Step
from tui.drawing.nonogram import Scene
from tui.game import nonogram_rules as rules
from tui.game.game import Game
from tui.game.move_log import Edits
from tui.screens.keys import bindings
from tui.screens.nonogram import keys
from tui.screens.nonogram.paint import PaintScreen
from tui.screens.play import Play
from tui.widgets.nonogram_board import NonogramBoard
from tui.widgets.panel import Paragraph


class PlayNonogram(Play, PaintScreen):
    BINDINGS = bindings(keys.CROSS)
    OWN_KEYS = (keys.FILL, keys.CROSS, *keys.BRUSH[1:])
    board: NonogramBoard

    def __init__(self, game: Game) -> None:
        super().__init__(game)
        assert isinstance(game.puzzle, Nonogram)
        self.puzzle = game.puzzle
        self.board = NonogramBoard(self.puzzle)
        self._statuses: tuple[Position, dict[int, rules.LineStatus]] | None = None

    @property
    def shown_title(self) -> str:
        return self.puzzle.title if self.solved else super().shown_title * bool(self.game.daily)

    def after_step(self, position: Position, step: Step) -> Position:
        return rules.after_step(position, step)

    def entering(self, position: Position, cell: Cell, value: int) -> Edits:
        return rules.paint(self.puzzle, [cell], value)

    def value_at(self, cell: Cell) -> int | None:
        return self.game.position.values.get(cell)

    @property
    def painted(self) -> Position:
        return self.game.position

    def paint(self, cells: Sequence[Cell], value: int | None, replaces_last: bool) -> bool:
        if self.solved:
            return False
        if not (edits := rules.paint(self.puzzle, cells, value)):
            self.tell("This cell is given, so it can't be changed.")
            return False
        if replaces_last:
            self.game.moves.retract()
        moved = self.game.moves.write(edits)
        self.moved()
        return moved

    def action_edit(self) -> None:
        edit = super().action_edit

        def reveal() -> None:
            self.game.count_reveal()
            edit()

        if self.solved or self.game.design:
            edit()
        else:
            question = "The editor shows the solution, so the game won't count as solved. Go on?"
            self.confirm("Edit", question, reveal)

    def action_close_hint(self) -> None:
        self.board.shows_overview = False
        super().action_close_hint()

    def draw_board(self) -> None:
        own = self.game.position
        if self.solved != bool(self.board.finished):
            cells = [own.values.get(cell, 0) for cell in self.game.cells]
            self.board.finished = to_grid(cells, self.puzzle.width) if self.solved else None
            self.end_stroke()
            self.arrange_board(*self.app.size)
        page = self.page
        self.board.shows_overview &= not page
        shown = page.position if page else own
        if not self._statuses or self._statuses[0] is not shown:
            self._statuses = shown, rules.statuses(self.puzzle, shown.values)
        statuses = self._statuses[1]
        if not self.host.settings.show_errors:
            statuses = {line: status for line, status in statuses.items() if not status.broken}
        ghosts = shown.values.keys() - own.values.keys() if shown is not own else set()
        step = page.step if page else None
        scene = Scene(
            self.puzzle, shown.values, statuses, ghosts, (), step, self.cursor, self.pen_down
        )
        self.board.show(scene, self.focus_cell(page))

    def about_cursor(self) -> list[Paragraph]:
        return [*about_lines(self.puzzle, self.game.position, self.cursor), *self.overview_lines()]


def about_lines(puzzle: Nonogram, position: Position, cursor: Cell) -> list[Paragraph]:
    """The cursor's clues in full, and the runs that it is in."""
    (row, col), size = cursor, (puzzle.height, puzzle.width)
    across, down = (
        rules.run_length(position.values, cursor, step, size) for step in ((0, 1), (1, 0))
    )
    state = {None: "open", 0: "crossed", 1: "filled"}[position.values.get(cursor)]
    return [
        Paragraph(f"{cell_name(cursor)}, {state} run", "heading"),
        Paragraph(f"{across} across, {down} down"),
        Paragraph(f"Row: {' '.join(map(str, puzzle.rows[row])) or 0}", "mark"),
        Paragraph(f"Column: {' '.join(map(str, puzzle.columns[col])) or 0}", "mark"),
    ]
