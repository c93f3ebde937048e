"""Reading the player's keys from `config.toml`, and writing every key in that form."""

import json
import os
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from itertools import combinations
from pathlib import Path

from puzzles.errors import PuzzleError
from puzzles.formats.decode import to_text
from tui.keys.commands import COMMANDS, GROUPS
from tui.keys.keymap import Keymap, shown

_MOST_BYTES = 100_000
_NAMED = r"space|enter|tab|escape|backspace|delete|insert|left|down|up|right|home|end|page(up|down)"
_NAMED += r"|f([1-9]|1[0-9]|20)"
_ALIASES = {"esc": "escape", "return": "enter", "del": "delete", "bksp": "backspace"}
_ALIASES |= {"pgup": "pageup", "pgdn": "pagedown", "page_up": "pageup", "page_down": "pagedown"}
_ALIASES |= {"plus": "+", "minus": "-", "slash": "/", "backslash": "\\", "at": "@"}
_ALIASES |= {"underscore": "_"}
_RESERVED = {"ctrl+c": "always quits", "ctrl+q": "always quits", "ctrl+h": "arrives as Backspace"}
_RESERVED |= {
    "ctrl+i": "arrives as Tab",
    "ctrl+j": "arrives as Enter",
    "ctrl+m": "arrives as Enter",
}
# Where text is typed, a letter can't stand for these, so they always keep their own key too.
_ALWAYS = {"accept": "enter", "back": "escape"}


def config_path() -> Path:
    if home := os.environ.get("MATHDOKU_HOME"):
        return Path(os.path.expanduser(home)) / "config.toml"
    from platformdirs import user_config_path

    return user_config_path("mathdoku-tui", appauthor=False) / "config.toml"


def load_keymap() -> tuple[Keymap, PuzzleError | None]:
    """The player's keys. If their file has a fault, the default keys and that fault."""
    path = config_path()
    if not os.path.lexists(path):
        return Keymap(), None
    try:
        if not path.is_file() or path.stat().st_size > _MOST_BYTES:
            raise PuzzleError(f"this is not a file of at most {_MOST_BYTES // 1000} KB")
        return read_keymap(to_text(path.read_bytes())), None
    except OSError as error:
        return Keymap(), PuzzleError(str(error.strerror).lower(), source=str(path))
    except PuzzleError as error:
        return Keymap(), error.at(source=str(path))


def read_keymap(text: str) -> Keymap:
    """Raises `PuzzleError`, with the line and the entry."""
    import tomllib

    def line_of(name: str) -> int | None:
        entry = re.search(rf"""^[^#\n=]*(?<![\w-]){re.escape(name)}["']?\s*[=\]]""", text, re.M)
        return text.count("\n", 0, entry.start()) + 1 if entry else None

    try:
        tables = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cause, *place = re.split(r" \(at (?:line (\d+))?", str(error))
        line = int(place[0]) if place and place[0] else len(text.splitlines())
        raise PuzzleError(f"this isn't TOML: {cause[0].lower()}{cause[1:]}", line) from None
    chosen: dict[str, list[str]] = {}
    lines: dict[str, int | None] = {}
    for heading, entries in tables.items():
        if heading.lower() != "keys" or not isinstance(entries, dict):
            raise PuzzleError(f"“{heading}” is unknown: entries go under [keys]", line_of(heading))
        for entry, value in entries.items():
            name = entry.lower().replace("-", "_")
            try:
                if name in chosen:
                    raise PuzzleError(f"{name} is set twice")
                chosen[name], lines[name] = _keys_of(name, value), line_of(entry)
            except PuzzleError as error:
                raise error.at(line_of(entry)) from None
    keymap = Keymap(chosen)
    _check_clashes(keymap, lines.get)
    return keymap


def _keys_of(name: str, value: object) -> list[str]:
    if name not in COMMANDS:
        from difflib import get_close_matches

        guess = "".join(f" (perhaps {near})" for near in get_close_matches(name, COMMANDS, 1))
        raise PuzzleError(f"there is no command “{name}”{guess}")
    written = value if isinstance(value, list) else [value]
    if not all(isinstance(key, str) for key in written):
        raise PuzzleError(f"{name} needs a key in quotes, or a list of them")
    keys = [_key(name, str(key)) for key in written if key]
    if name in _ALWAYS:
        keys.append(_ALWAYS[name])
    if not keys and not COMMANDS[name].in_palette:
        raise PuzzleError(f"{name} needs a key, as the palette doesn't list it")
    return list(dict.fromkeys(keys))


def _key(name: str, written: str) -> str:
    """A key as `Keymap` knows it. Textual's names for signs, such as question_mark, work too."""
    if len(written) == 1 and written.isprintable():
        return "space" if written == " " else written
    *held, last = re.split(r"[+-](?=.)", written.lower().replace(" ", ""))
    last = _ALIASES.get(last, last)
    key = "+".join([*sorted(held), last])
    if held == ["shift"] and len(last) == 1 and last.isalpha():
        return last.upper()
    if key in _RESERVED:
        raise PuzzleError(f"{name} can't be {written}, which {_RESERVED[key]}")
    if re.fullmatch(rf"(ctrl\+)?(shift\+)?({_NAMED})|ctrl\+[a-z]|.", key):
        return key
    with suppress(KeyError):
        return unicodedata.lookup(key.replace("_", " "))
    raise PuzzleError(f"{name} can't be “{written}”: use a key such as g, G, tab, f2 or ctrl+g")


def _check_clashes(keymap: Keymap, line_of: Callable[[str], int | None]) -> None:
    """Commands that share a default key are made to take turns, so they may share any other."""
    for first, second in combinations(COMMANDS.values(), 2):
        take_turns = set(first.keys.split()) & set(second.keys.split())
        shared = set(keymap.keys[first.id]) & set(keymap.keys[second.id])
        if shared and first.places & second.places and not take_turns:
            key = min(shared)
            culprit = second if key in first.keys.split() else first
            cause = f"{first.id} and {second.id} both have the key {shown(key)}"
            raise PuzzleError(cause, line_of(culprit.id))


def write_keymap(keymap: Keymap) -> str:
    lines = ["[keys]"]
    for heading, commands in GROUPS.items():
        lines += ["", f"# {heading}"]
        for command in commands:
            keys = keymap.keys[command.id]
            value = json.dumps(keys[0] if len(keys) == 1 else keys, ensure_ascii=False)
            entry = f"{command.id} = {value}"
            lines.append(f"{entry:<42}  # {command.help}")
    return "\n".join(lines)
