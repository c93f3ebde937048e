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
)
EDITOR = (
    key("g", "given", "Make the cell a given, or an ordinary cell again"),
    key("f", "make_fair", "Choose givens with which line logic reaches the picture"),
)
