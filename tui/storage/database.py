"""Transactions on the SQLite file. A failure becomes a warning, never an exception."""

import os
import sqlite3
import time
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path
from typing import TypeVar

from tui.storage import schema

T = TypeVar("T")

_LOCK_WAIT = 0.5  # seconds; another window holds the lock for a few milliseconds a move
_LAST_LOCK_WAIT = 2.0


def data_folder() -> Path:
    if home := os.environ.get("MATHDOKU_HOME"):
        return Path(os.path.expanduser(home))
    from platformdirs import user_data_path

    return user_data_path("mathdoku-tui", appauthor=False)


class Database:
    def __init__(
        self, path: Path, migrations: schema.Migrations, megabytes: int | None = None
    ) -> None:
        """A guest's has a limit in `megabytes`, and its warnings name no file."""
        self.path, self._migrations, self._megabytes = path, migrations, megabytes
        self.failure = ""  # why the file can't be used, until a write succeeds again
        self.inode = 0  # tells a file from the one that replaces it
        self.report: Callable[[str], object] = lambda fault: None  # for a host's log
        self._connection: sqlite3.Connection | None = None
        self._copy: tuple[tuple[int, int], sqlite3.Connection] | None = None
        self._warnings: list[str] = []
        self._lock_wait = _LOCK_WAIT

    def size(self) -> int:
        """Return the file's bytes, which are 0 if it is missing."""
        return self.path.stat().st_size if self.path.exists() else 0

    def note(self, warning: str) -> None:
        self._warnings.append(warning)

    def take_warning(self) -> str | None:
        return self._warnings.pop(0) if self._warnings else None

    def wait_longer(self, seconds: float = _LAST_LOCK_WAIT) -> None:
        """Let the next transaction wait for a lock, as a last attempt should."""
        self._lock_wait = seconds

    def run(self, work: Callable[[sqlite3.Connection], T], write: bool = False) -> T | None:
        """Work in one transaction. None on failure, with one warning until it works again."""
        try:
            try:
                return self._transact(work, write)
            except sqlite3.Error as error:
                if not is_damage(error):
                    raise
                self._set_aside_if_corrupt()
                return self._transact(work, write)
        except schema.TooNew:
            cause = "your saved games are from a newer version, and are left untouched"
            fault = "it is from a newer version"
        except (sqlite3.Error, OSError) as error:
            if _code(error) == sqlite3.SQLITE_BUSY:
                self._lock_wait = 0  # or every key would wait for a lock that stays held
            fault = getattr(error, "strerror", None) or str(error)
            cause = self._guests_cause(error) if self._megabytes else f"{fault} ({self.path})"
        self.close()
        if not self.failure:
            self.note(f"You can play, but moves are not being saved: {cause}.")
            self.report(f"{self.path}: {fault}")
        self.failure = cause
        return None

    def query(self, statement: str, *values: object) -> list[sqlite3.Row]:
        return self.run(lambda db: db.execute(statement, values).fetchall()) or []

    def _guests_cause(self, error: Exception) -> str:
        if _code(error) == sqlite3.SQLITE_FULL:
            return f"your {self._megabytes} MB on this host are full, or its disk is"
        return "this host can't write them just now"

    def _transact(self, work: Callable[[sqlite3.Connection], T], write: bool) -> T:
        if self.inode != self._current_inode():
            self.close()  # another window has set the file aside
        if not (connection := self._connection):
            connection = self._open()
            try:
                schema.upgrade(connection, self._migrations)
            except sqlite3.OperationalError:
                if write:
                    raise
                return self._read_upgraded_copy(connection, work)
        connection.execute(f"PRAGMA busy_timeout = {int(self._lock_wait * 1000)}")
        with connection:
            connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            schema.checked_version(connection, self._migrations)  # a newer program may have run
            result = work(connection)
        if write:
            self.failure, self._lock_wait, self._copy = "", _LOCK_WAIT, None
        return result

    def _read_upgraded_copy(
        self, old: sqlite3.Connection, work: Callable[[sqlite3.Connection], T]
    ) -> T:
        """Work on a copy in memory, as an older store that can't be written can't be upgraded."""
        version = self.inode, self.path.stat().st_mtime_ns
        if not self._copy or self._copy[0] != version:
            copy = sqlite3.connect(":memory:", isolation_level=None)
            copy.row_factory = sqlite3.Row
            with old:  # a backup would wait for ever on a lock, and this read doesn't
                old.execute("BEGIN")
                old.execute("SELECT count(*) FROM sqlite_master").fetchone()
                old.backup(copy)
            schema.upgrade(copy, self._migrations)
            self._copy = version, copy
        self._lock_wait = 0  # or every read would wait to upgrade a store that stays locked
        self.close()
        return work(self._copy[1])

    def _current_inode(self) -> int | None:
        try:
            return self.path.stat().st_ino
        except OSError:
            return None

    def _open(self) -> sqlite3.Connection:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        # The default rollback journal stays: a write-ahead log doesn't work on NFS.
        self._connection = sqlite3.connect(self.path, timeout=self._lock_wait, isolation_level=None)
        self._connection.row_factory = sqlite3.Row
        self.inode = self.path.stat().st_ino
        schema.checked_version(self._connection, self._migrations)
        if self._megabytes:
            [[page_size]] = self._connection.execute("PRAGMA page_size")
            pages = self._megabytes * 2**20 // page_size
            self._connection.execute(f"PRAGMA max_page_count = {pages}")
        return self._connection

    def _set_aside_if_corrupt(self) -> None:
        """Check the file afresh first, under a lock: another window may have replaced it."""
        self.close()
        with closing(sqlite3.connect(self.path.with_suffix(".lock"))) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            if not _is_corrupt(self.path):
                return
            aside = set_aside(self.path)
        self.report(f"{self.path} was damaged, and is set aside as {aside.name}")
        where = "on this host" if self._megabytes else f"as {aside}"
        self.note(f"Your saved games were damaged. They are set aside {where}.")

    def close(self) -> None:
        if self._connection:
            with suppress(sqlite3.Error):
                self._connection.close()
            self._connection = None


def set_aside(path: Path) -> Path:
    """Rename a damaged file, with its journal, and return its new path."""
    stamp = f"{time.strftime('%Y%m%d-%H%M%S')}-{time.time_ns()}"
    aside = path.with_name(f"damaged-{stamp}{path.suffix}")
    with suppress(FileNotFoundError):
        Path(f"{path}-journal").rename(f"{aside}-journal")
    return path.rename(aside)


def is_damage(error: sqlite3.Error) -> bool:
    return _code(error) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


def _code(error: Exception) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _is_corrupt(path: Path) -> bool:
    with closing(sqlite3.connect(path, timeout=_LOCK_WAIT)) as connection:
        try:
            return bool(connection.execute("PRAGMA integrity_check(1)").fetchone()[0] != "ok")
        except sqlite3.Error as error:
            return is_damage(error)
