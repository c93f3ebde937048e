"""Choosing a draft's size."""

from textual.app import ComposeResult
from textual.binding import Binding

from puzzles.drafts import Draft
from puzzles.mathdoku import MAX_SIZE, MIN_SIZE
from tui.screens.dialogs import CANCEL, Dialog
from tui.widgets.bars import Shortcut
from tui.widgets.form import Form, Row


class DraftSize(Dialog[tuple[str, int, int]]):
    """Answers with the kind, the width and the height."""

    BINDINGS = [Binding("enter,ctrl+j", "accept")]
    SHORTCUTS = (Shortcut("←→", "Change"), Shortcut("Enter", "OK", "accept"), CANCEL)

    def __init__(self, heading: str, draft: Draft, any_kind: bool = False) -> None:
        super().__init__(heading)
        self._draft = draft
        self._any_kind = any_kind

    def body(self) -> ComposeResult:
        sizes = {n: f"{n}×{n}" for n in range(MIN_SIZE, MAX_SIZE + 1)}
        yield Form([Row("size", "Size", sizes)], {"size": self._draft.width})

    def action_accept(self) -> None:
        size = self.query_one(Form).values["size"]
        self.answer((self._draft.kind, size, size))
