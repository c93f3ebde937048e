"""The types that hints, explanations and exercises are made of, for every kind of puzzle."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, IntEnum, auto
from itertools import count
from typing import Any, NamedTuple

from puzzles.formats.json_fields import cell_to_json, givens_to_json
from puzzles.grid import Cell, Grid, cell_name
from puzzles.kinds import Position, Puzzle
from puzzles.rules import UnitName
from solver.facts import Fact, cells_to_json, fact_to_json, placed_by

CellValue = tuple[int, int, int]  # row, column, value
_TITLES = {"rule": "the rules", "possible": "no reason against it"}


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
    """The part that a line plays in the working."""

    PLAIN = auto()
    TERM = auto()  # of a ledger
    SUM = auto()  # of the terms above it
    SUPPOSE = auto()  # the lines below hold only under this
    REFUTED = auto()  # it ends a supposition that came to a clash
    CASES = auto()  # it ends two cases that came to the same
    RECALLED = auto()  # from an earlier hint


class LedgerRow(NamedTuple):
    """A row of a hint's ledger, or of the one that adds up a player's selection."""

    label: str
    amount: str = ""
    role: Role = Role.TERM
    opens: bool = False  # a new column of terms starts with it


class Places(NamedTuple):
    """The cells that are left for a unit's digit."""

    unit: UnitName
    digit: int
    cells: tuple[Cell, ...]


@dataclass(frozen=True, eq=False)
class WorkingLine:
    """One inference. Its `fact` follows from its `cells` and from the lines that it `uses`."""

    text: str
    cells: tuple[Cell, ...] = ()
    id: int = 0  # 0 for a line that states no fact, such as a notice
    fact: Fact | None = None
    uses: tuple[int, ...] = ()  # the ids of earlier lines, which may be in `why`
    why: tuple["WorkingLine", ...] = ()  # its reason, which is shown only when asked for
    role: Role = Role.PLAIN
    entry: tuple[str, str] | None = None  # in a ledger: the text, as a label and an amount
    premises: tuple[Fact, ...] = ()  # what it takes from those lines, and from the board
    places: Places | None = None  # if it looks for where a unit's digit can go
    marked: tuple[Cell, ...] = ()  # the cells whose pencil marks it rests on
    remove: tuple[CellValue, ...] = ()  # what it rules out that matters to the hint
    supposed: tuple[CellValue, ...] = ()  # the digits of the supposition so far
    named: tuple[Cell, ...] = ()  # the cells that the text names
    cages: tuple[tuple[str, tuple[Cell, ...]], ...] = ()  # each name in the text, and its cells

    @property
    def place(self) -> tuple[CellValue, ...]:
        placed = placed_by(self.fact)
        return ((*placed[0], placed[1]),) if placed and not self.supposed else ()

    @property
    def row(self) -> LedgerRow:
        """The line as it is set. Outside a ledger, it is all label."""
        label, amount = self.entry or (self.text, "")
        return LedgerRow(label, amount, self.role)

    @property
    def lasts(self) -> bool:
        """Whether a later hint may cite its fact."""
        is_open = self.fact is not None and not self.place
        return is_open and not self.supposed and self.role is not Role.TERM

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {
            "id": self.id,
            "text": self.text,
            "cells": cells_to_json(self.cells),
            "uses": list(self.uses),
            "fact": self.fact and fact_to_json(self.fact),
        }
        return data | ({"why": [line.to_json() for line in self.why]} if self.why else {})


@dataclass(frozen=True)
class Step:
    """One use of a technique, with what it places and removes."""

    technique: str
    level: Level
    where: str  # a nudge that gives nothing away
    text: str
    place: tuple[CellValue, ...] = ()
    remove: tuple[CellValue, ...] = ()
    cells: tuple[Cell, ...] = ()  # what the reasoning looks at
    assume: CellValue | None = None  # a what-if's assumption, which `chain` refutes
    chain: tuple["Step", ...] = ()  # in edge logic: one placement, and the line that it breaks
    restore: tuple[CellValue, ...] = ()  # pencil marks that were struck out by mistake
    goal: str = ""  # on the first step of a part of a hint: the question that the part answers
    goal_cells: tuple[Cell, ...] = ()  # where the answer lies
    digit: int | None = None  # if the step is about the places of one digit alone
    cages: tuple[tuple[str, tuple[Cell, ...]], ...] = ()  # each name in the goal, and its cells
    sketch: tuple[tuple[str, str], ...] = ()  # a nonogram's line in several ways, with labels
    lines: tuple[WorkingLine, ...] = field(default=(), compare=False, repr=False)
    letters: Mapping[str, Cell] = field(default_factory=dict, compare=False)  # of its whole hint
    lettered_goal: str = ""  # with the names that the lines use
    goal_named: tuple[Cell, ...] = ()  # the cells that the goal names
    toward: Cell | None = None  # the cell that its hint is about
    line_id: int = field(default=0, compare=False)  # for its text, if it has no lines

    @property
    def working(self) -> tuple[WorkingLine, ...]:
        """The lines of working. A step that has none, such as a notice, gives its text."""
        return self.lines or (WorkingLine(self.text, self.cells, self.line_id),)

    @property
    def title(self) -> str:
        return title_of(self.technique)

    def name_of(self, cell: Cell) -> str:
        """Return what the hint's lines call a cell."""
        letters = (letter for letter, named in self.letters.items() if named == cell)
        return next(letters, cell_name(cell))

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {
            "technique": self.technique,
            "text": self.text,
            "place": givens_to_json(self.place),
            "remove": givens_to_json(self.remove),
        }
        if self.goal:
            data |= {"goal": self.goal, "goal_cells": cells_to_json(self.goal_cells)}
        data |= {"toward": cell_to_json(self.toward)} if self.toward else {}
        data["letters"] = dict(zip(self.letters, cells_to_json(self.letters.values())))
        data["working"] = [line.to_json() for line in self.working]
        data |= {"sketch": dict(self.sketch)} if self.sketch else {}
        if self.assume:
            [data["assume"]] = givens_to_json((self.assume,))
        if self.assume or self.chain:
            data["chain"] = [step.to_json() for step in self.chain]
        return data


class Remark(Step):
    """A step that does no reasoning: a mistake, a reveal or a notice."""


def title_of(technique: str) -> str:
    if technique in _TITLES:
        return _TITLES[technique]
    return technique if technique in ("what-if", "x-wing") else technique.replace("-", " ")


def with_line_ids(steps: Sequence[Step]) -> list[Step]:
    """Return the steps with a new id for each that has only a text, as a nonogram's steps do."""
    ids = count(1 + max((line.id for step in steps for line in step.lines), default=0))

    def number(step: Step) -> Step:
        if step.lines:
            return step
        return replace(step, chain=tuple(map(number, step.chain)), line_id=next(ids))

    return list(map(number, steps))


def parts_of(steps: Iterable[Step]) -> list[list[Step]]:
    """Split the steps into parts, each of which starts at a goal. A remark stands alone."""
    parts: list[list[Step]] = []
    for step in steps:
        # A nonogram's part ends with a cell. Lines of working may place digits on their way.
        is_open = parts and parts[-1][0].goal and (step.lines or not parts[-1][-1].place)
        if step.goal or not is_open or isinstance(step, Remark):
            parts.append([])
        parts[-1].append(step)
    return parts


def length_of(steps: Iterable[Step]) -> int:
    """Return how many steps there are, with those inside what-ifs."""
    return sum(1 + length_of(step.chain) for step in steps)


def lines_in(steps: Iterable[Step]) -> int:
    """Return how many key presses it takes to read the steps."""
    return sum(len(step.lines) or length_of([step]) for step in steps)


def only_line(steps: Sequence[Step]) -> str:
    """Return the steps' text if it is one line that needs no letters on the board, or else ""."""
    return steps[0].working[0].text if lines_in(steps) == 1 and not steps[0].letters else ""


def notice(technique: str, text: str, cells: tuple[Cell, ...] = ()) -> Remark:
    """Return a step that settles nothing, and says why."""
    return Remark(technique, Level.EASY, text, text, cells=cells)


@dataclass(frozen=True)
class Explanation:
    """The steps from a position, as far as logic takes them."""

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


class Exercise(NamedTuple):
    """A position where one technique is the easiest way on, and every move that it allows."""

    puzzle: Puzzle
    position: Position
    solution: Grid
    steps: tuple[Step, ...]  # one right use, as a hint
    place: frozenset[CellValue] = frozenset()
    remove: frozenset[CellValue] = frozenset()
