"""The XML of FreeNono and of KDE's Picmi, which keep a nonogram's picture and not its clues."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from puzzles.errors import PuzzleError, note
from puzzles.formats.safe_xml import Element, attribute, line_of, number, own_text
from puzzles.kinds import Loaded
from puzzles.nonogram import Nonogram, check_sides
from puzzles.text import quoted

_CELLS = dict.fromkeys("xX1", 1) | dict.fromkeys("_-0", 0)


def read(root: Element) -> Iterator[Loaded | PuzzleError]:
    """A Picmi board may name an image file in place of its rows. Those are skipped, with a note."""
    row_tag = "row" if root.tag == "picmi" else "line"
    groups = root, *root.findall("nonograms")
    boards = [
        board for group in groups for board in (*group.findall("board"), *group.findall("nonogram"))
    ]
    images = [board for board in boards if board.findall("xpm") and not board.findall(row_tag)]
    if len(images) == len(boards):
        lack = (
            "only boards that are kept in XPM files, which we don't read" if images else "no board"
        )
        raise PuzzleError(f"this file has {lack}", line_of(root))
    remark = "the board {} is kept in an XPM file, which we don't read, so it was skipped"
    notes = tuple(
        note(remark.format(quoted(attribute(each, "name"))), line_of(each)) for each in images
    )
    for board in boards:
        if board.findall(row_tag) or not board.findall("xpm"):
            try:
                yield Loaded(_puzzle(board, board.findall(row_tag)), notes=notes)
                notes = ()
            except PuzzleError as error:
                yield error.at(line_of(board))


def _puzzle(board: Element, rows: Sequence[Element]) -> Nonogram:
    texts = ["".join(own_text(row).split()) for row in rows]
    stated = {"width": len(texts[0]) if texts else 0, "height": len(texts)}
    check_sides(*stated.values())
    for row, text in zip(rows, texts):
        if strays := set(text) - set(_CELLS):
            raise PuzzleError(
                f"{quoted(min(strays))} is neither a filled nor an empty cell", line_of(row)
            )
        if len(text) != len(texts[0]):
            raise PuzzleError(f"this row has {len(text)} cells, not {len(texts[0])}", line_of(row))
    for side, found in stated.items():
        if attribute(board, side) and number(board, attribute(board, side), f"the {side}") != found:
            raise PuzzleError(f"the {side} is given as {attribute(board, side)}, but it is {found}")
    picture = tuple(tuple(_CELLS[sign] for sign in text) for text in texts)
    credits = (("by", attribute(board, "author")),) if attribute(board, "author") else ()
    return replace(Nonogram.of_picture(picture, title=attribute(board, "name")), credits=credits)
