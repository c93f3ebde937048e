"""The keys for playing and editing a nonogram."""

from tui.screens.keys import SHIFTED, Key, key

FILL = key("space", "toggle_cell(1)", "Fill the cell, or clear it again", "Fill", shown="Space")
CROSS = key("x", "toggle_cell(0)", "Cross the cell out, or clear it again", "Cross")
BRUSH = (
    FILL,
    key("0,backspace,delete", "clear", "Clear the cell", shown="0 Bksp Del"),
    key("d", "pen", "Pen down or up: while it is down, moving copies the cell onwards", "Pen"),
    Key(
        "Shift+←↓↑→",
        "Copy the cell onwards, without the pen",
        {k.split(",")[0]: f"drag({s})" for k, s in SHIFTED.items()},
    ),
    key("O", "overview", "Overview: the whole picture, small"),
)
BY_CLUES = key("c", "by_clues", "Type in clues, in place of painting", "Type clues")
EDITOR = (
    BY_CLUES,
    key("g", "given", "Make the cell a given, or an ordinary cell again"),
    key("f", "make_fair", "Choose givens with which line logic reaches the picture"),
)
CLUES = (
    Key("0-9", "Type a number", {str(d): f"type('{d}')" for d in range(10)}),
    key("space,comma,full_stop", "type(' ')", "Start the next number", shown="Space"),
    key(
        "enter,ctrl+j",
        "accept",
        "Go to the next line; with no number, it is empty",
        "Next line",
        "Enter",
    ),
    key("backspace,delete", "erase", "Take back a digit, or the line's clue", shown="Bksp Del"),
    key("tab", "other_side", "Go to the rows, or to the columns", "Rows/columns", "Tab"),
)
