"""What each of a player's actions does to a position, and what is marked as plainly wrong."""

from itertools import product

import pytest

from puzzles import Cage, Nonogram, Position, read_puzzle
from solver.steps import Level, Step
from tests.support import TUTORIAL, TUTORIAL_SOLUTION, colour_picture, one_cage_among_givens
from tests.tui.game.moves import cell, content, edits, move, position
from tui.game.game import Game
from tui.game.mathdoku import rules
from tui.game.mathdoku.notes import crossed_combinations
from tui.game.move_log import Edit, Origin
from tui.game.nonogram import rules as nonogram_rules

TOP = TUTORIAL.cage_at((0, 0))  # 30× in r1c1 to r1c3: 1·5·6 or 2·3·5


def step(**facts):
    return Step("any", Level.EASY, "", "", **facts)


def entered(game, name, digit):
    game.moves.write(Edit(rules.enter(TUTORIAL, game.position, cell(name), digit, tidy=True)))


def test_a_digit_clears_its_mark_from_its_own_lines_and_only_when_it_is_new():
    noted = position(r1c1="12", r1c6="15", r6c1="1", r2c2="1", r1c3="2")
    assert rules.enter(TUTORIAL, noted, (0, 0), 1, True) == edits(r1c1=1, r1c6="5", r6c1="")
    assert rules.enter(TUTORIAL, noted, (0, 0), 1, False) == edits(r1c1=1)
    assert rules.enter(TUTORIAL, position(r1c1=1, r1c6="15"), (0, 0), 1, True) == edits(r1c1=1)


def test_a_mark_comes_back_only_where_this_digit_took_it_and_it_is_still_possible():
    game = Game.new(TUTORIAL)
    move(game, r1c1="1", r1c2="12", r1c3="13", r1c4="14", r1c5="5", r2c1="1")
    entered(game, "r1c1", 1)
    move(game, r1c3=3, r5c4=1, r1c2="26")
    back = rules.marks_to_restore(TUTORIAL, game.moves, game.position, (0, 0))
    assert back == edits(r1c2="126", r2c1="1")
    assert rules.marks_to_restore(TUTORIAL, game.moves, game.position, (5, 5)) == {}


def test_a_cell_gets_back_the_marks_that_it_had_before_its_first_digit():
    game = Game.new(TUTORIAL)
    for held in "45", "123", 1, 2:
        move(game, r1c1=held)
    move(game, r1c2=3, r2c2="6")
    move(game, r1c1="6")
    move(game, Origin.UNDO)
    assert rules.earlier_marks(TUTORIAL, game.moves, game.position, (0, 0), True) == content("12")
    assert rules.earlier_marks(TUTORIAL, game.moves, game.position, (0, 0), False) == content("123")
    assert rules.earlier_marks(TUTORIAL, game.moves, game.position, (5, 5), True) == content(None)


def test_a_mark_goes_only_if_every_empty_cell_has_it():
    noted, cells = position(r1c1="12", r1c2="1", r1c3=4), [(0, 0), (0, 1), (0, 2)]
    assert rules.toggle_mark(noted, cells, 1) == edits(r1c1="2", r1c2="")
    assert rules.toggle_mark(noted, cells, 2) == edits(r1c1="12", r1c2="12")


def test_crossing_off_touches_only_the_cages_own_marks():
    game = Game.new(TUTORIAL)
    move(game, r1c1="12356", r1c2="12356")
    assert rules.toggle_combination(TUTORIAL, TOP, game.moves, "1·5·6") == edits(
        r1c1="235", r1c2="235"
    )
    crossed = frozenset({((0, 0), "1·5·6"), ((1, 0), "2·3·5")})
    game.moves.write(Edit(edits(r1c1="235", r1c2="2"), toggled=crossed))
    assert crossed_combinations(TOP, game.moves.notes) == {"1·5·6"}
    assert rules.toggle_combination(TUTORIAL, TOP, game.moves, "1·5·6") == edits(
        r1c1="12356", r1c2="126"
    )
    assert rules.toggle_combination(TUTORIAL, TOP, game.moves, "2·3·5") == edits(r1c1="2", r1c2="")


def test_filling_in_marks():
    def top_row(noted, by_cage=True, crossed=()):
        filled = rules.fill_marks(TUTORIAL, noted, by_cage, frozenset(crossed))
        return ["".join(map(str, sorted(filled[0, c].marks))) for c in range(3) if (0, c) in filled]

    assert top_row(position(r1c1="14", r1c2="4")) == ["1", "12356", "12356"]
    assert top_row(position(r1c1=6)) == ["15", "15"]
    assert top_row(position(r1c1=6), by_cage=False) == ["12345", "12345"]
    assert top_row(position(r1c1=4)) == ["12356", "12356"]  # no way is left to make 30
    assert top_row(position(), crossed=[((0, 0), "2·3·5")]) == ["156"] * 3


def test_certain_digits_are_lone_marks_and_cages_of_one_cell_that_fit_the_grid():
    noted = position(r1c1="6", r1c2="15", r1c6=5, r4c4="2")
    assert rules.certain_digits(TUTORIAL, noted) == {(0, 0): 6, (3, 3): 3, (4, 0): 1}
    assert rules.certain_digits(read_puzzle("a b\nc c\na 2\nb 3\nc 3+"), Position()) == {(0, 0): 2}


def test_the_next_open_cell_goes_round_and_ends_in_the_cursors_own_cage():
    full = dict.fromkeys(product(range(6), repeat=2), 1)
    assert rules.next_open_cell(TUTORIAL, Position(full), (2, 2)) == (2, 2)
    del full[0, 2]
    assert rules.next_open_cell(TUTORIAL, Position(full), (0, 1)) == (0, 2)
    del full[5, 5]
    assert rules.next_open_cell(TUTORIAL, Position(full), (0, 1)) == (5, 5)


def test_clashes():
    noted = position(r1c1=1, r1c4=1, r2c2=2, r5c2=2, r3c3=1, r4c3=2, r1c6="123", r6c6="1")
    assert rules.clashes(TUTORIAL, noted) == {(0, 0), (0, 3), (1, 1), (4, 1)}
    assert rules.clashing_marks(TUTORIAL, noted) == {(0, 5): {1}}


@pytest.mark.parametrize(
    ("sign", "target", "digits", "is_broken"),
    [
        ("+", 99, [], False),
        ("+", 10, [1, 2, 3, 4], False),
        ("+", 11, [1, 2, 3, 4], True),
        *(("+", target, [1, 2, 3], target in (6, 13)) for target in (6, 7, 12, 13)),
        *(("+", target, [1, 2], target in (4, 16)) for target in (4, 5, 15, 16)),
        ("x", 60, [2, 3], False),
        ("x", 9, [2], True),
        ("x", 42, [1, 2, 3], True),
        ("-", 1, [2, 3], False),
    ],
)
def test_a_cage_is_broken_once_plain_arithmetic_shows_it(sign, target, digits, is_broken):
    cells = [(0, col) for col in range(4)]
    puzzle = one_cage_among_givens(TUTORIAL_SOLUTION, cells, sign, target)
    broken = rules.broken_cages(puzzle, Position(dict(zip(cells, digits))))
    assert broken == [Cage(sign, target, tuple(cells))] * is_broken


def test_a_step_is_written_as_marks_and_digits():
    before = position(r1c1=6, r1c2=2, r2c3="13", r3c3="14", r4c4="1")
    taken = step(
        remove=((0, 0, 5), (0, 1, 2), (0, 2, 3), (0, 2, 4)),
        restore=((3, 3, 3),),
        place=((1, 2, 1),),
    )
    expected = {"r1c1": 6, "r2c3": 1, "r4c4": "13"}
    assert rules.apply_step(TUTORIAL, before, taken, True) == position(
        **expected, r1c3="5", r3c3="4"
    )
    assert rules.apply_step(TUTORIAL, before, taken, False) == position(
        **expected, r1c3="15", r3c3="14"
    )


def test_a_nonograms_step_leaves_marks_only_in_colour():
    taken = step(remove=((0, 0, 1), (0, 1, 1), (0, 2, 1), (0, 2, 2), (0, 3, 0)), place=((0, 4, 0),))
    before = position(r1c1=1, r1c2=0, r1c4="01")
    after = nonogram_rules.apply_step(colour_picture("00321"), before, taken)
    assert after == position(r1c2=0, r1c3="03", r1c4="1", r1c5=0)
    after = nonogram_rules.apply_step(
        Nonogram.of_picture(((1,) * 5,)), position(r1c1=1, r1c2=0), taken
    )
    assert after == position(r1c2=0, r1c5=0)


@pytest.mark.parametrize(
    ("marks", "done", "ends"),
    [
        (".......", set(), (4, 6)),
        ("##.....", {0}, (1, 6)),
        ("#x.....", None, ()),
        ("#.x...#", {1}, (1, 6)),
        (".#x#...", {1}, (1, 3)),
        ("...##..", {0}, (4, 6)),
    ],
)
def test_which_blocks_are_done_and_how_far_each_can_reach(marks, done, ends):
    values = {(0, col): int(mark == "#") for col, mark in enumerate(marks) if mark != "."}
    status = nonogram_rules.line_statuses(Nonogram([[2, 1]], [[]] * 7), values)[0]
    assert status == (done is None, done or set(), ends)


def test_the_length_of_a_run_stops_at_the_edge_and_at_another_state():
    values = position(r1c1=1, r1c2=1, r1c3=1, r1c4=0, r2c2=1, r2c4=0, r3c4=0).values

    def lengths(at):
        return [nonogram_rules.run_length(values, at, way, (3, 5)) for way in ((0, 1), (1, 0))]

    found = [lengths(at) for at in ((0, 0), (0, 1), (1, 3), (2, 1), (2, 4), (1, 0))]
    assert found == [[3, 1], [3, 2], [1, 3], [3, 1], [1, 3], [1, 2]]


def test_a_line_is_crossed_out_when_its_blocks_and_their_colours_are_there():
    puzzle = colour_picture("120", "011", "200")
    crossed = nonogram_rules.cross_finished_lines(puzzle, position(r1c1=1, r1c2=2, r3c3=1))
    assert crossed == position(r1c1=1, r1c2=2, r1c3=0, r2c3=0, r3c3=1)
