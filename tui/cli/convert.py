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
from puzzles.kinds import Loaded
from puzzles.sheets.figure import printed_title
from puzzles.sheets.pages import name_of
from puzzles.sheets.paper import COLUMNS_AND_ROWS, PAPERS
from solver import Level, Status, solve
from solver.practice.titles import for_sheet
from solver.verdict import EngineError
from tui.cli.errors import Exit, UsageError, complain, refuse, status_for
from tui.cli.inputs import every_puzzle
from tui.cli.options import add_output_options, add_puzzle_argument, add_time_limit
from tui.cli.output import Output, check_writable, output_path, save
from tui.workers.worker import parallel_map

EXAMPLES = """  mathdoku-tui convert tutorial --to keen
  mathdoku-tui convert puzzle.txt -o sheet.pdf --solution
  mathdoku-tui convert week.txt -o week.pdf --per-page 4 --solution --title 'Class 7b'"""
_GRADING_SECONDS = 3


def configure(parser: argparse.ArgumentParser) -> None:
    add_puzzle_argument(parser, several=True)
    add = parser.add_argument
    add("--to", choices=list(FORMATS), help="default: by the name after -o")
    add_output_options(parser)
    add("--solution", action="store_true", help="pdf: add the answers at the back; svg: fill it in")
    add("--per-page", type=int, choices=list(COLUMNS_AND_ROWS), help="pdf: default 1")
    add("--paper", type=str.lower, choices=list(PAPERS), help="pdf: default by your locale")
    add("--title", metavar="TEXT", default="", help="pdf: printed at the top of each page")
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
    puzzles: Sequence[Puzzle] = [item.puzzle for item in loaded]
    failures = (status_for(item) for item in items if isinstance(item, Exception))
    status = max(failures, default=Exit.DONE)
    if not puzzles:
        return status
    name = arguments.to or format_for(arguments.output, puzzles[0].kind)
    _check_options(arguments, name, loaded, to_terminal=not output and sys.stdout.isatty())
    if output:
        check_writable(output, arguments.force)  # before any solving
    levels: Sequence[str] = ()
    if FORMATS[name].is_sheet:
        puzzles, levels = zip(*map(for_sheet, puzzles, _levels(arguments, puzzles)))
    per_page, paper, title = arguments.per_page or 1, arguments.paper, arguments.title
    write = partial(write_puzzles, per_page=per_page, paper=paper, title=title, levels=levels)
    try:
        content = write(puzzles, name)
    except PuzzleError as error:
        raise error.at(source=" ".join(arguments.puzzles)[:60]) from None
    if name == "pdf":
        from puzzles.sheets.pdf import printing_notes

        for note in printing_notes(puzzles, per_page, paper, title):
            complain(note)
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
        refuse(arguments, "--per-page --paper --title", f"in the {name} format: it is for pdf")
    grades = is_sheet and any(_needs_level(item.puzzle) for item in items)
    has_solved = any(item.solving_seconds for item in items)
    if not (grades or has_solved or arguments.solution or name == "ksudoku"):
        refuse(arguments, "--time-limit", "here, as nothing has to be solved")
    if name == "pdf" and to_terminal:
        raise UsageError("a PDF can't be shown here: name a file with -o")


def _needs_level(puzzle: Puzzle) -> bool:
    """Return whether the puzzle's heading is ours to write, as no typed title is printed there."""
    return not printed_title(for_sheet(puzzle, None)[0], None)


def _levels(arguments: argparse.Namespace, puzzles: Sequence[Puzzle]) -> list[Level | None]:
    """Return the level of each puzzle that needs one, if that is soon found.

    A level in a title is not trusted, as the puzzle may have been edited since.
    """
    from tui.workers.jobs import proved_level

    graded = list(filter(_needs_level, puzzles))
    work = partial(proved_level, seconds=min(_GRADING_SECONDS, arguments.time_limit))
    with Output(arguments).progress("Grading"):
        found = dict(zip(graded, parallel_map(work, graded)))
    levels = (found[puzzle] if _needs_level(puzzle) else None for puzzle in puzzles)
    return [level if isinstance(level, Level) else None for level in levels]


def _solutions(arguments: argparse.Namespace, puzzles: Sequence[Puzzle]) -> tuple[list[Grid], Exit]:
    """Return a solution of each puzzle, or the exit status that says why one is missing."""

    output, solutions, status = Output(arguments), [], Exit.DONE
    with output.progress("Solving"):
        verdicts = list(parallel_map(partial(solve, time_limit=arguments.time_limit), puzzles))
    for at, verdict in enumerate(verdicts):
        name = name_of(puzzles, at)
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
