"""Write a puzzle in another format, or as a sheet to print.

If the format can't hold the puzzle, nothing is written.
"""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from puzzles import Puzzle, PuzzleError, load_puzzles, write_puzzle
from puzzles.formats import FORMATS, format_for
from solver import Status, solve
from tui.cli import common
from tui.cli.common import Exit, UsageError, complain
from tui.cli.output import Output

EXAMPLES = """  mathdoku-tui convert tutorial --to keen
  mathdoku-tui convert puzzle.txt --to svg -o sheet.svg
  mathdoku-tui convert puzzle.txt --to svg --solution -o answers.svg"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("puzzle", metavar="PUZZLE", help=common.PUZZLE_HELP)
    parser.add_argument("--to", choices=list(FORMATS), help="default: by the name after -o")
    common.add_output_options(parser)
    parser.add_argument("--solution", action="store_true", help="fill in the sheet (svg only)")
    common.add_time_limit(parser)


def run(arguments: argparse.Namespace) -> int:
    if not arguments.to and not arguments.output:
        raise UsageError("say which format with --to")
    puzzles, worst = [], Exit.DONE
    for item in load_puzzles(arguments.puzzle):
        if isinstance(item, PuzzleError):
            complain(str(item))
            worst = Exit.BAD_INPUT
        else:
            puzzles.append(item.puzzle)
    if not puzzles:
        return worst
    name = arguments.to or format_for(arguments.output, puzzles[0].kind)
    if arguments.solution and name != "svg":
        raise UsageError("--solution goes with --to svg")
    if len(puzzles) > 1 and not FORMATS[name].holds_several:
        raise UsageError(f"a file in the {name} format holds one puzzle, not {len(puzzles)}")
    if len(puzzles) > 1 and name == "text":
        puzzles = [replace(p, title=p.title or f"Puzzle {n}") for n, p in enumerate(puzzles, 1)]
    try:
        texts = [write_puzzle(puzzle, name) for puzzle in puzzles]
    except PuzzleError as error:
        raise error.at(source=arguments.puzzle[:60]) from None
    if arguments.solution or name == "ksudoku":
        status, texts = _with_solution(arguments, puzzles[0], name)
        worst = max(worst, status)
    text = ("\n" if name == "text" else "").join(texts)
    if text and arguments.output not in (None, "-"):
        common.save(Path(arguments.output), text, arguments.force)
    else:
        sys.stdout.buffer.write(text.encode())
    return worst


def _with_solution(
    arguments: argparse.Namespace, puzzle: Puzzle, name: str
) -> tuple[Exit, list[str]]:
    with Output(arguments).progress("Solving"):
        verdict = solve(puzzle, time_limit=arguments.time_limit)
    if verdict.status is Status.MULTIPLE:
        complain("the puzzle has several solutions; this has one of them")
    if verdict.solutions or not arguments.solution:
        return Exit.DONE, [write_puzzle(puzzle, name, next(iter(verdict.solutions), None))]
    if verdict.status is Status.NONE:
        complain("the puzzle has no solution to print")
        return Exit.NO_SOLUTION, []
    complain("time ran out before a solution was found")
    return Exit.OUT_OF_TIME, []
