"""Choosing a draft's kind and size."""

from collections.abc import Mapping
from typing import Any

from textual.app import ComposeResult
from textual.binding import Binding

from puzzles.drafts import BY_CLUES, Draft, blank_draft
from puzzles.kinds import KIND_NAMES
from puzzles.mathdoku import MAX_SIZE, MIN_SIZE
from puzzles.nonogram import MAX_SIDE
from tui.screens.dialogs.base import CANCEL, Dialog
from tui.widgets.bars import Shortcut
from tui.widgets.form import Form, Row

_KINDS = {"mathdoku": "MathDoku", "nonogram": "Nonogram, painted", BY_CLUES: "Nonogram, by clues"}


class DraftSize(Dialog[tuple[str, int, int]]):
    """Answers with the kind, the width and the height."""

    BINDINGS = [Binding("enter,ctrl+j", "accept")]
    SHORTCUTS = (Shortcut("←→", "Change"), Shortcut("Enter", "OK", "accept"), CANCEL)

    def __init__(self, heading: str, draft: Draft, any_kind: bool = False) -> None:
        super().__init__(heading)
        self._draft = draft
        self._any_kind = any_kind

    def _rows(self, values: Mapping[str, Any]) -> list[Row]:
        kind = [Row("kind", "Kind", _KINDS)] if self._any_kind else []
        if values["kind"] == "mathdoku":
            return [
                *kind,
                Row("size", "Size", {n: f"{n}×{n}" for n in range(MIN_SIZE, MAX_SIZE + 1)}),
            ]
        sides = {n: str(n) for n in range(1, MAX_SIDE + 1)}
        return [*kind, Row("width", "Width", sides), Row("height", "Height", sides)]

    def body(self) -> ComposeResult:
        drafts = {kind: blank_draft(kind) for kind in KIND_NAMES} | {self._draft.kind: self._draft}
        values: dict[str, Any] = {"kind": self._draft.kind, "size": drafts["mathdoku"].width}
        values |= {"width": drafts["nonogram"].width, "height": drafts["nonogram"].height}
        yield Form(self._rows(values), values, first=int(self._any_kind))

    def on_form_changed(self) -> None:
        form = self.query_one(Form)
        form.set_rows(self._rows(form.values))

    def action_accept(self) -> None:
        values = self.query_one(Form).values
        sides = ("size", "size") if values["kind"] == "mathdoku" else ("width", "height")
        self.answer((values["kind"], values[sides[0]], values[sides[1]]))
