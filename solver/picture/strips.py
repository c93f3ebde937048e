"""Redrawing whole strips of rows at once, by dynamic programming along them.

A cell's shade depends on three neighbouring columns, so a pass along a strip need remember only
the last two. At temperature 0 each strip becomes the best possible given the rest of the board;
above 0 it is drawn at random, the better the likelier, which anneals far faster than single flips.
"""

from functools import cache

import numpy as np

from solver.picture.shading import Array, shade


@cache
def _tables(height: int) -> tuple[Array, Array, Array]:
    """Return a column's cells by its pattern, and tables for the shade of three columns."""
    bits = np.arange(2**height)[:, None] >> np.arange(height) & 1
    code = bits @ 4 ** np.arange(height)
    triple = code[:, None, None] + code[None, :, None] + code[None, None, :]
    sums = np.pad(np.arange(4**height)[:, None] >> 2 * np.arange(height) & 3, ((0, 0), (2, 2)))
    return bits, triple, sums[:, :-2] + sums[:, 1:-1] + sums[:, 2:]


def redraw(
    board: Array, wanted: Array, height: int, first: int, heat: float, rng: np.random.Generator
) -> None:
    """Redraw, in place, strips from row `first` on that are far enough apart not to interact."""
    rows, width = board.shape
    tops = np.arange(first, rows - height + 1, height + 2)
    if not len(tops):
        return
    bits, triple, added = _tables(height)
    inside = tops[:, None] + np.arange(height)
    board[inside] = 0
    reached = tops[:, None] + np.arange(-1, height + 1)
    lacking = (wanted - shade(board))[reached.clip(0, rows - 1)].transpose(2, 0, 1)
    counts = ((reached >= 0) & (reached < rows))[None, :, :, None]
    errors = np.abs(lacking[..., None] - np.arange(10)) * counts  # column, strip, row, shade added
    costs = np.sum([errors[:, :, row, added[:, row]] for row in range(height + 2)], axis=0)
    columns = _random_columns(costs, triple, heat, rng) if heat else _best_columns(costs, triple)
    board[inside] = bits[columns].transpose(1, 2, 0)[:, :, :width]


def _best_columns(costs: Array, triple: Array) -> Array:
    width, strips, _ = costs.shape
    each = np.arange(strips)
    totals = [np.full((strips, len(triple), len(triple)), np.inf)]  # [column before, this column]
    totals[0][:, 0] = 0
    for column in costs:
        totals.append((totals[-1][..., None] + column[:, triple]).min(axis=1))
    chosen = np.zeros((width + 1, strips), int)
    chosen[width - 1] = totals[width][:, :, 0].argmin(axis=1)
    for at in range(width - 1, 0, -1):
        here, following = chosen[at], chosen[at + 1]
        step = costs[at][each[:, None], triple[here, following]]
        chosen[at - 1] = (totals[at][each, :, here] + step).argmin(axis=1)
    return chosen


def _random_columns(costs: Array, triple: Array, heat: float, rng: np.random.Generator) -> Array:
    width, strips, _ = costs.shape
    each = np.arange(strips)
    weights = np.exp(np.maximum(-200, (costs.min(axis=2, keepdims=True) - costs) / heat))
    odds = [np.zeros((strips, len(triple), len(triple)))]
    odds[0][:, 0] = 1
    for column in weights:
        grown = np.einsum("sab,sabc->sbc", odds[-1], column.take(triple, axis=1))
        odds.append(grown / grown.max(axis=(1, 2), keepdims=True))
    # The largest of weight ÷ an exponential variate is a draw in proportion to weight.
    luck = 1 / rng.standard_exponential((width, strips, len(triple)))
    chosen = np.zeros((width + 1, strips), int)
    chosen[width - 1] = (odds[width][:, :, 0] * luck[0]).argmax(axis=1)
    for at in range(width - 1, 0, -1):
        here, following = chosen[at], chosen[at + 1]
        step = weights[at][each[:, None], triple[here, following]]
        chosen[at - 1] = (odds[at][each, :, here] * step * luck[at]).argmax(axis=1)
    return chosen
