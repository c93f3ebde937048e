"""What the player is shown for a hint, a mistake or a question. Workers run these."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from puzzles.grid import Cell, Grid, cell_name
from puzzles.kinds import Position, Puzzle
from solver import advice
from solver.english import counted
from solver.facts import Fact
from solver.mistakes import mistakes, without_mistakes
from solver.questions import about_cell, why_not
from solver.steps import Level, Remark, Step, lines_in, notice
from solver.verdict import Status, Verdict
from tui.game.families import FAMILIES
from tui.game.hint_pages import Answer, Purpose
from tui.game.history import History
from tui.game.mathdoku.notes import KeptSum, notes_of_sum
from tui.game.move_log import Content, Move, MoveLog, Notes, notes_from

_LONG = 10  # lines
_NO_DIGIT = "No way to a digit was found. This hint proves a useful fact, and then offers a reveal."


def solution_and_mistakes(
    puzzle: Puzzle, position: Position, known: Verdict, notes: Notes
) -> tuple[Grid | None, list[Step]]:
    """Return the solution that the position is measured by, and its mistakes."""
    if not (solution := advice.solution_for(puzzle, position, known)):
        return None, []
    wrong_sums = (kept for kept in _sums(puzzle, known, notes) if not kept.holds_in(solution))
    return solution, [*mistakes(puzzle, position, solution), *map(_wrong_sum, wrong_sums)]


def _sums(puzzle: Puzzle, known: Verdict, notes: Notes) -> list[KeptSum]:
    """Return the kept sums, if there is one solution to judge them by."""
    return FAMILIES[puzzle.family].kept_sums(puzzle, notes) if known.status is Status.UNIQUE else []


def _wrong_sum(kept: KeptSum) -> Step:
    text = f"Your {kept.name} is wrong: {kept.terms} isn't {kept.target}."
    return Remark(
        "mistake", Level.EASY, f"A {kept.noun} that you kept is wrong.", text, cells=kept.cells
    )


def hint(
    puzzle: Puzzle,
    position: Position,
    known: Verdict,
    moves: Sequence[Move],
    is_walk: bool,
    shown: Collection[Fact] = (),
    imported: Collection[Move] = (),
) -> Answer:
    """Return a hint, a walk-through, or the earliest mistake if there is one.

    `moves` are those that led to the position, and `shown` the facts of earlier hints.
    `imported` are the moves that brought in a position, whose own order of moves isn't known.
    """
    sums = _sums(puzzle, known, notes_from(moves))
    if solution := advice.solution_for(puzzle, position, known):
        work = _Work(puzzle, position, solution, moves)
        if answer := work.earliest_mistake(sums, known, imported):
            return answer
    # Among several solutions, what held for the player's earlier work may hold no longer.
    recalled = [*(kept.fact for kept in sums), *shown] if known.status is Status.UNIQUE else ()
    if not (is_walk and solution):
        steps = advice.hint(puzzle, position, known, shown=recalled)
        has_no_digit = steps and steps[0].lines and isinstance(steps[-1], Remark)
        return Answer(steps, lead=[notice("unknown", _NO_DIGIT)] if has_no_digit else ())
    explanation = advice.explain(puzzle, position, known, advice.HINT_TIME_LIMIT, shown=recalled)
    steps = list(explanation.steps)
    if not (explanation.solved or explanation.ambiguous):
        steps.append(notice("unknown", "No further deduction was found."))
    return Answer(steps, Purpose.WALK)


def is_wrong(content: Content, right: int) -> bool:
    if content.value is not None:
        return content.value != right
    return bool(content.marks) and right not in content.marks


class _Work:
    """A player's moves, judged by a solution."""

    def __init__(
        self, puzzle: Puzzle, position: Position, solution: Grid, moves: Sequence[Move]
    ) -> None:
        self._puzzle, self._solution, self._moves = puzzle, solution, moves
        self._wrong = list(mistakes(puzzle, position, solution))
        self._since: dict[Cell, int] = {}  # the move that made each cell what it is, if wrong
        for at, move in enumerate(moves):
            for (row, col), before, after in move.changes:
                if before.value != after.value or not is_wrong(before, solution[row][col]):
                    self._since[row, col] = at

    def earliest_mistake(
        self, sums: Sequence[KeptSum], known: Verdict, imported: Collection[Move]
    ) -> Answer | None:
        """Explain the first wrong move, as the later ones may only be its consequences."""
        noted = {note: at for at, move in enumerate(self._moves) for note in move.toggled}
        wrong_sums = (kept for kept in sums if not kept.holds_in(self._solution))
        kept = min(wrong_sums, key=lambda kept: noted[kept.note], default=None)
        mistake = min(self._wrong, key=self._made_at, default=None)
        if kept and (not mistake or noted[kept.note] < self._made_at(mistake)):
            return self._about_sum(kept, noted[kept.note])
        return self._about_cell(mistake, known, imported) if mistake else None

    def _made_at(self, mistake: Step) -> int:
        return self._since.get(mistake.cells[0], 0)

    def _sound_board(self, count: int) -> Position:
        """Return the board after so many moves, without its mistakes."""
        made = MoveLog(Position(self._puzzle.given_values), History(self._moves, count))
        return without_mistakes(made.position, self._solution)

    def _about_sum(self, kept: KeptSum, at: int) -> Answer:
        step, drops = _wrong_sum(kept), notes_of_sum(kept, notes_from(self._moves))
        lead = [Step("mistake", Level.EASY, step.where, "")]
        if not self._wrong:
            return Answer([step], Purpose.MISTAKE, lead, outcome=step, drops=drops)
        step = replace(step, text=f"{step.text} Later mistakes may have come from it.")
        start = self._sound_board(at)
        return Answer([step], Purpose.MISTAKE, lead, start, goes_back=True, drops=drops)

    def _about_cell(self, mistake: Step, known: Verdict, imported: Collection[Move]) -> Answer:
        [cell], nudge = mistake.cells, Step("mistake", Level.EASY, mistake.where, "")
        if mistake.restore:
            text = f"Look again at the marks in {cell_name(cell)}: its digit isn't among them."
            lead = [nudge, notice("mistake", text, (cell,))]
            return Answer([mistake], Purpose.MISTAKE, lead, outcome=mistake)
        is_imported = cell in self._since and self._moves[self._since[cell]] in imported
        start, value = self._sound_board(self._made_at(mistake) + is_imported), mistake.remove[0][2]
        text = f"{cell_name(cell)} shouldn't be {self._puzzle.value_name(value)}."
        if len(self._wrong) > 1:
            which = "one of your mistakes" if is_imported else "the earliest of your wrong moves"
            text += f" It is {which}."
        steps = why_not(self._puzzle, cell, value, start, known)
        if steps[-1].remove:
            board = "from your right digits" if is_imported else "on the board as it was"
            text += f" The reason takes {counted(lines_in(steps), 'line')}, {board}."
        else:  # it fits another solution
            steps, text = [], f"{text} It doesn't go with the rest of your work."
        answer = Answer(steps, Purpose.MISTAKE, [nudge, replace(mistake, text=text)], start)
        return answer._replace(outcome=mistake) if is_imported else answer._replace(goes_back=True)


def question(
    puzzle: Puzzle, position: Position, known: Verdict, cell: Cell, value: int | None
) -> Answer:
    """Answer why the cell can't hold the value, or with no value, what is known of the cell."""
    if value is None:
        steps = about_cell(puzzle, cell, position, known)
    else:
        steps = why_not(puzzle, cell, value, position, known)
    lead = [step for step in steps[:-1] if isinstance(step, Remark)]
    steps = steps[len(lead) :]
    last, length = steps[-1], lines_in(steps)
    place = tuple(fact for fact in last.place if fact[:2] == cell and value is None)
    remove = tuple(f for f in last.remove if f[:2] == cell and value in (None, f[2]))
    answer = Answer(steps, Purpose.ANSWER, lead, outcome=replace(last, place=place, remove=remove))
    others = {at: held for at, held in position.values.items() if at != cell}
    start = Position(others | dict(puzzle.given_values), position.marks)
    if not last.cells or not (solution := advice.solution_for(puzzle, start, known)):
        return answer
    start = without_mistakes(start, solution)
    if length >= _LONG and known.status is Status.UNIQUE:
        easier = advice.hint(puzzle, without_mistakes(position, solution), known)
        warning = notice("answer", f"The answer is long: {length} lines.", (cell,))
        goal = easier[0].goal if easier and 2 * lines_in(easier) <= length else ""
        answer = answer._replace(lead=[*lead, warning], easier=goal)
    return answer._replace(start=start)


def reason_for(
    puzzle: Puzzle, position: Position, known: Verdict, cell: Cell, struck: int | None
) -> list[Step]:
    """Return why a mark was rightly struck out, or with none, why the cell has its value."""
    if struck is not None:
        return why_not(puzzle, cell, struck, position, known)
    steps = about_cell(puzzle, cell, position, known)
    while steps[-1].remove and not any(fact[:2] == cell for fact in steps[-1].place):
        gone = {value for step in steps for row, col, value in step.remove if (row, col) == cell}
        marks = position.marks.get(cell, frozenset(puzzle.values)) - gone
        position = Position(position.values, {**position.marks, cell: marks})
        steps += about_cell(puzzle, cell, position, known)
    return steps
