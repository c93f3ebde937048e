"""Brute force: whether some claims can all hold, where cells that see each other differ.

It knows nothing else of the board: a digit, a mark or a clue counts only if it is given as a claim.
"""

from collections import Counter
from itertools import combinations, combinations_with_replacement

from tests.gate.claims import Count, Total, Ways, is_denial


def follows(board, claim, premises):
    claims = [*premises, claim.negated()]
    others = [each for each in claims if not is_denial(each)]
    left = {
        cell: frozenset(board.written([cell]) or board.digits)
        for cell in claim.cells.union(*(each.cells for each in others))
    }
    for denial in filter(is_denial, claims):
        for cell in denial.cells.intersection(left):
            left[cell] -= denial.digits
    return not _try_ways(board, left, others)


def _try_ways(board, left, claims):
    """Try each set of digits for the cells of a list or a total, before any order of them."""
    listable = [c for c in claims if isinstance(c, Ways) or (isinstance(c, Total) and not c.minus)]
    if not listable:
        return _try_places(board, left, claims)
    cells = max((claim.cells for claim in listable), key=len)
    alike = [claim for claim in listable if claim.cells == cells]
    others = [claim for claim in claims if claim not in alike]
    digits = frozenset().union(*(left[cell] for cell in cells))
    choose = combinations if board.all_differ(cells) else combinations_with_replacement
    lists = [claim.ways for claim in alike if isinstance(claim, Ways) and claim.is_true]
    for way in min(lists, key=len) if lists else choose(sorted(digits), len(cells)):
        if digits.issuperset(way) and all(claim.accepts(way) for claim in alike):
            counts = [Count(cells, frozenset([d]), n, n) for d, n in Counter(way).items()]
            narrowed = left | {cell: left[cell].intersection(way) for cell in cells}
            if _try_ways(board, narrowed, others + counts):
                return True
    return False


def _try_places(board, left, claims):
    """Try each digit for a cell of the claim that has the fewest cells to choose from."""
    if not (left := _without_settled_digits(board, left)):
        return left is not None
    choices = []
    for claim in claims:
        unsettled = [cell for cell in claim.cells if len(left[cell]) > 1]
        if isinstance(claim, Total):
            added, taken = ([min(left[c]) for c in side] for side in (claim.plus, claim.minus))
            if unsettled:
                choices.append((0, unsettled[0], board.digits))
            elif not claim.accepts(added, taken):
                return False
            continue
        fitting = [cell for cell in claim.cells if left[cell] & claim.digits]
        free = [cell for cell in fitting if cell in unsettled]
        settled = len(fitting) - len(free)
        if len(fitting) < claim.least or settled > claim.most:
            return False
        if settled < claim.least or len(fitting) > claim.most:
            choices.append((len(free), free[0], claim.digits))
    if not choices:
        return True
    _, cell, digits = min(choices, key=lambda choice: choice[0])
    cases = [*(frozenset([digit]) for digit in left[cell] & digits), left[cell] - digits]
    return any(_try_places(board, left | {cell: case}, claims) for case in cases if case)


def _without_settled_digits(board, left):
    """Take each cell's only digit from its peers. Return None if that leaves a cell with none."""
    left, settled = dict(left), [cell for cell, digits in left.items() if len(digits) == 1]
    for cell in settled:
        for peer in board.peers[cell].intersection(left):
            if left[peer] & left[cell]:
                left[peer] -= left[cell]
                settled += [peer] * (len(left[peer]) == 1)
    return left if all(left.values()) else None
