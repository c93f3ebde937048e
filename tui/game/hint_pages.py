"""A hint or a walk-through as pages to turn: for each part its goal, and then each step."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from solver.english import counted
from solver.steps import Step, parts_of

AfterStep = Callable[[Position, Step], Position]


class Page(NamedTuple):
    goal: str
    goal_cells: Sequence[Cell]
    step: Step  # what to say, and to light up
    position: Position  # the board as the text sees it, with earlier steps pencilled in
    earlier: Sequence[Step] = ()  # what the text builds on
    label: str = ""
    is_nudge: bool = False
    goal_digit: int | None = None  # if the goal is to place that digit


class HintPages:
    def __init__(
        self,
        steps: Sequence[Step],
        position: Position,
        after_step: AfterStep,
        value_name: Callable[[int], str] = str,
        is_walk: bool = False,
    ) -> None:
        self._parts = parts_of(steps)
        self._after_step = after_step
        self._value_name = value_name
        self._is_walk = is_walk
        self._positions = [position]  # before each part, as far as they have been needed
        self._pages = cache(lambda part: list(self._pages_of(part)))
        self._first_part = self._part = self._page = 0

    @property
    def heading(self) -> str:
        name, count = "Walk" if self._is_walk else "Hint", len(self._parts)
        return f"{name} · part {self._part + 1} of {count}" if count > 1 else name

    @property
    def page(self) -> Page:
        return self._pages(self._part)[self._page]

    @property
    def has_more(self) -> bool:
        return self._page + 1 < len(self._pages(self._part)) or self._part + 1 < len(self._parts)

    @property
    def has_earlier(self) -> bool:
        return self._page > 0 or self._part > self._first_part

    @property
    def changes_board(self) -> bool:
        return self._before(self._part + 1) != self._before(self._first_part)

    def turn(self, forward: bool) -> None:
        if not (self.has_more if forward else self.has_earlier):
            return
        self._page += 1 if forward else -1
        if self._page not in range(len(self._pages(self._part))):
            self._part += 1 if forward else -1
            self._page = 0 if forward else len(self._pages(self._part)) - 1

    def apply(self) -> tuple[Position, bool]:
        """The position after every part up to this one, and whether further parts remain."""
        part, position = self._parts[self._part], self._before(self._part + 1)
        goes_on = self._part + 1 < len(self._parts)
        if part[-1].place and not goes_on:
            # The digit is the result. Marks that only led to it would clutter an unmarked board.
            own = self._before(self._first_part).marks
            position = Position(
                position.values, {c: m for c, m in position.marks.items() if c in own}
            )
        self._first_part = self._part = self._part + goes_on
        self._page = 0
        return position, goes_on

    def _before(self, part: int) -> Position:
        while len(self._positions) <= part:
            position = self._positions[-1]
            for step in self._parts[len(self._positions) - 1]:
                position = self._after_step(position, step)
            self._positions.append(position)
        return self._positions[part]

    def _pages_of(self, part: int) -> Iterator[Page]:
        steps, position = self._parts[part], self._before(part)
        first, goal_digit = steps[0], steps[-1].digit if steps[-1].place else None
        if not self._is_walk and first.where != first.text:
            digit = goal_digit if steps[1:] else None
            nudge = Step(first.technique, first.level, "", "", cells=first.goal_cells, digit=digit)
            yield Page(first.goal or first.where, first.goal_cells, nudge, position, is_nudge=True)
        for at, step in enumerate(steps):
            label = step.title.capitalize()
            page = Page(
                first.goal, first.goal_cells, step, position, steps[:at], label, False, goal_digit
            )
            if step.assume:
                yield from self._what_if(page, step.assume)
            yield page
            position = self._after_step(position, step)

    def _what_if(self, page: Page, assumed: tuple[int, int, int]) -> Iterator[Page]:
        step, (row, col, value) = page.step, assumed
        claim = f"{cell_name((row, col))} is {self._value_name(value)}"
        text = f"Suppose that {claim}. It goes wrong in {counted(len(step.chain), 'step')}."
        suppose = Step(step.technique, step.level, "", text, (assumed,), cells=((row, col),))
        yield page._replace(step=suppose)
        position = page.position
        for at, (before, link) in enumerate(zip((suppose, *step.chain), step.chain)):
            position = self._after_step(position, before)
            label = f"If {claim} ({at + 1}/{len(step.chain)})"
            yield Page(page.goal, (), link, position, [before] if at else (), label)
