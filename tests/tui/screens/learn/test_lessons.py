import random
import re
from collections import Counter
from itertools import product

import pytest

from puzzles import load_puzzle
from solver.practice.techniques import TECHNIQUES, technique_named
from tests.support import TUTORIAL
from tests.tui.driver import playing, running
from tui.game.lessons import MANUAL, Drill, lesson_on, manual_pages
from tui.screens.learn.course import Course
from tui.storage.store import Store


@pytest.fixture(autouse=True)
def same_positions(monkeypatch):
    monkeypatch.setattr("tui.app.application.new_seed", lambda: 1)


async def practising(player):
    await player.sees("the idea")
    await player.type("\n")
    await player.sees("Your move")
    return player.app.screen.mode.exercise


async def move(player, row, col, key):
    await player.press("home", *"k" * 10, *"j" * row, *"l" * col, key)


def lesson(name, **options):
    return running(lambda: Course(technique_named(name), opens=True), **options)


def test_each_technique_has_its_text_in_the_help():
    for technique in TECHNIQUES:
        pages = (MANUAL / f"{file}.md" for file in manual_pages(technique.kind).values())
        text = " ".join(word for page in pages for word in page.read_text().split())
        assert all(part and part in text for part in lesson_on(technique))


async def test_a_wrong_move_is_explained_and_any_right_one_counts():
    async with lesson("naked-pair") as player:
        await player.sees("They use those digits up. Here")
        exercise = await practising(player)
        row, col = min(exercise.position.marks.keys() - {fact[:2] for fact in exercise.place})
        await move(player, row, col, str(exercise.solution[row][col]))
        await player.sees("so nothing can rule that mark out")
        assert player.game.position == exercise.position
        row, col, digit = max(exercise.remove)
        await move(player, row, col, str(digit))
        await player.sees("You found it yourself")
        await player.sees("H shows the reasoning")
        await player.type("H")
        await player.sees("Naked pair")
        assert (row, col, digit) in player.app.screen.hints.pages.answer.steps[-1].remove
        await player.press("escape", "enter")
        await player.sees("Your move")
        assert player.app.screen.mode.exercise.puzzle != exercise.puzzle
        await player.press("escape")
        await player.sees("✓ Naked pair")
    assert Store().progress() == {"mathdoku naked-pair": 1}
    assert Store().last_game() is None


async def test_a_true_digit_that_the_technique_doesnt_give_is_not_taken():
    async with lesson("hidden-single") as player:
        exercise = await practising(player)
        taken = {*exercise.position.values, *(fact[:2] for fact in exercise.place)}
        row, col = min(set(player.game.cells) - taken)
        await move(player, row, col, str(exercise.solution[row][col]))
        await player.sees("doesn't show it yet")
        await player.type("HH\n")
        await player.sees("Now try one with no hint")
        await player.press("tab")
        await player.sees("cage combinations · the idea")
    assert not Store().progress()


@pytest.mark.parametrize("ascii_only", [False, True])
async def test_a_nonogram_lesson(ascii_only):
    async with lesson("overlap", ascii_only=ascii_only) as player:
        row, col, value = min((await practising(player)).place)
        await move(player, row, col, " x"[value])
        await player.sees(f"That makes r{row + 1}c{col + 1} {('empty', 'filled')[value]}")
        await move(player, row, col, "x "[value])
        await player.sees("You found it yourself")


async def test_the_course_opens_over_a_game_and_returns_to_it():
    async with playing(TUTORIAL) as player:
        await player.type("6L")
        await player.sees("0 of 44 lessons done")
        await player.press("escape")
        assert player.values == {(0, 0): 6}


async def test_the_solved_screen_offers_the_technique_that_stopped_you():
    async with playing(load_puzzle("6x6-hard")) as player:
        await player.follow_hints()
        await player.sees("L practise line sum")
        await player.type("L")
        await player.sees("line sum · the idea")
    assert len(Store().game(1).hints_taken) > 20


async def test_the_chosen_lesson_shows_without_colour(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with running(Course) as player:
        await player.press("pagedown", "pageup", "j")
        strips = player.app.screen._compositor.render_strips()
        chosen = (s.text for strip in strips for s in strip if s.style and s.style.reverse)
        assert "".join(chosen).strip() == "Naked single"


async def test_typing_the_digit_that_the_technique_settles_counts():
    async with lesson("cage-shape") as player:
        exercise = await practising(player)
        while not exercise.place:
            await player.type("H\n\n")
            await player.sees("Your move")
            exercise = player.app.screen.mode.exercise
        row, col, digit = min(exercise.place)
        await move(player, row, col, str(digit))
        await player.sees("You found it yourself")
        assert player.values[row, col] == digit


async def test_a_move_made_after_seeing_the_hint_earns_no_tick():
    async with lesson("hidden-single") as player:
        row, col, digit = min((await practising(player)).place)
        await player.press("H", "escape")
        await move(player, row, col, str(digit))
        await player.sees("Now try one with no hint")
    assert not Store().progress()


async def test_the_ledger_is_enough_to_do_the_lesson_on_line_sums(monkeypatch):
    monkeypatch.setattr("tui.app.application.new_seed", lambda: 5)
    async with lesson("line-sum") as player:
        await player.sees("_ or | selects a line and does the subtraction")
        await practising(player)
        for key, count, first in product("_|", (1, 2), range(6)):
            await move(player, first, first, key)
            await player.type(key * (count - 1))
            if found := re.search(r"So ([A-Z])(?:, outside,)? is (\d)\b", player.words):
                break
        y, x = next(
            (y, n.index(found[1], 2, 51))
            for y, n in enumerate(player.lines)
            if y > 1 and found[1] in n[2:51]
        )
        await move(player, (y - 3) // 3, (x - 3) // 8, found[2])
        await player.sees("You found it yourself")


async def test_colouring_in_a_lesson_is_no_answer():
    async with lesson("line-parity") as player:
        await practising(player)
        await player.type("C1")
        assert "●" in player.text and "Your move" in player.text
    assert not Store().progress()


async def test_mixed_practice_names_the_technique_only_afterwards(monkeypatch):
    monkeypatch.setattr(Drill, "choose", lambda *_: technique_named("x-wing"))
    async with running(lambda: Course(Drill("mathdoku"), opens=True)) as player:
        await player.sees("Find the easiest way")
        exercise = player.app.screen.mode.exercise
        row, col, digit = next(
            (*cell, digit)
            for cell, marks in exercise.position.marks.items()
            for digit in marks
            if digit != exercise.solution[cell[0]][cell[1]]
            and (*cell, digit) not in exercise.remove
        )
        await move(player, row, col, str(digit))
        await player.sees("the easiest step doesn't show that yet")
        assert "wing" not in player.text.lower()
        await move(player, *min(exercise.remove)[:2], str(min(exercise.remove)[2]))
        await player.sees("That was “x-wing”. You found it yourself.")
        await player.type("\n")
        await player.sees("Find the easiest way")
        await player.press("escape")
        await player.sees("You have solved 1 position with no hint")


def test_mixed_practice_draws_on_lessons_done_and_brings_back_the_weak():
    def drawn(done, weak):
        blocking_techniques = {technique_named(name): count for name, count in weak.items()}
        progress, rng = {f"mathdoku {name}": 1 for name in done}, random.Random(1)
        return Counter(
            Drill("mathdoku").choose(progress, blocking_techniques, rng).name for _ in range(1200)
        )

    first = ["naked-single", "hidden-single", "cage-combinations", "cage-shape"]
    assert set(drawn([], {"overlap": 3})) == set(first)
    assert set(drawn(["x-wing"], {})) == {"x-wing", *first[:3]}
    counts = drawn([*first, "x-wing"], {"line-sum": 2, "two-cages": 1})
    assert [round(counts[name], -2) for name in ("line-sum", "two-cages", "x-wing")] == [
        400,
        200,
        100,
    ]


async def test_what_held_you_up_in_a_game_joins_mixed_practice():
    async with playing(load_puzzle("6x6-hard")) as player:
        await player.follow_hints()
    async with running(lambda: Course(Drill("mathdoku"))) as player:
        assert "Half of them bring back what held you up" in player.text  # in one line
        assert technique_named("line-sum") in player.app.screen._blocking
