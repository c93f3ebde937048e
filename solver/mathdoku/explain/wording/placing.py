"""Arguing from the digit that goes: what it would leave for the rest of its cage, and why not."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

from puzzles.rules import Digits
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.digits import BIT, Mask, digit_mask, digits_of
from solver.mathdoku.cages.options import Region, Removals
from solver.mathdoku.explain.cage_claims import Leaving
from solver.mathdoku.explain.claims import Candidates, Claim, UnitsHave
from solver.mathdoku.explain.wording.argument import Items, Reader, joined

_MOST_CELLS = 2  # that are argued about in one step
_MOST_RESTS = 3
_MOST_OTHERS = 4


def spare_digits(reader: Reader, region: Region, ways: Sequence[Combination]) -> Mask:
    """The digits that the combinations have for the cage's empty cells."""
    placed = Counter(reader.board.digits_in(region.cells))
    return digit_mask(digit for way in ways for digit in Counter(way) - placed)


def against(
    reader: Reader, region: Region, ways: Sequence[Combination], wanted: Removals, misses: str = ""
) -> Items | None:
    """Why each wanted digit that the ways do have can't be in its cell; None if that is long.

    `misses` says what is wrong with a filling that fits the cage, if the technique rules any out.
    """
    spare, items = spare_digits(reader, region, ways), Items()
    tried = {cell: mask & spare for cell, mask in wanted.items() if mask & spare}
    placed = Counter(reader.board.digits_in(region.cells))
    open_ways = [Counter(way) - placed for way in ways]
    for cell, mask in tried.items():
        others = [other for other in reader.board.open_cells(region.cells) if other != cell]
        cases = [
            (digit, tuple(sorted((way - Counter([digit])).elements())))
            for digit in digits_of(mask)
            for way in open_ways
            if digit in way
        ]
        rests = tuple(dict.fromkeys(rest for _, rest in cases))
        if len(tried) > _MOST_CELLS or len(rests) > _MOST_RESTS:
            return None
        if not 0 < len(others) <= _MOST_OTHERS:
            return None
        if not (obstacles := _obstacles(reader, region, cell, others, cases, misses)):
            return None
        place, cage = reader.layout.cell(cell), reader.cage(region)
        items += [
            ".",
            Leaving(cage, place, digits_of(mask), reader.cells(others), rests),
            *obstacles,
        ]
    return items


def _obstacles(
    reader: Reader,
    region: Region,
    cell: int,
    others: Sequence[int],
    cases: Sequence[tuple[int, Digits]],
    misses: str,
) -> Items | None:
    """Why none of the cases fits: the fewest missing candidates, and then a rule for the rest."""
    absent: Removals = dict.fromkeys(others, 0)
    rules: dict[str, None] = {}
    for digit, rest in cases:
        layouts = [
            dict(zip(others, order)) | {cell: digit} for order in sorted(set(permutations(rest)))
        ]
        legal = [layout for layout in layouts if not _repeats(reader, region, layout)]
        gaps = [
            {c: BIT[d] for c, d in layout.items() if not reader.board.candidates[c] & BIT[d]}
            for layout in legal
        ]
        if not all(gaps):
            if not misses:
                return None
            rules[misses] = None
        elif len(legal) < len(layouts):
            rules["a line can't repeat a digit"] = None
        gaps = [gap for gap in gaps if gap and not any(absent.get(c, 0) & gap[c] for c in gap)]
        while gaps:
            [(missing, _)] = Counter(item for gap in gaps for item in gap.items()).most_common(1)
            absent[missing[0]] |= missing[1]
            gaps = [gap for gap in gaps if missing not in gap.items()]
    items: Items = [", but", *joined(list(cannot_hold(reader, absent)), "and")]
    if misses in rules and (len(rules) > 1 or len(items) > 1):
        return None  # mixed obstacles read worse than the list of layouts
    for rule in rules:
        items += [rule] if len(items) == 1 else [", and", rule]
    return items


def _repeats(reader: Reader, region: Region, layout: dict[int, int]) -> bool:
    digits = {c: layout[c] if c in layout else reader.board.digit(c) for c in region.cells}
    pairs = combinations(region.cells, 2)
    return any(digits[a] == digits[b] and b in reader.layout.peers[a] for a, b in pairs)


def cannot_hold(reader: Reader, absent: Removals) -> Iterator[Claim]:
    """That the cells lack these candidates: by a unit that has them, if one does."""
    by_mask: dict[Mask, list[int]] = {}
    for cell, mask in absent.items():
        if mask:
            by_mask.setdefault(mask, []).append(cell)
    for mask, cells in by_mask.items():
        shared = (unit for unit in reader.layout.units_of[cells[0]] if {*cells} <= {*unit.cells})
        if unit := next(
            (unit for unit in shared if not mask & ~reader.board.written_in(unit.cells)), None
        ):
            yield UnitsHave((unit.name,), digits_of(mask))
        else:
            yield Candidates(reader.cells(cells), digits_of(mask), False)
