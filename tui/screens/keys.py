"""The keys that both kinds share. Bindings, key bar and help all come from these tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from textual.binding import Binding, BindingType

from tui.widgets.bars import Shortcut


@dataclass(frozen=True)
class Key:
    shown: str
    help: str
    actions: dict[str, str]  # Textual's names for keys, and what they run
    label: str = ""  # in the key bar

    @property
    def shortcut(self) -> Shortcut:
        return Shortcut(self.shown, self.label, next(iter(self.actions.values())))


# Each page's blocks: the name of a file of the manual, or a heading and its keys.
HelpPages = Mapping[str, Sequence[str | tuple[str, Sequence[Key]]]]


def key(name: str, action: str, help: str, label: str = "", shown: str = "") -> Key:
    return Key(shown or name, help, {name: action}, label)


def bindings(*keys: Key) -> list[BindingType]:
    return [Binding(names, action) for entry in keys for names, action in entry.actions.items()]


DIRECTIONS = {"left,h": "0, -1", "down,j": "1, 0", "up,k": "-1, 0", "right,l": "0, 1"}
MOVE = Key("←↓↑→ hjkl", "Move", {keys: f"move({step})" for keys, step in DIRECTIONS.items()})
EDGES = Key(
    "Home End",
    "Go to the start or end of the row",
    {"home": "move(0, -999)", "end": "move(0, 999)"},
)
SCROLL = Key("PgUp PgDn", "Scroll the panel", {"pageup": "panel(-8)", "pagedown": "panel(8)"})
UNDO = key("u", "undo", "Undo", "Undo")
REDO = key("r", "redo", "Redo")
HELP = key("question_mark,f1", "help", "This help", "Help", shown="?")
QUIT = key("q", "app.quit", "Quit", "Quit")
THEME = key("t", "theme", "Switch between dark and light")
NEW = key("n", "app.new_game", "New game, or the daily puzzle", "New")
OPEN = key("o", "browse", "Open a game, a bundled puzzle or a file; pasting one works too", "Open")
EDIT = key("e", "edit", "Edit this puzzle, or type in another", "Edit")
SHARE = key("S", "share", "Share: copy the puzzle's ID, or save a sheet to print")
LEARN = key("L", "learn", "Learn: a course in the techniques, with practice", "Learn")
HINT = key("H", "hint", "Hint: a question to try; again for each step of its answer", "Hint")
CHECK = key("c", "check", "Am I right so far?", "Check")

HINTS = (
    HINT,
    key("enter,ctrl+j", "apply", "Apply this part of the hint", shown="Enter"),
    key("w", "walk", "Walk through the rest of the solution"),
    Key(
        "[ ]",
        "Previous or next step",
        {"left_square_bracket": "turn(False)", "right_square_bracket": "turn(True)"},
    ),
    key("escape", "close_hint", "Close the hint", shown="Esc"),
    CHECK,
    key("v", "reveal_cell", "Reveal this cell"),
    key("V", "reveal_all", "Reveal the solution"),
    SCROLL,
)
GAME = (
    UNDO,
    REDO,
    key("b", "bookmark", "Set a bookmark, before a guess"),
    key("B", "to_bookmark", "Go back to the bookmark"),
    key("R", "restart", "Restart"),
    key("P", "pause", "Pause"),
    LEARN,
    NEW,
    OPEN,
    EDIT,
    SHARE,
    key("E", "next_engine", "Solve again with the next engine"),
    key("i", "statistics", "Statistics"),
    key("s", "settings", "Settings"),
    THEME,
    HELP,
    QUIT,
)

PLAY_IT = key("p", "play", "Play it", "Play")
WRITE = Key("w", "Save it to a file, finished or not", {"w,ctrl+s": "write"}, "Save")
BLANK_DRAFT = key("n", "new", "Start another puzzle; this one stays under Drafts", "New")
RESIZE = key("z", "resize", "Change the size", "Size")
EDITOR = (
    UNDO,
    REDO,
    PLAY_IT,
    WRITE,
    BLANK_DRAFT,
    RESIZE,
    key("T", "title", "Set the title"),
    OPEN,
    SHARE,
    key("escape", "back", "Drop the selection, or go back to the game", shown="Esc"),
    THEME,
    HELP,
    key("q", "quit", "Quit; the draft is kept"),
)
EDITOR_BAR = (
    *(entry.shortcut for entry in (PLAY_IT, UNDO, WRITE, BLANK_DRAFT, RESIZE)),
    Shortcut("?", "Help", "help"),
    Shortcut("q", "Quit", "quit"),
)

SHIFTED = dict(
    zip(("shift+left,H", "shift+down,J", "shift+up,K", "shift+right,L"), DIRECTIONS.values())
)
