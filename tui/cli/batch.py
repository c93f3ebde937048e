"""Running one job over every puzzle on a command line. A bad puzzle doesn't stop the others."""

import argparse
from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeVar

from puzzles import Puzzle
from puzzles.kinds import Loaded
from solver.guessed_rules import RulesUndecided
from solver.verdict import EngineError
from tui.cli.errors import Exit, UsageError, complain, status_for
from tui.cli.inputs import every_puzzle
from tui.cli.output import Output
from tui.workers.worker import parallel_map

T = TypeVar("T")
Job = Callable[[Puzzle, float], T]  # takes the seconds that are left for the puzzle


def _attempt(
    job: Job[T], time_limit: float, item: Loaded | Exception
) -> tuple[Loaded, T] | Exception:
    if isinstance(item, Exception):
        return item
    try:
        return item, job(item.puzzle, time_limit - item.solving_seconds)
    except UsageError as error:
        return error


def run_batch(
    arguments: argparse.Namespace,
    label: str,
    job: Job[T],
    report: Callable[[Output, Puzzle, T], Exit],
    error_fields: dict[str, object],
    items: Iterable[Loaded | Exception] | None = None,
) -> Exit:
    """Return the worst status. `items` are the puzzles, if the caller has begun to read them."""

    output, worst = Output(arguments), Exit.DONE
    items = items or every_puzzle(arguments)
    attempt = partial(_attempt, job, arguments.time_limit)
    with output.progress(label):
        for done, result in enumerate(parallel_map(attempt, items, arguments.jobs)):
            failure = "unknown" if isinstance(result, RulesUndecided) else "error"
            if isinstance(result, EngineError):
                result = EngineError(f"puzzle {done + 1}: {result}")
            if isinstance(result, Exception):
                complain(str(result))
                if arguments.json:
                    output.json({"status": failure, "error": str(result), **error_fields})
                status = status_for(result)
            else:
                loaded, answer = result
                if done and not arguments.json:
                    output.line()
                for note in loaded.notes:
                    complain(note)
                status = report(output, loaded.puzzle, answer)
            worst = max(worst, status)
            output.update(f"{done + 1} done")
    return worst


def heading(puzzle: Puzzle) -> str:
    size = f"{puzzle.width}×{puzzle.height}"
    return f"{puzzle.title} ({size})" if puzzle.title else size
