"""The tools for a hard puzzle: zooms, selecting lines, colours and guesses."""

import re
from dataclasses import replace
from functools import cache

import pytest

from puzzles import Position, load_puzzle
from puzzles.kinds import Loaded
from solver import Recipe, generate, solve
from tests.support import TUTORIAL, TUTORIAL_SOLUTION, colour_picture
from tests.tui.driver import playing, running
from tests.tui.screens.mathdoku.test_marks import read_marks
from tests.worksheets import hints_in_play, pressed
from tui.game.hint_pages import Answer
from tui.game.move_log import colours_in
from tui.screens.routes import play_screen
from tui.storage.store import Store


@cache
def expert():
    return generate(Recipe(width=9, height=9, level="expert"), 1)


def cells_on(player):
    """The text of each cell, on a board whose cells have one line."""
    lines = [line for line in player.lines if re.match(r" *\d ┃", line)]
    return {
        (row, col): text
        for row, line in enumerate(lines)
        for col, text in enumerate(re.split("[┃┊]", line)[1:-1])
    }


def place_of(player, text):
    return next((line.index(text), y) for y, line in enumerate(player.lines) if text in line)


def style_at(player, x, y):
    strip = player.app.screen._compositor.render_strips()[y]
    return [part.style for part in strip for _ in part.text][x]


def colours(player):
    return colours_in(player.game.moves.notes)


async def test_a_9x9_opens_with_every_mark_in_view_at_80x24():
    async with playing(expert()) as player:
        await player.type("m")
        await player.sees("Unique solution")
        assert {cell: read_marks(text) for cell, text in cells_on(player).items()} == player.marks
        assert len(player.marks) == 81 and "Cage 21+ at r1c1" in player.lines[20]
        await player.drag(place_of(player, "7 8 9  ·"))
        assert player.values == {(0, 0): 7}


async def test_z_goes_round_the_zooms_and_each_size_keeps_its_own():
    async with playing(expert()) as player:
        await player.type("mz")
        assert "┃[4 5 6]┃" in player.text and "▼" in player.text and "3/" not in player.text
        await player.type("j" * 8)
        assert "3/" in player.text and "112×" not in player.text
        await player.drag(place_of(player, "3/"))
        assert player.app.screen.pad.cursor == (8, 1)
        await player.type("z")
        assert "…" in player.text and "z shows more marks" in player.words
    async with playing(TUTORIAL) as player:
        assert "Digits, how many left" in player.text
        await player.type("z")
        assert "Digits, how many left" not in player.text
    async with playing(expert()) as player:
        assert "z shows more marks" in player.words
        await player.sees("Unique solution")
        await player.type("z")
        assert "…" not in player.text and "shows more marks" not in player.text
        await player.resize(140, 45)
        await player.type("z")
        await player.sees("Every mark has its own place already")


async def test_the_marks_that_a_hint_cites_are_in_view():
    puzzle = expert()
    cited = (
        (position, steps)
        for position, _, steps in hints_in_play(puzzle, solve(puzzle), keeps_marks=True)
        if any("your marks" in line.text for line in pressed(steps))
    )
    checked = 0
    for (position, steps), _ in zip(cited, range(4)):
        store = Store()
        game = store.game_for(Loaded(puzzle, position))
        async with running(lambda game=game: play_screen(game), store) as player:
            screen = player.app.screen
            screen.act(lambda screen=screen, steps=steps: screen.hints.show(Answer(steps)))
            while screen.hints.pages.has_more:
                await player.type("H")
                page, shown = screen.hints.page, cells_on(player)
                for cell in page.line.cells if page.line and "your marks" in page.line.text else ():
                    marks, is_changed = (
                        page.position.marks.get(cell),
                        re.search("[×→]", shown[cell]),
                    )
                    if marks and cell in position.marks and not is_changed:
                        listed = f"has {' '.join(map(str, sorted(marks)))}"
                        assert (
                            read_marks(shown[cell].strip("ABCDEFG")) == marks
                            or listed in player.words
                        )
                        checked += 1
    assert checked > 5


async def test_lines_are_selected_one_after_another_and_added_up():
    async with playing(TUTORIAL) as player:
        await player.type("j_")
        await player.sees("Row 2, 1+…+6 21 2×, only 1·2 −3")
        await player.press("shift+up")
        await player.sees("Rows 1–2, 2×21 42")
        await player.press("_", "shift+right")
        await player.sees("Rows 1–3, 3×21 63")
        await player.press("|", "shift+left")
        await player.sees("Columns 1–2, 2×21 42")
        await player.press("end", "|", "|", "|")
        await player.sees("Columns 4–6, 3×21 63")
        await player.press("escape")
        assert "Columns" not in player.text and player.game.hints == 0


async def test_the_ledgers_letters_are_on_the_board_and_it_follows_the_players_work():
    async with playing(TUTORIAL) as player:
        await player.type("j3_")
        await player.sees("So D, outside, is 6")
        assert player.app.screen.board.cell_at(*place_of(player, " D  ")) == (2, 4)


async def test_dragged_cells_add_up_below_a_9x9_and_the_board_stays_put():
    async with playing(expert()) as player:
        await player.drag((8, 2), (8, 4), (16, 4))
        assert player.lines[20].startswith(" Sum 21 · 21+: 21")


async def test_m_fills_only_the_selection():
    async with playing(TUTORIAL) as player:
        await player.press("shift+right", "m")
        assert player.marks.keys() == {(0, 0), (0, 1)}


async def test_colours_are_moves():
    async with playing(TUTORIAL) as player:
        await player.press(*"C1l", "shift+right", *"C2C3")
        assert colours(player) == {(0, 0): 1, (0, 1): 2, (0, 2): 3} and not player.values
        await player.type("u")
        assert colours(player) == {(0, 0): 1, (0, 1): 2, (0, 2): 2}
        await player.type("C7")
        await player.sees("The colours are 1 to 6")
        await player.press("0", "C", "escape", "1")
        assert colours(player) == {(0, 0): 1, (0, 1): 2} and player.values == {(0, 2): 1}
    async with running(lambda: play_screen(Store().last_game())) as player:
        assert colours(player) == {(0, 0): 1, (0, 1): 2}
        await player.type(":clear_colours\n")
        assert not colours(player)
        await player.type("uR")
        assert not colours(player)


async def test_the_mouse_alone_colours():
    async with playing(TUTORIAL) as player:
        await player.drag((6, 3), (14, 3))
        await player.drag(place_of(player, "Colour"))
        await player.drag(place_of(player, "4 ▲"))
        assert colours(player) == {(0, 0): 4, (0, 1): 4}


@pytest.mark.parametrize("theme", ["dark", "light", "terminal"])
async def test_each_colour_has_a_background_and_a_sign_of_its_own(theme):
    async with playing(TUTORIAL) as player:
        player.app.change_settings(replace(player.app.settings, theme=theme))
        await player.type("C1lC2lC3lC4lC5lC6j")
        backgrounds = {style_at(player, 5 + 8 * col, 3).bgcolor for col in range(6)}
        papers = player.app.palette.papers
        others = {player.app.palette.style("text", n).bgcolor for n in papers if "colour" not in n}
        assert len(backgrounds - others) == 6
        await player.type("HH")
        await player.sees(
            lambda: player.app.screen.hints.page and player.app.screen.hints.page.line
        )
        assert re.findall("[●■◆▲★▼]", player.lines[2]) == list("●■◆▲★▼")


async def test_a_colours_sign_spares_a_long_clue():
    async with playing(generate(Recipe(width=9, height=9, level="expert"), 5)) as player:
        await player.type("zzjllllllC1l")
        assert "2592×" in player.text and "●" in player.text


async def test_guesses_show_until_they_are_taken_back_or_kept():
    async with playing(TUTORIAL) as player:
        await player.type("6C1bl5C2lxx\n")
        assert "‹5›" in player.text and "‹6›" not in player.text and "guessing" in player.lines[0]
        await player.type("B")
        assert player.values == {(0, 0): 6} and player.game.moves.notes == {((0, 0), 1)}
        await player.type("1K")
        assert "‹" not in player.text and "guessing" not in player.lines[0]
        await player.type("u")
        assert "‹1›" in player.text and Store().last_game().guesses == {(0, 2)}
        await player.type("KB")
        await player.sees("There is no bookmark")
        assert player.values == {(0, 0): 6, (0, 2): 1}


@pytest.mark.parametrize(
    ("puzzle", "signs"),
    [(load_puzzle("nonogram-01"), ["▚▚", "×?"]), (colour_picture("110", "022"), ["~", "×?"])],
)
async def test_a_nonograms_guesses_show_too(puzzle, signs):
    async with playing(puzzle) as player:
        await player.type("b lxj")
        assert all(sign in player.text for sign in signs)
        await player.type("K")
        assert not any(sign in player.text for sign in signs)


async def test_the_review_replays_colours_and_guesses_and_blames_no_guess():
    async with playing(TUTORIAL) as player:
        await player.type("C3b5BK")
        assert player.game.position == Position()
        await player.fill_in(TUTORIAL_SOLUTION)
        await player.type("w")
        await player.sees("Hardest step")
        assert "Mistake" not in player.text
        await player.type("[" * 45)
        assert "◆" not in player.text
        await player.type("]]]")
        assert "◆" in player.text and "‹5›" in player.text
