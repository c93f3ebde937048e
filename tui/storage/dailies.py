"""What became of each day's puzzles, and the streak."""

from datetime import date, timedelta
from enum import Enum
from typing import NamedTuple

from tui.storage.store import IS_OVER, Store

_DAYS_AT_A_TIME = 60


class State(Enum):
    NEW = "new"
    BEGUN = "begun"
    SOLVED = "solved"
    CAUGHT_UP = "caught up"  # solved on another day
    REVEALED = "revealed"

    @property
    def is_over(self) -> bool:
        return self not in (State.NEW, State.BEGUN)


class Daily(NamedTuple):
    state: State = State.NEW
    seconds: float = 0


def dailies(store: Store, first: date, last: date) -> dict[tuple[str, str], Daily]:
    """By day, as text, and kind. The first game that came to an end decides."""
    found = {}
    for day, kind, is_over, solved_in, seconds, off_day in store.query(
        f"""SELECT daily, kind, {IS_OVER} AS over, solved_in, seconds, off_day
        FROM games WHERE daily BETWEEN ? AND ?
        AND (over OR EXISTS (SELECT 1 FROM moves WHERE game = id)) ORDER BY over, id DESC""",
        first.isoformat(),
        last.isoformat(),
    ):
        if solved_in is not None:
            found[day, kind] = Daily(State.CAUGHT_UP if off_day else State.SOLVED, solved_in)
        else:
            found[day, kind] = Daily(State.REVEALED if is_over else State.BEGUN, seconds)
    return found


def daily_streak(store: Store, today: date) -> int:
    """The days in a row on which some daily puzzle was solved.

    It isn't broken until today is over. Tomorrow counts too, as travel can put the date back.
    """
    length, last = 0, today + timedelta(1)
    while True:
        days = [last - timedelta(back) for back in range(_DAYS_AT_A_TIME)]
        found = dailies(store, days[-1], last)
        solved = {day for (day, _), daily in found.items() if daily.state is State.SOLVED}
        for day in days:
            if day.isoformat() in solved:
                length += 1
            elif length or day < today:
                return length
        last = days[-1] - timedelta(1)
