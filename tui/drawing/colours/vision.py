"""How different two colours look: with full colour vision, and with each kind of colour blindness.

The matrices are those of Machado, Oliveira and Fernandes (2009), at full severity.
"""

from functools import cache
from math import dist

from puzzles.colours import to_rgb
from tui.drawing.colours.contrast import linear

Triple = tuple[float, float, float]

_VISIONS = (  # on linear red, green and blue
    ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    ((0.152, 1.053, -0.205), (0.115, 0.786, 0.099), (-0.004, -0.048, 1.052)),  # protanopia
    ((0.367, 0.861, -0.228), (0.280, 0.673, 0.047), (-0.012, 0.043, 0.969)),  # deuteranopia
    ((1.256, -0.077, -0.179), (-0.078, 0.931, 0.148), (0.005, 0.691, 0.304)),  # tritanopia
)
_TO_XYZ = (0.434, 0.376, 0.190), (0.213, 0.715, 0.072), (0.018, 0.109, 0.873)  # white is 1, 1, 1


def _times(matrix: tuple[Triple, Triple, Triple], levels: list[float]) -> list[float]:
    red, green, blue = levels
    return [max(0, min(1, a * red + b * green + c * blue)) for a, b, c in matrix]


@cache
def as_seen(colour: str, vision: int = 0) -> Triple:
    """In CIELAB, whose first number is the lightness."""
    x, y, z = (
        v ** (1 / 3) if v > 0.008856 else 7.787 * v + 16 / 116
        for v in _times(_TO_XYZ, _times(_VISIONS[vision], linear(to_rgb(colour))))
    )
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def least_difference(first: str, second: str) -> float:
    """In units of which about two can just be noticed."""
    return min(dist(as_seen(first, n), as_seen(second, n)) for n in range(len(_VISIONS)))
