"""The settings dialog. A change takes effect at once."""

from collections.abc import Sequence
from dataclasses import asdict, replace

from puzzles.kinds import KIND_NAMES, OFFERED_KINDS
from solver.engines import ENGINES
from tui.game.settings import THEMES
from tui.keys.commands import Handlers
from tui.screens.base import BaseScreen, Offer
from tui.screens.dialogs.base import Dialog
from tui.widgets.form import YES_NO, Form, Row


class SettingsDialog(Dialog[None]):
    form: Form

    def __init__(self, kind: str) -> None:
        super().__init__("Settings")
        self._kind = kind
        rows = [
            Row("tidy_marks", "A digit clears its lines' marks", YES_NO),
            Row("fill_by_cage", f"{self.keys['fill_marks']} gives only what a cage allows", YES_NO),
            Row("show_combinations", "List a cage's combinations", YES_NO),
            Row("show_errors", "Mark clashes and broken cages", YES_NO),
            Row("show_clock", "Show the clock", YES_NO),
            Row("pause_when_away", "Pause on leaving the window", YES_NO),
            Row("theme", "Theme", {name: name for name in ("auto", *THEMES)}),
            Row("engine", "Engine", ENGINES[self._kind]),
            Row("tint_cages", "Tint the cages", YES_NO),
            Row("cross_finished", "Nonogram: cross finished lines", YES_NO),
            *(
                Row(each, KIND_NAMES[each], {True: "offered", False: "hidden"})
                for each in OFFERED_KINDS
            ),
        ]
        settings = self.services.settings
        values = asdict(settings) | {"engine": self.services.engine_for(kind)}
        self.form = Form(
            rows, values | {each: each in settings.shown_kinds for each in OFFERED_KINDS}
        )

    def commands(self) -> Handlers:
        return {**super().commands(), "accept": self.cancel, "settings": self.cancel}

    def offers(self) -> Sequence[Offer]:
        return [("up down", "Choose"), ("left right", "Change"), ("accept", "Done")]

    def on_form_changed(self) -> None:
        if not any(self.form.values[kind] for kind in OFFERED_KINDS):  # the last one stays
            self.form.values |= dict.fromkeys(self.services.settings.shown_kinds, True)
            self.form.redraw()
        values = dict(self.form.values)
        engine = values.pop("engine")
        values["hidden_kinds"] = " ".join(kind for kind in OFFERED_KINDS if not values.pop(kind))
        self.services.change_settings(replace(self.services.settings, **values))
        if engine != self.services.engine_for(self._kind):
            self.services.choose_engine(engine)
        for screen in self.app.screen_stack:
            if isinstance(screen, BaseScreen):
                screen.repaint()
