"""What is written in each cell's corner. A cell is read once, when it is first asked for."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from puzzles.grid import Cell
from solver.scan import recogniser
from solver.scan.cells import Cells
from solver.scan.clues import first_reading
from solver.scan.ink import Pixels, sharpened
from solver.scan.recogniser import Readings

SURE = 0.8  # a reading with a lower chance gets a second opinion

_LOOKS = ((1.1, 0), (1.3, 0.7), (1.35, 1.5), (1, 1.5))  # how far to widen, and to sharpen
_WHOLE_CLUE = re.compile(r"\d+[-+x/]|[-+x/]\d+")


class ClueReader:
    def __init__(self, cells: Cells) -> None:
        self._cells = cells
        self._readings: dict[Cell, Readings] = {}

    def __getitem__(self, cell: Cell) -> Readings:
        self.read([cell])
        return self._readings[cell]

    def text(self, cell: Cell) -> str:
        return first_reading(self[cell])

    def is_whole_clue(self, cell: Cell) -> bool:
        """Whether it is surely a number with an operator, which no pencil mark is."""
        return bool(_WHOLE_CLUE.fullmatch(text := self.text(cell))) and self[cell][text] > SURE

    def read(self, cells: Iterable[Cell]) -> None:
        """Several at once, which is quicker. Half a clue may go on after a wide gap."""
        pictures = self._cells.clue_pictures
        new = [cell for cell in cells if cell not in self._readings]
        self._readings |= _recognised({cell: pictures(cell) for cell in new})
        halves = [cell for cell in new if not _WHOLE_CLUE.fullmatch(self.text(cell))]
        longer = _recognised({cell: pictures(cell, past_gap=True) for cell in halves})
        for cell, readings in longer.items():
            if _WHOLE_CLUE.fullmatch(first_reading(readings)):
                self._readings[cell] = readings


def _recognised(waiting: Mapping[Cell, Sequence[Pixels]]) -> dict[Cell, Readings]:
    """The mean reading of each cell's pictures, with further looks until it is sure."""
    found: dict[Cell, Readings] = {}
    opinions: dict[Cell, list[Readings]] = {cell: [] for cell in waiting}
    for stretch, sharpening in _LOOKS:
        owners = [cell for cell, pictures in waiting.items() for _ in pictures]
        pictures = [sharpened(each, sharpening) for own in waiting.values() for each in own]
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
