"""Opening the SQLite file safely. Whatever goes wrong with it, play goes on."""

import os
import sqlite3
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

FILE_NAME = "games.sqlite3"
# Entry n turns schema version n into n + 1. Released entries never change.
MIGRATIONS = (
    (
        "CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
        """CREATE TABLE games (
            id INTEGER PRIMARY KEY,
            purpose TEXT NOT NULL,  -- 'play' or 'edit'
            fingerprint TEXT NOT NULL,
            kind TEXT NOT NULL,
            width INTEGER NOT NULL,
            height INTEGER NOT NULL,
            title TEXT NOT NULL,
            level TEXT,
            daily TEXT,
            finished INTEGER NOT NULL,
            seconds REAL NOT NULL,
            solved_in REAL,
            hints INTEGER NOT NULL,
            updated REAL NOT NULL,
            revision INTEGER NOT NULL,
            state TEXT NOT NULL,
            puzzle TEXT NOT NULL)""",
        """CREATE TABLE moves (
            game INTEGER NOT NULL, number INTEGER NOT NULL, move TEXT NOT NULL,
            PRIMARY KEY (game, number)) WITHOUT ROWID""",
        "CREATE INDEX games_recent ON games (purpose, finished, updated)",
        "CREATE INDEX games_by_puzzle ON games (fingerprint, finished, updated)",
    ),
)
_DAMAGE = {sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR}
_LOCK_WAIT = 2.0


class _TooNew(Exception):
    pass


def data_folder() -> Path:
    if home := os.environ.get("MATHDOKU_HOME"):
        return Path(home).expanduser()
    from platformdirs import user_data_path

    return user_data_path("mathdoku-tui", appauthor=False)


class Database:
    def __init__(self, folder: Path) -> None:
        self.path = folder / FILE_NAME
        self._connection: sqlite3.Connection | None = None
        self._warnings: list[str] = []
        self._warned = False
        self._off_limits = False

    def note(self, warning: str) -> None:
        self._warnings.append(warning)

    def take_warning(self) -> str | None:
        return self._warnings.pop(0) if self._warnings else None

    def run(self, work: Callable[[sqlite3.Connection], T], write: bool = False) -> T | None:
        """Do some work in one transaction. None, and one warning, if the file won't have it."""
        for may_retry in (True, False) if not self._off_limits else ():
            try:
                connection = self._connection = self._connection or self._open()
                with connection:
                    connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
                    _check_version(connection)  # a newer program may have come by since
                    result = work(connection)
                if write:
                    self._wait_for_locks(_LOCK_WAIT)
                return result
            except _TooNew:
                self._off_limits = True
                self.close()
                self._warn("your saved games are from a newer version, and are left untouched")
            except (sqlite3.Error, OSError) as error:
                code = getattr(error, "sqlite_errorcode", 0) & 0xFF
                if code in _DAMAGE and may_retry and self._set_aside():
                    continue
                if code == sqlite3.SQLITE_BUSY:
                    self._wait_for_locks(0)  # or every key would wait for a lock that stays held
                else:
                    self.close()
                self._warn(f"{getattr(error, 'strerror', None) or error} ({self.path})")
            break
        return None

    def _wait_for_locks(self, seconds: float) -> None:
        if self._connection:
            self._connection.execute(f"PRAGMA busy_timeout = {int(seconds * 1000)}")

    def _open(self) -> sqlite3.Connection:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        # The default rollback journal stays: a write-ahead log doesn't work on NFS.
        connection = sqlite3.connect(self.path, timeout=_LOCK_WAIT, isolation_level=None)
        try:
            connection.row_factory = sqlite3.Row
            if _check_version(connection) < len(MIGRATIONS):
                with connection:
                    connection.execute("BEGIN IMMEDIATE")
                    for migration in MIGRATIONS[_check_version(connection) :]:
                        for statement in migration:
                            connection.execute(statement)
                    connection.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")
        except BaseException:
            connection.close()
            raise
        return connection

    def _set_aside(self) -> bool:
        self.close()
        aside = self.path.with_name(f"damaged-{time.strftime('%Y%m%d-%H%M%S')}-{time.time_ns()}")
        aside = aside.with_suffix(self.path.suffix)
        try:
            self.path.rename(aside)
        except OSError:
            return False
        with suppress(OSError):
            Path(f"{self.path}-journal").rename(f"{aside}-journal")
        self._warnings.append(f"Your saved games were damaged. They are set aside as {aside}.")
        return True

    def _warn(self, cause: str) -> None:
        if not self._warned:
            self._warned = True
            self._warnings.append(f"You can play, but moves are not being saved: {cause}.")

    def close(self) -> None:
        if self._connection:
            with suppress(sqlite3.Error):
                self._connection.close()
            self._connection = None


def _check_version(connection: sqlite3.Connection) -> int:
    version: int = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > len(MIGRATIONS):
        raise _TooNew
    return version
