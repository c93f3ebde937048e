"""The new-game dialog. It opens with the last choices, whose puzzle is already being made."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from datetime import date
from typing import Any

from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content
from textual.widgets import Static

from puzzles.kinds import KIND_NAMES
from puzzles.mathdoku import ARITHMETIC
from solver import GenerationError, Level
from solver.english import sentence
from solver.generation import daily
from solver.loaders import load_generator
from solver.nonogram.generate.picture_index import lack_of_pictures
from tui.game.lessons import DEMANDS
from tui.game.settings import Settings
from tui.screens.dialogs.base import CANCEL, Dialog
from tui.storage.statistics import solved_dailies
from tui.widgets.bars import Shortcut
from tui.widgets.form import YES_NO, Form, Row

_OPERATOR_NAMES = dict(zip(ARITHMETIC, ("Add", "Subtract", "Multiply", "Divide")))


def _rows(values: Mapping[str, Any]) -> list[Row]:
    kind = Row("kind", "Kind", KIND_NAMES)
    level = Row("level", "Level", {str(level): str(level) for level in Level})
    if values["kind"] == "nonogram":
        return [
            kind,
            Row("nonogram_size", "Size", {n: f"{n}×{n}" for n in range(5, 55, 5)}),
            level,
            Row("pictures", "Picture", {True: "named", False: "abstract"}),
        ]
    return [
        kind,
        Row("size", "Size", {n: f"{n}×{n}" for n in range(3, 13)}),
        level,
        *(Row(op.value, f"{name} ({op.sign})", YES_NO) for op, name in _OPERATOR_NAMES.items()),
        Row("hide_operators", "Hide the operators", YES_NO),
    ]


class NewGame(Dialog[Settings | str]):
    """Answers with the new settings, or with a kind for its daily puzzle."""

    BINDINGS = [Binding("enter,ctrl+j", "start"), Binding("d", "daily")]
    SHORTCUTS = (
        Shortcut("←→", "Change"),
        Shortcut("Enter", "Start", "start"),
        Shortcut("d", "Daily", "daily"),
        CANCEL,
    )

    def __init__(self, kind: str) -> None:
        super().__init__("New game")
        self._kind = kind
        self._solved = solved_dailies(self.host.store)

    def body(self) -> ComposeResult:
        settings = replace(self.host.settings, kind=self._kind)
        values = asdict(settings) | {op.value: op.value in settings.operators for op in ARITHMETIC}
        yield Form(_rows(values), values, first=1)
        yield Static()

    def on_mount(self) -> None:
        self.on_form_changed()

    def _remark(self, problem: str) -> Content:
        values = self.query_one(Form).values
        recipe, _ = daily(date.today(), values["kind"])
        demand = DEMANDS[values["kind"]][Level.named(values["level"])]
        offer = f"{values['level'].capitalize()}: {demand[0].lower()}{demand[1:]}\n"
        if lack := lack_of_pictures(self._chosen().recipe):
            offer += f"{sentence(lack)}\n"
        is_solved = (date.today().isoformat(), recipe.kind) in self._solved
        offer += f"Today's daily puzzle: {recipe.width}×{recipe.height}, {recipe.level}"
        offer += ", solved." if is_solved else "."
        return Content(f"\n{problem or offer}").stylize("bold" if problem else "")

    def _chosen(self) -> Settings:
        values = dict(self.query_one(Form).values)
        values["operators"] = "".join(op.value for op in ARITHMETIC if values.pop(op.value))
        return replace(self.host.settings, **values)

    def _is_possible(self) -> bool:
        recipe, problem = self._chosen().recipe, ""
        try:
            load_generator(recipe)
        except GenerationError as error:
            problem = sentence(str(error))
        self.query_one(Static).update(self._remark(problem))
        return not problem

    def on_form_changed(self) -> None:
        form = self.query_one(Form)
        form.set_rows(_rows(form.values))
        if self._is_possible():
            self.host.prefetcher.prepare(self._chosen().recipe)

    def action_start(self) -> None:
        if self._is_possible():
            self.answer(self._chosen())

    def action_daily(self) -> None:
        self.answer(self._chosen().kind)
