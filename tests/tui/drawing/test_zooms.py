"""Which zooms a MathDoku has in a window, and the room that each takes."""

import pytest

from puzzles.rules import Rules
from tui.drawing.mathdoku.geometry import Geometry
from tui.drawing.mathdoku.zooms import BoardFit, usual_zoom, zooms

NINE = Rules.of(9)


def zooms_in(digits, width=80, height=24):
    """The panel takes 22 columns beside the board or 3 lines below it, and the bars 2 lines."""
    rules = Rules.of(len(digits), digits)
    return zooms(BoardFit.fitting(rules, width - 22, height - 2), width, height - 5)


def cells_of(layouts):
    return {
        zoom.value: (each.geometry.cell_width, each.geometry.cell_height)
        for zoom, each in layouts.items()
    }


@pytest.mark.parametrize(
    ("digits", "window", "usual"),
    [
        (range(1, 7), (80, 24), "beside"),
        (range(1, 10), (80, 24), "wide"),  # where only that shows every mark
        (range(1, 10), (80, 23), "beside"),  # where that would scroll
        (range(1, 13), (80, 24), "beside"),
        (range(1, 11), (90, 30), "beside"),  # no whole board shows every mark
        (range(2, 12), (90, 30), "wide"),  # likewise, but a variant needs the most room it can get
        (range(-4, 5), (80, 24), "wide"),
        (range(-2, 4), (80, 24), "beside"),
        (range(-6, 6), (80, 24), "beside"),  # every zoom scrolls
    ],
)
def test_the_default_zoom(digits, window, usual):
    assert usual_zoom(zooms_in(digits, *window)).value == usual


@pytest.mark.parametrize(
    ("digits", "window", "cells"),
    [
        (range(1, 5), (80, 24), {"beside": (11, 4)}),
        (range(1, 10), (128, 45), {"beside": (9, 3)}),
        (range(1, 7), (80, 24), {"beside": (7, 2), "large": (9, 3)}),
        (range(1, 10), (80, 24), {"beside": (5, 1), "wide": (7, 1), "large": (7, 3)}),
        # Wide has the same cells, but shows more columns; and then it has nothing to add.
        (range(1, 13), (80, 24), {"beside": (5, 1), "wide": (5, 1), "large": (13, 3)}),
        (range(1, 10), (100, 24), {"beside": (7, 1), "large": (9, 3)}),
        (range(1, 10), (95, 45), {"beside": (5, 1), "wide": (9, 3)}),
    ],
)
def test_a_zoom_is_offered_only_if_it_shows_more(digits, window, cells):
    assert cells_of(zooms_in(digits, *window)) == cells


@pytest.mark.parametrize(("width", "cell_width"), [(92, 7), (93, 9)])
def test_large_cells_are_roomy_if_nine_fit_beside_the_rows_numbers(width, cell_width):
    assert cells_of(zooms_in(range(1, 10), width))["large"] == (cell_width, 3)


@pytest.mark.parametrize(
    ("room", "visible", "scrolls"),
    [
        ((57, 20), (9, 9), False),  # 2 + 9×6 + 1 columns, and 1 + 9×2 + 1 lines
        ((56, 20), (9, 8), True),
        ((57, 19), (8, 9), True),
        ((200, 99), (9, 9), False),
        ((0, 0), (1, 1), True),
    ],
)
def test_what_is_visible_and_the_room_that_it_takes(room, visible, scrolls):
    layout = BoardFit(Geometry(NINE, 5, 1), *room)
    assert (layout.visible, layout.scrolls) == (visible, scrolls)
    assert layout.taken == (3 + 6 * visible[1], 2 + 2 * visible[0])


def test_the_columns_numbers_move_into_the_wall_only_to_gain_a_row():
    tops = [BoardFit(Geometry(NINE), 57, lines).with_most_rows().top for lines in (18, 19, 20)]
    assert tops == [1, 0, 1]


@pytest.mark.parametrize(
    ("size", "room", "cell", "margins"),
    [
        (7, (59, 23), (7, 2), (2, 1)),
        (7, (59, 22), (7, 2), (2, 0)),
        (7, (58, 23), (7, 2), (1, 0)),
        (7, (70, 22), (7, 2), (2, 0)),
        (7, (57, 23), (5, 1), (2, 1)),
        (4, (60, 17), (9, 3), (2, 0)),
        (4, (60, 21), (9, 3), (2, 1)),  # cells of three lines are large enough
        (9, (75, 20), (7, 1), (2, 1)),
        (9, (74, 20), (5, 1), (2, 1)),
    ],
)
def test_the_margins_give_way_for_taller_cells(size, room, cell, margins):
    geometry, *rest = BoardFit.fitting(Rules.of(size), *room)
    assert ((geometry.cell_width, geometry.cell_height), rest) == (cell, [*room, *margins])


@pytest.mark.parametrize(
    ("digits", "cell", "shows"),
    [
        (range(1, 6), (5, 1), True),
        (range(1, 7), (5, 1), False),
        (range(1, 10), (6, 1), False),
        (range(1, 10), (7, 1), True),
        (range(-1, 4), (7, 1), False),
        (range(-1, 4), (9, 3), True),
    ],
)
def test_whether_every_mark_shows(digits, cell, shows):
    assert BoardFit(Geometry(Rules.of(len(digits), digits), *cell), 0, 0).shows_every_mark == shows
