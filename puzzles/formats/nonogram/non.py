"""The .non format, which is also our own for nonograms, with the extra keys `givens` and
`background`. Colours are read as nonogram-db and Nonny write them, and written as the first does.
"""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from puzzles.colours import WHITE
from puzzles.errors import PuzzleError, Unrecognised, note
from puzzles.formats.lines import END, Line
from puzzles.formats.nonogram.line_clues import (
    NUMBERS,
    blanks_passed_over,
    check_length,
    check_not_cut_off,
    clue_from,
    section,
)
from puzzles.formats.nonogram.named_colours import ColourNames, Declaration, nonogram_from
from puzzles.grid import all_cells
from puzzles.kinds import Loaded
from puzzles.nonogram import CREDITS, MAX_SIDE, Blocks, Nonogram, check_sides
from puzzles.text import quoted

_KEY = re.compile(r"([^\W\d]+)\s*[:=]?\s*(.*)")
_SECTION = re.compile(r"(rows|columns|cols)\s*:?\s*[0-9]{0,4}", re.IGNORECASE)
_SIDE = re.compile(r"(width|height)\s*[:=]?\s*[0-9]+", re.IGNORECASE)
_KNOWN = ("title", "width", "height", "goal", "givens", "background", "color", "colour", *CREDITS)
_SET_ONCE = ("width", "height", "goal", "givens", "background")
_PROPERTY = re.compile(r'\w+[ :=]+["“].*["”]|[a-z_]+[ :=]+\S+')
_LICENCE_CODE = re.compile(r"[A-Za-z0-9][A-Za-z0-9.+-]*")
_COLOURED = re.compile(r"([a-z]+ [0-9]+[, ]*)+[0-9, a-z]*", re.IGNORECASE)
_LETTERED = re.compile(r"([0-9]+[a-z],? ?)+", re.IGNORECASE)
_REMARK = re.compile(r"\W*[^\W\d]|©|[-*_~]{3}")
_DEFAULT_COLOUR = "black"  # of a bare number
_DECLARATION = re.compile(r"colou?r[ :=]+([^ :=]+)[ :=]*(.*)", re.IGNORECASE)
_BLOCK = re.compile(r"([0-9]+)([a-zA-Z]?)")
# A remark, or signs after a number, which the format tells readers to ignore. ? is a hidden length.
_IGNORED = re.compile(r" ?(?:#|//).*|(?<=[0-9a-zA-Z])[^\w\s,;?]+(?=[\s,;]|$)")


class ColourTable(ColourNames):
    """Reads `3b,1a` as nonogram-db has it, and `black 4 brown 2` as Nonny does."""

    def read(self, line: Line) -> None:
        """Takes note of the line, if it declares a colour."""
        if found := _DECLARATION.match(line.text[:200].replace('"', "")):
            self.declare(found[1], found[2], line.number)

    def starts_clue(self, line: Line) -> bool:
        """Return whether the line starts with a declared name and a number."""
        name, _, rest = line.text.partition(" ")
        return name in self and rest[:1].isdigit()

    def name_of(self, sign: str) -> str | None:
        """Return the name of the colour for a character of a goal or of the givens."""
        return {"0": None, "1": _DEFAULT_COLOUR}.get(sign, sign)

    def clue_from(self, line: Line) -> tuple[tuple[int, str], ...]:
        check_length(line)
        line = Line(line.number, _IGNORED.sub("", line.text))
        if not re.search("[a-zA-Z]", line.text):
            return tuple((length, _DEFAULT_COLOUR) for length in clue_from(line))
        blocks, name = [], _DEFAULT_COLOUR
        words = re.findall(r"[^,;\s]+", line.text)
        for at, word in enumerate(words, 1):
            if found := _BLOCK.fullmatch(word):
                blocks.append((int(found[1]), found[2] or name))
            elif at < len(words) and (word in self or word.lower() == _DEFAULT_COLOUR):
                name = word
            else:
                cause = f"{quoted(line.text)} is not a clue, such as 3,1,2 or 3b,1a"
                raise PuzzleError(cause, line.number)
        return tuple(blocks)


@dataclass
class _Section:
    after: int
    before: int = END
    lines: list[Line] = field(default_factory=list)


@dataclass
class _Record:
    first: Line
    last: int = 0
    keys: dict[str, Line] = field(default_factory=dict)
    sections: dict[str, _Section] = field(default_factory=dict)
    colours: ColourTable = field(default_factory=ColourTable)
    fault: PuzzleError | None = None
    unread: list[Line] = field(default_factory=list)  # that may have been meant for the puzzle


def is_landmark(line: Line) -> bool:
    """Return whether the line is one that only this format has."""
    return bool(_SECTION.fullmatch(line.text) or _SIDE.fullmatch(line.text))


def is_opening(line: Line) -> bool:
    """Return whether a puzzle with no title could start here."""
    key = key_of(line)
    is_property = key == "license" or (line.text.endswith('"') and key not in ("", "title"))
    return is_landmark(line) or is_property


def key_of(line: Line) -> str:
    """The key or section that the line starts, if the format knows it."""
    found = _KEY.match(line.text[:20])
    key = found[1].lower().replace("cols", "columns") if found else ""
    return key if key in _KNOWN or (key and _SECTION.fullmatch(line.text)) else ""


def read(lines: Sequence[Line]) -> Loaded:
    """Return one puzzle; `non_pack` splits a file of several."""
    try:
        return _puzzle(_record(lines))
    except PuzzleError as error:
        text = [line for line in lines if not line.text.startswith(("#", "//"))]
        alike = sum(bool(key_of(line) or _is_clue(line)) for line in text)
        if 2 * alike <= len(text):
            raise Unrecognised(line=lines[0].number) from None
        raise error.at(lines[0].number) from None


def _is_clue(line: Line) -> bool:
    return line.text[0].isdigit() or bool(_COLOURED.fullmatch(line.text[:200]))


def _record(lines: Sequence[Line]) -> _Record:
    record, current = _Record(lines[0]), None
    for line in lines:
        if line.text.startswith(("#", "//")):
            continue
        found, key = _KEY.fullmatch(line.text), key_of(line)
        record.last = line.number
        if current and record.colours.starts_clue(line):
            current.lines.append(line)
            continue
        if current and not key and (not found or _is_clue(line)):
            count = _side(record, "height" if current is record.sections.get("rows") else "width")
            if len(current.lines) < (count or MAX_SIDE):
                if found or not _REMARK.match(line.text):
                    current.lines.append(line)
                    continue
                if not count:
                    continue  # more clues may follow, and no count would show that they were lost
            elif NUMBERS.fullmatch(line.text) or _LETTERED.fullmatch(line.text[:200]):
                current.lines.append(line)
                continue
        if current:
            current.before, current = line.number, None
        if _SECTION.fullmatch(line.text):
            if key in record.sections:
                record.fault = PuzzleError(f"there are two sections of {key}", line.number)
            record.sections[key] = current = _Section(line.number)
        elif found:
            record.colours.read(line)
            name, value = found[1].lower(), Line(line.number, _unquoted(found[2]))
            is_repeat = record.keys.setdefault(name, value).text != value.text and key in _SET_ONCE
            if is_repeat or name == "saved":
                record.unread.append(line)
        elif record.sections and (NUMBERS.fullmatch(line.text) or _LETTERED.match(line.text)):
            record.unread.append(line)
    return record


def _unquoted(value: str) -> str:
    if len(value) > 1 and value[0] in '"“' and value[-1] in '"”':
        value = value[1:-1]
    return html.unescape(value) if len(value) < 4000 else value


def _side(record: _Record, name: str) -> int | None:
    text = record.keys[name].text if name in record.keys else ""
    return int(text) if re.fullmatch("[0-9]{1,9}", text) else None


def _puzzle(record: _Record) -> Loaded:
    keys = record.keys
    for name in "width", "height":
        if name in keys and not 1 <= (_side(record, name) or 0) <= MAX_SIDE:
            cause = f"the {name} is 1 to {MAX_SIDE}, not {quoted(keys[name].text)}"
            raise PuzzleError(cause, keys[name].number)
    if record.fault:
        raise record.fault
    clues, padded, table = [], False, record.colours
    notes = [note(f"{quoted(line.text)} was not read", line.number) for line in record.unread[:1]]
    for name, side in ("rows", "height"), ("columns", "width"):
        if not (part := record.sections.get(name)):
            raise PuzzleError(f"there are no {name}: the file seems to be cut off", record.last)
        for line in part.lines[:MAX_SIDE]:
            table.clue_from(line)  # a bad clue is named before any count can be wrong
        count = _side(record, side)
        found, blank_end = section(
            part.lines, part.after, part.before, count, name, table.clue_from
        )
        clues.append(found)
        padded |= blank_end
        notes += [] if count else blanks_passed_over(part.lines)
    rows, columns = clues
    height, width = len(rows), len(columns)
    check_sides(width, height)
    signs = re.sub(r"\s", "", keys["goal"].text) if "goal" in keys else ""
    goal = [list(map(table.name_of, signs[at : at + width])) for at in range(0, len(signs), width)]
    givens = _givens(keys["givens"], height, width, table) if "givens" in keys else []
    background = table.declared.get(table.name("background"))
    if "background" in keys:
        background = Declaration(keys["background"].text, keys["background"].number)
    top = record.first.number
    puzzle, remarks = nonogram_from(rows, columns, table, top, background, goal, givens)
    if padded:
        check_not_cut_off(puzzle.rows, puzzle.columns, record.last)
    credits = tuple((key, keys[key].text) for key in CREDITS if key in keys)
    puzzle = replace(puzzle, title=_title(record), credits=credits)
    return Loaded(puzzle, notes=(*notes, *remarks))


def _title(record: _Record) -> str:
    """Return the `title` key, or else the first line if the format has no other use for that."""
    keys, first = record.keys, record.first
    if "title" in keys:
        return keys["title"].text
    first_key = min(keys, key=lambda key: keys[key].number, default="")
    is_taken = first_key in _KNOWN or key_of(first) or _PROPERTY.fullmatch(first.text[:400])
    return "" if is_taken else first.text.lstrip("#/ ")


def _givens(
    line: Line, height: int, width: int, table: ColourTable
) -> list[tuple[int, int, str | None]]:
    signs = re.sub(r"\s", "", line.text)
    letters = [name.lower() for name in table.declared if len(name) == 1]
    if len(signs) != height * width or set(signs.lower()) - {*"01?", *letters}:
        allowed = "0, ? and the colours' letters" if letters else "0, 1 and ?"
        raise PuzzleError(f"givens must be {height * width} of {allowed}", line.number)
    cells = zip(all_cells(height, width), signs)
    return [(*cell, table.name_of(sign)) for cell, sign in cells if sign != "?"]


def _property(key: str, value: str) -> str:
    """Return the value in quotes. A licence's code has none, which tells it from free text."""
    if key == "license" and _LICENCE_CODE.fullmatch(value):
        return value
    return '"' + html.escape(value, quote=False).replace('"', "&quot;") + '"'


def write(puzzle: Nonogram) -> str:
    signs = "0abcdefghi" if puzzle.colours else "01"

    def written(blocks: Blocks) -> str:
        letters = (signs[block.colour] if puzzle.colours else "" for block in blocks)
        return ",".join(f"{block.length}{letter}" for block, letter in zip(blocks, letters)) or "0"

    named = [("title", puzzle.title), *puzzle.credits]
    lines = [f"{key} {_property(key, value)}" for key, value in named if value]
    lines += [f"width {puzzle.width}", f"height {puzzle.height}"]
    lines += [f'background "{colour}"' for colour in puzzle.colours[:1] if colour != WHITE]
    lines += [f"color {sign} {colour}" for sign, colour in zip(signs[1:], puzzle.colours[1:])]
    lines += ["", "rows", *map(written, puzzle.lines[: puzzle.height])]
    lines += ["", "columns", *map(written, puzzle.lines[puzzle.height :])]
    lines += [""] * bool(puzzle.givens or puzzle.goal)
    if puzzle.givens:
        given = {cell: signs[value] for cell, value in puzzle.given_values.items()}
        cells = all_cells(puzzle.height, puzzle.width)
        lines.append(f'givens "{"".join(given.get(cell, "?") for cell in cells)}"')
    if puzzle.goal:
        lines.append(f'goal "{"".join(signs[value] for row in puzzle.goal for value in row)}"')
    return "\n".join(lines) + "\n"
