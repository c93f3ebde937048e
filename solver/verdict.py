"""The result of solving a puzzle, time limits, and the errors that solving raises."""

import math
import re
import time
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from puzzles.grid import Cell, Grid
from puzzles.mathdoku import Cage

DEFAULT_TIME_LIMIT = 60.0
_LONGEST = 1e6  # seconds; solvers and timers refuse infinity
_NO_MEMORY = re.compile(
    "can't start new thread|failed to map segment|bad_alloc|out of memory|insufficient memory"
    "|(to|not|n't) allocate|allocation (failed|error)",
    re.IGNORECASE,
)


class Status(StrEnum):
    UNIQUE = "unique"
    MULTIPLE = "multiple"
    NONE = "none"
    SOLVED = "solved"  # one solution is known, and whether there are more is not
    UNKNOWN = "unknown"

    @property
    def headline(self) -> str:
        return {
            Status.UNIQUE: "Unique solution",
            Status.MULTIPLE: "Several solutions",
            Status.NONE: "No solution",
            Status.SOLVED: "Has a solution",
            Status.UNKNOWN: "Unknown",
        }[self]


@dataclass(frozen=True)
class Verdict:
    """What an engine has proved about a puzzle, and the solutions that it found."""

    status: Status
    solutions: tuple[Grid, ...]
    engine: str
    seconds: float
    timed_out: bool = False
    reason: str = ""  # why there is no solution, where that is plain to see; or why it is unknown


class CageSet(NamedTuple):
    """Cages that are proved to have some property. If time ran out, they may not be minimal."""

    cages: tuple[Cage, ...]
    minimal: bool

    @property
    def cells(self) -> list[Cell]:
        return [cell for cage in self.cages for cell in cage.cells]


class OutOfTime(Exception):
    """The time limit came before the answer."""


class TooLarge(OutOfTime):
    """The model would need more memory than it is worth, so it isn't built."""


class EngineError(RuntimeError):
    """A solver failed, or gave an answer that breaks the rules."""


def is_out_of_memory(error: BaseException) -> bool:
    """Return whether memory ran out, which can also stop a thread or a library from starting."""
    return isinstance(error, MemoryError) or bool(_NO_MEMORY.search(str(error)))


class UnknownOperator(EngineError):
    def __str__(self) -> str:
        return f"no engine has a rule for the operator {self.args[0]}"


class Deadline:
    def __init__(self, seconds: float = math.inf) -> None:
        self._end = time.monotonic() + seconds

    def check(self) -> None:
        """Raise `OutOfTime` once the time is up."""
        if self.passed:
            raise OutOfTime

    def left(self) -> float:
        """Return the seconds that remain. Raises `OutOfTime` when there are none."""
        self.check()
        return self.remaining

    @property
    def remaining(self) -> float:
        return min(max(0, self._end - time.monotonic()), _LONGEST)

    @property
    def passed(self) -> bool:
        return time.monotonic() >= self._end


class Request(NamedTuple):
    """The number of solutions that an engine is to find, and its limits."""

    wanted: int
    deadline: Deadline
    backend: str = "highs"


class Suspects(NamedTuple):
    lines: list[int]
    premise: str = "one clue is mistyped"  # if this is so, it is on one of the lines
