"""Type in or design a puzzle, with a live verdict.

With no puzzle and no options, go on with the last unfinished draft, or start a 6x6.
"""

import argparse
import os
from collections.abc import Sequence

from puzzles import Nonogram
from puzzles.drafts import BY_CLUES, BY_COLOUR_CLUES, Draft, Unfinished, blank_draft
from puzzles.errors import IsImage
from puzzles.kinds import KINDS, family
from puzzles.nonogram import COLOUR_KIND
from puzzles.nonogram_drafts import PictureDraft
from solver import Scan
from solver.scan.result import PartlyRead
from tui.cli import terminal
from tui.cli.errors import complain, refuse
from tui.cli.families import FAMILIES
from tui.cli.inputs import first_puzzle, scan_images
from tui.cli.options import add_kind, add_puzzle_argument, dimensions
from tui.cli.recipes import add_digits
from tui.game.design import Design
from tui.storage.store import Store

EXAMPLES = """  mathdoku-tui edit --size 7
  mathdoku-tui edit --kind killer
  mathdoku-tui edit --kind nonogram --size 20x15
  mathdoku-tui edit --clues --size 15
  mathdoku-tui edit puzzle.txt"""


def configure(parser: argparse.ArgumentParser) -> None:
    add_puzzle_argument(parser, several=False)
    parser.add_argument("--size", type=dimensions, metavar="N|WxH")
    add_kind(parser, "default: mathdoku; with a PUZZLE, the rules if it states none")
    add_digits(parser)
    parser.add_argument("--clues", action="store_true", help="type in a nonogram by its clues")


def run(arguments: argparse.Namespace) -> int:
    draft: Draft | None = None
    notes: Sequence[str] = ()
    if arguments.puzzle is None:
        refuse(arguments, "--transpose", "without a PUZZLE to read")
        if arguments.size or arguments.kind or arguments.digits or arguments.clues:
            draft = blank_draft(_kind_of_blank(arguments), arguments.size)
    else:
        try:
            draft, notes = _read_draft(arguments)
        except IsImage as image:
            return _edit_scan(arguments, image)
        if arguments.size:
            draft = draft.resized(*arguments.size)
    if draft:
        draft = FAMILIES[family(draft.kind)].apply_flags(draft, arguments)
    return open_editor(arguments, draft, notes)


def _kind_of_blank(arguments: argparse.Namespace) -> str:
    if arguments.clues and KINDS[arguments.kind or Nonogram.kind].is_nonogram:
        return BY_COLOUR_CLUES if arguments.kind == COLOUR_KIND else BY_CLUES
    return arguments.kind or "mathdoku"


def open_editor(
    arguments: argparse.Namespace, draft: Draft | None, notes: Sequence[str] = ()
) -> int:
    """Run the editor on this draft, or else on the last one. Return the exit status."""
    terminal.require_terminal()
    from tui.screens.routes import edit_screen

    store = Store()
    design = Design.of(draft) if draft else store.last_design()
    design = design or Design.of(blank_draft("mathdoku"))
    if arguments.puzzle and os.path.isfile(arguments.puzzle):
        design.file_name = arguments.puzzle
    return terminal.run_app(arguments, lambda: edit_screen(design).with_notes(notes), store)


def _read_draft(arguments: argparse.Namespace) -> tuple[Draft, Sequence[str]]:
    """Return the draft, and what was noted while reading it."""
    try:
        loaded = first_puzzle(arguments)
    except Unfinished as unfinished:
        if isinstance(unfinished.draft, PictureDraft):
            refuse(arguments, "--clues", "on an unfinished picture: c in the editor opens them")
        return unfinished.draft, ()
    return FAMILIES[loaded.puzzle.family].draft(loaded.puzzle, arguments), loaded.notes


def _edit_scan(arguments: argparse.Namespace, image: IsImage) -> int:
    from tui.screens.routes import edit_screen

    flags = "--size --kind --digits --clues --transpose"
    refuse(arguments, flags, "on an image, which is opened as it was scanned")
    terminal.require_terminal()
    [result] = scan_images(arguments, [image.piped or arguments.puzzle])
    if not isinstance(result, Scan | PartlyRead):
        raise result
    design, notes = Design.of_scan(result), result.notes if isinstance(result, Scan) else ()
    for remark in (*notes, *map(str, result.doubts)):
        complain(remark)
    return terminal.run_app(arguments, lambda: edit_screen(design).with_notes(notes))
