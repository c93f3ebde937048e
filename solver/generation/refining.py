"""The search that both generators use: change a draft until it has the level that is wanted."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from puzzles.grid import Cell
from solver.steps import Level
from solver.verdict import Deadline, OutOfTime

T = TypeVar("T")

_MOST_MISSES = 60


class StepBudget(Deadline):
    """A deadline in steps. Effort is never counted in seconds, so load can't change a puzzle."""

    def __init__(self, steps: int) -> None:
        super().__init__()
        self._steps = steps

    def check(self) -> None:
        self._steps -= 1
        if self._steps < 0:
            raise OutOfTime


@dataclass(frozen=True)
class GradedDraft(Generic[T]):
    """A draft puzzle, and how near it is to what was asked for."""

    subject: T
    trouble: list[Cell]  # where it is ambiguous, too hard or unpleasant
    level: Level
    merit: tuple[int, int]  # higher is nearer


class DraftMaker(Protocol[T]):
    def first(self) -> T: ...
    def change(self, draft: GradedDraft[T]) -> T: ...
    def grade(self, subject: T, /, rough: bool) -> GradedDraft[T]: ...


def refine(new_maker: Callable[[], DraftMaker[T]], level: Level, most_drafts: int) -> T | None:
    """Keep each change that is no worse, until a draft is sound and at the level.

    Repairing a near miss beats starting again, which is done only after many changes in vain.
    """
    tried = 0
    while tried < most_drafts:
        maker = new_maker()
        draft = maker.grade(maker.first(), rough=True)
        last_gain = tried = tried + 1
        while draft.trouble or draft.level < level:
            if tried >= most_drafts or tried - last_gain > _MOST_MISSES:
                break
            changed = maker.grade(maker.change(draft), rough=bool(draft.trouble))
            tried += 1
            last_gain = tried if changed.merit > draft.merit else last_gain
            draft = changed if changed.merit >= draft.merit else draft
        else:
            return draft.subject
    return None
