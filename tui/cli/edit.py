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
    ClueDraft,
    Draft,
    Unfinished,
    blank_draft,
    draft_of,
)
from puzzles.errors import IsImage
from puzzles.nonogram import COLOUR_KIND
from puzzles.rules import Rules
from solver import Scan, solve
from solver.scan.result import PartlyRead
from tui.cli import common
from tui.cli.inputs import scanned
from tui.cli.output import Output
from tui.storage.files import open_first
from tui.workers.worker import Worker

EXAMPLES = """  mathdoku-tui edit --size 7
  mathdoku-tui edit --kind killer
  mathdoku-tui edit --kind nonogram --size 20x15
  mathdoku-tui edit --clues --size 15
  mathdoku-tui edit puzzle.txt"""


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_puzzle_argument(parser, several=False)
    parser.add_argument("--size", type=common.dimensions, metavar="N|WxH")
    common.add_kind(parser)
    common.add_digits(parser)
    parser.add_argument("--clues", action="store_true", help="type in a nonogram by its clues")


def run(arguments: argparse.Namespace) -> int:
    from tui.app.launch import launch
    from tui.game.design import Design
    from tui.storage.store import Store

    draft: Draft | None = None
    clues = getattr(arguments, "clues", False)  # `play` hands drafts over without this option
    notes: Sequence[str] = ()
    by_clues = BY_COLOUR_CLUES if arguments.kind == COLOUR_KIND else BY_CLUES
    if arguments.puzzle is not None:
        try:
            draft, notes = _draft_from(arguments)
        except IsImage as image:
            return _edit_scan(arguments, image)
        if arguments.size:
            draft = draft.resized(*arguments.size)
    elif arguments.size or arguments.kind or arguments.digits or clues:
        draft = blank_draft(by_clues if clues else arguments.kind or "mathdoku", arguments.size)
    if draft and arguments.digits:
        common.check_digits_fit(arguments)
        if not isinstance(draft, CageDraft):
            raise common.UsageError("--digits is for a MathDoku")
        draft = draft.under(Rules.of(len(arguments.digits), arguments.digits, draft.box))
    common.require_terminal()
    store = Store()
    design = (
        Design.of(draft) if draft else store.last_design() or Design.of(blank_draft("mathdoku"))
    )
    if arguments.puzzle and os.path.isfile(arguments.puzzle):
        design.file_name = arguments.puzzle
    from tui.screens.routes import edit_screen

    return launch(lambda: edit_screen(design).noting(notes), store, arguments.ascii)


def _draft_from(arguments: argparse.Namespace) -> tuple[Draft, Sequence[str]]:
    """The draft, and what was noted while reading it."""
    try:
        loaded = open_first(arguments.puzzle, arguments.transpose)
    except Unfinished as unfinished:
        return unfinished.draft, ()
    puzzle = loaded.puzzle
    if isinstance(puzzle, Nonogram) and getattr(arguments, "clues", False):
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

    common.require_terminal()
    [result] = scanned(arguments, [image.piped or arguments.puzzle])
    if not isinstance(result, Scan | PartlyRead):
        raise result
    design, notes = Design.of_scan(result), result.notes if isinstance(result, Scan) else ()
    for remark in (*notes, *map(str, result.doubts)):
        common.complain(remark)
    return launch(lambda: edit_screen(design).noting(notes), Store(), arguments.ascii)
