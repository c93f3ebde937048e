"""What became of each day's puzzles, and the streak."""

from datetime import date, timedelta
from enum import Enum
from typing import NamedTuple

from puzzles.kinds import KINDS, OFFERED_KINDS
from puzzles.mathdoku import Mathdoku
from solver.generation.daily import LENGTHS
from tui.storage.records import HAS_MOVES, IS_OVER, UNAIDED
from tui.storage.store import Store

_DAYS_AT_A_TIME = 60
# Another game of the same puzzle had given some of it away.
_WAS_SEEN = f"""EXISTS (SELECT 1 FROM games WHERE fingerprint = daily_game.fingerprint
    AND updated < daily_game.updated AND ({IS_OVER} OR hints))"""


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
    is_unaided: bool = False  # a first solve, with no help


class Series(NamedTuple):
    """One of the puzzles that every day has."""

    kind: str = Mathdoku.kind
    length: str = ""

    @property
    def name(self) -> str:
        return f"{self.length.capitalize()} {KINDS[self.kind].name}".strip()


SERIES = [
    Series(kind, length)
    for kind in OFFERED_KINDS
    for length in ("", *(LENGTHS if kind == Mathdoku.kind else ()))
]


def dailies(store: Store, first: date, last: date) -> dict[tuple[str, Series], Daily]:
    """Return the dailies by day, as text, and series. The first game that ended decides."""
    found = {}
    for day, kind, length, is_over, solved_in, seconds, off_day, is_unaided in store.query(
        f"""SELECT daily, kind, length, {IS_OVER} AS over, solved_in, seconds, off_day,
        {UNAIDED} AND NOT {_WAS_SEEN} FROM games AS daily_game WHERE daily BETWEEN ? AND ?
        AND (over OR {HAS_MOVES}) ORDER BY over, id DESC""",
        first.isoformat(),
        last.isoformat(),
    ):
        key = day, Series(kind, length)
        if solved_in is not None:
            state = State.CAUGHT_UP if off_day else State.SOLVED
            found[key] = Daily(state, solved_in, bool(is_unaided))
        else:
            found[key] = Daily(State.REVEALED if is_over else State.BEGUN, seconds)
    return found


def daily_streak(store: Store, today: date) -> int:
    """Return the number of days in a row on which some daily puzzle was solved.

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
