"""The `mathdoku-tui` command. Each subcommand is a module with EXAMPLES, `configure` and `run`."""

import argparse
import gc
import io
import os
import signal
import sys
import threading
from collections.abc import Sequence
from importlib import import_module
from itertools import pairwise

COMMANDS = {
    "play": "play a puzzle (the default)",
    "today": "the daily puzzles, your week and your streak",
    "learn": "learn the rules and the techniques, and practise them",
    "edit": "type in or design a puzzle",
    "scan": "read a puzzle from a screenshot or a photograph",
    "solve": "solve puzzles, and prove whether each has one solution",
    "explain": "print a solution as reasoned steps",
    "generate": "make new puzzles, each with one solution",
    "convert": "write puzzles in another format, or as sheets to print",
    "picture": "turn an image into a nonogram",
    "serve": "be a host, on which friends play over SSH",
    "keys": "print every command's keys, as a config.toml to edit",
    "completion": "print a completion script for bash or zsh",
}
_EXAMPLES = """examples:
  mathdoku-tui                          go on with your last game, or start one
  mathdoku-tui tutorial                 play a bundled puzzle, a file or a game ID
  mathdoku-tui learn                    a course, from the rules to forcing chains
  mathdoku-tui play --size 9 --level hard
  mathdoku-tui scan photo.jpg --play    the newspaper's puzzle, from your camera
  mathdoku-tui solve puzzle.txt         has it one solution, several or none?
  mathdoku-tui explain tutorial         every step, and why
  mathdoku-tui picture cat.jpg --tune   a nonogram of your cat

exit status: 0 done, 1 no solution, 2 bad input or usage, 3 out of time or memory"""


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"mathdoku-tui {version('mathdoku-tui')}")
        parser.exit()


def build_parser(only: str | None = None) -> argparse.ArgumentParser:
    """Return the parser. With `only`, the other commands are left out, which is quicker."""
    raw = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(
        prog="mathdoku-tui",
        description="MathDoku and nonograms in the terminal, with hints that say why.",
        epilog=_EXAMPLES,
        formatter_class=raw,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        if only in COMMANDS and only not in (name, "completion"):
            continue
        module = import_module(f"tui.cli.{name}")
        command = commands.add_parser(
            name,
            help=summary,
            description=module.__doc__,
            epilog=f"examples:\n{module.EXAMPLES}",
            formatter_class=raw,
        )
        module.configure(command)
        command.add_argument("--ascii", action="store_true", help="use plain ASCII characters only")
        command.set_defaults(run=module.run, parser=parser, command_parser=command)
    return parser


def _join_negative_digits(words: list[str]) -> list[str]:
    """Join `--digits -2..3` into one word, as argparse would take `-2..3` for an option."""
    for at, (option, value) in enumerate(pairwise(words)):
        if option == "--digits" and value[:1] == "-" and value[1:2].isdigit():
            return [*words[:at], f"{option}={value}", *words[at + 2 :]]
    return words


def _parse(words: list[str]) -> argparse.Namespace:
    """Return the arguments, with the flags that were typed, such as `--size`, in `given`."""
    arguments = build_parser(words[0]).parse_args(words)
    # argparse applies no default where the namespace already has the name.
    blank = argparse.Namespace(**dict.fromkeys(vars(arguments)))
    typed = vars(arguments.command_parser.parse_args(words[1:], blank))
    arguments.given = {f"--{name.replace('_', '-')}" for name in typed if typed[name] is not None}
    return arguments


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if words[:1] == ["--ascii"] and len(words) > 1 and words[1] in COMMANDS:
        words[:2] = words[1], words[0]
    if words[:1] == ["help"]:
        words = [*words[1:2], "--help"]
    if not words or words[0] not in (*COMMANDS, "-h", "--help", "--version"):
        words.insert(0, "play")
    words = _join_negative_digits(words)
    if argv is None:
        gc.set_threshold(50_000)  # imports make no garbage, and looking for it would slow them
        # A solver in native code never sees Python's handler. Workers end with their pipe.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="replace")
    from tui.cli.errors import report

    try:
        arguments = _parse(words)
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except Exception as error:  # left to Python, the status would be 1, which means "no solution"
        status = report(error)
    if argv is None and threading.active_count() > 1:
        # An abandoned solver that returned during Python's shutdown would abort the process.
        sys.stderr.flush()
        os._exit(status)
    return status
