"""Arguments for the expert techniques: two cages together, and forcing chains."""

from itertools import pairwise

from solver.english import either
from solver.mathdoku.cages.digits import BIT, digits_of, union
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.cage_claims import Case, Clash, Uses, Would
from solver.mathdoku.explain.claims import Candidates, Forces, OneOf, Places
from solver.mathdoku.explain.wording.argument import (
    Argument,
    Items,
    Reader,
    argue,
    joined,
)
from solver.mathdoku.explain.wording.cages import ways_claim
from solver.mathdoku.explain.wording.premises import Premises, premises
from solver.mathdoku.logic.techniques.chains import ForcingChain, Link
from solver.mathdoku.logic.techniques.singles import places_for
from solver.mathdoku.logic.techniques.two_cages import (
    CageBlocksCage,
    CagePair,
    CagesShareDigit,
    cases,
)
from solver.steps import Level


def _premises(pair: CagePair, reader: Reader, wanted: Removals) -> Premises:
    return premises(reader, pair.scope(reader.board), lambda trial: pair.justifies(trial, wanted))


@argue.register
def _blocks(pair: CageBlocksCage, reader: Reader, wanted: Removals) -> Argument:
    facts, tries = _premises(pair, reader, wanted), reader.tries(wanted)
    (first, second), cages = (
        pair.options(facts.board),
        (reader.cage(pair.first), reader.cage(pair.second)),
    )
    assert first.table
    doomed = 0
    for cell, mask in wanted.items():
        for digit in digits_of(mask):
            doomed |= first.table.holding[pair.first.cells.index(cell)][digit]
    would = Would(cages[0], tries, tuple(first.table.combinations(doomed & first.alive)))
    shared = sorted(pair.first.units.keys() & pair.second.units.keys())
    clash = Clash(cages, tries, tuple(reader.layout.units[index].name for index in shared))
    other = ways_claim(reader, pair.second, second.combinations)
    items: Items = [*facts.items, ".", other, ".", would, ", and", clash, ". So"]
    return Argument(Level.EXPERT, items, pair.scope(reader.board), wanted)


@argue.register
def _share(pair: CagesShareDigit, reader: Reader, wanted: Removals) -> Argument:
    facts = _premises(pair, reader, wanted)
    fewer, more = sorted(pair.options(facts.board), key=lambda options: len(options.combinations))
    one, other = (ways_claim(reader, o.region, o.combinations) for o in (fewer, more))
    cages = one.cage, other.cage
    items: Items = [*facts.items, ".", one, ", and", other]
    for combination, left in cases(fewer, more).items():
        if len(left) < len(more.combinations):
            items += [".", Case(cages, combination, tuple(left))]
    subject = "in every case, this pair of cages"
    digits = digits_of(union(wanted.values()))
    items += [".", Uses(cages, pair.unit.name, digits, subject), ", so"]
    aside = [
        layouts
        for region in (pair.first, pair.second)
        if not {*reader.board.open_cells(region.cells)} <= {*pair.unit.cells}
        for layouts in reader.layouts(region)
    ]
    return Argument(Level.EXPERT, items, pair.scope(reader.board), wanted, aside=aside)


@argue.register
def _chain(chain: ForcingChain, reader: Reader, wanted: Removals) -> Argument:
    layout, (one, other) = reader.layout, (branch[0] for branch in chain.branches)
    if chain.unit:
        items: Items = [Places(chain.unit.name, (one.digit,), reader.cells([one.cell, other.cell]))]
    else:
        items = [Candidates(reader.cells([one.cell]), (one.digit, other.digit), True)]
    for branch in chain.branches:
        if links := [_link(reader, *pair) for pair in pairwise(branch)]:
            case = f". If {layout.name(branch[0].cell)} is {branch[0].digit},"
            items += [case, *joined(links, ". Then")]
    ends = {(layout.cell(branch[-1].cell), branch[-1].digit): None for branch in chain.branches}
    before, after = (". So", ". Either way,") if len(ends) > 1 else (". Either way,", ", so")
    cells = [link.cell for branch in chain.branches for link in branch]
    return Argument(Level.EXPERT, [*items, before, OneOf(tuple(ends)), after], cells, wanted)


def _link(reader: Reader, before: Link, link: Link) -> Forces:
    layout, board = reader.layout, reader.board
    if link.unit:
        rivals = [
            layout.name(c) for c in places_for(board, link.unit, link.digit) if c != link.cell
        ]
    else:
        rivals = list(map(str, digits_of(board.candidates[link.cell] & ~(BIT[link.digit]))))
    return Forces(
        (layout.cell(before.cell), before.digit),
        layout.cell(link.cell),
        link.digit,
        link.unit.name if link.unit else None,
        reader.cage(layout.region_at[link.cell]) if link.by_cage else None,
        either(rivals) if rivals else "anything else",
    )
