"""The real app in an 80×24 pseudo-terminal with 256 colours."""

import tempfile
import time

from tests.benchmarks.report import show
from tests.support import game_ids
from tests.terminal import Terminal


def run():
    with tempfile.TemporaryDirectory() as home:
        [game_id] = game_ids("keen", "9dh", 1)
        with Terminal(game_id, env={"MATHDOKU_HOME": home}) as terminal:
            terminal.wait_for("Unique solution")
            terminal.send("H\r" * 20 + "E")
            terminal.wait_for("MIP,")
            time.sleep(1)
            memory = sum(process.memory_info().rss for process in terminal.family())
            show("9×9, resident memory of all processes", memory / 1e6, "MB", at_most=300)
