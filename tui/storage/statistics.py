"""Times, trends, and the techniques that hold the player up, from the solved games."""

import json
from collections import Counter
from contextlib import suppress
from statistics import median
from typing import NamedTuple

from puzzles.kinds import family
from solver.practice.techniques import TECHNIQUES, Technique
from solver.steps import Level
from tui.game.game import Game
from tui.storage.records import DAMAGE, IS_OVER, UNAIDED, fingerprint
from tui.storage.store import Store

_LEVELS = list(map(str, Level))
_RECENT_GAMES = 10
_MOST_COMPARED = 5  # times, at each end of a trend

# The first game of each puzzle that came to an end, if it was solved. Later ones knew the answer.
_FIRST_SOLVES = f"""solved_in NOTNULL AND id IN (
    SELECT min(id) FROM games WHERE purpose = 'play' AND {IS_OVER} GROUP BY fingerprint)"""


class Tally(NamedTuple):
    kind: str
    width: int
    height: int
    level: str
    is_unaided: bool
    times: dict[int, float]  # by the games' rows, the oldest first
    hints: int

    @property
    def solved(self) -> int:
        return len(self.times)

    @property
    def best(self) -> float | None:
        return min(self.times.values(), default=None)

    @property
    def median(self) -> float | None:
        return median(self.times.values()) if self.times else None

    @property
    def change(self) -> float | None:
        """Return by what share the latest times' median is longer than that of those before."""
        times = list(self.times.values())
        count = min(_MOST_COMPARED, len(times) // 2)
        before = median(times[-2 * count : -count]) if count > 1 else 0
        return median(times[-count:]) / before - 1 if before else None


def tallies(store: Store) -> list[Tally]:
    """Return a tally for each kind, size and level with no help, and another with help."""
    groups: dict[tuple[str, int, int, str, bool], list[tuple[int, float, int]]] = {}
    for kind, width, height, level, is_unaided, row, seconds, hints in store.query(
        f"SELECT kind, width, height, level, {UNAIDED}, id, solved_in, hints"
        f" FROM games WHERE {_FIRST_SOLVES} ORDER BY id"
    ):
        group = kind, width, height, level or "", bool(is_unaided)
        groups.setdefault(group, []).append((row, seconds, hints))
    found = [
        Tally(*group, {row: seconds for row, seconds, _ in games}, sum(game[2] for game in games))
        for group, games in groups.items()
    ]
    return sorted(
        found, key=lambda t: (*t[:3], _LEVELS.index(t.level) if t.level in _LEVELS else 9)
    )


def seconds_played(store: Store) -> float:
    """Return the time spent in every game, finished or not."""
    return sum(float(total) for (total,) in store.query("SELECT total(seconds) FROM games"))


def has_seen_solution(store: Store, game: Game) -> bool:
    """Return whether an earlier game of this puzzle was solved or revealed."""
    earlier = "fingerprint = ?1 AND (?2 ISNULL OR id < ?2)"
    statement = f"SELECT 1 FROM games WHERE {earlier} AND {IS_OVER} LIMIT 1"
    return bool(store.query(statement, fingerprint(game.puzzle), game.stored_row.row))


def blocking_techniques(store: Store, games: int = _RECENT_GAMES) -> list[tuple[Technique, int]]:
    """Return how often each technique held the player up lately, the most often first.

    For a game with no review, its hints have to do.
    """
    counts = Counter[tuple[str, str]]()
    for row in store.solved_games(games):
        with suppress(*DAMAGE):
            state = json.loads(row.state)
            names = state.get("stoppers", [name for name, _ in state.get("hinted", ())])
            counts.update((family(row.kind), name) for name in names)
    found = [(each, counts[family(each.kind), each.name]) for each in reversed(TECHNIQUES)]
    return sorted((pair for pair in found if pair[1]), key=lambda pair: -pair[1])
