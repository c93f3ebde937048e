from puzzles import library, load_puzzle
from solver import Level, Recipe, generate, grade
from solver.nonogram.generate.picture_index import pictures_for
from tests.support import run
from tests.terminal import ForkedTerminal
from tests.tui.driver import playing
from tui.game.game import Game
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
