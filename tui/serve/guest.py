"""A guest's process, and their workers. Only the fork server imports this."""

import asyncio
import importlib
import os
import pkgutil
import re
import resource
import shutil
import textwrap
from collections.abc import Callable
from contextlib import closing, suppress
from datetime import date
from functools import partial
from pathlib import Path

from puzzles import PuzzleError, library
from puzzles.formats.game_ids import is_game_id
from puzzles.formats.reading import CODE
from puzzles.kinds import Loaded, Puzzle
from puzzles.text import plain, quoted
from solver import Recipe, generate
from solver.english import sentence
from solver.generation import daily
from solver.verdict import EngineError, is_out_of_memory
from tui.app.application import MathdokuApp
from tui.app.launch import run
from tui.app.opening import game_screen, is_daily_waiting, last_or_new_game
from tui.drawing.ascii import to_ascii
from tui.screens.base import BaseScreen
from tui.screens.learn.course import Course
from tui.screens.learn.guide import guide_screen
from tui.screens.pages.today import Today
from tui.serve.limits import Limits
from tui.serve.log import log
from tui.serve.visit import Ending, Visit
from tui.storage.guests import Guest, Register
from tui.storage.store import Store
from tui.workers import child, jobs
from tui.workers.forking import ForkedWorker, ForkServer, take_terminal
from tui.workers.job_queue import JobQueues
from tui.workers.worker import Worker

_PRELOADED = (
    "puzzles.formats",
    "solver.mathdoku",
    "solver.nonogram",
    "solver.practice",
    "tui.screens",
)
# Few jobs need the libraries of these, and their workers soon end. Guests have no image to tune.
_NOT_PRELOADED = re.compile(
    r"\.(generate\.(emoji|icons|pictures|detailed|woodcut|few_colours)"
    r"|engines\.(mip|one_hot|bosch)|pages\.picture)"
)
_LOWEST_PRIORITY = 19


class Refusal(Exception):
    """Why there is no game, in words for the guest."""


class GuestApp(MathdokuApp):
    notices: int  # a pipe, on which the host writes a line when the guest meets a limit

    def on_mount(self) -> None:
        # Textual goes on to the base class's handler, which opens the first screen.
        asyncio.get_running_loop().add_reader(self.notices, self._show_notice)

    def _show_notice(self) -> None:
        if lines := os.read(self.notices, 4096).decode(errors="replace").splitlines():
            self.call_later(self.tell, lines[-1])
        else:
            asyncio.get_running_loop().remove_reader(self.notices)


def preload() -> None:
    """Import what guests and their workers use, so that they all share one copy."""
    for package in map(importlib.import_module, _PRELOADED):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not _NOT_PRELOADED.search(module.name):
                importlib.import_module(module.name)


def play(visit: Visit, server: ForkServer, descriptors: list[int]) -> int:
    terminal, notices = descriptors
    take_terminal(terminal)
    time_zone = {name: value for name, value in os.environ.items() if name == "TZ"}
    os.environ.clear()
    os.environ.update(visit.variables | time_zone)
    _limit_memory(visit.limits, is_worker=False)
    fork = partial(ForkedWorker, server, partial(_work, visit.limits))
    try:
        guest, store, notes = _admit(visit)
        with closing(Worker(fork)) as worker:
            opening = _opening(visit.word, store, worker)
        app = GuestApp(
            lambda: opening().noting(notes), store, None, visit.ascii_only, guest, JobQueues(fork)
        )
        app.notices = notices
        run(app)
        if app.crash:
            raise app.crash
    except (Refusal, EngineError) as refusal:
        _say(visit, sentence(str(refusal)))
        return Ending.REFUSED
    except Exception as error:
        if is_out_of_memory(error):
            return Ending.OUT_OF_MEMORY
        raise
    if app.exit_message:
        _say(visit, app.exit_message)
    return Ending.QUIT


def _say(visit: Visit, text: str) -> None:
    with suppress(OSError):  # the guest has gone
        text = textwrap.fill(plain(text), max(20, shutil.get_terminal_size().columns - 1))
        print(to_ascii(text) if visit.ascii_only else text)


def _admit(visit: Visit) -> tuple[Guest, Store, list[str]]:
    """The guest, their store, and any notes for their first screen."""
    register, megabytes = Register(visit.folder), visit.limits.max_disk
    folder = register.folder_of(visit.key)
    is_new = not folder.exists()
    if is_new and shutil.disk_usage(visit.folder).free < 2 * megabytes * 2**20:
        raise Refusal("this host's disk is nearly full, so it takes no new guests")
    if not (name := register.admit(visit.key, visit.login)):
        log(register.database.failure)
        raise Refusal("this host can't read its list of guests just now: try again later")
    register.hold_folder(visit.key)
    # A challenge's line names nobody, so `ssh` sends the name of their account.
    may_surprise = is_new and (name != visit.login or CODE.search(visit.word))
    notes = [f"your name here is {name}, which Today lets you change"] if may_surprise else []
    return Guest(visit.key, name, visit.command, register), Store(folder, megabytes), notes


def _opening(word: str, store: Store, worker: Worker) -> Callable[[], BaseScreen]:
    """The word is one of a few, or is read as a puzzle. It is never a file's name or an option."""

    def make(recipe: Recipe, seed: int) -> Puzzle:
        return worker.call(generate, recipe, seed)

    match word.lower():
        case "today":
            return Today
        case "learn":
            return Course
        case "daily":
            recipe, seed = daily(today := date.today())
            game = store.game_for(Loaded(make(recipe, seed)), recipe.level, today)
            return partial(game_screen, game)
        case "" if store.is_unused():
            return guide_screen
        case "":
            game = last_or_new_game(store, make)
            return partial(game_screen, game, (), is_daily_waiting(store, game))
        case name if name in library.names() or CODE.search(word) or is_game_id(word, alone=True):
            loaded = jobs.read_pasted(word, None)
            if isinstance(loaded, PuzzleError):
                raise Refusal(loaded.cause)
            return partial(game_screen, store.game_for(loaded), loaded.notes)
    raise Refusal(
        f"this host has only the game, and doesn't know {quoted(word)}. After the host's name, "
        "give nothing, or today, daily, learn, a bundled name such as tutorial, a game ID or a "
        "challenge"
    )


def _work(limits: Limits, server: ForkServer, descriptors: list[int]) -> int:
    server.close()
    os.nice(_LOWEST_PRIORITY)  # so that nobody's keys wait for a solver
    _limit_memory(limits, is_worker=True)
    child.work(descriptors[0], descriptors[1], limits.solver_seconds)


def _limit_memory(limits: Limits, is_worker: bool) -> None:
    most = limits.max_memory * 2**20
    with suppress(ValueError):  # a lower limit stands already
        resource.setrlimit(resource.RLIMIT_DATA, (most, most))
    # If the whole machine runs out, Linux should end workers first, and the host itself last.
    with suppress(OSError):
        Path("/proc/self/oom_score_adj").write_text("1000" if is_worker else "500")
