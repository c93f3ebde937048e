"""The SSH server: who may connect, and as whom. It offers nothing but sessions of the game."""

import asyncio
import ipaddress
import signal
import time
from contextlib import closing, suppress
from dataclasses import dataclass, field
from pathlib import Path

import asyncssh

from puzzles.errors import PuzzleError
from puzzles.files import write_file
from puzzles.text import quoted
from solver.verdict import EngineError
from tui.serve import limits
from tui.serve.authorized_keys import AuthorizedKeys
from tui.serve.limits import Limits
from tui.serve.log import log
from tui.serve.process import start_fork_server
from tui.serve.session import Seats, Session
from tui.serve.visit import Visit

# A client with no key just gives up, so this has to be said to all, before they try one.
_NO_KEY = "This game knows you by your SSH key. If you have none: ssh-keygen -t ed25519\n"
_PRIVATE = "It is private: whoever runs it has to add your public key, the .pub file.\n"
_IPV6_SITE = 64  # bits of an address, as one machine can have all the rest
_CHECK_EVERY = 0.5  # seconds
_TO_SAY_GOODBYE = 1
_TO_HEAR_WHY = 3
_KEEPALIVES = 2  # AsyncSSH drops a client one interval after the last of them


@dataclass
class Host:
    folder: Path
    limits: Limits
    authorized: AuthorizedKeys | None
    public_name: str | None
    connections: set["Connection"] = field(default_factory=set)
    refused: set["Connection"] = field(default_factory=set)  # which are about to be told why

    def refusal(self, origin: str) -> str:
        """Return why there is no room for one more connection from there, or ""."""
        most = self.limits.max_per_address
        if sum(each.origin == origin for each in self.connections) >= most:
            return f"Too many connections from your address: this host's limit is {most}."
        if len(self.connections) >= self.limits.max_guests + limits.SPARE_CONNECTIONS:
            return "This host is full. Try again later."
        return ""


def origin_of(address: str) -> str:
    """Return a name that is the same for all the addresses that count as one."""
    if ipaddress.ip_address(address).version == 4:
        return address
    return str(ipaddress.ip_network((address.partition("%")[0], _IPV6_SITE), strict=False))


def _command_to_reach(name: str, port: int) -> str:
    return f"ssh -t {name}" if port == 22 else f"ssh -t -p {port} {name}"


class Connection(asyncssh.SSHServer):
    """A client's connection. All that isn't overridden, such as forwarding, is refused."""

    link: asyncssh.SSHServerConnection

    def __init__(self, host: Host, seats: Seats) -> None:
        self._host, self._seats = host, seats
        self._address = self.origin = self._refusal = ""
        self._offered = self._key = ""  # fingerprints
        self._has_greeted = False
        self._session: Session | None = None
        self._last_played = time.monotonic()

    def connection_made(self, link: asyncssh.SSHServerConnection) -> None:
        self.link, self._address = link, link.get_extra_info("peername")[0]
        self.origin = origin_of(self._address)
        self._refusal = self._host.refusal(self.origin)
        if not self._refusal:
            self._host.connections.add(self)
        elif len(self._host.refused) < limits.SPARE_CONNECTIONS:
            # Until it logs in, a client is writing, and would only report a broken pipe.
            self._host.refused.add(self)
            asyncio.get_running_loop().call_later(_TO_HEAR_WHY, self._refuse)
        else:
            asyncio.get_running_loop().call_soon(self._refuse)

    def _refuse(self) -> None:
        self.link.disconnect(asyncssh.DISC_TOO_MANY_CONNECTIONS, self._refusal)

    def connection_lost(self, error: Exception | None) -> None:
        self._host.connections.discard(self)
        self._host.refused.discard(self)

    def begin_auth(self, username: str) -> bool:
        if self._refusal:
            self._refuse()
        elif not self._has_greeted:
            self._has_greeted = True
            self.link.send_auth_banner(_NO_KEY + _PRIVATE * bool(self._host.authorized))
        return True

    def public_key_auth_supported(self) -> bool:
        return True

    def validate_public_key(self, username: str, key: asyncssh.SSHKey) -> bool:
        """Return whether the key may come in. It is nobody's yet: the signature comes later."""
        self._offered = key.get_fingerprint()
        refusal = self._host.authorized and self._host.authorized.refusal(key, self._address)
        if refusal:
            who = f"{self._offered} from {self._address}, as {quoted(username)},"
            log(f"{who} was refused: {refusal}")
        return not refusal

    def auth_completed(self) -> None:
        """Take the last key offered. Only keys get in, so its signature has just passed."""
        self._key = self._key or self._offered

    def session_requested(self) -> Session | bool:
        if self._refusal or (self._session and not self._session.is_over):
            return False
        host, (address, port, *_) = self._host, self.link.get_extra_info("sockname")
        command = _command_to_reach(host.public_name or address, port)
        visit = Visit(
            self._key, self.link.get_extra_info("username"), command, host.folder, host.limits
        )
        self._session = Session(self._seats, visit, self._unsent)
        return self._session

    def _unsent(self) -> int:
        """Return how many bytes wait. AsyncSSH writes on to a full socket, and doesn't tell."""
        transport = self.link._transport
        return transport.get_write_buffer_size() if transport else 0

    def check_limits(self) -> None:
        session, seconds = self._session, self._host.limits.login_seconds
        if session:
            session.check_limits()
        if session and session.is_running:
            self._last_played = time.monotonic()
        elif time.monotonic() - self._last_played > seconds:  # as with ssh -N
            reason = f"No game was started in {seconds:g} s, which is this host's limit."
            self.link.disconnect(asyncssh.DISC_BY_APPLICATION, reason)


def host_key(folder: Path) -> asyncssh.SSHKey:
    """Return the key, made the first time. A damaged one is kept, as a new one alarms clients."""
    path = folder / "host_key"
    if not path.exists():
        write_file(path, asyncssh.generate_private_key("ssh-ed25519").export_private_key())
    try:
        return asyncssh.read_private_key(path)
    except ValueError:
        cause = "this is not a usable private key: restore it, or delete it to get a new one"
        raise PuzzleError(cause, source=str(path)) from None


async def run_host(host: Host, address: str, port: int) -> None:
    """Serve until SIGTERM, SIGINT or SIGHUP. Raises `OSError` if it can't listen."""
    loop, stopping, key = asyncio.get_running_loop(), asyncio.Event(), host_key(host.folder)
    for number in signal.SIGTERM, signal.SIGINT, signal.SIGHUP:
        if signal.getsignal(number) is not signal.SIG_IGN:
            loop.add_signal_handler(number, stopping.set)
    with closing(start_fork_server()) as fork_server:
        seats = Seats(host.limits.max_guests, fork_server)
        listener = await _listen(host, seats, address, port, key)
        print(_announcement(host, address, listener.get_port(), key), flush=True)
        while not stopping.is_set() and fork_server.is_running():
            for connection in list(host.connections):
                connection.check_limits()
            with suppress(TimeoutError):
                await asyncio.wait_for(stopping.wait(), _CHECK_EVERY)
        listener.close()
        await seats.close()
        # Clients hang up by themselves, once they have read why their game ended.
        if closings := [asyncio.create_task(each.link.wait_closed()) for each in host.connections]:
            await asyncio.wait(closings, timeout=_TO_SAY_GOODBYE)
    if not stopping.is_set():
        raise EngineError("the process that forks games has died; is the machine out of memory?")


def _announcement(host: Host, address: str, port: int, key: asyncssh.SSHKey) -> str:
    where = ipaddress.ip_address(address)
    shown = address if where.version == 4 else f"[{address}]"
    name = host.public_name or ("THIS-MACHINE" if where.is_unspecified else address)
    lines = [
        f"Listening on {shown}:{port} with the key {key.get_fingerprint()}",
        f"Guests run: {_command_to_reach(f'NAME@{name}', port)}",
    ]
    if where.is_loopback:
        others = (
            "--listen 0.0.0.0" if host.authorized else "--listen 0.0.0.0 --authorized-keys FILE"
        )
        lines.append(f"Only this machine can reach it: {others} lets others in.")
    elif not host.authorized:
        lines.append("It is open: anyone who can reach it may come in, with any key.")
    return "\n".join(lines)


async def _listen(
    host: Host, seats: Seats, address: str, port: int, key: asyncssh.SSHKey
) -> asyncssh.SSHAcceptor:
    return await asyncssh.listen(
        address,
        port,
        server_factory=lambda: Connection(host, seats),
        server_host_keys=[key],
        config=None,
        encoding=None,
        line_editor=False,
        agent_forwarding=False,
        x11_forwarding=False,
        gss_host=None,  # or it would look up this machine's name
        x509_trusted_certs=None,
        compression_algs=None,
        password_auth=False,
        kbdint_auth=False,
        host_based_auth=False,
        login_timeout=host.limits.login_seconds + 2 * _CHECK_EVERY,  # after ours, which says why
        keepalive_interval=limits.MOST_SILENT_SECONDS / (_KEEPALIVES + 1),
        keepalive_count_max=_KEEPALIVES,
    )
