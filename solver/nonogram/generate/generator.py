"""New nonograms of blob-like shapes, at an exact level.

Smoothed noise is cut at a level. Where logic gets stuck, a blob grows over the doubtful cells;
while the puzzle is too easy, blobs are whittled. Logic that reaches every cell proves that the
puzzle has one solution.

Large shapes seldom need a what-if, so a large expert or extreme puzzle is built round a small one,
its core. With empty cells round the core, the whole is at least as hard as that.
"""

from contextlib import suppress
from dataclasses import replace

from puzzles.grid import Cell, Grid, all_cells, differences, neighbours, to_grid
from puzzles.nonogram import COLOUR_KIND, Nonogram
from solver.english import either
from solver.generation.recipes import GenerationError, Recipe, SeededRandom
from solver.generation.refining import GradedDraft, StepBudget, refine
from solver.nonogram.generate.picture_index import DETAILED_SIDES, pictures_for
from solver.nonogram.logic import switching
from solver.nonogram.logic.ladder import advance, grade
from solver.nonogram.logic.probing import probe
from solver.nonogram.logic.state import State
from solver.steps import Level
from solver.verdict import Deadline, EngineError, OutOfTime

SIDES = range(3, 101)
# The share of cells to fill, in percent. Thin shapes give less overlap.
_INK = {Level.EASY: 62, Level.MEDIUM: 52, Level.HARD: 42, Level.EXPERT: 36, Level.EXTREME: 36}
_SHORTEST_SIDE = {Level.MEDIUM: 5, Level.HARD: 5, Level.EXPERT: 10, Level.EXTREME: 15}
_LONGEST_WHAT_IF_SIDE = 50
_SHADES = 1000
_REACH = 6  # how far from one cell the changes to a finished draft may lie
_MOST_DRAFTS = 20_000
_MOST_STEPS = 600  # lines for edge logic, and assumptions; more is a slog to grade and to play
_LONGEST_WITHOUT_CORE = 20


def check(recipe: Recipe) -> None:
    """Raise `GenerationError` if the recipe is known to be impossible."""
    if recipe.digits or recipe.max_cage is not None or not recipe.singles:
        raise GenerationError("a nonogram has no digits and no cages to choose")
    if recipe.detailed and max(recipe.width, recipe.height) not in DETAILED_SIDES:
        sides = f"{DETAILED_SIDES[0]} to {DETAILED_SIDES[-1]}"
        raise GenerationError(f"a detailed picture's longer side is {sides}")
    if recipe.detailed and not pictures_for(recipe):
        levels = (level for level in Level if pictures_for(replace(recipe, level=level)))
        raise GenerationError(f"a detailed picture of this size is {either(levels)}")
    if recipe.kind == COLOUR_KIND and not pictures_for(recipe):
        raise GenerationError(
            f"there is no {recipe.level} colour picture at {recipe.width}×{recipe.height}: "
            "try easy, medium or hard, at 10, 15, 20 or 25"
        )
    if recipe.width not in SIDES or recipe.height not in SIDES:
        raise GenerationError(f"a generated nonogram's sides are {SIDES[0]} to {SIDES[-1]}")
    if min(recipe.width, recipe.height) < (side := _SHORTEST_SIDE.get(recipe.level, 0)):
        raise GenerationError(f"a nonogram needs sides of {side} or more to be {recipe.level}")
    if recipe.level > Level.MEDIUM and max(recipe.width, recipe.height) > _LONGEST_WHAT_IF_SIDE:
        raise GenerationError(
            f"a nonogram with a side over {_LONGEST_WHAT_IF_SIDE} is made easy or medium only"
        )
    if recipe.hide_operators or recipe.operators != Recipe().operators:
        raise GenerationError("a nonogram has no operators")
    if recipe.symmetry:
        raise GenerationError("only cages have a symmetry, and a nonogram has none")


def generate(recipe: Recipe, seed: int) -> Nonogram:
    """Return a named picture if the recipe has any, and else an abstract one."""
    if pictures_for(recipe):
        from solver.nonogram.generate import pictures  # which loads NumPy

        return pictures.generate(recipe, seed)
    return Nonogram.of_picture(_abstract_picture(recipe, SeededRandom(recipe, seed)))


def _abstract_picture(recipe: Recipe, rng: SeededRandom) -> Grid:
    most = _MOST_DRAFTS * 100 // max(100, recipe.width * recipe.height) + 1500
    picture = refine(lambda: _PictureDraftMaker(recipe, rng), recipe.level, most)
    if picture is None:
        raise GenerationError(
            f"no {recipe.level} {recipe.width}×{recipe.height} turned up: try another size or level"
        )
    return picture


class _PictureDraftMaker:
    def __init__(self, recipe: Recipe, rng: SeededRandom) -> None:
        self._recipe = recipe
        self._rng = rng
        self._cells = all_cells(recipe.height, recipe.width)
        has_core = (
            recipe.level > Level.HARD and max(recipe.width, recipe.height) > _LONGEST_WITHOUT_CORE
        )
        self._core = self._new_core() if has_core else {}
        self._ink = _INK[Level.MEDIUM if has_core else recipe.level]

    def _new_core(self) -> dict[Cell, int]:
        """Return the values of a small picture of the level, and of the empty cells round it."""
        recipe, rng, side = self._recipe, self._rng, _SHORTEST_SIDE[self._recipe.level]
        core = _abstract_picture(replace(recipe, width=side, height=side), rng)
        top, left = rng.below(recipe.height - side + 1), rng.below(recipe.width - side + 1)
        border = {(top + r - 1, left + c - 1): 0 for r, c in all_cells(side + 2, side + 2)}
        return border | {(top + r, left + c): core[r][c] for r, c in all_cells(side, side)}

    def first(self) -> Grid:
        width, height = self._recipe.width, self._recipe.height
        field = [[self._rng.below(_SHADES) for _ in range(width)] for _ in range(height)]
        passes = 1 + min(width, height) // 9
        average = _SHADES // 2
        for _ in range(2 * passes):  # blur along the rows, and turn
            padded = [[average, *row, average] for row in field]
            average *= 4  # the weights below add up to 4
            rows = ([a + 2 * b + c for a, b, c in zip(r, r[1:], r[2:])] for r in padded)
            field = list(map(list, zip(*rows)))
        shades = [shade for row in field for shade in row]
        cut = sorted(shades)[len(shades) * (100 - self._ink) // 100]
        values = [
            self._core.get(cell, int(shade >= cut)) for cell, shade in zip(self._cells, shades)
        ]
        return to_grid(values, width)

    def change(self, draft: GradedDraft[Grid]) -> Grid:
        """Grow or whittle blobs at their edges only, which keeps specks and pinholes out."""
        rng, rows = self._rng, [list(row) for row in draft.subject]
        inside = set(self._cells)
        pool = [cell for cell in draft.trouble if cell not in self._core] or self._cells
        ink = sum(map(sum, rows)) * 100 // len(inside)
        grow_chance = 80 if draft.trouble else 25 if ink > self._ink - 6 else 60

        def like_neighbours(cell: Cell, value: int) -> int:
            return sum(rows[r][c] == value for r, c in neighbours(cell) if (r, c) in inside)

        flips = 1 + rng.below(2 + len(pool) // 60)
        if not draft.trouble:  # hard spots are local, and scattered changes would spoil them
            top, left = rng.pick(pool)
            pool = [(r, c) for r, c in pool if abs(r - top) <= _REACH >= abs(c - left)]
            flips = 1 + rng.below(len(pool) // 6 + 1)
        for _ in range(flips):
            value = int(rng.below(100) < grow_chance)
            for _ in range(30):
                row, col = cell = rng.pick(pool)
                if rows[row][col] != value and like_neighbours(cell, value) > rng.below(2):
                    rows[row][col] = value
                    beside = [(r, c) for r, c in neighbours(cell) if (r, c) in inside]
                    for r, c in beside:
                        if not like_neighbours((r, c), rows[r][c]):
                            rows[r][c] = value
                    break
        return tuple(map(tuple, rows))

    def grade(self, picture: Grid, rough: bool) -> GradedDraft[Grid]:
        wanted, puzzle = self._recipe.level, Nonogram.of_picture(picture)
        state = State(puzzle)
        state.propagate(state.lines)
        level, beyond_lines = Level.MEDIUM, state.count_unknown()
        if not beyond_lines and wanted <= Level.MEDIUM:
            state = State(puzzle)
            level = advance(state, wanted, Deadline()) or wanted
        elif beyond_lines and wanted > Level.MEDIUM:
            # Most drafts that line logic can't finish are plainly ambiguous, which is quick to see.
            if other := switching.neighbour(picture, puzzle.is_solution):
                return GradedDraft(picture, differences(picture, other), level, (-2, 0))
            with suppress(OutOfTime):
                level, state = _level_beyond_lines(state, wanted)
        if trouble := list(state.unknown_cells()):
            return GradedDraft(picture, trouble, level, (-1, -len(trouble)))
        if state.grid() != picture:
            raise EngineError("logic led away from the generated picture")
        return GradedDraft(picture, [], level, (level, beyond_lines))


def _level_beyond_lines(state: State, wanted: Level) -> tuple[Level, State]:
    """Return the level, which counts only if logic finishes the draft, and how far logic gets."""
    budget = StepBudget(_MOST_STEPS)
    if wanted is not Level.EXTREME:
        return advance(state, wanted, budget) or wanted, state
    probed = probe(state, budget, _MOST_STEPS) or state  # quicker than grading
    if not probed.count_unknown():
        return grade(state.puzzle, Deadline()) or wanted, probed
    return wanted, probed
