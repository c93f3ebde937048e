"""A sheet to print, in black on white."""

from collections.abc import Iterable, Iterator
from html import escape

from puzzles.grid import Grid, all_cells
from puzzles.kinds import Puzzle
from puzzles.mathdoku import Mathdoku, Operation
from puzzles.nonogram import Nonogram

_PAGE = 700  # units across, printed as 180 mm
_MARGIN = 14
_HEADING = 44
_PRINT_SIGNS = {Operation.SUBTRACT: "−", Operation.DIVIDE: "÷"}

Segment = tuple[float, float, float, float]


def write(puzzle: Puzzle, solution: Grid | None = None) -> str:
    width = height = float(_PAGE - 2 * _MARGIN)
    title = puzzle.title
    if isinstance(puzzle, Mathdoku):
        body = list(_mathdoku(puzzle, solution, width / puzzle.size))
    else:
        left, above = (max(1, *map(len, clues)) for clues in (puzzle.rows, puzzle.columns))
        unit = min(48, width / (left + puzzle.width), 1.3 * height / (above + puzzle.height))
        width, height = unit * (left + puzzle.width), unit * (above + puzzle.height)
        origin = f'<g transform="translate({left * unit:.1f} {above * unit:.1f})">'
        body = [origin, *_nonogram(puzzle, solution, unit, left, above), "</g>"]
        title = title if solution else ""  # it would give the picture away
    top = _MARGIN + (_HEADING if title else 0)
    page_height = top + height + _MARGIN
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_PAGE} {page_height:.0f}"'
        f' width="180mm" height="{180 * page_height / _PAGE:.1f}mm" font-family="sans-serif">',
        f'<rect width="{_PAGE}" height="{page_height:.0f}" fill="white"/>',
    ]
    if title:
        lines.append(_text(_PAGE / 2, 36, title, min(26, 1050 / len(title))))
    lines += [
        f'<g transform="translate({(_PAGE - width) / 2:.1f} {top})">',
        *body,
        "</g>",
        "</svg>",
    ]
    return "\n".join(lines).encode("ascii", "xmlcharrefreplace").decode() + "\n"


def _text(x: float, y: float, text: object, size: float, anchor: str = "middle") -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" font-size="{size:.1f}" text-anchor="{anchor}"'
    return f"<text {place}>{escape(str(text))}</text>"


def _strokes(segments: Iterable[Segment], width: float, colour: str) -> str:
    path = "".join(f"M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" for x1, y1, x2, y2 in segments)
    style = f'stroke="{colour}" stroke-width="{width:.1f}" stroke-linecap="square" fill="none"'
    return f'<path d="{path}" {style}/>'


def _nonogram(
    puzzle: Nonogram, solution: Grid | None, unit: float, left: int, above: int
) -> Iterator[str]:
    for row, col in all_cells(puzzle.height, puzzle.width):
        x, y = col * unit, row * unit
        value = solution[row][col] if solution else puzzle.given_values.get((row, col))
        if value:
            yield f'<rect x="{x:.1f}" y="{y:.1f}" width="{unit:.1f}" height="{unit:.1f}"/>'
        elif value == 0 and not solution:
            yield _text(x + unit / 2, y + unit * 0.8, "×", unit * 0.9)
    right, bottom = puzzle.width * unit, puzzle.height * unit
    rules: dict[bool, list[Segment]] = {False: [], True: []}
    for n in range(puzzle.height + 1):
        rules[n % 5 == 0 or n == puzzle.height].append((-left * unit, n * unit, right, n * unit))
    for n in range(puzzle.width + 1):
        rules[n % 5 == 0 or n == puzzle.width].append((n * unit, -above * unit, n * unit, bottom))
    yield _strokes(rules[False], max(0.2, unit / 40), "#999")
    yield _strokes(rules[True], max(0.5, unit / 16), "black")
    for is_row, clues in (True, puzzle.rows), (False, puzzle.columns):
        for line, clue in enumerate(clues):
            for back, block in enumerate(reversed(clue or (0,)), 1):
                col, row = (-back, line) if is_row else (line, -back)
                size = unit * (0.6 if block < 100 else 0.45)
                yield _text((col + 0.5) * unit, (row + 0.72) * unit, block, size)


def _mathdoku(puzzle: Mathdoku, solution: Grid | None, unit: float) -> Iterator[str]:
    owner = {cell: cage for cage in puzzle.cages for cell in cage.cells}
    edges: dict[bool, list[Segment]] = {False: [], True: []}
    for row, col in all_cells(puzzle.size + 1, puzzle.size + 1):
        x, y, here = col * unit, row * unit, owner.get((row, col))
        if col < puzzle.size:
            edges[owner.get((row - 1, col)) is not here].append((x, y, x + unit, y))
        if row < puzzle.size:
            edges[owner.get((row, col - 1)) is not here].append((x, y, x, y + unit))
    yield _strokes(edges[False], 1, "#999")
    yield _strokes(edges[True], max(2.5, min(5, unit / 22)), "black")
    for cage in puzzle.cages:
        row, col = cage.cells[0]
        clue = f"{cage.target}{_PRINT_SIGNS.get(cage.operation, cage.operation.sign)}"
        run = next(n for n in range(1, 18) if (row, col + n) not in cage.cells)
        size = min(unit * 0.22, 24, (run - 0.14) * unit / (0.68 * len(clue)))
        yield _text((col + 0.07) * unit, (row + 0.05) * unit + size, clue, size, "start")
    for row, col in all_cells(puzzle.size, puzzle.size) if solution else ():
        assert solution
        yield _text((col + 0.5) * unit, (row + 0.75) * unit, solution[row][col], unit * 0.5)
