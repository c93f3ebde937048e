"""The arguments that several commands take, and the types of their values."""

import argparse
from collections.abc import Callable
from contextlib import suppress

from puzzles.kinds import OFFERED_KINDS, kind_spelled, offered_as
from puzzles.mathdoku import KILLER_KIND, Mathdoku
from solver.verdict import DEFAULT_TIME_LIMIT

_PUZZLE_HELP = "a file, - for standard input, a game ID, or a bundled puzzle's name"


def whole(low: int, high: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not (text.isdecimal() and len(text) < 30 and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(f"needs a whole number from {low} to {high}")
        return int(text)

    return convert


def seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) > 0:
            return float(text)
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


def _kind(text: str) -> str:
    return offered_as(kind_spelled(text))


def add_kind(parser: argparse.ArgumentParser, help: str = "default: mathdoku") -> None:
    parser.add_argument("--kind", type=_kind, choices=OFFERED_KINDS, help=help)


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


def add_batch_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--jobs", type=whole(1, 256), default=1, metavar="N", help="processes to use"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")


def add_output_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", type=file_name, metavar="FILE", help="default: standard output"
    )
    parser.add_argument("--force", action="store_true", help="replace a file that exists")
