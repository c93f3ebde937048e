"""Clues for cages that someone has drawn, with one solution and at an exact level.

The cages can't change, so the search changes the solution by one swap at a time, and the clues
with it: toward tighter clues where the ladder gets stuck, and looser ones while it is too easy.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from puzzles.drafts import CageDraft, Shape
from puzzles.grid import Cell, Grid, cell_name
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.operations import Operation
from solver.english import either, listed
from solver.generation.recipes import Recipe, SeededRandom
from solver.generation.refining import GradedDraft, refine
from solver.mathdoku.generate.clues import Clues, looseness
from solver.mathdoku.generate.generator import operations_for
from solver.mathdoku.generate.grading import RareLevelGrader
from solver.mathdoku.generate.layouts import Layout
from solver.mathdoku.logic.ladder import grade
from solver.steps import Level
from solver.verdict import Deadline, EngineError

ROUNDS = 6
_DRAFTS = 110  # in a round, on a grid up to 9×9 with small cages
_FEWEST_DRAFTS = 8
_TRIES_PER_STEP = 10
_MOST_NAMED = 6


class NoClues(EngineError):
    """The search gave up, which proves nothing."""


class _Clued(NamedTuple):
    solution: Grid
    cages: list[Cage]  # those that weren't typed, less any that no operator suits


class ClueSearch:
    """A search in rounds, so that its caller can show progress. It can be sent to a worker."""

    def __init__(self, draft: CageDraft, recipe: Recipe, seed: int) -> None:
        """The recipe gives only the level and the operators. Raises `GenerationError`."""
        self._draft, self._rules, self._layout = draft, draft.rules, Layout(draft)
        self._operations, self._hides = operations_for(recipe, draft.rules), recipe.hide_operators
        self._recipe = Recipe(draft.kind, draft.size, draft.size, recipe.level)  # for grading
        self._wanted, self._rng = recipe.level, SeededRandom(self._recipe, seed)
        self._best: GradedDraft[_Clued] | None = None
        self._start: _Clued | None = None
        self._has_met_old_clues = False
        self.rounds_done = 0
        self.result: CageDraft | None = None
        self.failure = ""
        self.doubtful: list[Shape] = []  # after a failure, the cages that left the doubt

    @property
    def is_over(self) -> bool:
        return bool(self.result or self.failure)

    def run_round(self) -> "ClueSearch":
        """Search for a while, and return itself. Raises `NoSolution`."""
        best = self._refine(self._wanted, _DRAFTS)
        self.rounds_done += 1
        is_last = self.rounds_done == ROUNDS
        while is_last and best.trouble and self._recipe.level < Level.EXTREME:
            # Allow harder steps, to learn which level could be had.
            self._recipe = replace(self._recipe, level=Level(self._recipe.level + 1))
            self._start, self._best = best.subject, None
            best = self._refine(Level.EASY, _DRAFTS // 4)
        draft = self._draft.with_filled(best.subject.cages)
        reached = None if best.trouble else _level_of(draft)
        if reached is self._wanted:
            self.result = draft
        elif is_last:
            self.failure = self._describe_failure(best, reached)
        return self

    def _refine(self, least: Level, drafts: int) -> GradedDraft[_Clued]:
        """Return the best draft so far. Large cages and grids are slow to grade, so get fewer."""
        cells, cages = self._rules.size**2, len(self._draft.clues)
        drafts = min(drafts, drafts * 3 * cages // cells) * 81**2 // max(81, cells) ** 2
        refine(lambda: self, least, max(_FEWEST_DRAFTS, drafts))
        assert self._best
        return self._best

    def _describe_failure(self, best: GradedDraft[_Clued], reached: Level | None) -> str:
        if self._has_met_old_clues and (not reached or _level_of(self._draft) is self._wanted):
            return f"no other {self._wanted} clues turned up"
        if reached:
            return f"no {self._wanted} clues turned up: the nearest were {reached}"
        self.doubtful = sorted(s for s in self._draft.clues if not set(s).isdisjoint(best.trouble))
        names = [cell_name(shape[0]) for shape in self.doubtful]
        if len(names) > _MOST_NAMED:
            names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1} more"]
        cages = f"the cage{'s' * (len(names) > 1)} at {listed(names)}"
        if self._unclued(best.subject):
            return (
                f"no clue with {either(op.sign for op in self._operations)} turned up for {cages}"
            )
        return f"no clues with one solution turned up: the doubt is in {cages}"

    def first(self) -> _Clued:
        start, self._start, layout = self._start, None, self._layout
        return start or self._with_clues(layout.new_solution(self._rng), layout.free_shapes, [], 0)

    def grade(self, clued: _Clued, rough: bool) -> GradedDraft[_Clued]:
        if cells := self._unclued(clued):
            draft = GradedDraft(clued, cells, Level.EASY, (-4, -len(cells)))
        else:
            grader = RareLevelGrader(self._recipe, self._rules, clued.solution, self._draft.givens)
            graded = grader.grade([*self._layout.typed, *clued.cages], rough)
            draft = GradedDraft(clued, graded.trouble, graded.level, graded.merit)
        if not draft.trouble and set(clued.cages) <= set(self._draft.cages):
            self._has_met_old_clues = True
            draft = GradedDraft(clued, self._layout.cells, Level.EASY, (-3, 0))
        if not self._best or draft.merit > self._best.merit:
            self._best = draft
        return draft

    def _unclued(self, clued: _Clued) -> list[Cell]:
        has_clue = {cage.cells for cage in clued.cages}
        return [cell for s in self._layout.free_shapes if s not in has_clue for cell in s]

    def change(self, draft: GradedDraft[_Clued]) -> _Clued:
        """Return the draft after some steps: more of them, the further it is from its goal."""
        clued, lean = draft.subject, -1 if draft.trouble else 1
        distance = len(set(draft.trouble)) // 20 if draft.trouble else self._wanted - draft.level
        for _ in range(1 + self._rng.below(distance + 1)):
            clued = self._step(clued, draft.trouble or self._layout.cells, lean)
        return clued

    def _step(self, clued: _Clued, cells: Sequence[Cell], lean: int) -> _Clued:
        """Return the loosest of a few changes to these cells' cages, or the tightest below 0."""
        rng, swaps, choices = self._rng, self._layout.swaps(clued.solution), []
        for _ in range(_TRIES_PER_STEP):
            shape = self._layout.shape_at[rng.pick(cells)]
            near = [swap for swap in swaps if not swap.keys().isdisjoint(shape)]
            swap = {}  # which changes only an operator
            if near and (len(self._operations) == 1 or rng.below(2)):
                swap = rng.pick_by_weight(near, (1000 // len(each) for each in near))
            solution = tuple(
                tuple(swap.get((row, col), digit) for col, digit in enumerate(line))
                for row, line in enumerate(clued.solution)
            )
            changed = {*shape, *swap}
            shapes = [each for each in self._layout.free_shapes if not changed.isdisjoint(each)]
            kept = [cage for cage in clued.cages if changed.isdisjoint(cage.cells)]
            choice = self._with_clues(solution, shapes, kept, lean)
            if swap or set(choice.cages) != set(clued.cages):
                choices.append(choice)

        def promise(choice: _Clued) -> tuple[int, int]:
            return len(choice.cages), lean * looseness(choice.cages, self._rules)

        return max(choices, key=promise, default=clued)

    def _with_clues(
        self, solution: Grid, shapes: list[Shape], kept: list[Cage], lean: int
    ) -> _Clued:
        clues = Clues(self._rules, self._operations, solution)
        possible = [shape for shape in shapes if clues.possible(frozenset(shape))]
        cages = clues.choose(possible, kept, lean, self._rng)
        if self._hides:
            cages = [replace(cage, operation=Operation.HIDDEN) for cage in cages]
        return _Clued(solution, cages)


def _level_of(draft: CageDraft) -> Level | None:
    puzzle = draft.puzzle()
    return grade(puzzle, Deadline()) if puzzle else None


def puzzle_for(draft: CageDraft, recipe: Recipe, seed: int) -> Mathdoku:
    """Return the draft's cages with new clues. Raises `NoClues` or `GenerationError`."""
    search = ClueSearch(draft, recipe, seed)
    while not search.is_over:
        search.run_round()
    if puzzle := search.result and search.result.puzzle():
        return puzzle
    raise NoClues(search.failure)
