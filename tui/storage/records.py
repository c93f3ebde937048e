"""Games and drafts as rows of the store, and back. A game keeps its puzzle, not just a seed."""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from functools import lru_cache
from sqlite3 import Row
from typing import Any

from puzzles.drafts import Draft
from puzzles.formats import json_format
from puzzles.grid import Cell
from puzzles.kinds import Challenge, Position, Puzzle
from puzzles.rules import MAX_SIZE
from solver.bits import bits_of, mask_of
from solver.steps import Level
from tui.game.clock import Clock
from tui.game.design import Design
from tui.game.game import Game
from tui.game.history import History, StoredRow
from tui.game.move_log import (
    COLOURS,
    Change,
    Content,
    Event,
    Move,
    MoveLog,
    Origin,
    apply_edits,
    edits_between,
)

_IN_A_MASK = frozenset(range(MAX_SIZE + 1))

# SQL for a game that was solved, or whose solution was shown.
IS_OVER = "(finished OR solved_in NOTNULL OR revealed)"
HAS_MOVES = "EXISTS (SELECT 1 FROM moves WHERE game = id)"
UNAIDED = "(hints = 0 AND NOT head_start)"

Columns = dict[str, Any]
NEW_DESIGN_COLUMNS = {"purpose": "edit", "fingerprint": "", "puzzle": ""}
DAMAGE = (ValueError, TypeError, KeyError, IndexError, AttributeError, OverflowError)


def _compact(data: object) -> str:
    return json.dumps(data, separators=(",", ":"))


def fingerprint(puzzle: Puzzle) -> str:
    """Return a digest that ignores the title, the credits and the file's format."""
    clues = {k: v for k, v in json_format.to_json(puzzle).items() if k not in ("title", "credits")}
    return hashlib.sha256(f"{json.dumps(clues)}\n".encode()).hexdigest()[:32]


def _marks_item(marks: frozenset[int]) -> int | list[int]:
    """Return a mask, or a list if some digit of a variant is negative or large."""
    return mask_of(marks) if marks <= _IN_A_MASK else sorted(marks)


def _move_items(move: Move) -> list[list[object]]:
    """Return six items for each cell that changed, and three for each note."""
    changes: list[list[object]] = [
        [*cell, old.value, _marks_item(old.marks), new.value, _marks_item(new.marks)]
        for cell, old, new in move.changes
    ]
    notes: list[list[object]] = [[*cell, note] for cell, note in sorted(move.toggled, key=str)]
    return changes + notes


def move_text(move: Move) -> str:
    return _compact(_move_items(move))


def event_text(event: Event) -> str:
    seconds = event.seconds and round(event.seconds, 2)
    return _compact([seconds, event.origin, _move_items(event.move)])


def _content(
    puzzle: Puzzle, row: int, col: int, value: int | None, marks: int | list[int]
) -> Content:
    held = _shared_content(value, marks if isinstance(marks, int) else tuple(marks))
    on_grid = row in range(puzzle.height) and col in range(puzzle.width)
    if not on_grid or value not in (None, *puzzle.values) or not held.marks.issubset(puzzle.values):
        raise ValueError("a stored move doesn't fit its puzzle")
    return held


@lru_cache(maxsize=4096)
def _shared_content(value: int | None, marks: int | tuple[int, ...]) -> Content:
    """Return a shared object, as a long game has the same few contents thousands of times."""
    if isinstance(marks, int) and marks < 0:
        raise ValueError("a stored mask is negative")
    return Content(value, frozenset(bits_of(marks) if isinstance(marks, int) else marks))


def _note(puzzle: Puzzle, row: int, col: int, note: object) -> str | int:
    _content(puzzle, row, col, None, 0)  # which checks the cell
    return note if isinstance(note, int) and note in COLOURS else str(note)


def _move(puzzle: Puzzle, items: list[Any]) -> Move:
    changes, toggled = [], []
    for r, c, *rest in items:
        if len(rest) == 1:
            toggled.append(((r, c), _note(puzzle, r, c, rest[0])))
        else:
            before, after = _content(puzzle, r, c, *rest[:2]), _content(puzzle, r, c, *rest[2:])
            changes.append(Change((r, c), before, after))
    return Move(tuple(changes), frozenset(toggled))


def _record(game: Game, events: Sequence[str]) -> History[Event]:
    """Return the stored events, or the game's moves if the events miss its position."""
    moves = game.moves
    with suppress(*DAMAGE):
        found = [
            Event(_move(game.puzzle, items), Origin(origin), seconds and float(seconds))
            for seconds, origin, items in map(json.loads, events)
        ]
        changes = {cell: new for event in found for cell, _, new in event.move.changes}
        if found and apply_edits(moves.start, changes) == moves.position:
            return History(found, len(found))
    record = History[Event]()
    origin = Origin.UNKNOWN if game.hints or game.revealed else Origin.PLAYER
    for at, move in enumerate(moves.history.entries[: moves.history.done]):
        record.push(Event(move, Origin.FILE if game.head_start and not at else origin, None))
    return record


def new_game_columns(game: Game) -> Columns:
    puzzle = game.puzzle
    return {
        "purpose": "play",
        "fingerprint": fingerprint(puzzle),
        "puzzle": json_format.write(puzzle),
    }


def _about(subject: Puzzle | Draft) -> Columns:
    return {name: getattr(subject, name) for name in ("kind", "width", "height", "title")}


def game_columns(game: Game) -> Columns:
    bookmark = game.bookmark and [
        [*cell, value, _marks_item(marks)]
        for cell, (value, marks) in edits_between(Position(), game.bookmark).items()
    ]
    state: dict[str, object] = {"done": game.moves.history.done, "bookmark": bookmark}
    extras: dict[str, object] = {"hinted": game.hints_taken, "doubts": list(game.doubts.items())}
    extras |= {"failed_checks": game.failed_checks, "challenge": game.challenge}
    state |= {name: value for name, value in extras.items() if value}
    if game.bookmark_notes is not None:
        state["bookmark_notes"] = _move_items(Move(toggled=game.bookmark_notes))
    state |= {} if game.blocking_techniques is None else {"stoppers": game.blocking_techniques}
    return _about(game.puzzle) | {
        "level": game.level and str(game.level),
        "daily": game.daily and game.daily.isoformat(),
        "length": game.length,
        "finished": game.solved,
        "seconds": game.clock.seconds,
        "solved_in": game.solved_in,
        "hints": game.hints,
        "revealed": game.revealed,
        "head_start": game.head_start,
        "off_day": game.off_day,
        "state": _compact(state),
    }


@lru_cache(maxsize=200)  # opening a game compares it with up to 130 others
def puzzle_from(text: str) -> Puzzle:
    return json_format.from_json(json.loads(text))


def game_from(row: Row, moves: Sequence[str], events: Sequence[str]) -> Game:
    """Return the game in a row. Raises one of `DAMAGE` if the row makes no sense."""
    puzzle, state = puzzle_from(row["puzzle"]), json.loads(row["state"])
    history = History([_move(puzzle, json.loads(text)) for text in moves], _done(state, moves))
    bookmark = None
    if state["bookmark"] is not None:
        cells = {(r, c): _content(puzzle, r, c, *rest) for r, c, *rest in state["bookmark"]}
        bookmark = apply_edits(Position(), cells)
    game = Game(
        puzzle,
        MoveLog(Position(puzzle.given_values), history),
        row["level"] and Level.named(row["level"]),
        row["daily"] and date.fromisoformat(row["daily"]),
        Clock(float(row["seconds"])),
        bookmark,
        int(row["hints"]),
        [(str(name), (int(r), int(c))) for name, (r, c) in state.get("hinted", ())],
        bool(row["revealed"]),
        row["solved_in"],
        bool(row["head_start"]),
        bool(row["off_day"]),
        list(map(str, state["stoppers"])) if "stoppers" in state else None,
        _doubts(state),
        stored_row=_stored_row(row),
        failed_checks=int(state.get("failed_checks", 0)),
        length=str(row["length"]),
    )
    if "challenge" in state:
        game.challenge = Challenge.of(state["challenge"])
    if "bookmark_notes" in state:
        game.bookmark_notes = _move(puzzle, state["bookmark_notes"]).toggled
    game.moves.record = _record(game, events)
    return game


def design_columns(design: Design) -> Columns:
    scanned = {"doubts": list(design.doubts.items()), "entries": list(design.entries.items())}
    scanned = {name: items for name, items in scanned.items() if items}
    state = _compact({"done": design.history.done, "file": design.file_name, **scanned})
    progress = {"finished": design.draft == design.saved_draft, "seconds": 0, "hints": 0}
    return _about(design.draft) | progress | {"state": state}


def design_from(row: Row, drafts: Sequence[str], _: Sequence[str]) -> Design:
    state = json.loads(row["state"])
    entries = [json_format.draft_from_json(json.loads(text)) for text in drafts]
    design = Design(
        History(entries, _done(state, drafts, 1)), str(state["file"]), None, _stored_row(row)
    )
    design.doubts = _doubts(state)
    design.entries = {(int(r), int(c)): int(n) for (r, c), n in state.get("entries", ())}
    design.saved_draft = design.draft if row["finished"] else None
    return design


def _doubts(state: dict[str, Any]) -> dict[Cell, str]:
    return {(int(row), int(col)): str(text) for (row, col), text in state.get("doubts", ())}


def _done(state: dict[str, Any], entries: Sequence[str], least: int = 0) -> int:
    if state["done"] not in range(least, len(entries) + 1):
        raise ValueError("some stored moves are missing")
    return int(state["done"])


def _stored_row(row: Row) -> StoredRow:
    return StoredRow(row["id"], row["revision"], row["state"])
