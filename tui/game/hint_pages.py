"""A hint or a walk-through as pages to turn: for each part its goal, and then each line."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from enum import Enum
from functools import cache
from typing import NamedTuple

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from solver.english import counted
from solver.steps import Step, WorkingLine, parts_of
from tui.game.move_log import Notes

ApplyStep = Callable[[Position, Step], Position]


class Page(NamedTuple):
    goal: str
    goal_cells: Sequence[Cell]
    step: Step  # what to say, and to light up
    position: Position  # the board as the text sees it, with earlier steps pencilled in
    earlier: Sequence[Step] = ()  # what the text builds on
    label: str = ""
    is_nudge: bool = False
    sheet: Sequence[WorkingLine] = ()  # a worksheet's lines so far, or all those of a reason
    line: WorkingLine | None = None  # the current one
    reason_for: Sequence[WorkingLine] = ()  # the lines whose reasons are open, the innermost last
    named: Sequence[Cell] = ()  # by the goal
    toward: Cell | None = None  # the cell that the hint works toward, if this part is not about it

    @property
    def letters(self) -> dict[Cell, str]:
        """The letters that the board shows: those of the cells that the panel may name."""
        named = {self.toward, *self.named, *(self.line.marked if self.line else ())}
        named.update(cell for line in (*self.reason_for, *self.sheet) for cell in line.named)
        return {cell: letter for letter, cell in self.step.letters.items() if cell in named}

    def at_line(self, line: WorkingLine, sheet: Sequence[WorkingLine]) -> "Page":
        shown = replace(
            self.step,
            text=line.text,
            cells=line.cells,
            place=line.place,
            remove=line.remove,
            cages=line.cages,
            digit=None,
        )
        return self._replace(step=shown, sheet=sheet, line=line)


class Purpose(Enum):
    """The reason that steps are shown. The value is their usual heading."""

    HINT = "Hint"
    WALK = "Walk"
    ANSWER = "Answer"
    MISTAKE = "Mistake"
    EXAMPLE = "Idea"
    REVIEW = "Review"


class Answer(NamedTuple):
    steps: Sequence[Step]
    purpose: Purpose = Purpose.HINT
    lead: Sequence[Step] = ()  # told first, on the player's own board; the first may be a nudge
    start: Position | None = None  # what the steps are shown on, if not the player's own board
    outcome: Step | None = None  # all that applying it does, on any page
    goes_back: bool = False  # applying it returns to `start`
    easier: str = ""  # for a long answer, the question of a shorter hint
    heading: str = ""  # if not the usual one
    drops: Notes = frozenset()  # what applying it takes from the player's notes


class HintPages:
    def __init__(
        self,
        answer: Answer,
        position: Position,
        apply_step: ApplyStep,
        value_name: Callable[[int], str] = str,
    ) -> None:
        self.answer, self._own = answer, position
        self._parts = parts_of(answer.steps) or [[]]
        self._apply_step = apply_step
        self._value_name = value_name
        self._positions = [answer.start or position]  # before each part, as far as needed
        self._pages = cache(lambda part: list(self._pages_of(part)))
        self._first_part = self._part = self._page = 0
        self._reasons: list[tuple[WorkingLine, int]] = []  # each open one, and its current line

    @property
    def heading(self) -> str:
        name, count = self.answer.heading or self.answer.purpose.value, len(self._parts)
        is_lead = self._part == 0 and self._page < len(self.answer.lead)
        return name if count == 1 or is_lead else f"{name} · part {self._part + 1} of {count}"

    @property
    def page(self) -> Page:
        page = self._pages(self._part)[self._page]
        if not self._reasons:
            return page
        line, at = self._reasons[-1]
        page = page._replace(reason_for=[line for line, _ in self._reasons])
        return page.at_line(line.why[at], line.why)

    @property
    def has_reason(self) -> bool:
        return bool((line := self.page.line) and line.why)

    def open_reason(self) -> bool:
        """Open the current line's reason. Return False if it has none."""
        if (line := self.page.line) and line.why:
            self._reasons.append((line, 0))
        return bool(line and line.why)

    def close_reason(self) -> bool:
        """Close the innermost reason. Return False if none was open."""
        return bool(self._reasons and self._reasons.pop())

    @property
    def has_more(self) -> bool:
        is_last = self._page + 1 == len(self._pages(self._part))
        return bool(self._reasons) or not is_last or self._part + 1 < len(self._parts)

    @property
    def has_earlier(self) -> bool:
        return bool(self._reasons) or self._page > 0 or self._part > self._first_part

    @property
    def changes_board(self) -> bool:
        if result := self._result:
            return result != self._own or bool(self.answer.drops)
        return self._before(self._part + 1) != self._before(self._first_part)

    @property
    def _result(self) -> Position | None:
        if self.answer.goes_back:
            return self.answer.start
        outcome = self.answer.outcome
        return self._apply_step(self._own, outcome) if outcome else None

    def turn(self, forward: bool) -> None:
        """Turn a page. Past either end of a reason, go back to the line that it is for."""
        if self._reasons:
            line, at = self._reasons.pop()
            if (at := at + (1 if forward else -1)) in range(len(line.why)):
                self._reasons.append((line, at))
            return
        if not (self.has_more if forward else self.has_earlier):
            return
        self._page += 1 if forward else -1
        if self._page not in range(len(self._pages(self._part))):
            self._part += 1 if forward else -1
            self._page = 0 if forward else len(self._pages(self._part)) - 1

    def apply(self) -> tuple[Position, bool]:
        """Return the position after every part up to this one, and whether more parts remain."""
        if result := self._result:
            return result, False
        part, position = self._parts[self._part], self._before(self._part + 1)
        goes_on = self._part + 1 < len(self._parts)
        if part[-1].place and not goes_on:
            # The digit is the result. Marks that only led to it would clutter an unmarked board.
            own = self._before(self._first_part).marks
            position = Position(
                position.values, {c: m for c, m in position.marks.items() if c in own}
            )
        self._first_part = self._part = self._part + goes_on
        self._page, self._reasons = 0, []
        return position, goes_on

    def _before(self, part: int) -> Position:
        while len(self._positions) <= part:
            position = self._positions[-1]
            for step in self._parts[len(self._positions) - 1]:
                position = self._apply_step(position, step)
            self._positions.append(position)
        return self._positions[part]

    def _pages_of(self, part: int) -> Iterator[Page]:
        steps, position, answer = self._parts[part], self._before(part), self.answer
        if part == 0:
            for lead in answer.lead:
                where = "" if lead.text else lead.where
                yield Page(where, lead.cells, lead, self._own, is_nudge=not lead.text)
        if not steps:
            return
        first, sheet = steps[0], list[WorkingLine]()
        has_arrived = any(placed[:2] == first.toward for placed in steps[-1].place)
        is_on_the_way = part + 1 < len(self._parts) and not has_arrived
        goal = Page(
            first.lettered_goal or first.goal,
            first.goal_cells,
            first,
            position,
            named=first.goal_named,
            toward=first.toward if is_on_the_way else None,
        )
        if answer.purpose is Purpose.HINT and first.where != first.text:
            digit = steps[-1].digit if len(steps) > 1 else None
            nudge = Step(first.technique, first.level, "", "", cells=first.goal_cells, digit=digit)
            nudge = replace(nudge, cages=first.cages, letters=first.letters)
            yield goal._replace(goal=goal.goal or first.where, step=nudge, is_nudge=True)
        for at, step in enumerate(steps):
            label = step.title.capitalize()
            page = goal._replace(step=step, position=position, earlier=steps[:at], label=label)
            for line in step.lines:
                sheet.append(line)
                yield page.at_line(line, sheet[:])
            if step.assume and not step.lines:
                yield from self._what_if(page, step.assume)
            elif step.chain and not step.lines:  # edge logic
                trial, clash = step.chain
                yield page._replace(step=trial)
                tried = self._apply_step(position, trial)
                yield page._replace(step=clash, position=tried, earlier=[trial], label="It fails")
                page = page._replace(step=replace(step, chain=()))
            if not step.lines:
                yield page
            position = self._apply_step(position, step)

    def _what_if(self, page: Page, assumed: tuple[int, int, int]) -> Iterator[Page]:
        """Yield a nonogram's supposition, and a page for each link of its chain."""
        step, (row, col, value) = page.step, assumed
        claim = f"{cell_name((row, col))} is {self._value_name(value)}"
        text = f"Suppose that {claim}. It goes wrong in {counted(len(step.chain), 'step')}."
        suppose = Step(step.technique, step.level, "", text, (assumed,), cells=((row, col),))
        yield page._replace(step=suppose)
        position = page.position
        for at, (before, link) in enumerate(zip((suppose, *step.chain), step.chain)):
            position = self._apply_step(position, before)
            label = f"If {claim} ({at + 1}/{len(step.chain)})"
            yield Page(page.goal, (), link, position, [before] if at else (), label)
