"""Be a host: guests play over SSH, with nothing to install, and share a table of daily times."""

import argparse
import ipaddress
import os
import re
import shutil
import warnings
from contextlib import suppress
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

from solver.scan.result import missing_extra
from tui.cli import common
from tui.cli.common import Exit, UsageError
from tui.serve.limits import Limits

EXAMPLES = """  mathdoku-tui serve
  mathdoku-tui serve --listen 0.0.0.0 --authorized-keys friends.txt
  mathdoku-tui serve --list-guests"""
_LIMITS = {
    "max_guests": ("N", common.whole(1, 10_000), "guests at once"),
    "max_per_address": ("N", common.whole(1, 10_000), "connections from one address"),
    "login_seconds": ("S", common.seconds, "from connecting to starting a game"),
    "idle_minutes": ("M", common.seconds, "with nothing typed"),
    "solver_seconds": ("S", common.whole(1, 3600), "for one hint, verdict or new puzzle"),
    "max_memory": ("MB", common.whole(256, 10**6), "for each of a guest's processes"),
    "max_disk": ("MB", common.whole(1, 10**6), "for a guest's games"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    add, port = parser.add_argument, common.whole(0, 65535)
    add(
        "--listen", type=_address, default="127.0.0.1", metavar="ADDRESS", help="default: 127.0.0.1"
    )
    add("--port", type=port, default=2222, metavar="N", help="default: 2222; 0 takes a free one")
    add("--data", metavar="DIR", help="for the host's key and its guests' games")
    add("--authorized-keys", metavar="FILE", help="let in only these public keys")
    add("--public-name", type=_name, metavar="NAME", help="this machine's, for guests' challenges")
    add("--list-guests", action="store_true", help="print every guest, and exit")
    add("--remove-guest", metavar="NAME", help="delete a guest's games and times, and exit")
    group = parser.add_argument_group("limits")
    for name, (metavar, convert, text) in _LIMITS.items():
        option, help = f"--{name.replace('_', '-')}", f"{text} (default: {getattr(Limits, name)})"
        group.add_argument(option, type=convert, metavar=metavar, help=help)


def _address(text: str) -> str:
    """Never a name, which would have to be looked up."""
    try:
        return str(ipaddress.ip_address("127.0.0.1" if text == "localhost" else text.strip("[]")))
    except ValueError:
        raise argparse.ArgumentTypeError("needs an address such as 127.0.0.1 or 0.0.0.0") from None


def _name(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9.:-]{0,252}", text):
        raise argparse.ArgumentTypeError("needs a name such as games.example.org")
    return text


def run(arguments: argparse.Namespace) -> int:
    from tui.storage.database import data_folder

    folder = Path(os.path.expanduser(arguments.data or data_folder() / "host")).absolute()
    if arguments.list_guests or arguments.remove_guest is not None:
        _list_or_remove(folder, arguments.remove_guest)
    elif not hasattr(os, "fork"):
        raise UsageError("serve has to fork a process for each guest, which this system can't do")
    elif not find_spec("asyncssh"):
        raise missing_extra("being a host", "serve")
    else:
        _serve(arguments, folder)
    return Exit.DONE


def _serve(arguments: argparse.Namespace, folder: Path) -> None:
    import asyncio

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # AsyncSSH imports ciphers that are deprecated
        from tui.serve.keys import AuthorizedKeys
        from tui.serve.listener import Host, run_host

    authorized = None
    if arguments.authorized_keys is not None:
        authorized = AuthorizedKeys(Path(os.path.expanduser(arguments.authorized_keys)))
    folder.parent.mkdir(parents=True, exist_ok=True)
    os.umask(0o077)
    folder.mkdir(exist_ok=True)
    if not any(folder.iterdir()):  # one that holds other things is its owner's to protect
        folder.chmod(0o700)
    host = Host(folder, _limits(arguments), authorized, arguments.public_name)
    try:
        asyncio.run(run_host(host, arguments.listen, arguments.port))
    except OSError as error:
        if error.filename:
            raise
        cause = os.strerror(error.errno).lower() if error.errno else error.strerror or error
        raise UsageError(f"can't serve on {arguments.listen}:{arguments.port}: {cause}") from None


def _limits(arguments: argparse.Namespace) -> Limits:
    limits = Limits(**{name: value for name in _LIMITS if (value := getattr(arguments, name))})
    if ipaddress.ip_address(arguments.listen).is_loopback and not arguments.max_per_address:
        # Every guest has the same address there, as behind a tunnel or a proxy.
        return replace(limits, max_per_address=limits.max_guests + Limits.max_per_address)
    return limits


def _list_or_remove(folder: Path, unwanted: str | None) -> None:
    from tui.storage.guests import Register

    register = Register(folder)
    if not register.database.path.exists():
        raise UsageError(f"{folder} has had no guests")
    guests = register.everyone()
    if unwanted is None:
        for name, key, last_seen in guests:
            print(f"{name:<12}  {last_seen}  {key}  {register.folder_of(key).relative_to(folder)}")
    elif keys := [key for name, key, _ in guests if unwanted.lower() == name.lower()]:
        if hasattr(os, "fork") and not register.hold_folder(keys[0]):
            raise UsageError(f"{unwanted} is playing: wait until they leave, or stop the host")
        with suppress(FileNotFoundError):
            shutil.rmtree(register.folder_of(keys[0]))
        register.remove(keys[0])
    elif not register.database.failure:
        raise UsageError(f"no guest is called {unwanted}: --list-guests has their names")
    if register.database.failure:
        raise UsageError(register.database.failure)
