"""The .non format, which is also our own for nonograms, with the extra key `givens`."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from puzzles.errors import PuzzleError, Unrecognised
from puzzles.formats.decode import Line
from puzzles.formats.line_clues import COLOUR, NUMBERS, check_not_cut_off, clue_from, section
from puzzles.grid import all_cells, to_grid
from puzzles.kinds import Loaded
from puzzles.nonogram import MAX_SIDE, Clue, Nonogram, check_sides
from puzzles.text import quoted

CREDITS = ("by", "copyright", "license", "catalogue")
_KEY = re.compile(r"([^\W\d]+)\s*[:=]?\s*(.*)")
_SECTION = re.compile(r"(rows|columns|cols)\s*:?\s*[0-9]{0,4}", re.IGNORECASE)
_SIDE = re.compile(r"(width|height)\s*[:=]?\s*[0-9]+", re.IGNORECASE)
_KNOWN = ("title", "width", "height", "goal", "givens", "color", "colour", *CREDITS)
_COLOURED = re.compile(r"([a-z]+ [0-9]+[, ]*)+[0-9, a-z]*", re.IGNORECASE)
_REMARK = re.compile(r"\W*[^\W\d]|©|[-*_~]{3}")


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


def is_landmark(line: Line) -> bool:
    """Whether the line is one that only this format has."""
    return bool(_SECTION.fullmatch(line.text) or _SIDE.fullmatch(line.text))


def is_opening(line: Line) -> bool:
    """Whether a puzzle with no title could start here."""
    return is_landmark(line) or (line.text.endswith('"') and key_of(line) not in ("", "title"))


def key_of(line: Line) -> str:
    """The key or section that the line starts, if the format knows it."""
    found = _KEY.match(line.text[:20])
    key = found[1].lower().replace("cols", "columns") if found else ""
    return key if key in _KNOWN or (key and _SECTION.fullmatch(line.text)) else ""


def read(lines: Sequence[Line]) -> Loaded:
    """One puzzle; `non_pack` parts several."""
    try:
        return Loaded(_puzzle(_record(lines)))
    except PuzzleError as error:
        text = [line for line in lines if not line.text.startswith(("#", "//"))]
        alike = sum(bool(key_of(line) or _is_clue(line)) for line in text)
        if 2 * alike <= len(text) and error.cause != COLOUR:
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
        if current and not key and (not found or _is_clue(line)):
            count = _side(record, "height" if current is record.sections.get("rows") else "width")
            if len(current.lines) < (count or MAX_SIDE):
                if found or not _REMARK.match(line.text):
                    current.lines.append(line)
                    continue
                if not count:
                    continue  # more clues may follow, and no count would show that they were lost
            elif NUMBERS.fullmatch(line.text):
                current.lines.append(line)
                continue
        if current:
            current.before, current = line.number, None
        if _SECTION.fullmatch(line.text):
            if key in record.sections:
                record.fault = PuzzleError(f"there are two sections of {key}", line.number)
            record.sections[key] = current = _Section(line.number)
        elif found:
            record.keys.setdefault(found[1].lower(), Line(line.number, _unquoted(found[2])))
    return record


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
