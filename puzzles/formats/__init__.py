"""Recognising a format from the content, and the table of formats that we write."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, pairwise

from puzzles.errors import PuzzleError
from puzzles.formats import cage_list, game_ids, json_format, keen, labelled
from puzzles.formats.clues import choose
from puzzles.formats.decode import Line, decode, lines_of
from puzzles.kinds import Loaded, Puzzle

MAX_TYPED_LINES = 2000
MAX_TYPED_LINE = 4000
_JSON_START = re.compile(r'^[ \t]*(\[\s{0,80})?\{\s{0,80}("|\}|\Z)', re.MULTILINE)
_TITLE = re.compile(r"title\b", re.IGNORECASE)
_TOP = 4096  # a format shows itself within this many characters, after any title

WRITERS: dict[str, Callable[[Puzzle], str]] = {
    "text": labelled.write,
    "json": json_format.write,
    "keen": keen.write,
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


def write_puzzle(puzzle: Puzzle, format_name: str = "text") -> str:
    """The puzzle in a format of `WRITERS`. Raises `PuzzleError` if that can't hold it."""
    if format_name not in WRITERS:
        raise PuzzleError(f"the formats are {', '.join(WRITERS)}, not {format_name}")
    return WRITERS[format_name](puzzle)


def _recognise(text: str) -> Iterator[Loaded | Puzzle | PuzzleError]:
    start = text.rfind("\n", 0, len(text) - len(text.lstrip())) + 1
    if found := _JSON_START.search(text, start, start + _TOP):
        yield from json_format.read(text, found.start())
        return
    lines = lines_of(text)
    if any(game_ids.is_game_id(line.text, len(lines) == 1) for line in islice(lines, 60)):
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
    for count, line in enumerate(lines):
        if count >= MAX_TYPED_LINES or len(line.text) > MAX_TYPED_LINE:
            raise PuzzleError("this is too long to be a puzzle in any format we read", line.number)
    return choose([*labelled.readings(lines), *cage_list.readings(lines)], lines[0].number)
