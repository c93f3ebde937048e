"""Times, counts and the daily streak, from the solved games in the store."""

from collections.abc import Collection
from datetime import date, timedelta
from statistics import median
from typing import NamedTuple

from solver.steps import Level
from tui.storage.store import IS_OVER, Store

_LEVELS = list(map(str, Level))


# The first game of each puzzle that came to an end, if it was solved. Later ones knew the answer.
_FIRST_SOLVES = f"""solved_in NOTNULL AND id IN (
    SELECT min(id) FROM games WHERE purpose = 'play' AND {IS_OVER} GROUP BY fingerprint)"""
_UNAIDED = """hints = 0 AND state NOT LIKE '%"head_start":true%'"""


class Tally(NamedTuple):
    kind: str
    width: int
    height: int
    level: str
    solved: int
    best: float | None  # of the times with no hint
    median: float | None
    hints: int


def tallies(store: Store) -> list[Tally]:
    groups: dict[tuple[str, int, int, str], list[tuple[float | None, int]]] = {}
    for kind, width, height, level, seconds, hints in store.query(
        f"SELECT kind, width, height, level, CASE WHEN {_UNAIDED} THEN solved_in END, hints"
        f" FROM games WHERE {_FIRST_SOLVES}"
    ):
        groups.setdefault((kind, width, height, level or ""), []).append((seconds, hints))
    found = []
    for group, games in groups.items():
        times = [seconds for seconds, _ in games if seconds is not None]
        best, middle = (min(times), median(times)) if times else (None, None)
        found.append(Tally(*group, len(games), best, middle, sum(hints for _, hints in games)))
    return sorted(
        found, key=lambda t: (*t[:3], _LEVELS.index(t.level) if t.level in _LEVELS else 9)
    )


def solved_dailies(store: Store) -> set[tuple[str, str]]:
    """The day and the kind of each."""
    statement = (
        "SELECT daily, kind FROM games WHERE daily NOTNULL"
        f" AND fingerprint IN (SELECT fingerprint FROM games WHERE {_FIRST_SOLVES})"
    )
    return {(day, kind) for day, kind in store.query(statement)}


def daily_streak(store: Store, today: date) -> int:
    return _streak({day for day, _ in solved_dailies(store)}, today)


def _streak(days: Collection[str], today: date) -> int:
    """A streak isn't broken until today is over."""
    last = today if today.isoformat() in days else today - timedelta(1)
    length = 0
    while (last - timedelta(length)).isoformat() in days:
        length += 1
    return length
