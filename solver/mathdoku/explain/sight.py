"""Reasons that are in sight: a digit that is written in a peer, or a cell's pencil marks."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from puzzles.grid import Cell
from puzzles.mathdoku import Cage
from puzzles.rules import UnitName
from solver.facts import Cells
from solver.mathdoku.explain.view import View

MOST_SPELT_OUT = 2  # clauses about written digits, beyond which marks are the plainer reason


class Sighting(NamedTuple):
    """Digits that some cells can't have: as a unit or a cage has one, or else by their marks."""

    cells: Cells
    digits: frozenset[int]
    group: UnitName | Cage | None = None
    holder: Cell | None = None  # where the digit is written


def sightings_for(view: View, cells: Cells) -> list[Sighting]:
    """Return every reason in sight that one of these open cells lacks a digit."""
    groups: dict[UnitName | Cage, tuple[Cell, ...]] = {}
    for cell in sorted(cells):
        groups |= {name: view.rules.units[name] for name in view.units_of[cell]}
        if view.rules.distinct_cages:
            groups[view.puzzle.cage_at(cell)] = view.puzzle.cage_at(cell).cells
    written = [
        Sighting(cells.intersection(members), frozenset([view.values[holder]]), group, holder)
        for group, members in groups.items()
        for holder in members
        if holder in view.values
    ]
    marked = (cell for cell in sorted(cells) if view.marks.get(cell))
    return written + [Sighting(frozenset([c]), view.digits - view.marks[c]) for c in marked]


@lru_cache(maxsize=4096)
def clause_count(sightings: tuple[Sighting, ...]) -> int:
    """Return about how many clauses it takes to say them. All marks together take one."""
    written = [each for each in sightings if each.group]
    counts = len({each.digits for each in written}), len({each.group for each in written})
    return min(counts) + (len(written) < len(sightings))


def fewest(wanted: int, rules_out: Mapping[Sighting, int]) -> tuple[Sighting, ...]:
    """Return a few sightings that rule out all the wanted bits, of one sort if they can be."""
    written = _cover(wanted, {each: bits for each, bits in rules_out.items() if each.group})
    if written is not None and clause_count(written) <= MOST_SPELT_OUT:
        return written
    marks = _cover(wanted, {each: bits for each, bits in rules_out.items() if not each.group})
    return marks or written or _cover(wanted, rules_out) or ()


def _cover(wanted: int, rules_out: Mapping[Sighting, int]) -> tuple[Sighting, ...] | None:
    chosen: list[Sighting] = []
    while wanted:
        groups = {each.group for each in chosen}
        useful = [each for each, bits in rules_out.items() if bits & wanted]
        if not useful:
            return None
        best = max(useful, key=lambda s: ((rules_out[s] & wanted).bit_count(), s.group in groups))
        chosen.append(best)
        wanted &= ~rules_out[best]
    return tuple(chosen)


def ruling_out(view: View, candidates: Sequence[tuple[Cell, int]]) -> tuple[Sighting, ...]:
    """Return a few sightings that rule out each of these digits in its cell."""
    rules_out = {
        each: sum(
            1 << at
            for at, (cell, digit) in enumerate(candidates)
            if cell in each.cells and digit in each.digits
        )
        for each in sightings_for(view, frozenset(cell for cell, _ in candidates))
    }
    return fewest((1 << len(candidates)) - 1, rules_out)


def only_unit(view: View, cell: Cell) -> UnitName | None:
    """Return a unit that lacks just the cell's candidates."""
    count = len(view.candidates[cell])
    return next((unit for unit in view.units_of[cell] if len(view.units[unit]) == count), None)


def showing_candidates(view: View, cell: Cell) -> tuple[Sighting, ...]:
    """Return why the cell has only its candidates."""
    every = sightings_for(view, frozenset([cell]))
    if view.is_marked(cell):
        return (every[-1],)
    if unit := only_unit(view, cell):
        return tuple(each for each in every if each.group == unit)
    return ruling_out(view, [(cell, d) for d in sorted(view.digits - view.candidates[cell])])
