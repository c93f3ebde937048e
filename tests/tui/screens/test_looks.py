"""How boards look: their sizes, their colours, and a few whole screens.

After a deliberate change, run with RENEW_SCREENS=1 and read the difference in git.
"""

import os
import re
from dataclasses import replace
from itertools import product

import pytest

from puzzles import load_puzzle
from puzzles.grid import neighbours
from puzzles.rules import Rules
from solver import Recipe, generate
from tests.support import ROOT, TUTORIAL
from tests.tui.driver import playing
from tui.drawing.colours.palette import DARK, LIGHT, TERMINAL, in_true_colour
from tui.drawing.mathdoku.board import Scene, draw, outline
from tui.drawing.mathdoku.geometry import Geometry

WINDOWS = (80, 24), (120, 35), (200, 55)
SCREENS = {
    "9x9-80x24": (Recipe(width=9, height=9, level="hard"), (80, 24), "maj"),
    "6x6-120x35": (Recipe(width=6, height=6, level="easy"), (120, 35), "majl5"),
    "7x7-80x24-hint": (Recipe(width=7, height=7, level="hard"), (80, 24), "mHH"),
    "25x25-80x24": (Recipe("nonogram", 25, 25, pictures=True), (80, 24), "jjlx"),
}


@pytest.mark.parametrize("name", SCREENS)
async def test_a_whole_screen(name):
    recipe, size, keys = SCREENS[name]
    async with playing(generate(recipe, 3), size=size) as player:
        player.app.change_settings(replace(player.app.settings, show_clock=False))
        await player.sees("Unique solution")
        await player.sees(f"· {recipe.level}")
        await player.type(keys)
        await player.sees(lambda: not player.app.screen.hints.is_thinking)
        await player.settle()
        text = "".join(f"{line.rstrip()}\n" for line in player.lines)
    path = ROOT / "tests/fixtures/screens" / f"{name}.txt"
    if os.environ.get("RENEW_SCREENS"):
        path.write_text(text, encoding="utf-8")
    assert text == path.read_text(encoding="utf-8")


@pytest.mark.parametrize("size", range(4, 10))
async def test_the_board_fills_each_window_and_no_clue_touches_its_wall(size):
    async with playing(generate(Recipe(width=size, height=size), 1)) as player:
        for width, height in WINDOWS:
            await player.resize(width, height)
            await player.settle()
            lines = [line for line in player.lines if re.search("[┃━]", line)]
            assert len(lines) >= 0.75 * (height - 2) and "┛" in lines[-1]
            assert not re.search(r"\d[-+×/]━", player.text)


def luminance(colour):
    levels = (n / 255 for n in colour.triplet)
    linear = (n / 12.92 if n <= 0.04045 else ((n + 0.055) / 1.055) ** 2.4 for n in levels)
    return sum(weight * level for weight, level in zip((0.2126, 0.7152, 0.0722), linear))


@pytest.mark.parametrize("palette", [DARK, LIGHT, in_true_colour(DARK), in_true_colour(LIGHT)])
def test_text_has_enough_contrast_on_every_background(palette):
    assert palette.inks.keys() == TERMINAL.inks.keys()
    assert palette.papers.keys() == TERMINAL.papers.keys()
    lines_and_blocks = {"faint", "wall", "box", "fill", "ink", "given"}
    for ink, paper in product(palette.inks.keys() - lines_and_blocks, palette.papers):
        style = palette.style(ink, paper)
        darker, lighter = sorted(map(luminance, (style.color, style.bgcolor)))
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5, (ink, paper)


def backgrounds(scene):
    lines = draw(Geometry(Rules.of(6)), scene).segments(DARK)
    return [[part.style.bgcolor for part in line for _ in part.text] for line in lines]


def test_a_highlight_covers_the_thin_lines_of_its_cage():
    square = [(0, 0), (0, 1), (1, 0), (1, 1)]
    colours = backgrounds(Scene(*outline(TUTORIAL.cages), papers=[(square, "lit")]))
    lit = {(x, y) for y, row in enumerate(colours) for x, c in enumerate(row) if c != colours[0][0]}
    assert lit == set(product(range(1, 12), range(1, 4)))


def test_neighbouring_cages_have_different_tints():
    colours = backgrounds(Scene(*outline(TUTORIAL.cages), tinted=True))
    tints = {(r, c): colours[2 * r + 1][6 * c + 1] for r, c in product(range(6), repeat=2)}
    for cell, other in ((c, n) for c in tints for n in neighbours(c) if n in tints):
        assert (tints[cell] == tints[other]) == (other in TUTORIAL.cage_at(cell).cells)


async def test_a_finished_cages_clue_dims():
    def look_of(clue):
        strips = player.app.screen._compositor.render_strips()
        return next(part.style for strip in strips for part in strip if part.text.strip() == clue)

    async with playing(load_puzzle("tutorial")) as player:
        assert look_of("7+") == look_of("21+")
        await player.type("lll4l3")
        assert look_of("21+").bold and not look_of("7+").bold
