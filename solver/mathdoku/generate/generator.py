"""New puzzles at an exact level.

A random draft is repaired where the ladder gets stuck, and then loosened a few cages at a time
until it needs the rung that was asked for. Sound steps that fill the grid prove that it has one
solution.
"""

from puzzles.errors import PuzzleError
from puzzles.formats.mathdoku.clues import OPERATORS
from puzzles.mathdoku import KILLER_KIND, Mathdoku
from puzzles.operations import ARITHMETIC, LEAST_DIGIT, Operation
from puzzles.rules import Rules, usual_box
from puzzles.symmetry import Symmetry
from solver.english import listed
from solver.generation.recipes import GenerationError, Recipe, SeededRandom
from solver.generation.refining import refine
from solver.mathdoku.generate.drafting import Drafter, RareLevelDrafter
from solver.mathdoku.generate.grading import puzzle_of
from solver.steps import Level

SIZES = range(3, 13)
HIGHEST_LEVEL = {3: Level.MEDIUM}  # none of 150,000 drafts of a 3×3 needed more
_HIGHEST_KILLER_LEVEL = {4: Level.MEDIUM}  # of all 4×4s, no harder one needs the rule of 45
_LARGEST_RARE = {Level.EXPERT: 6, Level.EXTREME: 9}  # sizes of MathDoku
# Above these levels, puzzles are so rare that the search is slow, so New game doesn't offer them.
_HIGHEST_QUICK = {
    (Mathdoku.kind, 4): Level.HARD,
    (KILLER_KIND, 4): Level.EASY,
    (KILLER_KIND, 6): Level.HARD,
}
_HIGHEST_QUICK_KILLER = {2: Level.MEDIUM, 3: Level.HARD}  # by its largest cage
_MOST_DRAFTS = 1500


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
    return rules, operations_for(recipe, rules)


def operations_for(recipe: Recipe, rules: Rules) -> list[Operation]:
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
    symmetry = _symmetry(recipe, rules, seed)
    most = _MOST_DRAFTS
    if (rules.box or set(ARITHMETIC) <= set(operations)) and recipe.max_cage != 2:
        # These do turn up, though hard 4×4s are rare.
        most *= (60 if rules.box else 20) if size == 4 else 4
    drafter = RareLevelDrafter if _is_rare(recipe) else Drafter
    cages = refine(lambda: drafter(recipe, rules, operations, symmetry, rng), recipe.level, most)
    if cages is None:
        advice = "larger cages" if recipe.max_cage else "other digits" if recipe.digits else ""
        raise GenerationError(
            f"no {recipe.level} {size}×{size} with {listed(op.sign for op in operations)} "
            f"turned up: try {advice or 'more operators'}, another level or another size"
        )
    return puzzle_of(recipe, rules, cages)


def is_barely_there(recipe: Recipe) -> bool:
    """Return whether puzzles of the recipe's size and cages hardly ever reach its level."""
    highest = _HIGHEST_QUICK.get((recipe.kind, recipe.width), Level.EXTREME)
    if recipe.kind == KILLER_KIND and recipe.max_cage:
        highest = min(highest, _HIGHEST_QUICK_KILLER.get(recipe.max_cage, highest))
    return recipe.level > highest


def _is_rare(recipe: Recipe) -> bool:
    """Return whether so few drafts have the level that the search has to be steered."""
    if recipe.kind == KILLER_KIND:
        return recipe.level >= (Level.MEDIUM if recipe.width == 4 else Level.HARD)
    return recipe.width <= _LARGEST_RARE.get(recipe.level, 0)


def _symmetry(recipe: Recipe, rules: Rules, seed: int) -> Symmetry:
    usual = (Symmetry.MIRROR, Symmetry.HALF_TURN)[seed % 2] if rules.box else Symmetry.NONE
    return recipe.symmetry or usual
