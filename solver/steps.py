"""The types that hints and explanations are made of, for both kinds of puzzle."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from puzzles.grid import Cell, Grid

Fact = tuple[int, int, int]  # row, column, value


class Level(IntEnum):
    EASY = 1
    MEDIUM = 2
    HARD = 3
    EXPERT = 4
    EXTREME = 5

    def __str__(self) -> str:
        return self.name.lower()

    @classmethod
    def named(cls, name: "str | Level") -> "Level":
        if str(name).upper() not in cls.__members__:
            raise ValueError(f"the levels are {', '.join(map(str, cls))}, not {name}")
        return cls[str(name).upper()]


@dataclass(frozen=True)
class Step:
    technique: str
    level: Level
    where: str  # a nudge that gives nothing away
    text: str
    place: tuple[Fact, ...] = ()
    remove: tuple[Fact, ...] = ()
    cells: tuple[Cell, ...] = ()  # what the reasoning looks at
    assume: Fact | None = None  # a what-if's assumption, which `chain` refutes
    chain: tuple["Step", ...] = ()
    restore: tuple[Fact, ...] = ()  # pencil marks that were struck out by mistake

    @property
    def title(self) -> str:
        hyphenated = self.technique in ("what-if", "x-wing")
        return self.technique if hyphenated else self.technique.replace("-", " ")

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {
            "technique": self.technique,
            "text": self.text,
            "place": [_from_one(fact) for fact in self.place],
            "remove": [_from_one(fact) for fact in self.remove],
        }
        if self.assume:
            data["assume"] = _from_one(self.assume)
            data["chain"] = [step.to_json() for step in self.chain]
        return data


def _from_one(fact: Fact) -> list[int]:
    return [fact[0] + 1, fact[1] + 1, fact[2]]


def notice(technique: str, text: str, cells: tuple[Cell, ...] = ()) -> Step:
    """A step that settles nothing, and says why."""
    return Step(technique, Level.EASY, text, text, cells=cells)


@dataclass(frozen=True)
class Explanation:
    steps: tuple[Step, ...]
    grid: Grid | None  # the solution, if the steps reach it
    timed_out: bool = False
    impossible: bool = False

    @property
    def solved(self) -> bool:
        return self.grid is not None

    @property
    def ambiguous(self) -> bool:
        """Whether the steps end where several solutions part."""
        return bool(self.steps) and self.steps[-1].technique == "ambiguity"

    @property
    def level(self) -> Level | None:
        """The hardest rung needed. Only a puzzle that logic finishes has one."""
        return max((step.level for step in self.steps), default=Level.EASY) if self.solved else None
