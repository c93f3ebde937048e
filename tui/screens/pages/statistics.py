"""The statistics screen."""

from datetime import date

from rich.table import Column, Table
from rich.text import Text

from puzzles.kinds import KIND_NAMES
from puzzles.text import plain
from solver.english import counted
from tui.drawing.chart import bars
from tui.game.clock import duration
from tui.keys.commands import Handlers
from tui.screens.pages.text_page import Content, TextPage
from tui.storage.dailies import daily_streak
from tui.storage.statistics import Tally, blocking_techniques, seconds_played, tallies

_CHARTED_TIMES = 8
_RECENT_GAMES = 50
_MOST_NAMED = 3
_NAME_WIDTH = 17  # so that both tables mostly line up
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
        store, heading = self.services.store, self.services.palette.style("heading")
        rows = tallies(store)
        streak = counted(daily_streak(store, date.today()), "day")
        solved = counted(sum(row.solved for row in rows), "game")
        hints = counted(sum(row.hints for row in rows), "hint")
        played = duration(seconds_played(store))
        summary = f"{solved} solved, with {hints}. Daily streak: {streak}. Time played: {played}."
        lines: Content = [Text(summary)]
        for is_unaided in True, False:
            if group := [row for row in rows if row.is_unaided == is_unaided]:
                lines += [Text(), self._table(group, is_unaided)]
        if not rows:
            lines.append(Text("\nSolve a puzzle, and it appears here."))
        if found := blocking_techniques(self.services.store, _RECENT_GAMES)[:_MOST_NAMED]:
            named = ", ".join(f"{technique.title} ({count})" for technique, count in found)
            lines += [Text("\nWhat most often stops you", heading), Text(named)]
        rule = (
            "\nOnly your first solve of a puzzle counts. Help is a hint, a revealed cell or a head "
            "start. From four times on, the trend compares your latest with those before them."
        )
        return [*lines, Text(rule, self.services.palette.style("muted"))]

    def _table(self, rows: list[Tally], is_unaided: bool) -> Table:
        table = Table(
            Column("With no help" if is_unaided else "With help", min_width=_NAME_WIDTH),
            Column("Level", min_width=len("extreme")),
            *(Column(name, justify="right") for name in ("Solved", "Best", "Median")),
            "Trend" if is_unaided else "Hints",
            box=None,
            header_style=self.services.palette.style("heading"),
            pad_edge=False,
        )
        for row in rows:
            name = f"{KIND_NAMES.get(row.kind, '')} {row.width}×{row.height}"
            times = (duration(time or 0) for time in (row.best, row.median))
            cells = name, row.level, row.solved, *times, _trend(row) if is_unaided else row.hints
            table.add_row(*(Text(plain(str(cell))) for cell in cells))
        return table
