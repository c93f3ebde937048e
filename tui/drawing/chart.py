"""Small charts of one line."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil

_BARS = "·▁▂▃▄▅▆▇█"


def bars(values: Sequence[float]) -> str:
    most = max(values, default=0) or 1
    return "".join(_BARS[ceil(max(0, value) / most * (len(_BARS) - 1))] for value in values)


def pace_chart(pace: Sequence[int]) -> str:
    """Return a chart of how many cells were gained in each slice of time."""
    return bars([after - before for before, after in pairwise((0, *pace))])
