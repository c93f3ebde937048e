"""Choosing a draft's kind and size."""

from puzzles.drafts import BY_CLUES, BY_COLOUR_CLUES, Draft
from puzzles.kinds import offered_as
from puzzles.mathdoku import KILLER_KIND
from puzzles.nonogram import COLOUR_KIND, MAX_SIDE
from puzzles.rules import BOXES, MAX_SIZE, MIN_SIZE
from tui.keys.commands import Handlers
from tui.screens.dialogs.base import Dialog
from tui.widgets.form import Form, Row

_KINDS = {
    "mathdoku": "MathDoku",
    KILLER_KIND: "Killer Sudoku",
    "nonogram": "Nonogram, painted",
    COLOUR_KIND: "Colour nonogram",
    BY_CLUES: "Nonogram, by clues",
    BY_COLOUR_CLUES: "Colour, by clues",
}
_SIDES = {n: str(n) for n in range(1, MAX_SIDE + 1)}
_RECTANGLE = Row("width", "Width", _SIDES), Row("height", "Height", _SIDES)
_SQUARE = (Row("size", "Size", {n: f"{n}×{n}" for n in range(MIN_SIZE, MAX_SIZE + 1)}),)
_SIZE_ROWS = dict.fromkeys(_KINDS, _RECTANGLE) | {
    "mathdoku": _SQUARE,
    KILLER_KIND: (Row("size", "Size", {n: f"{n}×{n}" for n in BOXES}),),
}


class DraftSize(Dialog[tuple[str, int, int]]):
    """Answers with the kind, the width and the height."""

    form: Form

    def __init__(self, heading: str, draft: Draft, any_kind: bool = False) -> None:
        super().__init__(heading)
        self._kind_rows = [Row("kind", "Kind", _KINDS)] if any_kind else []
        kind = offered_as(draft.kind)
        values = {"kind": kind, "size": 6, "width": 10, "height": 10}
        values |= {row.name: getattr(draft, row.name) for row in _SIZE_ROWS[kind]}
        self.form = Form([*self._kind_rows, *_SIZE_ROWS[kind]], values, first=int(any_kind))

    def on_form_changed(self) -> None:
        self.form.set_rows([*self._kind_rows, *_SIZE_ROWS[self.form.values["kind"]]])

    def commands(self) -> Handlers:
        return {**super().commands(), "accept": self._accept}

    def _accept(self) -> None:
        kind = self.form.values["kind"]
        sides = [self.form.values[row.name] for row in _SIZE_ROWS[kind]]
        self.answer((kind, sides[0], sides[-1]))
