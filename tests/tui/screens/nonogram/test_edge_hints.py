"""Edge logic in play: its hint beside a large board, its lesson and the review."""

import re
from math import hypot

from puzzles import Nonogram, Position
from solver import solve
from solver.practice.techniques import technique_named
from tests.tui.driver import playing, running
from tui.game.review import Moment, MomentKind, explain_moment, lesson_for
from tui.screens.learn.course import Course

# Line logic finds nothing in a thin ring.
RING = Nonogram.of_picture(
    [
        [int(0.85 < hypot((c - 22) / 22.5, (r - 19.5) / 20) < 1) for c in range(45)]
        for r in range(40)
    ]
)


async def test_each_page_of_the_hint_fits_beside_a_large_board():
    async with playing(RING) as player:
        await player.type("H")
        await player.sees("Where can the 21 of row 3 lie, given row 4?")
        for words, label in ("Try the 21", "row 4"), ("impossible", "row 4"), ("Slide", "so"):
            await player.type("H")
            await player.sees(words)
            assert len("".join(re.findall(rf"\b{label} +([·×■]+)", player.text))) == 45
            assert "PgDn" not in player.text
        await player.type("\n")
        assert player.values
        assert all(RING.goal[r][c] == value for (r, c), value in player.values.items())


async def test_its_lesson_accepts_a_cell_that_it_settles():
    async with running(lambda: Course(technique_named("edge-logic"), opens=True)) as player:
        await player.sees("Here Try the")
        await player.type("\n")
        await player.sees("to settle a cell")
        row, col, value = max(player.app.screen.mode.exercise.place)
        await player.press("home", *"k" * 10, *"j" * row, *"l" * col, "space" if value else "x")
        await player.sees("You found it yourself")


def test_the_review_explains_a_pause_with_it_and_offers_its_lesson():
    pause = Moment(MomentKind.PAUSE, 0, "Pause", "", (0, 0))
    [step] = explain_moment(RING, Position(), solve(RING), pause).steps
    assert lesson_for("nonogram", ["overlap", step.technique]).name == "edge-logic"
