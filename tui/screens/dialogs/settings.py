"""The settings dialog. A change takes effect at once."""

from dataclasses import asdict, replace

from textual.app import ComposeResult
from textual.binding import Binding

from solver.engines import ENGINES
from tui.game.settings import THEMES
from tui.screens.dialogs.base import Dialog
from tui.widgets.bars import Shortcut
from tui.widgets.form import YES_NO, Form, Row
from tui.widgets.frame import Frame


class SettingsDialog(Dialog[None]):
    BINDINGS = [Binding("enter,ctrl+j,s", "cancel")]
    SHORTCUTS = (
        Shortcut("↑↓", "Choose"),
        Shortcut("←→", "Change"),
        Shortcut("Enter", "Done", "cancel"),
    )

    def __init__(self, kind: str) -> None:
        super().__init__("Settings")
        self._kind = kind

    def body(self) -> ComposeResult:
        rows = [
            Row("tidy_marks", "A digit clears its lines' marks", YES_NO),
            Row("fill_by_cage", "m gives only what a cage allows", YES_NO),
            Row("show_combinations", "List a cage's combinations", YES_NO),
            Row("show_errors", "Mark clashes and broken cages", YES_NO),
            Row("show_clock", "Show the clock", YES_NO),
            Row("theme", "Theme", {name: name for name in ("auto", *THEMES)}),
            Row("engine", "Engine", ENGINES[self._kind]),
        ]
        yield Form(rows, asdict(self.host.settings) | {"engine": self.host.engine_for(self._kind)})

    def on_form_changed(self) -> None:
        values = dict(self.query_one(Form).values)
        engine = values.pop("engine")
        self.host.change_settings(replace(self.host.settings, **values))
        if engine != self.host.engine_for(self._kind):
            self.host.choose_engine(engine)
        for screen in self.app.screen_stack:
            for frame in screen.query(Frame):
                frame.redraw()
