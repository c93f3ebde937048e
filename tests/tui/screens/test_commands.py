"""The help, the palette and remapped keys, which all come from one list of commands."""

import re

import pytest

from puzzles import Nonogram, load_puzzle
from puzzles.kinds import Loaded
from solver import Recipe, generate
from tests.support import KEEN_ID, KEEN_SOLUTION, TUTORIAL, colour_picture, play_out, run
from tests.tui.driver import playing, running
from tui.screens.learn.guide import guide_screen
from tui.screens.routes import play_screen
from tui.storage.store import Store

SOLUTION = (3, 4, 1, 2), (2, 3, 4, 1), (1, 2, 3, 4), (4, 1, 2, 3)


@pytest.fixture
def config(home):
    home.mkdir(exist_ok=True)
    return home / "config.toml"


@pytest.mark.parametrize(
    ("puzzle", "way", "main_key", "other_key"),
    [
        (KEEN_ID, "", "Pencil mode", "Cross off combinations"),
        ("nonogram-01", "", "Cross the cell out", "Tick off a clue's number"),
        (KEEN_ID, "e", "Start a cage", "Merge cages"),
        ("nonogram-01", "ey", "Add givens", "Shift the picture"),
        ("nonogram-01", "eyc", "Start the next number", "Set the title"),
    ],
)
async def test_help_opens_on_a_dozen_keys_with_the_rest_a_tab_away(
    puzzle, way, main_key, other_key
):
    async with playing(load_puzzle(puzzle)) as player:
        await player.sees("Unique solution")
        await player.type(way)
        await player.type("?")
        *rows, last = filter(str.strip, player.lines[1:-1])
        assert 10 <= len(rows) <= 13 and "Tab turns the page: All keys" in last
        assert main_key in player.text and other_key not in player.text
        assert "Quit; your work is kept" in rows[-1]
        await player.press("tab")
        assert main_key in player.text and other_key in player.text
        assert ("Walk through the solution" in player.text) == (not way)


async def test_the_main_keys_are_those_that_work_now():
    async with playing(generate(Recipe("killer-sudoku", 6, 6, "easy"), 1)) as player:
        await player.type("?")
        assert "Select the box" in player.text and "Apply the hint" not in player.text
        await player.type("?HH")
        await player.sees("Enter Apply")
        await player.type("?")
        assert "Apply the hint" in player.text
        assert player.app.screen.query_one("#page").max_scroll_y == 0


async def test_the_main_keys_of_a_review_offer_no_typing():
    store = Store()
    game = play_out(store.game_for(Loaded(TUTORIAL)), slips=[3])
    async with running(lambda: play_screen(game), store) as player:
        await player.type("w")
        await player.sees(lambda: "1" in player.app.screen.command_map.bindings)
        await player.type("?")
        assert "Previous or next step" in player.text and "Type a digit" not in player.text


async def test_the_rules_and_techniques_follow_the_keys():
    async with playing(TUTORIAL) as player:
        await player.press("?", "tab", "tab")
        await player.sees("every row and every column")
        await player.press("tab")
        await player.sees("Naked single")


async def test_the_guide_offers_only_keys_that_work_in_it():
    async with running(guide_screen) as player:
        await player.fill_in(SOLUTION)
        assert "Solved" in player.text and "Edit" not in player.text
        await player.press("?", "tab")
        assert "Undo" in player.text
        assert not any(word in player.text for word in ("Edit", "Reveal", "bookmark", "Pause"))


@pytest.mark.parametrize("key", [":", "ctrl+p"])
async def test_the_palette_runs_a_command_before_the_next_key(key):
    async with playing(TUTORIAL) as player:
        await player.press(key, *"pencil", "enter", "5")
        assert player.marks == {(0, 0): {5}}
        await player.press(key, *"zzzz", "enter", "6", key, "escape", "1")
        assert player.marks == {(0, 0): {1, 5, 6}}


async def test_the_palette_lists_what_can_be_done_now_with_its_key():
    async with playing(KEEN_ID) as player:
        await player.type(":reveal")
        await player.sees("Reveal the solution V")
        await player.press("escape")
        await player.fill_in(KEEN_SOLUTION)
        await player.type(":")
        await player.sees("Undo u")
        assert "Reveal" not in player.text and "Pencil" not in player.text


async def test_a_colon_in_the_cage_editor_divides_only_a_clue():
    async with playing(KEEN_ID) as player:
        await player.type("en\n")
        await player.sees("16 cells to go")
        await player.type(":")
        await player.sees("Type to find")
        await player.press("escape", *" l2:")
        assert [cage.clue for cage in player.app.screen.design.draft.cages] == ["2/"]


async def test_remapped_keys_work_and_are_the_ones_named(config):
    config.write_text('[keys]\nhint = "g"\nundo = ["U", "Ctrl-Z"]\ncheck = "_"\nbookmark = []\n')
    async with playing(TUTORIAL) as player:
        await player.type("1Hu_")
        await player.sees("1 cell is wrong. g shows where.")
        assert "g Hint" in player.text and "U Undo" in player.text
        await player.press("ctrl+z", "B")
        assert not player.values and "no bookmark yet: :bookmark sets one" in player.words
        await player.type(":bookmark\n")
        await player.sees("Bookmark set")
        await player.type("g")
        await player.sees("g tells why")
        await player.press("?", "tab", "tab")
        await player.sees("so far: _ checks that")


FAULTS = [
    ('[keys]\n\nhnit = "g"\n', "line 3: there is no command “hnit” (perhaps hint)"),
    ('[keys]\nhint = "u"\nundo = "u"\n', "line 2: hint and undo both have the key u"),
    ('[keys]\nundo = "Q"\nhint = "Q"\n', "line 3: hint and undo both have the key Q"),
    ('[keys]\nhint = "alt+g"\n', "line 2: hint can't be “alt+g”"),
    ('[keys]\nhint = "ctrl+h"\n', "line 2: hint can't be ctrl+h, which arrives as Backspace"),
    ('[keys]\nhint = "shift+enter"\n', "line 2: hint can't be shift+enter, which most terminals"),
    ('[keys]\nhint = "ctrl+backspace"\n', "line 2: hint can't be ctrl+backspace, which most"),
    ('[keys]\nhint = "\\u0007"\n', "line 2: hint can't be"),
    ("[keys]\nhint = 5\n", "line 2: hint needs a key in quotes"),
    ("[keys]\nleft = []\n", "line 2: left needs a key"),
    ('hint = "g"\n', "line 1: “hint” is unknown: entries go under [keys]"),
]


@pytest.mark.parametrize(("text", "message"), FAULTS, ids=lambda text: text[:40])
def test_a_bad_config_names_its_line_and_entry(text, message, config):
    config.write_text(text)
    result = run("keys")
    assert result.returncode == 2 and f"{config}, {message}" in result.stderr
    assert 'hint = "H"' in result.stdout


async def test_a_config_that_isnt_toml_is_named_and_the_game_starts(config):
    config.write_text("[keys]\nhint = g\n")
    assert f"{config}: this isn't TOML: Invalid value (at line 2, column 8)" in run("keys").stderr
    async with playing(TUTORIAL) as player:
        await player.sees("config.toml: this isn't TOML: Invalid value (at line 2")
        assert "H Hint" in player.text


async def test_a_bad_line_of_the_config_is_named_and_the_others_hold(config):
    config.write_text('[keys]\nundo = "U"\nhint = "esc"\n')
    async with playing(TUTORIAL) as player:
        await player.sees("config.toml, line 3: hint and back both have the key Esc")
        await player.type("1U")
        assert not player.values


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_what_keys_prints_reads_back_however_it_is_saved(encoding, config):
    edited = run("keys").stdout.replace('hint = "H"', 'Hint = "é"')
    config.write_bytes(edited.replace("\n", "\r\n").encode(encoding))
    result = run("keys")
    assert result.returncode == 0 and 'hint = "é"' in result.stdout


def test_keys_can_be_swapped_or_reused_on_another_screen(config):
    config.write_text('[keys]\nundo = "r"\nredo = "u"\nhint = "g"\nhelp = "question_mark"\n')
    assert run("keys").returncode == 0


def test_every_fault_is_listed_and_only_its_line_is_dropped(config):
    entries = 'hint = "Q"', 'pause = "Z"', 'redo = "Q"', "check = 1", 'nope = "x"'
    config.write_text("\n".join(["[keys]", *entries]))
    result = run("keys")
    assert [int(n) for n in re.findall(r"line (\d)", result.stderr)] == [4, 5, 6]
    for entry in 'hint = "H"', 'pause = "Z"', 'redo = "r"', 'check = "c"':
        assert entry in result.stdout


async def test_a_key_of_the_dialogs_is_free_on_the_board(config):
    config.write_text('[keys]\npencil = ["p", "space"]\n')
    assert run("keys").returncode == 0
    async with playing(TUTORIAL) as player:
        await player.type(" 5x \n")
        assert player.game.moves.notes and "pencil" in player.lines[0]


async def test_the_colour_editor_lists_only_keys_that_work():
    async with playing(colour_picture("12", "02")) as player:
        await player.sees("Unique solution")
        await player.press(*"ey?", "tab")
        assert "Change the colours" in player.text and "Merge this colour" in player.text
    async with playing(Nonogram.of_picture(((1, 1), (0, 1)))) as player:
        await player.sees("Unique solution")
        await player.press(*"ey?", "tab")
        assert "Mirror" in player.text and "Merge this colour" not in player.text


async def test_no_setting_is_cut_short():
    async with playing(TUTORIAL) as player:
        await player.type("s")
        assert all(row.label in player.text for row in player.app.screen.form._rows)


@pytest.mark.parametrize(
    ("word", "command"),
    [
        ("sum", "Keep a sum, or type one +"),
        ("calculator", "Select the row, to add up _"),
        ("colour", "Colour cells, then 1-6 C"),
        ("color", "Colour cells, then 1-6 C"),
        ("zoom", "Zoom, to see more z"),
        ("guess", "Set a bookmark, and guess b"),
    ],
)
async def test_the_palette_knows_the_words_that_people_try(word, command):
    async with playing(TUTORIAL) as player:
        await player.type(f":{word}")
        await player.sees(lambda: command in " ".join(player.lines[5].split()))


async def test_the_wasd_keys_move_and_leave_no_command_without_a_key(config):
    config.write_text(run("keys", "--wasd").stdout)
    result = run("keys")
    assert result.returncode == 0
    assert re.findall(r"^(\w+) = \[\]", result.stdout, re.M) == ["type_position", "clear_colours"]
    async with playing(TUTORIAL) as player:
        await player.type("sdd2wa5")
        assert player.values == {(1, 2): 2, (0, 1): 5}


async def test_a_players_own_keys_outrank_those_that_came_later(config):
    config.write_text('[keys]\npencil = "z"\ncheck = "C"\nhint = "K"\nundo = "|"\n')
    assert run("keys").returncode == 0
    async with playing(TUTORIAL) as player:
        await player.type("z56|")
        assert player.marks == {(0, 0): {5}}
