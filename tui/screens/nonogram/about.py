"""What the panel says of the cursor's cell and its two lines."""

from dataclasses import replace

from puzzles.grid import Cell, cell_name
from solver.english import either
from tui.drawing.nonogram.scene import Scene
from tui.game.nonogram.rules import line_cells, run_length
from tui.widgets.panel import Paragraph


def about_cell(scene: Scene, cursor: Cell) -> list[Paragraph]:
    """A heading, and the runs that it is in; then any colours that the player has ruled out."""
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


def filled_in(scene: Scene, line: int) -> str:
    """Such as "7 of 12"."""
    count = sum(bool(scene.values.get(cell)) for cell in line_cells(scene.puzzle, line))
    return f"{count} of {sum(block.length for block in scene.puzzle.lines[line])}"


def about_lines(scene: Scene, cursor: Cell, counts: bool = True) -> list[Paragraph]:
    """The row's clue and the column's, in full."""
    scene = replace(scene, swatches=scene.swatches._replace(lettered=bool(scene.puzzle.colours)))
    paragraphs = []
    for noun, line in ("Row", cursor[0]), ("Column", scene.puzzle.height + cursor[1]):
        text, spans = f"{noun}:", []
        for number, ink, _ in scene.numbers_in(line):
            spans.append((len(text) + 1, len(text) + 1 + len(number), ink))
            text += f" {number}"
        text += f" ({filled_in(scene, line)} filled)" if counts else ""
        paragraphs.append(Paragraph(text, "mark", spans=spans))
    return paragraphs
