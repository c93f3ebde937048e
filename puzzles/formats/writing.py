"""The formats that we write, and choosing one by a file's name."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import zip_longest
from typing import Any, NamedTuple

from puzzles.errors import PuzzleError
from puzzles.formats import game_ids
from puzzles.formats.mathdoku import keen, killer_ids
from puzzles.formats.nonogram import nonogram_ids
from puzzles.grid import Grid
from puzzles.kinds import KIND_NAMES, Puzzle
from puzzles.mathdoku import KILLER_KIND, Mathdoku
from puzzles.nonogram import COLOUR_KIND, Nonogram


class Format(NamedTuple):
    kinds: tuple[str, ...]
    suffixes: tuple[str, ...]
    holds_several: bool = False
    is_sheet: bool = False  # to print, and not to read back


_ALL = tuple(KIND_NAMES)
_NONOGRAMS = Nonogram.kind, COLOUR_KIND
FORMATS = {
    "text": Format(_ALL, (".txt",), holds_several=True),
    "json": Format(_ALL, (".json", ".jsonl"), holds_several=True),
    "keen": Format(("mathdoku",), (".keen",), holds_several=True),
    "ksudoku": Format(("mathdoku",), (".xml", ".ksudoku")),
    "solo": Format((KILLER_KIND,), (".solo",), holds_several=True),
    "sudokupad": Format((KILLER_KIND,), (".sudokupad",), holds_several=True),
    "jsudoku": Format((KILLER_KIND,), (".jsudoku",), holds_several=True),
    "non": Format(_NONOGRAMS, (".non",)),
    "webpbn": Format(_NONOGRAMS, (".xml", ".pbn")),
    "pattern": Format(("nonogram",), (".pattern",), holds_several=True),
    "svg": Format(_ALL, (".svg",), is_sheet=True),
    "pdf": Format(_ALL, (".pdf",), holds_several=True, is_sheet=True),
}
_GAME_IDS: dict[str, tuple[str, Callable[[Any], str]]] = {
    Mathdoku.kind: ("keen", keen.write),  # Keen plays even what it can't print
    KILLER_KIND: ("solo", killer_ids.write_solo),
    Nonogram.kind: ("pattern", nonogram_ids.write_pattern),
}
# Our text under one of these endings would be taken for a damaged file.
_OTHER_ENDINGS = (
    "png jpg jpeg gif webp bmp tif tiff heic avif ico ps eps html htm doc docx odt rtf tex "
    "xls xlsx ods csv tsv ppt pptx epub zip gz yml yaml toml nin mk g cwd sav"
)


def format_for(file_name: str, kind: str) -> str:
    """The format that a file's name suggests; our own text if it suggests none."""
    ending = os.path.splitext(file_name)[1].lower()
    if ending[1:] in _OTHER_ENDINGS.split():
        ours = ", ".join(f.suffixes[0] for f in FORMATS.values() if kind in f.kinds)
        raise PuzzleError(f"we don't write {ending} files: use one of {ours}")
    named = [name for name, f in FORMATS.items() if ending in f.suffixes]
    return next((name for name in named if kind in FORMATS[name].kinds), [*named, "text"][0])


def write_puzzle(puzzle: Puzzle, format_name: str = "text", solution: Grid | None = None) -> str:
    """The puzzle in one of `FORMATS` other than pdf. Raises `PuzzleError` if that can't hold it."""
    from puzzles.formats import json_format
    from puzzles.formats.mathdoku import fpuzzles, ksudoku, labelled
    from puzzles.formats.nonogram import non, webpbn
    from puzzles.sheets import svg

    _check(puzzle, format_name, solution)
    if format_name == "pdf":
        raise PuzzleError("a PDF isn't text: write_puzzles gives its bytes")
    own: dict[str, Callable[[Any], str]] = {"mathdoku": labelled.write, "nonogram": non.write}
    writers: dict[str, Callable[[Any], str]] = {
        "text": own[puzzle.family],
        "json": json_format.write,
        "keen": keen.write_printable,
        "ksudoku": partial(ksudoku.write, solution=solution),
        "solo": killer_ids.write_solo,
        "sudokupad": fpuzzles.write_link,
        "jsudoku": killer_ids.write_string,
        "non": non.write,
        "webpbn": webpbn.write,
        "pattern": nonogram_ids.write_pattern,
        "svg": partial(svg.write, solution=solution),
    }
    return writers[format_name](puzzle)


def shortest_text(puzzle: Puzzle) -> tuple[str, str]:
    """Return a game ID if one can hold the puzzle, else our own text; and the format's name."""
    if puzzle.kind in _GAME_IDS:
        name, write = _GAME_IDS[puzzle.kind]
        with suppress(PuzzleError):
            game_id = write(puzzle).strip()
            if game_ids.read_one(game_id) == puzzle:  # Solo's may have other cages
                return game_id, name
    return write_puzzle(puzzle), "text"


def write_puzzles(
    puzzles: Sequence[Puzzle],
    format_name: str = "text",
    solutions: Sequence[Grid] = (),
    *,
    per_page: int = 1,
    paper: str | None = None,
    title: str = "",
    levels: Sequence[str] = (),
) -> bytes:
    """The content of one file that holds them all.

    `per_page`, `paper` and `title` are for pdf. `levels` are printed on sheets; any may be empty.
    """
    pairs = list(zip_longest(puzzles, solutions))
    for puzzle, solution in pairs:
        _check(puzzle, format_name, solution)
    if len(puzzles) > 1 and not FORMATS[format_name].holds_several:
        raise PuzzleError(
            f"a file in the {format_name} format holds one puzzle, not {len(puzzles)}"
        )
    if format_name == "pdf":
        from puzzles.sheets.pdf import booklet

        return booklet(puzzles, solutions, per_page, paper, levels, title)
    if format_name == "svg" and any(levels):
        from puzzles.sheets import svg

        return svg.write(*pairs[0], levels[0]).encode()
    if format_name == "text" and len(puzzles) > 1:  # a title is what parts one from the next
        titled = (replace(p, title=p.title or f"Puzzle {n}") for n, p in enumerate(puzzles, 1))
        return "\n".join(map(write_puzzle, titled)).encode()
    return "".join(write_puzzle(puzzle, format_name, grid) for puzzle, grid in pairs).encode()


def _check(puzzle: Puzzle, format_name: str, solution: Grid | None) -> None:
    if format_name not in FORMATS:
        raise PuzzleError(f"the formats are {', '.join(FORMATS)}, not {format_name}")
    if puzzle.kind not in FORMATS[format_name].kinds:
        fitting = ", ".join(name for name, other in FORMATS.items() if puzzle.kind in other.kinds)
        raise PuzzleError(f"the {format_name} format can't hold a {puzzle.kind}: use {fitting}")
    if solution and not puzzle.is_solution(solution):
        raise PuzzleError("that grid is not a solution of the puzzle")
