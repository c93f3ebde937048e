"""The candidates of a puzzle in progress. A cell is its index in reading order."""

from functools import lru_cache

from puzzles.grid import Cell, Grid, to_grid
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.mathdoku.cages.digits import BIT, Mask, digit_mask, digits_of
from solver.mathdoku.cages.options import Removals, region_of
from solver.mathdoku.cages.units import geometry


class IndexedPuzzle:
    """A puzzle's units, peers and cages, with each cell as its index."""

    def __init__(self, puzzle: Mathdoku) -> None:
        self.rules = rules = puzzle.rules
        self.size = size = puzzle.size
        self.digits, self.all_digits = rules.digits, digit_mask(rules.digits)
        self.units, self.units_of, _ = geometry(rules)
        self.regions = [region_of(cage, rules) for cage in puzzle.cages]
        self.region_at = {cell: region for region in self.regions for cell in region.cells}
        self.peers = [self.region_at[cell].peers[cell] for cell in range(size**2)]

    def cell(self, index: int) -> Cell:
        return divmod(index, self.size)


_indexed_puzzle = lru_cache(maxsize=4)(IndexedPuzzle)


class Board:
    """The candidates and the written digits of every cell."""

    __slots__ = ("candidates", "puzzle", "written")

    def __init__(self, puzzle: IndexedPuzzle, candidates: list[Mask], written: list[Mask]) -> None:
        self.puzzle = puzzle
        self.candidates = candidates
        self.written = written  # each cell's digit as a mask, so that only an empty cell has 0

    @classmethod
    def of(cls, puzzle: Mathdoku, position: Position | None = None) -> "Board":
        """Return what a player sees: their marks, less the digits that each cell's peers have."""
        size, indexed, position = puzzle.size, _indexed_puzzle(puzzle), position or Position()
        board = cls(indexed, [indexed.all_digits] * size**2, [0] * size**2)
        values = {**puzzle.given_values, **position.values}
        for (row, col), marks in position.marks.items():
            if marks and (row, col) not in values:
                board.candidates[row * size + col] = digit_mask(marks)
        for (row, col), digit in values.items():
            board.place(row * size + col, digit)
        return board

    def copy(self) -> "Board":
        return Board(self.puzzle, self.candidates[:], self.written[:])

    def digit(self, cell: int) -> int:
        """Return the digit that is written in the cell."""
        return digits_of(self.written[cell])[0]

    def open_cells(self) -> list[int]:
        return [cell for cell, written in enumerate(self.written) if not written]

    def place(self, cell: int, digit: int) -> Removals:
        """Write a digit and strike it from its peers. Return the candidates that went."""
        candidates, bit = self.candidates, BIT[digit]
        gone = {peer: bit for peer in self.puzzle.peers[cell] if candidates[peer] & bit}
        for peer in gone:
            candidates[peer] ^= bit
        if others := candidates[cell] & ~bit:
            gone[cell] = others
        candidates[cell] = self.written[cell] = bit
        return gone

    def remove(self, removals: Removals) -> None:
        for cell, mask in removals.items():
            self.candidates[cell] &= ~mask

    def restore(self, removals: Removals) -> None:
        for cell, mask in removals.items():
            self.candidates[cell] |= mask

    def remaining(self, removals: Removals) -> Removals:
        """Return those of the given candidates that are still on the board."""
        candidates = self.candidates
        return {c: left for c, mask in removals.items() if (left := candidates[c] & mask)}

    @property
    def is_full(self) -> bool:
        return 0 not in self.written

    def grid(self) -> Grid:
        return to_grid([digits_of(mask)[0] for mask in self.written if mask], self.puzzle.size)
