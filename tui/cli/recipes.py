"""The flags that describe a new puzzle, and the recipe or the day that they ask for."""

import argparse
from datetime import date

from puzzles.errors import PuzzleError
from puzzles.kinds import KINDS, OFFERED_KINDS
from puzzles.mathdoku import KILLER_KIND
from puzzles.nonogram import Nonogram
from puzzles.rules import Digits, digits_from
from puzzles.symmetry import Symmetry
from solver import Level, Recipe
from solver.english import either
from solver.generation.daily import LENGTHS
from solver.nonogram.generate.picture_index import USUAL_DETAILED_SIDE
from tui.cli.errors import UsageError, refuse
from tui.cli.options import add_kind, dimensions, whole
from tui.game.lessons import DEMANDS

_CAGE_FLAGS = "--digits --ops --hide-ops --max-cage --no-singles --symmetry"
# What describes a new puzzle, besides --kind.
RECIPE_FLAGS = f"--size --level --seed {_CAGE_FLAGS} --pictures --detailed"


def _digits(text: str) -> Digits:
    try:
        return digits_from(text)
    except PuzzleError as error:
        raise argparse.ArgumentTypeError(error.cause) from None


def _levels(text: str) -> list[Level]:
    """Return the level that is named, or those of a range such as `easy..expert`."""
    ends = [end.strip() for end in text.lower().split("..")]
    if len(ends) > 2 or not set(ends) <= set(map(str, Level)):
        raise argparse.ArgumentTypeError(f"needs {either(map(str, Level))}, not {text}")
    first, last = Level.named(ends[0]), Level.named(ends[-1])
    if first > last:
        raise argparse.ArgumentTypeError(f"levels rise, so write {last}..{first}")
    return [level for level in Level if first <= level <= last]


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"needs a date such as 2026-12-01, not {text}") from None


def add_digits(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--digits",
        type=_digits,
        metavar="SET",
        help="a MathDoku's digits, which give its size: 0..5, -2..3 or 1,2,3,5,8",
    )


def add_recipe_options(parser: argparse.ArgumentParser) -> None:
    add_kind(parser)
    parser.add_argument(
        "--size",
        type=dimensions,
        metavar="N|WxH",
        help="default: " + ", ".join(f"{KINDS[k].usual_side} for a {k}" for k in OFFERED_KINDS),
    )
    demands = " ".join(f"{level}: {DEMANDS['mathdoku'][level].lower()}" for level in Level)
    parser.add_argument("--level", type=_levels, help=f"{demands} Default: medium")
    parser.add_argument("--seed", type=int, metavar="S", help="the same seed gives the same puzzle")
    add_digits(parser)
    parser.add_argument("--ops", metavar="'+-x/'", help="the operators to use; also %% ^ and |")
    parser.add_argument(
        "--max-cage",
        type=whole(2, 256),
        metavar="N",
        help="the most cells in a cage; from 6 up to the size, it also asks for one that large",
    )
    parser.add_argument(
        "--symmetry",
        type=str.lower,
        choices=list(map(str, Symmetry)),
        help="of the cages. Default: none, but a Killer's seed chooses one of the others",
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


def check_digits_fit(arguments: argparse.Namespace) -> None:
    count = len(arguments.digits or ())
    if count and arguments.size not in (None, (count, count)):
        raise UsageError(f"{count} digits make a {count}×{count}, so leave out --size")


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
        arguments.level[0] if arguments.level else default.level,
        default.operators if arguments.ops is None else arguments.ops,
        arguments.hide_ops,
        arguments.pictures,
        arguments.digits or (),
        arguments.max_cage,
        not arguments.no_singles,
        arguments.detailed,
        arguments.symmetry,
    )
