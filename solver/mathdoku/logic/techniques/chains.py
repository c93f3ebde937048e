"""Forcing chains: one of two things is true, and each leads to the same elimination.

Every link follows from the one before it alone, which is what sets a chain apart from a what-if.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from puzzles.rules import MAX_SIZE
from solver.bits import bits_of
from solver.mathdoku.cages.digits import BIT, digits_of, is_single
from solver.mathdoku.cages.options import Options, Removals
from solver.mathdoku.logic.board import Board, IndexedPuzzle
from solver.mathdoku.logic.deduction import Claim, Elimination
from solver.mathdoku.logic.techniques.subsets import places_by_digit

Branch = tuple[Claim, ...]  # each claim forces the next
Links = dict[Claim, dict[Claim, bool]]  # what each claim forces, and whether it does so by its cage


@dataclass(frozen=True)
class ForcingChain(Elimination):
    starts: tuple[Claim, Claim]  # one of them is true


def _claim_bit(puzzle: IndexedPuzzle, cell: int, digit: int) -> int:
    """Return the claim's bit in a set of claims, which has `MAX_SIZE` bits to a cell."""
    return 1 << (cell * MAX_SIZE + puzzle.digits.index(digit))


@lru_cache(maxsize=4)
def _first_bits_of_peers(puzzle: IndexedPuzzle) -> list[int]:
    return [sum(1 << peer * MAX_SIZE for peer in peers) for peers in puzzle.peers]


def _clashing_claims(puzzle: IndexedPuzzle, cell: int, digit: int) -> int:
    """Return the claims that can't be true along with this one."""
    place = puzzle.digits.index(digit)
    other_digits = ((1 << puzzle.size) - 1) ^ 1 << place
    return _first_bits_of_peers(puzzle)[cell] << place | other_digits << cell * MAX_SIZE


@lru_cache(maxsize=8192)
def _forced_in_cage(options: Options, cell: int, digit: int) -> list[Claim]:
    cells = options.region.cells
    if not options.table:
        return []
    possible = options.possible & options.table.holding[cells.index(cell)][digit]
    kept = options.table.digits_used(possible, options.masks)
    return [(c, digits_of(m)[0]) for c, m in zip(cells, kept) if c != cell and is_single(m)]


def _forks(board: Board) -> Iterator[tuple[Claim, Claim]]:
    """Yield pairs of claims of which one is true."""
    for cell, mask in enumerate(board.candidates):
        if mask.bit_count() == 2:
            low, high = digits_of(mask)
            yield (cell, low), (cell, high)
    for unit in board.puzzle.units:
        for digit, places in zip(board.puzzle.digits, places_by_digit(board, unit)):
            if places.bit_count() == 2:
                first, second = bits_of(places)
                yield (unit.cells[first], digit), (unit.cells[second], digit)


def _links(board: Board) -> Links:
    """Return, for each open claim, the claims that it forces."""
    puzzle, candidates = board.puzzle, board.candidates
    links: Links = {}
    for cell, mask in enumerate(candidates):
        if not is_single(mask):
            options = puzzle.region_at[cell].options(candidates)
            for digit in digits_of(mask):
                forced = _forced_in_cage(options, cell, digit)
                links[cell, digit] = {
                    claim: True for claim in forced if not is_single(candidates[claim[0]])
                }
    for one, other in _forks(board):
        for (cell, digit), forced_claim in (one, other), (other, one):
            rivals = [(peer, digit) for peer in puzzle.peers[cell] if candidates[peer] & BIT[digit]]
            rivals += [(cell, rival) for rival in digits_of(candidates[cell] ^ BIT[digit])]
            for rival in rivals:
                if rival != forced_claim and rival in links and forced_claim in links:
                    links[rival].setdefault(forced_claim, False)
    return links


def forcing_chains(board: Board) -> Iterator[ForcingChain]:
    """Yield the shortest chains, by widening what each claim rules out one link at a time."""
    puzzle, links = board.puzzle, _links(board)
    forks = [fork for fork in _forks(board) if fork[0] in links and fork[1] in links]
    open_claims = sum(_claim_bit(puzzle, cell, digit) for cell, digit in links)
    reach = [{claim: _clashing_claims(puzzle, *claim) & open_claims for claim in links}]

    def branch(claim: Claim, target: int) -> Branch:
        path = [claim]
        depth = next(depth for depth, ruled_out in enumerate(reach) if ruled_out[claim] & target)
        for ruled_out in reversed(reach[:depth]):
            path.append(next(forced for forced in links[path[-1]] if ruled_out[forced] & target))
        return tuple(path)

    while True:
        latest = reach[-1]
        found = [
            (branch(one, common & -common), branch(other, common & -common))
            for one, other in forks
            if (common := latest[one] & latest[other])
        ]
        if found:
            for first, second in sorted(found, key=lambda branches: sum(map(len, branches))):
                is_intact = _is_intact(board, first, links) and _is_intact(board, second, links)
                ruled_out = _clashing_with_both(puzzle, first[-1], second[-1]) if is_intact else {}
                yield ForcingChain("forcing-chain", ruled_out, (first[0], second[0]))
            return
        wider = dict(latest)
        for claim, forced in links.items():
            for following in forced:
                wider[claim] |= latest[following]
        if wider == latest:
            return
        reach.append(wider)


def _is_intact(board: Board, branch: Branch, links: Links) -> bool:
    """Return whether each cage still forces its link, as earlier chains may have been applied."""
    for (cell, digit), forced in pairwise(branch):
        options = board.puzzle.region_at[cell].options(board.candidates)
        if links[cell, digit][forced] and forced not in _forced_in_cage(options, cell, digit):
            return False
    return True


def _clashing_with_both(puzzle: IndexedPuzzle, one: Claim, other: Claim) -> Removals:
    removals = Removals()
    for index in bits_of(_clashing_claims(puzzle, *one) & _clashing_claims(puzzle, *other)):
        cell, place = divmod(index, MAX_SIZE)
        removals[cell] = removals.get(cell, 0) | BIT[puzzle.digits[place]]
    return removals
