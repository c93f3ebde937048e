"""Text that people type: where each puzzle of a file begins, and which reader takes it."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from puzzles.errors import PuzzleError, Unrecognised
from puzzles.formats import clues_in_grid, non, non_pack, typed_cages
from puzzles.formats.clues import is_title
from puzzles.formats.decode import Line
from puzzles.formats.rule_lines import without_rules
from puzzles.kinds import Loaded

MAX_LINES = 2000
MAX_LINE = 4000
MAX_TEXT = 200_000
_MOST_HEADINGS = 3
_FEWEST_LINES = 3  # of a puzzle that stands above .non text


def read(lines: Sequence[Line], kind: str | None) -> Iterator[Loaded | PuzzleError]:
    """Every puzzle, of either kind. Each starts with a title, or as only its format does."""
    if any(map(non.is_landmark, lines)):
        yield from _with_nonograms(lines, kind)
        return
    parts = _parts(lines)
    for _ in range(0 if is_title(lines[0]) else _MOST_HEADINGS):
        if len(parts) > 1 and isinstance(_one(parts[0], kind), Unrecognised):
            parts[:2] = [[*parts[0], *parts[1]]]  # a heading above the first puzzle
    yield from (_one(part, kind) for part in parts)


def _parts(lines: Sequence[Line]) -> list[Sequence[Line]]:
    titles = (at for at, line in enumerate(lines) if is_title(line))
    starts = sorted({0, *titles, *clues_in_grid.starts(lines), len(lines)})
    # Comments above a title are no puzzle of their own.
    starts = [0] + [
        end
        for start, end in pairwise(starts)
        if end == len(lines) or not all(line.text.startswith("#") for line in lines[start:end])
    ]
    return [lines[start:end] for start, end in pairwise(starts)]


def _with_nonograms(lines: Sequence[Line], kind: str | None) -> Iterator[Loaded | PuzzleError]:
    """A title may stand anywhere in .non text, so whatever is no other puzzle is kept together."""
    waiting: list[Line] = []
    for part in _parts(lines):
        end = next((at for at, line in enumerate(part) if non.is_opening(line)), len(part))
        item = _one(part[:end], kind) if end >= _FEWEST_LINES else Unrecognised()
        if isinstance(item, Unrecognised):
            waiting += part
            continue
        if any(map(non.is_landmark, waiting)):
            yield from non_pack.read(waiting)
        elif waiting and is_title(waiting[0]):
            yield Unrecognised(line=waiting[0].number)
        yield item
        waiting = list(part[end:])
    if waiting:
        yield from non_pack.read(waiting)


def _one(lines: Sequence[Line], kind: str | None) -> Loaded | PuzzleError:
    for count, (line, total) in enumerate(zip(lines, accumulate(len(text) for _, text in lines))):
        if count >= MAX_LINES or len(line.text) > MAX_LINE or total > MAX_TEXT:
            return Unrecognised(line=lines[0].number)
    try:
        others, stated = without_rules(lines)
    except PuzzleError as error:
        return error
    if not others:
        return Unrecognised(line=lines[0].number)
    return typed_cages.read(others, stated.or_kind(kind))
