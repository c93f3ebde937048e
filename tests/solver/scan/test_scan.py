import json
import random
import subprocess
import sys
from dataclasses import replace

import pytest
from PIL import Image, ImageDraw, ImageFont

from puzzles import Mathdoku, Operation, PuzzleError, load_puzzle, read_puzzle
from puzzles.grid import all_cells
from solver import Recipe, Status, generate, mathdoku_from_image
from solver.scan.clues import choices
from solver.scan.proofreading import repaired
from solver.scan.result import PartlyRead
from solver.verdict import Deadline
from tests.solver.scan.drawing import blurred, drawn, encoded, misprinted, sample
from tests.support import DATA, ROOT, TUTORIAL, json_lines, run


def puzzle_of(size, seed=1, **recipe):
    return generate(Recipe(width=size, height=size, level="easy", **recipe), seed)


def cause(image):
    with pytest.raises(PuzzleError) as caught:
        mathdoku_from_image(encoded(image))
    assert not isinstance(caught.value, PartlyRead)
    return caught.value.cause


@pytest.mark.parametrize(("seed", "size"), list(enumerate([3, 6, 5, 7, 12, 4, 5, 6])))
def test_screenshots_in_each_style(seed, size):
    puzzle = puzzle_of(size, hide_operators=seed == 6)
    scan = mathdoku_from_image(sample(puzzle, random.Random(seed), seed, is_photo=False))
    assert (scan.puzzle, scan.status, scan.notes) == (puzzle, Status.UNIQUE, ())


@pytest.mark.parametrize("seed", [1, 2, 4, 5])
def test_photographs_curved_shaded_and_turned(seed):
    puzzle = puzzle_of(6, seed)
    assert mathdoku_from_image(sample(puzzle, random.Random(seed), seed, True)).puzzle == puzzle


def test_real_pictures():
    if not DATA.is_dir():
        pytest.skip("needs the pictures in ../shared/data")
    entries = map(json.loads, (DATA / "scans/expected.jsonl").read_text().splitlines())
    for entry in [entry for entry in entries if "layout" in entry][::15]:
        puzzle = mathdoku_from_image(DATA / "scans" / entry["file"]).puzzle
        cells = all_cells(puzzle.size, puzzle.size)
        assert [puzzle.cages.index(puzzle.cage_at(cell)) for cell in cells] == entry["layout"]
        assert entry.get("targets") in (None, [cage.target for cage in puzzle.cages])


def test_the_largest_of_several_grids_is_taken():
    small, large = (drawn(puzzle_of(size), random.Random(1)) for size in (4, 6))
    page = Image.new("RGB", (small.width + large.width, large.height), "white")
    page.paste(small)
    page.paste(large, (small.width, 0))
    scan = mathdoku_from_image(encoded(page))
    assert scan.puzzle == puzzle_of(6) and "several grids" in scan.notes[0]


def test_what_is_no_whole_mathdoku_gets_a_likely_cause():
    image = drawn(TUTORIAL, random.Random(1))
    assert "cut off" in cause(image.crop((0, 0, image.width * 3 // 4, image.height * 3 // 4)))
    assert "blurred" in cause(blurred(image))
    assert "there is none" in cause(Image.effect_mandelbrot((300, 200), (-2, -1, 1, 1), 50))
    assert "there is none" in cause(Image.new("RGB", (1, 1)))
    sudoku = Image.new("RGB", (660, 660), "white")
    pen = ImageDraw.Draw(sudoku)
    for line, at in enumerate(range(60, 601, 60)):
        for ends in [(60, at), (600, at)], [(at, 60), (at, 600)]:
            pen.line(ends, "black", 1 if line % 3 else 4)
    for row, col in all_cells(9, 9)[::2]:
        digit, font = str((3 * row + col) % 9 + 1), ImageFont.load_default(42)
        pen.text((90 + 60 * col, 90 + 60 * row), digit, "black", font, "mm")
    assert "Sudoku" in cause(sudoku)


def test_a_misprint_is_a_partial_reading_and_is_never_mended_in_silence():
    with pytest.raises(PartlyRead) as caught:
        mathdoku_from_image(misprinted())
    assert [str(doubt) for doubt in caught.value.doubts] == ["r2c4: read 97+"]
    assert len(caught.value.draft.cages) == len(TUTORIAL.cages) - 1


def test_the_solver_takes_the_likeliest_reading_that_solves_within_a_bound():
    read = {c: {f"{c.target}{c.operation.value}".rstrip("="): 1.0} for c in TUTORIAL.cages}
    read[TUTORIAL.cage_at((1, 3))] = {"20+": 0.9, "27+": 0.08, "21+": 0.02}
    options = [choices(cage.cells, readings, 6, "") for cage, readings in read.items()]
    assert repaired(6, options, 5, Deadline())[0] == TUTORIAL
    assert repaired(6, options, 2, Deadline()) is None


def test_a_clue_that_was_mended_is_a_doubt(tmp_path):
    puzzle = load_puzzle("4x4-easy")
    first, *others = puzzle.cages
    printed = Mathdoku(4, (replace(first, operation=Operation.ADD), *others))
    drawn(printed, random.Random(1)).save(path := tmp_path / "a.png")
    [line] = json_lines(run("scan", path, "--json"))
    assert line["status"] == "unique" and read_puzzle(json.dumps(line)) == puzzle
    assert line["doubts"] == [{"cell": [1, 1], "read": "4+", "taken": "4/"}]
    solved = run("solve", path)
    assert "Unique" in solved.stdout and "r1c1: read 4+, but took 4/" in solved.stderr


def test_the_command_goes_on_after_a_bad_image(tmp_path):
    (good := tmp_path / "a.webp").write_bytes(encoded(drawn(TUTORIAL, random.Random(1)), "WEBP"))
    (bad := tmp_path / "b.png").write_bytes(misprinted())
    result = run("scan", bad, tmp_path / "none.png", good, "--json", "-o", tmp_path / "out.txt")
    assert [line["status"] for line in json_lines(result)] == ["error", "error", "unique"]
    assert result.returncode == 2 and "edit opens the image as a draft" in result.stderr
    assert read_puzzle((tmp_path / "out.txt").read_text()) == TUTORIAL
    assert (
        "would lose the image" in run("convert", good, "--to", "text", "-o", good, "--force").stderr
    )


@pytest.mark.parametrize("command", [["scan"], ["convert", "--to", "text"]])
def test_an_iphones_picture_on_standard_input(command):
    heic = (ROOT / "tests/fixtures/tutorial.heic").read_bytes()
    assert read_puzzle(run(*command, "-", stdin=heic).stdout) == TUTORIAL


def test_without_the_extra_the_error_has_the_command_that_adds_it():
    program = (
        "import sys, solver; sys.modules['cv2'] = None; solver.mathdoku_from_image(sys.argv[1])"
    )
    command = [sys.executable, "-c", program, ROOT / "docs/screenshot.png"]
    error = subprocess.run(command, capture_output=True, text=True, cwd=ROOT).stderr
    assert f"Add it with: {sys.executable} -m pip install -e '{ROOT}[scan]'" in error
