"""A file whose every clue is a plus may be a Killer Sudoku or a MathDoku. Its solutions tell."""

import json
from dataclasses import replace

import pytest

from puzzles import Mathdoku, PuzzleError, read_puzzle, write_puzzle
from puzzles.formats import codes, read_all
from solver import Level, Recipe, Status, explain, generate, grade, hint, settle_rules, solve
from solver.engines import settle_loaded
from tests.other_rules import KILLER_TEXT, every_solution
from tests.puzzles.killer_layouts import PLAIN, listed, objects
from tests.support import KEEN_ID, json_lines, run
from tui.storage.files import Files
from tui.workers import jobs

PLUS = listed("SUM+ CELLS", "rc")
KILLER = generate(Recipe("killer-sudoku", 4, 4, Level.EASY), 1)
WITHOUT_BOXES = replace(KILLER, box=None)
[SOLUTION] = every_solution(KILLER)


def first_row_joined(square):
    """Return a MathDoku that has singles in all but two cells."""
    singles = [f"{digit} {at}" for at, digit in enumerate(square.replace(" ", ""))][2:]
    return "\n".join([f"{int(square[0]) + int(square[1])}+ 0 1", *singles])


def settled(text, kind=None):
    loaded = settle_loaded(next(read_all(text, "it", kind=kind)))
    return loaded.puzzle, " ".join(loaded.notes)


def test_one_solution_only_as_a_killer():
    assert len(every_solution(WITHOUT_BOXES)) > 1
    for text in PLUS(KILLER), json.dumps({"cages": objects(KILLER, op="+")}):
        puzzle, notes = settled(text)
        assert puzzle == KILLER and notes.startswith("it: this was read as a Killer")


@pytest.mark.parametrize(
    ("square", "has_note"), [("1234 3412 2143 4321", True), ("1234 2341 3412 4123", False)]
)
def test_a_mathdoku_with_one_solution_stays_one(square, has_note):
    puzzle, notes = settled(first_row_joined(square))
    assert puzzle.kind == "mathdoku" and ("--kind killer" in notes) == has_note == bool(notes)


def test_several_solutions_either_way():
    loose = replace(read_puzzle(KILLER_TEXT), givens=())
    assert len(every_solution(loose)) > 1
    puzzle, notes = settled(PLUS(loose))
    assert puzzle == replace(loose, box=None) and "--kind killer" in notes
    assert settled(f"Killer 7\n{PLUS(loose)}")[0] == loose


def test_a_six_that_is_typed_columns_first_has_tall_boxes():
    six = generate(Recipe("killer-sudoku", 6, 6, Level.MEDIUM), 1)
    turned = six.transpose()
    assert solve(replace(turned, box=(2, 3))).status is Status.NONE
    for write in PLAIN, PLUS:
        puzzle, notes = settled(write(turned))
        assert puzzle == turned and "3 rows by 2 columns" in notes
        assert settle_rules(next(read_all(write(turned), transpose=True)).puzzle) == six


def test_what_states_its_rules_keeps_them():
    texts = [write_puzzle(WITHOUT_BOXES, name) for name in ("text", "json", "keen", "ksudoku")]
    texts += [codes.write(WITHOUT_BOXES), f"rules: KenKen\n{PLUS(KILLER)}"]
    texts += [json.dumps({"type": "kenken", "cages": objects(KILLER, op="+")})]
    for text in texts:
        assert settled(text) == (WITHOUT_BOXES, "")
        with pytest.raises(PuzzleError, match="this is a MathDoku, and --kind"):
            read_puzzle(text, kind="killer")
    assert settled(json.dumps({"type": "Killer", "cages": objects(KILLER, op="+")})) == (KILLER, "")


def test_an_older_challenge_with_no_line_for_its_rules_is_a_mathdoku(monkeypatch):
    monkeypatch.setattr(codes, "shortest_text", lambda _: (PLUS(KILLER), "text"))
    assert settled(codes.write(WITHOUT_BOXES)) == (WITHOUT_BOXES, "")


@pytest.mark.parametrize("write", [PLAIN, PLUS, lambda p: json.dumps(objects(p))])
def test_kind_gives_the_rules_with_no_note(write):
    assert settled(write(KILLER), "killer") == (KILLER, "")
    assert settled(write(KILLER), "mathdoku") == (WITHOUT_BOXES, "")


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        (KILLER_TEXT, "mathdoku", "this is a Killer Sudoku"),
        (KEEN_ID, "killer", "this is a MathDoku"),
        (PLUS(KILLER).replace("+", "x"), "killer", "isn't a sum"),
        ("2x2:1/1/1/1", "mathdoku", "this is a nonogram"),
        ('{"draft": true, "size": 4, "cages": []}', "killer", "this is a MathDoku"),
        (KEEN_ID, "nonogram", "killer or mathdoku, not 'nonogram'"),
    ],
    ids=range(6),
)
def test_a_kind_that_cannot_apply_is_an_error(text, kind, cause):
    with pytest.raises(PuzzleError, match=cause):
        read_puzzle(text, kind=kind)


def test_the_python_api_settles_the_rules():
    puzzle = read_puzzle(PLUS(KILLER))
    assert isinstance(puzzle, Mathdoku) and puzzle.rules_are_guessed
    assert solve(puzzle, "mip").solutions == (SOLUTION,)
    assert explain(puzzle) == explain(KILLER) and grade(puzzle) is Level.EASY
    assert hint(puzzle) == hint(KILLER)
    assert solve(puzzle, time_limit=1e-9).status is Status.UNKNOWN


def test_the_app_settles_what_is_opened_or_pasted(tmp_path):
    (path := tmp_path / "it").write_text(PLUS(KILLER))
    pasted = [jobs.read_pasted(text, Files()) for text in (PLUS(KILLER), str(path))]
    assert [item.puzzle for item in (*pasted, *Files().read(str(path), 2))] == [KILLER] * 3


def test_the_commands_settle_the_rules_and_take_kind():
    result = run("convert", "-", "--to", "json", stdin=PLUS(KILLER))
    assert read_puzzle(result.stdout) == KILLER and "read as a Killer" in result.stderr
    [plain] = json_lines(run("solve", "-", "--json", "--kind", "mathdoku", stdin=PLUS(KILLER)))
    assert plain["status"] == "multiple"
    late = run("solve", "-", "--time-limit", "1e-9", stdin=PLUS(KILLER))
    assert late.returncode == 3 and "--kind" in late.stderr
    for command in "explain", "play", "edit":
        refused = run(command, KEEN_ID, "--kind", "killer")
        assert refused.returncode == 2 and "states no rules" in refused.stderr
