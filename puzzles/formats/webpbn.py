"""The XML of webpbn.com."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from html import escape
from itertools import groupby

from puzzles.colours import BLACK, WHITE, colour_from, letters_of, names_of
from puzzles.errors import PuzzleError
from puzzles.formats.line_clues import HIDDEN_LENGTH, TRIDDLER
from puzzles.formats.named_colours import NamedClue, NamedGrid, nonogram_from
from puzzles.formats.safe_xml import Element
from puzzles.nonogram import Blocks, Nonogram, check_sides
from puzzles.text import quoted

_CREDIT_TAGS = {"by": "author", "copyright": "copyright"}


def read(root: Element) -> Iterator[Nonogram | PuzzleError]:
    for element in [root] if root.tag == "puzzle" else list(root.all("puzzle")) or [root]:
        try:
            yield _puzzle(element if element.tag == "puzzle" else root.required("puzzle"), root)
        except PuzzleError as error:
            yield error.at(element.line)


def _puzzle(element: Element, puzzle_set: Element) -> Nonogram:
    shape = element.get("type", "grid").lower()
    if shape == "triddler":
        raise PuzzleError(TRIDDLER)
    if shape != "grid":
        raise PuzzleError(f"a puzzle of type {quoted(shape)} is not a nonogram that we play")
    clues = {part.get("type").lower(): part for part in element.all("clues")}
    default = element.get("defaultcolor", "black").lower()
    table = {colour.get("name").lower(): colour for colour in element.all("color")}
    background = _background(element, table)
    goal = _goal(element, table, background, required=not clues)
    if goal and not clues:
        rows, columns = _clues_of(goal), _clues_of(list(zip(*goal)))
    elif missing := {"rows", "columns"} - set(clues):
        raise PuzzleError(f"the puzzle has no clues for its {min(missing)}")
    else:
        rows, columns = _clues(clues["rows"], default), _clues(clues["columns"], default)
    declared = {name: colour_from(colour.text) for name, colour in table.items()}
    backdrop = declared.get(background) or colour_from(background)
    puzzle = nonogram_from(rows, columns, declared, backdrop, goal)
    _check_no_hidden_lengths(puzzle, clues.values(), has_goal=bool(goal))
    credits = {
        key: element.first(tag) or puzzle_set.first(tag) for key, tag in _CREDIT_TAGS.items()
    }
    texts = {key: child.text for key, child in credits.items() if child}
    title = element.first("title")
    return replace(puzzle, title=title.text if title else "", credits=tuple(texts.items()))


def _check_no_hidden_lengths(puzzle: Nonogram, parts: Iterable[Element], has_goal: bool) -> None:
    """A count of 0 is a block of hidden length, unless all else shows an empty line there."""
    if puzzle.goal:
        return  # it fits the clues without their zeros
    totals_agree = puzzle.cells_to_fill == sum(map(sum, puzzle.columns))
    for line in (line for part in parts for line in part.all("line")):
        counts = [int(count.text) for count in line.all("count")]
        if 0 in counts and (len(counts) > 1 or has_goal or not totals_agree):
            raise PuzzleError(HIDDEN_LENGTH, line.line)


def _background(element: Element, table: dict[str, Element]) -> str:
    """number-loom names its background as the default colour, and gives it a space."""
    default = element.get("defaultcolor").lower()
    is_blank = default in table and table[default].attributes.get("char") == " "
    return element.get("backgroundcolor", default if is_blank else "white").lower()


def _clues(part: Element, default: str) -> list[NamedClue]:
    return [
        [(c.number(c.text, "the text"), c.get("color", default).lower()) for c in line.all("count")]
        for line in part.all("line")
    ]


def _clues_of(lines: NamedGrid) -> list[NamedClue]:
    return [[(len(list(run)), name) for name, run in groupby(line) if name] for line in lines]


def _goal(
    element: Element, table: dict[str, Element], background: str, required: bool
) -> NamedGrid | None:
    goals = [s for s in element.all("solution") if s.get("type", "goal").lower() == "goal"]
    image = goals[0].first("image") if goals else None
    if image is None:
        return None
    signs = {"black": "X"} | {name: c.attributes.get("char", ".") for name, c in table.items()}
    blank = signs.get(background, ".")
    try:
        rows = _image_rows(image, blank)
    except PuzzleError:
        if required:
            raise
        return None
    check_sides(len(rows[0]), len(rows))
    names = {sign: name for name, sign in signs.items()} | {blank: None}
    return [[names.get(sign, sign) for sign in row] for row in rows]


def _image_rows(image: Element, blank: str) -> list[str]:
    """Each row stands between two bars, on one line or wrapped. Nothing may be left over."""
    rows: list[str] = []
    text = "".join(image.pieces)
    for found in re.finditer(r"\|([^|]*)\||\S", text):
        row = re.sub(r"[\n\t]" if blank == " " else r"\s", "", found[1] or "")
        # A row that lost its closing bar takes the next row's opening one.
        unclosed = "\n" in found[0] and text[found.end() : found.end() + 1].strip() not in ("", "|")
        if not row or unclosed or set(row) & set("?[") or (rows and len(row) != len(rows[0])):
            line = image.line + text.count("\n", 0, found.start())
            raise PuzzleError("the goal image is cut off or uneven", line)
        rows.append(row)
    if not rows:
        raise PuzzleError("the goal image is empty", image.line)
    return rows


def write(puzzle: Nonogram) -> str:
    if puzzle.givens:
        raise PuzzleError("webpbn XML can't hold given cells: use non or json")
    named = {"title": puzzle.title} | {_CREDIT_TAGS.get(k, ""): v for k, v in puzzle.credits}
    if colours := puzzle.colours:
        names = [re.sub(r"\W+", "-", name) for name in ("background", *names_of(colours)[1:])]
        signs: Sequence[str] = letters_of(colours)
        defaults = f'defaultcolor="{names[1]}" backgroundcolor="{names[0]}"'
    else:
        colours, names, signs = (WHITE, BLACK), ["white", "black"], ".X"
        defaults = 'defaultcolor="black"'

    def counts(blocks: Blocks) -> str:
        tags = [f'count color="{name}"' if puzzle.colours else "count" for name in names]
        return "".join(f"<{tags[block.colour]}>{block.length}</count>" for block in blocks)

    lines = ['<?xml version="1.0" encoding="UTF-8"?>', "<puzzleset>"]
    lines.append(f'<puzzle type="grid" {defaults}>')
    lines += [f"<{tag}>{escape(text)}</{tag}>" for tag, text in named.items() if tag and text]
    for name, sign, colour in zip(names, signs, colours):
        lines.append(f'<color name="{name}" char="{sign}">{colour[1:].upper()}</color>')
    rows, columns = puzzle.lines[: puzzle.height], puzzle.lines[puzzle.height :]
    for name, side in ("columns", columns), ("rows", rows):
        lines += [f'<clues type="{name}">', *(f"<line>{counts(n)}</line>" for n in side)]
        lines.append("</clues>")
    if puzzle.goal:
        image = (f"|{''.join(signs[value] for value in row)}|" for row in puzzle.goal)
        lines += ['<solution type="goal"><image>', *image, "</image></solution>"]
    return "\n".join([*lines, "</puzzle>", "</puzzleset>", ""])
