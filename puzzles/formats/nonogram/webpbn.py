"""The XML of webpbn.com."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from html import escape
from itertools import groupby

from puzzles.colours import BLACK, WHITE, letters_of, names_of
from puzzles.errors import PuzzleError, attempt, note
from puzzles.formats.nonogram.line_clues import HIDDEN_LENGTH, TRIDDLER
from puzzles.formats.nonogram.named_colours import (
    ColourNames,
    Declaration,
    NamedClue,
    NamedGrid,
    nonogram_from,
)
from puzzles.formats.safe_xml import Element, attribute, line_of, number, own_text, required
from puzzles.kinds import Loaded
from puzzles.nonogram import CREDITS, Blocks, Nonogram, check_sides
from puzzles.text import quoted

_CREDIT_TAGS = {"by": "author", "copyright": "copyright"}
_LICENCE = "License: "  # the format has no tag for one, so it starts a <note>


def read(root: Element) -> Iterator[Loaded | PuzzleError]:
    if root.tag != "puzzle":
        required(root, "puzzle")
    for element in [root] if root.tag == "puzzle" else root.findall("puzzle"):
        yield attempt(_puzzle, element, root, line=line_of(element))


def _puzzle(element: Element, puzzle_set: Element) -> Loaded:
    shape = attribute(element, "type", "grid").lower()
    if shape == "triddler":
        raise PuzzleError(TRIDDLER)
    if shape != "grid":
        raise PuzzleError(f"a puzzle of type {quoted(shape)} is not a nonogram that we play")
    clues: dict[str, Element] = {}
    for part in element.findall("clues"):
        if clues.setdefault(side := attribute(part, "type").lower(), part) is not part:
            raise PuzzleError(f"there are two sets of clues of type {quoted(side)}", line_of(part))
    table, signs = ColourNames(), {}
    for colour in element.findall("color"):
        table.declare(attribute(colour, "name"), own_text(colour).strip(), line_of(colour))
        signs[attribute(colour, "name")] = colour.get("char", ".")
    default = table.name(attribute(element, "defaultcolor", "black"))
    # number-loom names its background as the default colour, and gives it a space.
    usual = default if signs.get(default) == " " else "white"
    background = table.name(attribute(element, "backgroundcolor", usual))
    goal = _goal(element, {table.name("black"): "X"} | signs, background, is_needed=not clues)
    if goal and not clues:
        rows, columns = _clues_of(goal), _clues_of(list(zip(*goal)))
    elif missing := {"rows", "columns"} - set(clues):
        raise PuzzleError(f"the puzzle has no clues for its {min(missing)}")
    else:
        rows, columns = _clues(clues["rows"], default), _clues(clues["columns"], default)
    backdrop = table.declared.get(background, Declaration(background, line_of(element)))
    puzzle, notes = nonogram_from(rows, columns, table, line_of(element), backdrop, goal)
    _check_no_hidden_lengths(puzzle, clues.values(), has_goal=bool(goal))
    title, credits = _first_text("title", element) or "", _credits(element, puzzle_set)
    puzzle = replace(puzzle, title=title, credits=credits)
    return Loaded(puzzle, notes=(*notes, *_unread(element, has_goal=bool(goal))))


def _first_text(tag: str, *parents: Element) -> str | None:
    texts = (own_text(child).strip() for parent in parents for child in parent.findall(tag))
    return next(texts, None)


def _credits(element: Element, puzzle_set: Element) -> tuple[tuple[str, str], ...]:
    """Return the credits in the order in which .non has them."""
    texts = {key: _first_text(tag, element, puzzle_set) for key, tag in _CREDIT_TAGS.items()}
    for remark in element.findall("note"):
        if (text := own_text(remark).strip()).startswith(_LICENCE):
            texts["license"] = text.removeprefix(_LICENCE)
    return tuple((key, credit) for key in CREDITS if (credit := texts.get(key)) is not None)


def _unread(element: Element, has_goal: bool) -> Iterator[str]:
    for solution in element.findall("solution"):
        purpose = attribute(solution, "type", "goal").lower()
        if purpose == "saved":
            yield note("the saved progress was not read", line_of(solution))
        elif purpose == "goal" and not has_goal:
            yield note("the goal image can't be read, and was left out", line_of(solution))


def _check_no_hidden_lengths(puzzle: Nonogram, parts: Iterable[Element], has_goal: bool) -> None:
    """A count of 0 is a block of hidden length, unless all else shows an empty line there."""
    if puzzle.goal:
        return  # it fits the clues without their zeros
    totals_agree = puzzle.cells_to_fill == sum(map(sum, puzzle.columns))
    for line in (line for part in parts for line in part.findall("line")):
        counts = [int(own_text(count).strip()) for count in line.findall("count")]
        if 0 in counts and (len(counts) > 1 or has_goal or not totals_agree):
            raise PuzzleError(HIDDEN_LENGTH, line_of(line))


def _clues(part: Element, default: str) -> list[NamedClue]:
    return [
        [
            (number(c, own_text(c).strip(), "the text"), attribute(c, "color", default))
            for c in line.findall("count")
        ]
        for line in part.findall("line")
    ]


def _clues_of(lines: NamedGrid) -> list[NamedClue]:
    return [[(len(list(run)), name) for name, run in groupby(line) if name] for line in lines]


def _goal(
    element: Element, signs: dict[str, str], background: str, is_needed: bool
) -> NamedGrid | None:
    goals = [
        s for s in element.findall("solution") if attribute(s, "type", "goal").lower() == "goal"
    ]
    image = goals[0].find("image") if goals else None
    if image is None:
        return None
    blank = signs.get(background, ".")
    try:
        rows = _image_rows(image, blank)
    except PuzzleError:
        if is_needed:
            raise
        return None
    check_sides(len(rows[0]), len(rows))
    names = {sign: name for name, sign in signs.items()} | {blank: None}
    return [[names.get(sign, sign) for sign in row] for row in rows]


def _image_rows(image: Element, blank: str) -> list[str]:
    """Each row stands between two bars, on one line or wrapped. Nothing may be left over."""
    rows: list[str] = []
    text = own_text(image)
    for found in re.finditer(r"\|([^|]*)\||\S", text):
        row = re.sub(r"[\n\t]" if blank == " " else r"\s", "", found[1] or "")
        row = re.sub(r"\[(.)\]", r"\1", row)  # brackets list the values that a cell may have
        if re.search(r"\?|\[.*\]", row):
            line = line_of(image) + text.count("\n", 0, found.start())
            raise PuzzleError("the goal image leaves a cell's colour open", line)
        # A row that lost its closing bar takes the next row's opening one.
        unclosed = "\n" in found[0] and text[found.end() : found.end() + 1].strip() not in ("", "|")
        if not row or unclosed or "[" in row or (rows and len(row) != len(rows[0])):
            line = line_of(image) + text.count("\n", 0, found.start())
            raise PuzzleError("the goal image is cut off or uneven", line)
        rows.append(row)
    if not rows:
        raise PuzzleError("the goal image is empty", line_of(image))
    return rows


def write(puzzle: Nonogram) -> str:
    if puzzle.givens:
        raise PuzzleError("webpbn XML can't hold given cells: use non or json")
    named = {"title": puzzle.title} | {_CREDIT_TAGS.get(k, ""): v for k, v in puzzle.credits}
    if licence := dict(puzzle.credits).get("license"):
        named["note"] = f"{_LICENCE}{licence}"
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
