"""A draft in the editor, with every earlier state of it."""

from dataclasses import dataclass, field

from puzzles.drafts import Draft, draft_of
from puzzles.grid import Cell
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

    @classmethod
    def of(cls, draft: Draft) -> "Design":
        return cls(History([draft], 1))

    @classmethod
    def of_scan(cls, result: Scan | PartlyRead) -> "Design":
        draft = draft_of(result.puzzle) if isinstance(result, Scan) else result.draft
        design = cls.of(draft)
        for doubt in result.doubts:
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

    def change(self, draft: Draft) -> bool:
        if draft == self.draft:
            return False
        self.history.push(draft)
        return True

    def undo(self) -> bool:
        return self.history.done > 1 and self.history.undo() is not None

    def redo(self) -> bool:
        return self.history.redo() is not None
