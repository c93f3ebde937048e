"""Subsets, fish, and a box against a line. All are n things with only n places between them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from solver.bits import bits_of
from solver.mathdoku.cages.digits import BIT, Mask, digits_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction

_GROUP = {2: "pair", 3: "triple"}
_FISH = {2: "x-wing", 3: "swordfish"}


@dataclass(frozen=True)
class Subset(Deduction):
    unit: Unit
    cells: tuple[int, ...]
    digits: Mask

    @property
    def others(self) -> list[int]:
        return [cell for cell in self.unit.cells if cell not in self.cells]


class NakedSubset(Subset):
    """Some cells hold only as many digits as they number, and so use them up."""

    @property
    def technique(self) -> str:
        return f"naked-{_GROUP.get(len(self.cells), 'subset')}"

    def scope(self, board: Board) -> Sequence[int]:
        return self.cells

    def removals(self, board: Board) -> Removals:
        if board.remaining(dict.fromkeys(self.cells, ~self.digits)):
            return {}
        return board.remaining(dict.fromkeys(self.others, self.digits))


class HiddenSubset(Subset):
    """Some digits fit only as many cells as they number, and so fill them."""

    @property
    def technique(self) -> str:
        return f"hidden-{_GROUP.get(len(self.cells), 'subset')}"

    def scope(self, board: Board) -> Sequence[int]:
        return self.unit.cells

    def removals(self, board: Board) -> Removals:
        if board.remaining(dict.fromkeys(self.others, self.digits)):
            return {}
        return board.remaining(dict.fromkeys(self.cells, ~self.digits))


@dataclass(frozen=True)
class Fish(Deduction):
    """In some units a digit fits only as many crossing units, and so uses those up."""

    digit: int
    bases: tuple[Unit, ...]
    covers: tuple[Unit, ...]

    @property
    def technique(self) -> str:
        if len(self.bases) == 1:
            return "pointing" if self.bases[0].noun == "box" else "box-and-line"
        return _FISH.get(len(self.bases), "large-fish")

    def scope(self, board: Board) -> Sequence[int]:
        return [cell for unit in self.bases for cell in unit.cells]

    def removals(self, board: Board) -> Removals:
        bases, bit = set(self.scope(board)), BIT[self.digit]
        covers = {cell for unit in self.covers for cell in unit.cells}
        if board.remaining(dict.fromkeys(bases - covers, bit)):
            return {}
        return board.remaining(dict.fromkeys(sorted(covers - bases), bit))


@lru_cache(maxsize=20_000)
def _locked_groups(sets: tuple[int, ...], count: int) -> list[tuple[tuple[int, ...], int]]:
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


def places_by_digit(board: Board, unit: Unit) -> tuple[int, ...]:
    """For each digit in turn, the places along a unit where it fits, as bits."""
    return _places_by_digit(unit.read(board.candidates), board.puzzle.all_digits)


@lru_cache(maxsize=8192)
def _places_by_digit(masks: tuple[Mask, ...], every: Mask) -> tuple[int, ...]:
    places = dict.fromkeys(digits_of(every), 0)
    for place, mask in enumerate(masks):
        for digit in digits_of(mask):
            places[digit] |= 1 << place
    return tuple(places.values())


def naked_subsets(board: Board, counts: Sequence[int]) -> Iterator[Deduction]:
    for count in _up_to_half(board, counts):
        for unit in board.puzzle.units:
            for places, digits in _locked_groups(unit.read(board.candidates), count):
                yield NakedSubset(unit, tuple(unit.cells[place] for place in places), digits)


def hidden_subsets(board: Board, counts: Sequence[int]) -> Iterator[Deduction]:
    for count in _up_to_half(board, counts):
        for unit in board.puzzle.units:
            for chosen, places in _locked_groups(places_by_digit(board, unit), count):
                cells = tuple(unit.cells[place] for place in bits_of(places))
                yield HiddenSubset(unit, cells, sum(BIT[board.puzzle.digits[n]] for n in chosen))


def fish(board: Board, counts: Sequence[int]) -> Iterator[Deduction]:
    size, units = board.puzzle.size, board.puzzle.units
    rows, columns = units[:size], units[size : 2 * size]
    for bases, covers in (rows, columns), (columns, rows):
        by_digit = list(zip(*(places_by_digit(board, unit) for unit in bases)))
        for count in _up_to_half(board, counts):
            for digit, places in zip(board.puzzle.digits, by_digit):
                for chosen, crossing in _locked_groups(places, count):
                    yield Fish(
                        digit,
                        tuple(bases[at] for at in chosen),
                        tuple(covers[at] for at in bits_of(crossing)),
                    )


def intersections(board: Board, from_boxes: bool) -> Iterator[Deduction]:
    """A box whose places for a digit are all in one line; or else a line, all in one box."""
    puzzle = board.puzzle
    for base in puzzle.units if puzzle.rules.box else ():
        if (base.noun == "box") == from_boxes:
            for digit, places in zip(puzzle.digits, places_by_digit(board, base)):
                if 2 <= places.bit_count() <= 3:
                    through = (puzzle.units_of[base.cells[place]] for place in bits_of(places))
                    for cover in set.intersection(*map(set, through)) - {base}:
                        if (found := Fish(digit, (base,), (cover,))).removals(board):
                            yield found


def _up_to_half(board: Board, counts: Sequence[int]) -> list[int]:
    """A larger subset is a smaller one seen from the other side."""
    return [count for count in counts if count <= board.puzzle.size // 2]
