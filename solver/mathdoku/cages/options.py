"""What one cage can still hold, given its cells' candidates. Answers are cached."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property, lru_cache
from operator import itemgetter

from puzzles.mathdoku import Cage
from puzzles.operations import Operation
from puzzles.rules import Digits, Rules
from solver.bits import mask_of
from solver.mathdoku.cages import large_cages
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.digits import Mask, digit_mask, digits_of
from solver.mathdoku.cages.fillings import (
    Places,
    Shape,
    Table,
    cage_combinations,
    shape_of,
    table_from_candidates,
    tables,
)
from solver.mathdoku.cages.units import geometry, indexes

Removals = dict[int, Mask]  # a cell's index, and the digits that it can't hold

_MAX_REMEMBERED = 300


@dataclass(frozen=True)
class HiddenCage(Cage):
    """Cells with a known total, which needn't be joined.

    With a `shape`, only the cells that it names must differ, whatever the rules say of cages.
    """

    shape: Shape | None = None

    def __post_init__(self) -> None:
        pass


class Region:
    """A cage under some rules, with its cells and its units by their indexes."""

    def __init__(self, cage: Cage, rules: Rules) -> None:
        shape = cage.shape if isinstance(cage, HiddenCage) else None
        self.cage, self.rules = cage, rules
        self.cells = indexes(rules.size, cage.cells)
        self.bits = mask_of(self.cells)
        self.shape = shape or shape_of(cage.cells, rules.differ_in_a_cage)
        self.combinations = found = cage_combinations(cage, Rules(rules.digits) if shape else rules)
        listed = None if found is None else tables(found, self.shape, rules.digits)
        self.table = listed[0] if listed else None
        self.shapeless_table = listed[1] if listed else None
        self.units: dict[int, Places] = {}
        units_of = geometry(rules).units_of
        for place, cell in enumerate(self.cells):
            for unit in units_of[cell]:
                self.units[unit.index] = (*self.units.get(unit.index, ()), place)
        # The first cell again, so that a single's getter gives a tuple too.
        self._read = itemgetter(*self.cells, self.cells[0])
        self._known: dict[tuple[Mask, ...], Options] = {}

    @cached_property
    def outside(self) -> dict[int, list[int]]:
        """The other cells of each unit where the cage has two cells or more."""
        units = geometry(self.rules).units
        return {
            index: [cell for cell in units[index].cells if cell not in self.cells]
            for index, places in self.units.items()
            if len(places) > 1
        }

    @cached_property
    def peers(self) -> dict[int, tuple[int, ...]]:
        """The cells that each of its cells must differ from."""
        peers, mates = geometry(self.rules).peers, self.cells if self.rules.distinct_cages else ()
        return {
            cell: (*peers[cell], *(m for m in mates if m != cell and m not in peers[cell]))
            for cell in self.cells
        }

    def options(self, candidates: list[Mask]) -> "Options":
        """Return what the cage can hold, given the candidates of the whole board."""
        masks = self._read(candidates)
        options = self._known.get(masks)
        if options is None:
            if len(self._known) > _MAX_REMEMBERED:
                self._known.clear()
            options = self._known[masks] = Options(self, masks[:-1])
        return options


@lru_cache(maxsize=400)
def region_of(cage: Cage, rules: Rules) -> Region:
    return Region(cage, rules)


def usable_digits(cage: Cage, rules: Rules) -> list[Digits]:
    """Return, for each cell, the digits that the cage's own clue doesn't rule out."""
    options = region_of(cage, rules).options([digit_mask(rules.digits)] * rules.size**2)
    return [digits_of(mask) for mask in options.usable]


class Options:
    """The fillings that are `possible` with a cage's candidates, and the digits that they use."""

    def __init__(self, region: Region, masks: tuple[Mask, ...]) -> None:
        self.region = region
        self.masks = masks
        self.table: Table | None = region.table or table_from_candidates(
            region.cage, region.shape, region.rules.digits, masks
        )
        self.possible = self.table.fillings_within(masks) if self.table else 0
        self.usable = (
            self.table.digits_used(self.possible, masks) if self.table else self._usable_by_totals()
        )
        self.removals = self._removals_outside(self.usable)
        self.is_impossible = not all(self.usable)
        self.is_settled = self.possible.bit_count() == 1

    def _usable_by_totals(self) -> tuple[Mask, ...]:
        kept = large_cages.usable_candidates(self.region.cage, self.region.rules.digits, self.masks)
        if self.region.combinations is None:
            return kept
        anywhere = digit_mask(digit for combination in self.combinations for digit in combination)
        return tuple(mask & anywhere for mask in kept)

    def _removals_outside(self, kept: tuple[Mask, ...]) -> Removals:
        """Return the candidates that aren't among those kept."""
        cells = self.region.cells
        return {cell: old ^ new for cell, old, new in zip(cells, self.masks, kept) if old != new}

    def removals_if_only(self, fillings: int) -> Removals:
        """Return the further candidates that would go if only these fillings were allowed."""
        if not self.table or not self.possible & ~fillings:
            return {}
        left = self.table.digits_used(self.possible & fillings, self.usable)
        return {
            c: old ^ new for c, old, new in zip(self.region.cells, self.usable, left) if old != new
        }

    @cached_property
    def fillings(self) -> list[tuple[int, tuple[int, ...]]]:
        """Each filling that is left, as its bit and its digits. Only for a table with few."""
        found: list[tuple[int, tuple[int, ...]]] = [(self.possible, ())]
        assert self.table
        for holding, mask in zip(self.table.holding, self.usable):
            found = [
                (both, (*digits, digit))
                for bits, digits in found
                for digit in digits_of(mask)
                if (both := bits & holding[digit])
            ]
        return found

    @cached_property
    def shapeless_removals(self) -> Removals:
        """The removals that follow from the combinations, wherever a repeated digit goes."""
        table = self.region.shapeless_table
        if table is None or table is self.table or not self.removals:
            return self.removals
        return self._removals_outside(
            table.digits_used(table.fillings_within(self.masks), self.masks)
        )

    @cached_property
    def combinations(self) -> list[Combination]:
        """The combinations that are left. With no table, it may have extras, or be empty."""
        if self.table:
            return self.table.combinations(self.possible)
        fixed = [digits_of(mask)[0] for mask in self.masks if mask.bit_count() == 1]
        room = Counter(digit for mask in self.masks for digit in digits_of(mask))
        return [
            combination
            for combination in self.region.combinations or ()
            if all(combination.count(digit) >= fixed.count(digit) for digit in fixed)
            and all(combination.count(digit) <= room[digit] for digit in combination)
        ]

    @cached_property
    def certain_digits(self) -> dict[int, Mask]:
        """The digits that the cage must put in each unit where it has two cells or more."""
        found = {}
        if self.table and (possible := self.possible):
            for unit in self.region.outside:
                certain = 0
                for bit, fillings in self.table.by_digit(self.region.units[unit]):
                    if possible & fillings == possible:
                        certain |= bit
                if certain:
                    found[unit] = certain
        return found

    def totals(self, places: Places, operation: Operation) -> dict[int, int]:
        """Return the sums or products that some cells can have, each with its fillings.

        A cage with no table gives none.
        """
        groups = self.table.by_total(places, operation) if self.table else {}
        return {total: bits for total, bits in groups.items() if bits & self.possible}
