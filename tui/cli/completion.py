"""Print a script that completes commands, options and puzzle names in your shell."""

import argparse

from puzzles import library
from solver import Level
from tui.cli.errors import Exit

EXAMPLES = """  eval "$(mathdoku-tui completion bash)"
  mathdoku-tui completion zsh > ~/.zfunc/_mathdoku-tui"""
_PATHS = ("puzzle", "puzzles", "image", "images", "output", "preview")
_FILES_AND_NAMES = {"bash": "_mathdoku_tui_puzzles", "zsh": "_mathdoku_tui_puzzles"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("shell", choices=list(_FILES_AND_NAMES))


def run(arguments: argparse.Namespace) -> int:
    import shtab

    parser, names = arguments.parser, " ".join(library.names())
    [commands] = (a for a in parser._actions if isinstance(a, argparse._SubParsersAction))
    for command in commands.choices.values():
        for action in command._actions:
            if action.dest in _PATHS:
                action.complete = _FILES_AND_NAMES if "puzzle" in action.dest else shtab.FILE
            elif action.dest == "level":  # which takes ranges too, so it has no choices of its own
                action.choices = list(map(str, Level))
    helpers = {
        "bash": f'_mathdoku_tui_puzzles() {{ compgen -W "{names}" -f -- "$1"; }}',
        "zsh": f"_mathdoku_tui_puzzles() {{ compadd {names}; _files; }}",
    }
    print(shtab.complete(parser, arguments.shell, preamble=helpers[arguments.shell]))
    return Exit.DONE
