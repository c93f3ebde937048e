"""A MathDoku player's notes: colours, corner marks, kept sums and crossed-off combinations.

A colour is a number. The others are texts, such as `corner 5`, `sum a 9 0,0 2,1`, and `1+8` for a
combination of a cage, or `a 1+8` for one of the kept sum a. A cage's notes go with its first cell.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass
from string import ascii_lowercase

from puzzles.grid import Cell, Grid, cell_name
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.operations import Operation
from solver.facts import PlayersSum, Sum
from solver.mathdoku.cages.fillings import shape_of
from solver.mathdoku.cages.options import HiddenCage
from tui.game.move_log import Notes, colours_in


@dataclass(frozen=True)
class KeptSum(HiddenCage):
    """Cells whose sum, or product, the player has noted. It may be wrong."""

    letter: str = ""

    @classmethod
    def of(cls, puzzle: Mathdoku, fact: Sum, letter: str = "") -> "KeptSum":
        cells = tuple(sorted(fact.cells))
        shape = shape_of(cells, lambda one, other: other in puzzle.peers(one))
        has_no_repeats = all(len(earlier) == at for at, earlier in enumerate(shape))
        is_like_a_cage = has_no_repeats and puzzle.rules.distinct_cages
        operation = Operation.MULTIPLY if fact.is_product else Operation.ADD
        return cls(operation, min(fact.values), cells, None if is_like_a_cage else shape, letter)

    @property
    def fact(self) -> PlayersSum:
        is_product = self.operation is Operation.MULTIPLY
        return PlayersSum(frozenset(self.cells), frozenset([self.target]), is_product=is_product)

    @property
    def noun(self) -> str:
        return "product" if self.fact.is_product else "sum"

    @property
    def name(self) -> str:
        return f"{self.noun} {self.letter}".strip()

    @property
    def terms(self) -> str:
        return f" {self.operation.sign} ".join(map(cell_name, self.cells))

    @property
    def note(self) -> tuple[Cell, str]:
        cells = " ".join(f"{row},{col}" for row, col in self.cells)
        return self.cells[0], f"{self.noun} {self.letter} {self.target} {cells}"

    def holds_in(self, grid: Grid) -> bool:
        return self.accepts([grid[row][col] for row, col in self.cells])


def kept_sums(puzzle: Mathdoku, notes: Notes) -> list[KeptSum]:
    """Return the kept sums, in the order of their letters."""
    found = []
    for _, note in notes:
        if match := re.fullmatch(r"(sum|product) ([a-z]) (-?\d+)((?: \d+,\d+)+)", str(note)):
            cells = frozenset((int(r), int(c)) for r, c in re.findall(r"(\d+),(\d+)", match[4]))
            fact = Sum(cells, frozenset([int(match[3])]), is_product=match[1] == "product")
            if max(map(max, cells)) < puzzle.size:
                found.append(KeptSum.of(puzzle, fact, match[2]))
    return sorted(found, key=lambda kept: kept.letter)


def free_letter(kept: Collection[KeptSum]) -> str | None:
    return min(set(ascii_lowercase) - {each.letter for each in kept}, default=None)


def notes_of_sum(kept: KeptSum, notes: Notes) -> Notes:
    """Return the notes to toggle to drop a kept sum: its own, and its crossed-off combinations."""
    crossed = (crossing_note(kept, way) for way in crossed_combinations(kept, notes))
    return frozenset([kept.note, *crossed])


def crossing_note(cage: Cage, way: str) -> tuple[Cell, str]:
    return cage.cells[0], f"{cage.letter} {way}" if isinstance(cage, KeptSum) else way


def crossed_combinations(cage: Cage, notes: Notes) -> set[str]:
    ways = (note.split()[-1] for _, note in notes if isinstance(note, str) and note)
    return {way for way in ways if crossing_note(cage, way) in notes}


def corner_note(cell: Cell, digit: int) -> tuple[Cell, str]:
    return cell, f"corner {digit}"


def corner_marks(puzzle: Mathdoku, notes: Notes) -> dict[Cell, frozenset[int]]:
    cells = {cell for cell, note in notes if str(note).startswith("corner")}
    return {
        cell: frozenset(digit for digit in puzzle.values if corner_note(cell, digit) in notes)
        for cell in cells
    }


def colour_toggles(notes: Notes, cells: Collection[Cell], colour: int) -> Notes:
    """Return the notes to toggle so that the cells have this colour, or none if it is 0."""
    present = frozenset(each for each in colours_in(notes).items() if each[0] in cells)
    return present ^ {(cell, colour) for cell in cells if colour}
