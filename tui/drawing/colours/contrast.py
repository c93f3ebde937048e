"""Keeping text readable on any background, by the contrast ratio of the WCAG."""

from collections.abc import Sequence

from rich.color_triplet import ColorTriplet

LEAST_CONTRAST = 4.5
_CUBE = (0, 95, 135, 175, 215, 255)  # the levels of red, green and blue among 256 colours


def linear(colour: Sequence[int]) -> list[float]:
    """Red, green and blue from 0 to 255, as amounts of light from 0 to 1."""
    levels = (level / 255 for level in colour)
    return [v / 12.92 if v <= 0.04045 else ((v + 0.055) / 1.055) ** 2.4 for v in levels]


def _luminance(colour: ColorTriplet) -> float:
    red, green, blue = linear(colour)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(first: ColorTriplet, second: ColorTriplet) -> float:
    darker, lighter = sorted((_luminance(first), _luminance(second)))
    return (lighter + 0.05) / (darker + 0.05)


def readable(ink: ColorTriplet, paper: ColorTriplet) -> ColorTriplet:
    """The ink, moved through the 256 colours towards white or black until it can be read."""
    lightens = contrast(paper, ColorTriplet(255, 255, 255)) > contrast(paper, ColorTriplet(0, 0, 0))
    while contrast(ink, paper) < LEAST_CONTRAST:
        if lightens:
            levels = (min((n for n in _CUBE if n > level), default=255) for level in ink)
        else:
            levels = (max((n for n in _CUBE if n < level), default=0) for level in ink)
        ink = ColorTriplet(*levels)
    return ink
