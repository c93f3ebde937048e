"""Who may connect, for how long, and what the host says as it starts."""

import asyncio
import socket
from functools import partial

import asyncssh
import pytest

from puzzles import PuzzleError
from tests.hosting import public_key
from tests.tui.serve.stand_in import last_words, stand_in_host, until
from tui.serve import limits, listener
from tui.serve.authorized_keys import AuthorizedKeys
from tui.serve.limits import Limits
from tui.serve.listener import Host, host_key
from tui.serve.log import log

NO_KEY = "This game knows you by your SSH key. If you have none: ssh-keygen -t ed25519\n"
PRIVATE = "It is private: whoever runs it has to add your public key, the .pub file.\n"


@pytest.fixture
def hosting(tmp_path, monkeypatch):
    return partial(stand_in_host, tmp_path, monkeypatch)


@pytest.fixture
def only_ada(tmp_path):
    (tmp_path / "keys").write_text(public_key(tmp_path, "ada"))
    return AuthorizedKeys(tmp_path / "keys")


async def test_a_guest_is_the_key_that_was_let_in_and_not_one_tried_before(
    hosting, only_ada, logged
):
    async with hosting(only_ada) as host:
        _, game = await host.play(link=await host.connect("someone", ["bob", "ada"]))
        assert game.visit.key == host.fingerprint("ada")
        assert host.client.banners == [NO_KEY + PRIVATE]
    refused = (
        f"{host.fingerprint('bob')} from 127.0.0.1, as 'someone', was refused: it isn't listed"
    )
    assert logged()[0] == refused


def test_a_line_of_the_log_is_one_plain_line(logged):
    log("ada\n2027-01-01 00:00:00 \x1b[2Jbob")
    assert logged() == ["ada 2027-01-01 00:00:00 bob"]


async def test_keys_are_the_only_way_in_and_nothing_but_a_game_is_offered(hosting):
    async with hosting() as host:
        link = await host.connect(compression_algs=["zlib@openssh.com", "zlib", "none"])
        assert host.client.banners == [NO_KEY] and link.get_extra_info("recv_compression") == "none"
        [connection] = host.host.connections
        options = connection.link._options
        offers = "agent_forwarding x11_forwarding password_auth kbdint_auth host_based_auth"
        assert [getattr(options, name) for name in offers.split()] == [False] * 5
        assert not (options.gss_host or options.line_editor or options.x509_trusted_certs)
        assert options.login_timeout == 31
        # AsyncSSH drops a silent client one interval after its last keepalive.
        assert (options.keepalive_interval, options.keepalive_count_max + 1) == (15, 3)


async def test_a_connection_has_one_game_at_a_time_and_thirty_seconds_for_each(hosting):
    async with hosting() as host:
        link = await host.connect()
        host.pass_time(30)
        guest, game = await host.play(link=link)
        with pytest.raises(asyncssh.ChannelOpenError):
            await host.ask(link=link)
        for _ in range(2):
            host.pass_time(100)
            game.end(0)
            assert await last_words(guest) == ("", 0)
            host.pass_time(30)
            guest, game = await host.play(link=link)
        game.end(0)
        await last_words(guest)
        host.pass_time(0.5)
        await until(link.is_closed)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"max_per_address": 3}, "Too many connections from your address: this host's limit is 3."),
        ({"max_guests": 1}, "This host is full. Try again later."),
    ],
    ids=["address", "all"],
)
async def test_a_connection_too_many_is_told_why(hosting, options, said, monkeypatch):
    monkeypatch.setattr(limits, "SPARE_CONNECTIONS", 2)
    async with hosting(**options) as host:
        links = [await host.connect() for _ in range(3)]
        with pytest.raises(asyncssh.DisconnectError) as raised:
            await host.connect()
        assert raised.value.reason == f"{said} (error 12)" and not host.client.banners
        links[0].close()
        await until(lambda: len(host.host.connections) == 2 and not host.host.refused)
        await host.connect()


def test_there_are_a_hundred_more_connections_than_guests(tmp_path):
    host = Host(tmp_path, Limits(max_guests=1), None, None)
    for _ in range(101):
        assert not host.refusal("192.0.2.1")
        host.connections.add(listener.Connection(host, None))
    assert host.refusal("192.0.2.1") == "This host is full. Try again later."


async def test_only_so_many_refused_connections_wait_to_hear_why(hosting, monkeypatch):
    monkeypatch.setattr(limits, "SPARE_CONNECTIONS", 1)
    monkeypatch.setattr(listener, "_TO_HEAR_WHY", 99)
    async with hosting(max_per_address=1) as host:
        await host.connect()
        with socket.create_connection(("127.0.0.1", host.port)):
            await until(lambda: host.host.refused)
            reader, writer = await asyncio.open_connection("127.0.0.1", host.port)
            assert b"Too many connections" in await asyncio.wait_for(reader.read(), 15)
            writer.close()
            assert len(host.host.refused) == 1
        await until(lambda: not host.host.refused)
        monkeypatch.setattr(listener, "_TO_HEAR_WHY", 0)
        reader, writer = await asyncio.open_connection("127.0.0.1", host.port)
        assert b"Too many connections" in await asyncio.wait_for(reader.read(), 15)
        writer.close()


ONLY_HERE = "Only this machine can reach it: --listen 0.0.0.0{} lets others in."
OPEN = "It is open: anyone who can reach it may come in, with any key."


@pytest.mark.parametrize(
    ("address", "port", "name", "is_private", "shown", "command", "last"),
    [
        ("::1", 22, None, True, "[::1]:22", "NAME@::1", [ONLY_HERE.format("")]),
        (
            *("127.0.0.1", 23, None, False, "127.0.0.1:23", "-p 23 NAME@127.0.0.1"),
            [ONLY_HERE.format(" --authorized-keys FILE")],
        ),
        ("0.0.0.0", 22, None, False, "0.0.0.0:22", "NAME@THIS-MACHINE", [OPEN]),
        ("0.0.0.0", 22, "example.org", True, "0.0.0.0:22", "NAME@example.org", []),
    ],
)
def test_the_announcement(
    tmp_path, only_ada, address, port, name, is_private, shown, command, last
):
    host, key = Host(tmp_path, Limits(), only_ada if is_private else None, name), host_key(tmp_path)
    assert listener._announcement(host, address, port, key).split("\n") == [
        f"Listening on {shown} with the key {key.get_fingerprint()}",
        f"Guests run: ssh -t {command}",
        *last,
    ]


def test_the_hosts_key_is_made_once_and_a_damaged_one_is_kept(tmp_path):
    key, path = host_key(tmp_path), tmp_path / "host_key"
    assert key.get_algorithm() == "ssh-ed25519" and host_key(tmp_path) == key
    path.write_text("junk")
    with pytest.raises(PuzzleError) as raised:
        host_key(tmp_path)
    advice = "restore it, or delete it to get a new one"
    assert str(raised.value) == f"{path}: this is not a usable private key: {advice}"
    assert path.read_text() == "junk"
