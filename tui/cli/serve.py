"""Be a host: guests play over SSH, with nothing to install, and share a table of daily times."""

import argparse
import ipaddress
import os
import re
import shutil
import warnings
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

from solver.scan.result import missing_extra
from tui.cli.errors import Exit, UsageError, refuse
from tui.cli.options import seconds, whole
from tui.serve.limits import Limits

EXAMPLES = """  mathdoku-tui serve
  mathdoku-tui serve --listen 0.0.0.0 --authorized-keys friends.txt
  mathdoku-tui serve --list-guests"""
_LIMITS = {
    "max_guests": ("N", whole(1, 10_000), "guests at once"),
    "max_stored": ("N", whole(1, 10**6), "guests who have a name and games here"),
    "max_per_address": ("N", whole(1, 10_000), "connections from one address"),
    "login_seconds": ("S", seconds, "from connecting to starting a game"),
    "idle_minutes": ("M", seconds, "with nothing typed"),
    "solver_seconds": ("S", whole(1, 3600), "for one hint, verdict or new puzzle"),
    "max_memory": ("MB", whole(256, 10**6), "for each of a guest's processes"),
    "max_disk": ("MB", whole(1, 10**6), "for a guest's games"),
}
_LIMIT_FLAGS = {name: f"--{name.replace('_', '-')}" for name in _LIMITS}
_SERVING_FLAGS = ["--listen", "--port", "--authorized-keys", "--open", "--public-name"]
_UPKEEP_FLAGS = ["--list-guests", "--remove-guest", "--reset-register"]


def configure(parser: argparse.ArgumentParser) -> None:
    add, port = parser.add_argument, whole(0, 65535)
    add(
        "--listen", type=_address, default="127.0.0.1", metavar="ADDRESS", help="default: 127.0.0.1"
    )
    add("--port", type=port, default=2222, metavar="N", help="default: 2222; 0 takes a free one")
    add("--data", type=_folder, metavar="DIR", help="for the host's key and its guests' games")
    add("--authorized-keys", metavar="FILE", help="let in only these public keys")
    add("--open", action="store_true", help="let in anyone with a key, from other machines too")
    add("--public-name", type=_name, metavar="NAME", help="this machine's, for guests' challenges")
    add("--list-guests", action="store_true", help="print every guest, and exit")
    add("--remove-guest", metavar="NAME", help="delete a guest's games and times, and exit")
    add("--reset-register", action="store_true", help="replace a damaged list of guests, and exit")
    group = parser.add_argument_group("limits")
    for name, (metavar, convert, text) in _LIMITS.items():
        help = f"{text} (default: {getattr(Limits, name)})"
        group.add_argument(_LIMIT_FLAGS[name], type=convert, metavar=metavar, help=help)


def _address(text: str) -> str:
    """Return the address. A name is refused, as it would have to be looked up."""
    try:
        return str(ipaddress.ip_address("127.0.0.1" if text == "localhost" else text.strip("[]")))
    except ValueError:
        raise argparse.ArgumentTypeError("needs an address such as 127.0.0.1 or 0.0.0.0") from None


def _name(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9.:-]{0,252}", text):
        raise argparse.ArgumentTypeError("needs a name such as games.example.org")
    return text


def _folder(text: str) -> Path:
    if not text:
        raise argparse.ArgumentTypeError("needs a folder's name")
    return Path(os.path.expanduser(text))


def run(arguments: argparse.Namespace) -> int:
    if not hasattr(os, "fork"):
        raise UsageError("serve has to fork a process for each guest, which this system can't do")
    upkeep = next((flag for flag in _UPKEEP_FLAGS if flag in arguments.given), None)
    if upkeep:
        others = [flag for flag in _UPKEEP_FLAGS if flag != upkeep]
        flags = " ".join([*others, *_SERVING_FLAGS, *_LIMIT_FLAGS.values()])
        refuse(arguments, flags, f"with {upkeep}")
    else:
        _check_access(arguments)
    folder = (arguments.data or _usual_folder()).absolute()
    if arguments.reset_register:
        _reset_register(folder)
    elif upkeep:
        _list_or_remove(folder, arguments.remove_guest)
    else:
        _serve(arguments, folder)
    return Exit.DONE


def _check_access(arguments: argparse.Namespace) -> None:
    """Refuse to face other machines as root, or without being told who may come in."""
    address, is_private = arguments.listen, arguments.authorized_keys is not None
    if is_private:
        refuse(arguments, "--open", "with --authorized-keys, which lets in only its keys")
    if ipaddress.ip_address(address).is_loopback:
        refuse(arguments, "--open", f"on {address}, which only this machine can reach")
    elif not (is_private or arguments.open):
        raise UsageError(
            f"other machines can reach {address}, so say who may come in: "
            "--authorized-keys FILE for the keys in it, or --open for anyone"
        )
    elif os.geteuid() == 0:
        raise UsageError(
            f"won't serve on {address} as root, as guests' games run as the host's user: "
            "run it as a user of its own, as the service in docs/hosting.md does"
        )


def _usual_folder() -> Path:
    from tui.storage.database import data_folder

    if os.path.expanduser("~") == "~" and not os.environ.get("MATHDOKU_HOME"):
        raise UsageError("this user has no home folder, so give --data")
    return data_folder() / "host"


def _serve(arguments: argparse.Namespace, folder: Path) -> None:
    import asyncio

    from tui.storage.register_file import RegisterFile

    if not find_spec("asyncssh"):
        raise missing_extra("being a host", "serve")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # AsyncSSH imports ciphers that are deprecated
        from tui.serve.authorized_keys import AuthorizedKeys
        from tui.serve.listener import Host, run_host

    authorized = None
    if arguments.authorized_keys is not None:
        authorized = AuthorizedKeys(Path(os.path.expanduser(arguments.authorized_keys)))
    RegisterFile(folder).read_guests()  # which refuses a damaged one
    if os.path.expanduser("~") == "~":  # as for a service's user; AsyncSSH can't do without
        os.environ["HOME"] = str(folder)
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
    guests = register.database.read_guests()
    if not register.database.path.exists():
        raise UsageError(f"{folder} has had no guests")
    if unwanted is None:
        for name, key, last_seen in guests:
            print(f"{name:<12}  {last_seen}  {key}  {register.folder_of(key).relative_to(folder)}")
        return
    keys = [guest.key for guest in guests if guest.name.lower() == unwanted.lower()]
    if not keys:
        raise UsageError(f"no guest is called {unwanted}: --list-guests has their names")
    if not register.hold_folder(keys[0]):
        raise UsageError(f"{unwanted} is playing: wait until they leave, or stop the host")
    shutil.rmtree(register.folder_of(keys[0]))
    register.remove(keys[0])
    if register.database.failure:
        raise UsageError(register.database.failure)


def _reset_register(folder: Path) -> None:
    from tui.storage.register_file import DamagedRegister, RegisterFile

    register = RegisterFile(folder)
    try:
        register.read_guests()
    except DamagedRegister:
        os.umask(0o077)
        aside = register.reset()
        print("The list of guests is empty now." + (f" The old one is {aside}." if aside else ""))
    else:
        raise UsageError(f"--reset-register has no effect, as {register.path} isn't damaged")
