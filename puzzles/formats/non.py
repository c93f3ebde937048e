"""The .non format, which is also our own for nonograms, with the extra key `givens`."""

import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from puzzles.errors import PuzzleError
from puzzles.formats.decode import Line
from puzzles.formats.line_clues import COLOUR, check_not_cut_off, clue_from, section
from puzzles.grid import all_cells, to_grid
from puzzles.nonogram import MAX_SIDE, Clue, Nonogram, check_sides
from puzzles.text import quoted

CREDITS = ("by", "copyright", "license", "catalogue")
_KEY = re.compile(r"([^\W\d]+)\s*[:=]?\s*(.*)")
_SECTION = re.compile(r"(rows|columns|cols)\s*:?\s*[0-9]{0,4}", re.IGNORECASE)
_SIDE = re.compile(r"(width|height)\s*[:=]?\s*[0-9]+", re.IGNORECASE)
_KNOWN = ("title", "width", "height", "goal", "givens", "color", "colour", *CREDITS)
_COLOURED = re.compile(r"([a-z]+ [0-9]+[, ]*)+[0-9, a-z]*", re.IGNORECASE)


@dataclass
class _Section:
    after: int
    before: int = 10**9
    lines: list[Line] = field(default_factory=list)


@dataclass
class _Record:
    first: Line
    last: int = 0
    keys: dict[str, Line] = field(default_factory=dict)
    sections: dict[str, _Section] = field(default_factory=dict)
    fault: PuzzleError | None = None


def is_non(lines: Sequence[Line]) -> bool:
    return any(_SECTION.fullmatch(ln.text) or _SIDE.fullmatch(ln.text) for ln in lines[:200])


def read(lines: Sequence[Line]) -> Iterator[Nonogram | PuzzleError]:
    for record in _records(lines):
        try:
            yield _puzzle(record)
        except PuzzleError as error:
            yield error.at(record.first.number)


def _records(lines: Sequence[Line]) -> Iterator[_Record]:
    """A key that comes again after both sections starts another puzzle."""
    record, current = _Record(lines[0]), None
    for line in lines:
        if line.text.startswith(("#", "//", "====")):
            continue
        found = _KEY.fullmatch(line.text)
        key = found[1].lower().replace("cols", "columns") if found else ""
        if len(record.sections) == 2 and (key in record.keys or key in record.sections):
            yield record
            record, current = _Record(line), None
        record.last = line.number
        is_clue = not found or (key not in _KNOWN and _COLOURED.fullmatch(line.text[:200]))
        if current and is_clue and not _SECTION.fullmatch(line.text):
            count = _side(record, "height" if current is record.sections.get("rows") else "width")
            if not found or len(current.lines) < (count or MAX_SIDE):
                current.lines.append(line)
                continue
        if current:
            current.before, current = line.number, None
        if _SECTION.fullmatch(line.text):
            if key in record.sections:
                record.fault = PuzzleError(f"there are two sections of {key}", line.number)
            record.sections[key] = current = _Section(line.number)
        elif found:
            record.keys.setdefault(key, Line(line.number, _unquoted(found[2])))
    yield record


def _unquoted(value: str) -> str:
    if len(value) > 1 and value[0] in '"“' and value[-1] in '"”':
        value = value[1:-1]
    return html.unescape(value) if len(value) < 4000 else value


def _side(record: _Record, name: str) -> int | None:
    text = record.keys[name].text if name in record.keys else ""
    return int(text) if re.fullmatch("[0-9]{1,9}", text) else None


def _puzzle(record: _Record) -> Nonogram:
    keys = record.keys
    for name in "width", "height":
        if name in keys and not 1 <= (_side(record, name) or 0) <= MAX_SIDE:
            cause = f"the {name} is 1 to {MAX_SIDE}, not {quoted(keys[name].text)}"
            raise PuzzleError(cause, keys[name].number)
    if record.fault:
        raise record.fault
    clues: list[list[Clue]] = []
    padded = False
    for name, side in ("rows", "height"), ("columns", "width"):
        if not (part := record.sections.get(name)):
            raise PuzzleError(f"there are no {name}: the file seems to be cut off", record.last)
        for line in part.lines[:MAX_SIDE]:
            clue_from(line)  # colours are refused by name before any count can be wrong
        found, blank_end = section(part.lines, part.after, part.before, _side(record, side), name)
        clues.append(found)
        padded |= blank_end
    rows, columns = clues
    check_sides(len(columns), len(rows))
    if padded:
        check_not_cut_off(rows, columns, record.last)
    goal = re.sub(r"\s", "", keys["goal"].text) if "goal" in keys else ""
    if set(goal) - set("01") and ("color" in keys or "colour" in keys) and len(set(goal)) > 2:
        raise PuzzleError(COLOUR, keys["goal"].number)
    first_key = min(keys, key=lambda key: keys[key].number, default="")
    loose = first_key not in _KNOWN and record.first.number not in {
        part.after for part in record.sections.values()
    }
    return Nonogram(
        tuple(rows),
        tuple(columns),
        _givens(keys["givens"], len(rows), len(columns)) if "givens" in keys else (),
        keys["title"].text if "title" in keys else record.first.text.lstrip("#/ ") * loose,
        to_grid([int(sign != "0") for sign in goal], len(columns)) or None,
        tuple((key, keys[key].text) for key in CREDITS if key in keys),
    )


def _givens(line: Line, height: int, width: int) -> tuple[tuple[int, int, int], ...]:
    signs = re.sub(r"\s", "", line.text)
    if len(signs) != height * width or set(signs) - set("01?"):
        raise PuzzleError(f"givens must be {height * width} of 0, 1 and ?", line.number)
    return tuple((*cell, int(s)) for cell, s in zip(all_cells(height, width), signs) if s != "?")


def write(puzzle: Nonogram) -> str:
    named = [("title", puzzle.title), *puzzle.credits]
    lines = [f'{key} "{html.escape(value, quote=False)}"' for key, value in named if value]
    lines += [f"width {puzzle.width}", f"height {puzzle.height}"]
    for name, clues in ("rows", puzzle.rows), ("columns", puzzle.columns):
        lines += ["", name, *(",".join(map(str, clue)) or "0" for clue in clues)]
    lines += [""] * bool(puzzle.givens or puzzle.goal)
    if puzzle.givens:
        cells = all_cells(puzzle.height, puzzle.width)
        lines.append(f'givens "{"".join(str(puzzle.given_values.get(c, "?")) for c in cells)}"')
    if puzzle.goal:
        lines.append(f'goal "{"".join(str(value) for row in puzzle.goal for value in row)}"')
    return "\n".join(lines) + "\n"
