"""Every example in the README and the manual is run."""

import os
import random
import re
import signal
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from PIL import Image

from puzzles import read_puzzle, write_puzzle
from solver import Status, solve
from tests.hosting import ON_LOOPBACK, public_key
from tests.solver.scan.drawing import SMALL, drawn, encoded
from tests.support import ROOT, TUTORIAL, program
from tests.terminal import ForkedTerminal, Terminal
from tui.keys.config import read_keymap
from tui.keys.keymap import Keymap
from tui.storage.guests import Register

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCKS = [
    (language, text)
    for page in PAGES
    for language, text in re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.M | re.S)
]


def blocks(wanted):
    return [text for language, text in BLOCKS if language == wanted]


def test_every_block_is_run_or_is_marked_as_no_example():
    assert {language for language, _ in BLOCKS} == {"", "sh", "python", "toml", "ini", "text"}


@pytest.mark.parametrize("text", blocks(""), ids=lambda text: text[:20])
def test_puzzles_have_one_solution(text):
    assert solve(read_puzzle(text)).status is Status.UNIQUE


@pytest.mark.parametrize("code", blocks("python"), ids=lambda code: code[:20])
def test_python_prints_what_its_comments_say(code, capsys, files):
    exec(code, {})
    printed = capsys.readouterr().out
    assert all(said in printed for said in re.findall(r"^print.*  # (.*)", code, re.M))


@pytest.mark.parametrize("text", blocks("toml"))
def test_configs_change_keys(text):
    assert read_keymap(text).keys != Keymap().keys


@pytest.mark.parametrize("text", blocks("ini"), ids=["service"])
def test_units_are_valid(text, tmp_path):
    unit = tmp_path / "mathdoku.service"
    unit.write_text(text.replace("/opt/mathdoku", sys.prefix))
    command = [program("systemd-analyze", "systemd"), "verify", "--man=no", unit]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0 and unit.name not in result.stderr, result.stderr


def test_the_docs_stand_on_their_own():
    for page in PAGES:
        assert not re.search(
            r"\.\./shared|\b(?=\d*[a-f])(?=[a-f]*\d)[0-9a-f]{7}\b", page.read_text()
        )


@cache
def photo():
    return encoded(drawn(SMALL, random.Random(1)), "JPEG")


@pytest.fixture
def files(tmp_path, monkeypatch):
    """The files that the examples speak of."""
    monkeypatch.chdir(tmp_path)
    Image.radial_gradient("L").save("cat.jpg")
    Path("photo.jpg").write_bytes(photo())
    Path("docs").symlink_to(ROOT / "docs")
    for name in "puzzle.txt", "week.txt":
        Path(name).write_text(write_puzzle(TUTORIAL))


def started(line):
    """In a shell, if it takes one to read the line."""
    name, *words = line.split()
    if name == "mathdoku-tui" and re.fullmatch(r"[-\w ,./=:+]*", line):
        return ForkedTerminal(*words)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    return Terminal(line, command=["bash", "-o", "pipefail", "-c"], env={"PATH": path})


@pytest.mark.parametrize(
    "line", dict.fromkeys(re.sub(" +# .*", "", "".join(blocks("sh"))).splitlines())
)
def test_commands(line, files, home):
    if line.startswith("make "):  # these would run the tests, so make only says what it would do
        subprocess.run(line.replace("make", "make -n", 1), shell=True, cwd=ROOT, check=True)
        return
    if line.startswith("mathdoku-tui serve"):
        Path("friends.txt").write_text(public_key(Path(), "ada"))
        Register(home / "host").admit("SHA256:key", "ada", 1)
        is_serving = "-guest" not in line
        words = f"{line} --listen 127.0.0.1 --port 0" if is_serving else line
        with Terminal(*words.split()[1:], command=ON_LOOPBACK) as terminal:
            if is_serving:
                terminal.wait_for("Guests run")
                terminal.process.send_signal(signal.SIGTERM)
            assert terminal.exit_status() == 0, terminal.text
        return
    with started(line) as terminal:
        terminal.wait_for(
            lambda: b"Quit" in terminal.received or terminal.process.poll() is not None
        )
        if terminal.process.poll() is None:
            terminal.send("q")
        assert terminal.exit_status() == 0, terminal.text
