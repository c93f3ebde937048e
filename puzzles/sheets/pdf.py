"""Puzzles as a PDF booklet, with any answers at the back."""

import io
from collections.abc import Sequence
from importlib.resources import files
from itertools import chain, count, groupby, repeat
from operator import itemgetter
from typing import NamedTuple

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from puzzles.errors import PuzzleError
from puzzles.grid import Grid
from puzzles.kinds import KIND_NAMES, KINDS, Puzzle
from puzzles.sheets.figure import figure, letters_fit, printed_credit, printed_title
from puzzles.sheets.paper import COLUMNS_AND_ROWS, PAPERS, Box, Shape, Text, local_paper

# Embedded, as PDF's own fonts have only Western European letters.
_FONT = TTFont("Roboto", str(files("font_roboto") / "files" / "Roboto-Regular.ttf"))
registerFont(_FONT)
_MARGIN, _GAP, _HEADING, _FOOTER = 42, 22, 22, 24  # in points
_CREDIT_SIZE = 6
_WORTH_TURNING = 1.05  # times the size
_RULES = {
    "mathdoku": "MathDoku: each row and column has every digit once, and the digits in a cage "
    "make its clue.",
    "killer-sudoku": "Killer Sudoku: each row, column and box has every digit once. A dashed cage "
    "adds up to its clue, and repeats no digit.",
    "mathdoku-variant": "MathDoku variant: each row and column has every listed digit once. "
    "In some order, the digits in a cage make its clue.",
    "nonogram": "Nonogram: the numbers are the lengths of a line's blocks of filled cells, "
    "in order, with gaps between them.",
    "colour-nonogram": "Colour nonogram: the numbers are the lengths of a line's blocks, in order. "
    "Only blocks of one colour need a gap.",
}


class _Entry(NamedTuple):
    heading: str
    puzzle: Puzzle
    solution: Grid | None


def booklet(
    puzzles: Sequence[Puzzle],
    solutions: Sequence[Grid] = (),
    per_page: int = 1,
    paper: str | None = None,
    levels: Sequence[str] = (),
) -> bytes:
    """Return the PDF. `solutions` and `levels` are empty, or have one for each puzzle.

    Raises `PuzzleError` if a colour nonogram's letters fit no page.
    """
    layouts = fitting_per_page(puzzles, per_page, paper)
    file, page = io.BytesIO(), PAPERS[paper or local_paper()]
    canvas = Canvas(file, page, invariant=True)
    canvas.setTitle(printed_title(puzzles[0], None) if len(puzzles) == 1 else "Puzzles")
    canvas.setCreator("mathdoku-tui")
    canvas.setAuthor("")
    canvas.setSubject("")
    for grids in [None] * len(puzzles), solutions:
        entries = [
            _Entry(
                _heading(puzzle, grid, number if len(puzzles) > 1 else None, level), puzzle, grid
            )
            for number, puzzle, grid, level in zip(
                count(1), puzzles, grids, chain(levels, repeat(""))
            )
        ]
        for layout, group in groupby(zip(layouts, entries), key=itemgetter(0)):
            alike = [entry for _, entry in group]
            for start in range(0, len(alike), layout):
                turned = layout == 1 and _is_wide(alike[start], page)
                canvas.setPageSize(size := (page[1], page[0]) if turned else page)
                _draw_page(canvas, size, alike[start : start + layout], layout)
    canvas.save()
    return file.getvalue()


def fitting_per_page(puzzles: Sequence[Puzzle], per_page: int, paper: str | None) -> list[int]:
    """Return how many to a page each puzzle is printed: fewer, where its letters need the room."""
    paper = paper or local_paper()
    width, height = PAPERS[paper]
    rooms = [(n, _room(width, height, n)) for n in COLUMNS_AND_ROWS if n <= per_page]
    rooms.append((1, _room(height, width, 1)))
    layouts = []
    for number, puzzle in enumerate(puzzles, 1):
        if not (fitting := [n for n, room in rooms if letters_fit(puzzle, *room)]):
            name = f"puzzle {number}" if len(puzzles) > 1 else "the puzzle"
            raise PuzzleError(
                f"{name} is too large for {paper.capitalize()} paper: the letters that tell its "
                "colours apart wouldn't fit. Write it as .svg, which grows to hold them"
            )
        layouts.append(max(fitting))
    return layouts


def _is_wide(entry: _Entry, page: tuple[float, float]) -> bool:
    """Return whether a nonogram comes out larger with the page on its side."""
    if not KINDS[entry.puzzle.kind].is_nonogram:
        return False
    rooms = [_room(*sides, 1) for sides in (page, page[::-1])]
    fits_upright, fits_turned = (letters_fit(entry.puzzle, *room) for room in rooms)
    if fits_upright != fits_turned:
        return fits_turned
    upright, turned = (figure(entry.puzzle, entry.solution, *room) for room in rooms)
    is_held_by_width = upright.width > 0.99 * rooms[0][0]
    return is_held_by_width and turned.width > _WORTH_TURNING * upright.width


def _room(width: float, height: float, per_page: int) -> tuple[float, float]:
    """Return the room for each puzzle on a page of this size, below its heading."""
    columns, rows = COLUMNS_AND_ROWS[per_page]
    across = (width - 2 * _MARGIN + _GAP) / columns - _GAP
    return across, (height - 2 * _MARGIN - _FOOTER + _GAP) / rows - _GAP - _HEADING


def _heading(puzzle: Puzzle, solution: Grid | None, number: int | None, level: str) -> str:
    name = f"{KIND_NAMES[puzzle.kind]} {puzzle.width}×{puzzle.height}"
    name = printed_title(puzzle, solution) or name
    if solution:
        return f"Answer {number}: {name}" if number else f"Answer: {name}"
    name += f" · {level}" if level else ""
    return f"{number}. {name}" if number else name


def _draw_page(
    canvas: Canvas, page: tuple[float, float], entries: Sequence[_Entry], per_page: int
) -> None:
    (columns, _), (width, height) = COLUMNS_AND_ROWS[per_page], _room(*page, per_page)
    for at, (heading, puzzle, solution) in enumerate(entries):
        drawn = figure(puzzle, solution, width, height)
        left = _MARGIN + at % columns * (width + _GAP) + (width - drawn.width) / 2
        top = _MARGIN + at // columns * (_HEADING + height + _GAP) + _HEADING
        size = 14 if per_page <= 2 else 11
        title = Text(0, -9, _fitted(heading, size, (width + drawn.width) / 2), size, centred=False)
        shapes = [title, *drawn.shapes]
        if credit := printed_credit(puzzle):  # in the gap below the puzzle
            credit = _fitted(credit, _CREDIT_SIZE, width)
            shapes.append(Text(drawn.width / 2, drawn.height + 10, credit, _CREDIT_SIZE))
        _draw(canvas, shapes, left, page[1] - top)
    kinds = dict.fromkeys(entry.puzzle.kind for entry in entries if not entry.solution)
    footer = [Text(0, -11 * at, _RULES[kind], 8, centred=False) for at, kind in enumerate(kinds)]
    footer.append(Text(page[0] - 2 * _MARGIN, 0, str(canvas.getPageNumber()), 8))
    _draw(canvas, footer, _MARGIN, _MARGIN)
    canvas.showPage()


def _fitted(text: str, size: float, room: float) -> str:
    """Return the text cut to the room, with `?` for each character that the font lacks."""
    text = "".join(sign if ord(sign) in _FONT.face.charToGlyph else "?" for sign in text)
    while _FONT.stringWidth(text, size) > room:
        text = f"{text[:-2]}…"
    return text


def _draw(canvas: Canvas, shapes: Sequence[Shape], left: float, top: float) -> None:
    """Draw the shapes on a PDF page, where y grows upwards."""
    for shape in shapes:
        canvas.setFillColor(shape.colour)
        if isinstance(shape, Text):
            canvas.setFont(_FONT.fontName, shape.size)
            write = canvas.drawCentredString if shape.centred else canvas.drawString
            write(left + shape.x, top - shape.baseline, shape.text)
        elif isinstance(shape, Box):
            canvas.rect(left + shape.x, top - shape.y, shape.width, -shape.height, stroke=0, fill=1)
        else:
            canvas.setLineCap(0 if shape.dash else 2)
            canvas.setDash([shape.dash] if shape.dash else [])
            canvas.setLineWidth(shape.width)
            canvas.setStrokeColor(shape.colour)
            canvas.lines([(left + a, top - b, left + c, top - d) for a, b, c, d in shape.segments])
