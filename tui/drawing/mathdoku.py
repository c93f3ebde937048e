"""Drawing a MathDoku's digits, marks, highlights and cursor."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from puzzles.grid import Cell, Grid, all_cells
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from solver.steps import Step
from tui.drawing.cage_grid import Geometry, Shapes, colour_walls, put_clues, tint_cells, walls
from tui.drawing.canvas import Canvas

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Scene:
    shapes: Shapes
    clues: Mapping[Cell, tuple[str, str]]  # text and ink
    position: Position = field(default_factory=Position)
    inks: Mapping[Cell, str] = field(default_factory=dict)  # where a cell's isn't the usual
    papers: Sequence[tuple[Sequence[Cell], str]] = ()
    labels: Mapping[Cell, tuple[str, str]] = field(default_factory=dict)  # instead of contents
    step: Step | None = None
    outlined: Sequence[tuple[Sequence[Cell], str]] = ()  # cages, and the inks of their walls
    twin: int | None = None  # a digit to pick out among the marks
    clashing: Mapping[Cell, Collection[int]] = field(default_factory=dict)  # marks to flag
    cursor: Cell | None = None
    pencil: bool = False
    raised_marks: bool = True


def outline(cages: Sequence[Cage]) -> tuple[Shapes, dict[Cell, tuple[str, str]]]:
    return tuple(c.cells for c in cages), {c.cells[0]: (c.clue, "clue") for c in cages}


def draw(geometry: Geometry, scene: Scene, columns: range | None = None) -> Canvas:
    canvas = walls(geometry, scene.shapes).copy()
    for cells, wall_ink in scene.outlined:
        colour_walls(canvas, geometry, cells, wall_ink)
    put_clues(canvas, geometry, scene.clues, columns or range(geometry.size))
    for cells, paper in scene.papers:
        tint_cells(canvas, geometry, cells, paper)
    step = scene.step
    offered = {(row, col): digit for row, col, digit in step.place} if step else {}
    struck: dict[Cell, set[int]] = {}
    for row, col, digit in step.remove if step else ():
        struck.setdefault((row, col), set()).add(digit)
    if step:
        tint_cells(canvas, geometry, step.cells, "lit")
        tint_cells(canvas, geometry, [*struck, *offered], "target")
    for cell in all_cells(geometry.size, geometry.size):
        x, y = geometry.middle(cell)
        ink, edges_free = scene.inks.get(cell), True
        if cell in scene.labels:
            text, label_ink = scene.labels[cell]
            canvas.put(x - len(text) // 2, y, text, label_ink)
            edges_free = len(text) < geometry.cell_width - 1
        elif cell in offered:
            canvas.put(x - 1, y, f"→{offered[cell]}", "offer")
        elif digit := scene.position.values.get(cell, 0):
            ink = "error" if cell in struck else ink
            canvas.put(x - (digit > 9), y, str(digit), ink or "digit")
            if ink == "error":
                canvas.put(x + 1, y, "!", "bad")
        else:
            edges_free = _put_marks(canvas, geometry, scene, cell, struck.get(cell, ()))
        if cell == scene.cursor:
            tint_cells(canvas, geometry, [cell], "pencil" if scene.pencil else "cursor")
            if edges_free:
                reach = geometry.cell_width // 2
                for side, bracket in zip((-reach, reach), "()" if scene.pencil else "[]"):
                    canvas.put(x + side, y, bracket, "digit")
    return canvas


def _put_marks(
    canvas: Canvas, geometry: Geometry, scene: Scene, cell: Cell, struck: Collection[int]
) -> bool:
    """Returns whether the cell's first and last columns were left free."""
    marks = sorted(scene.position.marks.get(cell, ()))
    if not marks and not struck:
        return True
    x, y, width, height = geometry.inside(cell)
    own_ink, clashing = scene.inks.get(cell, "mark"), scene.clashing.get(cell, ())

    def sign(digit: int) -> tuple[str, str]:
        text = str(digit).translate(_RAISED) if scene.raised_marks else str(digit)
        if digit in struck or digit in clashing:
            return text, "struck" if digit in struck else "error"
        return text, "twin" if digit == scene.twin and digit in marks else own_ink

    slot = 2 if geometry.size < 10 else 3
    across = -(-geometry.size // min(height, 3 if geometry.size < 10 else 4))
    if height > 1 and scene.raised_marks and across * slot - 1 <= width:
        span = across * slot - 1
        for digit in sorted({*marks, *struck}):
            down, along = divmod(digit - 1, across)
            canvas.put(x + (width - span) // 2 + along * slot, y + down, *sign(digit))
        return span <= width - 2
    gap = [(" ", own_ink)] if geometry.size > 9 else []
    kept = [digit for digit in marks if digit not in struck]

    def listed(
        digits: Collection[int], lead: str = "", ink: str = own_ink
    ) -> list[list[tuple[str, str]]]:
        return [[(lead, ink)]] * bool(lead) + [[sign(digit), *gap] for digit in sorted(digits)]

    # The first of these that fits. Six marks of nine are told by the three that are missing.
    missing = set(range(1, geometry.size + 1)) - set(marks)
    # Without raised digits, a lone mark would look like an answer.
    dot = "." * (not scene.raised_marks and (len(kept) == 1 or geometry.size > 9))
    if struck:
        crossed = listed(struck, "×", "bad")
        ways = [listed(kept, dot) + crossed, crossed, listed(kept, "→", "offer")]
    else:
        # Its marks aren't drawn in the short form, so the word takes their ink.
        ink = "error" if clashing else "twin" if scene.twin in marks else own_ink
        ways = [listed(marks, dot), listed(missing, "no" if missing else "all", ink)]
    room = width * height
    fitting = (
        way for way in ways if len("".join(t for token in way for t, _ in token).rstrip()) <= room
    )
    return _flow(canvas, next(fitting, ways[0]), (x, y, width, height), own_ink)


def _flow(
    canvas: Canvas, tokens: list[list[tuple[str, str]]], box: tuple[int, int, int, int], ink: str
) -> bool:
    """Centre the tokens line by line, and end with an ellipsis if some don't fit."""
    x, y, width, height = box

    def length(line: list[list[tuple[str, str]]]) -> int:
        return len("".join(text for token in line for text, _ in token).rstrip())

    lines: list[list[list[tuple[str, str]]]] = [[]]
    for token in tokens:
        if length([*lines[-1], token]) > width:
            lines.append([])
        lines[-1].append(token)
    if len(lines) > height:
        del lines[height:]
        while length([*lines[-1], [("…", ink)]]) > width:
            lines[-1].pop()
        lines[-1].append([("…", ink)])
    for down, line in enumerate(lines):
        at = x + (width - length(line) + 1) // 2
        for text, piece_ink in (piece for token in line for piece in token):
            if text != " ":
                canvas.put(at, y + down, text, piece_ink)
            at += len(text)
    return all(length(line) <= width - 2 for line in lines)


def printed(puzzle: Mathdoku, grid: Grid | None = None, starred: Collection[Cell] = ()) -> Canvas:
    """For a command's output: the puzzle or a solution, with some cells picked out."""
    cells = all_cells(puzzle.size, puzzle.size)
    values = {(row, col): grid[row][col] for row, col in cells} if grid else {}
    labels = {cell: (f"*{values[cell]}*" if grid else "*", "warn") for cell in starred}
    scene = Scene(*outline(puzzle.cages), Position(values), labels=labels)
    return draw(Geometry(puzzle.size), scene)
