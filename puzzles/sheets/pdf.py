"""Puzzles as a PDF booklet, with any answers at the back."""

import io
from collections.abc import Iterator, Sequence
from importlib.resources import files
from itertools import groupby, zip_longest
from operator import itemgetter
from typing import NamedTuple
from unicodedata import normalize

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from puzzles.grid import Grid
from puzzles.kinds import KINDS, Puzzle
from puzzles.sheets.figure import answer, figure, heading, printed_credit
from puzzles.sheets.pages import GAP, MARGIN, RULE_LINE, Page, name_of, page_for_answers, pages_for
from puzzles.sheets.paper import LEAST_CLUE, THICK_COLOUR, Box, Figure, Lines, Shape, Text
from puzzles.text import plain_title

# Embedded, as PDF's own fonts have only Western European letters.
_FONT = TTFont("Roboto", str(files("font_roboto") / "files" / "Roboto-Regular.ttf"))
registerFont(_FONT)
_CREDIT_SIZE, _NAME_LINE = 6, 190  # in points
_SMALLEST_FITTED = 0.7  # of a text's size, before it is cut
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
    drawn: Figure
    puzzle: Puzzle


def booklet(
    puzzles: Sequence[Puzzle],
    solutions: Sequence[Grid] = (),
    per_page: int = 1,
    paper: str | None = None,
    levels: Sequence[str] = (),
    title: str = "",
) -> bytes:
    """Return the PDF. `solutions` and `levels` are empty, or have one for each puzzle.

    Raises `PuzzleError` if a colour nonogram's letters fit no page.
    """
    title = plain_title(title)
    pages = pages_for(puzzles, per_page, paper, title)
    answer_page = page_for_answers(puzzles, paper)
    questions, answers = [], []
    for at, (puzzle, grid, level) in enumerate(zip_longest(puzzles, solutions, levels)):
        number = f"{at + 1}. " if len(puzzles) > 1 else ""
        name, drawn = heading(puzzle, None, level), figure(puzzle, None, *pages[at].room)
        questions.append((pages[at], _Entry(number + name, drawn, puzzle)))
        if grid:
            name, drawn = heading(puzzle, grid, level), answer(puzzle, grid, *answer_page.room)
            answers.append((answer_page, _Entry(number + name, drawn, puzzle)))
    canvas = Canvas(file := io.BytesIO(), invariant=True)
    canvas.setTitle(title or (questions[0][1].heading if len(puzzles) == 1 else "Puzzles"))
    canvas.setCreator("mathdoku-tui")
    canvas.setAuthor("")
    canvas.setSubject("")
    for page, entries in _paginate(questions):
        _draw_page(canvas, page, entries, [*_header(page, title), *_rules(page, entries)])
    for page, entries in _paginate(answers):
        words = f"Answers · {title}" if title else "Answers"
        _draw_page(canvas, page, entries, [_title(words, page.width - 2 * MARGIN)])
    canvas.save()
    return file.getvalue()


def printing_notes(
    puzzles: Sequence[Puzzle], per_page: int, paper: str | None, title: str
) -> Iterator[str]:
    """Yield a note for each thing that the booklet doesn't print as one would expect."""
    title = plain_title(title)
    if _printable(title).count("?") > title.count("?"):
        yield f"the title is printed as '{_printable(title)}', as the font lacks some characters"
    for at, page in enumerate(pages_for(puzzles, per_page, paper, title)):
        name, puzzle = name_of(puzzles, at), puzzles[at]
        if page.per_page < per_page:
            yield f"{name} is printed {page.per_page} to a page, so that its colours' letters fit"
        if not KINDS[puzzle.kind].is_nonogram:
            shapes = figure(puzzle, None, *page.room).shapes
            clues = [shape for shape in shapes if isinstance(shape, Text) and not shape.centred]
            if any(clue.size < LEAST_CLUE for clue in clues):
                yield f"{name} has clues under {LEAST_CLUE} points, at {per_page} to a page"


def _paginate(placed: Sequence[tuple[Page, _Entry]]) -> Iterator[tuple[Page, list[_Entry]]]:
    """Yield each page with its entries. Neighbours share one if they have the same sort of page."""
    for page, group in groupby(placed, key=itemgetter(0)):
        entries = [entry for _, entry in group]
        for start in range(0, len(entries), page.per_page):
            yield page, entries[start : start + page.per_page]


def _title(text: str, room: float) -> Text:
    return _fitted(Text(0, 16, text, 18, centred=False), room)


def _header(page: Page, title: str) -> Iterator[Shape]:
    """Yield the title, and a line for the solver's name."""
    if page.header:
        right = page.width - 2 * MARGIN
        left = right - _NAME_LINE
        yield _title(title, left - GAP)
        yield Text(left, 16, "Name", 10, centred=False)
        yield Lines([(left + 31, 17, right, 17)], 0.5, THICK_COLOUR)


def _rules(page: Page, entries: Sequence[_Entry]) -> Iterator[Shape]:
    kinds = dict.fromkeys(entry.puzzle.kind for entry in entries)
    for at, kind in enumerate(reversed(kinds)):
        yield Text(0, page.height - 2 * MARGIN - RULE_LINE * at, _RULES[kind], 8, centred=False)


def _draw_page(
    canvas: Canvas, page: Page, entries: Sequence[_Entry], words: Sequence[Shape]
) -> None:
    """Draw a page. `words` are its header and footer, placed from the corner of the margins."""
    canvas.setPageSize((page.width, page.height))
    width, _ = page.room
    size = {1: 14, 2: 14, 12: 9}.get(page.per_page, 11)
    for at, (name, drawn, puzzle) in enumerate(entries):
        left, top = page.corner(at)
        left += (width - drawn.width) / 2
        above = Text(0, -0.65 * size, name, size, centred=False)
        shapes = [_fitted(above, (width + drawn.width) / 2), *drawn.shapes]
        if credit := printed_credit(puzzle):  # in the gap below the puzzle
            below = Text(drawn.width / 2, drawn.height + 10, credit, _CREDIT_SIZE)
            shapes.append(_fitted(below, width))
        _draw(canvas, shapes, left, page.height - top)
    corner = page.width - 2 * MARGIN - 4, page.height - 2 * MARGIN
    number = Text(*corner, str(canvas.getPageNumber()), 8)
    _draw(canvas, [*words, number], MARGIN, page.height - MARGIN)
    canvas.showPage()


def _printable(text: str) -> str:
    """Return the text with `?` for each character that the font lacks."""
    signs = normalize("NFC", text)
    return "".join(sign if ord(sign) in _FONT.face.charToGlyph else "?" for sign in signs)


def _fitted(shape: Text, room: float) -> Text:
    """Return the text made printable, somewhat smaller if it is too wide, and then cut to fit."""
    text, size = _printable(shape.text), shape.size
    while _FONT.stringWidth(text, size) > room:
        if size > _SMALLEST_FITTED * shape.size:
            size -= 0.25
        else:
            text = f"{text[:-2]}…"
    return shape._replace(text=text, size=size)


def _draw(canvas: Canvas, shapes: Sequence[Shape], left: float, top: float) -> None:
    """Draw the shapes on a PDF page, where y grows upwards."""
    for shape in shapes:
        canvas.setFillColor(shape.colour)
        if isinstance(shape, Text):
            natural = _FONT.stringWidth(shape.text, shape.size)
            width = min(natural, shape.room)
            text = canvas.beginText(
                left + shape.x - shape.centred * width / 2, top - shape.baseline
            )
            text.setFont(_FONT.fontName, shape.size)
            text.setHorizScale(100 * width / natural if natural else 100)
            text.textOut(shape.text)
            canvas.drawText(text)
        elif isinstance(shape, Box):
            canvas.rect(left + shape.x, top - shape.y, shape.width, -shape.height, stroke=0, fill=1)
        else:
            canvas.setLineCap(0 if shape.dash else 2)
            canvas.setDash([shape.dash] if shape.dash else [])
            canvas.setLineWidth(shape.width)
            canvas.setStrokeColor(shape.colour)
            canvas.lines([(left + a, top - b, left + c, top - d) for a, b, c, d in shape.segments])
