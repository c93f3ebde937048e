"""What the board and the panel show of a nonogram."""

from dataclasses import replace

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from solver.english import either
from tui.drawing.nonogram.scene import Scene
from tui.game.hint_pages import Page
from tui.game.move_log import grid_of
from tui.game.nonogram.rules import LineStatus, line_cells, line_statuses, run_length
from tui.screens.nonogram.pad import NonogramPad
from tui.screens.play.pad import PlayView
from tui.screens.verdict_task import VerdictTask
from tui.widgets.paragraph import BLANK, Paragraph


class NonogramView(PlayView):
    pad: NonogramPad

    def __init__(self, pad: NonogramPad) -> None:
        super().__init__(pad)
        self.puzzle, self.board, self._brush = pad.puzzle, pad.board, pad.brush
        self._statuses: tuple[Position, dict[int, LineStatus]] | None = None

    def states(self) -> list[str]:
        return self._brush.states() + ["by columns"] * (
            self.pad.is_by_columns and not self.game.solved
        )

    def inks(self) -> dict[str, str]:
        swatches = self.board.swatches
        names = [self.puzzle.value_name(value) for value in range(len(swatches.colours))]
        return dict(zip(names[1:] + list(swatches.letters[1:]), swatches.clues[1:] * 2))

    def draw(self, page: Page | None, verdict_task: VerdictTask) -> None:
        own, solved = self.pad.position, self.game.solved
        was_solved, self.board.finished = bool(self.board.finished), None
        if solved:  # the picture comes in from the top
            rows = self.puzzle.height * (1 if self.flourish is None else self.flourish)
            values = {cell: value for cell, value in own.values.items() if cell[0] < rows}
            self.board.finished = grid_of(self.puzzle, values)
        if solved != was_solved:
            self._brush.end_stroke()
        self.board.shows_overview &= not page
        shown = page.position if page else own
        ghosts = shown.values.keys() - own.values.keys() if shown is not own else set()
        step = page.step if page else None
        asked = [self.spotlight] if self.spotlight and not page else []
        scene = replace(
            self._scene(shown),
            ghosts=ghosts,
            doubtful=asked,
            step=step,
            cursor=self.pad.cursor,
            pen_down=self._brush.pen_down,
            marks=shown.marks,
            guesses=self.game.guesses,
        )
        focus = self.focus_cell(page)
        is_away = self.board.scrolls and focus != self.pad.cursor
        self.pad.hinted_cell = focus if is_away else None
        self.board.show(scene, focus)

    def _scene(self, position: Position) -> Scene:
        pencil, swatches = self.pad.pencil, self.board.swatches
        if not self._statuses or self._statuses[0] is not position:
            self._statuses = position, line_statuses(self.puzzle, position.values)
        statuses = self._statuses[1]
        if not self.services.settings.show_errors:
            statuses = {line: status for line, status in statuses.items() if not status.broken}
        return Scene(
            self.puzzle,
            position.values,
            statuses,
            swatches=swatches,
            notes=pencil.notes,
            chosen=pencil.chosen,
        )

    def about_cursor(self, is_folded: bool = False) -> list[Paragraph]:
        scene, cursor = self._scene(self.pad.position), self.pad.cursor
        cell, (row, column) = about_cell(scene, cursor), about_lines(scene, cursor)
        if not is_folded:
            offers = self._brush.overview_lines() + self.zoom_offer()
            return [*self._brush.palette(), *cell, row, column, *offers]
        rest = [*self._brush.palette(is_short=True)[:1], *cell[2:]]
        place = Paragraph(f"{cell_name(cursor)}: {cell[1].text}")
        if self.board.folded_lines > 1:
            overview = Paragraph("overview", "muted", self.services.keys["overview"])
            return [row, place, BLANK, column, BLANK, *rest, *self.zoom_offer(), overview]
        across, down = (
            filled_count_text(scene, at) for at in (cursor[0], self.puzzle.height + cursor[1])
        )
        return [*rest, Paragraph(f"row {across}, column {down}", "mark"), place]

    def in_brief(self, is_folded: bool = False) -> list[Paragraph]:
        scene = self._scene(self.pad.position)
        return self._brush.palette() + about_lines(scene, self.pad.cursor, counts=False)

    def zoom_offer(self) -> list[Paragraph]:
        text = "goes back to large cells" if self.board.is_compact else "makes it compact"
        offer = Paragraph(text, "muted", self.services.keys["zoom"])
        return [offer] if self.pad.is_zoom_useful else []


def about_cell(scene: Scene, cursor: Cell) -> list[Paragraph]:
    """Return a heading, the cell's runs, and any colours that the player has ruled out."""
    puzzle, value = scene.puzzle, scene.values.get(cursor)
    across, down = (
        run_length(scene.values, cursor, step, (puzzle.height, puzzle.width))
        for step in ((0, 1), (1, 0))
    )
    state = "open" if value is None else puzzle.value_name(value) if value else "crossed"
    lines = [
        Paragraph(f"{cell_name(cursor)}, {state} run", "heading"),
        Paragraph(f"{across} across, {down} down"),
    ]
    if value is None and (colours := scene.notes.ruled_out.get(cursor)):
        lines.append(Paragraph(f"Not {either(map(puzzle.value_name, sorted(colours)))}", "mark"))
    return lines


def filled_count_text(scene: Scene, line: int) -> str:
    """Return how much of a line is filled, such as "7 of 12"."""
    count = sum(bool(scene.values.get(cell)) for cell in line_cells(scene.puzzle, line))
    return f"{count} of {sum(block.length for block in scene.puzzle.lines[line])}"


def about_lines(scene: Scene, cursor: Cell, counts: bool = True) -> list[Paragraph]:
    """Return the row's clue and the column's, in full."""
    scene = replace(scene, swatches=scene.swatches._replace(lettered=bool(scene.puzzle.colours)))
    paragraphs = []
    for noun, line in ("Row", cursor[0]), ("Column", scene.puzzle.height + cursor[1]):
        text, spans = f"{noun}:", []
        for number, ink, _ in scene.numbers_in(line):
            spans.append((len(text) + 1, len(text) + 1 + len(number), ink))
            text += f" {number}"
        text += f" ({filled_count_text(scene, line)} filled)" if counts else ""
        paragraphs.append(Paragraph(text, "mark", spans=spans))
    return paragraphs
