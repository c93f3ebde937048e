"""What the host takes from a client: keys, pastes and variables."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tui.serve.environment import environment_for
from tui.serve.input_filter import Flood, InputFilter
from tui.serve.listener import origin_of


def paste(size):
    return b"\x1b[200~" + b"x" * size + b"\x1b[201~"


@given(st.sampled_from([0, 9, 65536, 65537, 200_000]), st.integers(4, 40_000))
def test_a_paste_passes_whole_or_not_at_all_however_it_is_cut_up(size, step):
    refusals = []
    guard, data = InputFilter(lambda: refusals.append(1)), b"12" + paste(size) + b"\x1b[A3"
    passed = b"".join(guard.passed(data[at : at + step]) for at in range(0, len(data), step))
    assert (passed, refusals) == (
        (data, []) if size <= 65536 else (b"12" + paste(0) + b"\x1b[A3", [1])
    )


def test_escape_is_not_held_back():
    assert InputFilter(print).passed(b"\x1b") == b"\x1b"


@pytest.mark.parametrize("data", [b"l" * 65537, paste(60_000) * 5], ids=["keys", "pastes"])
def test_a_flood_is_noticed(data):
    with pytest.raises(Flood):
        InputFilter(print).passed(data)


@pytest.mark.parametrize(
    ("term", "sent", "variables", "is_ascii"),
    [
        ("xterm", {b"MATHDOKU_HOME": b"x", b"PYTHONPATH": b"x", b"TEXTUAL_LOG": b"x"}, {}, False),
        ("alacritty", {}, {"COLORTERM": "truecolor"}, False),
        ("xterm-ghostty", {b"NO_COLOR": b"1"}, {"COLORTERM": "truecolor", "NO_COLOR": "1"}, False),
        ("xterm", {b"COLORTERM": b"\x1b[2J", b"COLORFGBG": b"0;15"}, {"COLORFGBG": "0;15"}, False),
        ("xterm", {b"LANG": b"de_DE.UTF-8"}, {}, False),
        ("xterm", {b"LANG": b"de_DE.UTF-8", b"LC_ALL": b"C"}, {}, True),
        ("vt100", {}, {}, True),
        ("../../etc/passwd", {}, {"TERM": "xterm"}, False),
    ],
)
def test_only_colours_and_the_locale_are_taken(term, sent, variables, is_ascii):
    assert environment_for(term, sent) == ({"TERM": term} | variables, is_ascii)


def test_one_machines_ipv6_addresses_count_as_one():
    assert origin_of("2001:db8::1") == origin_of("2001:db8::ff:2") != origin_of("2001:db8:0:1::1")
    assert origin_of("192.0.2.1") != origin_of("192.0.2.2")
