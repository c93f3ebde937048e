"""What a scan gives. Unlike the stages, this needs nothing from the extra `scan`."""

import shlex
import sys
from dataclasses import dataclass
from pathlib import Path

from puzzles.drafts import Unfinished
from puzzles.errors import PuzzleError
from puzzles.grid import Cell, cell_name
from puzzles.mathdoku import Mathdoku
from solver.verdict import Status


@dataclass(frozen=True)
class Doubt:
    """A clue or a wall that was hard to read, or that was taken otherwise than it was read."""

    cell: Cell
    read: str
    taken: str

    def __str__(self) -> str:
        if self.read == self.taken:
            return f"{cell_name(self.cell)}: {self.read or 'the clue'} was hard to read"
        read = f"read {self.read}" if self.read else "read nothing"
        taken = f", but took {self.taken}" if self.taken else ""
        return f"{cell_name(self.cell)}: {read}{taken}"


@dataclass(frozen=True)
class Scan:
    """A puzzle that was read from an image, with any doubts about it."""

    puzzle: Mathdoku
    status: Status
    doubts: tuple[Doubt, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def remarks(self) -> tuple[str, ...]:
        return (*self.notes, *map(str, self.doubts))


class PartlyRead(Unfinished):
    """A grid was found, but no likely reading of it solves. Its `draft` has what was read."""

    doubts: tuple[Doubt, ...] = ()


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
