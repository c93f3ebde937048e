"""The real app in a pseudo-terminal with 256 colours."""

import compileall
import random
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import median

from puzzles import write_puzzle
from solver import Recipe, generate
from tests.benchmarks.report import percentile, show
from tests.support import ROOT, fill_store, game_ids
from tests.terminal import Terminal, survivors

BARE_APP = """
from textual.app import App
from textual.widgets import Static
class Bare(App):
    def compose(self):
        yield Static("q Quit")
Bare().run()
"""


def first_paint(*arguments, wanted=(b"Quit",), **options):
    with Terminal(*arguments, **options) as terminal:
        terminal.wait_for(lambda: all(each in terminal.received for each in wanted))
        return terminal.last_read - terminal.started


def start_up(puzzle, env):
    """Against a bare Textual app. They take turns, so that a busy moment slows both."""
    bare = [sys.executable, "-c", BARE_APP]
    whole_screen = partial(first_paint, puzzle, wanted=(b"00:", b"Quit"), env=env)  # both bars
    pairs = [(whole_screen(), first_paint(command=bare)) for _ in range(21)]
    ours, theirs = zip(*pairs)
    return median(ours) / median(theirs)


def random_keys(terminal, keys, count=200):
    """The bytes and the seconds of each that changed the screen."""
    rng, sizes, delays = random.Random(1), [], []
    for _ in range(count):
        sent = time.perf_counter()
        terminal.send(rng.choice(keys))
        if terminal.ready(0.2):
            delays.append(time.perf_counter() - sent)
            sizes.append(terminal.settle(0.04))
    return sizes, delays


def wander(name, puzzle, opening, writing="!#%&", most=700, **env):
    """After the opening keys, with a cursor that wanders evenly, so that it often scrolls."""
    with (
        tempfile.TemporaryDirectory() as home,
        Terminal(puzzle, env={"MATHDOKU_HOME": home, **env}) as terminal,
    ):
        terminal.wait_for("Unique solution")
        terminal.send(opening)
        time.sleep(2)
        terminal.settle()
        sizes, _ = random_keys(terminal, "hjkl" * 2 + writing, 400)
    show(f"{name}: bytes a key, median", median(sizes), at_most=most)
    show(f"{name}: bytes a key, 95th percentile", percentile(sizes, 0.95), at_most=2500)
    show(f"{name}: bytes a key, most", max(sizes))


def zooms(puzzle):
    wander("zoom, every mark", puzzle, "m")
    wander("zoom, scrolling", puzzle, "mz", most=None)
    wander("zoom, beside the panel", puzzle, "mzz")


def killer(folder):
    path = Path(folder) / "killer.json"
    path.write_text(write_puzzle(generate(Recipe("killer-sudoku", 9, 9, level="hard"), 1), "json"))
    wander("Killer", str(path), "", "1357")
    wander("Killer, every mark", str(path), "m")
    wander("Killer, every mark, true colour", str(path), "m", COLORTERM="truecolor")


def wire(name, puzzle, writing, env, size=(80, 24)):
    targeted = name.startswith("9×9")
    ratio = start_up(puzzle, env)
    show(
        f"{name}: first board ÷ a bare Textual app", ratio, "×", at_most=1.35 if targeted else 1.45
    )
    with Terminal(puzzle, env=env, size=size) as terminal:
        terminal.wait_for("Unique solution")
        time.sleep(2)
        terminal.settle()
        sizes, delays = random_keys(terminal, "hjjkll" + writing)
        show(f"{name}: bytes a key, median", median(sizes), at_most=700 if name == "9×9" else 2500)
        show(f"{name}: bytes a key, 95th percentile", percentile(sizes, 0.95))
        show(f"{name}: key to paint, median", median(delays) * 1000, "ms")
        show(f"{name}: key to paint, 95th percentile", percentile(delays, 0.95) * 1000, "ms")
        idle(name, terminal)
        held_key(name, terminal, writing)
        terminal.send("H\r" * 5)
        time.sleep(2)
        terminal.send("E")
        terminal.wait_for(" engine ")
        time.sleep(2)
        family = terminal.family()
        memory = sum(process.memory_info().rss for process in family) / 1e6
        show(f"{name}: memory of all processes", memory, "MB", at_most=300 if targeted else None)
        killed = time.perf_counter()
        terminal.process.kill()
        survivors(family)
        show(f"{name}: from SIGKILL to no process", time.perf_counter() - killed, "s", at_most=2)


def idle(name, terminal, seconds=5):
    def cpu():
        return sum(sum(process.cpu_times()[:2]) for process in terminal.family())

    before, end, count = cpu(), time.monotonic() + seconds, 0
    while time.monotonic() < end:
        count += terminal.read(0.1)
    show(f"{name}: idle, bytes a second", count / seconds, at_most=300)
    show(f"{name}: idle, share of a core", 100 * (cpu() - before) / seconds, "%")


def held_key(name, terminal, writing):
    """Keys that move and write at 50 a second, and then one whose effect is easy to see."""
    for key in ("l" * 8 + writing + "h" * 8) * 8:
        terminal.send(key)
        terminal.settle(0)
        time.sleep(0.02)
    released = time.perf_counter()
    terminal.send("b")
    terminal.wait_for(lambda: b"Bookmark" in terminal.received)
    show(f"{name}: lag after a held key", (terminal.last_read - released) * 1000, "ms")


def run():
    [game_id] = game_ids("keen", "9dh", 1)
    for package in "puzzles", "solver", "tui":
        compileall.compile_dir(ROOT / package, quiet=1)  # as installing does
    with tempfile.TemporaryDirectory() as home:
        env = {"MATHDOKU_HOME": home}
        wire("9×9", game_id, "1357", env)
        zooms(game_id)
        killer(home)
        wire("9×9 at 200×55", game_ids("keen", "9dh", 2)[1], "1357", env, (200, 55))
        nonogram = write_puzzle(generate(Recipe("nonogram", 45, 45), 1), "pattern").strip()
        wire("45×45", nonogram, " x", env)
        path = Path(home) / "colour.non"
        path.write_text(write_puzzle(generate(Recipe("colour-nonogram", 25, 25), 1)))
        wire("25×25 in colour", str(path), " x12", env)
        fill_store(Path(home), 10_000)
        show(
            "9×9: first board ÷ bare, with 10,000 games stored",
            start_up(game_id, env),
            "×",
            at_most=1.35,
        )
