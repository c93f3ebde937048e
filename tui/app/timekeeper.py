"""The one place that starts and stops games' clocks, by what the screens have in view."""

from collections.abc import Callable

from tui.game.game import Game
from tui.game.sights import Sight
from tui.storage.copies import count_earlier_sights, unfinished_rows_shown
from tui.storage.store import Store

_MOST_REMEMBERED = 10  # games


class Timekeeper:
    """A game's clock runs while any screen shows its puzzle, and answers seen there are help."""

    def __init__(self, store: Store, on_help: Callable[[Game], object]) -> None:
        self._store, self._on_help = store, on_help
        self._sight: Sight | None = None
        self._timed: list[Game] = []
        self._recent: list[Game] = []  # which the store lacks, if they couldn't be saved

    def see(self, sight: Sight | None) -> None:
        """Follow what is in view now. This costs little if it hasn't changed."""
        game = sight and sight.game
        if sight != self._sight or game is not (self._sight and self._sight.game):
            self._sight = sight
            self._stop()
            if game and not game.is_over:
                count_earlier_sights(self._store.database, game)
            self._timed = [game] if game else []
            if sight:
                self._add_other_games(sight)
            if game:
                others = [each for each in self._recent if each is not game]
                self._recent = [game, *others][:_MOST_REMEMBERED]
        for each in self._timed:
            each.clock.run(not each.solved)

    def save(self) -> None:
        for game in self._timed:
            if not game.solved:
                self._store.save_clock(game)

    def _stop(self) -> None:
        for game in self._timed:
            game.clock.run(False)
        self.save()

    def _add_other_games(self, sight: Sight) -> None:
        stored = map(self._store.game, list(unfinished_rows_shown(self._store.database, sight)))
        recent = [g for g in self._recent if not g.is_over and sight.shows(g.puzzle, g.is_race)]
        for game in filter(None, [*stored, *recent]):
            if any(game.is_same_as(each) for each in self._timed):
                continue
            self._timed.append(game)
            if sight.gives_away(game.puzzle) and not game.head_start:
                game.head_start = True
                self._store.save(game)
                self._on_help(game)
