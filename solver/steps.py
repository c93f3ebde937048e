"""The types that hints and explanations are made of, for both kinds of puzzle."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto
from typing import Any

from puzzles.grid import Cell, Grid

Fact = tuple[int, int, int]  # row, column, value
_TITLES = {"rule": "the rules", "possible": "no reason against it"}

BY_MARKS = "by your marks"  # in a line of working that rests on them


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


class Role(Enum):
    """What a line of working does."""

    PLAIN = auto()
    TERM = auto()  # of a ledger
    SUM = auto()  # of the terms above it
    ROW = auto()  # a struck row of a table
    SUPPOSE = auto()  # the lines below hold only under this
    CLASH = auto()
    REFUTED = auto()  # it ends a supposition that came to a clash
    CASE = auto()  # it ends one of two cases
    ASIDE = auto()  # the one line of a step that no other line needs


@dataclass(frozen=True, eq=False)
class WorkingLine:
    """One inference. It follows from its `cells` and the lines that it `cites`."""

    text: str
    cells: tuple[Cell, ...] = ()
    why: tuple["WorkingLine", ...] = ()  # its reason, which is shown only when asked for
    cites: tuple["WorkingLine", ...] = field(default=(), repr=False)  # above it, or in `why`
    role: Role = Role.PLAIN
    amount: str = ""  # the end of the text, which a ledger sets in a column
    place: tuple[Fact, ...] = ()
    remove: tuple[Fact, ...] = ()  # under the supposition, if there is one
    supposed: tuple[Fact, ...] = ()  # the digits of the supposition so far
    notes: tuple[tuple[Cell, str], ...] = ()  # to write on the board, such as a term's amount
    named: tuple[Cell, ...] = ()  # the cells that the text names
    cages: tuple[tuple[str, tuple[Cell, ...]], ...] = ()  # each name in the text, and its cells

    @property
    def label(self) -> str:
        """The text without its amount."""
        return self.text.removesuffix(self.amount).rstrip(": ") if self.amount else self.text

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {"text": self.text, "cells": list(map(_cell_from_one, self.cells))}
        return data | ({"why": [line.to_json() for line in self.why]} if self.why else {})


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
    goal: str = ""  # on the first step of a part of a hint: the question that the part answers
    goal_cells: tuple[Cell, ...] = ()  # where the answer lies
    digit: int | None = None  # if the step is about the places of one digit alone
    cages: tuple[tuple[str, tuple[Cell, ...]], ...] = ()  # each name in the words, and its cells
    detail: tuple[str, ...] = ()  # lists with which to check the text
    sketch: tuple[tuple[str, str], ...] = ()  # a nonogram's line in several ways, with labels
    claims: tuple[object, ...] = field(default=(), compare=False, repr=False)  # what `text` says
    grounds: tuple[object, ...] = field(default=(), compare=False, repr=False)  # its deductions
    lines: tuple[WorkingLine, ...] = field(default=(), compare=False, repr=False)
    letters: Mapping[str, Cell] = field(default_factory=dict, compare=False)  # of its part's lines
    toward: Cell | None = None  # the cell that its hint is about

    @property
    def working(self) -> tuple[WorkingLine, ...]:
        """A step that takes no working, such as a notice, has its text as its one line."""
        return self.lines or (
            WorkingLine(self.text, self.cells, place=self.place, remove=self.remove),
        )

    @property
    def title(self) -> str:
        return title_of(self.technique)

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {
            "technique": self.technique,
            "text": self.text,
            "place": [_from_one(fact) for fact in self.place],
            "remove": [_from_one(fact) for fact in self.remove],
        }
        if self.goal:
            data["goal"] = self.goal
            data["goal_cells"] = list(map(_cell_from_one, self.goal_cells))
        data |= {"toward": _cell_from_one(self.toward)} if self.toward else {}
        data["letters"] = {letter: _cell_from_one(cell) for letter, cell in self.letters.items()}
        data["working"] = [line.to_json() for line in self.working]
        data |= {"detail": list(self.detail)} if self.detail else {}
        data |= {"sketch": dict(self.sketch)} if self.sketch else {}
        if self.assume:
            data["assume"] = _from_one(self.assume)
            data["chain"] = [step.to_json() for step in self.chain]
        return data


def title_of(technique: str) -> str:
    if technique in _TITLES:
        return _TITLES[technique]
    return technique if technique in ("what-if", "x-wing") else technique.replace("-", " ")


def _cell_from_one(cell: Cell) -> list[int]:
    return [cell[0] + 1, cell[1] + 1]


def _from_one(fact: Fact) -> list[int]:
    return [fact[0] + 1, fact[1] + 1, fact[2]]


def parts_of(steps: Iterable[Step]) -> list[list[Step]]:
    """Each part starts at a goal. A step that isn't reasoning, such as a reveal, stands alone."""
    parts: list[list[Step]] = []
    for step in steps:
        if step.goal or not parts or not parts[-1][0].goal or parts[-1][-1].place or not step.cells:
            parts.append([])
        parts[-1].append(step)
    return parts


def length_of(steps: Iterable[Step]) -> int:
    """How many steps there are, with those inside what-ifs."""
    return sum(1 + length_of(step.chain) for step in steps)


def is_aside(step: Step) -> bool:
    """Whether the working of its hint does without it."""
    return step.working[-1].role is Role.ASIDE


def lines_in(steps: Iterable[Step]) -> int:
    """How many key presses it takes to read them."""
    return sum(len(step.lines) or length_of([step]) for step in steps if not is_aside(step))


def only_line(steps: Sequence[Step]) -> str:
    """Their text, if it is one line that needs no letters on the board; or else ""."""
    return steps[0].working[0].text if lines_in(steps) == 1 and not steps[0].letters else ""


def notice(technique: str, text: str, cells: tuple[Cell, ...] = ()) -> Step:
    """A step that settles nothing, and says why."""
    return Step(technique, Level.EASY, text, text, cells=cells)


@dataclass(frozen=True)
class Explanation:
    steps: tuple[Step, ...]
    grid: Grid | None  # the solution, if the steps reach it
    timed_out: bool = False
    impossible: bool = False
    graded: Level | None = field(default=None, compare=False)

    @property
    def solved(self) -> bool:
        return self.grid is not None

    @property
    def ambiguous(self) -> bool:
        """Whether the steps end where several solutions part."""
        return bool(self.steps) and self.steps[-1].technique == "ambiguity"

    @property
    def level(self) -> Level | None:
        """The hardest level needed, which a short cut may exceed. None unless it was found."""
        if not self.solved or self.timed_out:
            return None
        return self.graded or max((step.level for step in self.steps), default=Level.EASY)
