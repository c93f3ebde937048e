"""Take the course, from the rules to forcing chains, or practise one technique."""

import argparse

from solver.practice.techniques import technique_named
from tui.cli import common

EXAMPLES = """  mathdoku-tui learn
  mathdoku-tui learn naked-pair"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("technique", nargs="?", metavar="TECHNIQUE")
    common.add_kind(parser, "start at its rules; or, for what-if, whose")


def run(arguments: argparse.Namespace) -> int:
    from tui.app.launch import launch
    from tui.storage.store import Store

    technique = (
        technique_named(arguments.technique, arguments.kind) if arguments.technique else None
    )
    common.require_terminal()
    from tui.screens.learn.course import Course

    return launch(
        lambda: Course(technique or arguments.kind, bool(technique)), Store(), arguments.ascii
    )
