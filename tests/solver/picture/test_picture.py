import random
import struct
import zlib
from itertools import combinations, product

import numpy as np
import pytest
from PIL import Image, ImageDraw

from puzzles import Nonogram, PuzzleError
from puzzles.grid import all_cells
from solver import Status, nonogram_from_image, solve
from solver.nonogram.generate.fairness import fair_givens
from solver.nonogram.logic.state import State
from solver.picture import program, strips
from solver.picture.comparison import compare
from solver.picture.convert import Conversion, convert
from solver.picture.fewest_givens import fewest_givens
from solver.picture.looks import sides_for
from solver.picture.options import Options, Size
from solver.picture.reading import open_image
from solver.picture.shading import lower_bound
from solver.picture.translucent import shade_like
from solver.verdict import Deadline
from tests.support import every_picture, random_picture

FLAG = np.array([[0, 0, 255, 255], [0, 255, 255, 255], [0, 255, 255, 255]], np.uint8)
FLAG_BOARD = ((1, 1, 0, 0), (1, 0, 0, 0), (1, 0, 0, 0))


def board_of(path, **options):
    return convert(open_image(str(path)), Options(**options)).board


@pytest.mark.parametrize(
    ("suffix", "mode"),
    [
        *(("png", mode) for mode in ("1", "L", "P", "RGB", "RGBA", "LA")),
        *(("jpg", mode) for mode in ("L", "RGB", "CMYK")),
        *[("gif", "P"), ("webp", "RGB"), ("bmp", "RGB")],
    ],
)
def test_pixel_art_in_every_format_is_taken_pixel_for_pixel(tmp_path, suffix, mode):
    Image.fromarray(FLAG).convert(mode).save(tmp_path / f"a.{suffix}", quality=100)
    assert board_of(tmp_path / f"a.{suffix}") == FLAG_BOARD


def test_sixteen_bits_are_scaled_and_not_clipped(tmp_path):
    Image.fromarray(np.where(FLAG, 60000, 9000).astype(np.uint16)).save(tmp_path / "a.png")
    assert board_of(tmp_path / "a.png", threshold=128) == FLAG_BOARD


def test_transparency_is_white(tmp_path):
    black = Image.new("RGBA", (4, 3))
    black.putalpha(Image.fromarray(255 - FLAG))
    black.save(tmp_path / "a.png")
    indexed = Image.fromarray(FLAG // 255).convert("P")
    indexed.putpalette([0] * 6)
    indexed.save(tmp_path / "b.png", transparency=1)
    assert board_of(tmp_path / "a.png") == board_of(tmp_path / "b.png") == FLAG_BOARD


@pytest.mark.parametrize("colour", ["white", "yellow", "#c0c0ff"])
def test_a_light_shape_on_transparency_is_the_picture(tmp_path, colour):
    shape = Image.new("RGBA", (4, 3), colour)
    shape.putalpha(Image.fromarray(255 - FLAG))
    shape.save(tmp_path / "a.png")
    assert np.array_equal(open_image(str(tmp_path / "a.png")), FLAG)


def test_dark_lines_on_a_light_shape_stay_dark(tmp_path):
    drawing = Image.fromarray(FLAG).convert("RGBA")
    drawing.putpixel((3, 2), (0, 0, 0, 0))
    drawing.save(tmp_path / "a.png")
    assert board_of(tmp_path / "a.png") == FLAG_BOARD


# Orientation 6, and then a resolution that is the text "7" instead of a fraction.
ODD_EXIF = b"Exif\0\0II*\0" + struct.pack(
    "<IH" + "HHII" * 3 + "I", 8, 3, 0x112, 3, 1, 6, 0x11A, 2, 2, ord("7"), 0x128, 3, 1, 2, 0
)


@pytest.mark.parametrize(
    ("marker", "content", "turns"),
    [
        (0xE1, ODD_EXIF, 1),
        (0xE1, b"Exif\0\0nonsense", 0),
        (0xE2, b"ICC_PROFILE\0", 0),
        (0xE0, b"JFIF", 0),
    ],
)
def test_bad_metadata_in_a_jpeg_is_no_damage(tmp_path, marker, content, turns):
    path = tmp_path / "a.jpg"
    Image.fromarray(np.rot90(FLAG, turns)).save(path, quality=100)
    segment = struct.pack(">BBH", 0xFF, marker, len(content) + 2) + content
    path.write_bytes(path.read_bytes()[:2] + segment + path.read_bytes()[2:])
    assert board_of(path) == FLAG_BOARD


@pytest.mark.parametrize("chunk", [b"pHYs\1", b"iCCPname\0\7nonsense", b"eXIfnonsense", b"gAMA"])
def test_bad_metadata_in_a_png_is_no_damage(tmp_path, chunk):
    path = tmp_path / "a.png"
    Image.fromarray(FLAG).save(path)
    whole = struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
    path.write_bytes(path.read_bytes()[:33] + whole + path.read_bytes()[33:])
    assert board_of(path) == FLAG_BOARD


def test_a_webp_that_is_cut_off_is_damaged(tmp_path):
    Image.fromarray(FLAG).save(path := tmp_path / "a.webp")
    path.write_bytes(path.read_bytes()[:40])
    with pytest.raises(PuzzleError, match="cut off or damaged"):
        open_image(str(path))


def test_exif_rotation_is_obeyed(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6
    Image.fromarray(np.rot90(FLAG)).save(tmp_path / "a.jpg", exif=exif, quality=100)
    assert board_of(tmp_path / "a.jpg") == FLAG_BOARD


@pytest.mark.parametrize(
    ("size", "sides"),
    [
        (Size(), (35, 14)),
        (Size(longest=50), (50, 20)),
        (Size(height=10), (25, 10)),
        (Size(7, 9), (7, 9)),
    ],
)
def test_sizes(size, sides):
    assert sides_for((1000, 400), size) == sides


def png_header(width, height):
    chunks = [b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0), b"IDAT"]
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not a PNG"),
        (b"hello", "not a PNG"),
        (png_header(10_001, 10_000), "100 megapixels"),
        (png_header(90_000, 90_000), "100 megapixels"),
        (png_header(50, 50), "cut off"),
    ],
)
def test_bad_images_are_refused(tmp_path, data, cause):
    (tmp_path / "a.png").write_bytes(data)
    with pytest.raises(PuzzleError, match=f"a.png: .*{cause}"):
        open_image(str(tmp_path / "a.png"))


def test_thresholds_and_advice():
    dim = Image.fromarray(np.where(FLAG, 40, 20).astype(np.uint8))
    assert convert(dim, Options()).board == FLAG_BOARD
    assert convert(dim, Options(invert=True)).board[0] == (0, 0, 1, 1)
    assert convert(dim, Options(threshold=60)).advice.endswith("try a threshold from 21 to 40")
    assert "all white" in convert(dim, Options(threshold=20)).advice


def plain_cost(board, wanted):
    cells = all_cells(*wanted.shape)
    return sum(
        abs(
            sum(board[r][c] for r, c in cells if abs(r - row) < 2 > abs(c - col)) - wanted[row, col]
        )
        for row, col in cells
    )


@pytest.mark.parametrize("shape", [(1, 1), (1, 7), (2, 5), (3, 4), (4, 3)])
def test_small_boards_are_optimal_by_brute_force(shape):
    wanted = 9 * np.random.default_rng(sum(shape)).integers(0, 200, shape) / 255
    boards = (np.reshape(bits, shape) for bits in product((0, 1), repeat=wanted.size))
    best = min(plain_cost(board, wanted) for board in boards)
    found = shade_like(wanted, 60, 0)
    assert found.cost == found.bound == pytest.approx(best)
    assert plain_cost(found.board, wanted) == pytest.approx(best)
    assert lower_bound(wanted, lambda: False) <= best
    blank, whole = np.zeros(shape, int), (slice(None), slice(None))
    board, bound = program.improve(blank, wanted, whole, 60, lambda: False)
    assert plain_cost(board, wanted) == pytest.approx(best) == bound
    strips.redraw(blank, wanted, shape[0], 0, 0, np.random.default_rng(0))
    assert plain_cost(blank, wanted) == pytest.approx(best)


def test_a_drawn_picture_is_shaded_to_within_its_gap():
    image = Image.linear_gradient("L")
    ImageDraw.Draw(image).ellipse((60, 60, 200, 200), fill=30)
    made = convert(image, Options(Size(longest=30), "translucent", time_limit=60, gap=0.05))
    wanted = 9 * (255 - np.array(made.grey)) / 255
    assert made.cost == pytest.approx(plain_cost(made.board, wanted))
    assert 0.95 * made.cost <= made.bound <= made.cost


def line_logic_finishes(picture, cells):
    state = State(Nonogram.of_picture(picture, cells))
    return state.propagate(state.lines) and not state.count_unknown()


@pytest.mark.parametrize("seed", range(5))
def test_fair_givens_are_enough_and_none_is_spare(seed):
    picture = random_picture(random.Random(seed), 18, 14, 0.3)
    cells = fair_givens(picture)
    assert cells and line_logic_finishes(picture, cells)
    assert not any(line_logic_finishes(picture, set(cells) - {cell}) for cell in cells)


@pytest.mark.parametrize("seed", range(12))
def test_the_fewest_givens_by_brute_force(seed):
    picture = random_picture(random.Random(seed), 5, 5, 0.25)
    rivals = every_picture(Nonogram.of_picture(picture)) - {picture}
    truth = next(
        count
        for count in range(25)
        for cells in combinations(all_cells(5, 5), count)
        if all(any(rival[r][c] != picture[r][c] for r, c in cells) for rival in rivals)
    )
    found = fewest_givens(picture, all_cells(5, 5), Deadline(60))
    assert found.proved and len(found.cells) == truth
    assert solve(Nonogram.of_picture(picture, found.cells)).status is Status.UNIQUE


def test_time_running_out_is_said():
    picture = random_picture(random.Random(1), 20, 20, 0.3)
    assert not fewest_givens(picture, fair_givens(picture), Deadline(0)).proved
    comparison = compare(Conversion(picture, picture), 1e-9)
    assert comparison.differing is None and "ran out of time" in comparison.summary


def test_the_exported_function(tmp_path):
    Image.fromarray(FLAG).save(path := tmp_path / "flag.png")
    assert nonogram_from_image(path).goal == FLAG_BOARD
    assert nonogram_from_image(path, (8, 6), invert=True).goal[0] == (0, 0, 0, 0, 1, 1, 1, 1)
