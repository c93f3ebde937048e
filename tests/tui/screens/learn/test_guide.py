from solver import solve
from tests.terminal import Terminal
from tests.tui.driver import running
from tui.screens.learn.guide import SOLUTION, guide_screen
from tui.storage.store import Store


async def test_from_the_rules_to_a_solved_grid():
    async with running(guide_screen) as player:
        assert solve(player.game.puzzle).solutions == (SOLUTION,)
        for keys, said in (
            ("", "every row and every column has 1, 2, 3 and 4, once each"),
            ("\n", "A cage of one cell holds its clue"),
            ("3l", "add up to 7"),
            ("3", "no harm done. Row 1 already has a 3"),
            ("2", "the cage can't make 7+, which is 3+4"),
            ("4j3kl", "differ by 3"),
            ("1j4hh", "press p for the pencil"),
            ("p12", "Press p again"),
            ("p", "press H"),
            ("HH", "so r1c4 is 2"),
            ("\n", "Over to you"),
        ):
            await player.type(keys)
            await player.sees(said)
        await player.type("k")
        await player.fill_in(SOLUTION)
        await player.sees("That is the whole game")
        await player.type("L")
        await player.sees("✓ The rules")
    assert Store().last_game() is None


def test_it_opens_on_the_first_launch_only_and_one_key_skips_it():
    with Terminal() as terminal:
        terminal.wait_for("Welcome")
        terminal.send("\x1b")
        terminal.wait_for("6×6 · medium")
    with Terminal() as terminal:
        terminal.wait_for("6×6 · medium")


def test_it_stays_away_after_a_quit_too():
    with Terminal() as terminal:
        terminal.wait_for("Welcome")
        terminal.send("q")
        assert terminal.exit_status() == 0
    assert not Store().is_unused()
