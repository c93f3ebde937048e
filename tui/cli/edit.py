"""Type in or design a puzzle, with a live verdict.

With no puzzle and no options, go on with the last unfinished draft, or start a 6x6.
"""

import argparse
import os
from collections.abc import Sequence
from contextlib import closing
from functools import partial

from puzzles import Nonogram
from puzzles.drafts import (
    BY_CLUES,
    BY_COLOUR_CLUES,
    CageDraft,
    Draft,
    Unfinished,
    blank_draft,
    draft_of,
)
from puzzles.errors import IsImage
from puzzles.kinds import KINDS
from puzzles.nonogram import COLOUR_KIND
from puzzles.nonogram_drafts import ClueDraft
from puzzles.rules import Rules
from solver import Scan, solve
from solver.scan.result import PartlyRead
from tui.cli import terminal
from tui.cli.errors import complain, refuse
from tui.cli.inputs import first_puzzle, scanned
from tui.cli.options import add_kind, add_puzzle_argument, dimensions
from tui.cli.output import Output
from tui.cli.recipes import add_digits, check_digits_fit
from tui.workers.worker import Worker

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
    if arguments.puzzle is None:
        refuse(arguments, "--transpose", "without a PUZZLE to read")
    draft: Draft | None = None
    notes: Sequence[str] = ()
    by_clues = BY_COLOUR_CLUES if arguments.kind == COLOUR_KIND else BY_CLUES
    if arguments.puzzle is not None:
        try:
            draft, notes = _draft_from(arguments)
        except IsImage as image:
            return _edit_scan(arguments, image)
        if arguments.size:
            draft = draft.resized(*arguments.size)
    elif arguments.size or arguments.kind or arguments.digits or arguments.clues:
        is_by_clues = arguments.clues and KINDS[arguments.kind or Nonogram.kind].is_nonogram
        kind = by_clues if is_by_clues else arguments.kind or "mathdoku"
        draft = blank_draft(kind, arguments.size)
    if isinstance(draft, CageDraft):
        refuse(arguments, "--clues", "on a cage puzzle: it is for a nonogram")
    else:
        refuse(arguments, "--digits", "on a nonogram, which has no cages")
    if isinstance(draft, CageDraft) and arguments.digits:
        check_digits_fit(arguments)
        draft = draft.under(Rules.of(len(arguments.digits), arguments.digits, draft.box))
    return open_editor(arguments, draft, notes)


def open_editor(
    arguments: argparse.Namespace,
    draft: Draft | None,
    notes: Sequence[str] = (),
    engine: str | None = None,
) -> int:
    """Run the editor on this draft, or else on the last one. Return the exit status."""
    from tui.app.launch import launch
    from tui.game.design import Design
    from tui.storage.store import Store

    terminal.require_terminal()
    store = Store()
    design = (
        Design.of(draft) if draft else store.last_design() or Design.of(blank_draft("mathdoku"))
    )
    if arguments.puzzle and os.path.isfile(arguments.puzzle):
        design.file_name = arguments.puzzle
    from tui.screens.routes import edit_screen

    return launch(lambda: edit_screen(design).noting(notes), store, arguments.ascii, engine)


def _draft_from(arguments: argparse.Namespace) -> tuple[Draft, Sequence[str]]:
    """The draft, and what was noted while reading it."""
    try:
        loaded = first_puzzle(arguments)
    except Unfinished as unfinished:
        if not isinstance(unfinished.draft, CageDraft | ClueDraft):
            refuse(arguments, "--clues", "on an unfinished picture: c in the editor opens them")
        return unfinished.draft, ()
    puzzle = loaded.puzzle
    if isinstance(puzzle, Nonogram) and arguments.clues:
        return ClueDraft.of(puzzle), loaded.notes
    if not isinstance(puzzle, Nonogram) or puzzle.goal:
        return draft_of(puzzle), loaded.notes
    with Output(arguments).progress("Solving"), closing(Worker()) as worker:
        verdict = worker.call(partial(solve, max_solutions=1), puzzle)
    return draft_of(puzzle, verdict.solutions), loaded.notes


def _edit_scan(arguments: argparse.Namespace, image: IsImage) -> int:
    from tui.app.launch import launch
    from tui.game.design import Design
    from tui.screens.routes import edit_screen
    from tui.storage.store import Store

    flags = "--size --kind --digits --clues --transpose"
    refuse(arguments, flags, "on an image, which is opened as it was scanned")
    terminal.require_terminal()
    [result] = scanned(arguments, [image.piped or arguments.puzzle])
    if not isinstance(result, Scan | PartlyRead):
        raise result
    design, notes = Design.of_scan(result), result.notes if isinstance(result, Scan) else ()
    for remark in (*notes, *map(str, result.doubts)):
        complain(remark)
    return launch(lambda: edit_screen(design).noting(notes), Store(), arguments.ascii)
