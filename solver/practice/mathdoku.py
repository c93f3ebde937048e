"""Finding where a MathDoku's solution first needs a technique."""

from collections.abc import Iterator
from dataclasses import replace

from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.explain.examples import Example, example_of
from solver.mathdoku.explain.hints import steps_from
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Placement
from solver.mathdoku.logic.ladder import ELIMINATIONS, SINGLES, advance, all_rungs, apply_easiest
from solver.mathdoku.logic.techniques.what_if import Trial
from solver.steps import CellValue, Exercise, Level
from solver.verdict import Deadline, EngineError

_RUNGS = all_rungs(Deadline())
# The ladder has no rung for these, so they are practised where it needs one of this level or above.
_WITHOUT_A_RUNG = {
    "cage-bounds": Level.MEDIUM,
    "blocked-combination": Level.HARD,
    "killer-pair": Level.HARD,
    "killer-triple": Level.HARD,
    "hidden-cage": Level.HARD,
    "innie-less-outie": Level.HARD,
}


def exercise_in(puzzle: Mathdoku, technique: str) -> Exercise | None:
    """Return the first position that needs the technique, if there is one."""
    is_marked = not technique.endswith("-single")  # marks would give a single away
    for board in _boards(puzzle):
        position = _position(board, is_marked)
        board = board if is_marked else Board.of(puzzle, position)
        rung = next((r for r in (_RUNGS if is_marked else SINGLES) if any(r.find(board))), None)
        if not rung:
            continue
        uses = [each for each in rung.find(board) if each.technique == technique]
        is_due = uses or rung.level >= _WITHOUT_A_RUNG.get(technique, Level.EXTREME + 1)
        if is_due and (example := example_of(puzzle, position, technique)):
            return _exercise(puzzle, board, position, technique, uses, example)
    return None


def techniques_explained(puzzle: Mathdoku) -> Iterator[str]:
    """Yield the technique of each step that `explain` gives."""
    for steps in steps_from(puzzle, Position(), Deadline(), unique=True):
        yield from (step.technique for step in steps)


def uses_technique(puzzle: Mathdoku, technique: str) -> bool:
    return technique in techniques_explained(puzzle)


def mirror(puzzle: Mathdoku) -> Mathdoku:
    """Return the puzzle with its rows in reverse order."""
    cages = (
        replace(cage, cells=tuple((puzzle.size - 1 - row, col) for row, col in cage.cells))
        for cage in puzzle.cages
    )
    return replace(puzzle, cages=tuple(cages))


def _boards(puzzle: Mathdoku) -> Iterator[Board]:
    """Yield the board after each round of the easiest technique."""
    board = Board.of(puzzle)
    yield board
    while not board.is_full and apply_easiest(board, _RUNGS):
        yield board


def _position(board: Board, is_marked: bool) -> Position:
    cells = list(map(board.puzzle.cell, range(len(board.written))))
    values = {cell: board.digit(at) for at, cell in enumerate(cells) if board.written[at]}
    marks = {cell: frozenset(digits_of(mask)) for cell, mask in zip(cells, board.candidates)}
    return Position(values, {c: m for c, m in marks.items() if is_marked and c not in values})


def _exercise(
    puzzle: Mathdoku,
    board: Board,
    position: Position,
    technique: str,
    uses: list[Deduction],
    example: Example,
) -> Exercise:
    cell, steps = board.puzzle.cell, example.steps
    place = example.place | {
        (*cell(use.cell), use.digit) for use in uses if isinstance(use, Placement)
    }
    remove = {each for step in steps for each in step.remove}
    remove |= {*example.remove, *_removable(board, technique)} if position.marks else set()
    for (row, col), marks in position.marks.items():
        if len(left := [digit for digit in marks if (row, col, digit) not in remove]) == 1:
            place.add((row, col, left[0]))
    solved = board.copy()
    advance(solved, Level.EXTREME, Deadline())
    if not puzzle.is_solution(solved.grid()):
        raise EngineError("an exercise's solution fails the rule check")
    return Exercise(
        puzzle, position, solved.grid(), tuple(steps), frozenset(place), frozenset(remove)
    )


def _removable(board: Board, technique: str) -> Iterator[CellValue]:
    """Yield the candidates that any of the ladder's uses of the technique removes."""
    if technique in ("forcing-chain", "what-if"):
        # The finders give only the shortest chains, and a player may follow a longer one.
        for cell in board.open_cells():
            for digit in digits_of(board.candidates[cell]):
                trial = Trial(board, cell, digit)
                trial.finish()
                if trial.contradictions:
                    yield *board.puzzle.cell(cell), digit
    for use in (use for rung in ELIMINATIONS for use in rung.find(board)):
        if use.technique == technique:
            for cell, mask in use.removals(board).items():
                yield from ((*board.puzzle.cell(cell), digit) for digit in digits_of(mask))
