"""`serve` on loopback, with OpenSSH's client for each guest."""

import compileall
import random
import re
import selectors
import sqlite3
import tempfile
import time
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from statistics import median

import psutil

from puzzles import write_puzzle
from solver import Recipe, generate
from tests.benchmarks.app import first_paint
from tests.benchmarks.report import percentile, show
from tests.hosting import Host
from tests.support import ROOT
from tests.terminal import survivors

GUESTS = 50


def megabytes(host):
    total = 0
    for process in host.family():
        with suppress(psutil.NoSuchProcess):
            total += process.memory_full_info().pss
    return total / 1e6


def take_hints(guests):
    """All at once, so that each one's worker is still there to be measured."""
    for guest in guests:
        guest.send("H")
    for guest in guests:
        guest.wait_for("Esc Close")
        guest.send("\r")
    for guest in guests:
        guest.settle(0.02)


def key_delays(guests, seconds):
    """Each guest presses a key a second, at a moment of their own. A key moves, or writes."""
    rng, delays, waiting = random.Random(1), [], {}
    start = time.perf_counter() + 0.5
    presses = sorted(
        (start + second + rng.random() * 0.9, second, at)
        for at in range(len(guests))
        for second in range(seconds)
    )
    with selectors.DefaultSelector() as selector:
        for at, guest in enumerate(guests):
            selector.register(guest.master, selectors.EVENT_READ, at)
        while presses or waiting:
            assert time.perf_counter() < start + seconds + 10, "a key was never painted"
            while presses and presses[0][0] <= time.perf_counter():
                _, second, at = presses.pop(0)
                waiting[at] = time.perf_counter()
                guests[at].send("l1h2l3h4"[second % 8])
            patience = presses[0][0] - time.perf_counter() if presses else 0.1
            for ready, _ in selector.select(max(0, patience)):
                guest = guests[ready.data]
                size = guest.read(0)
                if ready.data in waiting and paints_the_board(guest.received[-size:]):
                    delays.append(guest.last_read - waiting.pop(ready.data))
    return delays


def paints_the_board(output):
    """The clock, which is on the first line, doesn't count."""
    return any(int(line) > 1 for line in re.findall(rb"\x1b\[(\d+);\d+H", output))


def moves_in(host):
    total = 0
    for path in host.data.glob("guests/*/games.sqlite3"):
        with closing(sqlite3.connect(path)) as db:
            total += db.execute("SELECT count(*) FROM moves").fetchone()[0]
    return total


def first_board(host, game_id, home):
    """From starting `ssh`. They take turns, so that a busy moment slows both."""
    client, env = host.client("early", "-t"), {"MATHDOKU_HOME": str(home)}
    pairs = []
    for _ in range(11):
        pairs.append((first_paint(game_id, command=client), first_paint(game_id, env=env)))
        survivors(host.family()[2:])
    guest, local = map(median, zip(*pairs))
    show("a guest's first board", guest * 1000, "ms")
    show("a guest's first board ÷ a local cold start", guest / local, "×", at_most=0.5)


def run():
    for package in "puzzles", "solver", "tui":
        compileall.compile_dir(ROOT / package, quiet=1)  # as installing does
    ids = [write_puzzle(generate(Recipe(), seed), "keen").strip() for seed in range(GUESTS)]
    with tempfile.TemporaryDirectory() as folder, Host(Path(folder)) as host, ExitStack() as stack:
        guests = []

        def fill_to(count):
            for at in range(len(guests), count):
                guests.append(stack.enter_context(host.guest(f"guest{at}", ids[at])))
                guests[-1].wait_for("Unique solution")
            time.sleep(2)

        empty = megabytes(host)
        show("memory (PSS), empty", empty, "MB", at_most=150)
        first_board(host, ids[0], Path(folder) / "local")
        fill_to(1)
        alone = key_delays(guests, 64)
        fill_to(10)
        take_hints(guests)
        show("memory, ten guests after a hint each", ten := megabytes(host), "MB", at_most=500)
        fill_to(GUESTS)
        take_hints(guests)
        show("memory for each further guest, at 50", (megabytes(host) - ten) / 40, "MB", at_most=30)
        for guest in guests:
            guest.send("R")  # back to an empty board, on which every key changes something
        crowded = key_delays(guests, 24)
        show("memory for each guest, once their workers end", (megabytes(host) - empty) / 50, "MB")
        slow, quick = percentile(crowded, 0.95), percentile(alone, 0.95)
        show("key to paint alone, 95th percentile", quick * 1000, "ms")
        show("key to paint among 50, 95th percentile", slow * 1000, "ms")
        show("key to paint, among 50 ÷ alone", slow / quick, "×", at_most=3)

        before, count = host.family()[2:], len(guests)
        for guest in guests[:10]:
            guest.process.kill()
        time.sleep(2)
        left = len(survivors(before, timeout=0)) - (count - 10)
        show("processes left 2 s after ten hang-ups", left, at_most=0)

        stored, family = moves_in(host), host.family()
        for guest in guests[10:]:
            guest.settle(0)
            guest.received.clear()
            guest.send("5")
        for guest in guests[10:]:
            guest.wait_for(lambda guest=guest: paints_the_board(guest.received))
        for process in family:
            process.kill()
        survivors(family)
        show(
            "moves shown but lost, on SIGKILL to every process",
            stored + 40 - moves_in(host),
            at_most=0,
        )
