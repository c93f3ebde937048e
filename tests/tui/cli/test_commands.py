import random
import re
import resource
import subprocess
import sys
from datetime import date
from unittest import mock

import pytest

from puzzles import Nonogram, read_puzzle, write_puzzle
from solver import Status, Verdict, why_not
from solver.verdict import OutOfTime
from tests.support import (
    AMBIGUOUS,
    IMPOSSIBLE,
    KEEN_ID,
    KEEN_SOLUTION,
    TUTORIAL,
    TUTORIAL_SOLUTION,
    json_lines,
    random_picture,
    run,
    sampled,
)
from tui.cli import COMMANDS, main


def test_solve_prints_the_grid_with_its_walls():
    result = run("solve", "tutorial")
    assert result.returncode == 0 and "Unique solution" in result.stdout
    assert "┏30×━" in result.stdout and "┃  6  ┊  5  ┊  1  ┃  4  ┊  3  ┃  2  ┃" in result.stdout


def test_solve_shows_where_two_solutions_differ():
    result = run("solve", "-", stdin=AMBIGUOUS)
    assert "Several solutions" in result.stdout and result.stdout.count("*1*") == 4


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_puzzle_does_not_stop_the_others(tmp_path, jobs, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ids").write_text(f"{KEEN_ID}\n4:_a_7a4,a6m3\n{KEEN_ID}\n")
    (tmp_path / "none").write_text(IMPOSSIBLE)
    result = run("solve", "ids", "none", "missing", "--json", "--jobs", jobs)
    lines = json_lines(result)
    assert [line["status"] for line in lines] == ["unique", "error", "unique", "none", "error"]
    assert lines[0]["solutions"] == [list(map(list, KEEN_SOLUTION))]
    assert lines[0]["engine"] == "cpsat" and lines[0]["seconds"] > 0
    assert lines[1]["error"].startswith("ids, line 2: ")
    assert result.returncode == 2 and len(result.stderr.splitlines()) == 2


def test_exit_statuses():
    assert run("solve", "-", stdin=IMPOSSIBLE).returncode == 1
    assert run("explain", "-", stdin=IMPOSSIBLE).returncode == 1
    late = run("solve", "tutorial", "--time-limit", "1e-9", "--json")
    assert (late.returncode, json_lines(late)[0]["status"]) == (3, "unknown")


@pytest.mark.parametrize(
    "arguments",
    [
        ("solve",),
        ("solve", "tutorial", "--time-limit", "nan"),
        ("solve", "tutorial", "--max-solutions", "0"),
        ("solve", "tutorial", "--engine", "bosch-sat"),
        ("generate", "--size", "3", "--level", "extreme"),
        ("generate", "--size", "4x5"),
        ("no-such-puzzle",),
        ("play", "tutorial", "--size", "5"),
    ],
)
def test_bad_usage(arguments):
    result = run(*arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr and "Traceback" not in result.stderr


def test_explain():
    [line] = json_lines(run("explain", "tutorial", "--json"))
    assert (line["solved"], line["level"]) == (True, "easy")
    placed = {(row, col): digit for step in line["steps"] for row, col, digit in step["place"]}
    assert [placed[1, col] for col in range(1, 7)] == list(TUTORIAL_SOLUTION[0])
    text = run("explain", "9x9-extreme").stdout
    assert re.search(r"\n +Suppose that [A-Z] is \d\.\n", text)
    assert text.endswith("Level: extreme.\n")
    assert re.search(r"\n  1\. [^\n]*\?\n", text) and text.count("Singles: ") > 1


def test_generated_puzzles_can_be_piped_to_solve():
    made = run("generate", "--size", 5, "--level", "hard", "--seed", 7, "--count", 3, "--json")
    assert [(p["level"], p["seed"]) for p in json_lines(made)] == [("hard", s) for s in (7, 8, 9)]
    for text in made.stdout, run("generate", "--count", 3).stdout:
        solved = json_lines(run("solve", "-", "--json", stdin=text))
        assert [line["status"] for line in solved] == ["unique"] * 3
    alone = run("generate", "--size", 5, "--level", "hard", "--seed", 8).stdout
    assert read_puzzle(alone) == read_puzzle(made.stdout.splitlines()[1])


def test_conflict_and_needed_name_cages_by_their_first_cell():
    [line] = json_lines(run("solve", "-", "--json", stdin="a a\nb b\na 3+\nb 4+"))
    assert line["conflict"] == [[2, 1]]
    [line] = json_lines(run("solve", "-", "--json", "--needed", stdin="a b\nb b\na 1\nb 5?"))
    assert line["needed"] == [[1, 1]]


def test_convert_never_replaces_a_file_unasked_or_writes_what_does_not_fit(tmp_path):
    target = tmp_path / "out"
    assert run("convert", "6x6-hidden", "--to", "keen", "-o", target).returncode == 2
    assert not target.exists()
    assert run("convert", KEEN_ID, "--to", "keen", "-o", target).returncode == 0
    again = run("convert", "tutorial", "--to", "json", "-o", target)
    assert again.returncode == 2 and "--force" in again.stderr
    assert target.read_text() == f"{KEEN_ID}\n"
    run("convert", "tutorial", "--to", "svg", "--solution", "-o", target, "--force")
    assert target.read_text().count("<text") == 1 + 15 + 36


def test_help_version_and_completion():
    assert run("--version").stdout.startswith("mathdoku-tui 0.")
    for command in "", *COMMANDS:
        text = run(*command.split(), "--help").stdout
        assert "examples:" in text and text.isascii()
    script = run("completion", "bash").stdout
    for words, offer in (
        ("sol", "solve"),
        ("solve tut", "tutorial"),
        ("generate --level ext", "extreme"),
    ):
        ask = f"COMP_WORDS=(mathdoku-tui {words}); COMP_CWORD={len(words.split())}"
        shell = f'{script}\n{ask}; _shtab_mathdoku_tui; echo "${{COMPREPLY[@]}}"'
        assert subprocess.check_output(["bash", "-c", shell], text=True).split() == [offer]


def test_the_word_help():
    assert run("help").stdout == run("--help").stdout
    assert run("help", "solve").stdout == run("solve", "--help").stdout


def hungry(tmp_path, side, density):
    picture = random_picture(random.Random(1), side, side, density)
    (tmp_path / "hungry").write_text(write_puzzle(Nonogram.of_picture(picture)))
    return tmp_path / "hungry"


@pytest.mark.parametrize("jobs", sampled([2], [1, 2]))
def test_running_out_of_memory_is_status_3_and_the_batch_goes_on(tmp_path, jobs):
    def limit():
        resource.setrlimit(resource.RLIMIT_DATA, (300 * 2**20,) * 2)

    arguments = hungry(tmp_path, 100, 0.35), "tutorial", "--json", "--jobs", jobs
    result = run("solve", *arguments, preexec_fn=limit)
    assert [line["status"] for line in json_lines(result)] == ["error", "unique"]
    assert result.returncode == 3 and "memory" in result.stderr and "Traceback" not in result.stderr


@pytest.mark.parametrize("python", ["/bin/false", "/no/such/python"], ids=["dies", "can't start"])
@pytest.mark.parametrize("words", ["solve tutorial tutorial", "generate --count 2 --jobs 2"])
def test_a_worker_that_fails_is_status_3(python, words, monkeypatch, capsys):
    monkeypatch.setattr(sys, "executable", python)
    assert main(words.split()) == 3
    assert capsys.readouterr().err.count("the solver's process") == 2


def test_a_model_that_would_be_too_large_is_not_called_a_time_out(tmp_path):
    result = run("solve", hungry(tmp_path, 160, 0.12), "--engine", "bosch-sat")
    assert result.returncode == 3 and "too large" in result.stdout and "Time" not in result.stdout


def test_transposing_and_notes():
    by_letters = "2\n2 = A2\n2 * A1 B1 B2\n"
    plain, swapped = (
        run("convert", "-", "--to", "json", *flag, stdin=by_letters)
        for flag in ([], ["--transpose"])
    )
    assert "--transpose" in plain.stderr and not swapped.stderr
    assert [read_puzzle(r.stdout).cages[1].cells for r in (plain, swapped)] == [
        ((0, 1),),
        ((1, 0),),
    ]


def test_generating_the_daily_puzzle():
    [made] = json_lines(run("generate", "--daily", "--json"))
    assert made["seed"] == int(date.today().strftime("%Y%m%d"))


def test_one_time_limit_covers_solving_and_answering(monkeypatch):
    """On a clock that only the two stages move, each of which takes all that it is given."""
    clock = mock.Mock(monotonic=lambda: sum(spent))
    spent = []

    def slow_solve(puzzle, time_limit):
        spent.append(time_limit)
        return Verdict(Status.UNKNOWN, (), "cpsat", time_limit, True)

    def slow_answer(puzzle, cell, value, position, deadline, unique):
        spent.append(deadline.left())
        raise OutOfTime

    monkeypatch.setattr("solver.verdict.time", clock)
    monkeypatch.setattr("solver.questions.solve", slow_solve)
    monkeypatch.setattr("solver.mathdoku.explain.hints.why_not", slow_answer)
    assert why_not(TUTORIAL, (0, 0), 1, time_limit=8)[0].technique == "unknown"
    assert len(spent) == 2 and sum(spent) == 8
