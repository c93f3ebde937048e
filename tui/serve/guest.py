"""A guest's process, and their workers. Only the fork server imports this."""

import asyncio
import os
import resource
import shutil
import textwrap
from contextlib import closing, suppress
from functools import partial
from pathlib import Path

from puzzles.text import plain
from solver.english import listed, sentence
from solver.verdict import EngineError, is_out_of_memory
from tui.app.application import MathdokuApp
from tui.app.launch import run
from tui.drawing.ascii import to_ascii
from tui.serve.admission import Refusal, admit, first_screen, read_request
from tui.serve.limits import Limits
from tui.serve.log import log
from tui.serve.visit import Ending, Visit
from tui.workers import child
from tui.workers.forking import ForkedWorker, ForkServer, take_terminal
from tui.workers.job_queue import JobQueues
from tui.workers.worker import Worker

_LOWEST_PRIORITY = 19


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


def play(visit: Visit, server: ForkServer, descriptors: list[int]) -> int:
    terminal, notices = descriptors
    take_terminal(terminal)
    time_zone = {name: value for name, value in os.environ.items() if name == "TZ"}
    os.environ.clear()
    os.environ.update(visit.variables | time_zone)
    _limit_memory(visit.limits, is_worker=False)
    fork = partial(ForkedWorker, server, partial(_work, visit.limits))
    try:
        with closing(Worker(fork)) as worker:
            request = read_request(visit.word, worker)  # first, so that a bad one stores nothing
            guest, store, notes = admit(visit)
            opening = first_screen(request, store, worker)
        first_name = guest.name
        app = GuestApp(
            lambda: opening().with_notes(notes),
            store,
            None,
            visit.ascii_only,
            guest,
            JobQueues(fork),
        )
        app.notices = notices
        run(app)
        if app.crash:
            raise app.crash
    except (Refusal, EngineError) as refusal:
        log(f"{visit.key} was refused: {refusal}")
        _say(visit, sentence(str(refusal)))
        return Ending.REFUSED
    except Exception as error:
        if is_out_of_memory(error):
            return Ending.OUT_OF_MEMORY
        raise
    if guest.name != first_name:
        log(f"{visit.key} changed name from {first_name} to {guest.name}")
    if app.exit_message:
        _say(visit, app.exit_message)
    if unsaved := store.unsaved():
        log(f"{visit.key} lost their {listed(unsaved)}: {store.database.failure}")
    return Ending.UNSAVED if store.database.failure else Ending.QUIT


def _say(visit: Visit, text: str) -> None:
    with suppress(OSError):  # the guest has gone
        text = textwrap.fill(plain(text), max(20, shutil.get_terminal_size().columns - 1))
        print(to_ascii(text) if visit.ascii_only else text)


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
