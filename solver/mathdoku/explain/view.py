"""What the player can see: the open cells, and the digits that entries and marks leave them."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

from puzzles.grid import Cell, all_cells
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.rules import UnitName
from solver.facts import Cells, Fact, Holds, Lacks, Sum


@lru_cache(maxsize=4)
def _geometry(puzzle: Mathdoku) -> tuple[dict[Cell, Cells], dict[Cell, list[UnitName]]]:
    """Return each cell's peers, and its units."""
    cells, units = all_cells(puzzle.size, puzzle.size), puzzle.rules.units
    return (
        {cell: frozenset(puzzle.peers(cell)) for cell in cells},
        {cell: [name for name in units if cell in units[name]] for cell in cells},
    )


class View:
    def __init__(self, puzzle: Mathdoku, position: Position) -> None:
        self.puzzle, self.rules = puzzle, puzzle.rules
        self.peers, self.units_of = _geometry(puzzle)
        self.values = values = {**puzzle.given_values, **position.values}
        self.digits = digits = frozenset(self.rules.digits)
        self.marks = marks = position.marks
        self.candidates = {
            cell: (marks.get(cell) or digits).difference(map(values.get, peers))
            for cell, peers in self.peers.items()
            if cell not in values
        }
        self.units = {name: self.open_cells(cells) for name, cells in self.rules.units.items()}
        self._common_peers: dict[Cells, Cells] = {}

    def open_cells(self, cells: Iterable[Cell]) -> Cells:
        return frozenset(cell for cell in cells if cell not in self.values)

    def written_in(self, cells: Iterable[Cell]) -> list[int]:
        return [self.values[cell] for cell in cells if cell in self.values]

    def is_marked(self, cell: Cell) -> bool:
        """Whether the cell's marks are just its candidates."""
        return self.marks.get(cell) == self.candidates[cell]

    def places_for(self, unit: UnitName, digit: int) -> Cells:
        return frozenset(cell for cell in self.units[unit] if digit in self.candidates[cell])

    def common_peers(self, cells: Cells) -> Cells:
        """Return the open cells that must differ from all of these."""
        if cells not in self._common_peers:
            shared = frozenset.intersection(*(self.peers[cell] for cell in cells))
            self._common_peers[cells] = self.open_cells(shared)
        return self._common_peers[cells]

    def all_differ(self, cells: Cells) -> bool:
        return all(len(cells - self.peers[cell]) == 1 for cell in cells)

    def units_around(self, cells: Cells) -> list[UnitName]:
        """Return the units that hold all of these open cells."""
        return [name for name in self.units_of[min(cells)] if cells <= self.units[name]]

    def cage_around(self, cells: Cells) -> Cage | None:
        cage = self.puzzle.cage_at(min(cells))
        return cage if cells.issubset(cage.cells) else None

    def strikes(
        self, fact: Fact, among: Mapping[Cell, frozenset[int]] | None = None
    ) -> Iterator[tuple[Cell, int]]:
        """Yield the candidates that a fact rules out at a glance: the visible ones, by default."""
        candidates = self.candidates if among is None else among
        cells = candidates.keys() & fact.cells
        if isinstance(fact, Lacks):
            yield from ((c, d) for c in cells for d in candidates[c] & fact.digits)
        elif isinstance(fact, Holds):
            if fact.at_least == len(fact.cells):
                yield from ((c, d) for c in cells for d in candidates[c] - fact.digits)
            if fact.at_least == len(fact.digits):
                peers = candidates.keys() & self.common_peers(fact.cells)
                yield from ((c, d) for c in peers for d in candidates[c] & fact.digits)
        elif isinstance(fact, Sum) and len(fact.cells) == 1:
            yield from ((c, d) for c in cells for d in candidates[c] if not fact.allows(d))
