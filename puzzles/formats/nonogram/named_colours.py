"""Building a nonogram from a file that refers to its colours by letter or by name."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from puzzles.colours import BLACK, STOCK, WHITE, basic_name, colour_from
from puzzles.errors import PuzzleError, note
from puzzles.nonogram import FILLED, Nonogram, check_colour_count
from puzzles.text import quoted

NamedClue = Sequence[tuple[int, str]]  # each block's length, and the name of its colour
NamedGrid = Sequence[Sequence[str | None]]  # None for the background

MAX_DECLARED = 256  # colours, used or not
_BY_LETTER = dict(zip("krbygop", STOCK[1:]))
_NO_COLOUR = -1  # in a goal that doesn't go with the clues, and so is dropped
_MOST_WORDS = 3  # in a colour, as in `light sea green` or `255 0 0`


class Declaration(NamedTuple):
    text: str  # the colour as it is written, and any remark after it
    line: int

    @property
    def colour(self) -> str | None:
        words = self.text.split()
        starts = (" ".join(words[:count]) for count in range(_MOST_WORDS, 0, -1))
        return next(filter(None, map(colour_from, starts)), None)


class ColourNames:
    """The colours that a file declares. Case matters only between names that differ by it alone."""

    def __init__(self) -> None:
        self.declared: dict[str, Declaration] = {}
        self._spellings: dict[str, list[str]] = {}  # of each name in lower case
        self._redeclared: dict[str, int] = {}

    def declare(self, name: str, text: str, line: int) -> None:
        new = Declaration(text, line)
        if name not in self.declared:
            self._spellings.setdefault(name.lower(), []).append(name)
        elif self.declared[name].colour != new.colour:
            self._redeclared[name] = line
        self.declared[name] = new
        if len(self.declared) > MAX_DECLARED:
            raise PuzzleError(f"the file declares over {MAX_DECLARED} colours", line)

    def __contains__(self, written: str) -> bool:
        return written.lower() in self._spellings

    def name(self, written: str) -> str:
        """Return the name as it is declared, or else in lower case."""
        if written in self.declared:
            return written
        first, *others = self._spellings.get(written.lower(), [written.lower()])
        if others:
            cause = f"the colour {quoted(written)} may be {quoted(first)} or {quoted(others[0])}"
            raise PuzzleError(cause)
        return first

    def remarks(self, written: Iterable[str], line: int) -> list[str]:
        """Return notes on what was guessed about the names that the clues use."""
        spellings: dict[str, list[str]] = {}
        for spelling in written:
            spellings.setdefault(self.name(spelling), []).append(spelling)
        remarks = []
        for name, (first, *others) in spellings.items():
            if others:
                both = f"{quoted(first)} and {quoted(others[0])}"
                remarks.append(
                    note(f"{both} were read as one colour, as only one is declared", line)
                )
            if name in self._redeclared:
                remark = f"the colour {quoted(name)} is declared again, and this one was taken"
                remarks.append(note(remark, self._redeclared[name]))
        return remarks


def nonogram_from(
    rows: Sequence[NamedClue],
    columns: Sequence[NamedClue],
    table: ColourNames,
    line: int,
    background: Declaration | None = None,
    goal: NamedGrid | None = None,
    givens: Sequence[tuple[int, int, str | None]] = (),
) -> tuple[Nonogram, list[str]]:
    """Return the puzzle and notes. Only colours that the clues use count, in declared order.

    With just one, it is black and white. Notes that have no line of their own name `line`.
    """
    written = dict.fromkeys(name for clue in (*rows, *columns) for length, name in clue if length)
    used = dict.fromkeys(map(table.name, written))
    check_colour_count(len(used))
    names = [*(n for n in table.declared if n in used), *(n for n in used if n not in table)]
    values = {name: at for at, name in enumerate(names, 1)}

    def value(name: str | None, unknown: int = _NO_COLOUR if len(names) > 1 else FILLED) -> int:
        return 0 if name is None else values.get(table.name(name), unknown)

    lengths = [tuple(tuple(n for n, _ in clue) for clue in side) for side in (rows, columns)]
    across, down = (
        tuple(tuple(value(name, FILLED) for _, name in clue) for clue in side)
        for side in (rows, columns)
    )
    notes = table.remarks(written, line)
    puzzle = Nonogram(
        lengths[0],
        lengths[1],
        tuple((row, col, value(name)) for row, col, name in givens),
        goal=tuple(tuple(map(value, row)) for row in goal or ()) or None,
        colours=_colours(names, table, background, line, notes),
        row_colours=across,
        column_colours=down,
    )
    if goal and not puzzle.goal:
        notes.append(note("the goal isn't a solution of the clues, and was left out", line))
    return puzzle, notes


def _colours(
    names: Sequence[str],
    table: ColourNames,
    background: Declaration | None,
    line: int,
    notes: list[str],
) -> tuple[str, ...]:
    """A colour that isn't described, or can't be read, gets a stock colour and a note."""
    if len(names) <= 1:
        return WHITE, BLACK
    paper = (background and background.colour) or WHITE
    if background and not background.colour:
        remark = f"the background {quoted(background.text)} isn't a colour, so it is white"
        notes.append(note(remark, background.line))
    declared = [table.declared.get(name, Declaration(name, line)) for name in names]
    known = [each.colour or colour_from(name) for name, each in zip(names, declared)]
    spare = [colour for colour in STOCK if colour not in (paper, *known)]
    for at, name in enumerate(names):
        if not known[at] and _BY_LETTER.get(name.lower()) in spare:
            known[at] = spare.pop(spare.index(_BY_LETTER[name.lower()]))
    colours = [colour or spare.pop(0) for colour in known]
    undescribed = []
    for name, each, colour in zip(names, declared, colours):
        if not each.colour and name in table and each.text:
            fault = f"the colour {quoted(name)} is {quoted(each.text)}, which can't be read"
            notes.append(note(f"{fault}, so it is shown as {basic_name(colour)}", each.line))
        elif not each.colour and not colour_from(name):
            undescribed.append(f"{quoted(name)} as {basic_name(colour)}")
    if undescribed:
        remark = f"colours that aren't described are shown as we chose: {', '.join(undescribed)}"
        notes.append(note(remark, line))
    return paper, *colours
