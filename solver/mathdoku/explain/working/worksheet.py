"""Giving a hint's steps their working, their letters, and goals that say where they lead."""

from collections import ChainMap
from collections.abc import Sequence
from dataclasses import replace

from puzzles.grid import Cell
from solver.mathdoku.explain.working.drafts import (
    Draft,
    by_cell,
    effort,
    folded,
    is_not,
    is_one_of,
    say,
    unsupposed,
)
from solver.mathdoku.explain.working.goals import goal_of
from solver.mathdoku.explain.working.knowledge import MOST_WORDS, Event, Log
from solver.mathdoku.explain.working.lettering import lettered
from solver.mathdoku.explain.working.proofs import (
    lines_for,
    record,
)
from solver.mathdoku.explain.working.repeats import is_put_aside, without_repeats
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Placement
from solver.mathdoku.logic.techniques.cages import CageCombinations, CageShape, LineNeedsCage
from solver.mathdoku.logic.techniques.leftovers import Leftover
from solver.mathdoku.logic.techniques.singles import NakedSingle
from solver.mathdoku.logic.techniques.totals import LineTotal, Piece
from solver.mathdoku.logic.techniques.two_cages import CagePair
from solver.steps import Fact, Role, Step, parts_of
from solver.verdict import EngineError

_MOST_WORDS_ALONE = 26  # in a hint of one step, which should stay one line


class Worksheet:
    """The working of one hint. It adds to a branch of the log, so that hints can be compared."""

    def __init__(
        self, board: Board, log: Log, steps: Sequence[Step], asked: Sequence[Fact] = ()
    ) -> None:
        """The steps start from the board. They lead to a digit, or else to the `asked` removals."""
        self._board, self._log, self._steps = board.copy(), log.branch(), steps
        self._events: list[Event] = []
        parts = [number for number, part in enumerate(parts_of(steps)) for _ in part]
        for at, (step, part) in enumerate(zip(steps, parts)):
            self._record(step, at, part)
        self._toward, closing = self._ask(asked)
        most_words = _MOST_WORDS_ALONE if len(steps) == 1 else MOST_WORDS
        self._lines: list[list[Draft]] = [[] for _ in steps]
        for at in reversed(range(len(steps))):
            own = [event for event in self._events if event.step == at]
            needed = (event for event in reversed(own) if event.is_needed)
            proofs = [(event, lines_for(event, self._events, most_words)) for event in needed]
            for event, lines in reversed(proofs):
                implied = (line.implies for line in unsupposed(self._lines[at]))
                if event.is_wanted or event.wanted.difference(*implied):
                    self._lines[at] += lines
            if any(event.settles for event in own) and self._lines[at][1:]:
                self._lines[-1] = self._lines[-1] or [self._lines[at].pop()]
            if not self._lines[at] and at < len(steps) - 1:
                self._lines[at] = [self._aside(own[-1])]
        self._lines[-1] += closing
        for at in range(len(steps) - 1):
            self._put_aside_if_idle(at, parts)
        without_repeats(self._lines, parts)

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
            self._placing_event().is_wanted = True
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

    def _placing_event(self) -> Event:
        """A total or a line's need that leaves one digit for a cell of its cage places it."""
        last = self._events[-1]
        is_alone = all(event.step != last.step for event in self._events[:-1])
        step = last.step - (is_alone and last.step > 0)
        first = next(event for event in self._events if event.step == step)
        about = first.deduction.piece if isinstance(first.deduction, LineTotal) else first.deduction
        placing = last.deduction
        region = about.region if isinstance(about, Piece | LineNeedsCage) else None
        region = about.hidden if isinstance(about, Leftover) else region
        if not (region and region.table and isinstance(placing, NakedSingle)):
            return last
        if placing.cell not in region.cells or first.part < last.part:
            return last
        first.settles = placing.cell, placing.digit
        return first

    def steps(self) -> list[Step]:
        """With their working, and with goals that ask for just what the next parts use."""
        steps = [replace(step, toward=self._toward) for step in self._steps]
        lines, start = [each[:] for each in self._lines], 0
        for number, part in enumerate(parts_of(self._steps)[:-1]):
            events, end = [e for e in self._events if e.part == number], start + len(part)
            if any(event.results for event in events) and not part[-1].place:
                last = max(event.step for event in events if event.results)
                if is_put_aside(lines[last]):
                    last = max(at for at in range(start, end) if not is_put_aside(lines[at]))
                goal = goal_of(events, lines[last][-1], self._events[-1].deduction)
                steps[start:end] = [replace(step, where=goal.question) for step in steps[start:end]]
                steps[start] = replace(steps[start], goal=goal.question, goal_cells=goal.cells)
                lines[last] += goal.answer
            start = end
        return lettered(self._board.layout, steps, lines)

    def _aside(self, event: Event) -> Draft:
        """A step that the working can do without still has one line, for a thing that it shows."""
        if isinstance(placing := event.deduction, Placement):
            summary = is_one_of(placing.cell, [placing.digit], self._board.layout.digits)
        else:
            event.wanted = {min(c for c, by in self._log.removed.maps[0].items() if by is event)}
            summary = is_not(event.wanted)
        return folded(lines_for(event, self._events), summary, role=Role.ASIDE)

    def _put_aside_if_idle(self, at: int, parts: Sequence[int]) -> None:
        """It is idle if other steps of its part show all that is wanted of it, without its help."""
        own = [event for event in self._events if event.step == at]
        others = [n for n, part in enumerate(parts) if part == parts[at] and n != at]
        others = [n for n in others if not is_put_aside(self._lines[n])]
        before, after = (
            [line for n in others if (n > at) == is_after for line in self._lines[n]]
            for is_after in (False, True)
        )
        used = {c for top in after for line in top.with_reasons() for c in line.needs}
        known = {c for line in unsupposed(before) for c in line.implies}
        known |= {c for line in unsupposed(after) for c in line.implies} - used
        wanted = {candidate for event in own for candidate in event.wanted}
        is_placing = any(event.is_wanted or event.settles for event in own)
        if wanted and wanted <= known and not is_placing and not is_put_aside(self._lines[at]):
            summary = Draft(is_not(wanted).text, implies=wanted)
            cites = list(unsupposed(self._lines[at]))
            self._lines[at] = [say(summary, why=self._lines[at], cites=cites, role=Role.ASIDE)]

    def log_after(self) -> Log:
        """For the next hint, in which what this one hasn't shown is proved where it is needed."""
        for event in self._events:
            event.has_lines = False
            self._log.shown |= event.wanted
        return Log(ChainMap(dict(self._log.removed)), shown=self._log.shown)
