"""Wording for the expert techniques: two cages together, and forcing chains."""

from solver.english import a, either, listed, sentence
from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.cages.options import Options, Removals
from solver.mathdoku.explain.wording.phrases import Telling, line_names, tell, tried, ways
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.techniques.chains import ForcingChain, Link
from solver.mathdoku.logic.techniques.two_cages import CageBlocksCage, CagePair, CagesShareDigit
from solver.steps import Level


def _where(pair: CagePair) -> str:
    return f"Look at {pair.first.cage.name} and {pair.second.cage.name} together."


def _ways(options: Options) -> str:
    return ways(options.region.cage, options.combinations)


@tell.register
def _blocks(pair: CageBlocksCage, board: Board, wanted: Removals) -> Telling:
    (first, second), one, other = pair.options(board), pair.first.cage.clue, pair.second.cage.name
    assert first.table
    doomed = 0
    for cell, mask in wanted.items():
        for digit in digits_of(mask):
            doomed |= first.table.holding[pair.first.cells.index(cell)][digit]
    combinations = first.table.combinations(doomed & first.alive)
    shared = [board.layout.lines[n] for n in sorted(pair.first.lines) if n in pair.second.lines]
    lines = either(
        line_names(group).replace(" and ", " or ").replace("s ", " ")
        for is_row in (True, False)
        if (group := [line for line in shared if line.is_row is is_row])
    )
    reason = (
        f"With {tried(board, wanted)}, {one} would be {ways(pair.first.cage, combinations)}. "
        f"But {other} can only be {_ways(second)}, and would then repeat a digit in {lines}. So"
    )
    return Telling(Level.EXPERT, _where(pair), reason, pair.scope(board), wanted)


@tell.register
def _share(pair: CagesShareDigit, board: Board, wanted: Removals) -> Telling:
    (first, second), one, other = pair.options(board), pair.first.cage.name, pair.second.cage.name
    reason = (
        f"{one} can be {_ways(first)}; {other} can be {_ways(second)}. However you fill both "
        f"without a repeat, one of them takes {pair.line.name}'s {pair.digit}, so"
    )
    return Telling(Level.EXPERT, _where(pair), reason, pair.scope(board), wanted)


@tell.register
def _chain(chain: ForcingChain, board: Board, wanted: Removals) -> Telling:
    name = board.layout.name
    one, other = (branch[0] for branch in chain.branches)
    if chain.line:
        start = f"{chain.line.name}'s {one.digit} is in {name(one.cell)} or {name(other.cell)}"
        cases = [f"If it is in {name(link.cell)}" for link in (one, other)]
        where = f"Try both places for {chain.line.name}'s {one.digit}."
    else:
        start = f"{name(one.cell)} is {one.digit} or {other.digit}"
        cases = [f"If it is {a(link.digit)}" for link in (one, other)]
        where = f"Try both digits in {name(one.cell)}."
    parts = [sentence(start)]
    for case, branch in zip(cases, chain.branches):
        if links := [_link(board, link) for link in branch[1:]]:
            parts.append(f"{case}, then {listed([links[0], *links[1:]], 'and so')}.")
    cells = [link.cell for branch in chain.branches for link in branch]
    return Telling(Level.EXPERT, where, f"{' '.join(parts)} Either way,", cells, wanted)


def _link(board: Board, link: Link) -> str:
    name = board.layout.name(link.cell)
    if link.line:
        return f"{link.line.name}'s {link.digit} goes in {name}"
    why = f" (to make {board.layout.region_at[link.cell].cage.clue})" if link.by_cage else ""
    return f"{name} is {link.digit}{why}"
