"""New puzzles at an exact level.

A random draft is repaired where the ladder gets stuck, and then loosened a few cages at a time
until it needs the rung that was asked for. Sound steps that fill the grid prove that it has one
solution.
"""

from contextlib import suppress
from dataclasses import replace

from puzzles.formats.clues import OPERATORS
from puzzles.grid import all_cells, neighbours
from puzzles.mathdoku import ARITHMETIC, Cage, Mathdoku, Operation
from solver.english import listed
from solver.generation import GenerationError, Graded, Recipe, SeededRandom, StepBudget, refine
from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.generate.drafting import Drafter, latin_square
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.ladder import advance
from solver.mathdoku.logic.techniques.what_if import Trial
from solver.steps import Level
from solver.verdict import Deadline, EngineError, OutOfTime

SIZES = range(3, 13)
HIGHEST_LEVEL = {3: Level.MEDIUM}  # none of 150,000 drafts of a 3×3 needed more
_MOST_DRAFTS = 1500
_WHAT_IF_STEPS = 80  # assumptions; a draft that needs more is a slog to grade and to play
_WHAT_IF_CELLS = 60  # a rough draft with more cells open is repaired without trying what-ifs
_SEARCH_NODES = 12


def check(recipe: Recipe) -> list[Operation]:
    """The recipe's operators. Raises `GenerationError` for what is known to be impossible."""
    size = recipe.width
    if size != recipe.height or size not in SIZES:
        raise GenerationError(f"a generated MathDoku is square, of size {SIZES[0]} to {SIZES[-1]}")
    if recipe.pictures:
        raise GenerationError("only a nonogram has a picture: add --kind nonogram")
    chosen = {OPERATORS.get(sign) for sign in recipe.operators.lower() if sign not in ", "}
    if not chosen or not chosen <= set(ARITHMETIC):
        raise GenerationError("choose one or more of the operators + - x /")
    if recipe.level > HIGHEST_LEVEL.get(size, Level.EXTREME):
        raise GenerationError(
            f"a {size}×{size} is too small to be {recipe.level}: "
            f"it goes up to {HIGHEST_LEVEL[size]}"
        )
    return [operation for operation in ARITHMETIC if operation in chosen]


def generate(recipe: Recipe, seed: int) -> Mathdoku:
    operations, rng, size = check(recipe), SeededRandom(recipe, seed), recipe.width
    most = _MOST_DRAFTS
    if len(operations) == len(ARITHMETIC):
        most *= 20 if size == 4 else 4  # these do turn up, though extreme 4×4s are rare
    cages = refine(lambda: _CageDraftMaker(recipe, operations, rng), recipe.level, most)
    if cages is None:
        raise GenerationError(
            f"no {recipe.level} {size}×{size} with {listed(op.sign for op in operations)} "
            "turned up: try more operators, another level or another size"
        )
    return _puzzle(recipe, cages)


def _puzzle(recipe: Recipe, cages: list[Cage]) -> Mathdoku:
    if recipe.hide_operators:
        cages = [replace(cage, operation=Operation.HIDDEN) for cage in cages]
    return Mathdoku(recipe.width, tuple(cages))


class _CageDraftMaker:
    """Drafts of cages over one solution."""

    def __init__(self, recipe: Recipe, operations: list[Operation], rng: SeededRandom) -> None:
        size = recipe.width
        self._drafter = Drafter(latin_square(size, rng), recipe.level, operations, rng)
        self._recipe = recipe
        self._rng = rng
        self._cells = all_cells(size, size)
        self._most_singles = {Level.EASY: (size + 1) // 2, Level.MEDIUM: size // 4 + 1}

    def first(self) -> list[Cage]:
        return self._drafter.cover(self._cells, [])

    def changed(self, draft: Graded[list[Cage]]) -> list[Cage]:
        """The same cages, but for a patch of two to four around a troubled or random cell."""
        cage_at = {cell: cage for cage in draft.subject for cell in cage.cells}
        patch = [cage_at[self._rng.pick(draft.trouble or self._cells)]]
        for _ in range(1 + self._rng.below(3)):
            beside = (cage_at.get(n) for cage in patch for c in cage.cells for n in neighbours(c))
            if edge := [cage for cage in beside if cage and cage not in patch]:
                patch.append(self._rng.pick(edge))
        others = [cage for cage in draft.subject if cage not in patch]
        cells = [cell for cage in patch for cell in cage.cells]
        return others + self._drafter.cover(cells, others, lean=-1 if draft.trouble else 1)

    def graded(self, cages: list[Cage], rough: bool) -> Graded[list[Cage]]:
        wanted = self._recipe.level
        singles = [cage.cells[0] for cage in cages if len(cage.cells) == 1]
        if len(singles) > self._most_singles.get(wanted, 0):
            return Graded(cages, singles, Level.EASY, (-2, -len(singles)))
        puzzle = _puzzle(self._recipe, cages)
        board = Board.of(puzzle)
        level, effort = advance(board, min(wanted, Level.EXPERT), Deadline())
        open_cells = [cell for cell, digit in enumerate(board.digits) if not digit]
        hopeless = rough and len(open_cells) > _WHAT_IF_CELLS
        if open_cells and wanted is Level.EXTREME and not hopeless:
            if differing := self._other_solution(board):
                open_cells = differing
            else:
                with suppress(OutOfTime):
                    level, effort = advance(board, wanted, StepBudget(_WHAT_IF_STEPS))
                open_cells = [cell for cell in open_cells if not board.digits[cell]]
        if open_cells:
            trouble = [board.layout.cell(cell) for cell in open_cells]
            return Graded(cages, trouble, level, (-1, -board.digits.count(0)))
        if not puzzle.is_solution(board.grid()):
            raise EngineError("a generated puzzle fails the rule check")
        return Graded(cages, [], level, (level, effort))

    def _other_solution(self, board: Board) -> list[int]:
        """Where a second solution differs, if a short search meets one: cheaper than what-ifs."""
        known = [digit for row in self._drafter.solution for digit in row]
        boards = [board]
        for _ in range(_SEARCH_NODES):
            if not boards:
                break
            board = boards.pop()
            cell = min(
                (cell for cell, digit in enumerate(board.digits) if not digit),
                key=lambda cell: board.candidates[cell].bit_count(),
            )
            for digit in sorted(digits_of(board.candidates[cell]), key=known[cell].__ne__):
                trial = Trial(board, cell, digit)
                trial.finish()
                if not trial.ends and not trial.board.full:
                    boards.append(trial.board)
                elif not trial.ends and trial.board.digits != known:
                    return [c for c, found in enumerate(trial.board.digits) if found != known[c]]
        return []
