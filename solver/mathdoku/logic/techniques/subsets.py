"""Naked and hidden subsets, and fish. All are n things with only n places between them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from solver.bits import bits_of
from solver.mathdoku.cages.digits import Mask, digits_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.logic.board import Board, Line
from solver.mathdoku.logic.deduction import Deduction

_GROUP = {2: "pair", 3: "triple"}
_FISH = {2: "x-wing", 3: "swordfish"}


@dataclass(frozen=True)
class Subset(Deduction):
    line: Line
    cells: tuple[int, ...]
    digits: Mask

    @property
    def others(self) -> list[int]:
        return [cell for cell in self.line.cells if cell not in self.cells]


class NakedSubset(Subset):
    """Some cells hold only as many digits as they number, and so use them up."""

    @property
    def technique(self) -> str:
        return f"naked-{_GROUP.get(len(self.cells), 'subset')}"

    def scope(self, board: Board) -> Sequence[int]:
        return self.cells

    def removals(self, board: Board) -> Removals:
        if board.present(dict.fromkeys(self.cells, ~self.digits)):
            return {}
        return board.present(dict.fromkeys(self.others, self.digits))


class HiddenSubset(Subset):
    """Some digits fit only as many cells as they number, and so fill them."""

    @property
    def technique(self) -> str:
        return f"hidden-{_GROUP.get(len(self.cells), 'subset')}"

    def scope(self, board: Board) -> Sequence[int]:
        return self.line.cells

    def removals(self, board: Board) -> Removals:
        if board.present(dict.fromkeys(self.others, self.digits)):
            return {}
        return board.present(dict.fromkeys(self.cells, ~self.digits))


@dataclass(frozen=True)
class Fish(Deduction):
    """In some lines a digit fits only as many crossing lines, and so uses those up."""

    digit: int
    bases: tuple[Line, ...]
    covers: tuple[Line, ...]

    @property
    def technique(self) -> str:
        return _FISH.get(len(self.bases), "large-fish")

    def scope(self, board: Board) -> Sequence[int]:
        return [cell for line in self.bases for cell in line.cells]

    def removals(self, board: Board) -> Removals:
        bases, bit = set(self.scope(board)), 1 << self.digit
        covers = {cell for line in self.covers for cell in line.cells}
        if board.present(dict.fromkeys(bases - covers, bit)):
            return {}
        return board.present(dict.fromkeys(sorted(covers - bases), bit))


@lru_cache(maxsize=20_000)
def _locked(sets: tuple[int, ...], count: int) -> list[tuple[tuple[int, ...], int]]:
    """Each `count` of the sets whose union has `count` members that another set also has."""
    small = [at for at, members in enumerate(sets) if 2 <= members.bit_count() <= count]
    if len(small) < count:
        return []
    groups: list[tuple[tuple[int, ...], int]] = [((), 0)]
    for _ in range(count):
        groups = [
            ((*group, at), union | sets[at])
            for group, union in groups
            for at in small
            if (not group or at > group[-1]) and (union | sets[at]).bit_count() <= count
        ]
    return [
        (group, union)
        for group, union in groups
        if any(members & union for at, members in enumerate(sets) if at not in group)
    ]


@lru_cache(maxsize=8192)
def places_by_digit(masks: tuple[Mask, ...]) -> tuple[int, ...]:
    """For each digit, the places along a line where it fits, as bits."""
    places = [0] * (len(masks) + 1)
    for place, mask in enumerate(masks):
        for digit in digits_of(mask):
            places[digit] |= 1 << place
    return tuple(places)


def naked_subsets(board: Board, counts: Sequence[int]) -> Iterator[Deduction]:
    for count in _up_to_half(board, counts):
        for line in board.layout.lines:
            for places, digits in _locked(line.read(board.candidates), count):
                yield NakedSubset(line, tuple(line.cells[place] for place in places), digits)


def hidden_subsets(board: Board, counts: Sequence[int]) -> Iterator[Deduction]:
    for count in _up_to_half(board, counts):
        for line in board.layout.lines:
            for digits, places in _locked(places_by_digit(line.read(board.candidates)), count):
                cells = tuple(line.cells[place] for place in bits_of(places))
                yield HiddenSubset(line, cells, sum(1 << digit for digit in digits))


def fish(board: Board, counts: Sequence[int]) -> Iterator[Deduction]:
    size, lines = board.layout.size, board.layout.lines
    for bases, covers in (lines[:size], lines[size:]), (lines[size:], lines[:size]):
        by_digit = list(zip(*(places_by_digit(line.read(board.candidates)) for line in bases)))
        for count in _up_to_half(board, counts):
            for digit in range(1, size + 1):
                for chosen, crossing in _locked(by_digit[digit], count):
                    yield Fish(
                        digit,
                        tuple(bases[at] for at in chosen),
                        tuple(covers[at] for at in bits_of(crossing)),
                    )


def _up_to_half(board: Board, counts: Sequence[int]) -> list[int]:
    """A larger subset is a smaller one seen from the other side."""
    return [count for count in counts if count <= board.layout.size // 2]
