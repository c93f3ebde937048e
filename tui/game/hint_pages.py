"""A hint or a walk-through as pages to turn: where to look, then each step and its reason."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from puzzles.grid import cell_name
from puzzles.kinds import Position
from solver.english import counted
from solver.steps import Step

AfterStep = Callable[[Position, Step], Position]


class _Shows(Enum):
    NUDGE = auto()
    ASSUMPTION = auto()
    CONCLUSION = auto()


@dataclass(frozen=True)
class Page:
    heading: str
    progress: str
    text: str
    step: Step  # what to light up
    position: Position  # the board as the text sees it, with earlier steps pencilled in


class HintPages:
    def __init__(
        self,
        steps: Sequence[Step],
        position: Position,
        after_step: AfterStep,
        value_name: Callable[[int], str] = str,
        is_walk: bool = False,
    ) -> None:
        self._steps = steps
        self._after_step = after_step
        self._value_name = value_name
        self._name = "Walk" if is_walk else "Hint"
        self._positions = [position]
        # A page is a step, and what it shows of it. A number is a link of its what-if.
        self._pages: list[tuple[int, _Shows | int]] = (
            [(0, _Shows.NUDGE)] if steps[0].where != steps[0].text and not is_walk else []
        )
        for index, step in enumerate(steps):
            parts: list[_Shows | int] = (
                [_Shows.ASSUMPTION, *range(len(step.chain))] if step.assume else []
            )
            self._pages += [(index, part) for part in [*parts, _Shows.CONCLUSION]]
        self._first = 0
        self._at = 0

    @property
    def has_more(self) -> bool:
        return self._at + 1 < len(self._pages)

    @property
    def has_earlier(self) -> bool:
        return self._at > self._first and self._pages[self._at - 1][1] != _Shows.NUDGE

    @property
    def is_nudge(self) -> bool:
        return self._pages[self._at][1] == _Shows.NUDGE

    @property
    def changes_board(self) -> bool:
        index = self._pages[self._at][0]
        return self._before(index + 1) != self._before(self._pages[self._first][0])

    def turn(self, pages: int) -> None:
        self._at = max(self._first, min(self._at + pages, len(self._pages) - 1))

    def apply(self) -> tuple[Position, bool]:
        """The position after every step up to this one, and whether further steps remain."""
        index = self._pages[self._at][0]
        self._at = self._first = self._pages.index((index, _Shows.CONCLUSION)) + 1
        return self._before(index + 1), index + 1 < len(self._steps)

    def _before(self, index: int) -> Position:
        while len(self._positions) <= index:
            step = self._steps[len(self._positions) - 1]
            self._positions.append(self._after_step(self._positions[-1], step))
        return self._positions[index]

    def page(self) -> Page:
        index, part = self._pages[self._at]
        step, position = self._steps[index], self._before(index)
        heading = f"{self._name} · {step.title}"
        progress = ""
        if len(self._steps) > 1:
            heading = f"{self._name} · step {index + 1} of {len(self._steps)}"
            progress = step.title.capitalize()
        if part == _Shows.NUDGE:
            return Page(heading, progress, step.where, _only_where(step), position)
        if part == _Shows.CONCLUSION or not step.assume:
            return Page(heading, progress, step.text, step, position)
        row, col, value = step.assume
        suppose = replace(step, place=(step.assume,), remove=(), cells=((row, col),))
        claim = f"{cell_name((row, col))} is {self._value_name(value)}"
        if isinstance(part, _Shows):
            text = f"Suppose that {claim}. It goes wrong in {counted(len(step.chain), 'step')}."
            return Page(heading, progress, text, suppose, position)
        for earlier in (suppose, *step.chain[:part]):
            position = self._after_step(position, earlier)
        link = step.chain[part]
        return Page(
            heading, f"If {claim} ({part + 1}/{len(step.chain)})", link.text, link, position
        )


def _only_where(step: Step) -> Step:
    cells = () if step.technique == "mistake" else step.cells
    return replace(step, place=(), remove=(), restore=(), cells=cells)
