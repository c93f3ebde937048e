"""What the app asks of its workers. Heavy modules are imported only once a job runs."""

from dataclasses import dataclass

from puzzles.grid import Cell, Grid
from puzzles.kinds import Position, Puzzle
from puzzles.mathdoku import Cage
from solver import advice, engines
from solver.kinds import tutor
from solver.steps import Step, notice
from solver.verdict import Deadline, Status, Verdict

_DIAGNOSIS_SECONDS = 20


@dataclass(frozen=True)
class Finding:
    """Cages that were singled out, and whether the set is proved minimal."""

    cells: tuple[Cell, ...]
    cages: tuple[Cage, ...]
    minimal: bool


def verdict(puzzle: Puzzle, engine: str) -> Verdict:
    return engines.solve(puzzle, engine)


def judged_against(
    puzzle: Puzzle, position: Position, known: Verdict
) -> tuple[Grid, list[Step]] | None:
    """The solution that the position is measured by, and its mistakes."""
    solution = advice.solution_for(puzzle, position, known)
    return (solution, list(tutor(puzzle.kind).mistakes(position, solution))) if solution else None


def walk_through(puzzle: Puzzle, position: Position, known: Verdict) -> list[Step]:
    judged = judged_against(puzzle, position, known)
    if known.status is Status.NONE or not judged or judged[1]:
        return advice.hint(puzzle, position, known)
    explanation = advice.explain(puzzle, position, known, advice.HINT_TIME_LIMIT)
    stopped = notice("unknown", "No further deduction was found in time.")
    return [*explanation.steps, *([stopped] if explanation.timed_out else [])]


def conflict(size: int, cages: tuple[Cage, ...]) -> Finding:
    from solver.mathdoku import diagnosis

    found = diagnosis.conflict(size, cages, Deadline(_DIAGNOSIS_SECONDS))
    return Finding(_cells(found.cages), found.cages, found.minimal)


def _cells(cages: tuple[Cage, ...]) -> tuple[Cell, ...]:
    return tuple(cell for cage in cages for cell in cage.cells)


def warm_up(kind: str) -> None:
    """Load the techniques, so that the first hint comes as quickly as the rest."""
    tutor(kind)
