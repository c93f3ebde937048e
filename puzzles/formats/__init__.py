"""Recognising a format from the content, and the table of formats that we write."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

from puzzles.errors import PuzzleError
from puzzles.formats import (
    cage_list,
    game_ids,
    json_format,
    keen,
    keen_save,
    ksudoku,
    labelled,
    nin,
    non,
    pattern,
    safe_xml,
    svg,
    webpbn,
)
from puzzles.formats.clues import choose
from puzzles.formats.decode import Line, decode, lines_of
from puzzles.grid import Grid
from puzzles.kinds import Loaded, Puzzle
from puzzles.text import quoted

MAX_TYPED_LINES = 2000
MAX_TYPED_LINE = 4000
_JSON_START = re.compile(r'^[ \t]*(\[\s{0,80})?\{\s{0,80}("|\}|\Z)', re.MULTILINE)
_XML_START = re.compile(
    r"^[ \t]*<(\?xml|!doctype|!--|ksudoku|puzzleset|puzzle\b|svg|html)", re.I | re.M
)
_TITLE = re.compile(r"title\b", re.IGNORECASE)
_TOP = 4096  # a format shows itself within this many characters, after any title


@dataclass(frozen=True)
class Format:
    """`writers` has a function for each kind of puzzle that the format can hold."""

    writers: Mapping[str, Callable[..., str]]
    suffixes: tuple[str, ...]
    holds_several: bool = False
    takes_solution: bool = False


def _both(writer: Callable[..., str]) -> dict[str, Callable[..., str]]:
    return {"mathdoku": writer, "nonogram": writer}


FORMATS = {
    "text": Format(
        {"mathdoku": labelled.write, "nonogram": non.write}, (".txt",), holds_several=True
    ),
    "json": Format(_both(json_format.write), (".json", ".jsonl"), holds_several=True),
    "keen": Format({"mathdoku": keen.write}, (".keen",), holds_several=True),
    "ksudoku": Format({"mathdoku": ksudoku.write}, (".xml", ".ksudoku"), takes_solution=True),
    "non": Format({"nonogram": non.write}, (".non",)),
    "webpbn": Format({"nonogram": webpbn.write}, (".xml", ".pbn")),
    "pattern": Format({"nonogram": pattern.write}, (".pattern",), holds_several=True),
    "svg": Format(_both(svg.write), (".svg",), takes_solution=True),
}


def read_all(data: bytes | str, source: str | None = None) -> Iterator[Loaded | PuzzleError]:
    """Every puzzle in the data, with an error in the place of each one that can't be read."""
    try:
        for item in _recognise(decode(data)):
            if isinstance(item, PuzzleError):
                yield item.at(source=source)
            else:
                yield item if isinstance(item, Loaded) else Loaded(item)
    except PuzzleError as error:
        yield error.at(source=source)


def first_of(items: Iterator[Loaded | PuzzleError]) -> Loaded:
    item = next(items)
    if isinstance(item, PuzzleError):
        raise item
    return item


def read_puzzle(data: bytes | str) -> Puzzle:
    """The first puzzle in some text, in any format that we read. Raises `PuzzleError`."""
    return first_of(read_all(data)).puzzle


def write_puzzle(puzzle: Puzzle, format_name: str = "text", solution: Grid | None = None) -> str:
    """The puzzle in one of `FORMATS`. Raises `PuzzleError` if that can't hold it."""
    if format_name not in FORMATS:
        raise PuzzleError(f"the formats are {', '.join(FORMATS)}, not {format_name}")
    chosen = FORMATS[format_name]
    if puzzle.kind not in chosen.writers:
        fitting = ", ".join(name for name, other in FORMATS.items() if puzzle.kind in other.writers)
        raise PuzzleError(f"the {format_name} format can't hold a {puzzle.kind}: use {fitting}")
    if solution and not puzzle.is_solution(solution):
        raise PuzzleError("that grid is not a solution of the puzzle")
    writer = chosen.writers[puzzle.kind]
    return writer(puzzle, solution) if chosen.takes_solution else writer(puzzle)


def format_for(file_name: str, kind: str) -> str:
    """The format that a file's name suggests; our own text if it suggests none."""
    named = [name for name, f in FORMATS.items() if file_name.lower().endswith(f.suffixes)]
    return next((name for name in named if kind in FORMATS[name].writers), [*named, "text"][0])


def _recognise(text: str) -> Iterator[Loaded | Puzzle | PuzzleError]:
    start = text.rfind("\n", 0, len(text) - len(text.lstrip())) + 1
    if found := _JSON_START.search(text, start, start + _TOP):
        yield from json_format.read(text, found.start())
        return
    if found := _XML_START.search(text, start, start + _TOP):
        yield from _xml(safe_xml.parse(text, found.start()))
        return
    lines = lines_of(text)
    save = next((at for at, line in enumerate(lines[:20]) if keen_save.is_start(line)), None)
    if save is not None:
        yield keen_save.read(lines[save:])
    elif non.is_non(lines):
        yield from non.read(lines)
    elif any(game_ids.is_game_id(line.text, len(lines) == 1) for line in islice(lines, 60)):
        yield from game_ids.read(lines)
    else:
        for part in _titled_parts(lines):
            try:
                yield _typed(part)
            except PuzzleError as error:
                yield error


def _xml(root: safe_xml.Element) -> Iterator[Loaded | Puzzle | PuzzleError]:
    if root.tag.startswith("ksudoku"):
        yield ksudoku.read(root)
    elif root.tag in ("puzzleset", "puzzle"):
        yield from webpbn.read(root)
    else:
        raise PuzzleError(f"XML with the root {quoted(root.tag)} is no puzzle of ours", root.line)


def _titled_parts(lines: Sequence[Line]) -> list[Sequence[Line]]:
    """Several typed puzzles can share a file if each starts with a title."""
    starts = [at for at, line in enumerate(lines) if _TITLE.match(line.text)]
    if len(starts) < 2 or starts[0]:
        return [lines]
    return [lines[start:end] for start, end in pairwise([*starts, len(lines)])]


def _typed(lines: Sequence[Line]) -> Puzzle:
    for count, line in enumerate(lines):
        if count >= MAX_TYPED_LINES or len(line.text) > MAX_TYPED_LINE:
            raise PuzzleError("this is too long to be a puzzle in any format we read", line.number)
    families = labelled.readings, cage_list.readings, nin.readings
    return choose([reading for family in families for reading in family(lines)], lines[0].number)
