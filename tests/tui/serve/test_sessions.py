"""A session's limits and last words, each at its boundary."""

import asyncio
import os
import signal
import termios
from functools import partial

import asyncssh
import psutil
import pytest

from tests.tui.serve.stand_in import last_words, stand_in_host, until
from tui.serve.limits import Limits
from tui.serve.process import GuestProcess
from tui.serve.visit import Visit

RESET = (
    "\x1b[?1000l\x1b[?1003l\x1b[?1004l\x1b[?1006l\x1b[?1015l\x1b[?1016l\x1b[?2004l\x1b[?2048l"
    "\x1b[<u\x1b[0m\x1b[?1049l\x1b[?7h\x1b[?25h"
)
SAVED = " Your moves are saved.\r\n"
NO_CURSOR = "The game needs a terminal that can move its cursor: check TERM."


@pytest.fixture
def hosting(tmp_path, monkeypatch):
    return partial(stand_in_host, tmp_path, monkeypatch)


async def test_the_game_is_told_who_came_and_how(hosting, tmp_path, logged):
    async with hosting() as host:
        guest, game = await host.play("ada", " today ", term_type="vt100", env={"NO_COLOR": "1"})
        key, command = host.fingerprint("ada"), f"ssh -t -p {host.port} 127.0.0.1"
        variables = {"TERM": "vt100", "NO_COLOR": "1"}
        assert game.visit == Visit(
            key, "ada", command, tmp_path, Limits(), "today", variables, True
        )
        game.end(0)
        await last_words(guest)
        assert logged() == [f"{key} came from 127.0.0.1", f"{key} left"]
    async with hosting(public_name="games.example.org") as host:
        visit = (await host.play())[1].visit
        assert (visit.command, visit.word) == (f"ssh -t -p {host.port} games.example.org", "")


async def test_keys_pass_untouched_and_all_output_arrives(hosting):
    async with hosting() as host:
        guest = await host.ask()
        guest.stdin.write(keys := b"\x03\r\x13" + b"h" * 60_000)  # more than a terminal holds
        guest.stdin.write_eof()
        [game] = await until(lambda: host.games)
        await until(lambda: game.keys == keys)
        assert not termios.tcgetattr(game.terminal)[3] & termios.ECHO
        os.write(game.terminal, b"x" * 9000 + b"\n")
        game.end(0)
        assert await last_words(guest) == ("x" * 9000 + "\r\n", 0)


async def test_keys_that_come_while_an_earlier_window_gives_way_are_kept(hosting):
    async with hosting(max_guests=1) as host:
        first, game = await host.play()
        second = await host.ask(term_size=(100, 30))
        for key in b"1", b"2":
            second.stdin.write(key)
        second.stdin.write(b"\x1b[200~" + b"x" * 70_000 + b"\x1b[201~")
        second.change_terminal_size(0, 0)
        with pytest.raises(asyncssh.ChannelOpenError):  # by now, the host has read all of that
            await second.get_extra_info("connection").create_process()
        await game.quit_when_asked()
        assert await last_words(first) == (f"You have come in from another window.{SAVED}", 3)
        await until(lambda: len(host.games) == 2 and host.games[1].keys.startswith(b"12"))
        assert host.games[1].window == (100, 30)


@pytest.mark.parametrize(
    ("ending", "words", "status"),
    [
        (0, "", 0),
        (2, "", 2),
        (4, "", 0),
        (3, f"{RESET}Your game needed more than its 512 MB.\r\n", 3),
        (1, f"{RESET}Sorry: a fault has ended your game.\r\n", 3),
    ],
    ids=["quit", "refused", "unsaved", "memory", "crash"],
)
async def test_a_game_that_ends_by_itself(hosting, ending, words, status):
    async with hosting() as host:
        guest, game = await host.play()
        game.end(ending)
        assert await last_words(guest) == (words, status)


@pytest.mark.parametrize(
    ("ending", "before", "after"),
    [(0, "", " Your moves are saved."), (4, "", ""), (2, "", ""), (-9, RESET, "")],
    ids=["saved", "unsaved", "refused", "killed"],
)
async def test_saved_is_said_only_if_the_game_says_so(hosting, ending, before, after, logged):
    async with hosting() as host:
        guest, game = await host.play()
        await asyncio.gather(host.seats.close(), game.quit_when_asked(ending))
        assert logged()[-1] == f"{host.fingerprint('ada')} left: The host is stopping.{after}"
        assert await last_words(guest) == (f"{before}The host is stopping.{after}\r\n", 3)
        assert await last_words(await host.ask("late")) == ("The host is stopping.\r\n", 3)


async def test_a_dropped_link_asks_the_game_to_quit(hosting, logged):
    async with hosting() as host:
        guest, game = await host.play()
        guest.get_extra_info("connection").abort()
        await game.quit_when_asked()
    assert logged()[-1] == f"{host.fingerprint('ada')} left"


@pytest.mark.parametrize("ignores_hang_up", [False, True])
async def test_a_game_that_doesnt_quit_is_hung_up_on_and_then_killed(hosting, ignores_hang_up):
    async with hosting() as host:
        usual = signal.signal(signal.SIGHUP, signal.SIG_IGN if ignores_hang_up else signal.SIG_DFL)
        try:
            await (process := GuestProcess(print)).start(host, None)
        finally:
            signal.signal(signal.SIGHUP, usual)
        await process.stop(0.2)
        process.close()
        assert process.ended.result() == -(signal.SIGKILL if ignores_hang_up else signal.SIGHUP)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"term_type": "dumb"}, NO_CURSOR),
        ({"term_type": "unknown"}, NO_CURSOR),
        ({"term_type": None, "request_pty": "force"}, NO_CURSOR),
        ({"word": "x" * 65537}, "What follows the host's name is at most 64 KB."),
    ],
    ids=["dumb", "unknown", "unnamed", "long"],
)
async def test_a_request_that_is_refused_starts_no_game(hosting, options, said, logged):
    async with hosting() as host:
        assert await last_words(await host.ask(**options)) == (f"{said}\r\n", 2)
        assert logged() == [f"{host.fingerprint('ada')} from 127.0.0.1 was refused: {said}"]
        assert not host.games and await host.play(word="x" * 65536)


async def test_with_no_terminal_the_refusal_is_on_standard_error(hosting):
    async with hosting() as host:
        result = await (await host.ask(term_type=None)).wait()
    said = b"This host has only a game, which needs a terminal: use ssh -t.\n"
    assert (result.stdout, result.stderr, result.exit_status) == (b"", said, 2)


async def test_a_full_host_has_room_again_once_a_guest_leaves(hosting):
    async with hosting(max_guests=2) as host:
        (ada, game), _ = await host.play("ada"), await host.play("bob")
        full = "This host is full: its limit of guests is 2. Try again later.\r\n"
        assert await last_words(await host.ask("eve")) == (full, 3)
        game.end(0)
        await last_words(ada)
        await host.play("eve")


async def test_a_game_that_cant_be_forked_frees_its_seat_and_its_terminal(hosting, logged):
    def fail(*_):
        raise OSError(0, "no process can be forked")

    async with hosting(max_guests=1) as host:
        host.fork, link = fail, await host.connect()
        descriptors = psutil.Process().num_fds()
        later = "This host can't start your game just now. Try again later.\r\n"
        assert await last_words(await host.ask(link=link)) == (later, 3)
        assert psutil.Process().num_fds() <= descriptors
        assert logged()[1] == f"{host.fingerprint('ada')}: no process can be forked"
        del host.fork
        await host.play("bob")


async def test_a_window_is_cut_to_the_largest_and_a_size_of_0_is_ignored(hosting):
    async with hosting() as host:
        guest, game = await host.play()
        assert game.window == (80, 24)  # as the client gave 0×0
        for asked, given, notices in [
            ((400, 120), (400, 120), 0),
            ((100, 30), (100, 30), 0),
            ((0, 0), (100, 30), 0),
            ((0, 40), (100, 40), 0),
            ((90, 0), (90, 40), 0),
            ((401, 30), (400, 30), 1),
            ((100, 121), (100, 120), 2),
        ]:
            typed = game.keys + b"."
            guest.change_terminal_size(*asked)
            guest.stdin.write(b".")
            await until(lambda typed=typed: game.keys == typed)
            assert game.window == given
            assert game.notices == ["This host draws at most 400×120 of a window."] * notices


async def test_a_long_paste_is_told_and_a_flood_ends_the_game(hosting):
    async with hosting() as host:
        guest, game = await host.play()
        guest.stdin.write(b"\x1b[200~" + b"x" * 70_000 + b"\x1b[201~")
        assert await until(lambda: game.notices) == ["Not opened: a paste here is at most 64 KB."]
        guest.stdin.write(b"h" * 70_000)
        await game.quit_when_asked()
        assert await last_words(guest) == (f"Too much input: the limit is 64 KB in 10 s.{SAVED}", 3)


async def test_a_game_ends_after_thirty_minutes_with_no_key(hosting):
    async with hosting() as host:
        guest, game = await host.play()
        for typed in b"1", b"11":
            host.pass_time(1800)
            guest.stdin.write(b"1")
            await until(lambda typed=typed: game.keys == typed)
        host.pass_time(1801)
        guest.stdin.write(b"2")  # too late
        await game.quit_when_asked()
        idle = f"Nothing was typed for 30 min, which is this host's limit.{SAVED}"
        assert await last_words(guest) == (idle, 3) and game.keys == b"11\x11"


async def test_a_client_may_send_two_hundred_variables(hosting, logged):
    async with hosting() as host:
        (ada, within), (bob, over) = [
            await host.play(name, env={f"V{n}": "" for n in range(count)})
            for name, count in (("ada", 200), ("bob", 201))
        ]
        host.pass_time(0)
        await over.quit_when_asked(4)
        assert await last_words(bob) == ("", None)
        within.end(0)
        assert await last_words(ada) == ("", 0)
    assert f"{host.fingerprint('bob')} left: the client sent too many variables." in logged()


@pytest.mark.parametrize("waiting", [2**20, 2**20 + 1])
async def test_a_client_may_fall_a_megabyte_behind(hosting, waiting, logged, monkeypatch):
    async with hosting() as host:
        guest, game = await host.play()
        [connection] = host.host.connections
        monkeypatch.setattr(
            connection.link._transport, "get_write_buffer_size", lambda: waiting - 9
        )
        monkeypatch.setattr(asyncssh.SSHServerChannel, "get_write_buffer_size", lambda _: 9)
        os.write(game.terminal, b"x")
        game.end(4)
        await last_words(guest)
    assert guest.exit_status == (0 if waiting == 2**20 else None)
