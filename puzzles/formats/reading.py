"""Recognising a format from the content, and reading every puzzle in it.

A format's module is imported when it is needed, which keeps start-up short.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from puzzles.drafts import Unfinished
from puzzles.errors import IsImage, PuzzleError, Unrecognised, attempt
from puzzles.formats import game_ids, json_format
from puzzles.formats.decode import decode
from puzzles.formats.lines import Line, is_comment, is_title, lines_of
from puzzles.formats.mathdoku import keen, killer_ids
from puzzles.kinds import Loaded, Puzzle, check_kind, kind_spelled, offered_as
from puzzles.mathdoku import KILLER_KIND, Mathdoku
from puzzles.text import plain, quoted

_Item = Loaded | PuzzleError

_IMAGE_START = re.compile(
    rb"\x89PNG\r\n|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|BM....\0\0\0\0|\0...ftyp(hei|hev|mif1)",
    re.DOTALL,
)
_JSON_START = re.compile(r'^[ \t]*(\[\s{0,80})?\{\s{0,80}("|\}|\Z)', re.MULTILINE)
_XML_START = re.compile(
    r"^[ \t]*<(\?xml|!doctype|!--|ksudoku|puzzleset|puzzle\b|freenono|picmi|svg|html)", re.I | re.M
)
_XML_PUZZLE = re.compile(r"<(ksudoku|puzzle|freenono|picmi)", re.IGNORECASE)
# Where one of our codes starts, alone or at the end of the command that opens it.
CODE = re.compile(r"""(?<![^\s"'`“‘>])(?=mdk[0-9][a-z2-7]{2})""", re.IGNORECASE)
_LONGEST_HEADING = 3  # lines; below more text than this, broken JSON is only a quotation
_MOST_ABOVE_CLUES = 200  # lines
_MOST_ABOVE_CODE = 10
_TOP = 4096  # a format shows itself within this many characters, after any title


def read_all(
    data: bytes | str, source: str | None = None, transpose: bool = False, kind: str | None = None
) -> Iterator[Loaded | PuzzleError]:
    """Yield every puzzle in the data, or an error for each one that can't be read.

    There is always at least one item. `transpose` swaps rows and columns. `kind` gives the rules
    of a cage puzzle whose file states none, and is an error for a puzzle that has others.
    """
    try:
        asked = _cage_kind(kind)
        if isinstance(data, bytes):
            _check_not_a_picture(data)
        for found in _or_unrecognised(_recognise(decode(data), asked)):
            item = _of_kind(found, asked)
            if isinstance(item, PuzzleError):
                if transpose and isinstance(item, Unfinished):
                    item.draft = item.draft.transpose()
                yield item.at(source=source)
                continue
            notes = _notes_on(source, item.notes) if source and item.notes else item.notes
            loaded = replace(item, notes=notes, source=source)
            yield loaded.transpose() if transpose else loaded
    except PuzzleError as error:
        yield error.at(source=source)


def _check_not_a_picture(data: bytes) -> None:
    if _IMAGE_START.match(data):
        cause = "this is an image: scan reads the puzzle in it, and picture makes a nonogram"
        raise IsImage(cause, 1)
    if cause := pdf_advice(data):
        raise PuzzleError(cause, 1)


def pdf_advice(data: bytes) -> str:
    """Return what to do with a file that starts with these bytes, if it is a PDF; else ""."""
    if not re.match(rb"\s{0,9}%PDF-[0-9]", data):
        return ""
    return (
        "this is a PDF, which we don't read: take a screenshot of the puzzle, or make "
        "pictures of the pages with 'pdftoppm -png -r 200 FILE page', and give that to scan"
    )


def _cage_kind(kind: str | None) -> str | None:
    name = None if kind is None else offered_as(kind_spelled(kind))
    if name not in (None, Mathdoku.kind, KILLER_KIND):
        raise PuzzleError(f"on reading, --kind is killer or mathdoku, not {quoted(str(kind))}")
    return name


def _of_kind(item: _Item, kind: str | None) -> _Item:
    """Return the item, or an error if it is not of the kind that was asked for."""
    try:
        if isinstance(item, Unfinished):
            check_kind(item.draft.kind, kind)
        elif isinstance(item, Loaded):
            check_kind(item.puzzle.kind, kind)
    except PuzzleError as error:
        return error
    return item


def _notes_on(source: str, notes: Sequence[str]) -> tuple[str, ...]:
    """Return the notes with their source. A .nin or .cwd file leaves no doubt about the order."""
    from puzzles.formats.nonogram.nin import ROWS_FIRST

    is_named = source.lower().endswith((".nin", ".cwd"))
    guesses = (note for note in notes if not (is_named and note.endswith(ROWS_FIRST)))
    return tuple(plain(f"{source}, {note}") for note in guesses)


def first_of(items: Iterator[Loaded | PuzzleError]) -> Loaded:
    item = next(items)
    if isinstance(item, PuzzleError):
        raise item
    return item


def read_puzzle(data: bytes | str, kind: str | None = None) -> Puzzle:
    """The first puzzle in some text, in any format that we read. Raises `PuzzleError`."""
    return first_of(read_all(data, kind=kind)).puzzle


def _or_unrecognised(items: Iterator[_Item]) -> Iterator[_Item]:
    """The items; or, if no format fits any of them, one error that blames no line."""
    held: list[_Item] = []
    for item in items:
        held.append(item)
        if not isinstance(item, Unrecognised):
            yield from held
            yield from items
            return
    yield Unrecognised()


def _recognise(text: str, kind: str | None) -> Iterator[_Item]:
    """Source code looks like broken JSON or a broken list, so it is tried when those fail."""
    items = _by_format(text, kind)
    first = next(items, Unrecognised())
    if isinstance(first, PuzzleError) and not isinstance(first, Unfinished):
        literal = json_format.read_literal(text, kind)
        if not isinstance(literal, Unrecognised):
            yield literal
            return
    yield first
    yield from items


def _by_format(text: str, kind: str | None) -> Iterator[_Item]:
    start = text.rfind("\n", 0, len(text) - len(text.lstrip())) + 1
    if found := _JSON_START.search(text, start, start + _TOP):
        items = json_format.read(text, found.start(), kind)
        first = next(items)
        heading = [line for line in lines_of(text[: found.start()]) if not is_comment(line)]
        if isinstance(first, Loaded) or len(heading) <= _LONGEST_HEADING:
            yield first
            yield from items
            return
    if (found := _XML_START.search(text, start, start + _TOP)) and _XML_PUZZLE.search(text):
        yield from _xml(text, found.start())
        return
    lines = lines_of(text)
    if line := next(filter(_holds_code, lines[:_MOST_ABOVE_CODE]), None):
        yield _code_from(lines[lines.index(line) :])
    elif 1 < len(lines) < 10 and killer_ids.is_arrows(joined := "".join(t for _, t in lines)):
        yield from game_ids.read([Line(lines[0].number, joined)])
    elif len(lines) == 1 and game_ids.holds_id(lines[0], alone=True):
        yield from game_ids.read(lines)
    else:
        yield from _by_lines(lines, text.count("\n") + 1, kind)


def _holds_code(line: Line) -> bool:
    """A code in a comment or a title is only quoted."""
    return bool(CODE.search(line.text)) and not is_comment(line) and not is_title(line)


def _code_from(lines: Sequence[Line]) -> _Item:
    from puzzles.formats import codes

    code = CODE.split("\n".join(line.text for line in lines), 1)[1]
    return attempt(codes.read, code, line=lines[0].number)


def _xml(text: str, start: int) -> Iterator[_Item]:
    from puzzles.formats import safe_xml
    from puzzles.formats.mathdoku import ksudoku
    from puzzles.formats.nonogram import picture_xml, webpbn

    root = safe_xml.parse(text, start)
    if str(root.tag).startswith("ksudoku"):
        yield ksudoku.read(root)
    elif root.tag in ("puzzleset", "puzzle"):
        yield from webpbn.read(root)
    elif root.tag in ("freenono", "picmi"):
        yield from picture_xml.read(root)


def _by_lines(lines: Sequence[Line], end: int, kind: str | None) -> Iterator[_Item]:
    from puzzles.formats.nonogram import gno, olsak

    save = next((at for at, line in enumerate(lines[:20]) if keen.is_save_start(line)), None)
    ids = sum(map(game_ids.holds_id, lines[:60]))
    if save is not None:
        yield keen.read_save(lines[save:])
    elif any(map(gno.is_landmark, lines[:_MOST_ABOVE_CLUES])):
        yield gno.read(lines)
    elif olsak.recognises(lines):
        yield olsak.read(lines, end)
    elif 2 * ids > len(lines[:60]):
        yield from game_ids.read(lines)
    else:
        from puzzles.formats import typed

        items = typed.read(lines, kind)
        yield from _typed_or_ids(list(items), lines) if ids else items


def _typed_or_ids(typed: Sequence[_Item], lines: Sequence[Line]) -> Iterator[_Item]:
    """A few IDs among other lines may be the puzzles, or only links to where one came from."""
    if not all(isinstance(item, PuzzleError) for item in typed):
        return iter(typed)
    ids = list(game_ids.read(lines))
    if not all(isinstance(item, PuzzleError) for item in ids):
        return iter(ids)
    # A wrapped ID has no spaces, and has at most a heading; prose that holds a link has more.
    prose = sum(" " in line.text and not is_comment(line) for line in lines) > _LONGEST_HEADING
    return iter(typed if prose else ids)
