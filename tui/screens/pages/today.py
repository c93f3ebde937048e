"""The page Today: the game to go on with, the daily puzzles, the week, and a lesson."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date, timedelta
from functools import partial

from textual.app import ComposeResult
from textual.containers import Horizontal

from puzzles.kinds import KINDS, OFFERED_KINDS
from solver.english import counted
from solver.generation import daily
from tui.game.clock import duration
from tui.keys.commands import Handlers
from tui.screens.base import BaseScreen, Offer
from tui.storage.catalogue import game_label
from tui.storage.dailies import Daily, State, dailies, daily_streak
from tui.storage.statistics import stoppers
from tui.widgets.choices import Choices
from tui.widgets.panel import BLANK, Panel, Paragraph

Row = tuple[str, Callable[[], object] | None]  # with no action, it is a heading

_DAYS_BACK = 14
_MIDNIGHT_POLL = 1  # seconds
_SIGNS = {
    State.SOLVED: ("★", "key"),
    State.CAUGHT_UP: ("✓", "good"),
    State.BEGUN: ("…", "text"),
    State.REVEALED: ("×", "muted"),
    State.NEW: ("·", "muted"),
}


class Today(BaseScreen):
    def __init__(self) -> None:
        super().__init__()
        self._list, self._panel = Choices(), Panel()
        self._rows: list[Row] = []
        self._day = date.today()
        self._dailies: dict[tuple[str, str], Daily] = {}
        self._streak = 0

    def compose(self) -> ComposeResult:
        yield self.title_bar
        yield Horizontal(self._list, self._panel, id="browser")
        yield self.key_bar

    def commands(self) -> Handlers:
        return {
            **super().commands(),
            **self._list.commands(),
            "accept": self._open,
            "today": self.close,
            "new": self.services.new_game,
            "learn": partial(self.services.learn, None),
            "statistics": self.services.statistics,
        }

    def offers(self) -> Sequence[Offer]:
        return [("up down", "Choose"), ("accept", "Open"), "new", "statistics", "back", "quit"]

    def on_mount(self) -> None:
        self._fill()
        self.set_interval(_MIDNIGHT_POLL, self._follow_the_date)

    def _follow_the_date(self) -> None:
        if self._day != date.today():
            self._fill()

    def on_option_list_option_selected(self) -> None:
        self._open()

    def _open(self) -> None:
        if action := self._rows[self._list.highlighted or 0][1]:
            action()

    def _fill(self) -> None:
        self._day = today = date.today()
        self._dailies = dailies(
            self.services.store, today - timedelta(_DAYS_BACK), today + timedelta(6)
        )
        self._streak = daily_streak(self.services.store, today)
        sections = {
            "Continue": self._continuing(),
            "Today's puzzles": (self._daily_row(today, kind) for kind in OFFERED_KINDS),
            "Practise": self._practising(),
            "Catch up, with no streak": self._catching_up(),
        }
        self._rows = []
        for heading, rows in ((heading, list(rows)) for heading, rows in sections.items()):
            self._rows += [("", None), (heading, None), *rows] if rows else []
        self._list.show((text, action is None) for text, action in self._rows)
        self._list.highlighted = next(at for at, (_, action) in enumerate(self._rows) if action)
        self.title_bar.show("Today", f" · {today:%A} {today.day} {today:%B %Y}")
        self.redraw()

    def _continuing(self) -> Iterator[Row]:
        def play(key: int) -> None:
            if game := self.services.store.game(key):
                self.services.play(game)

        for row in self.services.store.in_progress("play", 1):
            yield f"  {' '.join(game_label(row).split())}", partial(play, row.key)

    def _state(self, day: date, kind: str) -> Daily:
        return self._dailies.get((day.isoformat(), kind), Daily())

    def _daily_row(self, day: date, kind: str) -> Row:
        (recipe, _), (state, seconds) = daily(day, kind), self._state(day, kind)
        name = f"{KINDS[kind].name} {recipe.width}×{recipe.height} {recipe.level}"
        if day != self._day:
            text = f"{day:%a} {day.day:>2}  {name}{', begun' if state is State.BEGUN else ''}"
        elif state in (State.NEW, State.REVEALED):
            text = f"{name:<29} {state.value}"
        else:
            text = f"{name:<29} {state.value} {duration(seconds)}"
        return f"  {text}", partial(self.services.play_daily, day, kind)

    def _practising(self) -> Iterator[Row]:
        for technique, count in stoppers(self.services.store)[:1]:
            text = f"  {technique.title.capitalize()}: held you up {counted(count, 'time')}"
            yield text, partial(self.services.learn, technique, opens=True)

    def _catching_up(self) -> Iterator[Row]:
        for day in (self._day - timedelta(back) for back in range(1, _DAYS_BACK + 1)):
            for kind in OFFERED_KINDS:
                if not self._state(day, kind).state.is_over:
                    yield self._daily_row(day, kind)

    def _week(self) -> list[Paragraph]:
        monday = self._day - timedelta(self._day.weekday())
        days = [monday + timedelta(count) for count in range(7)]
        names = [f"{day:%a}"[:2] for day in days]
        lines = [
            BLANK,
            Paragraph(f"Daily streak: {counted(self._streak, 'day')}", "key"),
            BLANK,
            Paragraph("This week", "heading"),
            Paragraph(" ".join(names), "muted", names={names[self._day.weekday()]: "twin"}),
        ]
        for kind in OFFERED_KINDS:
            signs = (_SIGNS[self._state(day, kind).state][0] for day in days if day <= self._day)
            lines += [Paragraph(KINDS[kind].name, "muted")]
            lines += [Paragraph("  ".join(signs), names=dict(_SIGNS.values()))]
        legend = [f"{sign} {state.value}" for state, (sign, _) in _SIGNS.items()][:-1]
        return [*lines, BLANK, *(Paragraph(text, "muted") for text in legend)]

    def draw(self) -> None:
        super().draw()
        self._panel.show(self._week() + self.notice_lines())
