"""The file that holds a host's names and times. Only the host's owner may replace it.

If it were reset like a damaged store, a stranger could take a guest's name.
"""

import os
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from puzzles.errors import PuzzleError
from tui.storage import schema
from tui.storage.database import Database, is_damage, set_aside

CROWDED_WAIT = 10  # seconds for the lock, as a whole class may come at once
_SMALLEST_PAGE = 512  # bytes

# As for the store, entry n turns version n into n + 1, and released entries never change.
_MIGRATIONS = (
    (
        """CREATE TABLE guests (
            key TEXT PRIMARY KEY,  -- the fingerprint of their public key
            name TEXT NOT NULL,
            look TEXT NOT NULL UNIQUE,
            last_seen TEXT NOT NULL)""",
        """CREATE TABLE results (
            day TEXT NOT NULL,
            kind TEXT NOT NULL,
            length TEXT NOT NULL,
            key TEXT NOT NULL,
            seconds REAL NOT NULL,
            unaided INTEGER NOT NULL,
            streak INTEGER NOT NULL,
            PRIMARY KEY (day, kind, length, key)) WITHOUT ROWID""",
    ),
)


class StoredGuest(NamedTuple):
    name: str
    key: str
    last_seen: str


class DamagedRegister(PuzzleError):
    """Says how to restore the file, or to start afresh."""

    def __init__(self, path: Path, fault: str) -> None:
        advice = (
            "Restore it from a backup. Or start afresh with serve --reset-register: "
            "guests keep their games, but names go to whoever comes first"
        )
        super().__init__(f"the list of guests {fault}. {advice}", source=str(path))


class RegisterFile(Database):
    def __init__(self, folder: Path) -> None:
        super().__init__(folder / "guests.sqlite3", _MIGRATIONS)
        self.stores = folder / "guests"  # which has a folder for each guest

    def read_guests(self) -> list[StoredGuest]:
        """Check the whole file, and return its guests by name. This writes nothing.

        Raises `DamagedRegister`, or `PuzzleError` if it can't be read for another reason.
        """
        if self._is_lost():
            raise DamagedRegister(self.path, "is missing or empty, but guests have games here")
        if not self.size():
            return []
        try:
            # Not read-only, as SQLite may have to roll back a write that was cut off.
            with closing(sqlite3.connect(self.path, timeout=CROWDED_WAIT)) as db:
                schema.checked_version(db, _MIGRATIONS)
                if self._is_whole(db):
                    rows = db.execute(
                        "SELECT name, key, last_seen FROM guests ORDER BY lower(name)"
                    )
                    return list(map(StoredGuest._make, rows))
        except schema.TooNew:
            raise PuzzleError("it is from a newer version", source=str(self.path)) from None
        except sqlite3.Error as error:
            if not is_damage(error):
                raise PuzzleError(str(error), source=str(self.path)) from None
        raise DamagedRegister(self.path, "is damaged")

    def reset(self) -> Path | None:
        """Make an empty file. Return where the old one is set aside, if there was one."""
        aside = set_aside(self.path) if self.path.exists() else None
        with closing(sqlite3.connect(self.path, isolation_level=None)) as db:
            schema.upgrade(db, _MIGRATIONS)
        if os.geteuid() == 0:  # on behalf of a service, whose user has to write it
            folder = self.path.parent.stat()
            os.chown(self.path, folder.st_uid, folder.st_gid)
        return aside

    def _is_whole(self, db: sqlite3.Connection) -> bool:
        # SQLite pads a last page that is cut off, and may find nothing wrong with it.
        return (
            self.size() % _SMALLEST_PAGE == 0
            and db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            and schema.version_of_tables(db, _MIGRATIONS) > 0
        )

    def _is_lost(self) -> bool:
        """Return whether the file is gone though guests, who get a name first, have folders."""
        return self.size() < _SMALLEST_PAGE and any(self.stores.glob("*/"))

    def _open(self) -> sqlite3.Connection:
        if self._is_lost():
            raise sqlite3.OperationalError("the file is missing or empty")
        return super()._open()

    def _set_aside_if_corrupt(self) -> None:
        """Leave it in place, so that everything fails until its owner has seen to it."""
