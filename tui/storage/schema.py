"""The tables of the store, and bringing an older or a restored store up to date."""

import sqlite3
from collections.abc import Sequence
from contextlib import closing

Migrations = Sequence[Sequence[str]]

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
    # From version 2, a move may also cross off combinations, which version 1 can't read.
    ("CREATE TABLE progress (lesson TEXT PRIMARY KEY, count INTEGER NOT NULL)",),
    # A game from before version 3 has no events. It gets them from its moves as it is loaded.
    (
        """CREATE TABLE events (
            game INTEGER NOT NULL, number INTEGER NOT NULL, event TEXT NOT NULL,
            PRIMARY KEY (game, number)) WITHOUT ROWID""",
        "CREATE INDEX games_by_day ON games (daily, kind) WHERE daily NOTNULL",
    ),
    # Three flags that queries ask for move out of the state's JSON.
    tuple(
        statement
        for flag in ("revealed", "head_start", "off_day")
        for statement in (
            f"ALTER TABLE games ADD COLUMN {flag} INTEGER NOT NULL DEFAULT 0",
            f"""UPDATE games SET {flag} = instr(state, ',"{flag}":true') > 0,
                state = replace(replace(state, ',"{flag}":true', ''), ',"{flag}":false', '')""",
        )
    ),
    # Which of a day's MathDokus a daily game is: 'short', 'long', or '' for the usual one.
    ("ALTER TABLE games ADD COLUMN length TEXT NOT NULL DEFAULT ''",),
    # From version 6, a move may also keep a sum or set a corner mark, which version 5 misreads.
    (),
)


class TooNew(Exception):
    """The store was written by a later release."""


def checked_version(connection: sqlite3.Connection, migrations: Migrations) -> int:
    version: int = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > len(migrations):
        raise TooNew
    return version


def upgrade(connection: sqlite3.Connection, migrations: Migrations) -> None:
    """Run the migrations that the store lacks: all of them, or none if one fails."""
    if checked_version(connection, migrations) == len(migrations):
        return
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        version = checked_version(connection, migrations) or version_of_tables(
            connection, migrations
        )
        for migration in migrations[version:]:
            for statement in migration:
                connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {len(migrations)}")


def version_of_tables(connection: sqlite3.Connection, migrations: Migrations) -> int:
    """Return the version that the tables show, as an SQL dump leaves out its number."""
    present, version = _columns(connection), 0
    if not present:
        return 0
    with closing(sqlite3.connect(":memory:")) as model:
        for migration in migrations:
            model.executescript(";\n".join(migration))
            if not _columns(model) <= present:
                break
            version += 1
    return version


def _columns(connection: sqlite3.Connection) -> set[tuple[str, str]]:
    statement = "SELECT t.name, c.name FROM sqlite_master t, pragma_table_info(t.name) c"
    return set(map(tuple, connection.execute(statement)))
