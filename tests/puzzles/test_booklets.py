"""The sizes of a booklet's clues and answers, read back from the PDF."""

import re

import numpy as np
import pypdfium2
import pytest

from puzzles import Cage, Mathdoku, Nonogram, load_puzzle
from puzzles.formats import write_puzzles
from puzzles.grid import all_cells
from solver import generate
from solver.generation.recipes import Recipe
from tests.support import colour_picture

PAPERS = pytest.mark.parametrize("paper", ["a4", "letter"])
SCALE = 6


def latin_square(size):
    return tuple(tuple(1 + (row + col) % size for col in range(size)) for row in range(size))


def with_cages(size, *cages):
    """A MathDoku in which each other cell is a cage of its own."""
    rest = set(all_cells(size, size)).difference(*(cage.cells for cage in cages))
    singles = (Cage("=", latin_square(size)[row][col], ((row, col),)) for row, col in rest)
    return Mathdoku(size, (*cages, *singles))


def column(col, length):
    return tuple((row, col) for row in range(length))


def clued(name):
    return {
        "mathdoku": lambda: load_puzzle("9x9-hard"),
        "killer": lambda: generate(Recipe("killer-sudoku", 9, 9, "easy"), 1),
        "killer with givens": lambda: Mathdoku(
            9,
            tuple(Cage("+", 45, column(col, 9)) for col in range(9)),
            box=(3, 3),
            givens=tuple((0, col, col + 1) for col in range(9)),
        ),
        "long targets": lambda: with_cages(
            9,
            Cage("x", 4032, (*column(0, 3), (2, 1))),
            Cage("x", 362880, column(3, 9)),
            Cage("x", 13063680, (*column(5, 9), (4, 6), (4, 7))),
        ),
        "12×12": lambda: with_cages(
            12, Cage("x", 1320, column(0, 3)), Cage("x", 11880, (*column(2, 3), (2, 3)))
        ),
    }[name]()


def digits_on(page):
    """The size and the box of each digit and sign, other than in headings and page numbers."""
    text = page.get_textpage()
    signs = re.sub(r"\d+\. [^\r]*|\d+$", lambda found: " " * len(found[0]), text.get_text_range())
    places = [found.start() for found in re.finditer(r"[\d×+−÷]", signs)]
    return [(pypdfium2.raw.FPDFText_GetFontSize(text.raw, n), text.get_charbox(n)) for n in places]


@PAPERS
@pytest.mark.parametrize(
    "name", ["mathdoku", "killer", "killer with givens", "long targets", "12×12"]
)
def test_at_four_a_page_each_clue_has_eight_points_and_touches_nothing(name, paper):
    puzzle = clued(name)
    [page] = pypdfium2.PdfDocument(
        write_puzzles([puzzle] * 4, "pdf", per_page=4, paper=paper, title="Ours")
    )
    sizes, boxes = zip(*digits_on(page))
    assert len(sizes) >= 4 * sum(len(str(cage.target)) for cage in puzzle.cages)
    assert min(sizes) >= 8
    for text in list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_TEXT])):
        page.remove_obj(text)
    page.gen_content()
    inked = np.asarray(page.render(SCALE).to_pil().convert("L"))[::-1] < 100
    for box in boxes:
        left, bottom, right, top = (round(SCALE * at) for at in box)
        assert not inked[bottom:top, left:right].any()
        inked[bottom + 1 : top - 1, left + 1 : right - 1] = True


@PAPERS
@pytest.mark.parametrize(("size", "counts"), [(9, [12, 1]), (10, [12, 1]), (16, [6, 6, 1])])
def test_answers_are_many_to_a_page_and_legible(size, counts, paper):
    pdf = write_puzzles([with_cages(size)] * 13, "pdf", [latin_square(size)] * 13, paper=paper)
    answers = list(pypdfium2.PdfDocument(pdf))[13:]
    numbers = [re.findall(r"(\d+)\. M", page.get_textpage().get_text_range()) for page in answers]
    assert list(map(len, numbers)) == counts
    assert [int(number) for page in numbers for number in page] == list(range(1, 14))
    assert min(points for points, _ in digits_on(answers[0])) >= 7


@pytest.mark.parametrize(("side", "pages"), [(30, 1), (40, 2)])
def test_a_nonograms_answer_needs_no_room_for_clues(side, pages):
    coloured = colour_picture(*["1" * (side - 1) + "2"] * side)
    puzzles = [coloured, Nonogram.of_picture(((1,) * side,) * side)] * 6
    pdf = write_puzzles(puzzles, "pdf", [puzzle.goal for puzzle in puzzles])
    answers = list(pypdfium2.PdfDocument(pdf))[12:]
    assert len(answers) == pages and not digits_on(answers[0])
