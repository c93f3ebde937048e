"""How one cell of a nonogram looks, by its value and by what is going on there."""

from collections.abc import Collection
from enum import Enum, auto
from functools import lru_cache

from tui.drawing.canvas import Canvas
from tui.drawing.colours.swatches import Swatches

Look = tuple[str, str, str]  # two characters, an ink, and any paper


class Role(Enum):
    PLAIN = auto()
    GIVEN = auto()
    GUESS = auto()
    GHOST = auto()  # settled by an earlier step of a hint
    DOUBTFUL = auto()
    CURSOR = auto()
    PEN = auto()  # the cursor, with the pen down
    STRUCK = auto()
    OFFERED = auto()


# Open, crossed and filled. The cursor is never reversed, or a filled cell would look like a hole.
_LOOKS: dict[Role, tuple[Look, Look, Look]] = {
    Role.PLAIN: (("· ", "done", ""), ("× ", "muted", ""), ("██", "fill", "")),
    Role.GIVEN: (("╳ ", "given", ""), ("╳ ", "given", ""), ("▓▓", "given", "")),
    Role.GUESS: (("· ", "guess", ""), ("×?", "guess", ""), ("▚▚", "guess", "")),
    Role.GHOST: (("· ", "ghost", ""), ("× ", "ghost", ""), ("▒▒", "ghost", "")),
    Role.DOUBTFUL: (("? ", "warn", "lit"), ("? ", "warn", "lit"), ("▒▒", "warn", "lit")),
    Role.CURSOR: (("[]", "key", "stripe"), ("><", "key", "stripe"), ("▐▌", "key", "filled")),
    Role.PEN: (("[]", "offer", "stripe"), ("><", "offer", "stripe"), ("▐▌", "offer", "filled")),
    Role.STRUCK: (("!!", "bad", "alarm"), ("!!", "bad", "alarm"), ("!!", "bad", "alarm")),
    Role.OFFERED: (("× ", "offer", "target"), ("× ", "offer", "target"), ("▒▒", "offer", "target")),
}
# What is written on a cell's colour. With letters, the letter takes the second place.
_ON_COLOUR = {
    Role.GIVEN: "• ",
    Role.GUESS: "~ ",
    Role.GHOST: "' ",
    Role.DOUBTFUL: "? ",
    Role.CURSOR: "[]",
    Role.PEN: "[]",
    Role.STRUCK: "!!",
    Role.OFFERED: "+ ",
}


def state_of(value: int | None) -> int:
    """Return 0 for an open cell, 1 for a crossed one and 2 for a filled one."""
    return 0 if value is None else 1 + bool(value)


@lru_cache(maxsize=256)
def look_of(value: int | None, role: Role, swatches: Swatches) -> Look:
    if not (value and swatches.colours):
        sign, ink, paper = _LOOKS[role][state_of(value)]
        # Among colours, the cursor's grey paper could be taken for one.
        return sign, ink, "" if swatches.colours and paper == "stripe" else paper
    if role is Role.PLAIN:
        sign = swatches.letters[value].upper() * 2 if swatches.lettered else "██"
        return sign, swatches.solids[value], ""
    sign = _ON_COLOUR[role]
    sign = sign[0] + swatches.letters[value].upper() if swatches.lettered else sign
    return sign, swatches.labels[value], ""


def ruled_out_sign(values: Collection[int], swatches: Swatches) -> str:
    """Return the sign of an open cell that can't have these values."""
    value = min(values)
    return f"≠{'…' if len(values) > 1 else swatches.letters[value] if value else '×'}"


def put_cell(canvas: Canvas, x: int, y: int, width: int, height: int, sign: str, ink: str) -> None:
    if sign[0] in "█▓▒▚▐" or sign[0].isalpha():
        wide = f"▐{'█' * (width - 2)}▌" if sign[0] == "▐" else sign[0] * width
        for down in range(height):
            canvas.put(x, y + down, wide, ink)
        return
    if " on " in ink:
        for down in range(height):
            canvas.put(x, y + down, " " * width, ink)
    if sign[1] in " ?" or sign[0] == "≠":
        canvas.put(x + (width - 1) // 2, y + (height - 1) // 2, sign.rstrip(), ink)
    else:
        canvas.put(x, y + (height - 1) // 2, sign[0] + sign[1].rjust(width - 1), ink)
