"""Open the page Today: the daily puzzles, your week and your streak."""

import argparse

from tui.cli import terminal

EXAMPLES = "  mathdoku-tui today"


def configure(parser: argparse.ArgumentParser) -> None:
    """Add nothing: the command has no options of its own."""


def run(arguments: argparse.Namespace) -> int:
    from tui.screens.pages.today import Today

    return terminal.run_app(arguments, Today)
