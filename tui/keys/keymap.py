"""Which keys run each command, and how a key is written on screen."""

from collections.abc import Mapping, Sequence

from puzzles.errors import PuzzleError
from tui.keys.commands import DEFAULT_KEYS, Handlers

_SHOWN = {"left": "←", "down": "↓", "up": "↑", "right": "→", "escape": "Esc", "delete": "Del"}
_SHOWN |= {"backspace": "Bksp", "pageup": "PgUp", "pagedown": "PgDn"}


def key_label(key: str) -> str:
    if len(key) == 1:
        return key
    return "+".join(_SHOWN.get(part, part.capitalize()) for part in key.split("+"))


def joint_label(names: Sequence[str]) -> str:
    """Return the keys of related commands in little room: "0-9", "Shift+←↓↑→" or "u r"."""
    if len(names) > 2 and "".join(names) in "0123456789":
        return f"{names[0]}-{names[-1]}"
    if len(names) > 4 and all(len(name) == 1 for name in names):
        return "".join(names)
    if len({name[:-1] for name in names}) == 1 and all(name[-1] in "←↓↑→" for name in names):
        return names[0][:-1] + "".join(name[-1] for name in names)
    return " ".join(names)


class Keymap:
    def __init__(
        self, chosen: Mapping[str, Sequence[str]] | None = None, faults: Sequence[PuzzleError] = ()
    ) -> None:
        """A key is a character, or a name such as "enter" or "ctrl+z"."""
        self.faults = faults  # in the player's file, whose lines were left out for them
        self.keys: Mapping[str, Sequence[str]] = {**DEFAULT_KEYS, **(chosen or {})}

    def __getitem__(self, command: str) -> str:
        """Return the key to name in a sentence, or the way by the palette if there is none."""
        keys = self.keys[command]
        return key_label(keys[0]) if keys else f"{self['palette']}{command}"

    def bindings(self, handlers: Handlers) -> dict[str, str]:
        """Return the command that each key runs: the first usable one that has the key."""
        usable = [name for name, handler in handlers.items() if handler]
        return {key: name for name in reversed(usable) for key in self.keys[name]}

    def working(self, handlers: Handlers) -> dict[str, str]:
        """Return a key that runs each usable command, as it is shown."""
        bound = self.bindings(handlers)
        return {
            name: key_label(key)
            for name in handlers
            for key in reversed(self.keys[name])
            if bound.get(key) == name
        }
