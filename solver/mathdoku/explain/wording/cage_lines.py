"""Arguments about a cage and a unit that crosses it."""

from collections.abc import Sequence

from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.digits import BIT, digit_mask, digits_of, union
from solver.mathdoku.cages.options import Region, Removals
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.explain.cage_claims import Uses, Would
from solver.mathdoku.explain.claims import Places
from solver.mathdoku.explain.wording.argument import (
    Argument,
    Items,
    Reader,
    argue,
    joined,
)
from solver.mathdoku.explain.wording.cages import (
    is_listable,
    listing_premises,
    repeated_digits,
    ways_claim,
    ways_with_premises,
    where_they_fit,
)
from solver.mathdoku.explain.wording.placing import cannot_hold, spare_digits
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.techniques.cages import (
    CageClaimsDigit,
    LineNeedsCage,
)
from solver.mathdoku.logic.techniques.singles import places_for
from solver.steps import Level


def _why_in_unit(
    reader: Reader,
    region: Region,
    unit: Unit,
    ways: Sequence[Combination],
    digits: Sequence[int],
) -> Items:
    """Why the cage's cells outside the unit don't take the digits in place of those inside."""
    outside = [cell for cell in reader.board.open_cells(region.cells) if cell not in unit.cells]
    if not outside:
        return []
    mask = digit_mask(digits)
    if all(digit_mask(way) & mask == mask for way in ways):
        if not any(reader.board.candidates[cell] & mask for cell in outside):
            return [*joined(list(cannot_hold(reader, dict.fromkeys(outside, mask)))), ", so"]
        in_one_unit = any({*outside} <= {*n.cells} for n in reader.layout.units_of[outside[0]])
        twice = all(way.count(digit) > 1 for way in ways for digit in digits)
        if in_one_unit and twice and not mask & reader.board.written_in(region.cells):
            return [f"only one of {repeated_digits(ways)} can be outside {unit.name}", ", so"]
        inside = [cell for cell in reader.board.open_cells(region.cells) if cell in unit.cells]
        barred = ~union(reader.board.candidates[cell] for cell in inside)
        barred &= spare_digits(reader, region, ways) & ~mask
        if len(outside) == 1 and all(spare_digits(reader, region, [w]) & barred for w in ways):
            facts = joined(list(cannot_hold(reader, dict.fromkeys(inside, barred))))
            return [*facts, f", which puts that digit in {reader.layout.name(outside[0])}", ", so"]
    layouts = reader.layouts(region)
    return [*layouts, ", so"] if layouts else ["wherever they go,"]


@argue.register
def _claims(deduction: CageClaimsDigit, reader: Reader, wanted: Removals) -> Argument:
    region, unit, digits = deduction.region, deduction.unit, digits_of(union(wanted.values()))

    def ways(board: Board) -> list[Combination]:
        return region.options(board.candidates).combinations

    facts, cage = listing_premises(reader, deduction, region, wanted, ways), reader.cage(region)
    left = ways(facts.board)
    items, subject, aside = facts.leading, f"every way to make {cage}", []
    if is_listable(left):
        items = [*ways_with_premises(reader, region, facts, left), "."]
        why = _why_in_unit(reader, region, unit, left, digits)
        if why and why[0] == items[-2]:  # the premise has just been said
            items, why = items[:-1], why[1:]
        items += why
        subject = "either way it" if len(left) == 2 and not why else "the cage"
    else:
        aside = reader.listing(region, facts.board)
    link = ". Then" if items[-1:] == [", so"] else ", so"
    items += [Uses((cage,), unit.name, digits, subject), link]
    about_one = len(digits) == 1 and not facts.claims and not reader.has_heard_of(region)
    digit = digits[0] if about_one else None
    kept = dict.fromkeys(wanted, ~union(wanted.values()))
    return Argument(Level.MEDIUM, items, region.cells, wanted, kept, aside=aside, digit=digit)


@argue.register
def _line_needs(deduction: LineNeedsCage, reader: Reader, wanted: Removals) -> Argument:
    region, unit, digit = deduction.region, deduction.unit, deduction.digit
    spots, table = (
        places_for(reader.board, unit, digit),
        region.options(reader.board.candidates).table,
    )
    places = tuple(region.cells.index(cell) for cell in spots)

    def ways(board: Board) -> list[Combination]:
        options = region.options(board.candidates)
        table = options.table
        return table.combinations(options.alive & table.with_digit(places, digit)) if table else []

    facts = listing_premises(reader, deduction, region, wanted, ways)
    left, cells = ways(facts.board), deduction.scope(reader.board)
    assert table
    aside = reader.layouts(region, table.with_digit(places, digit))
    items: Items = [Places(unit.name, (digit,), reader.cells(spots))]
    narrows = len(left) < len(region.options(facts.board.candidates).combinations)
    link = ", so" if narrows or not is_listable(left) else ", and"
    items += [".", *facts.items, f". Given that {digit},"] if facts.claims else [link]
    if not is_listable(left):
        items += [Would(reader.cage(region), reader.tries(wanted), ()), ". So"]
        return Argument(Level.MEDIUM, items, cells, wanted, aside=aside)
    items.append(ways_claim(reader, region, left))
    spare = spare_digits(reader, region, left)
    is_once = all(way.count(digit) == 1 for way in left)
    is_elsewhere = not any(wanted.get(cell, 0) & spare for cell in spots)
    if union(wanted.values()) & spare == BIT[digit] and is_once and is_elsewhere:
        kept = {cell: spare if cell in spots else spare & ~(BIT[digit]) for cell in wanted}
        items.append(f". That is the cage's only {digit}, so")
        return Argument(Level.MEDIUM, items, cells, wanted, kept)
    misses, among = f"that puts no {digit} in {unit.name}", table.with_digit(places, digit)
    ending, kept = where_they_fit(
        reader, deduction, region, left, wanted, facts.board, misses, among
    )
    items += [". Then"] if ending == [", so"] else ending
    about = digit if ending == [", so"] and not facts.claims else None
    return Argument(Level.MEDIUM, items, cells, wanted, kept, digit=about)
