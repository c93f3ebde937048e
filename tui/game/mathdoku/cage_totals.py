"""What a cage's cells in a selection add up or multiply to, by the player's own work."""

from collections.abc import Collection, Sequence
from fractions import Fraction

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.operations import Operation
from solver.mathdoku.cages.combinations import combiner
from solver.mathdoku.cages.listing import combination_text, totals_without
from tui.game.mathdoku.notes import crossed_combinations
from tui.game.mathdoku.rules import cage_options
from tui.game.move_log import Notes

Number = int | Fraction  # a product may leave a fraction

_LARGEST_LISTED = 6  # cells; listing the fillings of a larger cage would hold up a key


def take_away(operation: Operation, total: Number, part: Number) -> Number:
    return total - part if operation is Operation.ADD else Fraction(total, part)


class CagePart:
    def __init__(
        self,
        cage: Cage,
        selected: Collection[Cell],
        operation: Operation,
        puzzle: Mathdoku,
        position: Position,
        notes: Notes,
    ) -> None:
        self.cage, self._operation, self._puzzle = cage, operation, puzzle
        self._position, self._crossed = position, crossed_combinations(cage, notes)
        self.inside = [cell for cell in cage.cells if cell in selected]
        self.open = [cell for cell in self.inside if cell not in position.values]
        self.sticking_out = [
            cell for cell in cage.cells if cell not in selected and cell not in position.values
        ]
        self.is_whole = len(self.inside) == len(cage.cells)
        self.is_clued = cage.operation is operation or len(cage.cells) == 1
        # A whole cage counts with its written digits, as its clue does.
        self.counted = self.inside if self.is_whole and self.open else self.open

    def totals(self, cells: Sequence[Cell]) -> set[Number]:
        """Return the totals that these cells of the cage can make, or none if that is unknown."""
        cage, values = self.cage, self._position.values
        others = [cell for cell in cage.cells if cell not in cells]
        if self.is_clued and all(cell in values for cell in others):
            written = combiner(self._operation)(values[cell] for cell in others)
            return {take_away(self._operation, cage.target, written)}
        if len(cage.cells) > _LARGEST_LISTED:
            return set()
        options = cage_options(self._puzzle, cage, self._position)
        places = tuple(map(cage.cells.index, cells))
        return set(totals_without(options, self._crossed, places, self._operation))

    def only_total(self, cells: Sequence[Cell]) -> Number | None:
        totals = self.totals(cells)
        return totals.pop() if len(totals) == 1 else None

    @property
    def known_total(self) -> Number | None:
        """The total of the cells that it counts, if none sticks out and they can make only one."""
        return None if self.sticking_out or not self.open else self.only_total(self.counted)

    @property
    def name(self) -> str:
        """The label for its open cells, or for a whole cage, once their total is known."""
        if not self.is_whole:
            return f"Rest of {self.cage.clue}"
        options = cage_options(self._puzzle, self.cage, self._position)
        ways = {combination_text(self.cage, each) for each in options.combinations} - self._crossed
        return f"{self.cage.clue}, {'any way' if len(ways) > 1 else f'only {min(ways)}'}"
