"""Digits several lines high, made of half blocks."""

from functools import cache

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


@cache
def large_number(number: int, width: int, height: int) -> list[str]:
    """The lines of the largest drawing that fits the room; none if the smallest doesn't."""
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
