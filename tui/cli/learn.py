"""Take the course, from the rules to forcing chains, or practise one technique."""

import argparse

from puzzles.kinds import family
from solver.practice.techniques import Technique, technique_named
from tui.cli import common

EXAMPLES = """  mathdoku-tui learn
  mathdoku-tui learn naked-pair
  mathdoku-tui learn mixed"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "technique", nargs="?", metavar="TECHNIQUE", help="or mixed, for mixed practice"
    )
    common.add_kind(parser, "start at its rules; or, for what-if, whose")


def run(arguments: argparse.Namespace) -> int:
    from tui.app.launch import launch
    from tui.game.drill import Drill
    from tui.storage.store import Store

    first: Technique | Drill | None = None
    if (arguments.technique or "").lower() == "mixed":
        first = Drill(family(arguments.kind or "mathdoku"))
    elif arguments.technique:
        first = technique_named(arguments.technique, arguments.kind)
    common.require_terminal()
    from tui.screens.learn.course import Course

    return launch(lambda: Course(first or arguments.kind, bool(first)), Store(), arguments.ascii)
