"""The candidates of a puzzle in progress. A cell is its index in reading order.

Candidates are all that a technique may see, so whatever it relies on can be shown as marks.
"""

from collections import Counter
from functools import cache, lru_cache
from operator import itemgetter

from puzzles.grid import Cell, Grid, cell_name, to_grid
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.bits import mask_of
from solver.mathdoku.cages.digits import Mask, every_digit
from solver.mathdoku.cages.options import Region, Removals, region_of


class Line:
    """A row or a column. Rows are numbered first."""

    def __init__(self, index: int, size: int) -> None:
        self.index = index
        self.is_row = index < size
        self.noun = "row" if self.is_row else "column"
        self.number = index % size + 1
        self.name = f"{self.noun} {self.number}"
        rows, columns = range(index * size, (index + 1) * size), range(index - size, size**2, size)
        self.cells = tuple(rows if self.is_row else columns)
        self.read = itemgetter(*self.cells)


@cache
def _geometry(size: int) -> tuple[list[Line], list[tuple[Line, Line]], list[tuple[int, ...]]]:
    lines = [Line(index, size) for index in range(2 * size)]
    through = [(row, column) for row in lines[:size] for column in lines[size:]]
    peers = [
        tuple(other for other in row.cells + column.cells if other != cell)
        for cell, (row, column) in enumerate(through)
    ]
    return lines, through, peers


class Layout:
    """What stays the same while a puzzle is solved."""

    def __init__(self, puzzle: Mathdoku) -> None:
        self.size = puzzle.size
        self.lines, self.lines_through, self.peers = _geometry(puzzle.size)
        self.regions = [region_of(cage, puzzle.size) for cage in puzzle.cages]
        self.region_at = {cell: region for region in self.regions for cell in region.cells}
        self._clue_counts = Counter(cage.clue for cage in puzzle.cages)

    def cell(self, index: int) -> Cell:
        return divmod(index, self.size)

    def name(self, index: int) -> str:
        return cell_name(self.cell(index))

    def cage_name(self, region: Region) -> str:
        """Its clue, and its place too if another cage has the same clue."""
        clue = region.cage.clue
        return region.cage.name if self._clue_counts[clue] > 1 else clue


layout_of = lru_cache(maxsize=4)(Layout)


class Board:
    __slots__ = ("candidates", "digits", "layout")

    def __init__(self, layout: Layout, candidates: list[Mask], digits: list[int]) -> None:
        self.layout = layout
        self.candidates = candidates
        self.digits = digits  # 0 until placed

    @classmethod
    def of(cls, puzzle: Mathdoku, position: Position | None = None) -> "Board":
        """What a player can see: their marks, less the digits already in each line."""
        size = puzzle.size
        board = cls(layout_of(puzzle), [every_digit(size)] * size**2, [0] * size**2)
        if position:
            for (row, col), marks in position.marks.items():
                if marks and (row, col) not in position.values:
                    board.candidates[row * size + col] = mask_of(marks)
            for (row, col), digit in position.values.items():
                board.place(row * size + col, digit)
        return board

    def copy(self) -> "Board":
        return Board(self.layout, self.candidates[:], self.digits[:])

    def place(self, cell: int, digit: int) -> Removals:
        """Write a digit and strike it from its lines. Returns the candidates that went."""
        candidates, bit = self.candidates, 1 << digit
        gone = {peer: bit for peer in self.layout.peers[cell] if candidates[peer] & bit}
        for peer in gone:
            candidates[peer] ^= bit
        if others := candidates[cell] & ~bit:
            gone[cell] = others
        candidates[cell] = bit
        self.digits[cell] = digit
        return gone

    def remove(self, removals: Removals) -> None:
        for cell, mask in removals.items():
            self.candidates[cell] &= ~mask

    def restore(self, removals: Removals) -> None:
        for cell, mask in removals.items():
            self.candidates[cell] |= mask

    def present(self, removals: Removals) -> Removals:
        """Those of some candidates that are still on the board."""
        candidates = self.candidates
        return {c: left for c, mask in removals.items() if (left := candidates[c] & mask)}

    @property
    def full(self) -> bool:
        return 0 not in self.digits

    def grid(self) -> Grid:
        return to_grid(self.digits, self.layout.size)
