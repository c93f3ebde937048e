import json
import random
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont, ImageOps

from puzzles import Nonogram, PuzzleError
from puzzles.grid import all_cells
from solver import Status, puzzle_from_image
from solver.scan.nonogram.reader import read_nonogram
from solver.scan.result import WHOLE_LINE, PartlyRead
from tests.solver.scan import drawing
from tests.solver.scan.drawing import DARK, LIGHT, encoded
from tests.solver.scan.drawn_nonograms import (
    STYLES,
    drawn,
    photograph,
    picture_of,
    printed,
    sample,
)
from tests.support import outside

ELEVENS = Nonogram.of_picture(
    tuple(
        tuple(int(sign == "#") for sign in row)
        for row in (
            "###########..",
            "#.#..........",
            "#.###########",
            "###########.#",
            "#.##.........",
            "############.",
        )
    )
)


def puzzle_of(width, height, seed=1):
    return Nonogram.of_picture(picture_of(width, height, seed))


def scan_of(puzzle, *style):
    return puzzle_from_image(encoded(drawn(puzzle, random.Random(1), *style)))


@pytest.mark.parametrize("seed", range(8))
def test_screenshots_are_read_in_each_style(seed):
    picture = picture_of(8 + seed, 12, seed)
    scan = puzzle_from_image(sample(picture, seed, is_photo=False))
    assert (scan.puzzle, scan.status) == (Nonogram.of_picture(picture), Status.UNIQUE)
    assert scan.puzzle.goal is None


@pytest.mark.parametrize("turns", range(4))
def test_a_photograph_is_read_whichever_way_up_it_is(turns):
    puzzle, rng = puzzle_of(12, 9), random.Random(turns)
    page = drawn(puzzle, rng, STYLES[turns])
    assert puzzle_from_image(photograph(page, rng, turns)).puzzle == puzzle


@pytest.mark.parametrize("size", [(30, 30), (12, 20)])
def test_our_own_sheet_is_read_with_no_remark(size):
    scan = puzzle_from_image(encoded(printed(puzzle := puzzle_of(*size, seed=4))))
    assert (scan.puzzle, scan.remarks) == (puzzle, ())


def test_a_number_in_the_title_is_no_clue():
    puzzle = puzzle_of(5, 5, seed=105)  # its sheet has "5×5" just above a column
    assert puzzle_from_image(encoded(printed(puzzle))).puzzle == puzzle


@pytest.mark.parametrize("style", STYLES)
def test_eleven_is_told_from_two_ones(style):
    scan = scan_of(ELEVENS, style)
    assert scan.puzzle.rows == ((11,), (1, 1), (1, 11), (11, 1), (1, 2), (12,))
    assert not scan.doubts


def test_a_players_cells_are_left_out_with_a_note():
    picture = picture_of(10, 10, 2)
    scan = scan_of(Nonogram.of_picture(picture), "strips", DARK, picture)
    assert scan.puzzle == Nonogram.of_picture(picture)
    assert scan.notes == ("the cells that were filled or crossed were left out",)


def test_a_line_that_an_app_shows_in_reverse_is_read():
    image = drawn(ELEVENS, random.Random(1), "bare")
    cell = image.height // (ELEVENS.height + max(map(len, ELEVENS.columns)) + 2)
    last_clue = 0, image.height - 2 * cell, 3 * cell - 2, image.height - cell
    image.paste(ImageOps.invert(image.crop(last_clue)), last_clue)
    assert puzzle_from_image(encoded(image)).puzzle == ELEVENS


def test_several_solutions_are_reported_and_not_mended():
    puzzle = Nonogram(*[((1,), (1,), (3,), (3,), (3,))] * 2)
    scan = scan_of(puzzle)
    assert (scan.puzzle, scan.status, scan.doubts) == (puzzle, Status.MULTIPLE, ())


def test_a_clue_that_is_too_long_is_left_for_the_editor():
    puzzle = puzzle_of(8, 8)
    with pytest.raises(PartlyRead, match="8×8 nonogram") as caught:
        scan_of(replace(puzzle, rows=(*puzzle.rows[:2], (5, 7), *puzzle.rows[3:])))
    assert [(d.cell, d.read) for d in caught.value.doubts] == [((2, WHOLE_LINE), "5 7")]
    assert caught.value.draft.lines == (*puzzle.rows[:2], None, *puzzle.rows[3:], *puzzle.columns)


def test_a_stray_faint_digit_is_dropped_and_listed():
    puzzle = Nonogram(((5,), (1, 1), (5,), (1,), (3,)), ((3,), (1, 1), (1, 1, 1), (1, 1, 1), (5,)))
    clean = drawn(puzzle, random.Random(1), "bare")
    extra = drawn(
        replace(puzzle, rows=((5,), (1, 1), (5,), (2, 1), (3,))), random.Random(1), "bare"
    )
    scan = puzzle_from_image(encoded(Image.blend(clean, extra, 0.3)))
    assert scan.puzzle == puzzle
    assert list(map(str, scan.doubts)) == ["row 4: read 2 1, but took 1"]


def test_a_colour_nonogram_is_refused_though_its_numbers_solve():
    picture = ((1, 1, 1, 1, 1), (0,) * 5, (2, 2, 0, 2, 2), (2, 2, 2, 2, 2), (2, 0, 2, 0, 2))
    puzzle = Nonogram.of_picture(picture, colours=("#ffffff", "#2060e0", "#e03030"))
    with pytest.raises(PuzzleError, match="colour nonogram"):
        puzzle_from_image(encoded(printed(puzzle)))


def test_coloured_numbers_are_refused_if_each_colour_has_its_own_total():
    upper, lower = ((1,) * 5, (1, 0, 1, 0, 1)), ((1, 1, 0, 1, 1), (1,) * 5)
    puzzle = Nonogram.of_picture((*upper, (0,) * 5, *lower))
    blue, red = (
        drawn(puzzle, random.Random(1), "bare", {**LIGHT, "clue": ink}) for ink in ("blue", "red")
    )
    cell = blue.height // 9  # with two numbers to a column, and a margin
    red.paste(blue.crop(above := (0, 0, blue.width, 2 * cell)), above)
    red.paste(blue.crop(beside := (0, 3 * cell, blue.width, 5 * cell)), beside)
    with pytest.raises(PuzzleError, match="colour nonogram"):
        puzzle_from_image(encoded(red))


def test_other_grids_are_not_taken_for_nonograms():
    numbered = Nonogram(*[tuple((n,) for n in range(1, 10))] * 2)  # as a Sudoku's rows may be
    rng = random.Random(1)
    blank = Image.new("RGB", (400, 400), "white")
    for at in range(40, 361, 40):
        ImageDraw.Draw(blank).line([(at, 40), (at, 360), (at, at), (40, at), (360, at)], "black")
    mathdoku = drawing.drawn(drawing.SMALL, rng, played=True)
    for image in drawing.sudoku(), mathdoku, blank, drawn(numbered, rng, "bare"):
        assert read_nonogram(np.asarray(image), np.asarray(image.convert("L"))) is None


def test_a_sudoku_with_an_empty_corner_is_not_taken_for_a_nonogram():
    image, font = Image.new("RGB", (660, 660), "white"), ImageFont.load_default(38)
    pen = ImageDraw.Draw(image)
    for row, col in all_cells(9, 9):
        x, y = 60 * col + 60, 60 * row + 60
        pen.rectangle([x, y, x + 60, y + 60], outline="black")
        if max(row, col) > 1 and (min(row, col) < 2 or (row + col) % 2):
            pen.text((x + 30, y + 30), str((row + col) % 3 + 1), "black", font, "mm")
    assert read_nonogram(np.asarray(image), np.asarray(image.convert("L"))) is None


def test_real_screenshots_are_read_at_their_size():
    folder = outside("data") / "scans-nonogram"
    entries = map(json.loads, (folder / "expected.jsonl").read_text().splitlines())
    for entry in (each for each in entries if each["shows"] == "screenshot" and "size" in each):
        scan = puzzle_from_image(folder / entry["file"])
        assert [scan.puzzle.width, scan.puzzle.height] == entry["size"], entry["file"]
        assert scan.status is Status.UNIQUE, entry["file"]
