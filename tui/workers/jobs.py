"""Functions that the app runs in workers. They import heavy modules only when called."""

from collections.abc import Callable
from typing import Any

from puzzles import Mathdoku, Nonogram, PuzzleError, library
from puzzles.drafts import CageDraft
from puzzles.formats import read_all
from puzzles.grid import Cell, Grid
from puzzles.kinds import Loaded, Puzzle
from solver import Level, Status, Step, Verdict, grade, solve
from solver.engines import settle_loaded
from solver.facts import Lacks
from solver.families import FAMILIES
from solver.practice.techniques import Technique
from solver.steps import Exercise
from solver.verdict import DEFAULT_TIME_LIMIT, CageSet, Deadline, OutOfTime, Suspects
from tui.game.answers import reason_for
from tui.storage.files import Files, first_of_several

_Diagnosis = tuple[CageSet | None, Suspects | None]

_DIAGNOSIS_SECONDS = 20


def exercise(technique: Technique, seed: int) -> Exercise:
    from solver.practice.search import exercise_for

    return exercise_for(technique, seed)


def reason_in_lesson(
    exercise: Exercise, technique: str, known: Verdict, cell: Cell, struck: int | None
) -> list[Step]:
    """Return why a move was right: by the lesson's technique if it took marks away."""
    puzzle, position, solution, *_ = exercise
    wrong = position.marks.get(cell, frozenset()) - {solution[cell[0]][cell[1]]}
    if wrong and isinstance(puzzle, Mathdoku):
        from solver.mathdoku.explain.examples import example_of

        lost = Lacks(frozenset([cell]), wrong if struck is None else frozenset([struck]))
        if example := example_of(puzzle, position, technique, lost):
            return example.steps
    return reason_for(puzzle, position, known, cell, struck)


def conflict(puzzle: Mathdoku | CageDraft) -> CageSet:
    from solver.mathdoku.engines import diagnosis

    return diagnosis.conflict(puzzle, Deadline(_DIAGNOSIS_SECONDS))


def proved_level(puzzle: Puzzle, seconds: float) -> Level | None:
    """Return a puzzle's level if it is proved unique. Below extreme, grading proves that."""
    level = grade(puzzle, seconds)
    if level is Level.EXTREME and solve(puzzle, time_limit=seconds).status is not Status.UNIQUE:
        return None
    return level


def _mistyped_lines(puzzle: Nonogram) -> _Diagnosis:
    from solver.nonogram.engines.diagnosis import find_mistyped

    try:
        return None, find_mistyped(puzzle, Deadline(_DIAGNOSIS_SECONDS))
    except OutOfTime:
        return None, None


_DIAGNOSERS: dict[str, Callable[[Any], _Diagnosis]] = {
    Mathdoku.family: lambda puzzle: (conflict(puzzle), None),
    Nonogram.family: _mistyped_lines,
}


def diagnosis(puzzle: Puzzle) -> _Diagnosis:
    """Return why there is no solution: the conflicting cages, or lines that may be mistyped."""
    return _DIAGNOSERS[puzzle.family](puzzle)


def early_conflict(puzzle: Mathdoku | CageDraft) -> CageSet | None:
    """Return a contradiction among an unfinished puzzle's cages, if one is proved in time."""
    from solver.mathdoku.engines.cpsat import model_of

    deadline = Deadline(_DIAGNOSIS_SECONDS)
    try:
        return None if model_of(puzzle, deadline).solve(deadline) else conflict(puzzle)
    except OutOfTime:
        return None


def spare_clues(puzzle: Mathdoku, solution: Grid) -> CageSet:
    from solver.mathdoku.engines import diagnosis

    needed = diagnosis.needed_cages(puzzle, solution, Deadline(DEFAULT_TIME_LIMIT))
    spare = tuple(cage for cage in puzzle.cages if cage not in needed.cages)
    return CageSet(spare, needed.minimal)


def read_pasted(text: str, files: Files | None) -> Loaded | PuzzleError:
    name = text.strip().strip("'\"")[:4096].replace("\0", "")
    if files and files.is_file(name):
        return settle_loaded(first_of_several(files.puzzles(name)))
    if name.lower() in library.names():
        return next(read_all(library.content(name.lower()), name))
    return settle_loaded(first_of_several(read_all(text, "the text")))


def warm_up(puzzle: Puzzle) -> None:
    """Load the techniques, so that the first hint comes as quickly as the rest."""
    FAMILIES[puzzle.family].load_hints(puzzle)
