"""Loading and saving games, drafts and settings."""

import json
import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import asdict
from datetime import date
from pathlib import Path
from sqlite3 import Connection, Row
from typing import Any, NamedTuple, TypeVar, cast

from puzzles.formats import json_format
from puzzles.kinds import KINDS, Loaded, Position
from solver.english import listed
from solver.generation.recipes import Recipe, new_seed
from solver.nonogram.generate.picture_index import pictures_for
from solver.steps import Level
from tui.game.design import Design
from tui.game.game import Game
from tui.game.history import History, StoredRow
from tui.game.move_log import Edit, Origin, edits_between
from tui.game.settings import Settings
from tui.storage import records, schema
from tui.storage.copies import count_earlier_sights
from tui.storage.database import Database, data_folder
from tui.storage.records import HAS_MOVES, IS_OVER, Columns

T = TypeVar("T", Game, Design)
_Log = tuple[str, History[Any], Callable[[Any], str]]  # a table, its rows, and how each is written

_MOST_LISTED = 40
_MOST_TRIED = 5  # rows that make no sense are passed over, and left as they are
_MOST_OPEN = 20  # that are saved; an older one is loaded again if it is wanted


class Listed(NamedTuple):
    """A game or a draft in a list. `key` is for `Store.game` or `Store.design`."""

    key: int
    kind: str
    width: int
    height: int
    title: str
    level: str | None
    daily: str | None
    seconds: float
    state: str


class Store:
    """A game or a draft that has been open exists once: every way to it gives the same object."""

    def __init__(self, folder: Path | None = None, megabytes: int | None = None) -> None:
        path = (folder or data_folder()) / "games.sqlite3"
        self.database = Database(path, schema.MIGRATIONS, megabytes)
        self.query = self.database.query
        # Both are by identity, with the latest last.
        self._open: dict[int, Game | Design] = {}
        self._unsaved: dict[int, Game | Design] = {}  # until a save succeeds
        self._unsaved_settings: dict[str, str] = {}
        self._unsaved_progress = Counter[str]()

    def settings(self) -> Settings:
        stored = {}
        for name, value in self.query("SELECT name, value FROM settings"):
            with suppress(ValueError, TypeError):
                stored[name] = json.loads(value)
        return Settings.from_stored(stored)

    def save_settings(self, old: Settings, new: Settings) -> None:
        """Save only what changed, so that another window's choices stand."""
        changed = {k: json.dumps(v) for k, v in asdict(new).items() if v != getattr(old, k)}
        self._unsaved_settings |= changed
        self.catch_up()

    def progress(self) -> Counter[str]:
        """Return how often each lesson of the course was done."""
        stored = Counter(dict(map(tuple, self.query("SELECT lesson, count FROM progress"))))
        return stored + self._unsaved_progress

    def add_progress(self, lesson: str) -> None:
        self._unsaved_progress[lesson] += 1
        self.catch_up()

    def seed_for(self, recipe: Recipe) -> int:
        """Return a random seed. For a picture, it gives one of those seen the least."""
        seed = new_seed()
        if not (pictures := pictures_for(recipe)):
            return seed
        statement = "SELECT title, count(*) FROM games WHERE kind = ? GROUP BY title"
        seen = Counter(dict(map(tuple, self.query(statement, recipe.kind))))
        seeds = range(seed, seed + len(pictures))
        return min(seeds, key=lambda seed: seen[pictures[seed % len(pictures)].title])

    def solved_puzzles(self) -> set[str]:
        """Return the fingerprints of the solved puzzles."""
        return {
            key for (key,) in self.query("SELECT fingerprint FROM games WHERE solved_in NOTNULL")
        }

    def gallery(self) -> list[int]:
        """Return the row of each solved nonogram, the latest first."""
        kinds = [kind for kind, about in KINDS.items() if about.is_nonogram]
        statement = (
            f"SELECT max(id) FROM games WHERE kind IN ({', '.join('?' * len(kinds))})"
            " AND finished AND solved_in NOTNULL GROUP BY fingerprint ORDER BY max(updated) DESC"
        )
        return [row for (row,) in self.query(statement, *kinds)]

    def is_unused(self) -> bool:
        statement = "SELECT EXISTS (SELECT 1 FROM games) OR EXISTS (SELECT 1 FROM progress)"
        return [tuple(row) for row in self.query(statement)] == [(0,)]

    def is_new_to(self, kind: str) -> bool:
        played = self.query("SELECT 1 FROM games WHERE kind = ? LIMIT 1", kind)
        return not played and not self.progress()[f"{kind} guide shown"]

    def game_for(
        self, loaded: Loaded, level: Level | None = None, day: date | None = None, length: str = ""
    ) -> Game:
        """Return this puzzle's unfinished game, or a new one. A daily is played only once."""
        if day:
            # Another version may have made another puzzle for the day, and that game stands.
            begun = f"daily = ? AND kind = ? AND length = ? AND ({IS_OVER} OR {HAS_MOVES})"
            kept = self._latest(records.game_from, begun, str(day), loaded.puzzle.kind, length)
            loaded = Loaded(kept.puzzle) if kept and kept.puzzle != loaded.puzzle else loaded
        key = records.fingerprint(loaded.puzzle)
        same_puzzle = (game for game in self._unsaved_of(Game) if game.puzzle == loaded.puzzle)
        game = next((g for g in same_puzzle if (g.daily == day if day else not g.solved)), None)
        # A picture may come round again as another day's puzzle, and is then a new game.
        same = "fingerprint = ?1 AND (?2 ISNULL OR daily ISNULL OR daily = ?2)"
        asked = key, day and day.isoformat()
        if day and not game:
            first_over = f"SELECT min(id) FROM games WHERE {same} AND {IS_OVER}"
            game = self._latest(records.game_from, f"id = ({first_over})", *asked)
        game = game or self._latest(records.game_from, f"{same} AND finished = 0", *asked)
        progress = edits_between(Position(), loaded.progress)
        progress = {c: new for c, new in progress.items() if c not in loaded.puzzle.given_values}
        if game and progress:
            # A file's progress is the first move of the game that was started from it.
            moves = game.moves.history.entries
            first = {cell: after for cell, _, after in (moves[0].changes if moves else ())}
            game = game if first == progress else None
        if not game:
            game = Game.new(loaded.puzzle)
            game.head_start = game.moves.write(Edit(progress, Origin.FILE))
        if day and not game.daily and game.solved_in is not None:
            game.daily, game.off_day = day, day != date.today()
            count_earlier_sights(self.database, game)
        game.level, game.daily = level or game.level, day or game.daily
        game.length, game.challenge = length or game.length, loaded.challenge or game.challenge
        return game

    def last_game(self) -> Game | None:
        waiting = (g for g in self._unsaved_of(Game) if not g.solved)
        stored = "purpose = 'play' AND finished = 0"
        return next(waiting, None) or self._latest(records.game_from, stored)

    def last_design(self) -> Design | None:
        return self._latest(records.design_from, "purpose = 'edit' AND finished = 0")

    def game(self, key: int) -> Game | None:
        return self._latest(records.game_from, "id = ?", key) or self._open_as(Game, key)

    def design(self, key: int) -> Design | None:
        return self._latest(records.design_from, "id = ?", key) or self._open_as(Design, key)

    def _open_as(self, kind: type[T], key: int) -> T | None:
        """Return what is open under a key that has no row, or whose row can't be read now."""
        found = (w for w in self._open.values() if key in (-id(w), w.stored_row.row))
        return next((work for work in found if isinstance(work, kind)), None)

    def in_progress(self, purpose: str, most: int = _MOST_LISTED) -> list[Listed]:
        return self._list_latest(purpose, False, most)

    def solved_games(self, most: int = _MOST_LISTED) -> list[Listed]:
        return self._list_latest("play", True, most)

    def _unsaved_of(self, kind: type[T]) -> list[T]:
        """Return the games or drafts that aren't saved yet, the latest first."""
        return [work for work in reversed(self._unsaved.values()) if isinstance(work, kind)]

    def _list_latest(self, purpose: str, finished: bool, most: int) -> list[Listed]:
        """Return the games or drafts, the latest first, but none that was only looked at.

        One that is unsaved may have no row, so its key is its identity, made negative.
        """
        names = Listed._fields[1:]
        games = [
            (g, records.game_columns(g)) for g in self._unsaved_of(Game) if g.moves.history.entries
        ]
        drafts = [(each, records.design_columns(each)) for each in self._unsaved_of(Design)]
        waiting: Sequence[tuple[Game | Design, Columns]] = games if purpose == "play" else drafts
        found = [
            Listed._make([-id(work), *map(columns.get, names)])
            for work, columns in waiting
            if columns["finished"] == finished
        ]
        rows = self.query(
            f"SELECT id, {', '.join(names)} FROM games"
            " WHERE purpose = ? AND finished = ? AND EXISTS (SELECT 1 FROM moves WHERE game = id)"
            " ORDER BY updated DESC LIMIT ?",
            purpose,
            finished,
            most,
        )
        outdated = {work.stored_row.row for work, _ in waiting}
        return [*found, *(Listed(*row) for row in rows if row["id"] not in outdated)][:most]

    def _latest(
        self, build: Callable[[Row, Sequence[str], Sequence[str]], T], where: str, *values: object
    ) -> T | None:
        def find(db: Connection) -> T | None:
            statement = (
                f"SELECT * FROM games WHERE {where} ORDER BY updated DESC LIMIT {_MOST_TRIED}"
            )
            for row in db.execute(statement, values).fetchall():
                if held := self._held_for(row):
                    return cast(T, held)
                moves, events = (
                    db.execute(f"SELECT * FROM {table} WHERE game = ? ORDER BY number", [row["id"]])
                    for table in ("moves", "events")
                )
                with suppress(*records.DAMAGE):
                    found = build(row, [move[2] for move in moves], [event[2] for event in events])
                    found.stored_row.inode = self.database.inode
                    return found
            return None

        return self.database.run(find)

    def _held_for(self, row: Row) -> Game | Design | None:
        """Return what is open with this row, unless only another window has moved in it."""
        for work in reversed(self._open.values()):
            at = work.stored_row
            is_latest = work.has_unsaved_moves or at.revision == row["revision"]
            if (at.row, at.inode) == (row["id"], self.database.inode) and is_latest:
                return work
        return None

    def save(self, work: Game | Design) -> bool:
        """Save this, and whatever failed before. False if something is still unsaved."""
        for held in self._open, self._unsaved:
            held.pop(id(work), None)
            held[id(work)] = work
        for key in list(self._open)[:-_MOST_OPEN]:
            if key not in self._unsaved:
                del self._open[key]
        return self.catch_up()

    def save_clock(self, game: Game) -> None:
        """Save only its time, so that it keeps its place among the latest games."""
        at, statement = game.stored_row, "UPDATE games SET seconds = max(seconds, ?) WHERE id = ?"

        def write(db: Connection) -> None:
            if at.inode == self.database.inode:
                db.execute(statement, (game.clock.seconds, at.row))

        if self.catch_up() and at.row:
            self.database.run(write, write=True)

    def catch_up(self) -> bool:
        if self._unsaved_settings or self._unsaved_progress:
            if not self.database.run(self._write_settings_and_progress, write=True):
                return False
            self._unsaved_settings, self._unsaved_progress = {}, Counter()
        for key, work in list(self._unsaved.items()):
            if not (self._save_game(work) if isinstance(work, Game) else self._save_design(work)):
                return False
            del self._unsaved[key]
        return True

    def _write_settings_and_progress(self, db: Connection) -> bool:
        db.executemany("REPLACE INTO settings VALUES (?, ?)", self._unsaved_settings.items())
        db.executemany(
            "INSERT INTO progress VALUES (?, ?)"
            " ON CONFLICT (lesson) DO UPDATE SET count = count + excluded.count",
            self._unsaved_progress.items(),
        )
        return True

    def unsaved(self) -> list[str]:
        """Return what would be lost if the program ended now, in words."""
        kinds = {
            "last moves": any(work.has_unsaved_moves for work in self._unsaved.values()),
            "lessons": bool(self._unsaved_progress),
            "settings": bool(self._unsaved_settings),
        }
        return [name for name, is_unsaved in kinds.items() if is_unsaved]

    def last_attempt(self) -> str:
        """Try once more to save whatever is unsaved. Returns what is lost and why, or ""."""
        if unsaved := self.unsaved():
            self.database.wait_longer()
        if self.catch_up() or not unsaved:
            return ""
        return f"Your {listed(unsaved)} were not saved: {self.database.failure}."

    def _save_game(self, game: Game) -> bool:
        logs: list[_Log] = [
            ("moves", game.moves.history, records.move_text),
            ("events", game.moves.record, records.event_text),
        ]
        columns = records.game_columns(game)
        return self._save(game.stored_row, logs, columns, lambda: records.new_game_columns(game))

    def _save_design(self, design: Design) -> bool:
        logs: list[_Log] = [("moves", design.history, json_format.write_draft)]
        columns = records.design_columns(design)
        return self._save(design.stored_row, logs, columns, lambda: records.NEW_DESIGN_COLUMNS)

    def _save(
        self,
        stored_row: StoredRow,
        logs: Sequence[_Log],
        columns: Columns,
        first_columns: Callable[[], Columns],
    ) -> bool:
        """Write what is new. If another window has moved in this game, ours becomes a copy."""
        moved = logs[0][1].is_unsaved or columns["state"] != stored_row.state
        columns = columns | {"updated": time.time(), "revision": stored_row.revision + moved}

        def write(db: Connection) -> int | None:
            assignments = ", ".join(f"{name} = :{name}" for name in columns)
            # Another window may have had the board in view for longer.
            assignments = assignments.replace(":seconds", "max(seconds, :seconds)")
            ours = "id = :id AND revision = :seen"
            if stored_row.inode != self.database.inode:
                stored_row.row = None  # in a new file, that row is somebody else's
            values = columns | {"id": stored_row.row, "seen": stored_row.revision}
            row, is_new = stored_row.row, False
            if not db.execute(f"UPDATE games SET {assignments} WHERE {ours}", values).rowcount:
                if (
                    not moved
                    and db.execute("SELECT 1 FROM games WHERE id = :id", values).fetchone()
                ):
                    return row  # only our clock differs, which is no reason for a copy
                values = columns | first_columns()
                names, slots = ", ".join(values), ", ".join(f":{name}" for name in values)
                row = db.execute(f"INSERT INTO games ({names}) VALUES ({slots})", values).lastrowid
                is_new = True
            for table, log, encode in logs:
                start = 0 if is_new else log.stored
                db.execute(f"DELETE FROM {table} WHERE game = ? AND number >= ?", (row, start))
                fresh = enumerate(map(encode, log.entries[start:]), start)
                db.executemany(f"INSERT INTO {table} VALUES (?, ?, ?)", ((row, *e) for e in fresh))
            return row

        saved = self.database.run(write, write=True)
        if saved is None:
            return False
        if stored_row.row not in (None, saved):
            self.database.note("Another window changed this one, so yours is saved as a copy.")
        stored_row.row, stored_row.inode = saved, self.database.inode
        stored_row.revision, stored_row.state = columns["revision"], columns["state"]
        for _, log, _ in logs:
            log.stored, log.is_unsaved = len(log.entries), False
        return True
