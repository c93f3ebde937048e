"""Two cages as a supposition: finding the few forced digits that lead to a clash."""

from collections.abc import Iterator, Sequence

from solver.mathdoku.cages.digits import digits_of, is_single
from solver.mathdoku.cages.options import Region
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction
from solver.mathdoku.logic.techniques.cages import CageClaimsDigit, CageShape
from solver.mathdoku.logic.techniques.contradictions import BrokenCage
from solver.mathdoku.logic.techniques.singles import NakedSingle
from solver.mathdoku.logic.techniques.what_if import WhatIf


def trail_to_clash(board: Board, regions: Sequence[Region]) -> tuple[list[Deduction], BrokenCage]:
    """On a board where the cages can't both be filled. The first cage is looked at first."""
    board, chain = board.copy(), list[Deduction]()
    while not (broken := [each for each in regions if each.options(board.candidates).impossible]):
        for deduction in next(_forced(board, regions), None) or [_one_case(board, regions)]:
            deduction.apply(board)
            chain.append(deduction)
    return chain, BrokenCage(broken[-1])


def _forced(board: Board, regions: Sequence[Region]) -> Iterator[list[Deduction]]:
    """What either cage must do that takes a digit from the other: a placing, or else a claim."""
    pairs = list(zip(regions, reversed(regions)))
    for region, other in pairs:
        theirs = dict(zip(other.cells, other.options(board.candidates).kept))
        for cell, mask in zip(region.cells, region.options(board.candidates).kept):
            peers = (theirs.get(peer, 0) for peer in board.layout.peers[cell])
            if is_single(mask) and not board.written[cell] and any(mask & each for each in peers):
                yield [CageShape(region), NakedSingle(cell, digits_of(mask)[0])]
    for region, other in pairs:
        theirs = dict(zip(other.cells, other.options(board.candidates).kept))
        for index in region.units.keys() & other.units.keys():
            claim = CageClaimsDigit(region, board.layout.units[index])
            if any(mask & theirs.get(cell, 0) for cell, mask in claim.removals(board).items()):
                yield [claim]


def _one_case(board: Board, regions: Sequence[Region]) -> WhatIf:
    """Where nothing is forced, the digit of a cell with few that fails soonest."""
    kept = [
        pair for each in regions for pair in zip(each.cells, each.options(board.candidates).kept)
    ]
    fewest = min(mask.bit_count() for _, mask in kept if not is_single(mask))
    cases = []
    for cell, mask in kept:
        for digit in digits_of(mask) if mask.bit_count() == fewest else ():
            supposed = board.copy()
            supposed.place(cell, digit)
            chain, end = trail_to_clash(supposed, regions)
            cases.append(WhatIf(cell, digit, tuple(chain), end))
            if len(chain) <= 2:
                return cases[-1]
    return min(cases, key=lambda case: len(case.chain))
