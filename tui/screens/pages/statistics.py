"""The statistics screen."""

from datetime import date

from rich.table import Table
from rich.text import Text

from puzzles.kinds import KIND_NAMES
from puzzles.text import plain
from solver.english import counted
from tui.game.clock import duration
from tui.keys.commands import Handlers
from tui.screens.pages.text_page import Content, TextPage
from tui.storage.statistics import daily_streak, tallies


class Statistics(TextPage):
    def __init__(self) -> None:
        super().__init__("Statistics", {"Solved games": self._content})

    def commands(self) -> Handlers:
        return {**super().commands(), "statistics": self.close}

    def _content(self) -> Content:
        rows, heading = tallies(self.host.store), self.host.palette.style("heading")
        streak = counted(daily_streak(self.host.store, date.today()), "day")
        solved = counted(sum(row.solved for row in rows), "game")
        hints = counted(sum(row.hints for row in rows), "hint")
        summary = Text(f"{solved} solved, with {hints}. Daily streak: {streak}.\n")
        table = Table(
            "Puzzle", "Level", box=None, header_style=heading, pad_edge=False, padding=(0, 2)
        )
        for name in "Solved", "Best", "Median", "Hints":
            table.add_column(name, justify="right")
        for row in rows:
            name = f"{KIND_NAMES.get(row.kind, '')} {row.width}×{row.height}"
            times = ("–" if time is None else duration(time) for time in (row.best, row.median))
            cells = name, row.level, row.solved, *times, row.hints
            table.add_row(*(Text(plain(str(cell))) for cell in cells))
        rule = Text("\nA time counts if it is your first solve of a puzzle, with no hint.")
        return [summary, table if rows else Text("Solve a puzzle, and it appears here."), rule]
