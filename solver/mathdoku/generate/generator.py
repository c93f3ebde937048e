"""New puzzles at an exact level.

A random draft is repaired where the ladder gets stuck, and then loosened a few cages at a time
until it needs the rung that was asked for. Sound steps that fill the grid prove that it has one
solution.
"""

from contextlib import suppress
from dataclasses import replace

from puzzles.errors import PuzzleError
from puzzles.formats.mathdoku.clues import OPERATORS
from puzzles.grid import all_cells, neighbours
from puzzles.mathdoku import KILLER_KIND, Cage, Mathdoku
from puzzles.operations import ARITHMETIC, LEAST_DIGIT, Operation
from puzzles.rules import Rules, usual_box
from solver.english import listed
from solver.generation.recipes import GenerationError, Recipe, SeededRandom
from solver.generation.refining import GradedDraft, StepBudget, refine
from solver.mathdoku.cages.digits import BIT, digits_of
from solver.mathdoku.generate.drafting import Drafter
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.ladder import advance, needs_totals
from solver.mathdoku.logic.techniques.what_if import Trial
from solver.steps import Level
from solver.verdict import Deadline, EngineError, OutOfTime

SIZES = range(3, 13)
HIGHEST_LEVEL = {3: Level.MEDIUM}  # none of 150,000 drafts of a 3×3 needed more
_HIGHEST_KILLER_LEVEL = {4: Level.MEDIUM}  # of all 4×4s, no harder one needs the rule of 45
_MOST_DRAFTS = 1500
_WHAT_IF_STEPS = 80  # assumptions; a draft that needs more is a slog to grade and to play
_WHAT_IF_CELLS = 60  # a rough draft with more cells open is repaired without trying what-ifs
_SEARCH_NODES = 12


def check(recipe: Recipe) -> tuple[Rules, list[Operation]]:
    """Return the recipe's rules and operators. Raises `GenerationError` if it is impossible."""
    size, is_killer = recipe.width, recipe.kind == KILLER_KIND
    if size != recipe.height or (size not in SIZES and not is_killer):
        raise GenerationError(f"a generated MathDoku is square, of size {SIZES[0]} to {SIZES[-1]}")
    if recipe.pictures or recipe.detailed:
        raise GenerationError("only a nonogram has a picture: add --kind nonogram")
    try:
        rules = Rules.of(size, recipe.digits, usual_box(size) if is_killer else None)
    except PuzzleError as error:
        raise GenerationError(error.cause) from None
    highest = (_HIGHEST_KILLER_LEVEL if is_killer else HIGHEST_LEVEL).get(size, Level.EXTREME)
    if recipe.level > highest:
        raise GenerationError(
            f"a {size}×{size} is too small to be {recipe.level}: it goes up to {highest}"
        )
    if recipe.max_cage is not None and recipe.max_cage < 2:
        raise GenerationError("the largest cage has at least 2 cells")
    if recipe.max_cage == 2 and size % 2 and not recipe.singles:
        raise GenerationError(f"pairs alone can't cover a {size}×{size}: allow singles, or triples")
    return rules, _operations(recipe, rules)


def _operations(recipe: Recipe, rules: Rules) -> list[Operation]:
    chosen = {OPERATORS.get(sign) for sign in recipe.operators.lower() if sign not in ", "}
    if rules.box:
        if recipe.hide_operators or (recipe.operators != Recipe.operators and chosen != {"+"}):
            raise GenerationError("every cage of a Killer Sudoku is a sum, so it has no operators")
        return [Operation.ADD]
    operations = [operation for operation in (*ARITHMETIC, *LEAST_DIGIT) if operation in chosen]
    if not chosen or len(operations) < len(chosen):
        raise GenerationError("choose one or more of the operators + - x / % ^ |")
    for operation in (each for each in operations if each in LEAST_DIGIT):
        if recipe.hide_operators:
            raise GenerationError(f"a hidden operator is one of + - x /, and never {operation}")
        if rules.digits[0] < LEAST_DIGIT[operation]:
            raise GenerationError(f"{operation} needs digits from {LEAST_DIGIT[operation]} up")
    return operations


def generate(recipe: Recipe, seed: int) -> Mathdoku:
    (rules, operations), rng, size = check(recipe), SeededRandom(recipe, seed), recipe.width
    most = _MOST_DRAFTS
    if (rules.box or set(ARITHMETIC) <= set(operations)) and recipe.max_cage != 2:
        # These do turn up, though hard 4×4s are rare.
        most *= (60 if rules.box else 20) if size == 4 else 4
    cages = refine(lambda: _CageDraftMaker(recipe, rules, operations, rng), recipe.level, most)
    if cages is None:
        advice = "larger cages" if recipe.max_cage else "other digits" if recipe.digits else ""
        raise GenerationError(
            f"no {recipe.level} {size}×{size} with {listed(op.sign for op in operations)} "
            f"turned up: try {advice or 'more operators'}, another level or another size"
        )
    return _puzzle(recipe, rules, cages)


def _puzzle(recipe: Recipe, rules: Rules, cages: list[Cage]) -> Mathdoku:
    if recipe.hide_operators:
        cages = [replace(cage, operation=Operation.HIDDEN) for cage in cages]
    return Mathdoku(rules.size, tuple(cages), digits=rules.digits, box=rules.box)


class _CageDraftMaker:
    """Drafts of cages over one solution."""

    def __init__(
        self, recipe: Recipe, rules: Rules, operations: list[Operation], rng: SeededRandom
    ) -> None:
        size = recipe.width
        self._drafter = Drafter(recipe, rules, operations, rng)
        self._recipe, self._rules = recipe, rules
        self._rng = rng
        self._cells = all_cells(size, size)
        usual = {Level.EASY: (size + 1) // 2, Level.MEDIUM: size // 4 + 1}.get(recipe.level, 0)
        # A tiling by pairs strands a few cells.
        self._most_singles = recipe.singles * max(usual, size // 2 * (recipe.max_cage == 2))

    def first(self) -> list[Cage]:
        return self._drafter.cover(self._cells, [])

    def change(self, draft: GradedDraft[list[Cage]]) -> list[Cage]:
        """Return the cages, with two to four redrawn round a troubled or random cell."""
        cage_at = {cell: cage for cage in draft.subject for cell in cage.cells}
        patch = [cage_at[self._rng.pick(draft.trouble or self._cells)]]
        for _ in range(1 + self._rng.below(3)):
            beside = (cage_at.get(n) for cage in patch for c in cage.cells for n in neighbours(c))
            if edge := [cage for cage in beside if cage and cage not in patch]:
                patch.append(self._rng.pick(edge))
        others = [cage for cage in draft.subject if cage not in patch]
        cells = [cell for cage in patch for cell in cage.cells]
        return others + self._drafter.cover(cells, others, lean=-1 if draft.trouble else 1)

    def grade(self, cages: list[Cage], rough: bool) -> GradedDraft[list[Cage]]:
        wanted = self._recipe.level
        singles = [cage.cells[0] for cage in cages if len(cage.cells) == 1]
        if len(singles) > self._most_singles:
            return GradedDraft(cages, singles, Level.EASY, (-2, -len(singles)))
        puzzle = _puzzle(self._recipe, self._rules, cages)
        board = Board.of(puzzle)
        level, effort = advance(board, min(wanted, Level.EXPERT), Deadline())
        open_cells = board.open_cells()
        hopeless = rough and len(open_cells) > _WHAT_IF_CELLS
        if open_cells and wanted is Level.EXTREME and not hopeless:
            if differing := self._other_solution(board):
                open_cells = differing
            else:
                with suppress(OutOfTime):
                    level, effort = advance(board, wanted, StepBudget(_WHAT_IF_STEPS))
                open_cells = board.open_cells()
        if open_cells:
            trouble = [board.puzzle.cell(cell) for cell in open_cells]
            return GradedDraft(cages, trouble, level, (-1, -board.written.count(0)))
        if not puzzle.is_solution(board.grid()):
            raise EngineError("a generated puzzle fails the rule check")
        if puzzle.box and level >= max(wanted, Level.HARD) and not needs_totals(puzzle, level):
            level = Level(level - 1)  # a hard Killer is to need the rule of 45
        return GradedDraft(cages, [], level, (level, effort))

    def _other_solution(self, board: Board) -> list[int]:
        """Return where a second solution differs, if a short search meets one.

        That is cheaper than what-ifs.
        """
        known = [BIT[digit] for row in self._drafter.solution for digit in row]
        boards = [board]
        for _ in range(_SEARCH_NODES):
            if not boards:
                break
            board = boards.pop()
            cell = min(board.open_cells(), key=lambda cell: board.candidates[cell].bit_count())
            for digit in sorted(
                digits_of(board.candidates[cell]), key=lambda d: BIT[d] != known[cell]
            ):
                trial = Trial(board, cell, digit)
                trial.finish()
                if not trial.contradictions and not trial.board.is_full:
                    boards.append(trial.board)
                elif not trial.contradictions and trial.board.written != known:
                    return [c for c, found in enumerate(trial.board.written) if found != known[c]]
        return []
