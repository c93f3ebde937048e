"""What a MathDoku's or a Killer's board shows."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.mathdoku import Cage
from solver.steps import Step
from tui.drawing.mathdoku.geometry import Shapes


@dataclass(frozen=True)
class Scene:
    """Everything that a cage puzzle's board shows."""

    shapes: Shapes
    clues: Mapping[Cell, tuple[str, str]]  # text and ink
    position: Position = field(default_factory=Position)
    inks: Mapping[Cell, str] = field(default_factory=dict)  # where a cell's isn't the usual
    papers: Sequence[tuple[Sequence[Cell], str]] = ()
    labels: Mapping[Cell, tuple[str, str]] = field(default_factory=dict)  # instead of contents
    letters: Mapping[Cell, str] = field(default_factory=dict)  # at the left of a cell's contents
    step: Step | None = None
    outlined: Sequence[tuple[Sequence[Cell], str]] = ()  # cages, and the inks of their walls
    twin: int | None = None  # a digit to pick out among the marks
    clashing: Mapping[Cell, Collection[int]] = field(default_factory=dict)  # marks to flag
    cursor: Cell | None = None
    pencil: bool = False
    ascii_only: bool = False
    tinted: bool = False  # each cage has a faint background
    clue_gap: str = " "
    guesses: Collection[Cell] = ()
    colours: Mapping[Cell, int] = field(default_factory=dict)  # each has a sign in its top wall
    examined: Collection[Cell] = ()  # whose marks matter just now
    corners: Mapping[Cell, frozenset[int]] = field(default_factory=dict)  # corner marks
    kept: Sequence[tuple[Sequence[Cell], str, int]] = ()  # the player's sums: cells, name and total

    @property
    def struck(self) -> dict[Cell, set[int]]:
        """Return the digits that the step rules out of each cell."""
        struck: dict[Cell, set[int]] = {}
        if self.step:
            for row, col, digit in self.step.remove:
                struck.setdefault((row, col), set()).add(digit)
        return struck


def outline(cages: Sequence[Cage]) -> tuple[Shapes, dict[Cell, tuple[str, str]]]:
    return tuple(c.cells for c in cages), {c.cells[0]: (c.clue, "clue") for c in cages}
