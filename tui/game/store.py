"""Settings, in the user's data folder."""

import json
from contextlib import suppress
from dataclasses import asdict
from datetime import date
from pathlib import Path

from puzzles.kinds import Loaded
from solver.steps import Level
from tui.game.database import Database, data_folder
from tui.game.game import Game
from tui.game.settings import Settings


class Store:
    def __init__(self, folder: Path | None = None) -> None:
        self.database = Database(folder or data_folder())

    def game_for(self, loaded: Loaded, level: Level | None = None, day: date | None = None) -> Game:
        return Game.new(loaded.puzzle, level, day)

    def settings(self) -> Settings:
        rows = self.database.run(lambda db: db.execute("SELECT * FROM settings").fetchall())
        stored = {}
        for name, value in rows or ():
            with suppress(ValueError, TypeError):
                stored[name] = json.loads(value)
        return Settings.restored(stored)

    def save_settings(self, old: Settings, new: Settings) -> None:
        """Only what changed, so that another window's choices stand."""
        rows = [(k, json.dumps(v)) for k, v in asdict(new).items() if v != getattr(old, k)]
        if rows:
            statement = "INSERT OR REPLACE INTO settings VALUES (?, ?)"
            self.database.run(lambda db: db.executemany(statement, rows), write=True)
