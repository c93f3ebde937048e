"""The table of keys. Bindings, the key bar and the help screen all come from it."""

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
HINT = key("H", "hint", "Hint: where to look; again for why, and for the next step", "Hint")
CHECK = key("c", "check", "Am I right so far?", "Check")

HINTS = (
    HINT,
    key("enter,ctrl+j", "apply", "Apply the hint", shown="Enter"),
    key("w", "walk", "Walk through the rest of the solution"),
    Key(
        "[ ]",
        "Previous or next step",
        {"left_square_bracket": "turn(-1)", "right_square_bracket": "turn(1)"},
    ),
    key("escape", "put_away", "Put the hint away", shown="Esc"),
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

PENCIL = key("p", "pencil", "Pencil mode: digits toggle marks", "Pencil")
MATHDOKU = (
    Key(
        "1-9",
        "Enter a digit; on big grids, 1 then 2 is 12",
        {str(d): f"digit({d})" for d in range(10)},
    ),
    key("backspace,delete", "clear", "Clear the cell", shown="0 Bksp Del"),
    PENCIL,
    key("m", "fill_marks", "Fill in all pencil marks"),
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

_SHIFTED = dict(
    zip(("shift+left,H", "shift+down,J", "shift+up,K", "shift+right,L"), DIRECTIONS.values())
)
_SIGNS = {"plus": "+", "minus": "-", "x,X,asterisk": "x", "slash,colon": "/", "question_mark": "?"}
CAGE_EDITOR = (
    key("space", "draw", "Start a cage; moving then adds cells", shown="Space"),
    Key(
        "Shift+←↓↑→",
        "Start a cage and add a cell; HJKL too",
        {k: f"extend({s})" for k, s in _SHIFTED.items()},
    ),
    Key("0-9", "Type the clue's number", {str(d): f"digit({d})" for d in range(10)}),
    Key(
        "+ - x / ?",
        "Finish the clue; ? hides the operator",
        {k: f"operator('{s}')" for k, s in _SIGNS.items()},
    ),
    key(
        "enter,ctrl+j,equals_sign",
        "accept",
        "Finish a single, or a cage with no clue yet",
        shown="Enter",
    ),
    key(
        "backspace,delete",
        "erase",
        "Take back a digit or a cell, or remove the cage",
        shown="Bksp Del",
    ),
    key("m", "merge", "Merge: select whole cages"),
    key("s", "split", "Split this cell, or the selection, off its cage"),
    key("c", "spare", "Find the clues that aren't needed"),
)

FILL = key("space", "toggle_cell(1)", "Fill the cell, or clear it again", "Fill", shown="Space")
CROSS = key("x", "toggle_cell(0)", "Cross the cell out, or clear it again", "Cross")
BRUSH = (
    FILL,
    key("0,backspace,delete", "clear", "Clear the cell", shown="0 Bksp Del"),
    key("d", "pen", "Pen down or up: while it is down, moving copies the cell onwards", "Pen"),
    Key(
        "Shift+←↓↑→",
        "Copy the cell onwards, without the pen",
        {k.split(",")[0]: f"drag({s})" for k, s in _SHIFTED.items()},
    ),
)
PICTURE_EDITOR = (
    key("g", "given", "Make the cell a given, or an ordinary cell again"),
    key("f", "make_fair", "Choose givens with which line logic reaches the picture"),
)
