"""Arguments about units: singles, subsets and fish."""

from solver.mathdoku.cages.digits import BIT, Mask, digits_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.explain.claims import (
    Candidates,
    Claim,
    Conclusion,
    Confined,
    Excluded,
    Fills,
    HadLeft,
    NoDigit,
    OnlyPlace,
    Places,
    Sees,
    Takes,
    UnitsHave,
)
from solver.mathdoku.explain.wording.argument import (
    Argument,
    Items,
    Reader,
    argue,
    joined,
)
from solver.mathdoku.explain.wording.premises import units_showing, written_in_units
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.techniques.contradictions import DigitWithNoPlace, EmptyCell
from solver.mathdoku.logic.techniques.singles import HiddenSingle, NakedSingle
from solver.mathdoku.logic.techniques.subsets import Fish, HiddenSubset, NakedSubset, Subset
from solver.steps import Level

_MOST_CROSSINGS = 4
_MOST_RECALLED = 3  # candidates


def other_digits(
    reader: Reader, cell: int, keeping: Mask, just_said: Mask = 0
) -> tuple[Items, list[int]]:
    """Why a cell has no digit but these, ending in `so`; and the cells that show it."""
    layout, place = reader.layout, reader.layout.cell(cell)
    if not (others := reader.told.candidates[cell] & ~keeping):
        return ["so"], []
    shown = [peer for peer in layout.peers[cell] if others & reader.board.written[peer]]
    if not others & ~reader.board.written_in(shown):
        return [seen_from(reader.board, cell, others), ", so"], shown
    before = reader.at_start.candidates[cell]
    if 0 < before.bit_count() <= _MOST_RECALLED and not before & others & ~reader.board.written_in(
        shown
    ):
        items: Items = [HadLeft(place, digits_of(before))]
        if gone := before & ~(others | keeping | just_said):
            items += [", but", Candidates((place,), digits_of(gone), False)]
        if others := before & others:
            shown = [peer for peer in shown if others & reader.board.written[peer]]
            items += [", and", seen_from(reader.board, cell, others)]
        return [*items, ", so"], shown if others else []
    return [Candidates((place,), digits_of(others), False), "either, so"], []


def seen_from(board: Board, cell: int, digits: Mask) -> Claim:
    """That each of the digits is written in one of the cell's peers."""
    for unit in board.layout.units_of[cell]:
        if not digits & ~board.written_in(unit.cells):
            return UnitsHave((unit.name,), digits_of(digits))
    nouns, left = [], digits
    for group in board.layout.groups_of[cell]:
        nouns += [group.noun] if left & (held := board.written_in(group.cells)) else []
        left &= ~held
    return Sees(board.layout.cell(cell), digits_of(digits), tuple(nouns))


@argue.register
def _naked_single(single: NakedSingle, reader: Reader, wanted: Removals) -> Argument:
    items, shown = other_digits(reader, single.cell, BIT[single.digit])
    conclusion = Conclusion(reader.cells([single.cell]), (single.digit,), True)
    return Argument(Level.EASY, [*items, conclusion], [single.cell, *shown])


@argue.register
def _empty_cell(empty: EmptyCell, reader: Reader, wanted: Removals) -> Argument:
    items, shown = other_digits(reader, empty.cell, 0)
    ending = NoDigit(reader.layout.cell(empty.cell))
    return Argument(Level.EASY, [*items, ending], [empty.cell, *shown])


def _other_places(
    reader: Reader, unit: Unit, digit: int, keeping: int | None
) -> tuple[Items, list[int]]:
    """Why a unit has no other place for a digit, and the cells that show it."""
    layout, board, name, bit = reader.layout, reader.board, unit.name, BIT[digit]
    cells = [c for c in unit.cells if c != keeping and reader.told.candidates[c] & bit]
    seen = {c: peer for c in cells for peer in layout.peers[c] if board.written[peer] == bit}
    marked = [cell for cell in cells if cell not in seen]
    crossed = [cell for cell in seen if written_in_units(board, cell) & bit]
    claims: list[Claim] = []
    if len(seen) > _MOST_CROSSINGS and not marked and not layout.rules.box:
        claims.append(Excluded(name, digit, reader.cells(seen), by_crossing=True))
    elif crossed:
        crossing = sorted(units_showing(reader, dict.fromkeys(crossed, bit)))
        claims.append(UnitsHave(tuple(layout.units[index].name for index in crossing), (digit,)))
    claims += (seen_from(board, cell, bit) for cell in seen if cell not in crossed)
    if marked:
        claims.append(Excluded(name, digit, reader.cells(marked), by_crossing=False))
    return joined(claims), [*unit.cells, *seen.values()]


@argue.register
def _hidden_single(single: HiddenSingle, reader: Reader, wanted: Removals) -> Argument:
    items, cells = _other_places(reader, single.unit, single.digit, single.cell)
    is_brief = reader.is_answering
    place = OnlyPlace(single.unit.name, single.digit, reader.layout.cell(single.cell), is_brief)
    link = "." if is_brief else ", so" if items else "so"
    return Argument(Level.EASY, [*items, link, place], cells, digit=single.digit)


@argue.register
def _no_place(missing: DigitWithNoPlace, reader: Reader, wanted: Removals) -> Argument:
    items, cells = _other_places(reader, missing.unit, missing.digit, None)
    ending = OnlyPlace(missing.unit.name, missing.digit, None)
    return Argument(
        Level.EASY, [*items, ", so" if items else "so", ending], cells, digit=missing.digit
    )


def _subset(subset: Subset, reader: Reader, fact: Claim, wanted: Removals) -> Argument:
    fills = Fills(subset.unit.name, digits_of(subset.digits), reader.cells(subset.cells))
    level = Level.MEDIUM if len(subset.cells) <= 3 else Level.HARD
    kept = {cell: subset.digits if cell in subset.cells else ~subset.digits for cell in wanted}
    return Argument(level, [fact, ".", fills, ", so"], subset.scope(reader.board), wanted, kept)


@argue.register
def _naked_subset(subset: NakedSubset, reader: Reader, wanted: Removals) -> Argument:
    fact = Candidates(reader.cells(subset.cells), digits_of(subset.digits), True)
    return _subset(subset, reader, fact, wanted)


@argue.register
def _hidden_subset(subset: HiddenSubset, reader: Reader, wanted: Removals) -> Argument:
    fact = Places(subset.unit.name, digits_of(subset.digits), reader.cells(subset.cells))
    return _subset(subset, reader, fact, wanted)


@argue.register
def _fish(fish: Fish, reader: Reader, wanted: Removals) -> Argument:
    fact = Confined(
        fish.digit,
        tuple(unit.name for unit in fish.bases),
        tuple(unit.name for unit in fish.covers),
    )
    items: Items = [fact, ".", Takes(fact), ", so"]
    level = Level.HARD if fish.bases[1:] else Level.MEDIUM
    return Argument(level, items, fish.scope(reader.board), wanted, digit=fish.digit)
