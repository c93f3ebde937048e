"""The statistics screen."""

from datetime import date

from rich.table import Table
from rich.text import Text

from puzzles.kinds import KIND_NAMES
from puzzles.text import plain
from solver.english import counted
from tui.drawing.chart import bars
from tui.game.clock import duration
from tui.keys.commands import Handlers
from tui.screens.pages.text_page import Content, TextPage
from tui.storage.dailies import daily_streak
from tui.storage.statistics import Tally, stoppers, tallies

_CHARTED_TIMES = 8
_RECENT_GAMES = 50
_MOST_NAMED = 3
_STEADY = 0.05  # a smaller change is no trend


def _trend(tally: Tally) -> str:
    if (change := tally.change) is None:
        return ""
    words = f"{abs(change):.0%} {'slower' if change > 0 else 'faster'}"
    chart = bars(list(tally.times.values())[-_CHARTED_TIMES:])
    return f"{chart:<{_CHARTED_TIMES}} {words if abs(change) >= _STEADY else 'steady'}"


class Statistics(TextPage):
    def __init__(self) -> None:
        super().__init__("Statistics", {"Solved games": self._content})

    def commands(self) -> Handlers:
        return {**super().commands(), "statistics": self.close}

    def _content(self) -> Content:
        rows, heading = tallies(self.services.store), self.services.palette.style("heading")
        streak = counted(daily_streak(self.services.store, date.today()), "day")
        solved = counted(sum(row.solved for row in rows), "game")
        hints = counted(sum(row.hints for row in rows), "hint")
        summary = Text(f"{solved} solved, with {hints}. Daily streak: {streak}.\n")
        table = Table(
            "Puzzle",
            "Level",
            box=None,
            header_style=heading,
            pad_edge=False,
            padding=(0, 1),
        )
        for name in "Solved", "Best", "Median", "Hints":
            table.add_column(name, justify="right")
        table.add_column("Trend")
        for row in rows:
            name = f"{KIND_NAMES.get(row.kind, '')} {row.width}×{row.height}"
            times = ("–" if time is None else duration(time) for time in (row.best, row.median))
            cells = name, row.level, row.solved, *times, row.hints, _trend(row)
            table.add_row(*(Text(plain(str(cell))) for cell in cells))
        lines: Content = [summary, table if rows else Text("Solve a puzzle, and it appears here.")]
        if found := stoppers(self.services.store, _RECENT_GAMES)[:_MOST_NAMED]:
            named = ", ".join(f"{technique.title} ({count})" for technique, count in found)
            lines += [Text("\nWhat most often stops you", heading), Text(named)]
        rule = (
            "\nA time counts if it is your first solve of a puzzle, with no hint. From four times "
            "on, the trend compares your latest with those before them."
        )
        return [*lines, Text(rule, self.services.palette.style("muted"))]
