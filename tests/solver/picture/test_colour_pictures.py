import random
import re

import numpy as np
import pytest
from PIL import Image, ImageDraw

from puzzles import read_puzzle
from puzzles.colours import to_rgb
from solver import Level, grade, nonogram_from_image, solve
from solver.picture.options import Options, Size
from tests.support import json_lines, run
from tests.tui.driver import running
from tui.screens.pages.picture import Picture
from tui.storage.files import Files


def shades_of(puzzle):
    return [to_rgb(puzzle.colours[value]) for row in puzzle.goal for value in row]


@pytest.mark.parametrize("zoom", [1, 8])
def test_pixel_art_keeps_its_pixels_even_in_shades_that_are_alike(tmp_path, zoom):
    rng, shades = random.Random(1), [(20, 30, 40), (200, 0, 0), (204, 4, 0), (0, 90, 200)]
    pixels = [rng.choice(shades) for _ in range(12 * 9 - 1)] + [(1, 2, 3)]
    image = Image.frombytes("RGB", (12, 9), bytes(level for pixel in pixels for level in pixel))
    image.resize((12 * zoom, 9 * zoom), Image.Resampling.NEAREST).save(tmp_path / "art.png")
    puzzle = nonogram_from_image(tmp_path / "art.png", None if zoom == 1 else 12, colours=4)
    assert shades_of(puzzle) == pixels and solve(puzzle).solutions == (puzzle.goal,)


def test_what_is_clear_is_the_background_and_white_stays_a_colour(tmp_path):
    image = Image.new("RGBA", (4, 1))
    for x, pixel in enumerate([(9, 9, 9, 0), (255, 255, 255, 255), (200, 0, 0, 255), (0, 0, 0, 0)]):
        image.putpixel((x, 0), pixel)
    image.save(tmp_path / "art.png")
    puzzle = nonogram_from_image(tmp_path / "art.png", colours=2)
    empty, white, red, _ = shades_of(puzzle)
    assert (white, red) == ((255, 255, 255), (200, 0, 0)) and empty != white
    assert puzzle.rows == ((1, 1),)


@pytest.fixture
def scene(tmp_path):
    image = Image.new("RGB", (300, 200), (150, 200, 250))
    pen = ImageDraw.Draw(image)
    pen.ellipse((20, 20, 110, 110), (250, 210, 0))
    pen.rectangle((150, 60, 270, 180), (190, 30, 30))
    pen.rectangle((190, 110, 230, 180), (20, 20, 20))
    image.save(tmp_path / "scene.jpg", quality=60)
    return tmp_path / "scene.jpg"


def test_a_larger_image_is_reduced_to_its_main_colours_and_made_fair(scene):
    puzzle = nonogram_from_image(scene, 30, colours=6)
    names = [puzzle.value_name(puzzle.goal[r][c]) for r, c in ((0, 0), (6, 6), (8, 17), (15, 21))]
    assert names == ["empty", "yellow", "red", "black"] and len(puzzle.colours) == 4
    assert grade(puzzle) <= Level.MEDIUM
    assert nonogram_from_image(scene, 30, colours=1).kind == "nonogram"


def test_the_command(scene, tmp_path):
    [made] = json_lines(run("picture", scene, "--colors", 2, "--size", 15, "--json"))
    assert made["kind"] == "colour-nonogram" and len(made["colours"]) == 3
    words = "picture", scene, "--colours", 3, "--crop", "auto", "--fewest-givens"
    puzzle = read_puzzle(run(*words, "--preview", tmp_path / "preview.png").stdout)
    assert any(puzzle.goal[0]) and any(puzzle.goal[-1])
    shown = {shade for _, shade in Image.open(tmp_path / "preview.png").getcolors(10**6)}
    assert shown >= set(shades_of(puzzle))
    assert "no effect with --colours" in run("picture", scene, "--colours", 3, "--invert").stderr
    assert run("picture", scene, "--colours", 10).returncode == 2


def test_a_small_detail_keeps_its_colour(tmp_path):
    image = Image.new("RGB", (192, 192), "white")
    image.paste("red", (16, 16, 176, 176))
    image.paste("black", (64, 64, 80, 80))
    image.save(tmp_path / "sprite.png")
    assert (0, 0, 0) in shades_of(nonogram_from_image(tmp_path / "sprite.png", colours=4))


def test_trimming_the_margins_keeps_their_colour_as_the_background(tmp_path):
    image = Image.new("RGB", (120, 120), "white")
    ImageDraw.Draw(image).rounded_rectangle((30, 30, 89, 89), 10, "#cc2222")
    ImageDraw.Draw(image).rectangle((50, 50, 69, 69), "#2244cc")
    image.save(tmp_path / "it.png")
    result = run(
        "picture", tmp_path / "it.png", "--colours", 3, "--size", 12, "--crop", "auto", "--json"
    )
    assert json_lines(result)[0]["colours"] == ["#ffffff", "#cc2222", "#2244cc"]


def photograph(path, top, bottom, paint):
    """A noisy gradient from one colour to another, with something painted on it."""
    rng, share = np.random.default_rng(1), np.linspace(0, 1, 240)[:, None, None]
    image = Image.fromarray(
        (np.array(top) * (1 - share) + np.array(bottom) * share).repeat(240, 1).astype(np.uint8)
    )
    paint(ImageDraw.Draw(image))
    Image.fromarray(
        (np.asarray(image) + rng.normal(0, 4, (240, 240, 3))).clip(0, 255).astype(np.uint8)
    ).save(path)
    return path


@pytest.fixture
def cat(tmp_path):
    def eyes(pen):
        pen.ellipse((60, 80, 82, 100), (125, 130, 50))
        pen.ellipse((150, 80, 172, 100), (125, 130, 50))

    return photograph(tmp_path / "cat.png", (70, 45, 25), (215, 170, 130), eyes)


def test_small_eyes_of_another_hue_are_kept(cat):
    puzzle = nonogram_from_image(cat, 30, colours=3, givens=False)
    assert puzzle.value_name(puzzle.goal[11][8]) in ("olive", "green")


def test_no_part_of_a_blue_sky_turns_brown(tmp_path):
    def ground(pen):
        pen.rectangle((0, 190, 240, 240), (75, 62, 60))

    sky = photograph(tmp_path / "sky.png", (25, 30, 55), (95, 120, 175), ground)
    puzzle = nonogram_from_image(sky, 30, colours=2, givens=False)
    shades = [shades_of(puzzle)[value] for row in puzzle.goal[:23] for value in row]
    assert all(blue > red for red, _, blue in shades)


def test_choosing_the_background_and_replacing_a_colour(scene):
    def made(*options):
        return read_puzzle(run("picture", scene, "--size", 30, "--colours", 3, *options).stdout)

    puzzle = made("--background", "red", "--replace", "yellow=#00aa00")
    assert puzzle.goal[8][17] == 0 and puzzle.colours[puzzle.goal[6][6]] == "#00aa00"
    assert puzzle.value_name(puzzle.goal[0][0]) == "blue"
    merged = made("--replace", "yellow=navy", "--replace", "black=navy")
    assert len(merged.colours) == 3 and merged.goal[6][6] == merged.goal[15][21]
    assert run("picture", scene, "--background", "red").returncode == 2
    assert run("picture", scene, "--colours", 3, "--replace", "red").returncode == 2


async def test_the_same_in_the_tuner(scene):
    async with running(
        lambda: Picture(Files(), str(scene), Options(Size(longest=30), colours=3))
    ) as player:
        await player.sees("auto: blue")
        for row, wanted in ("jj", "red"), ("j", "yellow"), ("j", "pure green"):
            await player.type(row)
            while not re.search(f"◀ +{wanted} +▶", player.text):
                await player.type("l")
        await player.type("e")
        await player.sees("editor")
        puzzle = player.app.screen.design.draft.puzzle()
    assert [puzzle.value_name(puzzle.goal[r][c]) for r, c in ((0, 0), (6, 6), (8, 17))] == [
        "blue",
        "green",
        "empty",
    ]
