"""The translucent squares method: search locally, improve windows exactly, bound with the LP."""

import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.picture import program
from solver.picture.shading import DARKEST, Array, cost, lower_bound
from solver.picture.strips import redraw

_HOT, _COLD = 0.5, 0.08
_ANNEALED_ROWS, _EXACT_ROWS = 3, 4
_FIRST_SWEEPS = 40
_SMALL_BOARD = 225  # cells; the whole program can be solved to the end on these
_WINDOW = 9
_ANNEALING_SHARE = 0.8
_SAME = 1e-6


@dataclass(frozen=True)
class Shading:
    board: Array
    cost: float
    bound: float  # no board costs less

    @property
    def gap(self) -> float:
        return (self.cost - self.bound) / self.cost if self.cost - self.bound > _SAME else 0


class _Search:
    def __init__(
        self, wanted: Array, seconds: float, gap: float, carry_on: Callable[[Shading], bool]
    ) -> None:
        self._wanted = wanted
        self._gap = gap
        self._carry_on = carry_on
        self._rng = np.random.default_rng(0)
        self.end = time.monotonic() + seconds
        board = (wanted > DARKEST / 2).astype(int)
        self.best = Shading(board, cost(board, wanted), 0)

    def is_over(self) -> bool:
        done = self.best.gap <= self._gap or time.monotonic() >= self.end
        return not self._carry_on(self.best) or done

    def offer(self, board: Array, bound: float = 0) -> None:
        best, found = self.best, cost(board, self._wanted)
        board, found = (board.copy(), found) if found <= best.cost else (best.board, best.cost)
        bound = max(bound, best.bound)
        self.best = Shading(board, found, found if found - bound < _SAME else bound)

    def _sweep(self, board: Array, turn: int, rows: int, heat: float) -> None:
        """Redraw strips: along the rows and the columns by turns, at every offset in turn."""
        view, wanted = (board, self._wanted) if turn % 2 else (board.T, self._wanted.T)
        rows = min(rows, len(view))
        redraw(view, wanted, rows, turn // 2 % min(rows + 2, len(view) - rows + 1), heat, self._rng)

    def anneal(self, sweeps: int, until: float) -> None:
        """Cool over so many sweeps, or faster if that is needed to finish in time."""
        board, started = self.best.board.copy(), time.monotonic()
        for turn in range(sweeps):
            progress = max(turn / sweeps, (time.monotonic() - started) / max(until - started, 1e-9))
            if progress >= 1 or self.is_over():
                break
            self._sweep(board, turn, _ANNEALED_ROWS, _HOT * (_COLD / _HOT) ** progress)
            self.offer(board)
        for turn in range(2 * (_EXACT_ROWS + 2)):
            if not self.is_over():
                self._sweep(board, turn, _EXACT_ROWS, 0)
                self.offer(board)

    def solve_window(self, side: int, seconds: float) -> None:
        shape = self._wanted.shape
        top, left = (int(self._rng.integers(max(1, length - side + 1))) for length in shape)
        window = slice(top, top + side), slice(left, left + side)
        seconds = min(seconds, self.end - time.monotonic())
        board, bound = program.improve(self.best.board, self._wanted, window, seconds, self.is_over)
        self.offer(board, bound if side >= max(shape) else 0)


def shade_like(
    wanted: Array, seconds: float, gap: float, carry_on: Callable[[Shading], bool] = lambda _: True
) -> Shading:
    """Return the best board by the time the gap is reached, time is up, or `carry_on` says no."""
    search = _Search(wanted, seconds, gap, carry_on)
    until = search.end - (1 - _ANNEALING_SHARE) * seconds
    is_small = wanted.size <= _SMALL_BOARD
    search.anneal(_FIRST_SWEEPS, until)
    bound_by = time.monotonic() + seconds / 4
    bound = lower_bound(wanted, lambda: time.monotonic() > bound_by or search.is_over())
    search.offer(search.best.board, bound)
    sweeps = _FIRST_SWEEPS
    while time.monotonic() < until and not search.is_over() and not (is_small and sweeps > 200):
        sweeps *= 3
        search.anneal(sweeps, until)
    while not search.is_over():
        search.solve_window(*((max(wanted.shape), seconds) if is_small else (_WINDOW, 0.5)))
    return search.best
