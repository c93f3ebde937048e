"""Times, counts and the daily streak, from the solved games in the store."""

from collections.abc import Collection
from datetime import date, timedelta
from statistics import median
from typing import NamedTuple

from solver.steps import Level
from tui.storage.store import Store

_LEVELS = list(map(str, Level))


class Tally(NamedTuple):
    kind: str
    width: int
    height: int
    level: str
    solved: int
    best: float
    median: float
    hints: int


def tallies(store: Store) -> list[Tally]:
    groups: dict[tuple[str, int, int, str], list[tuple[float, int]]] = {}
    for kind, width, height, level, seconds, hints in store.query(
        "SELECT kind, width, height, level, solved_in, hints FROM games WHERE solved_in IS NOT NULL"
    ):
        groups.setdefault((kind, width, height, level or ""), []).append((seconds, hints))
    found = []
    for group, games in groups.items():
        times, hints = zip(*games)
        found.append(Tally(*group, len(games), min(times), median(times), sum(hints)))
    return sorted(
        found, key=lambda t: (*t[:3], _LEVELS.index(t.level) if t.level in _LEVELS else 9)
    )


def daily_streak(store: Store, today: date) -> int:
    days = store.query("SELECT daily FROM games WHERE daily IS NOT NULL AND solved_in IS NOT NULL")
    return _streak({day for (day,) in days}, today)


def _streak(days: Collection[str], today: date) -> int:
    """A streak isn't broken until today is over."""
    last = today if today.isoformat() in days else today - timedelta(1)
    length = 0
    while (last - timedelta(length)).isoformat() in days:
        length += 1
    return length
