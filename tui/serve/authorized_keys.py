"""The keys that a private host lets in. A line that we don't fully understand admits nobody."""

import ipaddress
import re
from pathlib import Path
from typing import NamedTuple

import asyncssh

from puzzles.errors import PuzzleError
from puzzles.formats.decode import to_text
from puzzles.formats.lines import lines_of
from puzzles.text import quoted
from tui.serve.log import log

_MOST_MEGABYTES = 4
_OPTION = re.compile(r'([^ ,="]+)(?:=("[^"\\]*"|[^ ,"]*))?')
_LINE = re.compile(
    rf"(?:(?P<options>{_OPTION.pattern}(?:,{_OPTION.pattern})*) )??"
    r"(?P<key>(?:ssh|ecdsa|sk)-\S+ [A-Za-z0-9+/]+=*)(?: .*)?"
)
# AsyncSSH applies the first two. It keeps any other option, known or not, and lets the key in.
_HONOURED = {
    *("from", "expiry-time", "restrict", "pty"),
    *("no-agent-forwarding", "no-port-forwarding", "no-user-rc", "no-x11-forwarding"),
}
_PATTERN = re.compile(r"[\w.:/*?-]+")
_ADDRESS_WITH_WILDCARDS = re.compile(r"(?=.*[*?])([\d.*?]+|[\da-f*?]*:[\da-f:*?]*)", re.I)


class _Entry(NamedTuple):
    line: int
    key: asyncssh.SSHKey
    conditions: asyncssh.SSHAuthorizedKeys  # which checks the address and the date


class AuthorizedKeys:
    """A file as OpenSSH has. It is read again when it changes, so no restart is needed."""

    def __init__(self, path: Path) -> None:
        """Raises `PuzzleError` if it can't be read, or admits nobody."""
        self._path = path
        self._version = self._current_version()
        self._entries = self._read()

    def refusal(self, key: asyncssh.SSHKey, address: str) -> str:
        """Return why the key may not come in from this address, or ""."""
        self._follow_file()
        entries = [entry for entry in self._entries if entry.key == key]
        if not entries:
            return "it isn't listed"
        if all(entry.conditions.validate(key, "", address) is None for entry in entries):
            return f"line {entries[0].line} has expired, or is for other addresses"
        return ""

    def _current_version(self) -> tuple[int, int, int] | None:
        try:
            status = self._path.stat()
        except OSError:
            return None
        return status.st_ino, status.st_size, status.st_ctime_ns

    def _follow_file(self) -> None:
        if (version := self._current_version()) != self._version:
            self._version, self._entries = version, []
            try:
                self._entries = self._read()
            except PuzzleError as error:
                log(str(error))

    def _read(self) -> list[_Entry]:
        """Return the entries, and log each line that is none. Raises `PuzzleError` if all are."""
        source, most, entries = str(self._path), _MOST_MEGABYTES * 2**20, []
        try:
            with self._path.open("rb") as file:
                data = file.read(most + 1)
            if len(data) > most:
                raise PuzzleError(f"is over the limit of {_MOST_MEGABYTES} MB")
            lines = [line for line in lines_of(to_text(data)) if not line.text.startswith("#")]
        except OSError as error:
            raise PuzzleError(str(error.strerror).lower(), source=source) from None
        except PuzzleError as error:
            raise error.at(source=source) from None
        for number, text in lines:
            try:
                entries.append(_read_entry(number, text))
            except PuzzleError as error:
                log(f"{error.at(number, source)}, so the line admits nobody")
        if not entries:
            raise PuzzleError("it holds no usable key, so nobody can come in", source=source)
        return entries


def _read_entry(number: int, text: str) -> _Entry:
    not_a_key = PuzzleError("this is not a public key, as in a .pub file")
    if not (found := _LINE.fullmatch(text)):
        raise not_a_key
    try:
        key = asyncssh.import_public_key(found["key"])
    except ValueError:
        raise not_a_key from None
    _check_options(found["options"] or "")
    try:
        # Without the comment, in which AsyncSSH takes only ASCII.
        return _Entry(number, key, asyncssh.import_authorized_keys(text[: found.end("key")]))
    except ValueError as error:
        raise PuzzleError(f"an option is wrong ({error})") from None


def _check_options(options: str) -> None:
    """Raise `PuzzleError` unless we can do all that they ask."""
    has_terminal = True
    for written, value in _OPTION.findall(options):
        if (name := written.lower()) not in _HONOURED:
            raise PuzzleError(f"{quoted(written)} is not an option that this host honours")
        if name in ("restrict", "pty"):
            has_terminal = name == "pty"
        elif name == "from":
            for pattern in value.strip('"').split(","):
                if not _is_usable(pattern):
                    raise PuzzleError(f"{quoted(pattern)} in from= is not an address or a network")
    if not has_terminal:
        raise PuzzleError("the game needs a terminal, and restrict has no pty after it")


def _is_usable(pattern: str) -> bool:
    """Return whether a pattern of from= can't let in more than it says.

    No name is looked up, so a name matches nobody, and with a ! it would keep nobody out.
    """
    if not pattern.startswith("!"):
        return bool(_PATTERN.fullmatch(pattern))
    try:
        ipaddress.ip_network(pattern[1:])
    except ValueError:
        return bool(_ADDRESS_WITH_WILDCARDS.fullmatch(pattern[1:]))
    return True
