"""The bookmark: entries after it are guesses, until they are taken back or kept."""

from collections.abc import Callable

from puzzles.kinds import Position
from tui.game.game import Game
from tui.game.move_log import Edit, Notes, Origin, edits_between
from tui.keys.commands import Handlers
from tui.keys.keymap import Keymap
from tui.screens.base import Offer
from tui.screens.outcomes import Notice, Outcome
from tui.screens.play.hints import Hints


class Trial:
    def __init__(self, game: Game, keys: Keymap, hints: Hints, save: Callable[[], None]) -> None:
        self._game, self._keys, self._hints, self._save = game, keys, hints, save
        self._kept: tuple[Position, Notes | None] | None = None  # the bookmark that went last

    def commands(self) -> Handlers:
        commands: Handlers = {
            "bookmark": self._begin,
            "to_bookmark": self._take_back,
            "keep": self._keep,
        }
        if self._kept and self._game.moves.record.entries[-1].origin is Origin.KEPT:
            commands["undo"] = self._undo_keeping
        return commands

    def offers(self) -> list[Offer]:
        if self._game.guesses:
            return [("to_bookmark", "Take back"), "keep"]
        return [] if self._game.bookmark is None else [("keep", "Stop guessing")]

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
        self._kept = game.bookmark, game.bookmark_notes
        game.bookmark = game.bookmark_notes = None
        return [Edit(origin=Origin.KEPT), Notice(f"{told} {self._keys['undo']} undoes this.")]

    def _undo_keeping(self) -> Outcome:
        assert self._kept
        game = self._game
        (game.bookmark, game.bookmark_notes), self._kept = self._kept, None
        game.moves.record.undo()
        game.moves.record.forget_redo()
        self._save()
        return Notice("The bookmark is back.")

    def _no_bookmark(self) -> Notice:
        return Notice(f"There is no bookmark yet: {self._keys['bookmark']} sets one.")
