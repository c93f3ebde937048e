import random

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont

from puzzles.grid import all_cells
from solver.scan import recogniser
from solver.scan.cages.digits import read_digits
from solver.scan.lattice import CELL, MARGIN
from tests.benchmarks.scanned_digits import UNSEEN_FONTS, UNSEEN_LOOKS, digits_in, picture
from tests.solver.scan.drawing import DARK, FONTS, LIGHT, SMALL, drawn
from tests.solver.scan.positions import LOOKS, written

REGULAR, BOLD, THIN = map(str, FONTS[:3])
REPEATS = {(0, 0): 2, (0, 1): 2, (1, 1): 3, (2, 0): 1, (2, 1): 3}  # which no solution has


def blank(size):
    grid = Image.new("RGB", ((size + 1) * CELL,) * 2, "white")
    pen, first, last = ImageDraw.Draw(grid), CELL // 2, CELL // 2 + size * CELL
    for at in range(first, last + 1, CELL):
        pen.line([(first, at), (last, at)], "black", 3)
        pen.line([(at, first), (at, last)], "black", 3)
    return grid


def write(grid, cell, text, share=0.6, at=(0.5, 0.55), ink="black", font=REGULAR):
    place = [(cell[1] + 0.5 + at[0]) * CELL, (cell[0] + 0.5 + at[1]) * CELL]
    ImageDraw.Draw(grid).text(place, str(text), ink, ImageFont.truetype(font, share * CELL), "mm")


def read(grid, size, is_dark=True):
    spare = CELL // 2 - MARGIN
    flat = np.asarray(grid.resize(((size + 1) * CELL,) * 2))[spare:-spare, spare:-spare]
    return read_digits(flat, size, is_dark)


@pytest.mark.parametrize("look", LOOKS, ids=lambda look: look.ink)
def test_digits_are_read_as_they_stand_and_marks_are_left_out(look):
    rng = random.Random(4)
    grid = drawn(SMALL, rng, "dashed", DARK if look.is_dark else LIGHT)
    found = read(written(grid, 3, REPEATS, rng, REGULAR, look, marked=1), 3, not look.is_dark)
    assert (found.values, found.has_marks) == (REPEATS, True)


@pytest.mark.parametrize("walls", ["thick", "dashed", "rounded"])
def test_an_empty_grid_has_nothing_and_needs_no_recogniser(walls, monkeypatch):
    monkeypatch.delattr(recogniser, "read")
    assert read(drawn(SMALL, random.Random(1), walls), 3) == ({}, (), False, {})


def test_numbers_of_two_digits():
    grid, numbers = blank(12), {(0, col): col + 1 for col in range(12)}
    for cell, number in numbers.items():
        write(grid, cell, number)
    assert read(grid, 12)[:2] == (numbers, ())


def test_a_light_digit_on_a_dark_highlight():
    grid = blank(3)
    ImageDraw.Draw(grid).rectangle([CELL * 1.5, CELL * 1.5, CELL * 2.5, CELL * 2.5], "#258")
    write(grid, (1, 1), 2, ink="white")
    assert read(grid, 3)[:2] == ({(1, 1): 2}, ())


def test_a_lone_mark_in_the_middle_is_no_digit():
    write(grid := blank(3), (1, 1), 2, share=0.28)
    assert read(grid, 3) == ({}, (), True, {})


@pytest.mark.parametrize("at", [(0.25, 0.25), (0.7, 0.76)])
def test_a_large_sum_in_a_corner_is_neither_digit_nor_mark(at):
    grid = blank(9)
    for col, total in enumerate((3, 7, 17)):
        write(grid, (0, col), total, share=0.42, at=at)
    assert read(grid, 9) == ({}, (), False, {})


@pytest.mark.parametrize("text, share", [("7", 0.6), ("#", 0.6), ("2", 0.36)])
def test_what_is_too_high_or_no_number_or_small_is_left_out_with_a_doubt(text, share):
    write(grid := blank(4), (2, 1), text, share)
    found = read(grid, 4)
    assert found.values == {}
    assert list(map(str, found.doubts)) == ["r3c2: a digit was hard to read, and it was left out"]


def test_a_digit_that_runs_into_its_clue_is_taken_with_a_doubt():
    grid = blank(4)
    for col in range(4):
        write(grid, (0, col), 3)
    write(grid, (0, 2), "12+", share=0.3, at=(0.35, 0.25))
    found = read(grid, 4)
    assert found.values == {(0, col): 3 for col in range(4)}
    assert [(doubt.cell, doubt.taken) for doubt in found.doubts] == [((0, 2), "3")]


@pytest.mark.parametrize("entry", [{"ink": "#07f"}, {"ink": "#888"}, {"font": THIN}], ids=str)
def test_the_darkest_or_boldest_style_comes_first(entry):
    grid = blank(9)
    for col in range(9):
        write(grid, (0, col), col + 1, **entry)
        write(grid, (1, col), col + 1)
    assert read(grid, 9).styles == {(row, col): 1 - row for row, col in all_cells(2, 9)}


def test_neat_handwriting():
    digits = {(row, col): (row + col) % 6 + 1 for row, col in all_cells(2, 6)}
    assert read(written(blank(6), 6, digits, random.Random(1), None), 6).values == digits


def test_look_alikes_are_read_once_but_never_for_one_another(monkeypatch):
    def picture(text):
        image = Image.new("L", (80, 64))
        ImageDraw.Draw(image).text((40, 32), text, 255, ImageFont.truetype(THIN, 60), "mm")
        return np.asarray(image, np.float32) / 255

    counts, read_all = [], recogniser.read
    monkeypatch.setattr(
        recogniser, "read", lambda some, *rest: counts.append(len(some)) or read_all(some, *rest)
    )
    texts = ["13", "18", "15", "16", "19"] * 3
    readings = recogniser.read_repeated([picture(text) for text in texts])
    assert ([max(each, key=each.get) for each in readings], counts) == (texts, [5])


def test_digits_that_a_bent_outline_loses_are_doubts():
    image, digits, *_ = picture(2024, UNSEEN_FONTS, UNSEEN_LOOKS)
    found, doubted = digits_in(image)
    assert all(found.get(cell) == digit or cell in doubted for cell, digit in digits.items())
