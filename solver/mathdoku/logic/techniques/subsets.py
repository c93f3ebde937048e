"""Subsets, fish, and a box against a line. All are n things with only n places between them."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, permutations

from puzzles.rules import Rules
from solver.bits import bits_of, mask_of
from solver.mathdoku.cages.digits import BIT, Mask, digits_of
from solver.mathdoku.cages.units import Unit, geometry
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Elimination

_GROUP = {2: "pair", 3: "triple"}
_FISH = {2: "x-wing", 3: "swordfish"}


@lru_cache(maxsize=20_000)
def _locked_groups(sets: tuple[int, ...], count: int) -> list[tuple[tuple[int, ...], int]]:
    """Return each group of `count` sets with only `count` members, and those members.

    A group is left out unless some other set has one of its members too.
    """
    small = [at for at, members in enumerate(sets) if 2 <= members.bit_count() <= count]
    if len(small) < count:
        return []
    groups: list[tuple[tuple[int, ...], int]] = [((at,), sets[at]) for at in small]
    for _ in range(count - 1):
        groups = [
            ((*group, at), either)
            for group, union in groups
            for at in small
            if at > group[-1] and (either := union | sets[at]).bit_count() <= count
        ]
    return [
        (group, union)
        for group, union in groups
        if any(members & union for at, members in enumerate(sets) if at not in group)
    ]


def places_by_digit(board: Board, unit: Unit) -> tuple[int, ...]:
    """Return, for each digit in turn, the places along a unit where it fits, as bits."""
    return _places_by_digit(unit.read(board.candidates), board.puzzle.all_digits)


@lru_cache(maxsize=8192)
def _places_by_digit(masks: tuple[Mask, ...], every: Mask) -> tuple[int, ...]:
    places = dict.fromkeys(digits_of(every), 0)
    for place, mask in enumerate(masks):
        for digit in digits_of(mask):
            places[digit] |= 1 << place
    return tuple(places.values())


def naked_subsets(board: Board, counts: Sequence[int]) -> Iterator[Deduction]:
    """Yield where some cells hold only as many digits as they number, and so use them up."""
    for count in _up_to_half(board, counts):
        technique = f"naked-{_GROUP.get(count, 'subset')}"
        for unit in board.puzzle.units:
            for places, digits in _locked_groups(unit.read(board.candidates), count):
                others = (cell for place, cell in enumerate(unit.cells) if place not in places)
                yield Elimination(technique, dict.fromkeys(others, digits))


def hidden_subsets(board: Board, counts: Sequence[int]) -> Iterator[Deduction]:
    """Yield where some digits fit only as many cells as they number, and so fill them."""
    for count in _up_to_half(board, counts):
        for unit in board.puzzle.units:
            for chosen, places in _locked_groups(places_by_digit(board, unit), count):
                cells = [unit.cells[place] for place in bits_of(places)]
                digits = sum(BIT[board.puzzle.digits[at]] for at in chosen)
                technique = f"hidden-{_GROUP.get(len(cells), 'subset')}"
                yield Elimination(technique, dict.fromkeys(cells, ~digits))


def fish(board: Board, counts: Sequence[int]) -> Iterator[Deduction]:
    """Yield where in some lines a digit fits only as many crossing lines, and so uses those up."""
    size, units = board.puzzle.size, board.puzzle.units
    rows, columns = units[:size], units[size : 2 * size]
    for bases, covers in (rows, columns), (columns, rows):
        by_digit = list(zip(*(places_by_digit(board, unit) for unit in bases)))
        for count in _up_to_half(board, counts):
            for digit, places in zip(board.puzzle.digits, by_digit):
                for chosen, crossing in _locked_groups(places, count):
                    inside = {cell for at in chosen for cell in bases[at].cells}
                    covered = {cell for at in bits_of(crossing) for cell in covers[at].cells}
                    ruled_out = dict.fromkeys(covered - inside, BIT[digit])
                    yield Elimination(_FISH.get(count, "large-fish"), ruled_out)


def intersections(board: Board, from_boxes: bool) -> Iterator[Deduction]:
    """Yield where a box's places for a digit are all in one line, or else a line's in one box."""
    puzzle = board.puzzle
    if not puzzle.rules.box:
        return
    technique = "pointing" if from_boxes else "box-and-line"
    crossings = _crossings(puzzle.rules)
    for base in (unit for unit in puzzle.units if (unit.noun == "box") == from_boxes):
        beyond = crossings[base.index]
        for digit, places in zip(puzzle.digits, places_by_digit(board, base)):
            for cell in beyond.get(places, ()):
                if board.candidates[cell] & BIT[digit]:
                    yield Elimination(technique, dict.fromkeys(beyond[places], BIT[digit]))
                    break


@lru_cache(maxsize=8)
def _crossings(rules: Rules) -> list[dict[int, list[int]]]:
    """Return, by [unit][two or three places], the rest of the other unit that has them all."""
    units = geometry(rules).units
    found: list[dict[int, list[int]]] = [{} for _ in units]
    for base, cover in permutations(units, 2):
        if (base.bits & cover.bits).bit_count() > 1:
            shared = [place for place, cell in enumerate(base.cells) if cell in cover.cells]
            for places in (*combinations(shared, 2), shared):
                found[base.index][mask_of(places)] = list(bits_of(cover.bits & ~base.bits))
    return found


def _up_to_half(board: Board, counts: Sequence[int]) -> list[int]:
    """Return the counts up to half the size, as a larger subset implies a smaller one."""
    return [count for count in counts if count <= board.puzzle.size // 2]
