"""An argument for some removals, and what the reader of a hint has been told so far."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import singledispatch

from puzzles.grid import Cell
from solver.mathdoku.cages.digits import Mask, digits_of
from solver.mathdoku.cages.options import Region, Removals
from solver.mathdoku.explain.cage_claims import Layouts, Listed
from solver.mathdoku.explain.claims import Claim, NamedCage, Tries
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction
from solver.steps import Level

Items = list[Claim | str]  # claims, and the words that join them
MOST_LISTED = 4  # combinations in a sentence
_MOST_LISTED_ASIDE = 8
_MOST_SIFTED = 200  # fillings


@dataclass(frozen=True)
class Argument:
    level: Level
    items: Items  # if there are removals, it ends where their conclusion starts
    cells: Sequence[int]
    removals: Removals = field(default_factory=dict)
    kept: Mapping[int, Mask] = field(default_factory=dict)  # all that the argument leaves a cell
    is_concluded: bool = False  # its last claim names the removals already
    aside: Sequence[Claim] = ()
    digit: int | None = None  # if it is about that digit's places alone


class Reader:
    """`board` has the true candidates. `told` has only what this part has said of them."""

    def __init__(self, board: Board) -> None:
        self.board = board
        self.layout = board.layout
        self.at_start = board.copy()
        self.told = bare(board)
        self.is_answering = False  # the next argument ends a part of several steps
        self.is_asked = False  # the next argument ends in the removal that was asked about
        self.is_placing = False  # the next argument ends in a digit

    def cells(self, cells: Iterable[int]) -> tuple[Cell, ...]:
        return tuple(map(self.layout.cell, sorted(cells)))

    def cage(self, region: Region, with_digits: bool = True) -> NamedCage:
        placed = self.board.digits_in(region.cells if with_digits else ())
        return NamedCage(region.cage, self.layout.cage_name(region), tuple(placed))

    def has_heard_of(self, region: Region) -> bool:
        every = self.layout.every
        return any(
            self.told.candidates[cell] != every for cell in self.board.open_cells(region.cells)
        )

    def tries(self, candidates: Removals) -> Tries:
        by_mask: dict[Mask, list[int]] = {}
        for cell, mask in sorted(candidates.items()):
            by_mask.setdefault(mask, []).append(cell)
        return tuple((self.cells(cells), digits_of(mask)) for mask, cells in by_mask.items())

    def listing(self, region: Region, board: Board) -> list[Claim]:
        """The cage's combinations on some board, if they are few enough to show."""
        found = tuple(region.options(board.candidates).combinations)
        return [Listed(self.cage(region), found)] if 0 < len(found) <= _MOST_LISTED_ASIDE else []

    def layouts(self, region: Region, among: int = -1) -> list[Claim]:
        """The cage's fillings, if they are few enough to show."""
        cells, options = self.board.open_cells(region.cells), region.options(self.board.candidates)
        if not region.table or len(cells) < 2 or options.alive.bit_count() > _MOST_SIFTED:
            return []
        found = sorted(
            tuple(digit for cell, digit in zip(region.cells, digits) if cell in cells)
            for bit, digits in options.fillings
            if bit & among
        )
        if not 0 < len(found) <= _MOST_LISTED_ASIDE:
            return []
        return [Layouts(self.cage(region), self.cells(cells), tuple(found))]


def bare(board: Board) -> Board:
    """The board's digits, with every candidate in each empty cell."""
    every = board.layout.every
    return Board(board.layout, [digit or every for digit in board.written], board.written[:])


def joined(claims: Sequence[Claim], word: str = ", and") -> Items:
    return [item for claim in claims for item in (word, claim)][1:]


def word_count(items: Iterable[object]) -> int:
    return sum(len(str(item).strip(".,;: ").split()) for item in items)


@singledispatch
def argue(deduction: Deduction, reader: Reader, wanted: Removals) -> Argument:
    """Why the `wanted` candidates go, with each premise that the reader hasn't been told."""
    raise TypeError(f"no wording for {type(deduction).__name__}")
