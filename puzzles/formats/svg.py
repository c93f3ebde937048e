"""A sheet to print, in black on white."""

from collections.abc import Iterable, Iterator
from html import escape

from puzzles.grid import Grid, all_cells
from puzzles.kinds import Puzzle
from puzzles.mathdoku import Mathdoku, Operation

_PAGE = 700  # units across, printed as 180 mm
_MARGIN = 14
_HEADING = 44
_PRINT_SIGNS = {Operation.SUBTRACT: "−", Operation.DIVIDE: "÷"}

Segment = tuple[float, float, float, float]


def write(puzzle: Puzzle, solution: Grid | None = None) -> str:
    width = height = _PAGE - 2 * _MARGIN
    body = list(_mathdoku(puzzle, solution, width / puzzle.size))
    top = _MARGIN + (_HEADING if puzzle.title else 0)
    page_height = top + height + _MARGIN
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_PAGE} {page_height:.0f}"'
        f' width="180mm" height="{180 * page_height / _PAGE:.1f}mm" font-family="sans-serif">',
        f'<rect width="{_PAGE}" height="{page_height:.0f}" fill="white"/>',
    ]
    if puzzle.title:
        lines.append(_text(_PAGE / 2, 36, puzzle.title, min(26, 1050 / len(puzzle.title))))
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
