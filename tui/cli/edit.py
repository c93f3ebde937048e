"""Type in or design a puzzle, with a live verdict.

With no puzzle and no options, go on with the last unfinished draft, or start a 6x6.
"""

import argparse
import os

from puzzles import Nonogram, PuzzleError, load_puzzles
from puzzles.drafts import Draft, Unfinished, blank_draft, draft_of
from solver import solve
from solver.engines import ENGINES
from tui.cli import common
from tui.cli.output import Output

EXAMPLES = """  mathdoku-tui edit --size 7
  mathdoku-tui edit --kind nonogram --size 20x15
  mathdoku-tui edit puzzle.txt"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("puzzle", nargs="?", metavar="PUZZLE", help=common.PUZZLE_HELP)
    parser.add_argument("--size", type=common.dimensions, metavar="N|WxH")
    parser.add_argument("--kind", choices=list(ENGINES), help="default: mathdoku")


def run(arguments: argparse.Namespace) -> int:
    from tui.game.design import Design
    from tui.game.store import Store
    from tui.launch import launch, require_terminal

    draft = None
    if arguments.puzzle is not None:
        draft = _draft_from(arguments)
        if arguments.size:
            draft = draft.resized(*arguments.size)
    elif arguments.size or arguments.kind:
        draft = blank_draft(arguments.kind or "mathdoku", arguments.size)
    require_terminal()
    store = Store()
    design = (
        Design.of(draft) if draft else store.last_design() or Design.of(blank_draft("mathdoku"))
    )
    if arguments.puzzle and os.path.isfile(arguments.puzzle):
        design.file_name = arguments.puzzle
    from tui.screens.kinds import edit_screen

    return launch(lambda: edit_screen(design), store, arguments.ascii)


def _draft_from(arguments: argparse.Namespace) -> Draft:
    item = next(load_puzzles(arguments.puzzle))
    if isinstance(item, Unfinished):
        return item.draft
    if isinstance(item, PuzzleError):
        raise item
    puzzle = item.puzzle
    needs_picture = isinstance(puzzle, Nonogram) and not puzzle.goal
    with Output(arguments).progress("Solving"):
        return draft_of(puzzle, solve(puzzle, max_solutions=1).solutions if needs_picture else ())
