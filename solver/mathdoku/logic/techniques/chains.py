"""Forcing chains: one of two things is true, and each leads to the same elimination.

Every link follows from the one before it alone, which is what sets a chain apart from a what-if.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from puzzles.rules import MAX_SIZE
from solver.bits import bits_of
from solver.mathdoku.cages.digits import BIT, digits_of, is_single
from solver.mathdoku.cages.options import Options, Removals
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.logic.board import Board, IndexedPuzzle
from solver.mathdoku.logic.deduction import Deduction
from solver.mathdoku.logic.techniques.singles import places_for
from solver.mathdoku.logic.techniques.subsets import places_by_digit

Claim = tuple[int, int]  # a cell holds a digit


@dataclass(frozen=True)
class Link:
    """A claim, and why the claim before it forces it."""

    cell: int
    digit: int
    unit: Unit | None = None  # it is this unit's last place for the digit
    by_cage: bool = False


@dataclass(frozen=True)
class ForcingChain(Deduction):
    technique = "forcing-chain"
    branches: tuple[tuple[Link, ...], tuple[Link, ...]]
    unit: Unit | None  # the branches start at a digit's two places here, else in one cell

    def scope(self, board: Board) -> Sequence[int]:
        cells = list(self.unit.cells) if self.unit else []
        for link in self.branches[0] + self.branches[1]:
            cells += board.puzzle.region_at[link.cell].cells if link.by_cage else [link.cell]
            cells += link.unit.cells if link.unit else []
        return list(dict.fromkeys(cells))

    def removals(self, board: Board) -> Removals:
        one, other = (branch[0] for branch in self.branches)
        if self.unit:
            forked = set(places_for(board, self.unit, one.digit)) <= {one.cell, other.cell}
        else:
            forked = not board.candidates[one.cell] & ~(BIT[one.digit] | BIT[other.digit])
        links = (pair for branch in self.branches for pair in pairwise(branch))
        if not forked or not all(_follows(board, *pair) for pair in links):
            return {}
        puzzle, removals = board.puzzle, Removals()
        first, second = (_clashing_claims(puzzle, b[-1].cell, b[-1].digit) for b in self.branches)
        for index in bits_of(first & second):
            cell, place = divmod(index, MAX_SIZE)
            removals[cell] = removals.get(cell, 0) | BIT[puzzle.digits[place]]
        return board.remaining(removals)


def _claim_bit(puzzle: IndexedPuzzle, cell: int, digit: int) -> int:
    """A set of claims is an integer, with `MAX_SIZE` bits to a cell."""
    return 1 << (cell * MAX_SIZE + puzzle.digits.index(digit))


@lru_cache(maxsize=4)
def _first_bits_of_peers(puzzle: IndexedPuzzle) -> list[int]:
    return [sum(1 << peer * MAX_SIZE for peer in peers) for peers in puzzle.peers]


def _clashing_claims(puzzle: IndexedPuzzle, cell: int, digit: int) -> int:
    """The claims that can't be true along with this one."""
    place = puzzle.digits.index(digit)
    other_digits = ((1 << puzzle.size) - 1) ^ 1 << place
    return _first_bits_of_peers(puzzle)[cell] << place | other_digits << cell * MAX_SIZE


def _follows(board: Board, before: Link, link: Link) -> bool:
    if link.by_cage:
        options = board.puzzle.region_at[before.cell].options(board.candidates)
        return (link.cell, link.digit) in _forced_in_cage(options, before.cell, before.digit)
    if link.unit:
        rivals = [(cell, link.digit) for cell in places_for(board, link.unit, link.digit)]
    else:
        rivals = [(link.cell, digit) for digit in digits_of(board.candidates[link.cell])]
    clashing = _clashing_claims(board.puzzle, before.cell, before.digit)
    return all(
        (cell, digit) == (link.cell, link.digit) or clashing & _claim_bit(board.puzzle, cell, digit)
        for cell, digit in rivals
    )


@lru_cache(maxsize=8192)
def _forced_in_cage(options: Options, cell: int, digit: int) -> list[Claim]:
    cells = options.region.cells
    if not options.table:
        return []
    possible = options.possible & options.table.holding[cells.index(cell)][digit]
    kept = options.table.digits_used(possible, options.masks)
    return [(c, digits_of(m)[0]) for c, m in zip(cells, kept) if c != cell and is_single(m)]


def _forks(board: Board) -> Iterator[tuple[Claim, Claim, Unit | None]]:
    """Pairs of claims of which one is true."""
    for cell, mask in enumerate(board.candidates):
        if mask.bit_count() == 2:
            low, high = digits_of(mask)
            yield (cell, low), (cell, high), None
    for unit in board.puzzle.units:
        for digit, places in zip(board.puzzle.digits, places_by_digit(board, unit)):
            if places.bit_count() == 2:
                first, second = bits_of(places)
                yield (unit.cells[first], digit), (unit.cells[second], digit), unit


def _links(board: Board) -> dict[Claim, dict[Claim, tuple[Unit | None, bool]]]:
    """For each open claim, the claims that it forces, and how."""
    puzzle, candidates = board.puzzle, board.candidates
    links: dict[Claim, dict[Claim, tuple[Unit | None, bool]]] = {}
    for cell, mask in enumerate(candidates):
        if not is_single(mask):
            options = puzzle.region_at[cell].options(candidates)
            for digit in digits_of(mask):
                forced = _forced_in_cage(options, cell, digit)
                links[cell, digit] = {
                    claim: (None, True) for claim in forced if not is_single(candidates[claim[0]])
                }
    for one, other, unit in _forks(board):
        for (cell, digit), forced_claim in (one, other), (other, one):
            rivals = [(peer, digit) for peer in puzzle.peers[cell] if candidates[peer] & BIT[digit]]
            rivals += [(cell, rival) for rival in digits_of(candidates[cell] ^ BIT[digit])]
            for rival in rivals:
                if rival != forced_claim and rival in links and forced_claim in links:
                    links[rival].setdefault(forced_claim, (unit, False))
    return links


def forcing_chains(board: Board) -> Iterator[ForcingChain]:
    """The shortest chains: what each claim rules out is widened by one link at a time."""
    puzzle, links = board.puzzle, _links(board)
    forks = [fork for fork in _forks(board) if fork[0] in links and fork[1] in links]
    open_claims = sum(_claim_bit(puzzle, cell, digit) for cell, digit in links)
    reach = [{claim: _clashing_claims(puzzle, *claim) & open_claims for claim in links}]

    def branch(claim: Claim, target: int) -> tuple[Link, ...]:
        path = [Link(*claim)]
        depth = next(depth for depth, ruled_out in enumerate(reach) if ruled_out[claim] & target)
        for ruled_out in reversed(reach[:depth]):
            forced = links[claim]
            claim = next(following for following in forced if ruled_out[following] & target)
            path.append(Link(*claim, *forced[claim]))
        return tuple(path)

    while True:
        latest = reach[-1]
        found = [
            ForcingChain((branch(one, common & -common), branch(other, common & -common)), unit)
            for one, other, unit in forks
            if (common := latest[one] & latest[other])
        ]
        if found:
            yield from sorted(found, key=lambda chain: sum(map(len, chain.branches)))
            return
        wider = dict(latest)
        for claim, forced in links.items():
            for following in forced:
                wider[claim] |= latest[following]
        if wider == latest:
            return
        reach.append(wider)
