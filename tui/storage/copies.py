"""Finding the stored games and drafts that hold the same puzzle as another, or a copy of it."""

import json
import time
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta

from puzzles.formats import json_format
from tui.game.game import Game
from tui.game.sights import Sight
from tui.storage.database import Database
from tui.storage.records import DAMAGE, IS_OVER, UNAIDED, fingerprint, puzzle_from

_MOST_COMPARED = 100  # of the latest games, and of the latest drafts
_RECENT = 2 * 24 * 3600  # seconds; a copy that was last seen before that is forgotten
_MOST_RACES = 30  # unfinished, of the latest


def unfinished_rows_shown(database: Database, sight: Sight) -> Iterator[int]:
    """Yield the row of each unfinished game whose puzzle is in the sight.

    Each choice of ids has an index. The `+` keeps SQLite from reading all unfinished games instead.
    """
    yesterday, puzzle = date.today() - timedelta(1), sight.puzzle
    for row, text, is_race in database.query(
        f"""SELECT id, puzzle, daily NOTNULL OR instr(state, '"challenge":') AS is_race FROM games
        WHERE id IN (SELECT id FROM games WHERE fingerprint = ?1
            UNION SELECT id FROM games WHERE daily >= ?2
            UNION SELECT * FROM (SELECT id FROM games WHERE purpose = 'play' AND finished = 0
                ORDER BY updated DESC LIMIT {_MOST_COMPARED}))
        AND +purpose = 'play' AND finished = 0 AND NOT {IS_OVER}
        AND (fingerprint = ?1 OR daily >= ?2 OR daily ISNULL AND is_race)
        ORDER BY daily DESC, is_race, updated DESC LIMIT {_MOST_RACES}""",
        puzzle and fingerprint(puzzle),
        yesterday.isoformat(),
    ):
        with suppress(*DAMAGE):
            if sight.shows(puzzle_from(text), is_race):
                yield row


def count_earlier_sights(database: Database, game: Game) -> None:
    """Give the game the time and the help that its puzzle has had in other games and drafts.

    Its own row counts too, as another window may have had it in view.
    """
    puzzle = game.puzzle
    for row, text, seconds, is_over, is_unaided in database.query(
        f"""SELECT id, puzzle, seconds, {IS_OVER}, {UNAIDED} FROM games WHERE fingerprint = ?1
        OR id IN (SELECT id FROM games WHERE ?2 AND purpose = 'play' AND width + height = ?3
            AND updated > ?4 ORDER BY updated DESC LIMIT {_MOST_COMPARED})""",
        fingerprint(puzzle),
        game.is_race,
        puzzle.width + puzzle.height,
        time.time() - _RECENT,
    ):
        # To play an ordinary puzzle again is a new start, which the records leave out anyway.
        if is_over and not game.is_race:
            continue
        if game.is_over and row == game.stored_row.row:
            continue
        with suppress(*DAMAGE):
            sight = Sight(puzzle_from(text), has_answers=is_over or not is_unaided)
            if sight.shows(puzzle, game.is_race):
                game.head_start |= sight.gives_away(puzzle) and not game.hints
                game.clock.catch_up(0 if is_over else float(seconds))
    if game.is_race and not game.head_start:
        drafts = _latest_drafts(database)
        game.head_start = any(s.shows(puzzle, True) and s.gives_away(puzzle) for s in drafts)


def _latest_drafts(database: Database) -> Iterator[Sight]:
    for texts in database.query(
        f"""SELECT (SELECT move FROM moves WHERE game = id ORDER BY number DESC LIMIT 1),
        (SELECT move FROM moves WHERE game = id AND number = 0)
        FROM games WHERE purpose = 'edit' AND updated > ?
        ORDER BY updated DESC LIMIT {_MOST_COMPARED}""",
        time.time() - _RECENT,
    ):
        with suppress(*DAMAGE):
            yield Sight.of_draft(*(json_format.draft_from_json(json.loads(text)) for text in texts))
