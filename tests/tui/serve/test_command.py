"""What `serve` refuses before it listens, and its upkeep. No test here starts a listener."""

import os
import pwd
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import pytest

from tests.hosting import public_key
from tests.support import run
from tui.serve.limits import Limits
from tui.storage.guests import Register

ADVICE = (
    "Restore it from a backup. Or start afresh with serve --reset-register: "
    "guests keep their games, but names go to whoever comes first"
)


@pytest.fixture(autouse=True)
def started(monkeypatch, tmp_path):
    """The hosts that would have listened, and where."""
    hosts = []

    async def run_host(*arguments):
        hosts.append(arguments)

    monkeypatch.setattr("tui.serve.listener.run_host", run_host)
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    monkeypatch.chdir(tmp_path)
    Path("keys").write_text(public_key(tmp_path, "ada"))
    return hosts


@pytest.fixture
def data(tmp_path):
    return tmp_path / "data"


@pytest.fixture
def register(data):
    register = Register(data)
    for name in "ada", "bob":
        register.admit(f"SHA256:{name}", name, 9)
        register.folder_of(f"SHA256:{name}").mkdir(parents=True)
    register.database.close()
    return register


def serve(words=""):
    return run("serve", "--data", "data", *words.split())


def error_of(words=""):
    result = serve(words)
    assert (result.returncode, result.stdout) == (2, "")
    return result.stderr.removeprefix("mathdoku-tui: ").rstrip()


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize("address", ["0.0.0.0", "::", "192.0.2.1", "2001:db8::1"])
def test_off_loopback_it_needs_keys_or_open_and_refuses_root(address, started, data, monkeypatch):
    ways = "--authorized-keys keys", "--open"
    assert "--authorized-keys FILE for the keys in it, or --open" in error_of(f"--listen {address}")
    with monkeypatch.context() as patch:
        patch.setattr(os, "geteuid", lambda: 0)
        assert all("as root" in error_of(f"--listen {address} {way}") for way in ways)
    assert not started and not data.exists()
    assert [serve(f"--listen {address} {way}").returncode for way in ways] == [0, 0]
    assert [(bool(host.authorized), at) for host, at, _ in started] == [
        (True, address),
        (False, address),
    ]
    assert started[0][0].limits.max_per_address == 20


@pytest.mark.parametrize("address", ["localhost", "127.0.0.2", "[::1]"])
def test_on_loopback_it_needs_neither_even_as_root(address, started, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    assert serve(f"--listen {address}").returncode == 0 and started


def test_the_defaults_are_those_of_the_manual(started, home):
    assert run("serve").returncode == serve("--max-stored 5 --max-per-address 3").returncode == 0
    (usual, address, port), (changed, *_) = started
    assert (usual.folder, address, port) == (home / "host", "127.0.0.1", 2222)
    assert usual.limits == Limits(64, 1000, 84, 30, 30, 20, 512, 50)
    assert changed.limits == Limits(max_stored=5, max_per_address=3)


@pytest.mark.parametrize("upkeep", ["--list-guests", "--remove-guest ada", "--reset-register"])
@pytest.mark.parametrize(
    "flag",
    [
        *("--listen 127.0.0.1", "--port 2222", "--authorized-keys keys", "--open"),
        *("--public-name a", "--max-guests 1", "--max-stored 1", "--max-per-address 1"),
        *("--login-seconds 1", "--idle-minutes 1", "--solver-seconds 1"),
        *("--max-memory 256", "--max-disk 1"),
    ],
)
def test_upkeep_takes_no_flag_for_serving(upkeep, flag):
    expected = f"{flag.split()[0]} has no effect with {upkeep.split()[0]}"
    assert error_of(f"{flag} {upkeep}") == expected


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("--list-guests --remove-guest ada", "--remove-guest has no effect with --list-guests"),
        ("--reset-register --remove-guest ada", "--reset-register has no effect with --remove"),
        ("--listen :: --open --authorized-keys keys", "--open has no effect with --authorized"),
        ("--open", "--open has no effect on 127.0.0.1"),
        ("--reset-register", "--reset-register has no effect, as"),
        ("--remove-guest eve", "no guest is called eve"),
        ("--authorized-keys absent", "absent: no such file"),
        ("--listen games.example.org", "needs an address"),
        ("--data=", "needs a folder's name"),
    ],
)
def test_other_refusals_change_nothing(words, said, register, data, started):
    before = contents(data)
    assert said in error_of(words) and contents(data) == before and not started


def test_it_says_what_the_system_lacks(monkeypatch):
    monkeypatch.setitem(sys.modules, "asyncssh", None)
    assert "needs the extra 'serve'" in error_of()
    monkeypatch.setattr(pwd, "getpwuid", {}.__getitem__)
    for name in "HOME", "MATHDOKU_HOME":
        monkeypatch.delenv(name, raising=False)
    assert "no home folder, so give --data" in run("serve").stderr
    monkeypatch.delattr(os, "fork")
    assert "has to fork" in error_of()


def rewrite(change):
    return lambda path: path.write_bytes(change(path.read_bytes()))


def execute(statement):
    def change(path):
        with closing(sqlite3.connect(path)) as db:
            db.executescript(statement)

    return change


LOST = "is missing or empty, but guests have games here"
DAMAGES = {
    "header": (rewrite(lambda data: bytes(100) + data[100:]), "is damaged"),
    "last page": (rewrite(lambda data: data[:-4096] + b"\xff" * 4096), "is damaged"),
    "index": (rewrite(lambda data: data.replace(b"SHA256:bob", b"SHA256:eve", 1)), "is damaged"),
    "cut at a page": (rewrite(lambda data: data[:8192]), "is damaged"),
    "cut by a byte": (rewrite(lambda data: data[:-1]), "is damaged"),
    "table": (execute("DROP TABLE results"), "is damaged"),
    "one byte": (rewrite(lambda data: data[:1]), LOST),
    "empty": (rewrite(lambda data: b""), LOST),
    "missing": (Path.unlink, LOST),
}


@pytest.mark.parametrize("name", DAMAGES)
def test_a_damaged_register_is_replaced_only_on_request(name, register, data, started):
    (damage, fault), path = DAMAGES[name], register.database.path
    damage(path)
    before = contents(data)
    for words in "", "--list-guests", "--remove-guest ada":
        assert error_of(words) == f"{path}: the list of guests {fault}. {ADVICE}"
    assert contents(data) == before and not started
    said = serve("--reset-register").stdout
    kept = list(data.glob("damaged-*"))
    assert [each.read_bytes() for each in kept] == ([before[path]] if path in before else [])
    assert said.startswith("The list of guests is empty now.") and all(str(k) in said for k in kept)
    assert path.stat().st_mode & 0o777 == 0o600 and register.folder_of("SHA256:ada").exists()
    assert (serve("--list-guests").stdout, serve().returncode) == ("", 0)


@pytest.mark.parametrize("name", ["header", "cut at a page", "one byte", "empty", "missing"])
def test_damage_while_the_host_runs_gives_nobody_a_name(name, register, data):
    assert register.admit("SHA256:ada", "ada", 9)  # so the file is open
    DAMAGES[name][0](register.database.path)
    before, reports = contents(data), []
    register.database.report = reports.append
    for each in register, Register(data), register:
        assert each.admit("SHA256:stranger", "ada", 9) is None
    assert contents(data) == before and len(reports) == 1
    if DAMAGES[name][1] == LOST:
        assert register.database.failure.startswith("the file is missing or empty")


def test_root_resets_a_register_for_the_folders_owner(register, data, monkeypatch):
    owners = []
    monkeypatch.setattr(os, "chown", lambda *arguments: owners.append(arguments))
    for user in 1, 0:
        monkeypatch.setattr(os, "geteuid", lambda user=user: user)
        register.database.path.unlink()
        serve("--reset-register")
        assert owners == [(data / "guests.sqlite3", os.getuid(), os.getgid())] * (user == 0)


def test_a_register_that_is_newer_or_unreadable_is_not_called_damaged(register):
    path = register.database.path
    execute("PRAGMA user_version = 2")(path)
    assert error_of() == error_of("--reset-register") == f"{path}: it is from a newer version"
    path.unlink()
    (path / "a folder").mkdir(parents=True)
    for folder in register.database.stores.iterdir():
        folder.rmdir()
    assert error_of("--reset-register") == f"{path}: unable to open database file"


def test_listing_changes_nothing(register, data, started):
    execute("PRAGMA user_version = 0")(register.database.path)  # as if restored from a dump
    before = contents(data)
    assert [line[:3] for line in serve("--list-guests").stdout.splitlines()] == ["ada", "bob"]
    assert contents(data) == before
    assert "has had no guests" in run("serve", "--data", "none", "--list-guests").stderr
    assert not Path("none").exists()


def test_an_empty_register_with_no_guests_is_a_new_one(data):
    data.mkdir()
    (data / "guests.sqlite3").touch()
    assert serve().returncode == 0 and Register(data).admit("SHA256:ada", "ada", 1)
