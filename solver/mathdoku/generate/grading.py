"""Grading a draft whose solution is known, and finding where it needs repair."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from puzzles.grid import Cell, Givens, Grid
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.operations import Operation
from puzzles.rules import Rules
from solver.generation.recipes import Recipe
from solver.generation.refining import GradedDraft, StepBudget
from solver.mathdoku.generate.rivals import Rivals, search_for_rival
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.ladder import advance, all_rungs, apply_easiest, needs_totals
from solver.steps import Level
from solver.verdict import Deadline, EngineError, OutOfTime

_WHAT_IF_STEPS = 80  # assumptions; a draft that needs more is a slog to grade and to play
_WHAT_IF_CELLS = 60  # a rough draft with more cells open is repaired without trying what-ifs
_SEARCH_CELLS = 45  # with more open, a short search seldom meets a second solution
_QUICK_WEIGHT = 90  # heavier rungs cost more between what-ifs than they save


class _Attempt(NamedTuple):
    """How far the ladder got."""

    level: Level
    effort: int
    differing: list[Cell]  # where a second solution does, if one was met


def puzzle_of(recipe: Recipe, rules: Rules, cages: list[Cage], givens: Givens = ()) -> Mathdoku:
    if recipe.hide_operators:
        cages = [replace(cage, operation=Operation.HIDDEN) for cage in cages]
    return Mathdoku(rules.size, tuple(cages), digits=rules.digits, box=rules.box, givens=givens)


class Grader:
    """Grades drafts over one solution."""

    def __init__(self, recipe: Recipe, rules: Rules, solution: Grid, givens: Givens = ()) -> None:
        self._recipe, self._rules, self._solution, self._givens = recipe, rules, solution, givens

    @cached_property
    def rivals(self) -> Rivals:
        return Rivals(self._rules, self._solution, self._givens)

    def grade(self, cages: list[Cage], rough: bool) -> GradedDraft[list[Cage]]:
        if self._tests_rivals(rough) and (rivals := self.rivals.fitting(cages)):
            trouble = [cell for rival in rivals for cell in rival]
            return GradedDraft(cages, trouble, Level.EASY, (-2, -len(rivals)))
        puzzle = puzzle_of(self._recipe, self._rules, cages, self._givens)
        board = Board.of(puzzle)
        level, effort, differing = self._solve(board, rough)
        if open_cells := [board.puzzle.cell(cell) for cell in board.open_cells()]:
            return GradedDraft(cages, differing or open_cells, level, (-1, -len(open_cells)))
        if not puzzle.is_solution(board.grid()):
            raise EngineError("a generated puzzle fails the rule check")
        is_hard = level is self._recipe.level and level in (Level.HARD, Level.EXPERT)
        if puzzle.box and is_hard and not needs_totals(puzzle, level):
            level = Level(level - 1)  # it is to need the rule of 45
        return GradedDraft(cages, [], level, (level, effort))

    def _tests_rivals(self, rough: bool) -> bool:
        # A rough draft is repaired where the ladder stops, so for it the test would change seeds.
        return self._recipe.level >= Level.EXPERT and not rough

    def _solve(self, board: Board, rough: bool) -> _Attempt:
        wanted = self._recipe.level
        level, effort = advance(board, min(wanted, Level.EXPERT), Deadline())
        is_hopeless = rough and len(board.open_cells()) > _WHAT_IF_CELLS
        if wanted is Level.EXTREME and not board.is_full and not is_hopeless:
            if rival := search_for_rival(board, self._solution):
                return _Attempt(level, effort, list(rival))
            with suppress(OutOfTime):
                level, effort = advance(board, wanted, StepBudget(_WHAT_IF_STEPS))
        return _Attempt(level, effort, [])


class RareLevelGrader(Grader):
    """Looks for a second solution before it tries the slow rungs, and remembers any it meets."""

    def _tests_rivals(self, rough: bool) -> bool:
        return True

    def _solve(self, board: Board, rough: bool) -> _Attempt:
        wanted, level, effort, has_searched = self._recipe.level, Level.EASY, 0, False
        for ceiling in sorted(
            {min(wanted, each) for each in (Level.MEDIUM, Level.HARD, Level.EXPERT)}
        ):
            hardest, more = advance(board, ceiling, Deadline())
            level, effort = max(level, hardest), effort + more
            if not has_searched and 0 < len(board.open_cells()) <= _SEARCH_CELLS:
                has_searched = True
                if rival := search_for_rival(board, self._solution):
                    self.rivals.known.append(rival)
                    return _Attempt(level, effort, list(rival))
        if wanted is Level.EXTREME and not board.is_full:
            *others, what_if = all_rungs(StepBudget(_WHAT_IF_STEPS))
            rungs = [*(rung for rung in others if rung.weight <= _QUICK_WEIGHT), what_if]
            level = wanted
            with suppress(OutOfTime):
                while not board.is_full and apply_easiest(board, rungs):
                    pass
        return _Attempt(level, effort, [])
