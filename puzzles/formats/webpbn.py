"""The XML of webpbn.com."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from html import escape

from puzzles.errors import PuzzleError
from puzzles.formats.line_clues import COLOUR, HIDDEN_LENGTH
from puzzles.formats.safe_xml import Element
from puzzles.grid import Grid
from puzzles.nonogram import Clue, Nonogram, check_sides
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
        raise PuzzleError("this is a triangular puzzle (a triddler), and we play square grids only")
    if shape != "grid":
        raise PuzzleError(f"a puzzle of type {quoted(shape)} is not a nonogram that we play")
    clues = {part.get("type").lower(): part for part in element.all("clues")}
    default = element.get("defaultcolor", "black")
    counts = [c for part in clues.values() for line in part.all("line") for c in line.all("count")]
    if len({count.get("color", default).lower() for count in counts}) > 1:
        raise PuzzleError(COLOUR)
    goal = _goal(element, required=not clues)
    if goal and not clues:
        puzzle = Nonogram.of_picture(goal)
    elif missing := {"rows", "columns"} - set(clues):
        raise PuzzleError(f"the puzzle has no clues for its {min(missing)}")
    else:
        puzzle = Nonogram(_clues(clues["rows"]), _clues(clues["columns"]), goal=goal)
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


def _clues(part: Element) -> tuple[Clue, ...]:
    return tuple(
        tuple(count.number(count.text, "the text") for count in line.all("count"))
        for line in part.all("line")
    )


def _goal(element: Element, required: bool) -> Grid | None:
    goals = [s for s in element.all("solution") if s.get("type", "goal").lower() == "goal"]
    image = goals[0].first("image") if goals else None
    if image is None:
        return None
    background = element.get("backgroundcolor", "white").lower()
    colours = {c.get("name").lower(): c.attributes.get("char", ".") for c in element.all("color")}
    blank = colours.get(background, ".")
    try:
        rows = _image_rows(image, blank)
        if len({sign for row in rows for sign in row} - {blank}) > 1:
            raise PuzzleError(COLOUR, image.line)
    except PuzzleError:
        if required:
            raise
        return None
    check_sides(len(rows[0]), len(rows))
    return tuple(tuple(int(sign != blank) for sign in row) for row in rows)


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
        raise PuzzleError("webpbn XML can't hold given cells: use non, json or pattern")
    named = {"title": puzzle.title} | {_CREDIT_TAGS.get(k, ""): v for k, v in puzzle.credits}
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', "<puzzleset>"]
    lines.append('<puzzle type="grid" defaultcolor="black">')
    lines += [f"<{tag}>{escape(text)}</{tag}>" for tag, text in named.items() if tag and text]
    lines.append('<color name="white" char=".">FFFFFF</color>')
    lines.append('<color name="black" char="X">000000</color>')
    for name, clues in ("columns", puzzle.columns), ("rows", puzzle.rows):
        counts = ("".join(f"<count>{block}</count>" for block in clue) for clue in clues)
        lines += [
            f'<clues type="{name}">',
            *(f"<line>{line}</line>" for line in counts),
            "</clues>",
        ]
    if puzzle.goal:
        image = (f"|{''.join('.X'[value] for value in row)}|" for row in puzzle.goal)
        lines += ['<solution type="goal"><image>', *image, "</image></solution>"]
    return "\n".join([*lines, "</puzzle>", "</puzzleset>", ""])
