"""Kept sums, scattered selections, striking and corner marks, by keys."""

import pytest

from puzzles import read_puzzle
from puzzles.kinds import Position
from solver import Recipe, generate, hint, solve
from solver.facts import PlayersSum
from tests.gate.hints import faults_in
from tests.support import TUTORIAL
from tests.tui.driver import playing
from tui.game.mathdoku.notes import kept_sums
from tui.game.mathdoku.rules import shown_corners
from tui.storage.store import Store

# Its top row is 1 2 3 4 5 6, and its second 4 5 6 1 2 3. The ledger leaves r1c3 + r1c6 = 9.
ROWS = """a a b c c d
e e b f f d
g h i j k l
m n o p q r
s t u v w x
y z A B C D
"""
SOLUTION = ["123456", "456123", "231564", "564231", "312645", "645312"]
SINGLES = zip("ghijklmnopqrstuvwxyzABCD", "".join(SOLUTION[2:]))
CLUES = {"a": 3, "b": 9, "c": 9, "d": 9, "e": 9, "f": 3, **dict(SINGLES)}
KILLER = read_puzzle(
    f"rules: killer\n{ROWS}\n" + "".join(f"{name} {total}+\n" for name, total in CLUES.items())
)
INNIES = (0, 2), (0, 5)
WIDE = 140, 45


def kept(player):
    sums = kept_sums(player.game.puzzle, player.game.moves.notes)
    return {each.cells: each.target for each in sums}


def place_of(player, cell):
    board = player.app.screen.board
    left, top, width, height = board.region
    points = ((x, y) for y in range(height) for x in range(width) if board.cell_at(x, y) == cell)
    return next((left + x, top + y) for x, y in points)


def corners(player):
    return shown_corners(player.game.puzzle, player.game.moves)


async def test_plus_keeps_the_ledgers_result_as_a_move_that_is_saved():
    async with playing(KILLER) as player:
        await player.type("_")
        assert "+ Keep the 9" in player.lines[-1]
        await player.type("+")
        assert kept(player) == {INNIES: 9}
        assert "Your sum a is 9 r1c3 + r1c6 3+6 4+5" in player.words
        await player.type("u")
        assert not kept(player) and "Your sum" not in player.words
        await player.type("r")
    assert [each.target for each in kept_sums(KILLER, Store().last_game().moves.notes)] == [9]


async def test_a_kept_sums_combinations_are_crossed_off_after_its_cages():
    async with playing(KILLER) as player:
        await player.type("_+m")
        assert player.marks[0, 2] == player.marks[0, 5] == {3, 4, 5, 6}
        await player.type("xlllx\n")  # past the cage's own 3+6 and 4+5
        assert "r1c3 + r1c6 3+6 ×4+5" in player.words and player.words.count("×4+5") == 2
        assert player.marks[0, 2] == player.marks[0, 5] == {3, 6}
        assert player.marks[1, 2] == {3, 4, 5, 6}


@pytest.mark.parametrize(
    ("keys", "listed"),
    [(" lll +8", "2+6 3+5"), (" jlll +8", "2+6 3+5 4+4"), (" lll +13", "No combination fits")],
)
async def test_a_typed_sum_lists_its_combinations_and_repeats_only_where_it_may(keys, listed):
    async with playing(KILLER) as player:
        await player.type(keys)
        await player.sees(f"_ {listed} ")
        assert ("4+4" in player.words) == ("4+4" in listed)
        await player.press("escape")
        assert not kept(player) and not player.marks


async def test_a_typed_sum_is_kept_changed_and_dropped():
    cells = (0, 0), (1, 3)
    async with playing(KILLER) as player:
        await player.type(" jlll +12")
        await player.press("backspace", "1", "enter")
        assert kept(player) == {cells: 11}
        await player.type("+2\n")
        assert kept(player) == {cells: 2}
        await player.type("+\n")
        assert not player.game.moves.notes
        await player.type("+")
        assert "First select the cells, with Space" in player.words


async def test_the_ledger_counts_a_kept_sum_and_then_the_rest_of_it():
    async with playing(KILLER, size=WIDE) as player:
        await player.type("_+ lll jj ")
        assert "Single 4 4 Your sum a 9 ─── Sum 13" in player.words.replace("r3c6", "Single 4")
        await player.press("escape", *"kk6 hhh ")
        assert "Rest of sum a 3 Written 6 6 ─── Sum 9" in player.words


async def test_a_mathdokus_product_is_kept_too():
    # Row 1 multiplies to 720. The sums of its 12× and 6× are not known, and 720 ÷ 72 is left.
    singles = "".join(f"{name} {CLUES[name]}\n" for name in list(CLUES)[6:])
    clues = f"rules: mathdoku\n{ROWS}\na 12x\nb 1-\nc 6x\nd 1-\ne 9+\nf 3+\n{singles}"
    async with playing(clues, size=WIDE) as player:
        await player.type("_")
        await player.sees("So A×B is 10")
        await player.type("+")
        assert kept(player) == {INNIES: 10} and "product a is 10 r1c3 × r1c6 2·5" in player.words


async def test_a_wrong_kept_sum_is_a_mistake_and_enter_drops_it():
    async with playing(TUTORIAL) as player:
        await player.type(" ll +8\nc")
        await player.sees("No digit is wrong, but a kept sum is")
        await player.type("HH\n")
        await player.sees(lambda: not kept(player))
        await player.type("uj2k3HH")  # later mistakes may only be its consequences
        await player.sees("Your sum a is wrong: r1c1 + r1c3 isn't 8.")
        await player.press("enter")
        assert not kept(player) and not player.values


async def test_a_wrong_digit_that_came_before_a_wrong_sum_is_named_first():
    async with playing(TUTORIAL) as player:
        await player.type("2l l +20\nHH")
        await player.sees("r1c1 shouldn't be 2")


async def test_among_several_solutions_a_kept_sum_is_not_judged():
    for total in 4, 7:  # r1c3 is 3 in one solution, and 6 in the other
        async with playing(KILLER) as player:
            await player.type(f"R ll +{total}\nc")
            await player.sees("All right so far")


@pytest.fixture(scope="module")
def hard():
    """A Killer, a position whose hint works out a sum of a few cells, and that sum."""
    puzzle = read_puzzle(
        "3x3k:zzzc,"
        "_aabaabacac___a__a____a__a_a__aaa___bbacba_a____aa_____ba_b_a__b___aa____aaa_____aaab_b,"
        "20_13a14a15b16d29e21e16a16b11_26_11_15c18e16c19c10b6_5a9c31d22_16d17c13d"
    )
    verdict, values = solve(puzzle), {}
    while steps := hint(puzzle, Position(values), verdict):
        for line in (line for step in steps for line in step.lines if line.lasts):
            fact = line.fact
            if getattr(fact, "is_exact", False) and not fact.minus and len(fact.cells) > 1:
                return puzzle, Position(values), fact
        values = values | {(row, col): digit for row, col, digit in steps[-1].place}
    raise AssertionError("no hint used a sum")


def test_a_hint_that_cites_a_kept_sum_is_true_and_shorter(hard):
    puzzle, position, fact = hard
    plain, citing = (hint(puzzle, position, shown=shown) for shown in ((), [PlayersSum(*fact)]))
    assert "From your kept sum, " in " ".join(step.text for step in citing)
    assert not faults_in(puzzle, position, citing, [fact])
    assert sum(len(step.lines) for step in citing) < sum(len(step.lines) for step in plain)


async def test_plus_keeps_a_hints_sum_and_the_next_hint_cites_it(hard):
    puzzle, position, fact = hard
    async with playing(puzzle, position=position) as player:
        await player.type("H")
        await player.sees("Esc Close")
        for _ in range(40):
            if "+ Keep sum" in player.lines[-1]:
                break
            await player.type("H")
        await player.type("+")
        assert kept(player) == {tuple(sorted(fact.cells)): min(fact.values)}
        assert "Esc Close" in player.lines[-1] and "+ Keep" not in player.lines[-1]
        await player.press("escape", "H")
        await player.sees("Esc Close")
        for _ in range(40):
            if "From your kept sum" in player.words:
                return
            await player.type("H")
        raise AssertionError(player.text)


async def test_cells_picked_with_space_stay_selected_while_the_cursor_moves():
    async with playing(TUTORIAL) as player:
        await player.type(" lljj l  l5")
        assert player.marks == {(0, 0): {5}, (2, 2): {5}} and "2 cells" in player.lines[0]
        await player.press("escape", "3")
        assert player.values == {(2, 4): 3}


async def test_a_ctrl_click_adds_a_cell_to_the_one_that_was_clicked():
    async with playing(TUTORIAL) as player:
        one, two, three = (place_of(player, (2, col)) for col in (0, 2, 4))
        await player.drag(one)
        await player.drag(two, ctrl=True)
        await player.drag(three, ctrl=True)
        await player.drag(two, ctrl=True)
        await player.type("4")
        assert player.marks == {(2, 0): {4}, (2, 4): {4}}


async def test_x_and_a_digit_only_strikes():
    async with playing(TUTORIAL) as player:
        await player.type("!@l@#h l X1X1")
        assert player.marks == {(0, 0): {2}, (0, 1): {2, 3}}
        await player.press("escape", *"X34")
        assert player.marks == {(0, 0): {2}} and player.values == {(0, 1): 4}
        await player.type("u")
        assert player.marks[0, 1] == {2}


async def test_striking_and_corner_marks_take_digits_of_two_keys():
    async with playing(generate(Recipe(width=12, height=12, level="easy"), 1)) as player:
        await player.type("p1lh12X12N11")
        assert player.marks == {(0, 0): {1}} and corners(player) == {(0, 0): {11}}


async def test_corner_marks_are_never_a_mistake_and_a_digit_clears_them_from_its_peers():
    async with playing(KILLER) as player:
        await player.type(" l N6")
        await player.press("escape", *"jlllN6c")
        await player.sees("All right so far")
        assert corners(player) == {(0, 0): {6}, (0, 1): {6}, (1, 4): {6}} and not player.marks
        await player.type("jjjj")
        await player.press("home", "6")
        assert corners(player) == {(0, 1): {6}, (1, 4): {6}}
        await player.type("ukkkkk")
        assert (0, 0) in corners(player)
        await player.type("N6l0")
        assert corners(player) == {(1, 4): {6}}


async def test_with_f_and_a_digit_a_click_enters_that_digit():
    async with playing(TUTORIAL) as player:
        one, two, three = (place_of(player, (2, col)) for col in (0, 2, 4))
        await player.type("jj1f5")
        await player.drag(one)
        await player.drag(three, button=3)
        assert player.marks == {(2, 4): {5}}
        await player.drag(two)
        assert player.values == {(2, 0): 1, (2, 2): 5}
