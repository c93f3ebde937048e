"""Arguments about rows and columns: singles, subsets and fish."""

from solver.mathdoku.cages.digits import Mask, digits_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.claims import (
    Candidates,
    Claim,
    Conclusion,
    Confined,
    Excluded,
    Fills,
    HadLeft,
    LinesHave,
    NoDigit,
    OnlyPlace,
    Places,
    Sees,
    Takes,
)
from solver.mathdoku.explain.wording.argument import (
    Argument,
    Items,
    Reader,
    argue,
    joined,
    line_name,
)
from solver.mathdoku.logic.board import Line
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
    shown = [peer for peer in layout.peers[cell] if others >> reader.board.digits[peer] & 1]
    if not others & ~reader.placed_in(shown):
        return [_seen(reader, cell, others), ", so"], shown
    before = reader.at_start.candidates[cell]
    if 0 < before.bit_count() <= _MOST_RECALLED and not before & others & ~reader.placed_in(shown):
        items: Items = [HadLeft(place, digits_of(before))]
        if gone := before & ~(others | keeping | just_said):
            items += [", but", Candidates((place,), digits_of(gone), False)]
        if others := before & others:
            shown = [peer for peer in shown if others >> reader.board.digits[peer] & 1]
            items += [", and", _seen(reader, cell, others)]
        return [*items, ", so"], shown if others else []
    return [Candidates((place,), digits_of(others), False), "either, so"], []


def _seen(reader: Reader, cell: int, digits: Mask) -> Claim:
    """That each of the digits is written in the cell's row or column."""
    for line in reader.layout.lines_through[cell]:
        if not digits & ~reader.placed_in(line.cells):
            return LinesHave((line_name(line),), digits_of(digits))
    return Sees(reader.layout.cell(cell), digits_of(digits))


@argue.register
def _naked_single(single: NakedSingle, reader: Reader, wanted: Removals) -> Argument:
    items, shown = other_digits(reader, single.cell, 1 << single.digit)
    conclusion = Conclusion(reader.cells([single.cell]), (single.digit,), True)
    return Argument(Level.EASY, [*items, conclusion], [single.cell, *shown])


@argue.register
def _empty_cell(empty: EmptyCell, reader: Reader, wanted: Removals) -> Argument:
    items, shown = other_digits(reader, empty.cell, 0)
    ending = NoDigit(reader.layout.cell(empty.cell))
    return Argument(Level.EASY, [*items, ending], [empty.cell, *shown])


def _other_places(
    reader: Reader, line: Line, digit: int, keeping: int | None
) -> tuple[Items, list[int]]:
    """Why a line has no other place for a digit, and the cells that show it."""
    layout, board, name = reader.layout, reader.board, line_name(line)
    cells = [c for c in line.cells if c != keeping and reader.told.candidates[c] >> digit & 1]
    seen = {c: peer for c in cells for peer in layout.peers[c] if board.digits[peer] == digit}
    marked = [cell for cell in cells if cell not in seen]
    claims: list[Claim] = []
    if len(seen) > _MOST_CROSSINGS and not marked:
        claims.append(Excluded(name, digit, reader.cells(seen), by_crossing=True))
    elif seen:
        crossing = (layout.lines_through[cell][line.is_row] for cell in seen)
        claims.append(LinesHave(tuple(map(line_name, crossing)), (digit,)))
    if marked:
        claims.append(Excluded(name, digit, reader.cells(marked), by_crossing=False))
    return joined(claims), [*line.cells, *seen.values()]


@argue.register
def _hidden_single(single: HiddenSingle, reader: Reader, wanted: Removals) -> Argument:
    items, cells = _other_places(reader, single.line, single.digit, single.cell)
    is_brief = reader.is_answering
    place = OnlyPlace(
        line_name(single.line), single.digit, reader.layout.cell(single.cell), is_brief
    )
    link = "." if is_brief else ", so" if items else "so"
    return Argument(Level.EASY, [*items, link, place], cells, digit=single.digit)


@argue.register
def _no_place(missing: DigitWithNoPlace, reader: Reader, wanted: Removals) -> Argument:
    items, cells = _other_places(reader, missing.line, missing.digit, None)
    ending = OnlyPlace(line_name(missing.line), missing.digit, None)
    return Argument(
        Level.EASY, [*items, ", so" if items else "so", ending], cells, digit=missing.digit
    )


def _subset(subset: Subset, reader: Reader, fact: Claim, wanted: Removals) -> Argument:
    fills = Fills(line_name(subset.line), digits_of(subset.digits), reader.cells(subset.cells))
    level = Level.MEDIUM if len(subset.cells) <= 3 else Level.HARD
    kept = {cell: subset.digits if cell in subset.cells else ~subset.digits for cell in wanted}
    return Argument(level, [fact, ".", fills, ", so"], subset.scope(reader.board), wanted, kept)


@argue.register
def _naked_subset(subset: NakedSubset, reader: Reader, wanted: Removals) -> Argument:
    fact = Candidates(reader.cells(subset.cells), digits_of(subset.digits), True)
    return _subset(subset, reader, fact, wanted)


@argue.register
def _hidden_subset(subset: HiddenSubset, reader: Reader, wanted: Removals) -> Argument:
    fact = Places(line_name(subset.line), digits_of(subset.digits), reader.cells(subset.cells))
    return _subset(subset, reader, fact, wanted)


@argue.register
def _fish(fish: Fish, reader: Reader, wanted: Removals) -> Argument:
    fact = Confined(
        fish.digit, tuple(map(line_name, fish.bases)), tuple(map(line_name, fish.covers))
    )
    items: Items = [fact, ".", Takes(fact), ", so"]
    return Argument(Level.HARD, items, fish.scope(reader.board), wanted, digit=fish.digit)
