"""Drawing a nonogram's cells, rules and clues, whole or scrolled."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from puzzles.grid import Cell, Grid, all_cells
from puzzles.nonogram import Nonogram
from solver.steps import Step
from tui.drawing.canvas import Canvas
from tui.game.nonogram_rules import LineStatus

NUMBERS_WIDTH = 3  # right of the grid, for row numbers
_GROUP = 5
_SIGNS = {None: "· ", 0: "× ", 1: "██"}
_UNDER_CURSOR = {None: "[]", 0: "><", 1: "▐▌"}
_OFFERED = {0: "× ", 1: "▒▒"}


@dataclass(frozen=True)
class Axis:
    """The lines of one direction that are in view, and where each is drawn."""

    first: int
    offsets: tuple[int, ...]
    rules: tuple[int, ...]
    end: int
    step: int

    @classmethod
    def laid_out(
        cls, first: int, total: int, start: int, room: int, step: int, tight: bool = False
    ) -> "Axis":
        """A `tight` axis has no room for rules between its lines."""
        offsets, rules, at = list[int](), [start], start + 1
        for line in range(first, total):
            ruled = not tight and line > first and line % _GROUP == 0
            if offsets and at + ruled + step + 1 > room:
                break
            rules += [at] * ruled
            offsets.append(at + ruled)
            at += ruled + step
        return cls(first, tuple(offsets), (*rules, at), at + 1, step)

    @property
    def lines(self) -> range:
        return range(self.first, self.first + len(self.offsets))

    def at(self, line: int) -> int:
        return self.offsets[line - self.first]

    def line_at(self, position: int) -> int | None:
        spans = zip(self.lines, self.offsets)
        return next((line for line, at in spans if at <= position < at + self.step), None)


@dataclass(frozen=True)
class Scene:
    puzzle: Nonogram
    values: Mapping[Cell, int]
    statuses: Mapping[int, LineStatus] = field(default_factory=dict)  # rows first, then columns
    ghosts: Collection[Cell] = ()
    doubtful: Collection[Cell] = ()
    step: Step | None = None
    cursor: Cell | None = None
    pen_down: bool = False


def clue_room(puzzle: Nonogram) -> tuple[int, int]:
    """The columns and lines that all of the clues would take."""
    widest = max(len(" ".join(map(str, clue))) for clue in puzzle.rows)
    return max(1, widest) + 2, max(1, *map(len, puzzle.columns))


def draw(scene: Scene, rows: Axis, cols: Axis) -> Canvas:
    canvas = Canvas(cols.end + NUMBERS_WIDTH, rows.end)
    _put_rules(canvas, scene, rows, cols)
    _put_clues(canvas, scene, rows, cols)
    puzzle, step, cursor = scene.puzzle, scene.step, scene.cursor
    if step and step.cells and not step.chain and step.technique != "ambiguity":
        (row, col), (last_row, last_col) = step.cells[0], step.cells[-1]
        _tint_lines(
            canvas,
            rows,
            cols,
            (row if row == last_row else -1, col if col == last_col else -1),
            "lit",
        )
    elif cursor:
        _tint_lines(canvas, rows, cols, cursor, "near")
    lit = set(step.cells) if step else set()
    offered = {(r, c): value for r, c, value in step.place} if step else {}
    struck = {(r, c) for r, c, _ in step.remove} - set(offered) if step else set()
    zoom = rows.step
    for row, y in zip(rows.lines, rows.offsets):
        for col, x in zip(cols.lines, cols.offsets):
            cell = row, col
            value = scene.values.get(cell)
            sign, paper = _SIGNS[value], "lit" if cell in lit else ""
            ink = "fill" if value else "done" if value is None else "muted"
            if cell in puzzle.given_values:
                sign, ink = ("▓▓", "given") if value else ("╳ ", "given")
            if cell in scene.ghosts:
                sign, ink = "▒▒" if value else sign, "ghost"
            if cell in scene.doubtful:
                sign, ink, paper = "▒▒" if value else "? ", "warn", "lit"
            if cell in offered:
                sign, ink, paper = _OFFERED[offered[cell]], "offer", "target"
            elif cell in struck:
                sign, ink, paper = "!!", "bad", "alarm"
            elif cell == cursor:
                sign, ink = _UNDER_CURSOR[value], "digit"
            if cell == cursor:
                paper = "chosen" if scene.pen_down else "pencil"
            if sign[0] in "█▓▒":
                for down in range(zoom):
                    canvas.put(x, y + down, sign[0] * cols.step, ink)
            else:
                canvas.put(x + zoom - 1, y, sign, ink)
            if paper:
                canvas.tint(x, y, cols.step, zoom, paper)
        if (row + 1) % _GROUP == 0 and y + zoom not in rows.rules:
            canvas.underline(cols.rules[0] + 1, y + zoom - 1, cols.rules[-1] - cols.rules[0] - 1)
    return canvas


def _tint_lines(canvas: Canvas, rows: Axis, cols: Axis, through: Cell, paper: str) -> None:
    if through[0] in rows.lines:
        canvas.tint(0, rows.at(through[0]), cols.end - 1, rows.step, paper)
    if through[1] in cols.lines:
        canvas.tint(cols.at(through[1]), 0, cols.step, rows.end - 1, paper)


def _put_rules(canvas: Canvas, scene: Scene, rows: Axis, cols: Axis) -> None:
    """An edge beyond which the board goes on is dotted, with an arrow."""
    left, right, top, bottom = cols.rules[0], cols.rules[-1], rows.rules[0], rows.rules[-1]
    more_y = {top: "▲" * (rows.first > 0), bottom: "▼" * (rows.lines.stop < scene.puzzle.height)}
    more_x = {left: "◀" * (cols.first > 0), right: "▶" * (cols.lines.stop < scene.puzzle.width)}
    for x in cols.rules:
        for y in range(top, bottom):
            canvas.put(x, y, "┊" if more_x.get(x) else "│", "wall")
    for y in rows.rules:
        canvas.put(left, y, ("┈" if more_y.get(y) else "─") * (right - left), "wall")
        joints = "┌┬┐" if y == top else "└┴┘" if y == bottom else "├┼┤"
        for x in cols.rules:
            canvas.put(x, y, joints[(x > left) + (x == right)], "wall")
    for row in rows.lines[-(rows.first + 1) % _GROUP :: _GROUP]:
        canvas.put(right + 1, rows.at(row), str(row + 1), "done")
    for col in cols.lines[-(cols.first + 1) % _GROUP :: _GROUP]:
        canvas.put(cols.at(col) + cols.step - len(str(col + 1)), bottom, str(col + 1), "done")
    for y, arrow in more_y.items():
        canvas.put(left + 3, y, arrow, "key")
    for x, arrow in more_x.items():
        canvas.put(x, (top + bottom) // 2, arrow, "key")


def _put_clues(canvas: Canvas, scene: Scene, rows: Axis, cols: Axis) -> None:
    left, top, puzzle = cols.rules[0], rows.rules[0], scene.puzzle
    crowded = cols.step == 2 and any(block > 9 for clue in puzzle.columns for block in clue)
    for row, y in zip(rows.lines, rows.offsets):
        numbers = _numbers(puzzle.rows[row], scene.statuses.get(row), "clue")
        x = left
        costs = [len(text) + 1 for text, _ in numbers]
        for text, ink in reversed(
            _window(numbers, costs, left, 2, scene.statuses.get(row), cols.first)
        ):
            x -= len(text) + 1
            canvas.put(x, y, text, ink)
    for col, x in zip(cols.lines, cols.offsets):
        if crowded and col % 2:  # two-digit numbers touch their neighbours, so stripes part them
            canvas.tint(x, 0, cols.step, top, "stripe")
        status = scene.statuses.get(puzzle.height + col)
        numbers = _numbers(puzzle.columns[col], status, "clue")
        shown = _window(numbers, [1] * len(numbers), top, 1, status, rows.first)
        for y, (text, ink) in enumerate(shown, top - len(shown)):
            fitted = text if len(text) <= cols.step else "…"
            canvas.put(x + (cols.step - len(fitted)) // 2, y, fitted, ink)


def _numbers(clue: Sequence[int], status: LineStatus | None, ink: str) -> list[tuple[str, str]]:
    if status and status.broken:
        return [(str(block), "error") for block in clue or [0]]
    done = status.done if status else ()
    return [(str(block), "done" if at in done else ink) for at, block in enumerate(clue)] or [
        ("0", "done")
    ]


def _window(
    numbers: list[tuple[str, str]],
    costs: list[int],
    room: int,
    ellipsis_cost: int,
    status: LineStatus | None,
    first_cell: int,
) -> list[tuple[str, str]]:
    """As much of a clue as fits, from the first block that may reach the cells in view."""

    def cost(start: int, end: int) -> int:
        return sum(costs[start:end]) + ellipsis_cost * ((start > 0) + (end < len(costs)))

    start, end = sum(last < first_cell for last in status.ends) if status else 0, len(costs)
    while start and cost(start - 1, end) <= room:
        start -= 1
    start = 0 if sum(costs) <= room else start
    while end > start and cost(start, end) > room:
        end -= 1
    cut = [("…", "muted")]
    return cut * (start > 0) + numbers[start:end] + cut * (end < len(costs))


def whole(scene: Scene) -> Canvas:
    """With nothing cut. Cells widen until the columns' clues stand apart without colour."""
    puzzle = scene.puzzle
    left, top = clue_room(puzzle)
    step = 1 + len(str(max((block for clue in puzzle.columns for block in clue), default=0)))
    rows = Axis.laid_out(0, puzzle.height, top, 10**6, 1)
    return draw(scene, rows, Axis.laid_out(0, puzzle.width, left, 10**6, step))


def printed(puzzle: Nonogram, grid: Grid | None = None, starred: Collection[Cell] = ()) -> Canvas:
    cells = all_cells(puzzle.height, puzzle.width)
    filled = {(r, c): 1 for r, c in cells if grid and grid[r][c]}
    return whole(Scene(puzzle, {**puzzle.given_values, **filled}, doubtful=set(starred)))
