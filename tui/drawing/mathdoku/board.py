"""Drawing a MathDoku's digits, marks, highlights and cursor."""

from collections.abc import Collection

from puzzles.grid import Cell, Grid, all_cells
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import NOT_UNDERLINED
from tui.drawing.mathdoku import areas, cage_grid
from tui.drawing.mathdoku.digits import MANY, RAISED, Pieces, large_number, marks_in_a_line
from tui.drawing.mathdoku.geometry import Geometry
from tui.drawing.mathdoku.scene import Scene, outline
from tui.drawing.mathdoku.top_line import TopLines, has_letter_above


def _draw_cages(geometry: Geometry, scene: Scene) -> Canvas:
    if geometry.has_areas:
        is_lit = any(cells and paper == "lit" for cells, paper in scene.papers)
        canvas = areas.areas(geometry, scene.shapes, is_lit or bool(scene.step)).copy()
    else:
        is_tinted = scene.tinted and not geometry.rules.box  # tints would compete with the boxes
        walls = cage_grid.tinted_walls if is_tinted else cage_grid.walls
        canvas = walls(geometry, scene.shapes).copy()
    pick_out = areas.hatch if geometry.has_areas else cage_grid.colour_walls
    for cells, ink in scene.outlined:
        pick_out(canvas, geometry, cells, ink)
    return canvas


def draw(geometry: Geometry, scene: Scene, columns: range | None = None) -> Canvas:
    canvas, columns = _draw_cages(geometry, scene), columns or range(geometry.size)
    cage_grid.put_clues(canvas, geometry, scene.clues, columns, scene.clue_gap)
    top_lines = TopLines(geometry, scene)
    top_lines.put(canvas)
    tint_cells = areas.highlight if geometry.has_areas else cage_grid.tint_cells
    for cells, paper in scene.papers:
        tint_cells(canvas, geometry, cells, paper)
    step = scene.step
    offered = {(row, col): digit for row, col, digit in step.place} if step else {}
    struck = top_lines.struck_inside
    if step:
        tint_cells(canvas, geometry, step.cells, "lit")
        tint_cells(canvas, geometry, [*scene.struck, *offered], "target")
    for cell in all_cells(geometry.size, geometry.size):
        x, y = geometry.middle(cell)
        letter, edges_free, is_empty = _letter_inside(geometry, scene, cell), True, False
        if cell in scene.labels:
            edges_free = _put_label(canvas, geometry, cell, *scene.labels[cell], letter)
        elif cell in offered:
            _put_digit(canvas, geometry, scene, cell, offered[cell], "offer")
        elif (digit := scene.position.values.get(cell)) is not None:
            ink = scene.inks.get(cell) or ("guess" if cell in scene.guesses else "digit")
            _put_digit(canvas, geometry, scene, cell, digit, "error" if cell in struck else ink)
        elif cell in scene.position.marks or cell in struck:
            edges_free = _put_marks(canvas, geometry, scene, cell, struck.get(cell, ()))
        else:
            is_empty = True
            if geometry.rules.box and cell != scene.cursor:  # nothing else parts a cage's cells
                canvas.put(x, y, "·", "muted")
        if letter:
            canvas.put(x if is_empty else x - geometry.cell_width // 2, y, letter, "heading")
            edges_free = is_empty
        if cell == scene.cursor:
            tint_cells(canvas, geometry, [cell], "pencil" if scene.pencil else "cursor")
            if edges_free:
                reach = geometry.cell_width // 2
                for side, bracket in zip((-reach, reach), "()" if scene.pencil else "[]"):
                    canvas.put(x + side, y, bracket, "digit")
    return canvas


def _letter_inside(geometry: Geometry, scene: Scene, cell: Cell) -> str:
    return "" if has_letter_above(geometry, scene, cell) else scene.letters.get(cell, "")


def _put_label(
    canvas: Canvas, geometry: Geometry, cell: Cell, text: str, ink: str, letter: str
) -> bool:
    """Draw the label, cut to fit after the letter. Return whether the cell's edges are free."""
    (x, y), room = geometry.middle(cell), geometry.cell_width - len(letter)
    fits = room - bool(letter and text.islower())  # or S and even would be Seven
    if text.isalpha() and len(text) > fits:
        text = text[: fits - 1] + "."
    if len(text) > room and geometry.has_short_digits:
        text = text.replace(",", "")
    text = text if len(text) <= room else text[0] + MANY
    start = x - geometry.cell_width // 2 + len(letter) + (bool(letter) and len(text) < room)
    canvas.put(max(x - len(text) // 2, start), y, text, ink)
    return len(text) < geometry.cell_width - 1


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
    apart = bool(large) and width > len(lines[0]) + 4
    if cell in scene.guesses and ink != "offer":
        canvas.put(left - 1 - apart, y, "‹", "guess")
        canvas.put(left + len(lines[0]) + apart, y, "›", "guess")
    if ink == "offer":
        canvas.put(left - 1 - apart, y, "→", ink)
    elif ink == "error":
        canvas.put(left + len(lines[0]), y, "!", "bad")


def _mark_inks(scene: Scene, cell: Cell, struck: Collection[int]) -> dict[int, str]:
    own_ink, marks = scene.inks.get(cell, "mark"), scene.position.marks.get(cell, frozenset())
    inks = {digit: "twin mark" if digit == scene.twin else own_ink for digit in sorted(marks)}
    inks |= {digit: "error" for digit in scene.clashing.get(cell, ()) if digit in marks}
    return inks | dict.fromkeys(sorted(struck), "struck")


def _line_of_marks(geometry: Geometry, scene: Scene, cell: Cell, struck: Collection[int]) -> Pieces:
    inks = _mark_inks(scene, cell, struck)
    width = geometry.cell_width - len(_letter_inside(geometry, scene, cell))
    return marks_in_a_line(inks, width, geometry.rules, scene.ascii_only, cell in scene.examined)


def _put_marks(
    canvas: Canvas, geometry: Geometry, scene: Scene, cell: Cell, struck: Collection[int]
) -> bool:
    """Draw the marks. Return whether the cell's first and last columns are left free."""
    x, y, width, _ = geometry.inside(cell)
    if places := geometry.mark_places:
        # Where answers are small, marks are raised; in ASCII a lone one gets a dot instead.
        raised = RAISED if geometry.cell_height < 3 and not scene.ascii_only else {}
        inks = _mark_inks(scene, cell, struck)
        for digit, ink in inks.items():
            right, down = places[digit]
            canvas.put(x + right, y + down, str(digit).translate(raised), ink)
            if len(inks) == 1 and scene.ascii_only:
                canvas.put(x + right + (-1 if right else len(str(digit))), y + down, ".", ink)
        return min(right for right, _ in places.values()) > 0
    taken = len(_letter_inside(geometry, scene, cell))
    pieces = _line_of_marks(geometry, scene, cell, struck)
    length, width = sum(len(text) for text, _ in pieces), width - taken
    x += taken + (width - length + 1) // 2
    for text, ink in pieces:
        canvas.put(x, y, text, ink)
        x += len(text)
    return length <= width - 2


def hidden_marks(geometry: Geometry, scene: Scene) -> dict[Cell, frozenset[int]]:
    """Return the marks of each cell that shows a label in their place, or only some of them."""
    struck = TopLines(geometry, scene).struck_inside

    def is_cut(cell: Cell) -> bool:
        pieces = _line_of_marks(geometry, scene, cell, struck.get(cell, ()))
        return any(text == MANY for text, _ in pieces)

    return {
        cell: marks
        for cell, marks in scene.position.marks.items()
        if cell in scene.labels or (not geometry.mark_places and is_cut(cell))
    }


def draw_for_output(
    puzzle: Mathdoku, grid: Grid | None = None, starred: Collection[Cell] = ()
) -> Canvas:
    """Draw the puzzle or a solution for a command's output, with some cells starred."""
    cells = all_cells(puzzle.size, puzzle.size)
    values = {(row, col): grid[row][col] for row, col in cells} if grid else puzzle.given_values
    labels = {cell: (f"*{values[cell]}*" if grid else "*", "warn") for cell in starred}
    scene = Scene(*outline(puzzle.cages), Position(values), labels=labels, clue_gap="")
    longest = max(len(cage.clue) for cage in puzzle.cages) if puzzle.digits else 0
    return draw(Geometry(puzzle.rules, min(9, max(5, longest | 1))), scene)
