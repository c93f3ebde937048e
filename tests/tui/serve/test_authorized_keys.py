"""Which lines of `--authorized-keys` let a key in."""

import asyncssh
import pytest

from puzzles import PuzzleError
from tests.hosting import public_key
from tui.serve.authorized_keys import AuthorizedKeys

HERE = "192.0.2.7"  # only ever compared as text
NOT_A_KEY = "this is not a public key, as in a .pub file"
NO_TERMINAL = "the game needs a terminal, and restrict has no pty after it"
NOBODY = "it holds no usable key, so nobody can come in"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "keys"


@pytest.fixture
def ada(tmp_path):
    return public_key(tmp_path, "ada")


@pytest.fixture
def bob(tmp_path):
    return public_key(tmp_path, "bob")


def refusal(keys, public, address=HERE):
    return keys.refusal(asyncssh.import_public_key(public), address)


def keys_of(path, *lines):
    path.write_text("\n".join(lines))
    return AuthorizedKeys(path)


@pytest.mark.parametrize(
    "line",
    [
        "KEY",
        '  KEY\tzoë@laptop, 李\'s "old" one',
        'from="192.0.2.0/24" KEY zoë',
        "from=192.0.2.7 KEY",
        'FROM="Games.example.org,192.0.2.?,!192.0.2.8,!10.*,!2001:DB8:*,!::1,!10.0.0.0/8"\tKEY',
        'expiry-time="29990101" KEY',
        "no-agent-forwarding,no-port-forwarding,no-X11-forwarding,no-user-rc KEY",
        'restrict,pty,from="*" KEY',
    ],
)
def test_a_line_that_we_understand_lets_its_key_in(path, ada, bob, line, logged):
    keys = keys_of(path, line.replace("KEY", ada))
    assert (refusal(keys, ada), refusal(keys, bob), logged()) == ("", "it isn't listed", [])


def unknown(option):
    return f"'{option}' is not an option that this host honours"


def no_address(pattern):
    return f"'{pattern}' in from= is not an address or a network"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        *((f"{word} KEY", unknown(word)) for word in ("//", ";", "REMOVED", "@revoked", "-")),
        *(
            (f"{option} KEY", unknown(option))
            for option in ("cert-authority", "no-pty", "verify-required", "port-forwarding")
        ),
        ('form="10.0.0.0/8" KEY', unknown("form")),
        ('from="*",command="echo a, b" KEY', unknown("command")),
        ('no-user-rc,environment="A=b",pty KEY', unknown("environment")),
        ("restrict KEY", NO_TERMINAL),
        ("pty,Restrict,no-user-rc KEY", NO_TERMINAL),
        ('from="*,!bad.example.org" KEY', no_address("!bad.example.org")),
        ('from="*,!*.de" KEY', no_address("!*.de")),
        ('from="*,!x10.*" KEY', no_address("!x10.*")),
        ('from="*,!192.0.2" KEY', no_address("!192.0.2")),
        ('from="*, !192.0.2.7" KEY', no_address("!192.0.2.7")),
        ('from="" KEY', no_address("")),
        ('expiry-time="soon" KEY', "an option is wrong (Illegal expiry-time value: soon)"),
        ("pty=no KEY", "an option is wrong (Unexpected value for option pty)"),
        *((line, NOT_A_KEY) for line in ("//KEY", "gone since May: KEY", 'from="* KEY', "KEY!")),
        ('no-user-rc from="10.0.0.1" KEY', NOT_A_KEY),
        ("ssh-ed25519 AAAA KEY", NOT_A_KEY),
    ],
)
def test_any_other_line_admits_nobody_and_is_logged(path, ada, bob, line, cause, logged):
    keys = keys_of(path, "# The class", "", line.replace("KEY", ada), bob)
    assert (refusal(keys, ada), refusal(keys, bob)) == ("it isn't listed", "")
    assert logged() == [f"{path}, line 3: {cause}, so the line admits nobody"]


@pytest.mark.parametrize(
    "option",
    ['from="10.0.0.0/8"', 'from="*,!192.0.2.*"', 'from="localhost"', 'expiry-time="20200101"'],
)
def test_a_key_is_kept_out_by_its_address_or_the_date(path, ada, bob, option):
    keys = keys_of(path, bob, f"{option} {ada}")
    assert refusal(keys, ada) == "line 2 has expired, or is for other addresses"
    assert refusal(keys_of(path, f"{option} {ada}", ada), ada) == ""


@pytest.mark.parametrize("start", ["#", " # ", "#\f", "# gone\u2028", "#\x85"], ids=ascii)
def test_a_comment_admits_nobody(path, ada, bob, start, logged):
    assert refusal(keys_of(path, start + ada, bob), ada) and not logged()


@pytest.mark.parametrize("kind", ["ssh-rsa", "ecdsa-sha2-nistp256"])
def test_other_kinds_of_key(path, kind):
    public = asyncssh.generate_private_key(kind).export_public_key().decode()
    assert refusal(keys_of(path, public), public) == ""


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_is_read_however_it_was_saved(path, ada, encoding):
    path.write_text(f"# Zoë's class\n\n{ada} zoë\n", encoding, newline="\r\n")
    assert refusal(AuthorizedKeys(path), ada) == ""


def test_a_change_applies_at_once_and_is_logged_once(path, ada, bob, logged):
    keys = keys_of(path, ada)
    path.write_text(f"{bob}\n?")
    assert [bool(refusal(keys, each)) for each in (ada, bob)] == [True, False]
    path.write_text("# Nobody")
    assert refusal(keys, bob) and refusal(keys, bob)
    path.unlink()
    assert refusal(keys, bob) and refusal(keys, bob)
    path.write_text(ada)
    assert not refusal(keys, ada)
    assert logged() == [
        f"{path}, line 2: {NOT_A_KEY}, so the line admits nobody",
        f"{path}: {NOBODY}",
        f"{path}: no such file or directory",
    ]


def test_a_file_that_admits_nobody_is_refused_with_every_reason(path, ada, logged):
    with pytest.raises(PuzzleError) as raised:
        keys_of(path, f"// {ada}", f"; {ada}")
    assert str(raised.value) == f"{path}: {NOBODY}" and len(logged()) == 2


def test_a_file_has_at_most_four_megabytes(path, ada):
    full = f"{ada} ".ljust(4 * 2**20, "x")
    assert refusal(keys_of(path, full), ada) == ""
    with pytest.raises(PuzzleError) as raised:
        keys_of(path, full + "x")
    assert str(raised.value) == f"{path}: is over the limit of 4 MB"
