from datetime import date

from puzzles import library, load_puzzle
from puzzles.kinds import Loaded
from solver import Level, Recipe, generate, grade
from solver.nonogram.generate.picture_index import pictures_for
from tests.support import run
from tests.terminal import ForkedTerminal
from tests.tui.driver import playing, running
from tui.game.game import Game
from tui.game.move_log import Content, Edit
from tui.screens.routes import play_screen
from tui.storage.dailies import daily_streak
from tui.storage.store import Store

BOAT = load_puzzle("nonogram-01")


async def test_n_offers_a_nonogram_whose_name_shows_only_once_it_is_solved():
    async with playing(BOAT) as player:
        await player.type("n\n")
        await player.sees("Nonogram 15×15 · medium")
        title = player.game.puzzle.title
        assert title and title not in player.text
        await player.type("Vy")
        await player.sees(f"by a reveal {title}")


async def test_n_offers_the_daily_nonogram():
    async with playing(BOAT) as player:
        await player.type("nd")
        await player.sees("Daily, ")
        assert player.game.puzzle.kind == "nonogram" and player.game.puzzle.title
        await player.press("n", "left", "left", "enter")
        await player.sees("there is no medium picture at 5×5")


async def test_n_offers_only_the_levels_that_a_size_has():
    async with playing(BOAT) as player:
        await player.press("n", "down", "left", "left")
        await player.sees("Extreme: long what-ifs.")
        await player.press("up", "left")
        await player.sees("Expert: short what-ifs too.")
        await player.press("left")
        await player.sees("Hard: edge logic")
        await player.press("down", "right")
        await player.sees("Easy: overlaps")


async def test_a_stored_daily_keeps_its_puzzle_level_and_streak_whatever_the_day_gives_now():
    store, today = Store(), date.today()
    game = store.game_for(Loaded(BOAT), Level.HARD, today)
    game.moves.write(Edit({(0, 0): Content(BOAT.goal[0][0])}))
    store.save(game)
    store = Store()
    async with running(lambda: play_screen(store.last_game()), store) as player:
        await player.sees(f"Daily, {today}")
        await player.sees("hard")
        await player.follow_hints()
        assert player.game.puzzle == BOAT and player.game.level is Level.HARD
    assert daily_streak(Store(), today) == 1


def test_pictures_dont_repeat_until_all_have_been_seen():
    store, recipe = Store(), Recipe("nonogram", 10, 10, Level.HARD, pictures=True)
    titles = []
    for _ in range(2 * len(pictures_for(recipe))):
        puzzle = generate(recipe, store.seed_for(recipe))
        store.save(Game.new(puzzle))
        titles.append(puzzle.title)
    half = len(titles) // 2
    assert len(set(titles[:half])) == len(set(titles[half:])) == half


def test_a_seed_gives_a_named_picture_too(monkeypatch):
    screens = []
    monkeypatch.setattr("tui.cli.terminal.require_terminal", lambda: None)
    monkeypatch.setattr("tui.app.launch.launch", lambda opening, *_: screens.append(opening))
    run("play", "--kind", "nonogram", "--seed", 3)
    [game, *_] = screens[0].args
    assert game.puzzle == generate(Recipe("nonogram", 15, 15, pictures=True), 3)
    assert game.puzzle.title


def test_the_daily_nonogram_from_the_command_line():
    with ForkedTerminal("--kind", "nonogram", "--daily") as terminal:
        terminal.wait_for(lambda: "Nonogram" in terminal.text and "Daily, " in terminal.text)


async def test_the_open_list_shows_size_level_and_what_is_solved_and_has_a_gallery():
    async with playing(BOAT) as player:
        await player.follow_hints()
        await player.type("o")
        await player.sees(f"✓nonogram-01 {BOAT.width}×{BOAT.height} {grade(BOAT)}")
        await player.sees("1 solved picture")
        await player.type("\n")
        await player.sees("Boat")
        assert "█" in player.text


def test_the_bundled_levels_are_true():
    assert {name: str(grade(load_puzzle(name))) for name in library.names()} == library.LEVELS
