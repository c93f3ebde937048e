"""Print a puzzle's whole solution as reasoned steps, and its level."""

import argparse
import re
import shutil
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import count, groupby

from puzzles import Puzzle
from puzzles.grid import Cell, cell_name
from solver import Explanation, Step, explain, why_not
from solver.english import counted, listed
from solver.steps import WorkingLine, lines_in, parts_of
from tui.cli.batch import heading, run_batch
from tui.cli.errors import Exit, UsageError
from tui.cli.families import FAMILIES
from tui.cli.options import add_batch_options, add_puzzle_argument, add_time_limit
from tui.cli.output import Output

ValueName = Callable[[int], str]

EXAMPLES = """  mathdoku-tui explain tutorial | less
  mathdoku-tui explain tutorial --why-not r2c3=5
  mathdoku-tui explain puzzles.txt --json"""


def configure(parser: argparse.ArgumentParser) -> None:
    add_puzzle_argument(parser, several=True)
    add_time_limit(parser)
    add_batch_options(parser)
    parser.add_argument(
        "--why-not",
        type=_cell_and_value,
        metavar="r2c3=5",
        help="only the steps that rule this out",
    )


def _cell_and_value(text: str) -> tuple[Cell, str]:
    written = text.lower().replace(" ", "").replace("gray", "grey")
    if not (
        found := re.fullmatch(r"r([0-9]{1,3})c([0-9]{1,3})=(-?[0-9]{1,3}|[a-z]+(#.)?)", written)
    ):
        raise argparse.ArgumentTypeError("needs a cell and a value, such as r2c3=5")
    return (int(found[1]) - 1, int(found[2]) - 1), found[3]


def _why_not(puzzle: Puzzle, time_limit: float, cell: Cell, value: str) -> list[Step]:
    """Return the steps that rule the value out. A nonogram's may be given in words."""
    named = {puzzle.value_name(each).replace(" ", ""): each for each in puzzle.values}
    if not value.lstrip("-").isdigit() and value not in named:
        known = listed(map(puzzle.value_name, puzzle.values))
        raise UsageError(f"--why-not: the values are {known}, not {value}")
    try:
        return why_not(
            puzzle, cell, named[value] if value in named else int(value), time_limit=time_limit
        )
    except ValueError as error:
        raise UsageError(f"--why-not: {error}") from None


def _explain(puzzle: Puzzle, time_limit: float) -> Explanation:
    return explain(puzzle, time_limit=time_limit)


def _report_answer(output: Output, puzzle: Puzzle, steps: list[Step]) -> Exit:
    if output.as_json:
        output.json({"ruled_out": bool(steps[-1].remove), "steps": [s.to_json() for s in steps]})
    else:
        output.line(heading(puzzle))
        _print_parts(output, steps, puzzle, groups_singles=False)
    statuses = {"no-solution": Exit.NO_SOLUTION, "unknown": Exit.OUT_OF_TIME}
    return statuses.get(steps[-1].technique, Exit.DONE)


def run(arguments: argparse.Namespace) -> int:
    if arguments.why_not:
        cell, value = arguments.why_not
        answer = partial(_why_not, cell=cell, value=value)
        error_fields = {"ruled_out": False, "steps": []}
        return run_batch(arguments, "Explaining", answer, _report_answer, error_fields)
    return run_batch(arguments, "Explaining", _explain, _report, {"solved": False, "steps": []})


def _report(output: Output, puzzle: Puzzle, explanation: Explanation) -> Exit:
    level = explanation.level
    if explanation.impossible:
        can_show = FAMILIES[puzzle.family].can_show_fault(puzzle)
        status, ending = "none", "No solution, so there is nothing to explain"
        ending += ": solve shows why." if can_show else "."
    elif explanation.timed_out and not explanation.solved:
        status, ending = "unknown", "No further step was found in time."
    elif explanation.ambiguous:
        status, ending = "multiple", "Several solutions."
    elif not explanation.solved:
        status, ending = "unknown", "None of our techniques gives a further step."
    else:
        status, ending = "unique", f"Solved in {counted(len(explanation.steps), 'step')}. "
        ending += f"Level: {level or 'not found in time'}."
    if output.as_json:
        steps = [step.to_json() for step in explanation.steps]
        fields = {"solved": explanation.solved, "level": level and str(level), "status": status}
        output.json(fields | {"steps": steps})
    else:
        from tui.drawing.previews import draw_for_output

        output.line(heading(puzzle))
        output.canvas(draw_for_output(puzzle))
        _print_parts(output, explanation.steps, puzzle)
        if explanation.grid:
            output.canvas(draw_for_output(puzzle, explanation.grid))
        output.line(ending)
    return {"none": Exit.NO_SOLUTION, "unknown": Exit.OUT_OF_TIME}.get(status, Exit.DONE)


def _print_parts(
    output: Output, steps: Sequence[Step], puzzle: Puzzle, groups_singles: bool = True
) -> None:
    numbers, parts = count(1), parts_of(steps)
    for is_single, group in groupby(parts, _is_plain_single):
        run = list(group)
        if groups_singles and is_single and len(run) > 1:
            singles = "; ".join(_single(step) for [step] in run)
            _print(output, f"{next(numbers):>3}. ", f"Singles: {singles}.")
            continue
        for part in run:
            lead = f"{next(numbers):>3}. "
            if part[0].goal:
                _print(output, lead, part[0].lettered_goal or part[0].goal)
                lead = " " * len(lead)
            if legend := FAMILIES[puzzle.family].legend(puzzle, part):
                _print(output, lead, f"({', '.join(legend)})")
            for step in part:
                _print_step(output, lead, step, puzzle.value_name, f"{step.title.capitalize()}: ")


def _is_plain_single(part: Sequence[Step]) -> bool:
    is_single = part[0].technique in ("naked-single", "hidden-single")
    return is_single and lines_in(part) == 1 and not part[0].lines[0].uses


def _single(step: Step) -> str:
    [(row, col, digit)] = step.place
    if places := step.lines[0].places:
        return f"{places.unit}'s {digit} only fits {cell_name((row, col))}"
    return f"{cell_name((row, col))} can only be {digit}"


def _print_step(output: Output, lead: str, step: Step, names: ValueName, title: str = "") -> None:
    indent = " " * len(lead)
    if step.lines:
        is_brief = len(step.lines) == 1 and not step.lines[0].why
        _print(output, lead, title + step.lines[0].text if is_brief else title.strip())
        _print_lines(output, f"{indent}  ", () if is_brief else step.lines)
        return
    if step.assume:
        row, col, value = step.assume
        _print(output, lead, f"{title}Suppose that {cell_name((row, col))} is {names(value)}.")
        for number, link in enumerate(step.chain, 1):
            _print_step(output, f"{indent}{number:>3}. ", link, names)
        lead, title = indent, ""
    elif step.chain:
        trial, clash = step.chain
        _print_step(output, lead, replace(trial, text=f"{trial.text} {clash.text}"), names, title)
        lead, title = indent, ""
    _print(output, lead, f"{title}{step.text}")
    width = max([5, *(len(label) for label, _ in step.sketch)])
    for label, drawn in step.sketch:
        output.line(f"{indent}  {label:<{width}} {drawn}")


def _print_lines(output: Output, indent: str, lines: Sequence[WorkingLine]) -> None:
    """Print each line with its reason indented under it, and a ledger's amounts in a column."""
    width = max((len("".join(line.entry)) for line in lines if line.entry), default=0)
    for line in lines:
        label, amount = line.entry or (line.text, "")
        _print(output, indent, label + amount.rjust(width + 2 - len(label)) if amount else label)
        _print_lines(output, f"{indent}  | ", line.why)


def _print(output: Output, lead: str, text: str) -> None:
    width = max(len(lead) + 40, min(100, shutil.get_terminal_size().columns))
    output.line(
        textwrap.fill(
            text,
            width,
            initial_indent=lead,
            subsequent_indent=re.sub(r"[^|]", " ", lead),
            break_on_hyphens=False,
        )
    )
