"""Solve puzzles, and prove whether each has one solution, several or none."""

import argparse
from collections.abc import Iterator
from functools import partial
from itertools import tee
from typing import Any

from puzzles import Puzzle
from puzzles.formats.json_fields import cell_to_json
from puzzles.grid import cell_name, differences
from puzzles.kinds import KINDS, Loaded
from solver import Status, solve
from solver.engines import (
    BACKENDS,
    DEFAULT_ENGINE,
    ENGINE_NAMES,
    ENGINES,
    MIP_ENGINES,
)
from solver.english import counted, listed, sentence
from solver.verdict import Deadline
from tui.cli.batch import heading, run_batch
from tui.cli.errors import Exit, refuse, require_engine
from tui.cli.families import FAMILIES, Diagnosis
from tui.cli.inputs import every_puzzle
from tui.cli.options import add_batch_options, add_puzzle_argument, add_time_limit, whole
from tui.cli.output import Output

EXAMPLES = """  mathdoku-tui solve tutorial --needed
  mathdoku-tui solve puzzle.txt --engine mip --backend scip
  sgt-keen --generate 100 9dh | mathdoku-tui solve - --json --jobs 2"""
_MOST_NAMED = 24


def configure(parser: argparse.ArgumentParser) -> None:
    add_puzzle_argument(parser, several=True)
    parser.add_argument("--engine", choices=ENGINE_NAMES, default=DEFAULT_ENGINE)
    parser.add_argument("--backend", choices=BACKENDS, default=BACKENDS[0], help="for the MIPs")
    parser.add_argument(
        "--max-solutions",
        type=whole(1, 10**9),
        default=2,
        metavar="N",
        help="list up to N (default: 2, the least that decides uniqueness)",
    )
    add_time_limit(parser)
    parser.add_argument(
        "--needed", action="store_true", help="find a minimal set of clues that forces the solution"
    )
    add_batch_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.engine not in MIP_ENGINES:
        reason = f"with the engine {arguments.engine}: it is for {' and '.join(MIP_ENGINES)}"
        refuse(arguments, "--backend", reason)
    items: Iterator[Loaded | Exception] = every_puzzle(arguments)
    if arguments.needed:
        if arguments.max_solutions == 1:
            refuse(arguments, "--max-solutions", "as 1 with --needed, which must decide uniqueness")
        items, ahead = tee(items)
        if _has_only_nonograms(ahead):
            refuse(arguments, "--needed", "on a nonogram: it looks for the cages that are needed")
    settings = {name: getattr(arguments, name) for name in ("backend", "max_solutions")}
    job = partial(_solve, engine=arguments.engine, needed=arguments.needed, **settings)
    return run_batch(arguments, "Solving", job, _report, {"solutions": []}, items)


def _has_only_nonograms(items: Iterator[Loaded | Exception]) -> bool:
    """Return whether every puzzle is one, reading no further than the first that isn't."""
    are_nonograms = (KINDS[i.puzzle.kind].is_nonogram for i in items if isinstance(i, Loaded))
    return next(are_nonograms, False) and all(are_nonograms)


def _solve(
    puzzle: Puzzle, time_limit: float, engine: str, needed: bool, **settings: Any
) -> Diagnosis:
    require_engine(puzzle.kind, engine)
    verdict = solve(puzzle, engine, time_limit=time_limit, **settings)
    deadline = Deadline(time_limit - verdict.seconds)
    return FAMILIES[puzzle.family].diagnose(puzzle, verdict, needed, deadline)


def _report(output: Output, puzzle: Puzzle, result: Diagnosis) -> Exit:
    if output.as_json:
        output.json(_to_json(result))
    else:
        _print(output, puzzle, result)
    gave_up = result.verdict.timed_out or result.verdict.status is Status.UNKNOWN
    if gave_up or (result.needed and not result.needed.minimal):
        return Exit.OUT_OF_TIME
    return Exit.NO_SOLUTION if result.verdict.status is Status.NONE else Exit.DONE


def _to_json(result: Diagnosis) -> dict[str, Any]:
    verdict = result.verdict
    data: dict[str, Any] = {
        "status": verdict.status.value,
        "solutions": verdict.solutions,
        "engine": verdict.engine,
        "seconds": round(verdict.seconds, 6),
    }
    data |= {"timed_out": True} if verdict.timed_out else {}
    data |= {"reason": verdict.reason} if verdict.reason else {}
    for name, found in ("conflict", result.conflict), ("needed", result.needed):
        if found:
            data[name] = [cell_to_json(cage.cells[0]) for cage in found.cages]
            data["minimal"] = found.minimal
    return data


def _print(output: Output, puzzle: Puzzle, result: Diagnosis) -> None:
    from tui.drawing.previews import draw_for_output

    verdict, solutions = result.verdict, result.verdict.solutions
    label = ENGINES[puzzle.kind][verdict.engine]
    output.line(f"{heading(puzzle)}: {verdict.status.headline} ({label}, {verdict.seconds:.3f} s)")
    if verdict.timed_out:
        output.line("Time ran out, so there may be solutions that aren't listed.")
    elif verdict.status is Status.SOLVED:
        output.line("Only one solution was asked for, so uniqueness is not decided.")
    if verdict.reason:
        output.line(sentence(verdict.reason))
    for number, grid in enumerate(solutions, 1):
        other = 2 if number == 1 else 1
        differing = differences(grid, solutions[other - 1]) if len(solutions) > 1 else []
        if differing:
            named = listed(map(cell_name, differing)) if len(differing) <= _MOST_NAMED else ""
            cells = named or counted(len(differing), "cell")
            output.line(f"Solution {number} differs from solution {other} in {cells}, marked:")
        output.canvas(draw_for_output(puzzle, grid, differing))
    if (found := result.conflict) and not found.cages:
        output.line("The givens contradict each other, whatever the cages are.")
    elif found:
        output.canvas(draw_for_output(puzzle, None, found.cells))
        trouble = "clues contradict each other" if len(found.cages) > 1 else "clue can't be met"
        output.line(f"The marked {trouble}: {listed(cage.name for cage in found.cages)}.")
        if puzzle.given_values:
            output.line("That is if the givens are right.")
    elif found := result.needed:
        spare, needed = [cage.name for cage in result.spare], len(found.cages)
        output.line(f"{needed} of the {needed + len(spare)} clues force the solution.")
        if spare:
            output.line(f"Not needed: {listed(spare)}.")
    if found and not found.minimal:
        output.line("Time ran out, so fewer clues might do.")
