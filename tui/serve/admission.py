"""What a guest asks for, who they are, and the screen that they begin on."""

import shutil
from collections.abc import Callable
from datetime import date
from functools import partial
from typing import NamedTuple

from puzzles import PuzzleError, library
from puzzles.formats.game_ids import is_game_id
from puzzles.formats.reading import CODE
from puzzles.kinds import Loaded
from puzzles.text import quoted
from solver import generate
from solver.english import counted
from solver.generation.daily import daily
from solver.steps import Level
from tui.app.opening import game_screen, is_daily_waiting, last_or_new_game
from tui.screens.base import BaseScreen
from tui.screens.learn.course import Course
from tui.screens.learn.guide import guide_screen
from tui.screens.pages.today import Today
from tui.serve.log import log
from tui.serve.visit import Visit
from tui.storage.guests import Guest, NoRoom, Register
from tui.storage.store import Store
from tui.workers import jobs
from tui.workers.worker import Worker


class Refusal(Exception):
    """Why there is no game, in words for the guest."""


class WantedGame(NamedTuple):
    loaded: Loaded
    level: Level | None = None
    day: date | None = None


Request = WantedGame | type[Today] | type[Course] | None  # None asks for the last game


def read_request(word: str, worker: Worker) -> Request:
    """Return what the word after the host's name asks for. It is never a file or an option."""
    match word.lower():
        case "":
            return None
        case "today":
            return Today
        case "learn":
            return Course
        case "daily":
            recipe, seed = daily(today := date.today())
            return WantedGame(Loaded(worker.call(generate, recipe, seed)), recipe.level, today)
        case name if name in library.names() or CODE.search(word) or is_game_id(word, alone=True):
            loaded = jobs.read_pasted(word, None)
            if isinstance(loaded, PuzzleError):
                raise Refusal(loaded.cause)
            return WantedGame(loaded)
    raise Refusal(
        f"this host has only the game, and doesn't know {quoted(word)}. After the host's name, "
        "give nothing, or today, daily, learn, a bundled name such as tutorial, a game ID or a "
        "challenge"
    )


def admit(visit: Visit) -> tuple[Guest, Store, list[str]]:
    """Return the guest, their store, and any notes for their first screen. Raises `Refusal`."""
    register, key, limits = Register(visit.folder), visit.key, visit.limits
    register.database.report = log
    is_disk_full = shutil.disk_usage(visit.folder).free < 2 * limits.max_disk * 2**20
    try:
        admission = register.admit(key, visit.login, 0 if is_disk_full else limits.max_stored)
    except NoRoom:
        most = counted(limits.max_stored, "guest")
        why = (
            "this host's disk is nearly full" if is_disk_full else f"this host keeps {most} at most"
        )
        raise Refusal(f"{why}, so it takes no new guests") from None
    if not admission:
        raise Refusal("this host can't read its list of guests just now: try again later")
    name, is_new = admission
    log(f"{key} is {'a new guest, ' if is_new else ''}{name}")
    register.hold_folder(key)
    store = Store(register.folder_of(key), limits.max_disk)
    store.database.report = log
    notes = []
    # A challenge's line names nobody, so `ssh` sends the name of their account.
    if is_new and (name != visit.login or CODE.search(visit.word)):
        notes.append(f"your name here is {name}, which Today lets you change")
    elif name.lower() != visit.login.lower():
        notes.append(f"this key is {name}'s, so you play as {name}")
    if not is_new and not store.database.size():
        log(f"{store.database.path} is missing or empty, so {name} starts afresh")
        notes.append("this host knows your key, but has found no games of yours")
    store.settings()  # opens it, so that damage is told on any first screen, and not only a board
    notes += [warning.removesuffix(".") for warning in iter(store.database.take_warning, None)]
    return Guest(key, name, visit.command, register), store, notes


def first_screen(request: Request, store: Store, worker: Worker) -> Callable[[], BaseScreen]:
    if isinstance(request, WantedGame):
        return partial(game_screen, store.game_for(*request), request.loaded.notes)
    if request:
        return request
    if store.is_unused():
        return guide_screen
    game = last_or_new_game(store, partial(worker.call, generate))
    return partial(game_screen, game, (), is_daily_waiting(store, game))
