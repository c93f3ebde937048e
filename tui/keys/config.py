"""Reading the player's keys from `config.toml`, and writing every key in that form."""

import json
import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from pathlib import Path

from puzzles.errors import PuzzleError
from puzzles.formats.decode import to_text
from tui.keys.commands import COMMANDS, DEFAULT_KEYS, GROUPS
from tui.keys.keymap import Keymap, key_label

WASD = Path(__file__).with_name("wasd.toml")

_Keys = dict[str, list[str]]  # by command

_MOST_BYTES = 100_000
_LONGEST_LINE = 4000  # tomllib's memory grows with the square of a dotted key's length
_MOST_ENTRIES = 300  # finding the line of each, and a guess at its name, takes time
_WITH_MODIFIERS = r"delete|insert|left|down|up|right|home|end|page(up|down)|f([1-9]|1[0-9]|20)"
_ALONE = r"space|enter|tab|escape|backspace"
_SENT = re.compile(
    rf"(ctrl\+)?(shift\+)?({_WITH_MODIFIERS})|{_ALONE}|shift\+tab|ctrl\+([a-z]|space)"
)
_BLANK_KEYS = {" ": "space", "\t": "tab", "\n": "enter", "\r": "enter"}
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
_NEVER_KEYLESS = (*_ALWAYS, "palette")  # the palette is the way to commands that have no key


def config_path() -> Path:
    if home := os.environ.get("MATHDOKU_HOME"):
        return Path(os.path.expanduser(home)) / "config.toml"
    from platformdirs import user_config_path

    return user_config_path("mathdoku-tui", appauthor=False) / "config.toml"


def load_keymap() -> Keymap:
    """Return the player's keys, with the faults in their file."""
    path = config_path()
    try:
        if not os.path.lexists(path):
            return Keymap()
        if not path.is_file() or path.stat().st_size > _MOST_BYTES:
            raise PuzzleError(f"this is not a file of at most {_MOST_BYTES // 1000} KB")
        keymap = read_keymap(to_text(path.read_bytes()))
    except OSError as error:
        keymap = Keymap(faults=[PuzzleError(str(error.strerror).lower())])
    except PuzzleError as error:
        keymap = Keymap(faults=[error])
    return Keymap(keymap.keys, [fault.at(source=str(path)) for fault in keymap.faults])


def read_keymap(text: str) -> Keymap:
    """Return the keys, without the faulty entries. Raises `PuzzleError` if it isn't TOML."""

    def line_of(name: str) -> int | None:
        entry = re.search(rf"""^[^#\n=]*(?<![\w-]){re.escape(name)}["']?\s*[=\]]""", text, re.M)
        return text.count("\n", 0, entry.start()) + 1 if entry else None

    entries: list[tuple[str, object]] = []
    faults = []
    for heading, table in _tables(text).items():
        if heading.lower() == "keys" and isinstance(table, dict):
            entries += table.items()
        else:
            cause = f"“{heading}” is unknown: entries go under [keys]"
            faults.append(PuzzleError(cause, line_of(heading)))
    chosen: _Keys = {}
    lines: dict[str, int | None] = {}
    for entry, value in entries:
        name = entry.lower().replace("-", "_")
        try:
            if name in chosen:
                raise PuzzleError(f"{name} is set twice")
            chosen[name], lines[name] = _keys_of(name, value), line_of(entry)
        except PuzzleError as error:
            faults.append(error.at(line_of(entry)))
    # An entry that is left out brings its default keys back, and those may clash in turn.
    while clashes := list(_clashes(keys := _with_defaults(chosen))):
        for cause, culprits in clashes:
            faults.append(PuzzleError(cause, max(lines[name] or 0 for name in culprits) or None))
            chosen = {name: chosen[name] for name in chosen if name not in culprits}
    return Keymap(keys, sorted(faults, key=lambda fault: fault.line or 0))


def _tables(text: str) -> dict[str, object]:
    import tomllib

    for number, line in enumerate(text.splitlines(), 1):
        if len(line) > _LONGEST_LINE:
            raise PuzzleError(f"a line may have {_LONGEST_LINE:,} characters", number)
    try:
        tables = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise PuzzleError(f"this isn't TOML: {error}") from None
    entries = sum(len(table) if isinstance(table, dict) else 1 for table in tables.values())
    if entries > _MOST_ENTRIES:
        raise PuzzleError(f"there are over {_MOST_ENTRIES} entries, and far fewer commands")
    return tables


def _with_defaults(chosen: _Keys) -> _Keys:
    """Return every command's keys. A default key is lost to a command that the player gave it."""
    keys = dict(chosen)
    for name in COMMANDS.keys() - chosen:
        rivals = (rival for rival in chosen if COMMANDS[rival].places & COMMANDS[name].places)
        taken = {key for rival in rivals for key in chosen[rival] if key not in DEFAULT_KEYS[rival]}
        keys[name] = [key for key in DEFAULT_KEYS[name] if key not in taken]
        if not keys[name] and name in _NEVER_KEYLESS:
            keys[name] = DEFAULT_KEYS[name]
    return keys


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
    """Return the key as `Keymap` spells it. Textual's names, such as question_mark, work too."""
    if written in _BLANK_KEYS or (len(written) == 1 and written.isprintable()):
        return _BLANK_KEYS.get(written, written)
    *held, last = re.split(r"[+-](?=.)", written.lower().replace(" ", ""))
    last = _ALIASES.get(last, last)
    key = "+".join([*sorted(held), last])
    if held == ["shift"] and len(last) == 1 and last.isalpha():
        return last.upper()
    if key in _RESERVED:
        raise PuzzleError(f"{name} can't be {written}, which {_RESERVED[key]}")
    if _SENT.fullmatch(key) or (len(key) == 1 and key.isprintable()):
        return key
    if held and re.fullmatch(_ALONE, last):
        raise PuzzleError(f"{name} can't be {written}, which most terminals send as {last} alone")
    with suppress(KeyError):
        if len(sign := unicodedata.lookup(key.replace("_", " "))) == 1 and sign.isprintable():
            return sign
    raise PuzzleError(f"{name} can't be “{written}”: use a key such as g, G, tab, f2 or ctrl+g")


def _clashes(keys: _Keys) -> Iterator[tuple[str, list[str]]]:
    """Yield each clash, and those of its two commands that were given the key by the player.

    Commands that share a default key are made to take turns, so they may share any other.
    """
    for first, second in combinations(COMMANDS, 2):
        take_turns = set(DEFAULT_KEYS[first]) & set(DEFAULT_KEYS[second])
        shared = set(keys[first]) & set(keys[second])
        if shared and COMMANDS[first].places & COMMANDS[second].places and not take_turns:
            key = min(shared)
            culprits = [name for name in (first, second) if key not in DEFAULT_KEYS[name]]
            yield f"{first} and {second} both have the key {key_label(key)}", culprits


def write_keymap(keymap: Keymap) -> str:
    lines = ["[keys]"]
    for heading, commands in GROUPS.items():
        lines += ["", f"# {heading}"]
        for command in commands:
            keys = keymap.keys[command.id]
            value = json.dumps(keys[0] if len(keys) == 1 else keys, ensure_ascii=False)
            entry = f"{command.id} = {value}"
            if not keys and not command.in_palette:  # as an entry, it would be refused
                entry = f"# {entry}"
            lines.append(f"{entry:<42}  # {command.help}")
    return "\n".join(lines)
