import re

from puzzles import load_puzzle
from solver import solve
from tests.terminal import ForkedTerminal
from tests.tui.driver import playing, running
from tui.screens.learn.guide import guide_screen
from tui.storage.store import Store

SOLUTION = (3, 4, 1, 2), (2, 3, 4, 1), (1, 2, 3, 4), (4, 1, 2, 3)


async def test_from_the_rules_to_a_solved_grid():
    async with running(guide_screen) as player:
        assert solve(player.game.puzzle).solutions == (SOLUTION,)
        for keys, said in (
            ("", "every row and every column has 1, 2, 3 and 4, once each"),
            ("", "A digit may repeat in a cage"),
            ("\n", "A cage of one cell holds its clue"),
            ("3l", "add up to 7"),
            ("3", "no harm done. Row 1 has a 3"),
            ("2", "7+ is 3+4, so r1c2 isn't 2"),
            ("4j3kl", "differ by 3"),
            ("1j4hh", "press p for the pencil"),
            ("p12", "Press p again"),
            ("p", "press H"),
            ("HH", "so r1c4 is 2"),
            ("\n", "press y and then a digit"),
            ("y4", "Row 2 has a 4, so r2c1 isn't 4"),
            ("\n", "Over to you"),
        ):
            await player.type(keys)
            await player.sees(said)
        await player.type("k")
        await player.fill_in(SOLUTION)
        await player.sees("That is the whole game")
        await player.type("n")
        assert re.search(r"Size\W+4×4.*\n.*Level\W+easy", player.text)
        await player.press("escape", "L")
        await player.sees("✓ The rules")
    assert Store().last_game() is None


def test_it_opens_on_the_first_launch_only_and_one_key_skips_it():
    with ForkedTerminal() as terminal:
        terminal.wait_for("Welcome")
        terminal.send("\x1b")
        terminal.wait_for("6×6 · medium")
    with ForkedTerminal() as terminal:
        terminal.wait_for("6×6 · medium")


def test_it_stays_away_after_a_quit_too():
    with ForkedTerminal() as terminal:
        terminal.wait_for("Welcome")
        terminal.send("q")
        assert terminal.exit_status() == 0
    assert not Store().is_unused()


async def test_a_first_nonogram_points_to_its_guided_game():
    async with playing(load_puzzle("nonogram-01")) as player:
        for keys, said in (
            ("", "L has a guided first game"),
            ("L\n", "Welcome to Nonogram"),
            ("\njx", "no harm done. In row 2 (5), the 5 takes the whole line"),
            (" l l l l j h h h h ", "Column 1 has its block of 2"),
            ("jxjxkkkkx", "either way it covers row 4"),
            ("ljjj ", "press H"),
            ("H\n", "press y"),
            ("kkky", "Answer · part 1 of 2"),
            ("H", "That makes r1c2 filled"),
            ("\n", "Over to you"),
        ):
            await player.type(keys)
            await player.sees(said)
        await player.follow_hints()
        await player.sees("That is the whole game")
    assert not Store().is_new_to("nonogram")
