"""Open the page Today: the daily puzzles, your week and your streak."""

import argparse

from tui.cli import terminal

EXAMPLES = "  mathdoku-tui today"


def configure(parser: argparse.ArgumentParser) -> None:
    """It has no options of its own."""


def run(arguments: argparse.Namespace) -> int:
    from tui.app.launch import launch
    from tui.storage.store import Store

    terminal.require_terminal()
    from tui.screens.pages.today import Today

    return launch(Today, Store(), arguments.ascii)
