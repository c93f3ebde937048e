"""What the subcommands share: exit statuses, argument types and error messages."""

import argparse
import os
import sys
from collections.abc import Callable
from datetime import date
from enum import IntEnum
from pathlib import Path

from puzzles.errors import PuzzleError
from puzzles.files import write_file
from puzzles.kinds import KINDS, OFFERED_KINDS, kind_spelled, offered_as
from puzzles.mathdoku import KILLER_KIND, Mathdoku
from puzzles.nonogram import Nonogram
from puzzles.rules import Digits, digits_from
from puzzles.text import plain
from solver import Level, Recipe
from solver.generation import LENGTHS
from solver.nonogram.generate.picture_index import USUAL_DETAILED_SIDE
from solver.verdict import DEFAULT_TIME_LIMIT, EngineError
from tui.drawing.ascii import locale_is_ascii, to_ascii
from tui.game.lessons import DEMANDS

_PUZZLE_HELP = "a file, - for standard input, a game ID, or a bundled puzzle's name"
_CAGE_FLAGS = "--digits --ops --hide-ops --max-cage --no-singles"
# What describes a new puzzle, besides --kind.
RECIPE_FLAGS = f"--size --level --seed {_CAGE_FLAGS} --pictures --detailed"


class Exit(IntEnum):
    DONE = 0
    NO_SOLUTION = 1
    BAD_INPUT = 2
    OUT_OF_TIME = 3


class UsageError(Exception):
    pass


def refuse(arguments: argparse.Namespace, flags: str, reason: str) -> None:
    """Raise `UsageError` if one of these flags was typed, even with its default value."""
    for flag in flags.split():
        if flag in arguments.given:
            raise UsageError(f"{flag} has no effect {reason}")


def status_for(error: Exception) -> Exit:
    """A solver or a scan that failed is no fault of the input."""
    return Exit.OUT_OF_TIME if isinstance(error, EngineError) else Exit.BAD_INPUT


def complain(message: str) -> None:
    text = f"mathdoku-tui: {plain(message)}"
    print(to_ascii(text) if locale_is_ascii() or "--ascii" in sys.argv else text, file=sys.stderr)


def whole(low: int, high: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not (text.isdecimal() and len(text) < 30 and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(f"needs a whole number from {low} to {high}")
        return int(text)

    return convert


def seconds(text: str) -> float:
    try:
        if float(text) > 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError("needs a number of seconds above 0")


def dimensions(text: str) -> tuple[int, int]:
    sides = text.lower().replace("×", "x").split("x")
    if len(sides) > 2 or not all(side.isdecimal() and len(side) < 7 for side in sides):
        raise argparse.ArgumentTypeError("needs a number, or a width and height such as 20x15")
    return int(sides[0]), int(sides[-1])


def file_name(text: str) -> str:
    if not text:
        raise argparse.ArgumentTypeError("needs a file's name")
    return text


def add_batch_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--jobs", type=whole(1, 256), default=1, metavar="N", help="processes to use"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")


def add_puzzle_argument(parser: argparse.ArgumentParser, several: bool) -> None:
    name, count = ("puzzles", "+") if several else ("puzzle", "?")
    parser.add_argument(name, nargs=count, metavar="PUZZLE", help=_PUZZLE_HELP)
    parser.add_argument("--transpose", action="store_true", help="swap rows and columns on reading")
    if several:  # the others have a --kind that is also for a new puzzle
        kinds, help = [Mathdoku.kind, KILLER_KIND], "the rules of a file that states none"
        parser.add_argument("--kind", type=_kind, choices=kinds, help=help)


def add_time_limit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit",
        type=seconds,
        default=DEFAULT_TIME_LIMIT,
        metavar="S",
        help="seconds for each puzzle (default: %(default).0f)",
    )


def _kind(text: str) -> str:
    return offered_as(kind_spelled(text))


def _digits(text: str) -> Digits:
    try:
        return digits_from(text)
    except PuzzleError as error:
        raise argparse.ArgumentTypeError(error.cause) from None


def add_digits(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--digits",
        type=_digits,
        metavar="SET",
        help="a MathDoku's digits, which give its size: 0..5, -2..3 or 1,2,3,5,8",
    )


def check_digits_fit(arguments: argparse.Namespace) -> None:
    count = len(arguments.digits or ())
    if count and arguments.size not in (None, (count, count)):
        raise UsageError(f"{count} digits make a {count}×{count}, so leave out --size")


def add_kind(parser: argparse.ArgumentParser, help: str = "default: mathdoku") -> None:
    parser.add_argument("--kind", type=_kind, choices=OFFERED_KINDS, help=help)


def add_recipe_options(parser: argparse.ArgumentParser) -> None:
    add_kind(parser)
    parser.add_argument(
        "--size",
        type=dimensions,
        metavar="N|WxH",
        help="default: " + ", ".join(f"{KINDS[k].usual_side} for a {k}" for k in OFFERED_KINDS),
    )
    demands = " ".join(f"{level}: {DEMANDS['mathdoku'][level].lower()}" for level in Level)
    parser.add_argument(
        "--level", type=str.lower, choices=list(map(str, Level)), help=f"{demands} Default: medium"
    )
    parser.add_argument("--seed", type=int, metavar="S", help="the same seed gives the same puzzle")
    add_digits(parser)
    parser.add_argument("--ops", metavar="'+-x/'", help="the operators to use; also %% ^ and |")
    parser.add_argument(
        "--max-cage", type=whole(2, 256), metavar="N", help="the most cells in a cage"
    )
    parser.add_argument("--no-singles", action="store_true", help="no cages of one cell")
    parser.add_argument("--hide-ops", action="store_true", help="show ? in place of each operator")
    parser.add_argument("--pictures", action="store_true", help="a nonogram of a named picture")
    parser.add_argument(
        "--detailed", action="store_true", help="a large named picture; --size is its longer side"
    )
    parser.add_argument(
        "--daily", action="store_true", help="today's puzzle, the same for everyone"
    )
    parser.add_argument("--date", type=_day, metavar="YYYY-MM-DD", help="with --daily, that day's")
    parser.add_argument(
        "--length", type=str.lower, choices=list(LENGTHS), help="with --daily, another MathDoku"
    )


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"needs a date such as 2026-12-01, not {text}") from None


def daily_day(arguments: argparse.Namespace) -> date | None:
    """Return the day whose puzzle was asked for, if any."""
    if not arguments.daily:
        refuse(arguments, "--date --length", "without --daily")
        return None
    refuse(arguments, RECIPE_FLAGS, "with --daily: the day decides the puzzle")
    return arguments.date or date.today()


def recipe_from(arguments: argparse.Namespace, default: Recipe | None = None) -> Recipe:
    check_digits_fit(arguments)
    kind = arguments.kind or (Nonogram.kind if arguments.detailed else Recipe.kind)
    side = USUAL_DETAILED_SIDE if arguments.detailed else KINDS[kind].usual_side
    default = default or Recipe(kind, side, side)
    kind = arguments.kind or default.kind
    width, height = arguments.size or (default.width, default.height)
    if KINDS[kind].is_nonogram:
        refuse(arguments, _CAGE_FLAGS, "on a nonogram, which has no cages")
    if kind == KILLER_KIND and arguments.ops != "+":
        refuse(arguments, "--ops", "on a Killer Sudoku, where every cage is a sum")
    if arguments.detailed and width != height:
        raise UsageError("with --detailed, --size is one number: the picture's longer side")
    return Recipe(
        kind,
        width,
        height,
        Level.named(arguments.level or default.level),
        default.operators if arguments.ops is None else arguments.ops,
        arguments.hide_ops,
        arguments.pictures,
        arguments.digits or (),
        arguments.max_cage,
        not arguments.no_singles,
        arguments.detailed,
    )


def add_output_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", type=file_name, metavar="FILE", help="default: standard output"
    )
    parser.add_argument("--force", action="store_true", help="replace a file that exists")


def output_path(arguments: argparse.Namespace) -> Path | None:
    """Return the file that -o names, or None for standard output."""
    if arguments.output not in (None, "-"):
        return Path(arguments.output)
    if "--preview" not in arguments.given:
        refuse(arguments, "--force", "without a file to replace: name one with -o")
    if "--play" in arguments.given:
        refuse(arguments, "--output", "as - with --play, which takes the screen: name a file")
    return None


def check_writable(path: Path, force: bool) -> None:
    if os.path.isfile(path) and not force:
        raise UsageError(f"{path} exists; add --force to replace it")
    if not os.path.isdir(path.parent):
        raise UsageError(f"{path}: there is no such folder")


def save(path: Path, content: str | bytes, force: bool) -> None:
    check_writable(path, force)
    try:
        write_file(path, content, replace=force)
    except OSError as error:
        raise UsageError(f"{path}: {(error.strerror or 'not written').lower()}") from None


def require_terminal() -> None:
    """When a puzzle was piped in, keys come from the terminal itself."""
    posix = os.name == "posix"
    usable = sys.stdout.isatty() and sys.stderr.isatty()
    if usable and not posix and not os.isatty(0):
        raise UsageError("on Windows, keys can't be read after a pipe: give the puzzle as a file")
    if usable and not os.isatty(0):
        try:
            os.dup2(os.open("/dev/tty", os.O_RDONLY), 0)
        except OSError:
            usable = False
    if not usable or (posix and os.environ.get("TERM", "dumb") in ("dumb", "unknown", "")):
        raise UsageError(
            "playing needs a terminal that can move its cursor (over SSH, use ssh -t). "
            "Without one, try: mathdoku-tui solve PUZZLE, or mathdoku-tui explain PUZZLE"
        )
