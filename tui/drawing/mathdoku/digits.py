"""A cell's digits as text: pencil marks in one line, and an answer several lines high."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import groupby

from puzzles.rules import Rules

RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
MANY = "…"  # more marks than the line can show

Pieces = list[tuple[str, str]]  # texts and inks

_NOTABLE = "error", "twin mark"

# The digits 0 to 9 and a minus, side by side, in two sizes.
_SMALL = """
### ##. ### ### #.# ### ### ### ### ### ..
#.# .#. ..# ..# #.# #.. #.. ..# #.# #.# ..
#.# .#. ### ### ### ### ### ..# ### ### ##
#.# .#. #.. ..# ..# ..# #.# ..# #.# ..# ..
### ### ### ### ..# ### ### ..# ### ### ..
"""
_LARGE = """
.###. ..#.. .###. .###. #..#. ##### .###. ##### .###. .###. ...
#...# .##.. #...# #...# #..#. #.... #.... ....# #...# #...# ...
#...# ..#.. ....# ....# #..#. ####. ####. ...#. #...# #...# ...
#...# ..#.. ...#. ..##. #..#. ....# #...# ..#.. .###. .#### ###
#...# ..#.. ..#.. ....# ##### ....# #...# ..#.. #...# ....# ...
#...# ..#.. .#... #...# ...#. #...# #...# ..#.. #...# ....# ...
.###. .###. ##### .###. ...#. .###. .###. ..#.. .###. .###. ...
"""
_HALVES = {"..": " ", "#.": "▀", ".#": "▄", "##": "█"}


def marks_in_a_line(
    inks: Mapping[int, str], width: int, rules: Rules, ascii_only: bool, is_examined: bool
) -> Pieces:
    """Return all of the marks, or else those that matter most and a sign for the rest.

    A cell that `is_examined` would sooner name the digits that it lacks than hide any. A Killer's
    always would, and also prefers that to a broken range.
    """
    every = rules.digits
    gap, small = " " * (every[0] < 0 or every[-1] > 9), {} if ascii_only else RAISED

    def listed(digits: Sequence[int], lead: str = "", ink: str = "mark") -> Pieces:
        pieces = [(lead, ink)] if digits else []
        for at, digit in enumerate(digits):
            pieces += [
                (gap * bool(at), "mark"),
                (str(digit).translate(small), inks.get(digit, ink)),
            ]
        return pieces

    def in_ranges(digits: Sequence[int]) -> Pieces:
        pieces: Pieces = []
        for _, pairs in groupby(enumerate(digits), lambda pair: pair[1] - pair[0]):
            run = [digit for _, digit in pairs]
            pieces.append((gap * bool(pieces), "mark"))
            if len(run) + len(gap) < 4 or every[0] < 0:  # the dash would read as a minus
                pieces += listed(run)
                continue
            within = [inks[digit] for digit in run[1:-1]]
            ink = next((each for each in _NOTABLE if each in within), within[0])
            pieces += [*listed(run[:1]), ("-".translate(small), ink), *listed(run[-1:])]
        return pieces

    def fits(form: Pieces) -> bool:
        return bool(form) and sum(len(text) for text, _ in form) <= width

    struck = [digit for digit, ink in inks.items() if ink == "struck"]
    kept = [digit for digit in inks if digit not in struck]
    # Without raised digits, a lone mark would look like an answer.
    dot = "." if ascii_only and (len(kept) == 1 or gap) else ""
    crossed, many = listed(struck, "×", "bad"), [(MANY, "done")]
    if fits(whole := listed(kept, dot) + crossed):
        return whole
    forms = [in_ranges(kept) + crossed]
    if struck:
        forms += [many + crossed, listed(kept, "→", "offer"), [("×", "bad"), *many]]
    else:
        lacked = [digit for digit in every if digit not in kept and (is_examined or rules.box)]
        notable = [digit for digit in kept if inks[digit] in _NOTABLE]
        sign_ink = next((ink for ink in _NOTABLE if ink in inks.values()), "mark")
        all_but = [("≠", sign_ink), *listed(lacked)] if lacked else []
        is_broken = kept[-1] - kept[0] >= len(kept)
        forms.insert(0 if rules.box and is_broken else 1, all_but)
        forms += [listed(notable) + many, [(MANY, "error")]]
    return next(filter(fits, forms))


@cache
def large_number(number: int, width: int, height: int) -> list[str]:
    """Return the lines of the largest drawing that fits, or none if the smallest doesn't."""
    for digits, zoom in (_LARGE, 2), (_LARGE, 1), (_SMALL, 1):
        rows = [
            ".".join(row.split()["0123456789-".index(digit)] for digit in str(number))
            for row in digits.strip().splitlines()
        ]
        rows = ["".join(dot * zoom for dot in row) for row in rows for _ in range(zoom)]
        if len(rows[0]) + 2 <= width and len(rows) < 2 * height:
            pairs = zip(rows[::2], [*rows[1::2], "." * len(rows[0])])
            return ["".join(_HALVES[a + b] for a, b in zip(*pair)) for pair in pairs]
    return []
