"""Drawing a MathDoku's digits, marks, highlights and cursor."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from puzzles.grid import Cell, Grid, all_cells
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from solver.steps import Step
from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import NOT_UNDERLINED
from tui.drawing.mathdoku import cage_grid
from tui.drawing.mathdoku.cage_grid import Geometry, Shapes, tint_cells
from tui.drawing.mathdoku.large_digits import large_number

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_MANY = "…"  # more marks than a cell of one line can show


@dataclass(frozen=True)
class Scene:
    shapes: Shapes
    clues: Mapping[Cell, tuple[str, str]]  # text and ink
    position: Position = field(default_factory=Position)
    inks: Mapping[Cell, str] = field(default_factory=dict)  # where a cell's isn't the usual
    papers: Sequence[tuple[Sequence[Cell], str]] = ()
    labels: Mapping[Cell, tuple[str, str]] = field(default_factory=dict)  # instead of contents
    letters: Mapping[Cell, str] = field(default_factory=dict)  # at the left of a cell's contents
    step: Step | None = None
    outlined: Sequence[tuple[Sequence[Cell], str]] = ()  # cages, and the inks of their walls
    twin: int | None = None  # a digit to pick out among the marks
    clashing: Mapping[Cell, Collection[int]] = field(default_factory=dict)  # marks to flag
    cursor: Cell | None = None
    pencil: bool = False
    ascii_only: bool = False
    tinted: bool = False  # each cage has a faint background
    clue_gap: str = " "


def outline(cages: Sequence[Cage]) -> tuple[Shapes, dict[Cell, tuple[str, str]]]:
    return tuple(c.cells for c in cages), {c.cells[0]: (c.clue, "clue") for c in cages}


def draw(geometry: Geometry, scene: Scene, columns: range | None = None) -> Canvas:
    walls = cage_grid.tinted_walls if scene.tinted else cage_grid.walls
    canvas, columns = walls(geometry, scene.shapes).copy(), columns or range(geometry.size)
    for cells, wall_ink in scene.outlined:
        cage_grid.colour_walls(canvas, geometry, cells, wall_ink)
    cage_grid.put_clues(canvas, geometry, scene.clues, columns, scene.clue_gap)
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
        ink, edges_free, letter = scene.inks.get(cell), True, scene.letters.get(cell, "")
        left = x - geometry.cell_width // 2
        if cell in scene.labels:
            text, label_ink = scene.labels[cell]
            room = geometry.cell_width - len(letter)
            fits = room - bool(letter and text.islower())  # or S and even would be Seven
            if text.isalpha() and len(text) > fits:
                text = text[: fits - 1] + "."
            if len(text) > room and geometry.size < 10:
                text = text.replace(",", "")
            text = text if len(text) <= room else text[0] + _MANY
            start = left + len(letter) + (bool(letter) and len(text) < room)
            canvas.put(max(x - len(text) // 2, start), y, text, label_ink)
            edges_free = len(text) < geometry.cell_width - 1
        elif cell in offered:
            _put_digit(canvas, geometry, scene, cell, offered[cell], "offer")
        elif digit := scene.position.values.get(cell, 0):
            ink = "error" if cell in struck else ink or "digit"
            _put_digit(canvas, geometry, scene, cell, digit, ink)
        elif cell in scene.position.marks or cell in struck:
            edges_free = _put_marks(canvas, geometry, scene, cell, struck.get(cell, ()))
        if letter:
            is_alone = not any(
                cell in each
                for each in (
                    scene.labels,
                    offered,
                    struck,
                    scene.position.values,
                    scene.position.marks,
                )
            )
            canvas.put(x if is_alone else left, y, letter, "heading")
            edges_free &= is_alone
        if cell == scene.cursor:
            tint_cells(canvas, geometry, [cell], "pencil" if scene.pencil else "cursor")
            if edges_free:
                reach = geometry.cell_width // 2
                for side, bracket in zip((-reach, reach), "()" if scene.pencil else "[]"):
                    canvas.put(x + side, y, bracket, "digit")
    return canvas


def _put_digit(
    canvas: Canvas, geometry: Geometry, scene: Scene, cell: Cell, digit: int, ink: str
) -> None:
    (x, y), (_, top, width, height) = geometry.middle(cell), geometry.inside(cell)
    large = [] if scene.ascii_only else large_number(digit, width, height - geometry.clue_is_inside)
    lines = large or [str(digit)]
    left = x - len(lines[0]) // 2
    top = top + (height - len(lines) + 1) // 2 if large else y
    for down, line in enumerate(lines, 1):
        # An underline through a large digit would read as one of its strokes.
        canvas.put(left, top + down - 1, line, ink if down == len(lines) else ink + NOT_UNDERLINED)
    if ink == "offer":
        canvas.put(left - 1 - (bool(large) and width > len(lines[0]) + 4), y, "→", ink)
    elif ink == "error":
        canvas.put(left + len(lines[0]), y, "!", "bad")


def _put_marks(
    canvas: Canvas, geometry: Geometry, scene: Scene, cell: Cell, struck: Collection[int]
) -> bool:
    """Returns whether the cell's first and last columns were left free."""
    x, y, width, _ = geometry.inside(cell)
    own_ink, marks = scene.inks.get(cell, "mark"), scene.position.marks.get(cell, frozenset())
    inks = {digit: "twin mark" if digit == scene.twin else own_ink for digit in sorted(marks)}
    inks |= {digit: "error" for digit in scene.clashing.get(cell, ()) if digit in marks}
    inks |= dict.fromkeys(sorted(struck), "struck")
    if places := geometry.mark_places:
        # Where answers are small, marks are raised; in ASCII a lone one gets a dot instead.
        raised = _RAISED if geometry.cell_height < 3 and not scene.ascii_only else {}
        for digit, ink in inks.items():
            right, down = places[digit]
            canvas.put(x + right, y + down, str(digit).translate(raised), ink)
            if len(inks) == 1 and scene.ascii_only:
                canvas.put(x + right + (-1 if right else len(str(digit))), y + down, ".", ink)
        return min(right for right, _ in places.values()) > 0
    taken = len(scene.letters.get(cell, ""))
    x, width = x + taken, width - taken
    pieces = _marks_in_a_line(inks, width, geometry.size > 9, scene.ascii_only)
    length = sum(len(text) for text, _ in pieces)
    x += (width - length + 1) // 2
    for text, ink in pieces:
        canvas.put(x, y, text, ink)
        x += len(text)
    return length <= width - 2


def _marks_in_a_line(
    inks: Mapping[int, str], width: int, is_spaced: bool, ascii_only: bool
) -> list[tuple[str, str]]:
    """Texts and inks: all of the marks, or else those that matter most and a sign for the rest."""

    def listed(digits: Sequence[int], lead: str = "", ink: str = "mark") -> list[tuple[str, str]]:
        pieces = [(lead, ink)] if digits else []
        for at, digit in enumerate(digits):
            text = str(digit) if ascii_only else str(digit).translate(_RAISED)
            pieces += [(" " if at and is_spaced else "", "mark"), (text, inks[digit])]
        return pieces

    struck = [digit for digit, ink in inks.items() if ink == "struck"]
    kept = [digit for digit in inks if digit not in struck]
    # Without raised digits, a lone mark would look like an answer.
    dot = "." if ascii_only and (len(kept) == 1 or is_spaced) else ""
    crossed, many = listed(struck, "×", "bad"), [(_MANY, "done")]
    forms = [listed(kept, dot) + crossed]
    if struck:
        forms += [many + crossed, listed(kept, "→", "offer"), [("×", "bad"), *many]]
    else:
        notable = [digit for digit in kept if inks[digit] in ("twin mark", "error")]
        forms += [listed(notable) + many, [(_MANY, "error")]]
    return next(form for form in forms if form and sum(len(text) for text, _ in form) <= width)


def printed(puzzle: Mathdoku, grid: Grid | None = None, starred: Collection[Cell] = ()) -> Canvas:
    """For a command's output: the puzzle or a solution, with some cells picked out."""
    cells = all_cells(puzzle.size, puzzle.size)
    values = {(row, col): grid[row][col] for row, col in cells} if grid else {}
    labels = {cell: (f"*{values[cell]}*" if grid else "*", "warn") for cell in starred}
    scene = Scene(*outline(puzzle.cages), Position(values), labels=labels, clue_gap="")
    return draw(Geometry(puzzle.size), scene)
