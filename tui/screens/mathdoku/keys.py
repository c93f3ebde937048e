"""The keys for playing and editing a MathDoku."""

from tui.screens.keys import SHIFTED, Key, key
from tui.widgets.bars import Shortcut

PENCIL = key("p", "pencil", "Pencil mode: digits toggle marks", "Pencil")
PLAY = (
    Key(
        "1-9",
        "Enter a digit; on big grids, 1 then 2 is 12",
        {str(d): f"digit({d})" for d in range(10)},
    ),
    key("backspace,delete", "clear", "Clear the cell", shown="0 Bksp Del"),
    PENCIL,
    key("m", "fill_marks", "Fill in all pencil marks", "Marks"),
    key("a", "enter_lone_marks", "Enter every cell that has a single mark"),
    key("f", "one_digit", "Then a digit: show only its places. Again: show all"),
    key("x", "cross_off", "Cross combinations off the cage's list"),
)

CROSSING_BAR = (
    Shortcut("←→", "Choose"),
    Shortcut("x", "Cross off, or put back", "cross_off"),
    Shortcut("Enter", "Done", "apply"),
)

_SIGNS = {"plus": "+", "minus": "-", "x,X,asterisk": "x", "slash,colon": "/", "question_mark": "?"}
EDITOR = (
    key("space", "draw", "Start a cage; moving then adds cells", shown="Space"),
    Key(
        "Shift+←↓↑→",
        "Start a cage and add a cell; HJKL too",
        {k: f"extend({s})" for k, s in SHIFTED.items()},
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
    key("tab", "next_doubt", "After a scan: go to the next doubt; Enter accepts it", shown="Tab"),
)
