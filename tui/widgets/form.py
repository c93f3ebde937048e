"""Rows of choices: up and down pick a row, left and right change it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from rich.segment import Segment
from textual import events
from textual.message import Message

from tui.keys.commands import Handlers
from tui.widgets.frame import Frame, Line

YES_NO = {True: "yes", False: "no"}
_VALUE_WIDTH = 18


@dataclass(frozen=True)
class Row:
    name: str
    label: str
    options: Mapping[Any, str]


class Form(Frame, can_focus=True):
    class Changed(Message):
        pass

    def __init__(self, rows: Sequence[Row], values: Mapping[str, Any], first: int = 0) -> None:
        super().__init__()
        self.values = dict(values)
        self._at = first
        self._rows: Sequence[Row] = ()
        self.set_rows(rows)

    def set_rows(self, rows: Sequence[Row]) -> None:
        chosen, self._rows = self._rows[self._at : self._at + 1], rows
        same = (at for at, row in enumerate(rows) if chosen and row.name == chosen[0].name)
        self._at = next(same, min(self._at, len(rows) - 1))
        for row in rows:
            if self.values[row.name] not in row.options:
                self.values[row.name] = list(row.options)[-1]
        self.styles.height = len(rows)
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        style, lines = self.palette.style, []
        for at, row in enumerate(self._rows):
            value = row.options[self.values[row.name]].center(_VALUE_WIDTH)
            chosen = at == self._at
            label = row.label.ljust(width - _VALUE_WIDTH - 2)[: max(0, width - _VALUE_WIDTH - 2)]
            lines.append(
                [
                    Segment(label, style("digit" if chosen else "text")),
                    Segment(
                        f"◀{value}▶" if chosen else f" {value} ",
                        style("digit", "cursor" if chosen else "page"),
                    ),
                ]
            )
        return lines

    def commands(self) -> Handlers:
        moves = {"up": -1, "previous": -1, "down": 1, "next": 1}
        changes = {"left": -1, "right": 1, "select": 1, "page_up": 10, "page_down": -10}
        return {
            **{name: partial(self._move, step) for name, step in moves.items()},
            **{name: partial(self._change, step) for name, step in changes.items()},
        }

    def _move(self, step: int) -> None:
        self._at = (self._at + step) % len(self._rows)
        self.redraw()

    def _change(self, step: int) -> None:
        row = self._rows[self._at]
        options = list(row.options)
        self.values[row.name] = options[
            (options.index(self.values[row.name]) + step) % len(options)
        ]
        self.redraw()
        self.post_message(self.Changed())

    def on_click(self, event: events.Click) -> None:
        self._at = min(event.y, len(self._rows) - 1)
        from_right = self.size.width - event.x
        if from_right <= _VALUE_WIDTH + 2:
            self._change(-1 if from_right > _VALUE_WIDTH - 2 else 1)
        self.redraw()
