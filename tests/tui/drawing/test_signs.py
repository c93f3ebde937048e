"""What is drawn can be read back: digits, stand-ins for signs, charts and colours."""

import re
from itertools import product
from types import SimpleNamespace

import pytest
from rich.color_triplet import ColorTriplet

from puzzles import Nonogram, Position, read_puzzle
from puzzles.drafts import CageDraft
from puzzles.rules import Rules
from tests.support import KEEN_ID, TUTORIAL, colour_picture, n_dom
from tests.tui.drawing.pictures import THEME, styles_of, text_of
from tests.tui.driver import playing
from tui.drawing import chart
from tui.drawing.ascii import locale_is_ascii, to_ascii
from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import DARK, LIGHT, TERMINAL, in_true_colour
from tui.drawing.colours.vision import contrast, least_difference, linear, readable, to_lab
from tui.drawing.mathdoku.geometry import Geometry
from tui.drawing.nonogram.board import Axis
from tui.drawing.previews import caption, preview
from tui.game import challenges
from tui.game.move_log import Change, Content, Event, Move, Origin

SIGNS = {
    1: ("▀█ ", " █ ", "▀▀▀"),
    2: ("▀▀█", "█▀▀", "▀▀▀"),
    3: ("▀▀█", "▀▀█", "▀▀▀"),
    4: ("█ █", "▀▀█", "  ▀"),
    5: ("█▀▀", "▀▀█", "▀▀▀"),
    6: ("█▀▀", "█▀█", "▀▀▀"),
}


async def test_a_typed_digit_is_the_one_that_is_drawn():
    async with playing(TUTORIAL, size=(120, 30)) as player:
        await player.type("6l5l1l4l3l2j")
        top = next(y for y, line in enumerate(player.lines) if "┏" in line)
        left = player.lines[top].index("┏")
        for col, digit in enumerate((6, 5, 1, 4, 3, 2)):
            x = left + 10 * col + 4
            lines = player.lines[top + 1 : top + 4]
            assert tuple(line[x : x + 3] for line in lines) == SIGNS[digit]
        await player.resize(80, 18)
        assert re.search(r"┃ +6 +┊ +5 +┊ +1 +┃ +4 +┊ +3 +┃ +2 +┃", player.text)


def test_a_click_finds_the_cell_that_is_drawn_there():
    geometry = Geometry(Rules.of(3), 5, 2)
    for x, y in product(range(-1, 20), range(-1, 11)):
        is_on = x in range(18) and y in range(9)
        assert geometry.cell_at(x, y) == ((y // 3, x // 6) if is_on else None)
    axis = Axis.lay_out(3, 7, 2, 99, 2)  # clues, an edge, two lines, a rule, two lines, an edge
    found = [axis.line_at(at) for at in range(13)]
    assert found == [None, None, None, 3, 3, 4, 4, None, 5, 5, 6, 6, None]


def test_what_falls_off_a_canvas_is_dropped():
    canvas = Canvas(4, 2)
    for x, y, text in (-2, 0, "abc"), (3, 0, "de"), (1, -1, "f"), (1, 2, "g"), (4, 1, "h"):
        canvas.put(x, y, text)
    canvas.put(-3, 1, "ij")
    assert text_of(canvas) == ["c  d", "    "]
    for area in (-1, -1, 2, 2), (3, 1, 5, 5), (0, -3, 4, 2), (-3, 0, 2, 2):
        canvas.tint(*area, "lit")
    lit = THEME.style("text", "lit").bgcolor
    rows = ["".join(".#"[style.bgcolor == lit] for style in row) for row in styles_of(canvas)]
    assert rows == ["#...", "...#"]


@pytest.mark.parametrize(("ink", "count"), [("key", 1), ("error", 3), ("struck", 3), ("cage1", 3)])
def test_a_blank_gets_a_style_of_its_own_only_if_that_shows(ink, count):
    canvas = Canvas(3, 1)
    canvas.put(1, 0, " ", ink)
    assert len(canvas.segments(DARK)[0]) == count


def test_each_sign_has_a_stand_in_that_looks_like_it():
    for signs, plain in (
        ("┏━┳━┓┃┊┈·│─┼╭╯", "+=+=+|: .|-+++"),
        ("3× 2÷ 1− 1–4 2·7 2·r1c1 · a·1", "3x 2/ 1- 1-4 2*7 2*r1c1 . a.1"),
        ("←↓↑→◀▼▲▶‹›…", "<v^><v^><>~"),
        ("█■▓▒░▐▌●╳≠▀▄", '##@%.@@oX!",'),
        ("▁▂▃▅▆▇✓✗★•“”‘’", "---==#+x**\"\"''"),
        ("¹⁹ Café 数ж", "19 Cafe ???"),
    ):
        assert to_ascii(signs) == plain


@pytest.mark.parametrize(
    ("changes", "is_ascii"),
    [
        ({}, False),
        ({"TERM": "vt100"}, True),
        ({"TERM": "vt220"}, True),
        ({"TERM": "vt52"}, True),
        ({"TERM": None}, False),
        ({"locale": "ISO-8859-1"}, True),
        ({"stdout": "latin-1"}, True),
        ({"stdout": None}, False),
        ({"utf8_mode": 1}, True),
        ({"utf8_mode": 1, "PYTHONUTF8": "1"}, False),
        ({"utf8_mode": 1, "version": (3, 15)}, False),
        ({"platform": "win32", "stdout": None, "TERM": "vt100"}, False),
    ],
    ids=str,
)
def test_when_a_terminal_gets_ascii(changes, is_ascii, monkeypatch):
    usual = {"TERM": "xterm", "locale": "UTF-8", "stdout": "UTF-8", "utf8_mode": 0}
    given = usual | {"platform": "linux", "version": (3, 14, 9)} | changes
    python = SimpleNamespace(
        platform=given["platform"],
        stdout=SimpleNamespace(encoding=given["stdout"]),
        flags=SimpleNamespace(utf8_mode=given["utf8_mode"]),
        version_info=given["version"],
    )
    monkeypatch.setattr("tui.drawing.ascii.sys", python)
    monkeypatch.setattr("locale.getencoding", lambda: given["locale"])
    for name in "TERM", "PYTHONUTF8":
        monkeypatch.delenv(name, raising=False)
        if given.get(name):
            monkeypatch.setenv(name, given[name])
    assert locale_is_ascii() == is_ascii


def test_bars_are_in_step_with_their_values():
    assert chart.bars(range(9)) == "·▁▂▃▄▅▆▇█"
    assert chart.bars([-1, 0.001, 0.5]) == "·▁█"
    assert (chart.bars([0, 0]), chart.bars([])) == ("··", "")


def entry(seconds, *pairs):
    changes = (Change((0, at), Content(old), Content(new)) for at, (old, new) in enumerate(pairs))
    return Event(Move(tuple(changes)), Origin.PLAYER, seconds)


def test_the_pace_counts_the_cells_that_were_filled_in_each_slice_of_time():
    def pace(events, width, puzzle=None):
        return chart.pace_chart(challenges.pace(puzzle or n_dom(1), events, width))

    assert pace([entry(0, (None, 0))], 2, TUTORIAL) == "█·"  # a digit, and not a cross
    events = [entry(0, (None, 1)), entry(19, (None, 1), (0, 1), (1, 2)), entry(25, (None, 0))]
    events += [entry(39, (None, 1), (1, None)), entry(40, *[(None, 1)] * 3)]
    assert pace(events, 4) == "▃▆·█"
    assert pace([entry(0, (None, 1))], 3) == "█··"
    assert pace([entry(0.5, (None, 1))], 3) == "··█"
    assert pace([], 4) == pace([entry(None), *events], 4) == ""
    assert [challenges.time_slice(seconds, events, 4) for seconds in (-20, 9, 10, 99)] == [
        0,
        0,
        1,
        3,
    ]


def test_a_caption_keeps_a_pictures_name_back():
    assert caption(TUTORIAL) == "MathDoku 6×6 · Tutorial"
    assert caption(read_puzzle(KEEN_ID)) == caption(CageDraft(4)) == "MathDoku 4×4"
    assert caption(Nonogram.of_picture(((1, 0),), title="Dot")) == "Nonogram 2×1"
    assert caption(colour_picture("12")) == "Colour nonogram 2×1"


def test_contrast_is_that_of_the_wcag():
    white, black = ColorTriplet(255, 255, 255), ColorTriplet(0, 0, 0)
    inks = (0, 0, 0), (255, 0, 0), (0, 255, 0), (0, 0, 255), (118, 118, 118)
    ratios = [contrast(ColorTriplet(*ink), white) for ink in inks]
    assert ratios == pytest.approx([21, 3.998, 1.372, 8.592, 4.542], abs=0.001)
    assert linear([0, 10, 128, 255]) == pytest.approx([0, 0.003035, 0.215861, 1], abs=1e-6)
    assert readable(ColorTriplet(118, 118, 118), white) == (118, 118, 118)
    for level, darker in (119, 95), (135, 95):
        assert readable(ColorTriplet(level, level, level), white) == (darker,) * 3
    assert readable(ColorTriplet(255, 0, 95), white) == (215, 0, 0)
    assert readable(ColorTriplet(0, 0, 255), black) == (95, 95, 255)
    assert (DARK.colour("key"), LIGHT.colour("wall")) == ("#ffd787", "#444444")


@pytest.mark.parametrize(
    ("colour", "lab"),
    [
        ("#ffffff", (100, 0, 0)),
        ("#000000", (0, 0, 0)),
        ("#101010", (4.7, 0, 0)),
        ("#ff0000", (53.2, 80.1, 67.2)),
        ("#00ff00", (87.7, -86.2, 83.2)),
        ("#0000ff", (32.3, 79.2, -107.9)),
    ],
)
def test_colours_have_their_usual_places_in_cielab(colour, lab):
    assert to_lab(colour) == pytest.approx(lab, abs=0.5)


def test_greys_look_the_same_to_everyone():
    for grey, vision in product(("#404040", "#b0b0b0"), range(4)):
        assert to_lab(grey, vision) == pytest.approx(to_lab(grey), abs=0.2)
    assert least_difference("#000000", "#ffffff") == pytest.approx(100, abs=0.1)


@pytest.mark.parametrize("palette", [TERMINAL, in_true_colour(TERMINAL)])
def test_a_killers_preview_keeps_its_walls_in_the_terminals_own_colours(palette):
    draft = CageDraft(4, box=(2, 2)).with_cage([(0, 0)], None)
    lines = preview(draft, Position(), palette, False).segments(palette)
    assert "".join(segment.text for segment in lines[2]).startswith("╟─────┘")
