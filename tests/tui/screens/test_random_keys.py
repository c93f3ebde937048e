"""Seeded bursts of keys, clicks and resizes on every screen. None may end the app."""

import os
import random
from functools import reduce
from operator import and_
from string import ascii_letters, digits

import pytest
from PIL import Image
from textual import events

from puzzles import load_puzzle
from tests.support import KEEN_ID, sampled
from tests.tui.driver import key_event, playing
from tui.keys.commands import COMMANDS

KEYS = [
    *(ascii_letters + digits + "+-/?[]=:!@*(_|" + "hjkl \n" * 4).replace("q", ""),
    *(f"{shift}{side}" for shift in ("", "shift+") for side in ("up", "down", "left", "right")),
    *("escape", "backspace", "delete", "tab", "home", "end", "pageup", "pagedown"),
]
SIZES = [(1, 1), (1, 30), (2, 3), (3, 24), (7, 2), (30, 10), (55, 24), (80, 1), (80, 24), (140, 45)]
# A puzzle, and the keys that lead from playing it to the screen.
SCREENS = {
    "mathdoku": (KEEN_ID, ""),
    "nonogram": ("nonogram-01", ""),
    "cage editor": (KEEN_ID, "e"),
    "picture editor": ("nonogram-01", "ey"),
    "clue editor": ("nonogram-01", "eyc"),
    "size": (KEEN_ID, "ez"),
    "browser": (KEEN_ID, "o"),
    "picture": (KEEN_ID, "o/a.png\n"),
    "palette": (KEEN_ID, ":"),
    "help": (KEEN_ID, "?"),
    "new game": (KEEN_ID, "n"),
    "settings": (KEEN_ID, "s"),
    "share": (KEEN_ID, "S"),
    "statistics": (KEEN_ID, "i"),
    "today": (KEEN_ID, "D"),
    "solved": (KEEN_ID, "2l1l3l4j1h2h3h4j3l4l1l2j3h4h2h1"),
    "review": (KEEN_ID, "2l1l3l4j1h2h3h4j3l4l1l2j3h4h2h1w"),
    "pause": (KEEN_ID, "P"),
    "course": (KEEN_ID, "L"),
    "guide": (KEEN_ID, "L\n"),
    "lesson": (KEEN_ID, "Ljjj\n"),
    "nonogram lesson": ("nonogram-01", "Lj\n"),
}
SEEDS = int(os.environ.get("RANDOM_KEYS_SEEDS", 1))  # raise it for a longer hunt


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("name", SCREENS)
async def test_random_keys(name, seed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # Keys may walk the browser anywhere, and type any name to save under.
    monkeypatch.setattr("tui.storage.files.write_file", lambda *_: None)
    Image.radial_gradient("L").save("a.png")
    rng, (puzzle, way) = random.Random(f"{name} {seed}"), SCREENS[name]
    async with playing(load_puzzle(puzzle)) as player:
        await player.sees("solution")
        await player.type(way)
        await player.sees(lambda: name != "picture" or "Threshold" in player.text)
        await player.sees(lambda: "lesson" not in name or "the idea" in player.text)
        screen = type(player.app.screen)
        if name != "palette":  # a clash of keys is looked for only within a place
            places = [
                COMMANDS[command].places
                for command, usable in player.app.screen.commands().items()
                if usable
            ]
            assert reduce(and_, places)
        for size in (1, 24), (2, 1), (80, 24):
            await player.resize(*size)
        # Keys that lead to another screen are rationed, or little would be tried on this one.
        leaving = set("noeiLSsPVzTwD?p:") | {"escape"}
        for _ in range(sampled(4, 10)):
            for key in rng.choices(KEYS, k=12):
                if (
                    key not in leaving
                    or type(player.app.screen) is not screen
                    or rng.random() < 0.1
                ):
                    player.app.post_message(key_event(key))
            x, y = (rng.randrange(side) for side in player.app.size)
            if y < player.app.size.height - 1:  # the key bar has Quit
                for event in events.MouseDown, events.MouseUp:
                    player.app.post_message(event(None, x, y, 0, 0, 1, False, False, False))
            await player.settle()
            if rng.random() < 0.4:
                await player.resize(*rng.choice(SIZES))
        assert player.app.crash is None and player.app.is_running
