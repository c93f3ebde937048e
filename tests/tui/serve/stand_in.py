"""The real listener and AsyncSSH's client in this process, with the test in the game's place."""

import asyncio
import fcntl
import os
import struct
import subprocess
import termios
import time
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from types import SimpleNamespace

import asyncssh

from tests.hosting import key_in
from tui.serve import listener, session
from tui.serve.limits import Limits
from tui.serve.session import Seats


async def until(holds):
    """Return its value, once that is true."""
    deadline = time.monotonic() + 15
    while not (value := holds()):
        assert time.monotonic() < deadline, "it never came to be so"
        await asyncio.sleep(0.002)
    return value


class Game:
    """As much of a `Forked` as the host uses. A sleeping process takes its signals."""

    def __init__(self, job, terminal, notices):
        [self.visit] = job.args
        self.terminal, self._notices = os.dup(terminal), os.dup(notices)
        for descriptor in self.terminal, self._notices:
            os.set_blocking(descriptor, False)
        self._received = {self.terminal: b"", self._notices: b""}
        self.process, self._status = subprocess.Popen(["sleep", "99"], stdout=subprocess.PIPE), None
        self.pid, self.fileno = self.process.pid, self.process.stdout.fileno

    def wait(self):
        status = self.process.wait()
        return status if self._status is None else self._status

    def end(self, status):
        self._status = status
        self.process.kill()

    def close(self):
        with self.process:
            self.process.kill()
        for descriptor in self._received:
            os.close(descriptor)

    def _read(self, descriptor):
        with suppress(OSError):
            self._received[descriptor] += os.read(descriptor, 1 << 16)
        return self._received[descriptor]

    @property
    def keys(self):
        return self._read(self.terminal)

    @property
    def notices(self):
        return self._read(self._notices).decode().splitlines()

    @property
    def window(self):
        size = fcntl.ioctl(self.terminal, termios.TIOCGWINSZ, bytes(8))
        lines, columns, *pixels = struct.unpack("4H", size)
        assert pixels == [0, 0]
        return columns, lines

    async def quit_when_asked(self, status=0):
        await until(lambda: self.keys.endswith(b"\x11"))
        self.end(status)


class Client(asyncssh.SSHClient):
    def __init__(self):
        self.banners, self.error = [], None

    def auth_banner_received(self, text, language):
        self.banners.append(text)

    def connection_lost(self, error):
        self.error = error


class StandInHost:
    def __init__(self, host, stack):
        self.host, self._stack, self.games = host, stack, []
        self.seats = Seats(host.limits.max_guests, self)
        self.now = 0  # the host's clock, which only the test moves

    def fork(self, job, terminal, notices):
        self.games.append(Game(job, terminal, notices))
        return self.games[-1]

    def fingerprint(self, name):
        return asyncssh.read_private_key(key_in(self.host.folder, name)).get_fingerprint()

    def pass_time(self, seconds):
        self.now += seconds
        for connection in list(self.host.connections):
            connection.check_limits()

    async def connect(self, name="ada", owners=None, **options):
        self.client = Client()
        link = await asyncssh.connect(
            "127.0.0.1",
            self.port,
            username=name,
            client_keys=[key_in(self.host.folder, owner) for owner in owners or [name]],
            client_factory=lambda: self.client,
            known_hosts=None,
            agent_path=None,
            config=None,
            gss_host=None,
            **options,
        )
        self._stack.callback(link.abort)
        return link

    async def ask(self, name="ada", word=(), link=None, **options):
        link = link or await self.connect(name)
        return await link.create_process(word, encoding=None, **{"term_type": "xterm"} | options)

    async def play(self, *arguments, **options):
        """Return the client's end of a new game, and the game's."""
        count = len(self.games)
        guest = await self.ask(*arguments, **options)
        await until(lambda: len(self.games) > count)
        return guest, self.games[-1]


async def last_words(guest):
    result = await guest.wait(timeout=15)
    return result.stdout.decode(), result.exit_status


@asynccontextmanager
async def stand_in_host(folder, monkeypatch, authorized=None, public_name=None, **limits):
    async with AsyncExitStack() as stack:
        host = StandInHost(listener.Host(folder, Limits(**limits), authorized, public_name), stack)
        for module in listener, session:
            monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: host.now))
        key = listener.host_key(folder)
        acceptor = await listener._listen(host.host, host.seats, "127.0.0.1", 0, key)
        host.port = acceptor.get_port()
        try:
            yield host
        finally:
            acceptor.close()
            for game in host.games:
                game.end(0)
            await asyncio.wait_for(host.seats.close(), 15)
            for game in host.games:
                game.close()
