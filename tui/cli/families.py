"""What `solve`, `explain` and `edit` do differently for each family of puzzles."""

import argparse
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

from puzzles import Mathdoku, Nonogram
from puzzles.drafts import CageDraft, Draft, draft_of
from puzzles.grid import cell_name
from puzzles.mathdoku import Cage
from puzzles.nonogram_drafts import ClueDraft
from puzzles.rules import Rules
from solver import Status, Step, Verdict, solve
from solver.verdict import CageSet, Deadline
from tui.cli.errors import refuse
from tui.cli.output import Output
from tui.cli.recipes import check_digits_fit
from tui.workers.worker import Worker


class Diagnosis(NamedTuple):
    """A verdict, with the cages that account for it."""

    verdict: Verdict
    conflict: CageSet | None = None
    needed: CageSet | None = None
    spare: Sequence[Cage] = ()  # those that aren't needed


class Family(NamedTuple):
    """A family's functions, each of which takes a puzzle or a draft first."""

    diagnose: Callable[[Any, Verdict, bool, Deadline], Diagnosis]
    can_show_fault: Callable[[Any], bool]  # whether `solve` says why it has no solution
    legend: Callable[[Any, Sequence[Step]], list[str]]
    draft: Callable[[Any, argparse.Namespace], Draft]
    apply_flags: Callable[[Any, argparse.Namespace], Draft]  # those of `edit`


def _diagnose_cages(
    puzzle: Mathdoku, verdict: Verdict, wants_needed: bool, deadline: Deadline
) -> Diagnosis:
    wants_needed = wants_needed and verdict.status is Status.UNIQUE
    if not wants_needed and verdict.status is not Status.NONE:
        return Diagnosis(verdict)
    from solver.mathdoku.engines import diagnosis

    if not wants_needed:
        return Diagnosis(verdict, conflict=diagnosis.conflict(puzzle, deadline))
    needed = diagnosis.needed_cages(puzzle, verdict.solutions[0], deadline)
    spare = [cage for cage in puzzle.cages if cage not in needed.cages]
    return Diagnosis(verdict, needed=needed, spare=spare)


def _cage_legend(puzzle: Mathdoku, part: Sequence[Step]) -> list[str]:
    """Return what the board would show: each letter's cell, and which of two like cages it is."""
    lines = [line for step in part for line in step.lines]
    for line in lines:  # which grows, to take in the reasons
        lines += line.why
    named = {*part[0].goal_named, *(cell for line in lines for cell in line.named)}
    letters = (f"{letter} is {cell_name(c)}" for letter, c in part[0].letters.items() if c in named)
    clues = Counter(cage.clue for cage in puzzle.cages)
    cages = {name: puzzle.cage_at(cells[0]) for line in lines for name, cells in line.cages}
    alike = (
        f"{name} is at {cell_name(cage.cells[0])}"
        for name, cage in cages.items()
        if clues[cage.clue] > 1 and name != cage.name
    )
    return [*letters, *alike]


def _apply_cage_flags(draft: CageDraft, arguments: argparse.Namespace) -> Draft:
    refuse(arguments, "--clues", "on a cage puzzle: it is for a nonogram")
    if not arguments.digits:
        return draft
    check_digits_fit(arguments)
    return draft.under(Rules.of(len(arguments.digits), arguments.digits, draft.box))


def _nonogram_draft(puzzle: Nonogram, arguments: argparse.Namespace) -> Draft:
    if arguments.clues:
        return ClueDraft.of(puzzle)
    if puzzle.goal:
        return draft_of(puzzle)
    with Output(arguments).progress("Solving"), closing(Worker()) as worker:
        return draft_of(puzzle, worker.call(partial(solve, max_solutions=1), puzzle).solutions)


def _apply_nonogram_flags(draft: Draft, arguments: argparse.Namespace) -> Draft:
    refuse(arguments, "--digits", "on a nonogram, which has no cages")
    return draft


FAMILIES = {
    Mathdoku.family: Family(
        diagnose=_diagnose_cages,
        can_show_fault=lambda puzzle: True,
        legend=_cage_legend,
        draft=lambda puzzle, _: CageDraft.of(puzzle),
        apply_flags=_apply_cage_flags,
    ),
    Nonogram.family: Family(
        diagnose=lambda puzzle, verdict, *_: Diagnosis(verdict),
        can_show_fault=lambda puzzle: bool(puzzle.plain_fault()),
        legend=lambda puzzle, part: [],
        draft=_nonogram_draft,
        apply_flags=_apply_nonogram_flags,
    ),
}
