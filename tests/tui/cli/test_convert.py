import json
import re
from xml.etree import ElementTree

import pypdfium2
import pytest

from puzzles import Cage, Mathdoku, load_puzzle, load_puzzles, write_puzzle
from puzzles.grid import all_cells
from tests.support import IMPOSSIBLE, KEEN_ID, ROOT, TUTORIAL, TUTORIAL_SOLUTION, run


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def pages(path):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)]


def test_a_booklet_with_answers_at_the_back():
    week = run("generate", "--count", 5, "--size", 4, "--seed", 1).stdout
    options = "-o", "week.pdf", "--per-page", 4, "--solution"
    assert run("convert", "-", "nonogram-01", *options, stdin=week).returncode == 0
    first, second, answers = pages("week.pdf")
    assert "4. MathDoku 4×4 · medium" in first and "6. Nonogram" in second and "Boat" not in second
    assert "4. MathDoku 4×4 · medium" in answers and "6. Boat" in answers
    assert "Name" in first and "Name" in second and "Name" not in answers


@pytest.mark.parametrize("output", [[], ["--json"]])
@pytest.mark.parametrize(
    ("recipe", "heading"),
    [
        ("--kind killer --size 6 --level hard", "Killer Sudoku 6×6 · hard"),
        ("--technique hidden-single", "MathDoku 6×6 · easy · hidden single"),
        ("--kind nonogram --size 5 --level easy", "Nonogram 5×5 · easy"),
    ],
)
def test_a_heading_has_the_kind_and_the_level_and_no_seed(tmp_path, recipe, heading, output):
    puzzle = run("generate", *recipe.split(), "--seed", 1, *output).stdout
    for name in "a.pdf", "a.svg":
        assert run("convert", "-", "-o", name, "--solution", stdin=puzzle).returncode == 0
    assert all(heading in page.splitlines() and "seed" not in page for page in pages("a.pdf"))
    assert pypdfium2.PdfDocument("a.pdf").get_metadata_value("Title") == heading
    assert heading in ElementTree.parse(tmp_path / "a.svg").getroot().itertext()


def test_a_level_is_found_and_not_copied_and_a_typed_title_is_kept():
    easy = json.loads(run("generate", "--size", 4, "--level", "easy", "--seed", 1, "--json").stdout)
    edited = [json.dumps(easy | {"title": title}) for title in ("Expert, seed 1", "Cress, seed 2")]
    rows = [Cage("+", 6, ((row, 0), (row, 1), (row, 2))) for row in range(3)]
    ambiguous = write_puzzle(Mathdoku(3, tuple(rows), "Hard, seed 3"), "json")
    run("convert", "-", "-o", "a.pdf", "--per-page", 4, stdin="\n".join([*edited, ambiguous]))
    headings = re.findall(r"\d\. [^\r]*", pages("a.pdf")[0])
    assert headings == ["1. MathDoku 4×4 · easy", "2. Cress, seed 2", "3. MathDoku 3×3"]


def test_a_booklets_title_is_on_each_page_and_stays_text():
    title = "\x1b[31mCafe\u0301\n(7b) \\ 数"
    result = run("convert", "tutorial", "tutorial", "-o", "a.pdf", "--solution", "--title", title)
    assert result.returncode == 0 and "the font lacks" in result.stderr
    assert ["Café (7b) \\ ?" in page for page in pages("a.pdf")] == [True] * 3
    assert pypdfium2.PdfDocument("a.pdf").get_metadata_value("Title") == "Cafe\u0301 (7b) \\ 数"


def test_a_long_title_stops_before_the_name_line():
    run("convert", "tutorial", "-o", "a.pdf", "--title", "Wide " * 500)
    text = pypdfium2.PdfDocument("a.pdf")[0].get_textpage()
    cut, name = (text.get_charbox(text.get_text_range().index(sign)) for sign in "…N")
    assert cut[2] < name[0]


def test_a_note_names_the_puzzle_whose_clues_are_small():
    cells = tuple(Cage("=", 1 + sum(cell) % 16, (cell,)) for cell in all_cells(16, 16))
    large = write_puzzle(Mathdoku(16, cells, "Large"))
    result = run("convert", "9x9-hard", "-", "-o", "a.pdf", "--per-page", 4, stdin=large)
    assert result.stderr == "mathdoku-tui: puzzle 2 has clues under 8 points, at 4 to a page\n"


@pytest.mark.parametrize("per_page", [1, 2, 4, 6])
@pytest.mark.parametrize(("paper", "width"), [("a4", 595), ("Letter", 612)])
def test_everything_is_drawn_within_the_margins(per_page, paper, width):
    names = ["9x9-hard", "nonogram-12"] * 3
    run("convert", *names, "-o", "a.pdf", "--per-page", per_page, "--paper", paper)
    document = pypdfium2.PdfDocument("a.pdf")
    assert len(document) == -(-6 // per_page) and round(document[0].get_width()) == width
    image = document[0].render().to_pil().convert("L")
    left, top, right, bottom = image.point(lambda grey: 255 - grey).getbbox()
    assert min(left, top, image.width - right, image.height - bottom) > 30


def test_an_answer_page_has_the_solution_and_a_title_stays_text():
    titled = write_puzzle(TUTORIAL).replace("Tutorial", "Łódź (b) \\ <i> Ж 数")
    run("convert", "-", "-o", "a.pdf", "--solution", stdin=titled)
    puzzle, answer = pages("a.pdf")
    assert "Łódź (b) \\ <i> Ж ?" in puzzle and "120×" in puzzle and "2÷" in puzzle
    digits = "".join(str(digit) for row in TUTORIAL_SOLUTION for digit in row)
    assert digits in "".join(answer.split()) and digits not in "".join(puzzle.split())


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["tutorial", "-o", "a.png"], 2, "don't write .png"),
        (["tutorial", "-o", "a.DOCX"], 2, "don't write .docx"),
        (["tutorial", "-o", "a.txt", "--per-page", 2], 2, "it is for pdf"),
        (["tutorial", "tutorial", "-o", "a.svg"], 2, "holds one puzzle"),
        (["tutorial", IMPOSSIBLE, "-o", "a.pdf", "--solution"], 1, "puzzle 2 has no solution"),
    ],
)
def test_nothing_is_written_when_it_cannot_be_right(tmp_path, arguments, status, cause):
    result = run("convert", *arguments)
    assert result.returncode == status and cause in result.stderr and not list(tmp_path.iterdir())


def test_a_loop_of_links(tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    result = run("convert", "tutorial", "-o", "loop", "--force")
    assert result.returncode == 2 and "loop: too many levels" in result.stderr


@pytest.mark.parametrize(
    ("text", "to"),
    [
        (f"{KEEN_ID}\n4:a_a_b,m6\n{KEEN_ID}\n", "keen"),
        (write_puzzle(TUTORIAL), "keen"),
        (write_puzzle(TUTORIAL), "svg"),
        ((ROOT / "tests/fixtures/saved-by-ksudoku.xml").read_text(), "text"),
        ('by "Us"\nwidth 1\nheight 1\nrows\n1\ncolumns\n1\n', "pattern"),
    ],
    ids=["bad line", "title", "sheet", "progress", "credits"],
)
def test_converting_onto_the_input_never_drops_what_it_held(tmp_path, text, to):
    (tmp_path / "it").write_text(text)
    result = run("convert", "it", "--to", to, "-o", "./it", "--force")
    assert result.returncode == 2 and "would lose" in result.stderr
    assert (tmp_path / "it").read_text() == text


def test_mixed_kinds_read_back_and_may_replace_their_input():
    names = ["tutorial", "nonogram-01", KEEN_ID, "2x2:1/1/1/1"]
    run("convert", *names, "--to", "json", "-o", "it")
    assert run("convert", "it", "--to", "text", "-o", "it", "--force").returncode == 0
    assert [item.puzzle for item in load_puzzles("it")] == list(map(load_puzzle, names))
