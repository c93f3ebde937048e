"""Reading what is written in a cell's corner, and the clues that its cage could then have."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from math import exp, log
from typing import NamedTuple

from puzzles.drafts import Shape
from puzzles.grid import Cell
from puzzles.mathdoku import Cage, distinct_sums
from puzzles.operations import Operation
from puzzles.rules import Rules
from solver.mathdoku.cages.options import usable_digits
from solver.scan import recogniser
from solver.scan.cages.cells import Cells
from solver.scan.cages.sums import Sums
from solver.scan.ink import Pixels, sharpen
from solver.scan.recogniser import Readings

_CLUE = re.compile(r"([-+x/]?)(0|[1-9]\d{0,8})([-+x/]?)(.*)")
_MOST_COST = 9.0  # a reading that is less likely than e to the minus this is not considered
_KEPT = 8
_WEAK = 0.8
# The costs of what the recogniser didn't offer.
_SPARE_SIGN, _LOST_OPERATOR, _OTHER_OPERATOR, _OTHER_DIGIT = 2.0, 3.0, 5.5, 5.0
_MISTAKEN = {  # what was read, and the operator that it often stands for
    ("+", "/"): 1.5,
    ("/", "+"): 3.0,
    ("-", "/"): 3.5,
    ("-", "+"): 4.0,
    ("+", "-"): 4.0,
    ("1", "/"): 0.5,
    ("7", "/"): 2.5,
    ("4", "/"): 1.5,
    ("4", "+"): 1.5,
    ("1", "+"): 2.5,
}
SURE = 0.8  # a reading with a lower chance gets a second opinion
_LOOKS = ((1.1, 0), (1.3, 0.7), (1.35, 1.5), (1, 1.5))  # how far to widen, and to sharpen
_WHOLE_CLUE = re.compile(r"\d+[-+x/]|[-+x/]\d+")


class Choice(NamedTuple):
    cage: Cage
    cost: float  # minus the log of its chance


def first_reading(readings: dict[str, float]) -> str:
    return max(readings, key=readings.__getitem__, default="")


def _meanings(text: str, unsigned: str) -> Iterator[tuple[str, int, float]]:
    """Yield each operator and target that a text may stand for, and the cost of taking it so."""
    if not (found := _CLUE.fullmatch(text)):
        return
    before, target, after, rest = found.groups()
    sign, spare = after or before, _SPARE_SIGN * (len(rest) + bool(before and after))
    if unsigned:
        yield unsigned, int(target), spare + _SPARE_SIGN * bool(sign) * (unsigned != "=" or 0.5)
        return
    for other in "+-x/":
        cost = _MISTAKEN.get((sign, other), _OTHER_OPERATOR if sign else _LOST_OPERATOR)
        yield other, int(target), spare + cost * (other != sign)
        if not sign and len(target) > 1:
            yield other, int(target[:-1]), _MISTAKEN.get((target[-1], other), _OTHER_OPERATOR)


def choices(shape: Shape, readings: dict[str, float], rules: Rules, unsigned: str) -> list[Choice]:
    """Return the likeliest clues that the cage can make.

    `unsigned` is the operator if none is printed.
    """
    chances: dict[tuple[str, int], float] = defaultdict(float)
    for text, chance in readings.items():
        for sign, target, cost in _meanings(text, unsigned if len(shape) > 1 else "="):
            chances[sign, target] += chance * exp(-cost)
    if max(readings.values(), default=1) < _WEAK:  # then any one digit may be another
        for (sign, target), chance in sorted(chances.items(), key=lambda item: -item[1])[:2]:
            for at, digit in product(range(len(text := str(target))), "0123456789"):
                other = int(text[:at] + digit + text[at + 1 :])
                chances[sign, other] += chance * exp(-_OTHER_DIGIT)
    kept: list[Choice] = []
    for (sign, number), chance in sorted(chances.items(), key=lambda item: -item[1]):
        if chance < exp(-_MOST_COST) or len(kept) == _KEPT:
            break
        if number or (sign in "-?" and len(shape) > 2):
            cage = Cage(Operation(sign), number, shape)
            if _can_be_made(cage, rules):
                kept.append(Choice(cage, max(0, -log(chance))))
    return kept


def _can_be_made(cage: Cage, rules: Rules) -> bool:
    if not rules.distinct_cages:
        return all(usable_digits(cage, rules))
    count = len(cage.cells)
    return count <= rules.size and cage.target in distinct_sums(rules.digits, count)


class ClueReader:
    """The readings of each cell's corner. A cell is read once, when it is first asked for."""

    def __init__(self, cells: Cells | Sums) -> None:
        self._cells = cells
        self._readings: dict[Cell, Readings] = {}

    def __getitem__(self, cell: Cell) -> Readings:
        self.read([cell])
        return self._readings[cell]

    def text(self, cell: Cell) -> str:
        return first_reading(self[cell])

    def is_whole_clue(self, cell: Cell) -> bool:
        """Return whether the cell surely has a number and an operator, unlike a pencil mark."""
        return bool(_WHOLE_CLUE.fullmatch(text := self.text(cell))) and self[cell][text] > SURE

    def read(self, cells: Iterable[Cell]) -> None:
        """Read several cells at once, which is quicker. Half a clue may follow a wide gap."""
        pictures = self._cells.clue_pictures
        new = [cell for cell in cells if cell not in self._readings]
        self._readings |= _recognise({cell: pictures(cell) for cell in new})
        halves = [cell for cell in new if not _WHOLE_CLUE.fullmatch(self.text(cell))]
        longer = _recognise({cell: pictures(cell, past_gap=True) for cell in halves})
        for cell, readings in longer.items():
            if _WHOLE_CLUE.fullmatch(first_reading(readings)):
                self._readings[cell] = readings


def _recognise(waiting: Mapping[Cell, Sequence[Pixels]]) -> dict[Cell, Readings]:
    """Return the mean reading of each cell's pictures, with further looks until it is sure."""
    found: dict[Cell, Readings] = {}
    opinions: dict[Cell, list[Readings]] = {cell: [] for cell in waiting}
    for stretch, sharpening in _LOOKS:
        owners = [cell for cell, pictures in waiting.items() for _ in pictures]
        pictures = [sharpen(each, sharpening) for own in waiting.values() for each in own]
        for cell, readings in zip(owners, recogniser.read(pictures, stretch)):
            opinions[cell].append(readings)
        found |= {cell: _mean(opinions[cell]) for cell in waiting}
        waiting = {c: own for c, own in waiting.items() if max(found[c].values(), default=1) < SURE}
    return found


def _mean(opinions: Sequence[Readings]) -> Readings:
    mean: Readings = defaultdict(float)
    for readings in opinions:
        for text, chance in readings.items():
            mean[text] += chance / len(opinions)
    return mean
