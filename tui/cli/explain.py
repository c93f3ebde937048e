"""Print a puzzle's whole solution as reasoned steps, and its level."""

import argparse
import shutil
import textwrap
from collections.abc import Sequence
from functools import partial

from puzzles import Puzzle
from solver import Explanation, Step, explain
from solver.english import counted
from tui.cli import common
from tui.cli.batch import heading, run_batch
from tui.cli.common import Exit
from tui.cli.output import Output

EXAMPLES = """  mathdoku-tui explain tutorial | less
  mathdoku-tui explain puzzles.txt --json"""


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_puzzle_argument(parser, several=True)
    common.add_time_limit(parser)
    common.add_batch_options(parser)


def run(arguments: argparse.Namespace) -> int:
    job = partial(explain, time_limit=arguments.time_limit)
    report = partial(_report, as_json=arguments.json)
    return run_batch(arguments, "Explaining", job, report, {"solved": False, "steps": []})


def _report(output: Output, puzzle: Puzzle, explanation: Explanation, as_json: bool) -> Exit:
    level = explanation.level
    if explanation.impossible:
        status, ending = "none", "No solution, so there is nothing to explain: solve shows why."
    elif explanation.timed_out:
        status, ending = "unknown", "No further step was found in time."
    elif explanation.ambiguous:
        status, ending = "multiple", "Several solutions."
    elif not explanation.solved:
        status, ending = "unknown", "None of our techniques gives a further step."
    else:
        status, ending = "unique", f"Solved in {counted(len(explanation.steps), 'step')}. "
        ending += f"Level: {level}."
    if as_json:
        steps = [step.to_json() for step in explanation.steps]
        fields = {"solved": explanation.solved, "level": level and str(level), "status": status}
        output.json(fields | {"steps": steps})
    else:
        from tui.drawing.previews import printed

        output.line(heading(puzzle))
        output.canvas(printed(puzzle))
        _print_steps(output, explanation.steps, "")
        if explanation.grid:
            output.canvas(printed(puzzle, explanation.grid))
        output.line(ending)
    return {"none": Exit.NO_SOLUTION, "unknown": Exit.OUT_OF_TIME}.get(status, Exit.DONE)


def _print_steps(output: Output, steps: Sequence[Step], indent: str) -> None:
    width = max(len(indent) + 40, min(100, shutil.get_terminal_size().columns))
    for number, step in enumerate(steps, 1):
        lead = f"{indent}{number:>3}. "
        text = step.text if indent else f"{step.title.capitalize()}: {step.text}"
        wrapper = textwrap.TextWrapper(width, lead, " " * len(lead), break_on_hyphens=False)
        output.line(wrapper.fill(text))
        _print_steps(output, step.chain, " " * len(lead))
