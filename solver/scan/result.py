"""What a scan gives. Unlike the stages, this needs nothing from the extra `scan`."""

import shlex
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from puzzles.drafts import Unfinished
from puzzles.errors import PuzzleError
from puzzles.grid import Cell, cell_name
from puzzles.kinds import Puzzle
from solver.verdict import Status

# In a doubt's cell, (row, WHOLE_LINE) is a nonogram's row, and (WHOLE_LINE, col) its column.
WHOLE_LINE = -1


def line_place(line: int, height: int) -> Cell:
    """Return the cell that stands for a nonogram's line in a doubt. The rows come first."""
    return (line, WHOLE_LINE) if line < height else (WHOLE_LINE, line - height)


@dataclass(frozen=True)
class Doubt:
    """Something that was hard to read, or that was taken otherwise than it was read."""

    cell: Cell
    read: str
    taken: str
    is_digit: bool = False  # a large one in the cell, and not a clue or a wall

    @property
    def place(self) -> str:
        row, col = self.cell
        if WHOLE_LINE in self.cell:
            return f"row {row + 1}" if col == WHOLE_LINE else f"column {col + 1}"
        return cell_name(self.cell)

    def __str__(self) -> str:
        if self.is_digit:
            taken = f"it was taken as {self.taken}" if self.taken else "it was left out"
            return f"{self.place}: a digit was hard to read, and {taken}"
        if self.read == self.taken:
            return f"{self.place}: {self.read or 'the clue'} was hard to read"
        read = f"read {self.read}" if self.read else "read nothing"
        taken = f", but took {self.taken}" if self.taken else ""
        return f"{self.place}: {read}{taken}"


@dataclass(frozen=True)
class Scan:
    """A puzzle that was read from an image, with any doubts about it."""

    puzzle: Puzzle
    status: Status
    doubts: tuple[Doubt, ...] = ()
    notes: tuple[str, ...] = ()
    entries: Mapping[Cell, int] = field(default_factory=dict)  # the player's, right or wrong

    @property
    def remarks(self) -> tuple[str, ...]:
        return (*self.notes, *map(str, self.doubts))


class PartlyRead(Unfinished):
    """A grid was found, but no likely reading of it solves. Its `draft` has what was read."""

    doubts: tuple[Doubt, ...] = ()
    entries: Mapping[Cell, int] = {}


def missing_extra(purpose: str, extra: str = "scan") -> PuzzleError:
    """Return an error with the command that adds the extra to this very installation."""
    root = Path(__file__).parents[2]
    wanted = (
        ["-e", f"{root}[{extra}]"]
        if (root / "pyproject.toml").exists()
        else [f"mathdoku-tui[{extra}]"]
    )
    command = shlex.join([sys.executable, "-m", "pip", "install", *wanted])
    return PuzzleError(f"{purpose} needs the extra '{extra}'. Add it with: {command}")
