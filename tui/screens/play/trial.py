"""The bookmark: entries after it are guesses, until they are taken back or kept."""

from tui.game.game import Game
from tui.game.move_log import Edit, Origin, edits_between
from tui.keys.commands import Handlers
from tui.keys.keymap import Keymap
from tui.screens.outcomes import Notice, Outcome
from tui.screens.play.hints import Hints


class Trial:
    def __init__(self, game: Game, keys: Keymap, hints: Hints) -> None:
        self._game, self._keys, self._hints = game, keys, hints

    def commands(self) -> Handlers:
        return {"bookmark": self._begin, "to_bookmark": self._take_back, "keep": self._keep}

    def _begin(self) -> Outcome:
        game, keys = self._game, self._keys
        game.bookmark, game.bookmark_notes = game.position, game.moves.notes
        ways = f"{keys['to_bookmark']} takes them back, {keys['keep']} keeps them."
        return [Edit(origin=Origin.TRIAL), Notice(f"Bookmark set. Entries are guesses: {ways}")]

    def _take_back(self) -> Outcome:
        game = self._game
        if game.bookmark is None:
            return self._no_bookmark()
        self._hints.close()
        notes = game.moves.notes if game.bookmark_notes is None else game.bookmark_notes
        edits = edits_between(game.position, game.bookmark)
        told = f"Back at the bookmark. Guess again, or stop guessing with {self._keys['keep']}."
        return [Edit(edits, Origin.RETURN, notes ^ game.moves.notes), Notice(told)]

    def _keep(self) -> Outcome:
        game = self._game
        if game.bookmark is None:
            return self._no_bookmark()
        told = "Your guesses are kept." if game.guesses else "The bookmark is gone."
        game.bookmark = game.bookmark_notes = None
        return [Edit(origin=Origin.KEPT), Notice(told)]

    def _no_bookmark(self) -> Notice:
        return Notice(f"There is no bookmark yet: {self._keys['bookmark']} sets one.")
