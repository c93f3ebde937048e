"""A solved game's review, and the page Today."""

import asyncio
import sqlite3
import tempfile
import time
from contextlib import closing
from pathlib import Path
from statistics import median

from puzzles.kinds import Loaded
from solver import Level, Recipe, explain, generate, solve
from tests.benchmarks.report import forget, show, timed
from tests.support import TUTORIAL, fill_store, play_out
from tests.tui.driver import running
from tui.game.game import Game
from tui.game.review import played, review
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
        ratios.append(timed(review, puzzle, verdict, played(game), [])[0] / explaining)
    show("a 9×9's review ÷ its explanation, median", median(ratios), "×", at_most=2)
    show("a 9×9's review ÷ its explanation, worst", max(ratios), "×", at_most=2)


async def opening_today(home):
    store, times = Store(home), []
    async with running(lambda: play_screen(Game.new(TUTORIAL)), store) as player:
        await player.sees("Unique solution")
        for _ in range(21):
            started = time.perf_counter()
            await player.type("D")
            await player.sees("This week")
            times.append(time.perf_counter() - started)
            await player.press("escape")
    return median(times)


def run():
    reviews()
    with tempfile.TemporaryDirectory() as empty, tempfile.TemporaryDirectory() as full:
        store = Store(Path(full))
        store.save(play_out(store.game_for(Loaded(TUTORIAL))))
        fill_store(Path(full), 10_000)
        with closing(sqlite3.connect(store.database.path)) as db, db:  # a streak of a year
            day = "date('now', 'localtime', (99 - id) || ' days')"
            db.execute(f"UPDATE games SET daily = {day} WHERE id BETWEEN 100 AND 464")
        none, many = (asyncio.run(opening_today(Path(home))) for home in (empty, full))
    show("Today with 10,000 games stored ÷ with none", many / none, "×", at_most=1.5)
