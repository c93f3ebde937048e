"""What smoothing leaves along edges gets no colour of its own in a detailed picture."""

from collections import Counter

import pytest

from puzzles.colours import brightness
from solver.nonogram.generate.emoji import draw_in_detail

VIOLIN, GIRAFFE, WATERMELON, CHIPMUNK = "1f3bb", "1f992", "1f349", "1f43f"


def areas(icon, side):
    picture, colours = draw_in_detail(icon, side)
    return Counter(colours[value] for row in picture for value in row if value)


@pytest.mark.parametrize("side", [35, 40])
def test_a_violin_is_wood_strings_and_fittings(side):
    assert len(found := areas(VIOLIN, side)) == 3 and min(found.values()) > 30


@pytest.mark.parametrize("icon", [GIRAFFE, WATERMELON, CHIPMUNK])
def test_eyes_and_pips_stay(icon):
    found = areas(icon, 40)
    darkest = min(found, key=brightness)
    assert brightness(darkest) < 60 and found[darkest] <= 20
