"""Playing a nonogram."""

from collections.abc import Sequence

from puzzles import Nonogram
from puzzles.grid import Cell, cell_name, to_grid
from puzzles.kinds import Position
from solver import Step
from solver.nonogram.wording import VALUE_NAMES
from tui.drawing.nonogram import Scene
from tui.game import block_rules as rules
from tui.game.game import Game
from tui.game.sheet import Edits
from tui.screens import keys
from tui.screens.brush import Painting
from tui.screens.play import Play
from tui.widgets.block_board import BlockBoard
from tui.widgets.panel import Paragraph


class PlayNonogram(Play, Painting):
    BINDINGS = keys.bindings(keys.CROSS)
    OWN_KEYS = (keys.FILL, keys.CROSS, *keys.BRUSH[1:])
    board: BlockBoard

    def __init__(self, game: Game) -> None:
        super().__init__(game)
        assert isinstance(game.puzzle, Nonogram)
        self.puzzle = game.puzzle
        self.board = BlockBoard(self.puzzle)
        self._statuses: tuple[Position, dict[int, rules.LineStatus]] | None = None

    @property
    def shown_title(self) -> str:
        return self.puzzle.title if self.solved else ""

    def after_step(self, position: Position, step: Step) -> Position:
        return rules.after_step(position, step)

    def value_name(self, value: int) -> str:
        return VALUE_NAMES[value]

    def revealing(self, position: Position, cell: Cell, value: int) -> Edits:
        return rules.paint(self.puzzle, [cell], value)

    def value_at(self, cell: Cell) -> int | None:
        return self.game.position.values.get(cell)

    def paint(self, cells: Sequence[Cell], value: int | None, replacing: object) -> object:
        sheet = self.game.sheet
        if self.solved:
            return None
        if not (edits := rules.paint(self.puzzle, cells, value)):
            self.tell("This cell is given, so it can't be changed.")
            return None
        if replacing is sheet.position:
            sheet.retract()
        elif replacing:  # something came between, such as an undo: only the new cell counts
            edits = rules.paint(self.puzzle, [self.cursor], value)
            self.end_stroke()
        moved = sheet.write(edits)
        self.moved()
        return sheet.position if moved else None

    def action_edit(self) -> None:
        from tui.screens.dialogs import Confirm

        def answered(sure: bool | None) -> None:
            if sure:
                Play.action_edit(self)

        if self.solved or self.game.design:
            answered(True)
        else:
            self.app.push_screen(Confirm("Edit", "The editor shows the solution. Go on?"), answered)

    def draw_board(self) -> None:
        own = self.game.position
        if self.solved != bool(self.board.finished):
            cells = [own.values.get(cell, 0) for cell in self.game.cells]
            self.board.finished = to_grid(cells, self.puzzle.width) if self.solved else None
            self.end_stroke()
            self.arrange_stage(*self.app.size)
        page = self.coach.lesson.page() if self.coach.lesson else None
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
        return about_lines(self.puzzle, self.game.position, self.cursor)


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
