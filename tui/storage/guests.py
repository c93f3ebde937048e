"""What a host's guests share: their names, and their times for each daily puzzle."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import count
from pathlib import Path
from sqlite3 import Connection, Row
from typing import NamedTuple

from tui.storage.dailies import Series, State, dailies, daily_streak
from tui.storage.register_file import CROWDED_WAIT, RegisterFile
from tui.storage.store import Store

LONGEST_NAME = 12
NAME_RULE = (
    f"A name starts with a letter, and has up to {LONGEST_NAME} of a-z, A-Z, digits, - and _."
)
_NAME = re.compile(rf"[A-Za-z][A-Za-z0-9_-]{{0,{LONGEST_NAME - 1}}}")
_LOOK_ALIKES = {"rn": "m", "vv": "w", "0": "o", "1": "l", "i": "l", "5": "s"}

UNAIDED_POINTS, AIDED_POINTS = 2, 1


def is_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text))


def look_of(name: str) -> str:
    """Return a text that is the same for two names if one could pass for the other."""
    look = re.sub("[-_]", "", name.lower())
    for sign, like in _LOOK_ALIKES.items():
        look = look.replace(sign, like)
    return look


def names_from(text: str) -> Iterator[str]:
    """Yield the nearest name to any text, and then that name with 2, 3 and so on."""
    letters = re.sub("[^A-Za-z0-9_-]", "", unicodedata.normalize("NFKD", text))
    name = letters.lstrip("0123456789_-")[:LONGEST_NAME] or "guest"
    yield name
    for number in map(str, count(2)):
        yield name[: LONGEST_NAME - len(number)] + number


class NoRoom(Exception):
    """The host keeps as many guests as it may."""


class Admission(NamedTuple):
    name: str
    is_new: bool


class Result(NamedTuple):
    key: str
    name: str
    seconds: float
    is_unaided: bool
    streak: int


class Standing(NamedTuple):
    key: str
    name: str
    solved: int
    points: int


class Register:
    """Every guest's process opens it. If it fails, they play on, and post their times later."""

    def __init__(self, folder: Path) -> None:
        self.database = RegisterFile(folder)
        self.was_read = True  # at the last attempt; if not, an empty table means nothing

    def folder_of(self, key: str) -> Path:
        """Return the folder of the guest's own store."""
        return self.database.stores / hashlib.sha256(key.encode()).hexdigest()[:24]

    def hold_folder(self, key: str) -> bool:
        """Lock the guest's folder until this process ends. False if another process has it."""
        import fcntl  # which Windows lacks

        (folder := self.folder_of(key)).mkdir(parents=True, exist_ok=True)
        try:
            fcntl.flock(os.open(folder, os.O_RDONLY), fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        return True

    def _query(self, statement: str, *values: object) -> list[Row]:
        self.database.wait_longer()  # every time: here, a busy file is no sign of a stuck lock
        rows = self.database.run(lambda db: db.execute(statement, values).fetchall())
        self.was_read = rows is not None
        return rows or []

    def admit(self, key: str, wanted: str, most: int) -> Admission | None:
        """Return who this is, or None if the file fails. Raises `NoRoom` for one guest too many.

        A new guest gets the nearest name to `wanted` that is free.
        """

        def enter(db: Connection) -> Admission:
            today = date.today().isoformat()
            if known := db.execute("SELECT name FROM guests WHERE key = ?", [key]).fetchone():
                db.execute("UPDATE guests SET last_seen = ? WHERE key = ?", [today, key])
                return Admission(known[0], is_new=False)
            if db.execute("SELECT count(*) FROM guests").fetchone()[0] >= most:
                raise NoRoom
            name = next(name for name in names_from(wanted) if _is_free(db, name, key))
            row = key, name, look_of(name), today
            db.execute("INSERT INTO guests VALUES (?, ?, ?, ?)", row)
            return Admission(name, is_new=True)

        self.database.wait_longer(CROWDED_WAIT)
        return self.database.run(enter, write=True)

    def rename(self, key: str, name: str) -> str:
        """Change the guest's name. Return why that can't be done, or ""."""

        def change(db: Connection) -> str:
            if not _is_free(db, name, key):
                return "Another guest has that name, or one too like it."
            row = name, look_of(name), key
            db.execute("UPDATE guests SET name = ?, look = ? WHERE key = ?", row)
            return ""

        if not is_name(name):
            return NAME_RULE
        refusal = self.database.run(change, write=True)
        return "The name couldn't be stored just now." if refusal is None else refusal

    def post(self, key: str, store: Store) -> None:
        """Enter the guest's solves of the last week that aren't here yet."""
        today = date.today()
        first = today - timedelta(7)
        statement = "SELECT day, kind, length FROM results WHERE day >= ? AND key = ?"
        posted = set(map(tuple, self._query(statement, first.isoformat(), key)))
        rows = [
            (day, *series, key, each.seconds, each.is_unaided, _streak_on(day, store))
            for (day, series), each in dailies(store, first, today).items()
            if each.state is State.SOLVED and (day, *series) not in posted
        ]
        if rows:
            insert = "INSERT OR IGNORE INTO results VALUES (?, ?, ?, ?, ?, ?, ?)"
            self.database.run(lambda db: db.executemany(insert, rows), write=True)

    def results(self, day: date, series: Series) -> list[Result]:
        """Return the day's unaided first solves by time, and then the rest."""
        rows = self._query(
            """SELECT key, name, seconds, unaided, streak FROM results JOIN guests USING (key)
            WHERE day = ? AND kind = ? AND length = ? ORDER BY unaided DESC, seconds, name""",
            day.isoformat(),
            *series,
        )
        return list(map(Result._make, rows))

    def standings(self, today: date) -> list[Standing]:
        """Return the standings since Monday: by points, and then by the least time in all."""
        rows = self._query(
            """SELECT key, name, count(*), sum(CASE WHEN unaided THEN ? ELSE ? END) AS points
            FROM results JOIN guests USING (key) WHERE day BETWEEN ? AND ?
            GROUP BY key ORDER BY points DESC, sum(seconds), name""",
            UNAIDED_POINTS,
            AIDED_POINTS,
            (today - timedelta(today.weekday())).isoformat(),
            today.isoformat(),
        )
        return list(map(Standing._make, rows))

    def remove(self, key: str) -> None:
        def delete(db: Connection) -> None:
            for table in "results", "guests":
                db.execute(f"DELETE FROM {table} WHERE key = ?", [key])

        self.database.run(delete, write=True)


def _is_free(db: Connection, name: str, key: str) -> bool:
    statement = "SELECT 1 FROM guests WHERE look = ? AND key != ?"
    return not db.execute(statement, [look_of(name), key]).fetchone()


def _streak_on(day: str, store: Store) -> int:
    return daily_streak(store, date.fromisoformat(day) - timedelta(1))  # which counts the next day


@dataclass
class Guest:
    """Who is playing, on a host."""

    key: str
    name: str
    command: str  # with which a friend comes to this host
    register: Register
