"""What a sheet shows, read back from the page as it would be printed."""

import re
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import pytest

from puzzles import Nonogram, write_puzzle
from puzzles.formats import write_puzzles
from puzzles.grid import all_cells
from puzzles.sheets import nonograms
from puzzles.sheets.paper import Lines
from tests.support import TUTORIAL, TUTORIAL_SOLUTION, colour_picture, run

PICTURE = ((1, 0, 1, 1, 1, 0), (1, 1, 0, 0, 1, 0), (0, 0, 0, 0, 0, 0), (1, 1, 1, 0, 1, 1))
SCALE = 2


class Page:
    """Places are in cells, from the top left of the largest drawing on the page."""

    def __init__(self, pdf, across, number=0):
        self._page = pypdfium2.PdfDocument(pdf)[number]
        self._grey = np.asarray(self._page.render(SCALE).to_pil().convert("L"))
        paths = self._page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH])
        boxes = np.array([path.get_bounds() for path in paths])
        dark = np.argwhere(self._grey < 100) / SCALE
        top = self._page.get_height() - boxes[:, 3].max()
        dark = dark[
            (dark[:, 0] >= top) & (dark[:, 0] <= self._page.get_height() - boxes[:, 1].min())
        ]
        (self._top, self._left), (_, right) = dark.min(axis=0), dark.max(axis=0)
        self._unit = (right - self._left) / across

    def is_black(self, row, col):
        """Within three points of the place."""
        y, x = (
            round(SCALE * (at + self._unit * n)) for at, n in ((self._top, row), (self._left, col))
        )
        return bool(self._grey[y - 6 : y + 7, x - 6 : x + 7].min() < 60)

    def text(self, row, col, height=1.0):
        top, left = (
            self._page.get_height() - self._top - self._unit * row,
            self._left + self._unit * col,
        )
        box = left, top - self._unit * height, left + self._unit, top
        return self._page.get_textpage().get_text_bounded(*box).strip()


def test_a_pdf_has_each_wall_clue_and_answer_in_its_place():
    pdf = write_puzzles([TUTORIAL], "pdf", [TUTORIAL_SOLUTION])
    page, answer, cage_at = Page(pdf, 6), Page(pdf, 6, 1), TUTORIAL.cage_at
    for row, col in all_cells(6, 5):
        assert page.is_black(row + 0.7, col + 1) == (cage_at((row, col)) != cage_at((row, col + 1)))
        assert page.is_black(col + 1, row + 0.85) == (
            cage_at((col, row)) != cage_at((col + 1, row))
        )
    clues = {cell: text for cell in all_cells(6, 6) if (text := page.text(*cell))}
    printed = str.maketrans("-/", "−÷")
    assert clues == {cage.cells[0]: cage.clue.translate(printed) for cage in TUTORIAL.cages}
    digits = [[answer.text(row, col) for col in range(6)] for row in range(6)]
    assert digits == [list(map(str, row)) for row in TUTORIAL_SOLUTION]


def test_a_pdf_has_a_nonograms_clues_in_order_and_its_picture():
    pdf = write_puzzles([Nonogram.of_picture(PICTURE)], "pdf", [PICTURE])
    page, answer = Page(pdf, 8), Page(pdf, 6, 1)
    rows = [[page.text(2 + row, at) for at in range(2)] for row in range(4)]
    assert rows == [["1", "3"], ["2", "1"], ["", "0"], ["3", "2"]]
    columns = [[page.text(at, 2 + col) for at in range(2)] for col in range(6)]
    assert columns == [["2", "1"], ["1", "1"], ["1", "1"], ["", "1"], ["2", "1"], ["", "1"]]
    for row, col in all_cells(4, 6):
        assert answer.is_black(row + 0.5, col + 0.5) == PICTURE[row][col]
        assert not page.is_black(row + 2.5, col + 2.5)


def test_a_pdf_has_each_colour_over_as_many_cells_as_it_should():
    puzzle = colour_picture("111", "120", "100")
    pdf = pypdfium2.PdfDocument(write_puzzles([puzzle], "pdf", [puzzle.goal]))
    answer = np.asarray(pdf[1].render(SCALE).to_pil().convert("RGB"))
    red, blue = (
        (answer == shade).all(axis=2).sum() for shade in ((0xCC, 0x22, 0x22), (0x22, 0x44, 0xCC))
    )
    assert blue > 1000 and red / blue == pytest.approx(5, rel=0.1)


def test_an_svg_has_its_walls_in_their_places():
    paths = ElementTree.fromstring(write_puzzle(TUTORIAL, "svg")).findall(".//{*}path")
    [walls] = [path.get("d") for path in paths if path.get("stroke") == "#000000"]
    ends = np.array(re.findall(r"[\d.]+", walls), float).reshape(-1, 4)
    drawn = set(map(tuple, (6 * ends / ends.max()).round().astype(int).tolist()))
    assert pytest.approx(ends.min()) == 0
    for a, b in all_cells(6, 5):
        cage_at = TUTORIAL.cage_at
        assert ((b + 1, a, b + 1, a + 1) in drawn) == (cage_at((a, b)) != cage_at((a, b + 1)))
        assert ((a, b + 1, a + 1, b + 1) in drawn) == (cage_at((b, a)) != cage_at((b + 1, a)))


def letters_and_sizes(data):
    """Of a PDF's first page: its text, and the size of each of its letters."""
    text = pypdfium2.PdfDocument(data)[0].get_textpage()
    signs = text.get_text_range()
    sizes = [pypdfium2.raw.FPDFText_GetFontSize(text.raw, at) for at in range(len(signs))]
    return signs, [size for sign, size in zip(signs, sizes) if sign.isalpha()]


def stripes(width, height=None):
    rows = (("3333111122222000" * 9)[n % 3 :][:width] for n in range(height or width))
    return colour_picture(*rows)


def count_yellow_blocks(puzzle):
    return sum(block.colour == 3 for blocks in puzzle.lines for block in blocks)


@pytest.mark.parametrize(
    ("size", "per_page"),
    [((10, 10), 1), ((25, 25), 1), ((40, 40), 1), ((25, 25), 6), ((40, 40), 4), ((70, 10), 2)],
)
def test_every_block_has_its_letter_at_six_points_or_more(size, per_page):
    puzzle = stripes(*size)
    text, sizes = letters_and_sizes(write_puzzles([puzzle], "pdf", per_page=per_page, paper="a4"))
    assert min(sizes) >= 6 and text.count("y") >= count_yellow_blocks(puzzle) > size[0]


@pytest.mark.parametrize("side", [10, 60, 120])
def test_an_svg_grows_until_its_letters_fit(side):
    svg = ElementTree.fromstring(write_puzzle(puzzle := stripes(side), "svg"))
    millimetres, units = float(svg.get("width").removesuffix("mm")), svg.get("viewBox").split()[2]
    letters = [text for text in svg.findall(".//{*}text") if text.text == "y"]
    assert len(letters) == count_yellow_blocks(puzzle) + 1  # and the key's
    points = [
        float(text.get("font-size")) * millimetres / int(units) * 72 / 25.4 for text in letters
    ]
    assert min(points) >= 6 and (millimetres == 180) == (side == 10)


def test_only_a_puzzle_whose_letters_need_the_room_gets_a_larger_share_of_a_page(tmp_path):
    puzzles = write_puzzles([TUTORIAL] * 3 + [stripes(40)] + [stripes(8)] * 2, "json")
    options = "-o", tmp_path / "a.pdf", "--per-page", 4, "--paper", "a4"
    result = run("convert", "-", *options, "--time-limit", 0.01, stdin=puzzles)
    assert result.returncode == 0 and result.stderr.count("\n") == 1
    assert "puzzle 4 is printed 1 to a page" in result.stderr
    pages = [p.get_textpage().get_text_range() for p in pypdfium2.PdfDocument(tmp_path / "a.pdf")]
    assert ["".join(re.findall(r"(\d)\. [A-Z]", page)) for page in pages] == ["123", "4", "56"]


def test_a_puzzle_whose_letters_fit_no_page_is_refused(tmp_path):
    puzzles = write_puzzles([TUTORIAL, stripes(120)], "json")
    result = run("convert", "-", "-o", tmp_path / "a.pdf", "--time-limit", 0.01, stdin=puzzles)
    assert result.returncode == 2 and not (tmp_path / "a.pdf").exists()
    assert "puzzle 2 is too large" in result.stderr and ".svg" in result.stderr


def test_the_key_has_letters_that_look_unlike_and_the_background():
    colours = "#102040", "#2244cc", "#8822aa", "#803000", "#ff9ecb", "#ff8c1a", "#400000", "#ff2020"
    puzzle = Nonogram.of_picture((tuple(range(8)),), colours=colours)
    texts = re.findall(">([^<]+)</text>", write_puzzle(puzzle, "svg"))
    *key, background = texts[texts.index("blue") - 1 :]
    letters = key[::2]
    assert background == "background (dark blue)" and len(set(letters)) == 7
    assert sum(letter in "bdpq" for letter in letters) == 1 and not set(letters) & set("oil")


@pytest.mark.parametrize("solution", [None, ((1, 2),)])
def test_white_is_framed_on_white_paper(solution):
    def count_frames(colour):
        puzzle = Nonogram.of_picture(((1, 2),), colours=("#ffffff", colour, "#cc2222"))
        shapes = nonograms.figure(puzzle, solution, 500, 500, 1).shapes
        return sum(isinstance(shape, Lines) and len(shape.segments) == 4 for shape in shapes)

    # In two clues, and in the key or the filled cell.
    assert count_frames("#fafafa") == count_frames("#2244cc") + 3


def test_a_wide_puzzle_turns_the_page_and_fills_it():
    wide, square = colour_picture(*["12" * 3 + "3" * 34] * 10), colour_picture("12", "21")
    turned, upright = pypdfium2.PdfDocument(write_puzzles([wide, square], "pdf", paper="a4"))
    assert [round(side) for side in (*turned.get_size(), *upright.get_size())] == [
        842,
        595,
        595,
        842,
    ]
    inked = np.flatnonzero((turned.render().to_numpy()[80:200, :, :3] < 200).any(axis=(0, 2)))
    assert inked[-1] - inked[0] > 0.88 * 842


def test_a_nonograms_level_is_printed_only_if_it_has_one_solution(tmp_path):
    for rows, heading in (("12", "11"), "2×2 · easy"), (("102", "012", "222"), "3×3\r"):
        text = write_puzzle(colour_picture(*rows))
        assert run("convert", "-", "-o", tmp_path / "a.pdf", "--force", stdin=text).returncode == 0
        assert heading in letters_and_sizes((tmp_path / "a.pdf").read_bytes())[0]
