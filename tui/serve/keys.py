"""The host's own key, and the keys that a private host lets in."""

from pathlib import Path

import asyncssh

from puzzles.errors import PuzzleError
from puzzles.files import write_file
from puzzles.formats.decode import lines_of, to_text
from tui.serve.log import log

_MOST_BYTES = 4 * 2**20


def host_key(folder: Path) -> asyncssh.SSHKey:
    """It is made the first time. A damaged one is never replaced, as clients would take alarm."""
    path = folder / "host_key"
    if not path.exists():
        write_file(path, asyncssh.generate_private_key("ssh-ed25519").export_private_key())
    try:
        return asyncssh.read_private_key(path)
    except ValueError:
        cause = "this is not a usable private key: restore it, or delete it to get a new one"
        raise PuzzleError(cause, source=str(path)) from None


class AuthorizedKeys:
    """A file as OpenSSH has. It is read again when it changes, so no restart is needed."""

    def __init__(self, path: Path) -> None:
        """Raises `PuzzleError` if it can't be read, or holds no key."""
        self._path = path
        self._version: tuple[int, ...] | None = None
        self._keys, faults = self._read()
        if not self._keys:
            raise faults[0]
        self._keep_up()

    def allow(self, key: asyncssh.SSHKey, address: str) -> bool:
        self._keep_up()
        return any(each.validate(key, address, address) is not None for each in self._keys)

    def _keep_up(self) -> None:
        try:
            status = self._path.stat()
            version: tuple[int, ...] = status.st_ino, status.st_size, status.st_ctime_ns
        except OSError:
            version = ()
        if version != self._version:
            self._version, (self._keys, faults) = version, self._read()
            for fault in faults:
                log(str(fault))

    def _read(self) -> tuple[list[asyncssh.SSHAuthorizedKeys], list[PuzzleError]]:
        """A line that is no key costs only itself. With no file, nobody is let in."""
        keys, faults = [], []
        try:
            with self._path.open("rb") as file:
                data = file.read(_MOST_BYTES + 1)
            if len(data) > _MOST_BYTES:
                raise PuzzleError(f"is over the limit of {_MOST_BYTES // 2**20} MB")
            lines = [line for line in lines_of(to_text(data)) if not line.text.startswith("#")]
            if not lines:
                raise PuzzleError("it holds no key, so nobody can come in")
        except OSError as error:
            lines, faults = [], [PuzzleError(str(error.strerror).lower())]
        except PuzzleError as error:
            lines, faults = [], [error]
        for number, text in lines:
            try:
                keys.append(asyncssh.import_authorized_keys(text))
            except ValueError:
                faults.append(PuzzleError("this is not a public key, as in a .pub file", number))
        return keys, [fault.at(source=str(self._path)) for fault in faults]
