"""A hint's worksheet on screen: a line for each key press, with its evidence on the board."""

import re
from contextlib import asynccontextmanager

import pytest

from puzzles import Position, read_puzzle
from puzzles.grid import cell_name
from puzzles.kinds import Loaded
from solver import Recipe, generate, hint, solve
from solver.practice.search import exercise_for
from solver.practice.techniques import technique_named
from solver.steps import Role
from tests.other_rules import published_killers
from tests.support import TUTORIAL, run
from tests.tui.driver import playing, running
from tests.worksheets import lines_out_of_view, pressed
from tui.game.hint_pages import Answer
from tui.screens.routes import play_screen
from tui.storage.store import Store


@asynccontextmanager
async def showing(puzzle, position, steps, **options):
    """Open the hint at its first line."""
    game = Store().game_for(Loaded(puzzle, position))
    async with running(lambda: play_screen(game), **options) as player:
        screen = player.app.screen
        screen.act(lambda: screen.hints.show(Answer(steps)))
        await player.type("H")
        yield player


def lesson(name, seed=1):
    puzzle, position, _, steps, *_ = exercise_for(technique_named(name), seed)
    return puzzle, position, steps


async def press_up_to(player, line):
    while player.app.screen.hints.page.line is not line:
        assert player.app.screen.hints.pages.has_more
        await player.type("H")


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


async def test_each_press_adds_a_line_and_its_letters_are_on_the_board():
    puzzle, position, steps = lesson("line-bounds")
    lines = pressed(steps)
    async with showing(puzzle, position, steps, size=(140, 45)) as player:
        for at, line in enumerate(lines):
            shown = [squeezed(each.text) in squeezed(player.words) for each in lines]
            assert shown == [True] * (at + 1) + [False] * (len(lines) - at - 1)
            for letter in re.findall(r"\b[A-Z]\b", line.text):
                assert letter in in_cell(player, steps[0].letters[letter])
            await player.type("H")
        assert player.text.count("▸") == 1 and "───" in player.text


async def test_a_ledger_writes_its_total_on_the_board_and_joins_its_cells():
    puzzle, position, steps = lesson("hidden-cage")
    total = next(line for line in pressed(steps) if line.role is Role.SUM)
    [grid], (first, *others) = solve(puzzle).solutions, sorted(total.fact.cells)
    async with showing(puzzle, position, steps, size=(140, 45)) as player:
        await press_up_to(player, total)
        assert f"Σ{sum(grid[r][c] for r, c in total.fact.cells)}" in in_cell(player, first)
        assert others and all("+" in in_cell(player, cell) for cell in others)


@pytest.mark.parametrize(
    "name",
    ["line-bounds", "line-parity", "two-cages", "what-if", "swordfish", "innie-less-outie"],
)
async def test_at_80x24_a_line_and_those_that_it_uses_are_in_view(name):
    async with showing(*lesson(name)) as player:
        assert not [line.text async for line in lines_out_of_view(player)]


async def test_the_board_offers_no_digit_that_the_line_denies():
    puzzle = read_puzzle(
        "3x3k:zzzc,"
        "bba__b_a_b__a___a____a_a___aa_______bba___caaacb_aaa___a__a____b___a___aba_aaba_abaaca_,"
        "17b17b7a11_15_31_15b14_18f16c17a16d19_18d13_14d17_15i14a16b27e19_9c19f11a"
    )
    position = Position({(0, 8): 4, (1, 8): 7, (2, 8): 9, (8, 7): 5, (8, 8): 6})
    lines = pressed(steps := hint(puzzle, position))
    line = next(n for n in lines if n.text.endswith("A and B have no 9, so box 8's 9 is in row 7."))
    async with showing(puzzle, position, steps, size=(140, 45)) as player:
        await press_up_to(player, line)
        assert "9?" in player.text and "9?" not in in_cell(player, steps[0].letters["A"])


async def test_supposed_digits_stay_in_brackets_until_the_clash(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    puzzle, position, steps = lesson("what-if", 3)
    *lines, clash, closing = pressed(steps)
    said = " ".join(line.text for line in lines).partition("Suppose")[2]
    trail = dict(re.findall(r"([A-Z]) is (\d)\.", said))
    async with showing(puzzle, position, steps, ascii_only=True) as player:
        await press_up_to(player, clash)
        for letter, digit in trail.items():
            assert f"({digit})" in in_cell(player, steps[0].letters[letter])
        await press_up_to(player, closing)
        assert trail and not any("(" in in_cell(player, c) for c in steps[0].letters.values())
        assert player.values == position.values


async def test_y_opens_a_lines_reason_and_escape_closes_only_that():
    puzzle = generate(Recipe(width=7, height=7, level="expert"), 48172)
    lines = pressed(steps := hint(puzzle))
    plain, line = (next(n for n in lines if bool(n.why) is has) for has in (False, True))
    async with showing(puzzle, Position(), steps) as player:
        await press_up_to(player, plain)
        await player.type("Y")
        assert "needs only the lit cells" in player.words and "Why this line" not in player.text
    async with showing(puzzle, Position(), steps) as player:
        await press_up_to(player, line)
        assert "Y Why this line?" in player.lines[-1]
        for closing in ["escape"], ["H"] * len(line.why), ["["]:
            await player.type("Y")
            assert all(squeezed(each.text) in squeezed(player.words) for each in line.why)
            await player.press(*closing)
            assert player.app.screen.hints.page.line is line


async def read_hint(player):
    """Return the screen's words at each press."""
    await player.type("H")
    await player.sees(lambda: player.app.screen.hints.pages)
    seen = [player.words]
    while player.app.screen.hints.pages.has_more:
        await player.type("H")
        seen.append(player.words)
    return " ".join(seen)


async def test_a_later_hint_cites_what_was_read_but_the_same_hint_can_be_read_again():
    async with playing(generate(Recipe(width=7, height=7, level="expert"), 48172)) as player:
        for closing in "escape", "enter":
            assert "(as before)" not in await read_hint(player)
            await player.press(closing)
        assert player.values == {(2, 0): 3} and not player.marks
        assert "5- needs a 2 (as before)" in await read_hint(player)


async def test_a_cell_has_one_name_in_a_hint_and_a_part_says_which_it_works_toward():
    async with playing(generate(Recipe(width=7, height=7, level="expert"), 48176)) as player:
        await player.type("m")
        words = await read_hint(player)
        letters = player.app.screen.hints.page.step.letters
        assert re.search(r"Toward [A-Z]\b", words) and len(letters) > 1
        assert not [cell for cell in letters.values() if cell_name(cell) in words]


async def test_a_hint_that_finds_no_digit_says_so_and_gives_a_fact_and_then_a_reveal():
    puzzles = (puzzle for puzzle, _ in published_killers("tarek"))
    puzzle = next(each for each in puzzles if hint(each)[-1].technique == "reveal")
    async with playing(puzzle) as player:
        words = await read_hint(player)
        assert words.index("No way to a digit was found") < words.index("Σ")
        await player.press("enter")
        [((row, col), digit)] = player.values.items()
        assert solve(puzzle).solutions[0][row][col] == digit


async def test_a_config_that_already_uses_the_key_keeps_it(home):
    home.mkdir()
    (home / "config.toml").write_text('[keys]\nhint = "Y"\n')
    assert run("keys").returncode == 0
    async with playing(TUTORIAL) as player:
        await player.type("YY")
        await player.sees("is alone in its cage")
