"""The page Today: the game to go on with, the daily puzzles, the week, and a lesson."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date, timedelta
from functools import partial
from itertools import product, starmap
from typing import NamedTuple

from solver.english import counted
from solver.generation.daily import daily
from tui.game.clock import duration
from tui.game.game import Game
from tui.keys.commands import Handlers
from tui.screens.base import Offer
from tui.screens.dialogs.base import Prompt
from tui.screens.list_screen import ListScreen
from tui.screens.pages.tables import days_table, own_week, weeks_table
from tui.storage.catalogue import game_label
from tui.storage.dailies import SERIES, Daily, Series, State, dailies, daily_streak
from tui.storage.guests import NAME_RULE, Guest
from tui.storage.statistics import blocking_techniques
from tui.widgets.panel import Panel
from tui.widgets.paragraph import BLANK, Paragraph

_DAYS_BACK = 14
_POLL = 1  # seconds, for midnight and for other guests' times


class Row(NamedTuple):
    text: str
    action: Callable[[], object] | None = None  # with none, it is a heading
    daily: tuple[date, Series] | None = None


class Today(ListScreen):
    def __init__(self, came_from: Game | None = None) -> None:
        self._panel = Panel()
        super().__init__(self._panel)
        # The daily that was being played. Its table shows until another row is chosen.
        self._own: tuple[date, Series] | None = None
        if came_from and came_from.daily:
            self._own = came_from.daily, Series(came_from.puzzle.kind, came_from.length)
        self._first_choice = 0
        self._rows: list[Row] = []
        self._day = date.today()
        self._dailies: dict[tuple[str, Series], Daily] = {}
        self._streak = self._turns = 0
        self._next_table = ""
        self._shows_earlier_days = False
        self._series = [each for each in SERIES if each.kind in self.services.settings.shown_kinds]

    def commands(self) -> Handlers:
        return {
            **super().commands(),
            "today": self.close,
            "new": self.services.new_game,
            "learn": partial(self.services.learn, None),
            "statistics": self.services.statistics,
            **self._guests_commands(),
        }

    def _guests_commands(self) -> Handlers:
        if not (guest := self.services.guest):
            return {}
        return {
            "next": partial(self._turn, 1),
            "previous": partial(self._turn, -1),
            "rename": partial(self._rename, guest),
        }

    def offers(self) -> Sequence[Offer]:
        choosing = ("up down", "Choose"), ("accept", "Open"), ("next", self._next_table)
        return [*choosing, "rename", "new", "statistics", "back", "quit"]

    def on_mount(self) -> None:
        self._fill()
        self.set_interval(_POLL, self._keep_up)

    def _keep_up(self) -> None:
        if self._day != date.today():
            self._fill()
        elif self.services.guest and self.is_current:
            self.redraw()

    def on_resize(self) -> None:
        self.redraw()

    def on_option_list_option_highlighted(self) -> None:
        self.redraw()

    def on_option_list_option_selected(self) -> None:
        self._open()

    def _open(self) -> None:
        if action := self._rows[self._at].action:
            action()

    def _fill(self) -> None:
        self._day = today = date.today()
        self._dailies = dailies(
            self.services.store, today - timedelta(_DAYS_BACK), today + timedelta(6)
        )
        self._streak = daily_streak(self.services.store, today)
        if guest := self.services.guest:
            guest.register.post(guest.key, self.services.store)
        sections = {
            "Continue": self._continue_rows(),
            "Today's puzzles": (self._daily_row(today, series) for series in self._series),
            "Practise": self._practice_rows(),
            "Catch up, with no streak": self._catch_up_rows(),
        }
        self._rows = []
        for heading, rows in ((heading, list(rows)) for heading, rows in sections.items()):
            self._rows += [Row(""), Row(heading), *rows] if rows else []
        self._list.show((row.text, row.action is None) for row in self._rows)
        choices = [at for at, row in enumerate(self._rows) if row.action]
        is_over = self._own and self._state(*self._own).state.is_over
        own = (at for at in choices if is_over and self._rows[at].daily == self._own)
        self._list.highlighted = self._first_choice = next(own, choices[0])
        self.redraw()

    def _continue_rows(self) -> Iterator[Row]:
        def play(key: int) -> None:
            if game := self.services.store.game(key):
                self.services.play(game)

        for row in self.services.store.in_progress("play", 1):
            yield Row(f"  {' '.join(game_label(row).split())}", partial(play, row.key))

    def _state(self, day: date, series: Series) -> Daily:
        return self._dailies.get((day.isoformat(), series), Daily())

    def _daily_row(self, day: date, series: Series) -> Row:
        (recipe, _), (state, seconds, _) = daily(day, *series), self._state(day, series)
        name = f"{series.name} {recipe.width}×{recipe.height} {recipe.level}"
        if day != self._day:
            text = f"{day:%a} {day.day:>2}  {name}{', begun' if state is State.BEGUN else ''}"
        elif state in (State.NEW, State.REVEALED):
            text = f"{name:<29} {state.value}"
        else:
            text = f"{name:<29} {state.value} {duration(seconds)}"
        return Row(f"  {text}", partial(self.services.play_daily, day, series), (day, series))

    def _practice_rows(self) -> Iterator[Row]:
        for technique, count in blocking_techniques(self.services.store)[:1]:
            text = f"  {technique.title.capitalize()}: held you up {counted(count, 'time')}"
            yield Row(text, partial(self.services.learn, technique, opens=True))

    def _catch_up_rows(self) -> Iterator[Row]:
        days = (self._day - timedelta(back) for back in range(1, _DAYS_BACK + 1))
        left = [
            each for each in product(days, self._series) if not self._state(*each).state.is_over
        ]
        if left:
            verb = "Hide" if self._shows_earlier_days else "Show"
            text = f"  {verb} the last two weeks: {counted(len(left), 'puzzle')}"
            yield Row(text, self._fold_or_unfold)
        if self._shows_earlier_days:
            yield from starmap(self._daily_row, left)

    def _fold_or_unfold(self) -> None:
        self._shows_earlier_days, at = not self._shows_earlier_days, self._at
        self._fill()
        self._list.highlighted = at

    def _tables(self) -> list[tuple[str, list[Paragraph]]]:
        """Return each table with its name, starting from the one that was turned to."""
        own = "Your week", own_week(self._day, self._series, self._dailies, self._streak)
        if not (guest := self.services.guest):
            return [own]
        row = self._at
        chosen = self._rows[row].daily if self._rows else None
        if self._own and (row == self._first_choice or not chosen):
            chosen = self._own
        tables = [
            ("Times", days_table(guest, *chosen or (self._day, self._series[0]))),
            ("Standings", weeks_table(guest, self._day)),
            own,
        ]
        at = self._turns % len(tables)
        return tables[at:] + tables[:at]

    def _turn(self, step: int) -> None:
        self._turns += step

    def _rename(self, guest: Guest, refused: str = "", why: str = NAME_RULE) -> None:
        def typed(name: str) -> None:
            if refusal := guest.register.rename(guest.key, name):
                self._rename(guest, name, f"Not changed. {refusal}")
            else:
                guest.name = name
                self.tell(f"You are {name} now.", "good")

        Prompt("Your name", why, refused or guest.name).ask(typed)

    def before_command(self, command: str) -> None:
        self.notice = None

    def draw(self) -> None:
        tables, today, guest = self._tables(), self._day, self.services.guest
        self._next_table = tables[1 % len(tables)][0]
        super().draw()
        day = f" · {today:%A} {today.day} {today:%B %Y}"
        self.title_bar.show("Today", day, corner=guest.name if guest else "")
        lines = [*self.notice_lines(), BLANK, *tables[0][1]]
        for _, table in tables[1:]:
            if self.notice or len(lines) + 1 + len(table) > self.app.size.height - 2:
                break
            lines += [BLANK, *table]
        self._panel.show(lines)
