"""A solved game's review, and the page Today."""

import asyncio
import sqlite3
import tempfile
import time
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import median

from puzzles import Nonogram
from puzzles.kinds import Loaded
from solver import Level, Recipe, explain, generate, solve
from tests.benchmarks.report import forget, show, timed
from tests.support import TUTORIAL, fill_store, play_out
from tests.terminal import Terminal
from tests.tui.driver import running
from tui.game.game import Game
from tui.game.move_log import Content, Edit
from tui.game.review import events_until_solved, review
from tui.screens.routes import play_screen
from tui.storage.store import Store


def reviews():
    ratios = []
    for level, seed in ((level, seed) for level in Level for seed in range(4)):
        puzzle = generate(Recipe(width=9, height=9, level=level), seed)
        verdict = solve(puzzle)
        game = play_out(Game.new(puzzle), pauses=(5, 20, 40), slips=(3, 15, 30, 50))
        forget()
        explaining, _ = timed(explain, puzzle, None, verdict)
        forget()
        ratios.append(timed(review, puzzle, verdict, events_until_solved(game), [])[0] / explaining)
    show("a 9×9's review ÷ its explanation, median", median(ratios), "×", at_most=2)
    show("a 9×9's review ÷ its explanation, worst", max(ratios), "×", at_most=2)


async def opening_today(home):
    store, times = Store(home), []
    async with running(lambda: play_screen(Game.new(TUTORIAL)), store) as player:
        await player.sees("Unique solution")
        for _ in range(21):
            started = time.perf_counter()
            await player.type("D")
            await player.sees("Daily streak")
            times.append(time.perf_counter() - started)
            await player.press("escape")
    return median(times)


def memory_of(terminal):
    return sum(process.memory_full_info().pss for process in terminal.family()) / 2**20


def winning_and_reviewing(side):
    """The megabytes that all processes gain, at their peak, over a game that has no moves yet.

    Every move but the last is made beforehand, one cell each, and stored as play stores it.
    """
    picture = tuple(tuple(int(col != row) for col in range(side)) for row in range(side))
    puzzle = Nonogram.of_picture(picture, [(at, at) for at in range(side)])
    with tempfile.TemporaryDirectory() as home:
        store, env = Store(Path(home)), {"MATHDOKU_HOME": home}
        store.save(store.game_for(Loaded(puzzle)))
        with Terminal(env=env) as terminal:
            terminal.wait_for("Unique solution", 120)
            terminal.settle(1)
            before = memory_of(terminal)
        game = Store(Path(home)).last_game()
        for row, col in game.cells[2:]:
            if picture[row][col]:
                game.moves.write(Edit({(row, col): Content(1)}))
        store.save(game)
        with Terminal(env=env) as terminal:
            peaks = []

            def shows(text):
                peaks.append(memory_of(terminal))
                return text in terminal.text

            for keys, text in ("", "Unique solution"), ("l ", "Solved"), ("w", "unaided"):
                terminal.send(keys)
                terminal.wait_for(partial(shows, text), 120)
    return max(peaks) - before


def run():
    reviews()
    show("winning and reviewing a 50×50 adds", winning_and_reviewing(50), "MB")
    show("winning and reviewing a 200×200 adds", winning_and_reviewing(200), "MB", at_most=200)
    with tempfile.TemporaryDirectory() as empty, tempfile.TemporaryDirectory() as full:
        store = Store(Path(full))
        store.save(play_out(store.game_for(Loaded(TUTORIAL))))
        fill_store(Path(full), 10_000)
        with closing(sqlite3.connect(store.database.path)) as db, db:  # a streak of a year
            day = "date('now', 'localtime', (99 - id) || ' days')"
            db.execute(f"UPDATE games SET daily = {day} WHERE id BETWEEN 100 AND 464")
        none, many = (asyncio.run(opening_today(Path(home))) for home in (empty, full))
    show("Today with 10,000 games stored ÷ with none", many / none, "×", at_most=1.5)
