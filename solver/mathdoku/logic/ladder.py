"""The techniques from easiest to hardest. They grade puzzles and steer the generator."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from puzzles.mathdoku import Mathdoku
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction
from solver.mathdoku.logic.techniques import cages, chains, singles, subsets, two_cages, what_if
from solver.mathdoku.logic.techniques.contradictions import contradictions
from solver.mathdoku.logic.techniques.leftovers import leftovers
from solver.mathdoku.logic.techniques.totals import Method, line_totals
from solver.steps import Level
from solver.verdict import Deadline, OutOfTime


@dataclass(frozen=True)
class Rung:
    """One technique's finder, and the level of a puzzle that needs it."""

    level: Level
    find: Callable[[Board], Iterable[Deduction]]
    weight: int  # how much each use adds to the effort by which the generator steers
    adds_up: bool = False  # it uses the total of whole units


def _totals(weight: int, *methods: Method) -> Rung:
    return Rung(Level.HARD, partial(line_totals, methods=methods), weight, adds_up=True)


_LARGE = range(4, 9)
SINGLES = (Rung(Level.EASY, singles.naked_singles, 0), Rung(Level.EASY, singles.hidden_singles, 1))
ELIMINATIONS = (
    Rung(Level.EASY, cages.cage_combinations, 4),
    Rung(Level.MEDIUM, cages.cage_shapes, 9),
    Rung(Level.MEDIUM, cages.cage_claims, 16),
    Rung(Level.MEDIUM, partial(subsets.naked_subsets, counts=[2]), 25),
    Rung(Level.MEDIUM, cages.line_needs_cage, 36),
    Rung(Level.MEDIUM, partial(subsets.intersections, from_boxes=True), 40),
    Rung(Level.MEDIUM, partial(subsets.intersections, from_boxes=False), 44),
    Rung(Level.MEDIUM, partial(subsets.hidden_subsets, counts=[2]), 49),
    Rung(Level.MEDIUM, partial(subsets.naked_subsets, counts=[3]), 64),
    Rung(Level.MEDIUM, partial(subsets.hidden_subsets, counts=[3]), 81),
    Rung(Level.HARD, partial(leftovers, level=Level.HARD), 90, adds_up=True),
    _totals(100, Method.SUM, Method.PRODUCT),
    Rung(Level.HARD, partial(subsets.fish, counts=[2]), 121),
    Rung(Level.HARD, partial(subsets.naked_subsets, counts=_LARGE), 144),
    Rung(Level.HARD, partial(subsets.hidden_subsets, counts=_LARGE), 169),
    _totals(196, Method.PARITY, Method.BOUNDS),
    Rung(Level.HARD, partial(subsets.fish, counts=[3, *_LARGE]), 225),
    _totals(256, Method.SUM_CASES, Method.PRODUCT_CASES),
    Rung(Level.EXPERT, partial(leftovers, level=Level.EXPERT), 270, adds_up=True),
    Rung(Level.EXPERT, two_cages.two_cages, 289),
    Rung(Level.EXPERT, chains.forcing_chains, 324),
)


def all_rungs(deadline: Deadline) -> tuple[Rung, ...]:
    """Return the whole ladder. Only its last rung, the what-if, checks the deadline."""
    supposing = Rung(Level.EXTREME, partial(what_if.first_what_if, deadline=deadline), 361)
    return *SINGLES, *ELIMINATIONS, supposing


def apply_easiest(board: Board, rungs: Sequence[Rung]) -> Rung | None:
    """Apply all that the easiest useful rung finds, and return that rung; None if none is."""
    for rung in rungs:
        is_used = False
        for deduction in rung.find(board):
            is_used |= deduction.apply(board) is not None
        if is_used:
            return rung
    return None


def advance(board: Board, ceiling: Level, deadline: Deadline) -> tuple[Level, int]:
    """Solve as far as the rungs up to `ceiling` allow.

    Return the hardest level that was needed, and the sum of the weights of the rungs used.
    """
    rungs = [rung for rung in all_rungs(deadline) if rung.level <= ceiling]
    hardest, effort = Level.EASY, 0
    while not board.is_full and 0 not in board.candidates and (rung := apply_easiest(board, rungs)):
        hardest = max(hardest, rung.level)
        effort += rung.weight
        if deadline.passed:  # unlike `check`, this spends no step of a `StepBudget`
            raise OutOfTime
    return hardest, effort


def needs_totals(puzzle: Mathdoku, ceiling: Level) -> bool:
    """Return whether the rungs up to the ceiling get stuck if they may add up no unit."""
    board = Board.of(puzzle)
    rungs = [r for r in (*SINGLES, *ELIMINATIONS) if r.level <= ceiling and not r.adds_up]
    while apply_easiest(board, rungs):
        pass
    return not board.is_full


def grade(puzzle: Mathdoku, deadline: Deadline) -> Level | None:
    """Return the level of a puzzle with one solution; None if it plainly has none."""
    board = Board.of(puzzle)
    level, _ = advance(board, Level.EXPERT, deadline)
    if contradictions(board):
        return None
    return level if board.is_full else Level.EXTREME
