import json
import random
import resource
import subprocess
import sys
from dataclasses import replace
from types import SimpleNamespace

import pytest
from PIL import Image, ImageFilter, ImageOps

from puzzles import Cage, Mathdoku, Operation, PuzzleError, load_puzzle, read_puzzle
from puzzles.grid import all_cells
from solver import Recipe, Status, generate, mathdoku_from_image, puzzle_from_image
from solver.scan import recogniser
from solver.scan.cages.clues import choices
from solver.scan.cages.proofreading import repair
from solver.scan.result import PartlyRead
from solver.verdict import Deadline
from tests.solver.scan.drawing import (
    SMALL,
    blurred,
    drawn,
    encoded,
    misprinted,
    on_nothing,
    sample,
    sudoku,
)
from tests.support import ROOT, TUTORIAL, json_lines, outside, program, run, sampled
from tui.workers.worker import Worker, WorkerDied

HIDDEN = "no operators were found, so they were taken as hidden"
MARKS = "small marks in the cells were left out"


def puzzle_of(size, seed=1, **recipe):
    return generate(Recipe(width=size, height=size, level="easy", **recipe), seed)


def cause(image):
    with pytest.raises(PuzzleError) as caught:
        mathdoku_from_image(encoded(image))
    assert not isinstance(caught.value, PartlyRead)
    return caught.value.cause


@pytest.mark.parametrize(
    ("seed", "size"),
    list(enumerate(sampled([3, 4, 5, 4, 10, 4, 5], [3, 6, 5, 7, 12, 4, 5, 6]))),
)
def test_screenshots_in_each_style(seed, size):
    puzzle = puzzle_of(size, hide_operators=seed == 6)
    scan = mathdoku_from_image(sample(puzzle, random.Random(seed), seed, is_photo=False))
    notes = (HIDDEN,) if seed == 6 else (MARKS,) if seed % 5 > 1 else ()
    assert (scan.puzzle, scan.status, scan.notes) == (puzzle, Status.UNIQUE, notes)


@pytest.mark.parametrize("seed", sampled([1, 4], [1, 2, 4, 5]))
def test_photographs_curved_shaded_and_turned(seed):
    puzzle = puzzle_of(6, seed)
    assert mathdoku_from_image(sample(puzzle, random.Random(seed), seed, True)).puzzle == puzzle


def test_real_pictures():
    data = outside("data")
    entries = map(json.loads, (data / "scans/expected.jsonl").read_text().splitlines())
    for entry in [entry for entry in entries if "layout" in entry][:: sampled(45, 15)]:
        puzzle = mathdoku_from_image(data / "scans" / entry["file"]).puzzle
        cells = all_cells(puzzle.size, puzzle.size)
        assert [puzzle.cages.index(puzzle.cage_at(cell)) for cell in cells] == entry["layout"]
        assert entry.get("targets") in (None, [cage.target for cage in puzzle.cages])


def test_the_largest_of_several_grids_is_taken():
    small, large = (drawn(puzzle_of(size), random.Random(1)) for size in (3, 4))
    page = Image.new("RGB", (small.width + large.width, large.height), "white")
    page.paste(small)
    page.paste(large, (small.width, 0))
    scan = mathdoku_from_image(encoded(page))
    assert scan.puzzle == puzzle_of(4) and "several grids" in scan.notes[0]


def test_what_is_no_whole_mathdoku_gets_a_likely_cause():
    image = drawn(puzzle_of(5), random.Random(2))
    assert "cut off" in cause(image.crop((0, 0, image.width * 3 // 4, image.height * 3 // 4)))
    assert "blurred" in cause(blurred(image))
    for image in Image.effect_mandelbrot((300, 200), (-2, -1, 1, 1), 50), Image.new("RGB", (1, 1)):
        assert cause(image) == "no whole grid of a puzzle was found"
    assert "this is a plain Sudoku" in cause(sudoku(thin="#ccc"))
    dominoes = [Cage("+", 9, ((r, c), (r, c + 1))) for r, c in all_cells(18, 18) if c % 2 == 0]
    too_large = drawn(SimpleNamespace(size=18, cages=dominoes), random.Random(1))
    assert cause(too_large) == "an 18×18 grid was found, but the largest MathDoku is 16×16"


def test_blur_is_blamed_only_where_there_is_some():
    puzzle = puzzle_of(3)
    sharp = drawn(
        Mathdoku(3, tuple(replace(c, target=97) for c in puzzle.cages[:3]) + puzzle.cages[3:]),
        random.Random(1),
    )
    soft = sharp.filter(ImageFilter.GaussianBlur(sharp.width / 150))
    for image in sharp, soft:
        with pytest.raises(PartlyRead) as caught:
            mathdoku_from_image(encoded(image))
        assert len(caught.value.doubts) >= 3 and ("blur" in caught.value.cause) == (image is soft)


@pytest.mark.parametrize(
    "style", [{"clue": "{}   {}"}, {"cornered": 0.6}, {"cornered": 1, "walls": "rounded"}], ids=str
)
def test_operators_after_a_gap_and_marks_in_corners(style):
    scan = mathdoku_from_image(encoded(drawn(puzzle_of(5), random.Random(2), **style)))
    assert (scan.puzzle, scan.notes) == (puzzle_of(5), ())


@pytest.mark.parametrize("turns", [0, 1])
def test_a_mirrored_picture_is_read_the_right_way_round(turns):
    image = ImageOps.mirror(drawn(puzzle_of(4), random.Random(3))).rotate(90 * turns)
    scan = mathdoku_from_image(encoded(image))
    assert scan.puzzle == puzzle_of(4) and "mirrored" in scan.notes[0]


@pytest.mark.parametrize("ink", ["white", "black"])
def test_ink_on_a_transparent_ground(ink):
    image = on_nothing(drawn(SMALL, random.Random(1)), ink)
    assert mathdoku_from_image(encoded(image)).puzzle == SMALL


def test_operators_are_not_taken_as_hidden_if_many_are_printed():
    puzzle = puzzle_of(5, hide_operators=True)
    cages = [replace(c, operation="-") if n % 3 == 0 else c for n, c in enumerate(puzzle.cages)]
    with pytest.raises(PartlyRead):
        mathdoku_from_image(encoded(drawn(Mathdoku(5, tuple(cages)), random.Random(1))))


def doubts_with(monkeypatch, puzzle, readings):
    """Those of a clean drawing, where the recogniser gives these readings in place of one."""
    read = recogniser.read

    def misread(pictures, stretch=1):
        found = read(pictures, stretch)
        return [readings.get(max(each, key=each.get), each) for each in found]

    monkeypatch.setattr(recogniser, "read", misread)
    scan = mathdoku_from_image(encoded(drawn(puzzle, random.Random(1))))
    assert scan.puzzle == puzzle
    return [str(doubt) for doubt in scan.doubts]


def test_a_clean_picture_has_no_doubt_and_a_faint_clue_is_one(monkeypatch):
    assert doubts_with(monkeypatch, SMALL, {}) == []
    assert doubts_with(monkeypatch, SMALL, {"5+": {"5+": 0.4}}) == ["r2c1: 5+ was hard to read"]


def test_a_likely_reading_that_the_solution_fits_too_is_a_doubt(monkeypatch):
    puzzle = read_puzzle("a a b\nc d b\nc d d\na 2/\nb 4+\nc 5+\nd 6x")
    readings = {"2/": {"2/": 0.85, "2x": 0.15}}
    assert doubts_with(monkeypatch, puzzle, readings) == ["r1c1: 2/ was hard to read"]


def test_where_two_solutions_differ_the_cages_are_doubts(monkeypatch):
    puzzle = read_puzzle("a a b b\nc c d d\ne f g h\ni j k l\n3+ 7+ 3+ 7+ 3 4 1 2 4 3 2 1")
    assert [doubt[:4] for doubt in doubts_with(monkeypatch, puzzle, {})][:1] in (["r1c1"], ["r1c3"])


def test_a_wall_that_was_put_back_is_a_doubt():
    image = drawn(SMALL, random.Random(1))
    cell = image.width / 4
    image.paste("white", [round(cell * at) for at in (2.42, 0.56, 2.58, 1.44)])
    scan = mathdoku_from_image(encoded(image))
    assert scan.puzzle == SMALL
    assert list(map(str, scan.doubts)) == ["r1c2: read no wall to r1c3, but took a wall to r1c3"]


@pytest.mark.parametrize(
    "way",
    [["-m", "tui", "scan"], ["-c", "import sys, solver; solver.mathdoku_from_image(sys.argv[1])"]],
)
def test_a_scan_leaves_nothing_behind(tmp_path, way):
    """It runs with no network. onnxruntime would keep quiet anyway if it saw that this is CI."""
    offline = [program("unshare", "util-linux"), "--map-root-user", "--net"]
    if subprocess.run([*offline, "true"]).returncode:
        pytest.skip("needs leave to make a network namespace")
    drawn(puzzle_of(3), random.Random(1)).save(path := tmp_path / "a.png")
    (folder := tmp_path / "user").mkdir()
    env = {"HOME": folder, "TMPDIR": folder, "PYTHONPATH": ROOT, "ORT_DISABLE_TELEMETRY": "0"}
    subprocess.run([*offline, sys.executable, *way, path], env=env, cwd=folder, check=True)
    assert list(folder.rglob("*")) == []


@pytest.mark.parametrize("form", ["PNG", "WEBP"])
def test_running_out_of_memory_is_not_called_damage(tmp_path, form):
    Image.new("RGB", (9000, 9000), "white").save(
        path := tmp_path / "a", form, method=0, compress_level=1
    )
    result = run(
        "scan", path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (300 << 20,) * 2)
    )
    assert result.returncode == 3 and "out of memory" in result.stderr


@pytest.mark.parametrize("command", [["scan"], ["solve"], ["explain"], ["convert", "--to", "text"]])
def test_a_dead_worker_is_no_fault_of_the_input(monkeypatch, command):
    call = Worker.call

    def dying(worker, function, *arguments):
        if function is puzzle_from_image:
            raise WorkerDied("the solver's process keeps dying")
        return call(worker, function, *arguments)

    monkeypatch.setattr(Worker, "call", dying)
    result = run(*command, ROOT / "tests/fixtures/tutorial.heic")
    assert result.returncode == 3 and "tutorial.heic: the solver's process" in result.stderr


def test_a_misprint_is_a_partial_reading_and_is_never_mended_in_silence():
    with pytest.raises(PartlyRead) as caught:
        mathdoku_from_image(misprinted())
    assert [str(doubt) for doubt in caught.value.doubts] == ["r2c1: read 97+"]
    assert len(caught.value.draft.cages) == len(SMALL.cages) - 1


def test_the_solver_takes_the_likeliest_reading_that_solves_within_a_bound():
    read = {c: {f"{c.target}{c.operation.value}".rstrip("="): 1.0} for c in TUTORIAL.cages}
    read[TUTORIAL.cage_at((1, 3))] = {"20+": 0.9, "27+": 0.08, "21+": 0.02}
    options = [choices(cage.cells, readings, TUTORIAL.rules, "") for cage, readings in read.items()]
    assert repair(6, options, 5, Deadline())[0] == TUTORIAL
    assert repair(6, options, 2, Deadline()) is None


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
    (good := tmp_path / "a.webp").write_bytes(encoded(drawn(SMALL, random.Random(1)), "WEBP"))
    (bad := tmp_path / "b.png").write_bytes(misprinted())
    result = run("scan", bad, tmp_path / "none.png", good, "--json", "-o", tmp_path / "out.txt")
    assert [line["status"] for line in json_lines(result)] == ["error", "error", "unique"]
    assert result.returncode == 2 and "edit opens the image as a draft" in result.stderr
    assert read_puzzle((tmp_path / "out.txt").read_text()) == SMALL
    assert (
        "would lose the image" in run("convert", good, "--to", "text", "-o", good, "--force").stderr
    )


@pytest.mark.parametrize("command", [["scan"], ["convert", "--to", "text"]])
def test_an_iphones_picture_on_standard_input(command):
    heic = (ROOT / "tests/fixtures/tutorial.heic").read_bytes()
    assert read_puzzle(run(*command, "-", stdin=heic).stdout) == TUTORIAL


def test_without_the_extra_the_error_has_the_command_that_adds_it():
    code = "import sys, solver; sys.modules['cv2'] = None; solver.mathdoku_from_image(sys.argv[1])"
    command = [sys.executable, "-c", code, ROOT / "docs/screenshot.png"]
    error = subprocess.run(command, capture_output=True, text=True, cwd=ROOT).stderr
    assert f"Add it with: {sys.executable} -m pip install -e '{ROOT}[scan]'" in error
