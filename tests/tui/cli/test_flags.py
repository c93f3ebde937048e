"""A flag is never ignored: it has its effect, or it is refused."""

from pathlib import Path

import pytest
from PIL import Image, ImageDraw

from puzzles import load_puzzle
from puzzles.drafts import blank_draft
from puzzles.formats import json_format
from puzzles.kinds import Loaded
from tests.support import TUTORIAL, json_lines, run
from tui.cli import terminal

NEW_PUZZLE = (
    "--size 6, --level medium, --seed 0, --digits 1..6, --ops +-x/, --hide-ops, --max-cage 5, "
    "--no-singles, --pictures, --detailed"
)
CAGES = "--digits 1..6, --ops +-x/, --hide-ops, --max-cage 5, --no-singles"
# Each command, and the flags that would do nothing in it. Most have their default values.
WITHOUT_EFFECT = {
    "generate --daily": f"{NEW_PUZZLE}, --count 1, --jobs 1",
    "generate": "--date 2026-12-01, --length short, --jobs 2",
    "generate --kind nonogram": CAGES,
    "generate --technique overlap": f"{CAGES}, --daily, --pictures, --detailed",
    "generate --kind killer": "--ops +-x/",
    "play": "--transpose, --date 2026-12-01, --length long",
    "play --daily": f"{NEW_PUZZLE}, --transpose",
    "play tutorial": f"{NEW_PUZZLE}, --daily, --date 2026-12-01, --length short",
    "play --detailed": CAGES,
    "play disc.png": "--transpose, --size 20",
    "edit": "--transpose",
    "edit tutorial": "--clues",
    "edit cages.json": "--clues",
    "edit --kind killer": "--clues",
    "edit --kind nonogram": "--digits 1..6",
    "edit --clues": "--digits 1..6",
    "edit disc.png": "--size 6, --digits 1..6, --clues, --transpose",
    "learn x-wing": "--kind killer",
    "learn mixed": "--kind killer",
    "learn overlap": "--kind colour-nonogram",
    "scan disc.png": "--force",
    "scan disc.png --play": "--output -",
    "solve tutorial": "--backend highs",
    "solve nonogram-03 --engine bosch-sat": "--backend scip",
    "solve nonogram-03 nonogram-03": "--needed",
    "solve tutorial --needed": "--max-solutions 1",
    "convert tutorial --to json": "--per-page 1, --paper a4, --solution, --force, --time-limit 60",
    "convert tutorial -o out.svg": "--per-page 1, --paper a4, --title Ours, --time-limit 60",
    "convert nonogram-03 --to non -o -": "--force, --time-limit 60",
    "picture disc.png": "--gap 0.0005, --background red, --replace red=blue, --force",
    "picture disc.png --method translucent": "--threshold 0",
    "picture disc.png --look outlines": "--stretch",
    "picture disc.png --play": "--time-limit 5, --output -",
    "picture disc.png --colours 2": (
        "--method threshold, --threshold 0, --gap 0, --invert, --stretch, --look plain"
    ),
    "picture disc.png --tune --method translucent": (
        "--output out.non, --force, --preview out.png, --json, --play, --time-limit 5, --gap 0, "
        "--no-givens, --fewest-givens"
    ),
}


@pytest.fixture(autouse=True)
def launched(tmp_path, monkeypatch):
    """The engine with which the app was started, each time. It is never shown."""
    monkeypatch.chdir(tmp_path)
    image = Image.new("L", (12, 12), "white")
    ImageDraw.Draw(image).ellipse((2, 2, 9, 9), fill="black")
    image.save("disc.png")
    Path("cages.json").write_text(json_format.write_draft(blank_draft("mathdoku")))
    engines = []

    def launch(opening, store, ascii_only, engine=None):
        engines.append(engine)
        return 0

    monkeypatch.setattr(terminal, "require_terminal", lambda: None)
    monkeypatch.setattr("tui.app.launch.launch", launch)
    return engines


@pytest.mark.parametrize("command", WITHOUT_EFFECT)
def test_a_flag_that_would_do_nothing_is_refused_by_name(command, launched):
    for words in map(str.split, WITHOUT_EFFECT[command].split(", ")):
        result = run(*command.split(), *words)
        assert (result.returncode, result.stdout) == (2, ""), words
        assert result.stderr.startswith(f"mathdoku-tui: {words[0]} has no effect ")
    assert not launched and not list(Path().glob("out.*"))


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("generate --daily --siz=6", "--size has no effect"),
        ("picture disc.png --colors 2 --look=plain", "--look has no effect"),
        ("generate --detailed --size 40x30", "--size is one number"),
        ("picture disc.png --tune --size x30", "--size is one number"),
        ("generate --technique=", "there is no technique"),
        ("convert tutorial --to json --output=", "needs a file's name"),
        ("play cages.json --engine bosch-sat", "not bosch-sat"),
    ],
)
def test_other_spellings_and_values_that_would_be_dropped_are_refused(command, said):
    result = run(*command.split())
    assert result.returncode == 2 and said in result.stderr


@pytest.mark.parametrize(
    "command",
    [
        "generate --daily --kind killer --date 2026-12-07 --json",
        "generate --kind killer --size 4 --level easy --ops + --count 1 --jobs 2",
        "generate --kind colour-nonogram --pictures",
        "play tutorial --transpose",
        "edit --clues --kind colour-nonogram --size 5",
        "edit nonogram-03 --clues",
        "learn x-wing --kind mathdoku",
        "learn what-if --kind colour-nonogram",
        "learn mixed --kind nonogram",
        "solve nonogram-03 --engine mip --backend scip --jobs 2",
        "convert tutorial --to ksudoku --time-limit 30",
        "convert tutorial --to svg --solution --time-limit 30",
        "convert tutorial nonogram-03 -o out.pdf --time-limit 30 --force",
        "picture disc.png --preview out.png --force --stretch --look plain --time-limit 5",
        "picture disc.png --play --fewest-givens --time-limit 5",
        "picture disc.png --tune --size 20 --colours 2 --background white",
        "today",
        "keys --wasd",
        "completion zsh",
    ],
)
def test_flags_that_have_an_effect_are_taken_and_so_is_ascii(command):
    result = run(*command.split(), "--ascii")
    assert result.returncode == 0, result.stderr


def test_one_puzzle_that_a_flag_applies_to_is_enough():
    result = run("solve", "nonogram-03", "missing", "tutorial", "--needed", "--json")
    lines = json_lines(result)
    assert [line["status"] for line in lines] == ["unique", "error", "unique"]
    assert ["needed" in line for line in lines] == [False, False, True]
    assert "--needed" not in run("solve", "missing", "--needed").stderr


@pytest.mark.parametrize("source", ["tutorial", "cages.json", "disc.png"])
def test_the_engine_reaches_the_app_whatever_play_opens(source, launched):
    assert run("play", source, "--engine", "mip").returncode == 0
    assert launched == ["mip"]


def write_sums_with_no_rules():
    """Each row is a cage, which fits a Killer as well as a MathDoku."""
    rows = "\n".join(" ".join(label * 4) for label in "abcd")
    Path("sums.txt").write_text(f"{rows}\na 10+\nb 10+\nc 10+\nd 10+\n")
    assert load_puzzle("sums.txt").rules_are_guessed


def test_the_time_limit_applies_to_settling_a_files_rules():
    write_sums_with_no_rules()
    assert run("convert", "sums.txt", "--to", "json", "--time-limit", 30).returncode == 0
    late = run("solve", "sums.txt", "--time-limit", 1e-9, "--json")
    assert (late.returncode, json_lines(late)[0]["status"]) == (3, "unknown")


@pytest.mark.parametrize("command", ["solve", "explain"])
def test_the_time_that_settling_the_rules_took_is_not_given_again(command, monkeypatch):
    settled = Loaded(TUTORIAL, solving_seconds=30)
    monkeypatch.setattr("tui.cli.inputs.load_puzzles", lambda *_: [settled])
    results = (run(command, "any", "--time-limit", limit, "--json") for limit in (30, 60))
    assert [json_lines(result)[0]["status"] for result in results] == ["unknown", "unique"]
