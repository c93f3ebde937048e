import json
import random

import pytest
from PIL import Image, ImageDraw
from textual import events

from puzzles import Nonogram, load_puzzle, read_puzzle
from solver import Level, explain
from solver.picture.options import LOOKS
from tests.support import TUTORIAL, json_lines, random_picture, run
from tests.terminal import ForkedTerminal
from tests.tui.driver import playing


@pytest.fixture
def face(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    image = Image.new("RGB", (400, 300), "ivory")
    pen = ImageDraw.Draw(image)
    pen.ellipse((60, 20, 340, 280), outline="navy", width=10)
    for x in 140, 240:
        pen.ellipse((x, 100, x + 20, 120), fill="black")
    pen.arc((130, 130, 270, 240), 20, 160, fill="maroon", width=10)
    image.save("face.png")
    return "face.png"


def test_a_picture_becomes_a_puzzle_that_line_logic_finishes(face):
    result = run("picture", face, "--json", "-o", "face.non", "--preview", "look.png")
    [data] = json_lines(result)
    puzzle = load_puzzle("face.non")
    assert puzzle == read_puzzle(json.dumps(data)) and (puzzle.width, puzzle.height) == (35, 26)
    explanation = explain(puzzle)
    assert explanation.level <= Level.MEDIUM and list(map(list, explanation.grid)) == data["board"]
    assert Image.open("look.png").width > 1000 and 0 <= data["differing"] < 1
    assert "--force" in run("picture", face, "-o", "face.non").stderr


def test_options(face):
    [bare] = json_lines(run("picture", face, "--no-givens", "--size", "20x20", "--json"))
    assert (bare["givens"], len(bare["rows"])) == ([], 20)
    assert "proved the fewest" in run("picture", face, "--size", 15, "--fewest-givens").stderr
    blank = run("picture", face, "--threshold", 0)
    assert (blank.returncode, blank.stdout) == (2, "") and "try a threshold" in blank.stderr


def test_ctrl_c_keeps_the_best_so_far(face):
    options = ("--method", "translucent", "--size", 70, "--time-limit", 9999, "--gap", 0)
    Image.effect_mandelbrot((200, 200), (-2, -1.5, 1, 1.5), 12).save(face)
    with ForkedTerminal("picture", face, *options, "-o", "kept.non") as terminal:
        terminal.wait_for("Ctrl-C keeps this")
        terminal.send("\x03")
        assert terminal.exit_status() == 0 and "lower bound" in terminal.text
    assert load_puzzle("kept.non").width == 70


def test_the_comparison_is_shown_in_a_terminal_and_the_puzzle_can_be_played(face):
    with ForkedTerminal("picture", face, "-o", "face.non") as terminal:
        assert terminal.exit_status() == 0
        assert all(word in terminal.text for word in ("Original", "Board", "Clues alone", "▀▀▀"))
    with ForkedTerminal("picture", face, "--play") as terminal:
        terminal.wait_for("Unique solution")
        assert "Nonogram 35×26" in terminal.text and "face" not in terminal.text


async def test_the_live_preview(face):
    async with playing(TUTORIAL) as player:
        player.app.post_message(events.Paste(face))
        await player.sees("35×33")
        await player.press("left", "left")
        await player.sees("30×28")
        await player.press("down", "down", "down", "left", "w")
        await player.sees("File name")
        await player.press("enter")
        await player.sees("Saved as face.non")
        await player.press("up", "right", "enter")
        await player.sees("Nonogram 30×28")
        assert player.game.puzzle != load_puzzle("face.non")


async def test_the_preview_does_not_wait_for_the_open_games_proof(face):
    hard = Nonogram.of_picture(random_picture(random.Random(1), 60, 60, 0.4))
    async with playing(hard) as player:
        game = player.app.screen
        player.app.post_message(events.Paste(face))
        await player.sees("35×33")
        assert game.hints.verdict_task.verdict is None


def test_cropping_and_the_looks(face):
    def board(*options):
        return json_lines(run("picture", face, "--size", 20, "--json", *options))[0]["board"]

    assert len(board("--crop", "0,0,100,50")) == 8
    assert "needs left, top" in run("picture", face, "--crop", "50,0,40,100").stderr
    # A dark spot on the light side of a slope is lost to one threshold, and found by either look.
    slope = Image.linear_gradient("L")
    ImageDraw.Draw(slope).ellipse((108, 195, 148, 235), fill=150)
    slope.save(face)
    found = {look: sum(map(sum, board("--look", look)[14:19])) for look in LOOKS}
    assert found["plain"] == 0 and found["contrast"] >= 4 and found["outlines"] >= 4


def test_the_tuner_fits_the_window_and_crops_by_keys(face):
    with ForkedTerminal("picture", face, "--tune") as terminal:
        terminal.wait_for("24×22")
        terminal.wait_for(lambda: all(look in terminal.text for look in LOOKS))
        terminal.wait_for("--crop auto")  # 15, 6, 86 and 94 percent
        terminal.send("+L")
        terminal.wait_for("--crop 25,11,86,89")
        terminal.send("\r")
        terminal.wait_for("Nonogram 24×23")


def test_blank_margins_are_trimmed_only_when_asked(tmp_path):
    for paper, ink in (255, 0), (0, 255):
        image = Image.new("L", (400, 400), paper)
        image.paste(ink, (50, 100, 250, 200))
        image.paste(paper, (100, 100, 200, 150))
        image.putpixel((390, 5), ink)
        image.save(path := tmp_path / f"{paper}.png")
        whole, trimmed = (
            json.loads(run("picture", path, "--size", 20, "--json", *crop).stdout)
            for crop in ((), ("--crop", "auto"))
        )
        assert (len(whole["rows"]), len(trimmed["rows"])) == (20, 10)
        assert trimmed["rows"][0] == ([5, 5] if paper else [10])
