"""Take the course, from the rules to forcing chains, or practise one technique."""

import argparse

from puzzles.kinds import family
from solver.practice.techniques import Technique, technique_named
from tui.cli import terminal
from tui.cli.errors import refuse
from tui.cli.options import add_kind
from tui.game.lessons import Drill

EXAMPLES = """  mathdoku-tui learn
  mathdoku-tui learn naked-pair
  mathdoku-tui learn mixed"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "technique", nargs="?", metavar="TECHNIQUE", help="or mixed, for mixed practice"
    )
    add_kind(parser, "start at its rules; or, for what-if, whose")


def _lesson_named(name: str, kind: str | None) -> Technique | Drill:
    if name.lower() == "mixed":
        return Drill(family(kind or "mathdoku"))
    return technique_named(name, kind)


def run(arguments: argparse.Namespace) -> int:

    name, first = arguments.technique, None
    if name:
        first = _lesson_named(name, arguments.kind)
        if first == _lesson_named(name, None) and first.kind != arguments.kind:
            reason = f"on {name}, which has no separate lesson for a {arguments.kind}"
            refuse(arguments, "--kind", reason)
    from tui.screens.learn.course import Course

    return terminal.run_app(arguments, lambda: Course(first or arguments.kind, bool(first)))
