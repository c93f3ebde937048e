import pypdfium2
import pytest

from puzzles import load_puzzle, load_puzzles, write_puzzle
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
    first, second, _, last = pages("week.pdf")
    assert "4. Medium, seed 4" in first and "6. Nonogram" in second and "Boat" not in second
    assert "Answer 6: Boat" in last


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
