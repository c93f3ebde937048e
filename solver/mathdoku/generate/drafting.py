"""Drafts of cages over a random solution: the first, and each change to it."""

from collections.abc import Sequence

from puzzles.grid import Cell, Grid, all_cells, neighbours
from puzzles.mathdoku import Cage
from puzzles.operations import Operation
from puzzles.rules import Rules
from puzzles.symmetry import Symmetry
from solver.generation.recipes import Recipe, SeededRandom
from solver.generation.refining import GradedDraft
from solver.mathdoku.generate.clues import Clues, looseness
from solver.mathdoku.generate.grading import Grader, RareLevelGrader
from solver.mathdoku.generate.grids import latin_square, sudoku, sudoku_needing_boxes
from solver.mathdoku.generate.shapes import Shape, ShapeDrawer
from solver.steps import Level

# How often a cage is meant to have 1, 2, 3, 4 or 5 cells.
_SIZES = {
    Level.EASY: (5, 58, 31, 6, 0),
    Level.MEDIUM: (0, 55, 35, 10, 0),
    Level.HARD: (0, 48, 38, 14, 0),
    Level.EXPERT: (0, 46, 37, 16, 1),
    Level.EXTREME: (0, 42, 38, 18, 2),
}
_KILLER_SIZES = {
    Level.EASY: (5, 70, 25, 0, 0),
    Level.MEDIUM: (0, 60, 32, 8, 0),
    Level.HARD: (0, 45, 38, 15, 2),
    Level.EXPERT: (0, 20, 58, 22, 0),
    Level.EXTREME: (0, 30, 50, 20, 0),
}
LARGEST_USUAL = 5  # cells; a larger cage is drawn first, and is never redrawn
_LARGE_IN_KILLER = 6, 6, 7  # one of these, in an expert or extreme 9×9
_TRIES_TO_LOOSEN = 6


class Drafter:
    """Redraws a few cages at a time, where the ladder gets stuck or else at random."""

    _grader_class = Grader

    def __init__(
        self,
        recipe: Recipe,
        rules: Rules,
        operations: Sequence[Operation],
        symmetry: Symmetry,
        rng: SeededRandom,
    ) -> None:
        self._recipe, self._rules, self._symmetry, self._rng = recipe, rules, symmetry, rng
        solution, self._pairs = self._new_solution()
        self._clues = Clues(rules, operations, solution)
        self._grader = self._grader_class(recipe, rules, solution)
        singles, *larger = (_KILLER_SIZES if rules.box else _SIZES)[recipe.level]
        weights, size = (singles * recipe.singles, *larger), rules.size
        largest = min(LARGEST_USUAL, recipe.max_cage or LARGEST_USUAL)
        self._shapes = ShapeDrawer(size, symmetry, weights, largest, self._clues.possible, rng)
        self._large = self._large_cages()
        fixed = {cell for cage in self._large for cell in cage.cells}
        self._cells = [cell for cell in all_cells(size, size) if cell not in fixed]
        usual = {Level.EASY: (size + 1) // 2, Level.MEDIUM: size // 4 + 1}.get(recipe.level, 0)
        # A tiling by pairs strands a few cells.
        self._most_singles = recipe.singles * max(usual, size // 2 * (recipe.max_cage == 2))

    def _new_solution(self) -> tuple[Grid, list[Shape]]:
        """Return a solution, and the pairs of cells that no wall may part."""
        rules = self._rules
        if not rules.box:
            return latin_square(rules.digits, self._rng), []
        is_symmetric = self._symmetry is not Symmetry.NONE
        if rules.size == 4 and is_symmetric and self._recipe.level is Level.MEDIUM:
            # The pairs leave no room for that level, and every such puzzle needs its boxes anyway.
            return sudoku(rules, self._rng), []
        return sudoku_needing_boxes(rules, self._symmetry, self._rng)

    def _large_cages(self) -> list[Cage]:
        recipe, size = self._recipe, self._rules.size
        wanted = min(size, recipe.max_cage or 0)
        if not wanted and self._rules.box and size == 9 and recipe.level >= Level.EXPERT:
            wanted = self._rng.pick(_LARGE_IN_KILLER)
        if wanted <= LARGEST_USUAL:
            return []
        paired = {cell for pair in self._shapes.with_images(self._pairs) for cell in pair}
        cells = [cell for cell in all_cells(size, size) if cell not in paired]
        return self._clues.choose(self._shapes.large(cells, wanted), [], 0, self._rng)

    def first(self) -> list[Cage]:
        return self._cover(self._cells, self._large, lean=0)

    def change(self, draft: GradedDraft[list[Cage]]) -> list[Cage]:
        return self._redraw(draft, least=2, lean=-1 if draft.trouble else 1)

    def grade(self, cages: list[Cage], rough: bool) -> GradedDraft[list[Cage]]:
        if singles := self._excess_singles(cages):
            return GradedDraft(cages, singles, Level.EASY, (-3, -len(singles)))
        return self._grader.grade(cages, rough)

    def _excess_singles(self, cages: list[Cage]) -> list[Cell]:
        singles = [cage.cells[0] for cage in cages if len(cage.cells) == 1]
        return singles if len(singles) > self._most_singles else []

    def _redraw(self, draft: GradedDraft[list[Cage]], least: int, lean: int) -> list[Cage]:
        """Return the cages, with a patch and its image redrawn round a troubled or random cell.

        The patch has `least` cages, or up to two more.
        """
        cages, rng = draft.subject, self._rng
        movable = range(len(self._large), len(cages))
        index_at = {cell: at for at in movable for cell in cages[at].cells}
        troubled = [cell for cell in draft.trouble if cell in index_at]
        patch = [index_at[rng.pick(troubled or self._cells)]]
        for _ in range(least - 1 + rng.below(3)):
            beside = (n for at in patch for cell in cages[at].cells for n in neighbours(cell))
            if edge := [index_at[n] for n in beside if n in index_at and index_at[n] not in patch]:
                patch.append(rng.pick(edge))
        images = self._symmetry.image([cages[at].cells[0] for at in patch], self._rules.size)
        patch = list(dict.fromkeys(patch + [index_at[cell] for cell in images]))
        others = [cage for at, cage in enumerate(cages) if at not in patch]
        return self._cover([cell for at in patch for cell in cages[at].cells], others, lean)

    def _cover(self, cells: Sequence[Cell], others: list[Cage], lean: int) -> list[Cage]:
        shapes = self._shapes.cover(cells, [pair for pair in self._pairs if pair[0] in cells])
        return self._clues.choose(shapes, others, lean, self._rng)


class RareLevelDrafter(Drafter):
    """Steers toward a level that few drafts have, by tests that need no solving.

    Of a few changes, it takes one that is looser and has no second solution one swap away.
    """

    _grader_class = RareLevelGrader

    @property
    def _lean(self) -> int:
        """The smaller the grid, the looser its clues must be."""
        return max(1, 9 - self._rules.size)

    def first(self) -> list[Cage]:
        return self._cover(self._cells, self._large, self._lean)

    def change(self, draft: GradedDraft[list[Cage]]) -> list[Cage]:
        if draft.trouble:
            return self._redraw(draft, least=2, lean=0)
        before = looseness(draft.subject, self._rules)
        for _ in range(_TRIES_TO_LOOSEN):
            cages = self._redraw(draft, least=max(2, self._rules.size // 2), lean=self._lean)
            is_looser = looseness(cages, self._rules) > before and not self._excess_singles(cages)
            if is_looser and not self._grader.rivals.fitting(cages):
                break
        return cages
