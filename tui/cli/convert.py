"""Write puzzles in another format, or as sheets to print.

If the format can't hold them, nothing is written.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from functools import partial

from puzzles import Puzzle, PuzzleError, load_puzzles
from puzzles.errors import IsImage
from puzzles.formats import FORMATS, format_for, read_all, write_puzzles
from puzzles.grid import Grid
from puzzles.kinds import KINDS, Loaded
from puzzles.sheets.paper import COLUMNS_AND_ROWS, PAPERS
from solver import Level, Status, solve
from solver.verdict import EngineError
from tui.cli.errors import Exit, UsageError, complain, refuse, status_for
from tui.cli.inputs import every_puzzle
from tui.cli.options import add_output_options, add_puzzle_argument, add_time_limit
from tui.cli.output import Output, check_writable, output_path, save
from tui.workers.worker import parallel_map

EXAMPLES = """  mathdoku-tui convert tutorial --to keen
  mathdoku-tui convert puzzle.txt -o sheet.pdf --solution
  mathdoku-tui generate --count 12 | mathdoku-tui convert - -o week.pdf --per-page 4"""
_GRADING_SECONDS = 3


def configure(parser: argparse.ArgumentParser) -> None:
    add_puzzle_argument(parser, several=True)
    add = parser.add_argument
    add("--to", choices=list(FORMATS), help="default: by the name after -o")
    add_output_options(parser)
    add("--solution", action="store_true", help="pdf: add the answers at the back; svg: fill it in")
    add("--per-page", type=int, choices=list(COLUMNS_AND_ROWS), help="pdf: default 1")
    add("--paper", type=str.lower, choices=list(PAPERS), help="pdf: default by your locale")
    add_time_limit(parser)


def run(arguments: argparse.Namespace) -> int:
    output = output_path(arguments)
    if not arguments.to and not arguments.output:
        raise UsageError("say which format with --to")
    items = list(every_puzzle(arguments, shows_progress=True))
    for item in items:
        for message in item.notes if isinstance(item, Loaded) else [str(item)]:
            complain(message)
    loaded = [item for item in items if isinstance(item, Loaded)]
    puzzles = [item.puzzle for item in loaded]
    failures = (status_for(item) for item in items if isinstance(item, Exception))
    status = max(failures, default=Exit.DONE)
    if not puzzles:
        return status
    name = arguments.to or format_for(arguments.output, puzzles[0].kind)
    _check_options(arguments, name, loaded, to_terminal=not output and sys.stdout.isatty())
    if output:
        check_writable(output, arguments.force)  # before any solving
    levels = _levels(arguments, puzzles) if FORMATS[name].is_sheet else []
    write = partial(
        write_puzzles, per_page=arguments.per_page or 1, paper=arguments.paper, levels=levels
    )
    try:
        content = write(puzzles, name)
    except PuzzleError as error:
        raise error.at(source=" ".join(arguments.puzzles)[:60]) from None
    if arguments.per_page:
        _note_larger_pages(arguments, puzzles)
    if arguments.solution or name == "ksudoku":
        solutions, failure = _solutions(arguments, puzzles)
        if not failure:
            content = write(puzzles, name, solutions)
        elif arguments.solution:
            return max(status, failure)
    if not output:
        sys.stdout.buffer.write(content)
        return status
    if os.path.isfile(output) and (loss := _loss(arguments, items, content)):
        raise UsageError(f"{output} is left as it was, as replacing it would lose {loss}")
    save(output, content, arguments.force)
    return status


def _check_options(
    arguments: argparse.Namespace, name: str, items: Sequence[Loaded], to_terminal: bool
) -> None:
    is_sheet = FORMATS[name].is_sheet
    if not is_sheet:
        refuse(arguments, "--solution", f"in the {name} format: it is for pdf and svg")
    if name != "pdf":
        refuse(arguments, "--per-page --paper", f"in the {name} format: it is for pdf")
    grades = is_sheet and any(KINDS[item.puzzle.kind].is_nonogram for item in items)
    has_solved = any(item.solving_seconds for item in items)
    if not (grades or has_solved or arguments.solution or name == "ksudoku"):
        refuse(arguments, "--time-limit", "here, as nothing has to be solved")
    if name == "pdf" and to_terminal:
        raise UsageError("a PDF can't be shown here: name a file with -o")


def _names(puzzles: Sequence[Puzzle]) -> list[str]:
    return [f"puzzle {n + 1}" for n in range(len(puzzles))] if len(puzzles) > 1 else ["the puzzle"]


def _note_larger_pages(arguments: argparse.Namespace, puzzles: Sequence[Puzzle]) -> None:
    from puzzles.sheets.pdf import fitting_per_page

    fitting = fitting_per_page(puzzles, arguments.per_page, arguments.paper)
    for name, layout in zip(_names(puzzles), fitting):
        if layout < arguments.per_page:
            complain(f"{name} is printed {layout} to a page, so that its colours' letters fit")


def _levels(arguments: argparse.Namespace, puzzles: Sequence[Puzzle]) -> list[str]:
    """Return each puzzle's level, or "" unless it is a nonogram whose level is soon found."""
    from tui.workers.jobs import proved_level

    nonograms = [puzzle for puzzle in puzzles if KINDS[puzzle.kind].is_nonogram]
    work = partial(proved_level, seconds=min(_GRADING_SECONDS, arguments.time_limit))
    with Output(arguments).progress("Grading"):
        found = dict(zip(nonograms, parallel_map(work, nonograms)))
    return [str(level) if isinstance(level, Level) else "" for level in map(found.get, puzzles)]


def _solutions(arguments: argparse.Namespace, puzzles: Sequence[Puzzle]) -> tuple[list[Grid], Exit]:
    """Return a solution of each puzzle, or the exit status that says why one is missing."""

    output, solutions, status = Output(arguments), [], Exit.DONE
    with output.progress("Solving"):
        verdicts = list(parallel_map(partial(solve, time_limit=arguments.time_limit), puzzles))
    for name, verdict in zip(_names(puzzles), verdicts):
        if isinstance(verdict, EngineError):
            trouble, failure = f"{name} wasn't solved: {verdict}", Exit.OUT_OF_TIME
        elif verdict.status is Status.NONE:
            trouble, failure = f"{name} has no solution to print", Exit.NO_SOLUTION
        elif not verdict.solutions:
            cause = verdict.reason or "time ran out"
            trouble, failure = f"{name} wasn't solved: {cause}", Exit.OUT_OF_TIME
        else:
            solutions.append(verdict.solutions[0])
            if verdict.status is Status.MULTIPLE:
                complain(f"{name} has several solutions; this has one of them")
            continue
        status = max(status, failure)
        if arguments.solution:
            complain(trouble)
    return solutions, status


def _loss(
    arguments: argparse.Namespace, items: Sequence[Loaded | Exception], content: bytes
) -> str:
    """Return what would be lost if the output replaced a file that is also the input, or ""."""
    if "-" in arguments.puzzles and not all(isinstance(item, Loaded) for item in items):
        return "what couldn't be read, if the input came from it"
    sources = filter(os.path.isfile, arguments.puzzles)
    if not any(os.path.samefile(source, arguments.output) for source in sources):
        return ""
    if isinstance(next(load_puzzles(arguments.output)), IsImage):
        return "the image"
    if not all(isinstance(item, Loaded) for item in items):
        return "what couldn't be read"
    for old, new in zip(items, read_all(content)):
        if isinstance(old, Exception) or isinstance(new, PuzzleError):
            return "the puzzles, which can't be read back from a sheet"
        if old.progress != new.progress:
            return "the game in progress"
        if old.puzzle.title not in ("", new.puzzle.title):
            return "a title"
        if getattr(old.puzzle, "credits", ()) != getattr(new.puzzle, "credits", ()):
            return "the credits"
    return ""
