"""The new-game dialog. It opens with the last choices, whose puzzle is already being made."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from datetime import date

from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import Static

from puzzles.kinds import KIND_NAMES, family
from puzzles.mathdoku import KILLER_KIND
from puzzles.nonogram import COLOUR_KIND
from puzzles.operations import ARITHMETIC, LEAST_DIGIT
from puzzles.rules import BOXES, DIGIT_SETS, digits_text
from solver import GenerationError, Level, Recipe
from solver.english import sentence
from solver.families import load_generator
from solver.generation.daily import daily
from solver.mathdoku.generate.generator import is_barely_there
from solver.nonogram.generate.picture_index import DETAILED_SIDES, lack_of_pictures
from tui.game.lessons import DEMANDS
from tui.game.settings import Settings
from tui.keys.commands import Handlers
from tui.screens.base import Offer
from tui.screens.dialogs.base import CANCEL, Dialog
from tui.storage.dailies import Daily, Series, dailies
from tui.widgets.form import YES_NO, Form, Row

_OPERATOR_NAMES = dict(
    zip(
        (*ARITHMETIC, *LEAST_DIGIT),
        ("Add", "Subtract", "Multiply", "Divide", "Remainder", "Power", "Bitwise or"),
    )
)
_OPERATORS = [Row(op.value, f"{name} ({op.sign})", YES_NO) for op, name in _OPERATOR_NAMES.items()]
_LEVEL = Row("level", "Level", {str(level): str(level) for level in Level})
_MORE = Row("more_options", "More options", {False: "no", True: "yes"})
_DETAILED = Row("detailed", "Large and detailed", {False: "no", True: "yes"})
_CAGES = [
    Row("max_cage", "Largest cage", {**{n: f"{n} cells" for n in (2, 3, 4)}, 0: "any"}),
    Row("singles", "Cages of one cell", YES_NO),
]
_MORE_ROWS = {
    "mathdoku": [
        Row("digit_set", "Digits", {name: name for name in DIGIT_SETS}),
        *_OPERATORS[len(ARITHMETIC) :],
        *_CAGES,
    ],
    KILLER_KIND: _CAGES,
}
_ROWS = {
    "mathdoku": [
        Row("size", "Size", {n: f"{n}×{n}" for n in range(3, 13)}),
        _LEVEL,
        *_OPERATORS[: len(ARITHMETIC)],
        Row("hide_operators", "Hide the operators", YES_NO),
        _MORE,
    ],
    KILLER_KIND: [Row("killer_size", "Size", {n: f"{n}×{n}" for n in BOXES}), _LEVEL, _MORE],
    "nonogram": [
        Row("nonogram_size", "Size", {n: f"{n}×{n}" for n in range(5, 55, 5)}),
        _LEVEL,
        Row("pictures", "Picture", {True: "named", False: "abstract"}),
        _DETAILED,
    ],
    COLOUR_KIND: [
        Row("colour_size", "Size", {n: f"{n}×{n}" for n in (10, 15, 20, 25)}),
        _LEVEL,
        _DETAILED,
    ],
}
_DETAILED_ROWS = [
    Row("detailed_size", "Longer side", {n: f"{n} cells" for n in DETAILED_SIDES[::5]}),
    _LEVEL,
    _DETAILED,
]


def _problem_with(recipe: Recipe) -> str:
    try:
        load_generator(recipe)
    except GenerationError as error:
        return sentence(str(error))
    return ""


def is_offered(recipe: Recipe) -> bool:
    return not _problem_with(recipe) and not is_barely_there(recipe)


class NewGame(Dialog[Settings | str]):
    """Answers with the new settings, or with a kind for its daily puzzle."""

    form: Form

    def __init__(self, settings: Settings) -> None:
        super().__init__("New game")
        self._dailies = dailies(self.services.store, date.today(), date.today())
        values = asdict(settings) | {
            op.value: op.value in settings.operators for op in _OPERATOR_NAMES
        }
        self._kind_row = Row("kind", "Kind", {k: KIND_NAMES[k] for k in settings.shown_kinds})
        kind = settings.kind if settings.kind in settings.shown_kinds else settings.shown_kinds[0]
        self.form = Form([self._kind_row, *_ROWS[kind]], values | {"kind": kind}, first=1)

    def body(self) -> ComposeResult:
        yield self.form
        yield Static()

    def commands(self) -> Handlers:
        return {
            **super().commands(),
            "accept": lambda: self.answer(self._chosen()) if self._is_possible() else None,
            "daily": lambda: self.answer(self._chosen().kind),
        }

    def offers(self) -> Sequence[Offer]:
        return [("left right", "Change"), ("accept", "Start"), "daily", CANCEL]

    def on_mount(self) -> None:
        self.on_form_changed()

    def _remark(self, problem: str) -> Content:
        values = self.form.values
        recipe, _ = daily(date.today(), values["kind"])
        demands = DEMANDS.get(recipe.kind) or DEMANDS[family(recipe.kind)]
        demand = demands[Level.named(values["level"])]
        offer = f"{values['level'].capitalize()}: {demand[0].lower()}{demand[1:]}\n"
        if digits := self._chosen().recipe.digits:
            offer += f"The digits are {digits_text(digits)}.\n"
        if lack := lack_of_pictures(self._chosen().recipe):
            offer += f"{sentence(lack)}\n"
        state = self._dailies.get((date.today().isoformat(), Series(recipe.kind)), Daily()).state
        offer += f"Today's daily puzzle: {recipe.width}×{recipe.height}, {recipe.level}"
        offer += f", {state.value}." if state.is_over else "."
        return Content(f"\n{problem or offer}").stylize("bold" if problem else "")

    def _chosen(self) -> Settings:
        values = dict(self.form.values)
        values["operators"] = "".join(op.value for op in _OPERATOR_NAMES if values.pop(op.value))
        return replace(self.services.settings, **values)

    def _is_possible(self) -> bool:
        problem = _problem_with(self._chosen().recipe)
        self.query_one(Static).update(self._remark(problem))
        return not problem

    def _level_row(self) -> Row:
        """Return the row of levels, with only those that the size has plenty of."""
        recipe = self._chosen().recipe
        levels = [str(level) for level in Level if is_offered(replace(recipe, level=level))]
        return replace(_LEVEL, options=dict(zip(levels, levels)) or _LEVEL.options)

    def on_form_changed(self) -> None:
        kind, has_more = self.form.values["kind"], self.form.values["more_options"]
        rows = _DETAILED_ROWS if self._chosen().recipe.detailed else _ROWS[kind]
        rows = [self._kind_row, *rows, *_MORE_ROWS.get(kind, []) * has_more]
        self.form.set_rows([self._level_row() if row is _LEVEL else row for row in rows])
        if self._is_possible():
            self.services.prefetcher.prepare(self._chosen().recipe)
