"""How colours look: their contrast by the WCAG, and their difference to colour-blind eyes too.

The matrices are those of Machado, Oliveira and Fernandes (2009), at full severity. The first
board needs all this, and coloraide would take a tenth of a second to import.
"""

from collections.abc import Sequence
from functools import cache
from math import dist

from rich.color_triplet import ColorTriplet

from puzzles.colours import to_rgb

Triple = tuple[float, float, float]

LEAST_CONTRAST = 4.5
CUBE = (0, 95, 135, 175, 215, 255)  # the levels of red, green and blue among 256 colours


_VISIONS = (  # on linear red, green and blue
    ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    ((0.152, 1.053, -0.205), (0.115, 0.786, 0.099), (-0.004, -0.048, 1.052)),  # protanopia
    ((0.367, 0.861, -0.228), (0.280, 0.673, 0.047), (-0.012, 0.043, 0.969)),  # deuteranopia
    ((1.256, -0.077, -0.179), (-0.078, 0.931, 0.148), (0.005, 0.691, 0.304)),  # tritanopia
)
_TO_XYZ = (0.434, 0.376, 0.190), (0.213, 0.715, 0.072), (0.018, 0.109, 0.873)  # white is 1, 1, 1


def linear(colour: Sequence[int]) -> list[float]:
    """Return red, green and blue, from 0 to 255, as amounts of light from 0 to 1."""
    levels = (level / 255 for level in colour)
    return [v / 12.92 if v <= 0.04045 else ((v + 0.055) / 1.055) ** 2.4 for v in levels]


def _luminance(colour: ColorTriplet) -> float:
    red, green, blue = linear(colour)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(first: ColorTriplet, second: ColorTriplet) -> float:
    darker, lighter = sorted((_luminance(first), _luminance(second)))
    return (lighter + 0.05) / (darker + 0.05)


def readable(ink: ColorTriplet, paper: ColorTriplet) -> ColorTriplet:
    """Return the ink, moved through the 256 colours towards white or black until it is legible."""
    lightens = contrast(paper, ColorTriplet(255, 255, 255)) > contrast(paper, ColorTriplet(0, 0, 0))
    while contrast(ink, paper) < LEAST_CONTRAST:
        if lightens:
            levels = (min((n for n in CUBE if n > level), default=255) for level in ink)
        else:
            levels = (max((n for n in CUBE if n < level), default=0) for level in ink)
        ink = ColorTriplet(*levels)
    return ink


def _times(matrix: tuple[Triple, Triple, Triple], levels: list[float]) -> list[float]:
    red, green, blue = levels
    return [max(0, min(1, a * red + b * green + c * blue)) for a, b, c in matrix]


@cache
def to_lab(colour: str, vision: int = 0) -> Triple:
    """Return the colour in CIELAB, whose first number is the lightness."""
    x, y, z = (
        v ** (1 / 3) if v > 0.008856 else 7.787 * v + 16 / 116
        for v in _times(_TO_XYZ, _times(_VISIONS[vision], linear(to_rgb(colour))))
    )
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def least_difference(first: str, second: str) -> float:
    """Return the least difference to any kind of vision. About 2 can just be noticed."""
    return min(dist(to_lab(first, n), to_lab(second, n)) for n in range(len(_VISIONS)))
