"""What the host takes from a client: keys, pastes and variables."""

from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tui.serve.input_filter import Flood, InputFilter
from tui.serve.listener import origin_of
from tui.serve.visit import environment_for


def paste(size):
    return b"\x1b[200~" + b"x" * size + b"\x1b[201~"


@given(st.sampled_from([0, 9, 65536, 65537, 200_000]), st.integers(4, 40_000))
def test_a_paste_passes_whole_or_not_at_all_however_it_is_cut_up(size, step):
    refusals = []
    guard, data = InputFilter(lambda: refusals.append(1)), b"12" + paste(size) + b"\x1b[A3"
    passed = b"".join(guard.feed(data[at : at + step]) for at in range(0, len(data), step))
    assert (passed, refusals) == (
        (data, []) if size <= 65536 else (b"12" + paste(0) + b"\x1b[A3", [1])
    )


def test_escape_is_not_held_back():
    assert InputFilter(print).feed(b"\x1b") == b"\x1b"


@pytest.mark.parametrize("cut", range(2, 6))
def test_the_start_of_a_marker_waits_for_what_follows(cut):
    guard, data = InputFilter(print), paste(3)
    assert [guard.feed(b"1" + data[:cut]), guard.feed(data[cut:])] == [b"1", data]
    assert [guard.feed(data[:cut]), guard.feed(b"A")] == [b"", data[:cut] + b"A"]


@pytest.mark.parametrize(("size", "passed"), [(65536, 65536), (65537, 0), (70_000, 0)])
def test_a_pastes_end_may_come_a_byte_at_a_time_and_the_next_is_judged_afresh(size, passed):
    refusals = []
    guard, data = InputFilter(lambda: refusals.append(1)), paste(size)
    pieces = data[:-6], *(bytes([byte]) for byte in data[-6:]), paste(1)
    assert b"".join(map(guard.feed, pieces)) == paste(passed) + paste(1)
    assert len(refusals) == (not passed)


def test_a_paste_that_never_ends_is_refused_once_it_is_too_long():
    refusals = []
    InputFilter(lambda: refusals.append(1)).feed(paste(65543)[:-6])
    assert refusals == [1]


@pytest.mark.parametrize("full", [b"l" * 65536, paste(65524) * 4], ids=["keys", "pastes"])
def test_a_flood_is_over_64_kb_in_ten_seconds_and_pastes_count_a_quarter(full, monkeypatch):
    guard, clock = InputFilter(print), SimpleNamespace(monotonic=lambda: now)
    monkeypatch.setattr("tui.serve.input_filter.time", clock)
    for now in 100, 110.5:  # noqa: B007
        assert guard.feed(full) == full
    now += 10
    with pytest.raises(Flood):
        guard.feed(b"l")


@pytest.mark.parametrize(
    ("term", "sent", "variables", "is_ascii"),
    [
        ("xterm", {b"MATHDOKU_HOME": b"x", b"PYTHONPATH": b"x", b"TEXTUAL_LOG": b"x"}, {}, False),
        ("alacritty", {}, {"COLORTERM": "truecolor"}, False),
        ("xterm-ghostty", {b"NO_COLOR": b"1"}, {"COLORTERM": "truecolor", "NO_COLOR": "1"}, False),
        ("xterm", {b"COLORTERM": b"\x1b[2J", b"COLORFGBG": b"0;15"}, {"COLORFGBG": "0;15"}, False),
        ("xterm", {b"LANG": b"de_DE.UTF-8"}, {}, False),
        ("xterm", {b"LANG": b"de_DE.UTF-8", b"LC_ALL": b"C"}, {}, True),
        ("xterm", {b"LANG": b"C", b"LC_CTYPE": b"C.utf8"}, {}, False),
        ("xterm", {b"LANG": b"C"}, {}, True),
        ("iTerm2", {b"COLORTERM": b"24bit"}, {"COLORTERM": "24bit"}, False),
        ("iTerm2", {}, {"COLORTERM": "truecolor"}, False),
        ("xterm-direct", {b"NO_COLOR": b"1" * 65}, {"COLORTERM": "truecolor"}, False),
        ("vt100", {}, {}, True),
        ("../../etc/passwd", {}, {"TERM": "xterm"}, False),
    ],
)
def test_only_colours_and_the_locale_are_taken(term, sent, variables, is_ascii):
    assert environment_for(term, sent) == ({"TERM": term} | variables, is_ascii)


def test_one_machines_ipv6_addresses_count_as_one():
    assert origin_of("2001:db8::1") == origin_of("2001:db8::ff:2") != origin_of("2001:db8:0:1::1")
    assert origin_of("fe80::1%eth0") == origin_of("fe80::8000:0:0:2") == "fe80::/64"
    assert origin_of("192.0.2.1") != origin_of("192.0.2.2")
