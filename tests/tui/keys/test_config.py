"""How keys may be written in `config.toml`, and what is said of those that can't be used."""

import pytest

from tests.support import TUTORIAL
from tests.tui.driver import playing
from tui.keys.commands import for_digits, for_directions
from tui.keys.config import config_path, load_keymap, read_keymap, write_keymap
from tui.keys.keymap import Keymap, joint_label, key_label


@pytest.fixture
def config(home):
    home.mkdir()
    return home / "config.toml"


def faults_in(text):
    return [(fault.line, fault.cause) for fault in read_keymap(text).faults]


WRITTEN = {
    " ": "space",
    r"\t": "tab",
    r"\n": "enter",
    r"\r": "enter",
    "é": "é",
    "G": "G",
    "Esc": "escape",
    "return": "enter",
    "del": "delete",
    "bksp": "backspace",
    "PgUp": "pageup",
    "pgdn": "pagedown",
    "page_up": "pageup",
    "page_down": "pagedown",
    "plus": "+",
    "minus": "-",
    "slash": "/",
    "backslash": "\\",
    "at": "@",
    "underscore": "_",
    "shift+g": "G",
    "Ctrl - G": "ctrl+g",
    "shift+ctrl+F20": "ctrl+shift+f20",
    "g ": "g",
    "ctrl+space": "ctrl+space",
    "shift-tab": "shift+tab",
    "insert": "insert",
    "f1": "f1",
    "number_sign": "#",
    "ctrl+pgup": "ctrl+pageup",
    "Space": "space",
}


def test_each_way_to_write_a_key():
    """Here a key is given to every command that could clash over it, so it is read alone."""
    for written, key in WRITTEN.items():
        keymap = read_keymap(f'[keys]\nhint = "{written}"')
        clashes = [fault.cause.partition(" both have the key ")[2] for fault in keymap.faults]
        assert set(clashes) == {key_label(key)} if clashes else keymap.keys["hint"] == [key], (
            written
        )


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("Ctrl-C", "Ctrl-C, which always quits"),
        ("ctrl+q", "ctrl+q, which always quits"),
        ("ctrl+h", "ctrl+h, which arrives as Backspace"),
        ("ctrl+i", "ctrl+i, which arrives as Tab"),
        ("ctrl+j", "ctrl+j, which arrives as Enter"),
        ("ctrl+m", "ctrl+m, which arrives as Enter"),
        ("ctrl+esc", "ctrl+esc, which most terminals send as escape alone"),
        *(
            (key, f"“{key}”: use a key such as g, G, tab, f2 or ctrl+g")
            for key in ("f21", "shift+1", "ctrl+1", "shift+gg", "null", "ctrl+shift+g")
        ),
    ],
)
def test_a_key_that_terminals_dont_send(written, cause):
    assert faults_in(f'[keys]\nhint = "{written}"') == [(2, f"hint can't be {cause}")]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('[keys]\nhint = "g"\nHINT = "Z"', 3, "hint is set twice"),
        ('[keys]\n# zzzz = 1\nredo = "zzzz]"\n"zzzz" = "g"', 4, "there is no command “zzzz”"),
        ('[keys]\nhints = "g"', 2, "there is no command “hints” (perhaps hint)"),
        ('[keys]\nreveal = "g"', 2, "there is no command “reveal” (perhaps reveal_all)"),
        ('[keys]\nhint = ["g", 1]', 2, "hint needs a key in quotes, or a list of them"),
        ('[keys]\nleft = ""', 2, "left needs a key, as the palette doesn't list it"),
        ('\n[kyes]\nhint = "g"', 2, "“kyes” is unknown: entries go under [keys]"),
        ('keys = "g"', 1, "“keys” is unknown: entries go under [keys]"),
        ('[keys]\n"h\\u0069nt" = "esc"', None, "hint and back both have the key Esc"),
    ],
)
def test_a_fault_is_told_in_full(text, line, cause):
    assert faults_in(text)[-1] == (line, cause)


def test_faults_come_in_the_order_of_their_lines():
    text = '[keys]\nhint = "esc"\nnope = "g"\n"\\u0062ad" = "g"'
    assert [line for line, _ in faults_in(text)] == [None, 2, 3]


def test_names_in_any_case_and_with_dashes_and_keys_only_once():
    keymap = read_keymap('[Keys]\nReveal-All = ["g", "", "Z", "g"]\ncheck = ""')
    assert (keymap.keys["reveal_all"], keymap.keys["check"], keymap.faults) == (["g", "Z"], [], [])


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("\n\nhint = g\n\n", None, "this isn't TOML: Invalid value (at line 3, column 8)"),
        ('[keys]\nhint = ["g",\n', None, "this isn't TOML: Invalid value (at end of document)"),
        (
            "x = 1\n[keys]\n" + "".join(f"a{n} = 1\n" for n in range(300)),
            None,
            "there are over 300 entries, and far fewer commands",
        ),
        ("#" * 100_001, None, "this is not a file of at most 100 KB"),
        ("[keys]\n" + "a." * 5000 + "a = 1", 2, "a line may have 4,000 characters"),
    ],
    ids=["line", "end", "entries", "bytes", "dots"],
)
def test_a_file_that_cant_be_used_leaves_the_default_keys(config, text, line, cause):
    config.write_text(text)
    keymap = load_keymap()
    assert [(f.source, f.line, f.cause) for f in keymap.faults] == [(str(config), line, cause)]
    assert keymap["hint"] == "H"


def test_a_file_may_be_at_each_limit(config):
    entries = "".join(f"a{n} = 1\n" for n in range(298))
    text = f'x = 1\n[keys]\nhint = "g"\n{entries}'
    config.write_text(f"{text}{'#' * 4000}".ljust(100_000, "\n"))
    assert load_keymap()["hint"] == "g"


def test_no_file_is_no_fault_but_a_folder_or_a_refusal_is(config, monkeypatch):
    assert not load_keymap().faults
    config.mkdir()
    assert [fault.cause for fault in load_keymap().faults] == [
        "this is not a file of at most 100 KB"
    ]
    config.rmdir()
    config.touch()

    def refuse(_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr("pathlib.Path.read_bytes", refuse)
    assert [fault.cause for fault in load_keymap().faults] == ["permission denied"]


@pytest.mark.parametrize(
    ("first", "second", "may_share"),
    [
        ("pencil", "cross", True),
        ("pencil", "fill_marks", False),
        ("check", "review", True),
        ("check", "pencil", False),
        ("check", "cross", False),
        ("review", "hint", False),
        ("review", "type_name", False),
        ("merge", "given", True),
        ("merge", "hint", True),
        ("merge", "resize", False),
        ("fill", "given", False),
        ("fill", "cross", False),
        ("next_line", "title", False),
        ("yes", "type_name", True),
        ("yes", "settings", False),
        ("zoom_in", "edit", False),
        ("zoom_in", "extend_up", False),
        ("zoom_in", "undo", True),
        ("zoom_in", "quit", False),
        ("walk", "save", True),
    ],
)
def test_two_commands_share_a_key_only_on_different_screens(first, second, may_share):
    assert (not faults_in(f'[keys]\n{first} = "f5"\n{second} = "f5"')) == may_share


@pytest.mark.parametrize(
    ("entry", "changed"),
    [
        ('hint = "u"', {"hint": ["u"], "undo": []}),
        ('pencil = "h"', {"pencil": ["h"], "left": ["left"]}),
        ('pencil = "5"', {"pencil": ["5"], "digit_5": []}),
        ('pencil = ":"', {"pencil": [":"], "palette": ["ctrl+p"]}),
        ('pencil = "d"', {"pencil": ["d"]}),  # which others have only on other screens
        ('clear = "0"', {"clear": ["0"]}),  # which it shares by default
    ],
)
def test_the_players_key_beats_any_default(entry, changed):
    keymap = read_keymap(f"[keys]\n{entry}")
    assert (keymap.keys, keymap.faults) == (Keymap(changed).keys, [])
    printed = read_keymap(write_keymap(keymap))
    assert (printed.keys, printed.faults) == (keymap.keys, [])


def test_the_palette_keeps_a_key():
    keymap = read_keymap('[keys]\npencil = [":", "ctrl+p"]\ncheck = []')
    assert [fault.cause for fault in keymap.faults] == ["pencil and palette both have the key :"]
    assert keymap["check"] == ":check"


def test_brackets_too_deep_to_parse_are_a_fault(config):
    config.write_text("a = " + "[\n" * 5000)
    assert load_keymap().faults[0].cause.startswith("this isn't TOML")


async def test_enter_and_escape_still_work_where_text_is_typed(config):
    config.write_text('[keys]\naccept = "g"\nback = "Z"\n')
    assert [load_keymap().keys[name] for name in ("accept", "back")] == [
        ["g", "enter"],
        ["Z", "escape"],
    ]
    async with playing(TUTORIAL) as player:
        await player.press(*"eTgZ", "enter")
        await player.sees("editor 6×6 · gZ")
        await player.press(*"Tother", "escape")
        assert "editor 6×6 · gZ" in player.words and "other" not in player.text


def test_the_file_is_where_the_manual_says(monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("MATHDOKU_HOME", "~/mine")
    assert config_path() == tmp_path / "mine/config.toml"
    for name in "MATHDOKU_HOME", "XDG_CONFIG_HOME":
        monkeypatch.delenv(name, raising=False)
    assert config_path() == tmp_path / ".config/mathdoku-tui/config.toml"


def test_how_keys_are_shown():
    keys = "left down up right escape delete backspace pageup pagedown ctrl+shift+f2 + g space"
    expected = "← ↓ ↑ → Esc Del Bksp PgUp PgDn Ctrl+Shift+F2 + g Space"
    assert " ".join(map(key_label, keys.split())) == expected
    for names, together in (
        ("1 2 3 4 5", "1-5"),
        ("0 1 2 3 4 5 6 7 8 9", "0-9"),
        ("1 2 3", "1-3"),
        ("1 2", "1 2"),
        ("! @ # $ %", "!@#$%"),
        ("a b c d F2", "a b c d F2"),
        ("Shift+← Shift+↓ Shift+↑ Shift+→", "Shift+←↓↑→"),
        ("Shift+← →", "Shift+← →"),
        ("← l", "← l"),
    ):
        assert joint_label(names.split()) == together


def test_a_shared_key_goes_to_the_first_command_that_can_be_used():
    keymap = Keymap({"hint": ["g", "f2"], "undo": ["g", "u", "U"], "redo": ["g"], "check": []})
    handlers = {"pause": None, "hint": print, "undo": print, "redo": print}
    assert keymap.bindings(handlers) == {"g": "hint", "f2": "hint", "u": "undo", "U": "undo"}
    assert keymap.working(handlers) == {"hint": "g", "undo": "u"}
    assert (keymap["undo"], keymap["check"]) == ("g", ":check")


def test_each_arrow_and_each_digit_has_its_own_command():
    steps = {name: run() for name, run in for_directions(lambda *step: step, "drag_").items()}
    assert steps == {
        "drag_left": (0, -1),
        "drag_right": (0, 1),
        "drag_up": (-1, 0),
        "drag_down": (1, 0),
    }
    digits = {name: run() for name, run in for_digits(str).items()}
    assert digits == {f"digit_{digit}": digit for digit in "0123456789"}
