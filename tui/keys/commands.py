"""Every command of the app. Keys, the key bar, the help and the palette all come from here."""

from collections.abc import Callable, Mapping
from enum import Flag, auto
from functools import partial
from typing import NamedTuple

# What a screen does for each of its commands. None means that it can't be used just now.
Handlers = dict[str, Callable[[], object] | None]


class Place(Flag):
    """Where a command is found. Two commands can have the same key only in different places."""

    MATHDOKU = auto()
    NONOGRAM = auto()
    SOLVED = auto()
    REVIEW = auto()
    CAGES = auto()
    PAINTING = auto()
    CLUES = auto()
    PAGE = auto()
    DIALOG = auto()
    TUNER = auto()


class Command(NamedTuple):
    id: str
    keys: str  # the defaults, with spaces between them
    help: str  # at most 26 characters, for the two columns of the help
    places: Place
    label: str = ""  # in the key bar, if it isn't the id
    row: str = ""  # commands with the same text here share one line of the help
    in_palette: bool = True
    words: str = ""  # others that find it in the palette


_MATHDOKU, _NONOGRAM, _SOLVED, _REVIEW, _CAGES, _PAINTING, _CLUES, _PAGE, _DIALOG, _TUNER = Place
_SOLVING, _BRUSH = _MATHDOKU | _NONOGRAM, _NONOGRAM | _PAINTING
_PLAY, _EDITOR = _SOLVING | _SOLVED | _REVIEW, _CAGES | _PAINTING | _CLUES
_BOARD, _MENU = _PLAY | _EDITOR, _PAGE | _DIALOG | _TUNER
_ALL = _BOARD | _MENU
_Key = partial(Command, in_palette=False)  # a command that makes sense only as a key

STEPS = {"left": (0, -1), "down": (1, 0), "up": (-1, 0), "right": (0, 1)}
ARROWS = " ".join(STEPS)
DIGITS = " ".join(f"digit_{digit}" for digit in range(10))

_ADD_UP, _FILL = "Add up a row, a column", "All marks; enter singles"
_TICK, _FLIP = "Tick off a clue's number", "Mirror; upside down"
_STRIKE, _KEEP = "Strike a mark; corner mark", "Select a cell; keep a sum"
_LINE = "Go to an unfinished line"
_SUMS = "sum total calculator ledger product innies outies"
_OPERATORS = {"add": "+", "subtract": "-", "multiply": "x X *", "divide": "/ :"}
_OPERATORS |= {"remainder": "%", "power": "^", "bitwise_or": "|"}

_ON_THE_BOARD = (
    *(_Key(way, f"{way} {key}", "Move", _ALL) for way, key in zip(STEPS, "hjkl")),
    _Key("home", "home", "Start or end of the row", _ALL),
    _Key("end", "end", "Start or end of the row", _ALL),
    *(
        _Key(f"digit_{n}", str(n), "Type a digit", _MATHDOKU | _REVIEW | _CAGES | _CLUES)
        for n in range(10)
    ),
    _Key("minus", "-", "Start a negative digit", _MATHDOKU),
    Command("fill", "space", "Fill the cell, or clear it", _BRUSH),
    *(_Key(f"colour_{n}", str(n), "Choose a colour", _BRUSH) for n in range(1, 10)),
    Command("cross", "x", "Cross the cell out", _NONOGRAM),
    Command("rule_out", "X", "Note: not this colour", _NONOGRAM, "Not", words="pencil mark color"),
    Command(
        "tick_row", "_", "Tick off a row's number", _NONOGRAM, "Tick", _TICK, words="clue done"
    ),
    Command(
        "tick_column", "|", "Tick off a column's number", _NONOGRAM, row=_TICK, words="clue done"
    ),
    Command("clear", "backspace delete 0", "Clear, or take back", _BOARD | _PAGE),
    Command("pencil", "p", "Pencil mode, for marks", _MATHDOKU),
    *(
        _Key(f"mark_{digit}", key, "Switch the mark 1 to 9", _MATHDOKU)
        for digit, key in enumerate("!@#$%^&*(", 1)
    ),
    _Key("mark_0", ")", "Switch the mark 0", _MATHDOKU),
    *(
        _Key(f"select_{way}", f"shift+{way}", "Select cells, to mark all", _MATHDOKU)
        for way in STEPS
    ),
    Command("pick", "space", "Select this cell too", _MATHDOKU, "Select", _KEEP, words="scattered"),
    Command("keep_sum", "+", "Keep a sum, or type one", _MATHDOKU, row=_KEEP, words="virtual cage"),
    Command("strike", "X", "Strike a mark, then 1-9", _MATHDOKU, row=_STRIKE, words="remove"),
    Command("corner", "N", "Corner mark, then 1-9", _MATHDOKU, row=_STRIKE, words="snyder"),
    Command(
        "select_row", "_", "Select the row, to add up", _MATHDOKU, "Rows", _ADD_UP, words=_SUMS
    ),
    Command(
        "select_column",
        "|",
        "Select the column, to add up",
        _MATHDOKU,
        "Columns",
        _ADD_UP,
        words=_SUMS,
    ),
    Command("select_box", "=", "Select the box, to add up", _MATHDOKU, "Boxes", words=_SUMS),
    Command("next_cage", "tab", "Next unfinished cage", _MATHDOKU),
    Command(
        "fill_marks",
        "m",
        "Fill in all pencil marks",
        _MATHDOKU,
        "Marks",
        _FILL,
        words="notes candidates",
    ),
    Command("enter_lone_marks", "a", "Enter all single marks", _MATHDOKU, row=_FILL),
    Command("one_digit", "f", "Show one digit's places", _MATHDOKU),
    Command("cross_off", "x", "Cross off combinations", _MATHDOKU),
    Command("type_position", "", "Type in a position", _MATHDOKU, words="digits progress import"),
    _Key("skip_cell", ".", "Skip a cell of a position", _MATHDOKU),
    Command("pen", "d", "Pen down: moving paints", _BRUSH),
    *(_Key(f"drag_{way}", f"shift+{way}", "Copy the cell onwards", _BRUSH) for way in STEPS),
    Command("block", "f", "Fill a block, by length", _NONOGRAM, words="run count"),
    *(_Key(f"jump_{way}", f"ctrl+{way}", "To the end of the run", _BRUSH) for way in STEPS),
    Command("next_unfinished", "tab", "Next unfinished line", _NONOGRAM, "Next line", _LINE),
    Command("previous_unfinished", "shift+tab", "Previous unfinished line", _NONOGRAM, row=_LINE),
    Command("overview", "O", "Show the whole picture", _BRUSH | _SOLVED | _REVIEW),
    Command("draw_cage", "space", "Start a cage", _CAGES),
    *(
        _Key(f"extend_{way}", f"shift+{way} {key}", "Add a cell to the cage", _CAGES | _TUNER)
        for way, key in zip(STEPS, "HJKL")
    ),
    *(_Key(name, keys, "Finish the clue", _CAGES) for name, keys in _OPERATORS.items()),
    _Key("hide_operator", "?", "Hide the clue's operator", _CAGES),
    Command("finish_cage", "enter =", "Finish, with no operator", _CAGES),
    Command("merge", "m", "Merge cages", _CAGES),
    Command("split", "s", "Split this cell off", _CAGES),
    Command("fill_clues", "f", "Fill in the clues", _CAGES, words="generate layout sums level"),
    Command("symmetry", "M", "Mirror what you draw", _CAGES, "Mirror", words="half turn rotate"),
    Command("spare_clues", "c", "Find the clues to spare", _CAGES),
    Command("digits", "#", "Choose the digits", _CAGES, words="zero negative variant"),
    Command("give_digit", "g", "Make the number a given", _CAGES, "Given"),
    Command("next_doubt", "tab", "Go to a scan's next doubt", _CAGES),
    Command("type_clues", "c", "Type in clues instead", _PAINTING),
    Command("recolour", "C", "Change the colours", _PAINTING | _CLUES, "Colours"),
    Command("merge_colour", "=", "Merge this colour in yours", _PAINTING, words="color join"),
    Command("flood", "F", "Fill the whole area", _PAINTING, "Flood", words="bucket"),
    Command("mirror", "m", "Mirror left to right", _PAINTING, row=_FLIP, words="flip"),
    Command("upside_down", "M", "Mirror top to bottom", _PAINTING, row=_FLIP, words="flip"),
    *(
        Command(f"shift_{way}", key, f"Shift the picture {way}", _PAINTING, row="Shift the picture")
        for way, key in zip(STEPS, "HJKL")
    ),
    Command("suggest", "s", "Suggest cells to change", _PAINTING, words="unique fair publish"),
    _Key("take_suggestion", "enter", "Change the suggested cells", _PAINTING, "Change them"),
    Command("given", "g", "Switch the cell to a given", _PAINTING),
    Command("make_fair", "f", "Add givens to make it fair", _PAINTING),
    _Key("next_number", "space , .", "Start the next number", _CLUES),
    Command("next_line", "enter", "Go to the next line", _CLUES),
    Command("other_side", "tab", "Go to the rows or columns", _CLUES, "Rows/columns"),
)
_ASK_WHY = "Why? This cell; a hint's line"
_HINTS = (
    Command("hint", "H", "Hint; again for each step", _PLAY),
    Command("apply", "enter", "Apply the hint, or go on", _PLAY),
    Command("why", "y", "Ask why, about this cell", _PLAY, row=_ASK_WHY),
    Command("reason", "Y", "Open this line's reason", _PLAY, "Why this line?", _ASK_WHY),
    Command("walk", "w", "Walk through the solution", _SOLVING),
    Command("previous_step", "[", "Previous step", _PLAY, "Back", "Previous or next step"),
    Command("next_step", "]", "Next step", _PLAY, row="Previous or next step"),
    Command("check", "c", "Check: am I right so far?", _SOLVING),
    Command("reveal_cell", "v", "Reveal this cell", _SOLVING, row="Reveal this cell, or all"),
    Command("reveal_all", "V", "Reveal the solution", _SOLVING, row="Reveal this cell, or all"),
)
_GUESS, _LOOKS = "Guess; take back; keep", "Settings; dark or light"
_GENERAL = (
    Command("undo", "u", "Undo", _BOARD, row="Undo, redo"),
    Command("redo", "r", "Redo", _BOARD, row="Undo, redo"),
    Command("bookmark", "b", "Set a bookmark, and guess", _PLAY, row=_GUESS, words="try trial"),
    Command(
        "to_bookmark", "B", "Go back to the bookmark", _PLAY, row=_GUESS, words="guesses trial"
    ),
    Command("keep", "K", "Keep your guesses", _PLAY, row=_GUESS, words="trial bookmark accept"),
    Command(
        "colour", "C", "Colour cells, then 1-6", _MATHDOKU, words="color highlight paint parity"
    ),
    Command("clear_colours", "", "Take all colours off", _MATHDOKU, words="colors"),
    Command(
        "zoom", "z", "Zoom, to see more", _SOLVING, words="bigger larger candidates marks compact"
    ),
    Command("restart", "R", "Restart", _PLAY),
    Command("pause", "P", "Pause", _PLAY),
    Command("play", "p", "Play it", _EDITOR | _TUNER | _PAGE),
    Command("save", "w ctrl+s", "Save it to a file", _EDITOR | _TUNER | _PAGE),
    Command("resize", "z", "Change the size", _EDITOR, "Size"),
    Command("title", "T", "Set the title", _EDITOR),
    Command("next_lesson", "tab", "Go to the next lesson", _PLAY),
    Command("learn", "L", "Learn the techniques", _PLAY | _PAGE),
    Command("review", "w", "Review the solved game", _SOLVED | _REVIEW | _PAGE),
    Command("today", "D", "Today's puzzles", _PLAY | _PAGE),
    Command("new", "n", "Start a new puzzle", _BOARD | _PAGE),
    Command("open", "o", "Open a game or a puzzle", _BOARD | _PAGE, words="file"),
    Command("edit", "e", "Edit this puzzle", _PLAY | _TUNER),
    Command("share", "S", "Share this puzzle", _BOARD, words="print pdf challenge copy"),
    Command("next_engine", "E", "Change the solver's engine", _PLAY),
    Command("statistics", "i", "Statistics", _PLAY | _PAGE),
    Command("settings", "s", "Settings", _PLAY | _DIALOG, row=_LOOKS),
    Command("theme", "t", "Dark or light theme", _BOARD, row=_LOOKS),
    _Key("page_up", "pageup", "Scroll the panel", _ALL),
    _Key("page_down", "pagedown", "Scroll the panel", _ALL),
    Command("back", "escape", "Close, or go back", _ALL),
    _Key("palette", ": ctrl+p", "Find a command by name", _BOARD, "Commands"),
    Command("help", "? f1", "Help: keys and rules", _BOARD | _PAGE),
    Command("quit", "q", "Quit; your work is kept", _ALL),
)
_IN_MENUS = (
    _Key("accept", "enter", "Open, or accept", _MENU),
    _Key("select", "space", "Change the chosen item", _MENU),
    _Key("next", "tab", "Next page, section or row", _MENU | _REVIEW),
    _Key("previous", "shift+tab", "Previous page or row", _MENU | _REVIEW),
    _Key("type_name", "/", "Type a name or an ID", _PAGE, "Type a name or ID"),
    _Key("rename", "N", "Change your name on a host", _PAGE, "Name"),
    _Key("daily", "d", "Play the daily puzzle", _DIALOG),
    _Key("yes", "y", "Answer yes", _DIALOG),
    _Key("no", "n", "Answer no", _DIALOG),
    _Key("zoom_in", "+ =", "Zoom in on an image", _TUNER),
    _Key("zoom_out", "-", "Zoom out", _TUNER),
)
GROUPS = {
    "On the board": _ON_THE_BOARD,
    "Hints": _HINTS,
    "General": _GENERAL,
    "In lists and dialogs": _IN_MENUS,
}
COMMANDS = {command.id: command for group in GROUPS.values() for command in group}
DEFAULT_KEYS = {name: command.keys.split() for name, command in COMMANDS.items()}


def usable_if(condition: object, handlers: Mapping[str, Callable[[], object] | None]) -> Handlers:
    return {name: handler if condition else None for name, handler in handlers.items()}


def for_directions(handler: Callable[[int, int], object], prefix: str = "") -> Handlers:
    """Return a handler for each arrow, which passes on its step in rows and columns."""
    return {f"{prefix}{way}": partial(handler, *step) for way, step in STEPS.items()}


def for_digits(handler: Callable[[int], object]) -> Handlers:
    return {f"digit_{digit}": partial(handler, digit) for digit in range(10)}
