"""A draft in the editor, with every earlier state of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from puzzles.drafts import Draft, draft_of
from puzzles.grid import Cell, all_cells
from puzzles.kinds import Loaded, Position, Puzzle
from solver.scan.result import PartlyRead, Scan
from tui.game.history import History, StoredRow


@dataclass
class Design:
    """A draft in the editor, with its history and its file."""

    history: History[Draft]  # the first entry is where it started, and is never undone
    file_name: str = ""
    saved_draft: Draft | None = None  # as it was last written to a file
    stored_row: StoredRow = field(default_factory=StoredRow)
    doubts: dict[Cell, str] = field(default_factory=dict)  # of a scan, until each is checked
    entries: Mapping[Cell, int] = field(default_factory=dict)  # the player's digits in that scan

    @classmethod
    def of(cls, draft: Draft) -> "Design":
        return cls(History([draft], 1))

    @classmethod
    def of_scan(cls, result: Scan | PartlyRead) -> "Design":
        draft = draft_of(result.puzzle) if isinstance(result, Scan) else result.draft
        design = cls.of(draft)
        design.entries = result.entries
        for doubt in (doubt for doubt in result.doubts if not doubt.is_digit):
            design.doubts[doubt.cell] = f"{design.doubts.get(doubt.cell, '')} {doubt}.".strip()
        return design

    @property
    def draft(self) -> Draft:
        return self.history.entries[self.history.done - 1]

    @property
    def first_draft(self) -> Draft:
        return self.history.entries[0]

    @property
    def is_touched(self) -> bool:
        return len(self.history.entries) > 1 or bool(self.doubts or self.stored_row.row)

    @property
    def has_unsaved_moves(self) -> bool:
        return self.history.is_unsaved and self.draft != self.saved_draft

    def loaded(self, puzzle: Puzzle) -> Loaded:
        """Return the draft's puzzle, with those of a scan's entries that it has room for."""
        cells = all_cells(puzzle.height, puzzle.width)
        fitting = {c: n for c, n in self.entries.items() if c in cells and n in puzzle.values}
        return Loaded(puzzle, Position(fitting))

    def change(self, draft: Draft) -> bool:
        if draft == self.draft:
            return False
        self.history.push(draft)
        return True

    def undo(self) -> bool:
        return self.history.done > 1 and self.history.undo() is not None

    def redo(self) -> bool:
        return self.history.redo() is not None
