"""A hint's worksheet on screen: a line for each key press, with its evidence on the board."""

import re
from contextlib import asynccontextmanager

import pytest

from puzzles import Position
from puzzles.kinds import Loaded
from solver import Recipe, generate
from solver.steps import Role
from tests.solver.mathdoku.test_working import exercise
from tests.support import TUTORIAL, run
from tests.tui.driver import playing, running
from tests.worksheets import lines_out_of_view
from tui.game.hint_pages import Answer
from tui.screens.routes import play_screen
from tui.storage.store import Store


@asynccontextmanager
async def showing(name, **options):
    puzzle, position, _, steps, *_ = exercise(name)
    game = Store().game_for(Loaded(puzzle, position))
    async with running(lambda: play_screen(game), **options) as player:
        screen = player.app.screen
        screen.act(lambda: screen.hints.show(Answer(steps)))
        await player.type("H")
        yield player, steps[0]


def in_cell(player, cell):
    board = player.app.screen.board
    places = [(x, y) for y in range(board.size.height) for x in range(board.size.width)]
    *_, width, height = board.geometry.inside(cell)
    x, y = min(place for place in places if board.cell_at(*place) == cell)
    return " ".join(
        board.render_line(y + 1 + down).text[x + 1 : x + 1 + width] for down in range(height)
    )


def squeezed(text):
    return re.sub(r"[\s:▸]", "", text)


async def test_each_press_adds_a_line_and_writes_its_amount_on_the_board():
    async with showing("line-bounds", size=(140, 45)) as (player, step):
        for at, line in enumerate(step.lines):
            assert all(
                squeezed(each.text) in squeezed(player.words) for each in step.lines[: at + 1]
            )
            assert not any(squeezed(n.text) in squeezed(player.words) for n in step.lines[at + 1 :])
            assert all(
                note in in_cell(player, cell) for cell, note in line.notes if note[0] in "=≥≤"
            )
            for letter, cell in step.letters.items():
                assert letter in in_cell(player, cell) or not re.search(rf"\b{letter}\b", line.text)
            await player.type("H")
        assert player.text.count("▸") == 1 and "───" in player.text


@pytest.mark.parametrize(
    "name", ["line-bounds", "line-parity", "two-cages", "what-if", "swordfish"]
)
async def test_at_80x24_a_line_and_those_that_it_cites_are_in_view(name):
    async with showing(name) as (player, _):
        assert not [line.text async for line in lines_out_of_view(player)]


@pytest.mark.parametrize("name", ["two-cages", "what-if"])
async def test_supposed_digits_stay_in_brackets_to_the_last_line(name, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with showing(name, ascii_only=True) as (player, step):
        await player.type("H" * len(step.lines))
        [(letter, digit)] = re.findall(r"^Suppose ([A-Z]) is (\d)", step.lines[0].text)
        later = (re.search(r"([A-Z]) is (\d)\.$", line.text) for line in step.lines[1:-1])
        trail = {letter: digit} | {found[1]: found[2] for found in later if found}
        for letter, digit in trail.items():
            assert f"({digit})" in in_cell(player, step.letters[letter])
        assert len(trail) > 1 and player.values == exercise(name).position.values


async def test_y_opens_a_lines_reason_and_escape_closes_only_that():
    async with showing("line-bounds") as (player, step):
        await player.type("Y")
        assert "needs only the lit cells" in player.words and "Why this line" not in player.text
        at, line = next((at, line) for at, line in enumerate(step.lines) if line.why)
        await player.type("H" * at)
        assert "Y Why this line?" in player.lines[-1]
        for closing in ["escape"], ["H"] * len(line.why), ["["]:
            await player.type("Y")
            assert all(squeezed(each.text) in squeezed(player.words) for each in line.why)
            await player.press(*closing)
            assert player.app.screen.hints.page.line is line
            assert line.role is Role.TERM and squeezed(step.lines[0].text) in squeezed(player.words)


async def test_a_later_hint_cites_what_was_read_but_the_same_hint_can_be_read_again():
    async def read(player):
        await player.type("H")
        await player.sees(lambda: player.app.screen.hints.pages)
        seen = []
        while player.app.screen.hints.pages.has_more:
            await player.type("H")
            seen.append(player.words)
        return " ".join(seen)

    async with playing(generate(Recipe(width=7, height=7, level="expert"), 48172)) as player:
        for closing in "escape", "enter":
            assert "4/ is 4/1" in await read(player)
            await player.press(closing)
        assert player.values == {(2, 0): 3} and not player.marks
        second = await read(player)
        assert "(as before)" in second and "4/ is 4/1" not in second


async def test_a_part_says_which_cell_it_works_toward():
    puzzle = generate(Recipe(width=7, height=7, level="expert"), 48172)
    game = Store().game_for(Loaded(puzzle, Position({(2, 0): 3})))
    async with running(lambda: play_screen(game)) as player:
        await player.type("H")
        await player.sees("Toward r7c1")


async def test_a_config_that_already_uses_the_key_keeps_it(home):
    home.mkdir()
    (home / "config.toml").write_text('[keys]\nhint = "Y"\n')
    assert run("keys").returncode == 0
    async with playing(TUTORIAL) as player:
        await player.type("YY")
        await player.sees("A cage of one cell holds its clue")
