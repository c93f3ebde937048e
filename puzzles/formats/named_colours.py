"""Building a nonogram from a file that refers to its colours by letter or by name."""

from collections.abc import Mapping, Sequence

from puzzles.colours import BLACK, STOCK, WHITE, colour_from
from puzzles.nonogram import FILLED, Nonogram, check_colour_count

NamedClue = Sequence[tuple[int, str]]  # each block's length, and the name of its colour
NamedGrid = Sequence[Sequence[str | None]]  # None for the background

_BY_LETTER = dict(zip("krbygop", STOCK[1:]))
_NO_COLOUR = -1  # in a goal that doesn't go with the clues, and so is dropped


def nonogram_from(
    rows: Sequence[NamedClue],
    columns: Sequence[NamedClue],
    declared: Mapping[str, str | None],
    background: str | None = None,
    goal: NamedGrid | None = None,
    givens: Sequence[tuple[int, int, str | None]] = (),
) -> Nonogram:
    """Only colours that the clues use count, in the order of `declared`.

    With just one, it is black and white. One that isn't described gets a stock colour.
    """
    used = dict.fromkeys(name for clue in (*rows, *columns) for length, name in clue if length)
    check_colour_count(len(used))
    names = [*(name for name in declared if name in used), *(n for n in used if n not in declared)]
    values: dict[str | None, int] = {name: at for at, name in enumerate((None, *names))}
    other = _NO_COLOUR if len(names) > 1 else FILLED
    lengths = [tuple(tuple(n for n, _ in clue) for clue in side) for side in (rows, columns)]
    across, down = (
        tuple(tuple(values.get(name, FILLED) for _, name in clue) for clue in side)
        for side in (rows, columns)
    )
    return Nonogram(
        lengths[0],
        lengths[1],
        tuple((row, col, values.get(name, other)) for row, col, name in givens),
        goal=tuple(tuple(values.get(name, other) for name in row) for row in goal or ()) or None,
        colours=_colours(names, declared, background),
        row_colours=across,
        column_colours=down,
    )


def _colours(
    names: Sequence[str], declared: Mapping[str, str | None], background: str | None
) -> tuple[str, ...]:
    if len(names) <= 1:
        return WHITE, BLACK
    known = [declared.get(name) or _BY_LETTER.get(name) or colour_from(name) for name in names]
    spare = (colour for colour in STOCK if colour not in (background or WHITE, *known))
    return background or WHITE, *(colour or next(spare) for colour in known)
