"""Giving a hint's steps their working, their letters, and goals that say where they lead."""

from collections import ChainMap
from collections.abc import Sequence
from dataclasses import replace

from puzzles.grid import Cell
from solver.mathdoku.explain.parts import removal_goal
from solver.mathdoku.explain.working.drafts import (
    Draft,
    by_cell,
    effort,
    folded,
    is_not,
    is_one_of,
    say,
)
from solver.mathdoku.explain.working.knowledge import MOST_WORDS, Event, Log
from solver.mathdoku.explain.working.lettering import lettered
from solver.mathdoku.explain.working.proofs import (
    lines_for,
    record,
)
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Placement
from solver.mathdoku.logic.techniques.cages import CageCombinations, CageShape
from solver.mathdoku.logic.techniques.two_cages import CagePair
from solver.steps import Fact, Role, Step, parts_of
from solver.verdict import EngineError

_MOST_WORDS_ALONE = 30  # in a hint of one step, which should stay one line


class Worksheet:
    """The working of one hint. It adds to a branch of the log, so that hints can be compared."""

    def __init__(
        self, board: Board, log: Log, steps: Sequence[Step], asked: Sequence[Fact] = ()
    ) -> None:
        """The steps start from the board. They lead to a digit, or else to the `asked` removals."""
        self._board, self._log, self._steps = board.copy(), log.branch(), steps
        self._events: list[Event] = []
        parts = (number for number, part in enumerate(parts_of(steps)) for _ in part)
        for at, (step, part) in enumerate(zip(steps, parts)):
            self._record(step, at, part)
        self._toward, closing = self._ask(asked)
        most_words = _MOST_WORDS_ALONE if len(steps) == 1 else MOST_WORDS
        self._lines: list[list[Draft]] = [[] for _ in steps]
        for at in reversed(range(len(steps))):
            own = [event for event in self._events if event.step == at]
            for event in reversed(own):
                if event.is_needed:
                    self._lines[at][:0] = lines_for(event, self._events, most_words)
            self._lines[at] = self._lines[at] or [self._aside(own[-1])]
        self._lines[-1] += closing

    @property
    def effort(self) -> float:
        """Of checking it: by its lines, their words, and the cases that they list."""
        return sum(map(effort, self._lines))

    def _record(self, step: Step, at: int, part: int) -> None:
        """A step may remove more than its deduction does: what its cages plainly can't hold."""
        board, layout, before = self._board, self._board.layout, self._board.copy()
        left = by_cell((row * layout.size + col, digit) for row, col, digit in step.remove)
        grounds = [each for each in step.grounds if isinstance(each, Deduction)]
        cages: list[Deduction] = [
            CageShape(each) for each in dict.fromkeys(layout.region_at[cell] for cell in left)
        ]
        own = [
            each
            for each in grounds
            if not isinstance(each, Placement | CageCombinations | CageShape)
        ]

        def add(deduction: Deduction, seen: Board) -> None:
            found = deduction.removals(seen).items()
            removals = board.present({cell: mask & left.get(cell, 0) for cell, mask in found})
            if removals or isinstance(deduction, Placement):
                event = Event(deduction, seen, self._log, at, part, has_lines=True)
                self._events.append(record(event, board, removals))

        for deduction in cages if any(isinstance(each, CagePair) for each in own) else ():
            add(deduction, before)  # as a plain reason is easier than a supposition
        for deduction in own:
            add(deduction, before)
        for deduction in cages:
            add(deduction, before)
        for deduction in cages:
            add(deduction, board.copy())
        for deduction in grounds:
            if isinstance(deduction, Placement):
                add(deduction, board.copy())
        if board.present(left):
            raise EngineError(f"a {step.technique} step removes a candidate for no reason")

    def _ask(self, asked: Sequence[Fact]) -> tuple[Cell, list[Draft]]:
        """The cell that it all leads to; and a last line, if a placed digit is what answers."""
        if not asked:
            self._events[-1].is_wanted = True
            return self._steps[-1].place[0][:2], []
        closing = []
        for row, col, digit in asked:
            candidate = row * self._board.layout.size + col, digit
            source = self._log.removed[candidate]
            source.is_wanted = True
            if isinstance(placing := source.deduction, Placement):
                closing.append(say("so ", is_not([candidate]), written={placing.cell}))
            else:
                source.wanted.add(candidate)
        return asked[0][:2], closing

    def steps(self) -> list[Step]:
        """With their working, and with goals that ask for just what the next parts use."""
        steps, layout = (
            [replace(step, toward=self._toward) for step in self._steps],
            self._board.layout,
        )
        start = 0
        for number, part in enumerate(parts_of(self._steps)[:-1]):
            results = {c for event in self._events if event.part == number for c in event.results}
            if results and not part[-1].place:
                goal, cells = removal_goal(
                    layout, {(layout.cell(c), d) for c, d in results}, len(part) > 1
                )
                steps[start : start + len(part)] = [
                    replace(s, where=goal) for s in steps[start : start + len(part)]
                ]
                steps[start] = replace(steps[start], goal=goal, goal_cells=cells)
            start += len(part)
        return lettered(layout, steps, self._lines)

    def _aside(self, event: Event) -> Draft:
        """A step that the working can do without still has one line, for a thing that it shows."""
        if isinstance(placing := event.deduction, Placement):
            summary = is_one_of(placing.cell, [placing.digit], self._board.layout.size)
        else:
            event.wanted = {min(c for c, by in self._log.removed.maps[0].items() if by is event)}
            summary = is_not(event.wanted)
        return folded(lines_for(event, self._events), summary, role=Role.ASIDE)

    def log_after(self) -> Log:
        """For the next hint, in which what this one hasn't shown is proved where it is needed."""
        for event in self._events:
            event.has_lines = False
            self._log.shown |= event.wanted
        return Log(ChainMap(dict(self._log.removed)), shown=self._log.shown)
