"""A paste is never keys."""

import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import KEEN_ID
from tests.terminal import ForkedTerminal
from tui.app.pastes import Pasted, PasteSplitter
from tui.storage.store import Store

START, END = "\x1b[200~", "\x1b[201~"
KEYS_IN_DISGUISE = (
    f"x \x1b[1m5l4\x1b[0m H\x1b\x1be\r\x03\x1b[A\x1b[<0;15;4M{END}3Vy\x1b[48;9;9;0;0tq\x1b"
)


def split(*pieces, gap=0.01):
    """The keys and the pastes, if the pieces come so many seconds apart."""
    splitter, found = PasteSplitter(), []
    for at, piece in enumerate(pieces):
        found += splitter.release(at * gap)
        found.append(splitter.feed(piece, at * gap))
        assert not splitter.release(at * gap + 5)  # a busy machine is no silence
    for later in 10, 20, 30:
        found += splitter.release(len(pieces) * gap + later)
    pastes = [item.text for item in found if isinstance(item, Pasted)]
    return "".join(item for item in found if isinstance(item, str)), pastes


@given(st.lists(st.sampled_from([START, END, "\x1b", "[", "20", "\x03", "q"])), st.integers(1, 9))
def test_nothing_in_a_paste_is_a_key_however_it_is_cut_up(parts, step):
    data = f"1\x1b[A{START}{''.join(parts)}{END}2\x1b"
    keys, pastes = split(*(data[at : at + step] for at in range(0, len(data), step)))
    assert keys == "1\x1b[A2\x1b" and len(pastes) == 1


def test_a_paste_keeps_its_text_and_loses_its_codes():
    coloured = "\x1b[1;38;5;9ma\x1b(B\x1b[m\t\x1b]8;;http://b\x1b\\3×\x1b]8;;\x07\r\n\x00\x7f\x9bc"
    assert split(START + coloured + END) == ("", ["a\t3×\r\nc"])


def test_a_paste_may_stall_anywhere():
    assert split(START, "a\x1b", "[0mb", END[:3], END[3:], "5", gap=30) == ("5", ["ab"])
    assert split("\x1b[2", f"00~5{END}", gap=0.5) == ("", ["5"])
    assert split("\x1b", f"[200~5{END}", gap=0.5) == ("\x1b", ["5"])


def test_ctrl_c_still_works_if_the_end_of_a_paste_is_lost():
    assert split(f"{START}a", "q", "\x03", gap=5) == ("\x03", [])


def paste(terminal, text):
    data = f"{START}{text}{END}".encode()
    for at in range(0, len(data), 1000):
        terminal.send(data[at : at + 1000])
        terminal.read(0)


def test_a_coloured_puzzle_opens():
    with ForkedTerminal("tutorial") as terminal:
        terminal.wait_for("Quit")
        paste(terminal, f"\x1b[1m{KEEN_ID[:9]}\x1b[0m{KEEN_ID[9:]}\r")
        terminal.wait_for("MathDoku 4×4")


@pytest.mark.parametrize(
    ("keys", "sign"),
    [("", "Tutorial"), ("e", "editor"), ("P", "Paused"), ("V", "whole solution"), ("D", "Today")],
)
def test_a_paste_presses_no_key(keys, sign):
    with ForkedTerminal("tutorial") as terminal:
        terminal.wait_for("Quit")
        terminal.send(keys)
        terminal.wait_for(sign)
        paste(terminal, KEYS_IN_DISGUISE * 300)
        if keys in ("", "e"):
            terminal.wait_for("Not opened")
        else:
            time.sleep(0.4)
            terminal.settle()
        assert sign in terminal.text
        terminal.send("\x03")
        assert terminal.exit_status() == 0
    store = Store()
    game = store.last_game()
    assert not (game.moves.history.entries or game.hints or game.revealed or store.last_design())
