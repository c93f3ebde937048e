"""Recognising a format from the content, and reading every puzzle in it.

A format's module is imported when it is needed, which keeps start-up short.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from puzzles.drafts import Unfinished
from puzzles.errors import PuzzleError
from puzzles.formats import game_ids, json_format
from puzzles.formats.clues import choose
from puzzles.formats.decode import Line, decode, lines_of
from puzzles.kinds import Loaded, Puzzle
from puzzles.text import plain, quoted
from puzzles.transpose import transposed, transposed_draft

MAX_TYPED_LINES = 2000
MAX_TYPED_LINE = 4000
MAX_TYPED_TEXT = 200_000
_JSON_START = re.compile(r'^[ \t]*(\[\s{0,80})?\{\s{0,80}("|\}|\Z)', re.MULTILINE)
_XML_START = re.compile(
    r"^[ \t]*<(\?xml|!doctype|!--|ksudoku|puzzleset|puzzle\b|svg|html)", re.I | re.M
)
_TITLE = re.compile(r"title\b", re.IGNORECASE)
_TOP = 4096  # a format shows itself within this many characters, after any title


def read_all(
    data: bytes | str, source: str | None = None, transpose: bool = False
) -> Iterator[Loaded | PuzzleError]:
    """Every puzzle in the data, with an error in the place of each one that can't be read.

    There is always at least one item. `transpose` swaps rows and columns.
    """
    try:
        for item in _recognise(decode(data)):
            if isinstance(item, PuzzleError):
                if transpose and isinstance(item, Unfinished):
                    item.draft = transposed_draft(item.draft)
                yield item.at(source=source)
                continue
            loaded = item if isinstance(item, Loaded) else Loaded(item)
            if source and loaded.notes:
                loaded = replace(loaded, notes=tuple(plain(f"{source}, {n}") for n in loaded.notes))
            yield transposed(loaded) if transpose else loaded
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


def _recognise(text: str) -> Iterator[Loaded | Puzzle | PuzzleError]:
    start = text.rfind("\n", 0, len(text) - len(text.lstrip())) + 1
    if found := _JSON_START.search(text, start, start + _TOP):
        yield from json_format.read(text, found.start())
        return
    if found := _XML_START.search(text, start, start + _TOP):
        yield from _xml(text, found.start())
        return
    lines = lines_of(text)
    if len(lines) == 1 and game_ids.is_game_id(lines[0].text, alone=True):
        yield from game_ids.read(lines)
    else:
        yield from _by_lines(lines)


def _xml(text: str, start: int) -> Iterator[Loaded | Puzzle | PuzzleError]:
    from puzzles.formats import ksudoku, safe_xml, webpbn

    root = safe_xml.parse(text, start)
    if root.tag.startswith("ksudoku"):
        yield ksudoku.read(root)
    elif root.tag in ("puzzleset", "puzzle"):
        yield from webpbn.read(root)
    else:
        raise PuzzleError(f"XML with the root {quoted(root.tag)} is no puzzle of ours", root.line)


def _by_lines(lines: Sequence[Line]) -> Iterator[Loaded | Puzzle | PuzzleError]:
    from puzzles.formats import keen_save, non

    save = next((at for at, line in enumerate(lines[:20]) if keen_save.is_start(line)), None)
    if save is not None:
        yield keen_save.read(lines[save:])
    elif non.is_non(lines):
        yield from non.read(lines)
    elif any(game_ids.is_game_id(line.text) for line in lines[:60]):
        yield from game_ids.read(lines)
    else:
        for part in _titled_parts(lines):
            try:
                yield _typed(part)
            except PuzzleError as error:
                yield error


def _titled_parts(lines: Sequence[Line]) -> list[Sequence[Line]]:
    """Several typed puzzles can share a file if each starts with a title."""
    starts = [at for at, line in enumerate(lines) if _TITLE.match(line.text)]
    if len(starts) < 2 or starts[0]:
        return [lines]
    return [lines[start:end] for start, end in pairwise([*starts, len(lines)])]


def _typed(lines: Sequence[Line]) -> Puzzle:
    from puzzles.formats import cage_list, labelled, nin

    for count, (line, total) in enumerate(zip(lines, accumulate(len(text) for _, text in lines))):
        if count >= MAX_TYPED_LINES or len(line.text) > MAX_TYPED_LINE or total > MAX_TYPED_TEXT:
            raise PuzzleError("this is too long to be a puzzle in any format we read", line.number)
    families = labelled.readings, cage_list.readings, nin.readings
    return choose([reading for family in families for reading in family(lines)], lines[0].number)
