"""Two cages as a table: each combination of one is struck by the digits that the other takes."""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import combinations
from operator import and_, or_

from solver.mathdoku.cages.options import Region
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.explain.phrases import digit_list
from solver.mathdoku.explain.working import cage_goals
from solver.mathdoku.explain.working.cage_facts import Block
from solver.mathdoku.explain.working.cages import CageProver, Goal
from solver.mathdoku.explain.working.drafts import Candidate, Draft, cage_name, effort, say
from solver.mathdoku.explain.working.knowledge import FEW, View
from solver.steps import Role

_BLOCK = 12  # the effort of a block, so that a plainer reason comes first
_SECOND_BLOCK = 40  # and of one more in the same unit


def blocked(view: View, region: Region, other: Region, wanted: set[Candidate]) -> list[Draft]:
    """Why the cage can't have the candidates; with none, why it can't be made. Empty on failing."""
    plain, theirs = CageProver(view, region), CageProver(view, other)
    bad = plain.alive & (plain.having(*wanted) if wanted else -1)
    found = [each for each in _blocks(plain, theirs) if each[0].fillings & bad]
    if not bad or bad & ~reduce(or_, (block.fillings for block, _ in found), 0):
        return []
    prover = CageProver(view, region, blocks=[block for block, _ in found])
    lines = cage_goals.lacks(prover, wanted) if wanted else cage_goals.is_broken(prover)
    proofs, blocked_lines = [], set[Draft]()
    for block, goal in found:
        [stand_in] = block.clause.cites
        users = [each for top in lines for each in top.with_reasons() if stand_in in each.cites]
        ways = (
            list(theirs.short_ways(goal._replace(bad=goal.bad & theirs.fillings)))
            if users
            else [[]]
        )
        if not ways:
            return []
        proofs += min(ways, key=effort)
        for user in users:
            user.cites = [proofs[-1] if cited is stand_in else cited for cited in user.cites]
            user.cost += _SECOND_BLOCK * (user in blocked_lines)
            blocked_lines.add(user)
            user.role = Role.CLASH if user.role is Role.PLAIN else user.role
    return proofs + lines


def _blocks(own: CageProver, theirs: CageProver) -> Iterator[tuple[Block, Goal]]:
    """Each least set of digits, of which their cage must put one in a unit that the two share."""
    for index in sorted(own.region.units.keys() & theirs.region.units.keys()):
        unit = own.view.layout.units[index]
        own_cells, their_cells = ([c for c in n.open if c in unit.cells] for n in (own, theirs))
        own_with, their_with = _holding(own, own_cells), _holding(theirs, their_cells)
        digits = [d for d in own.view.digits if own_with(d) and their_with(d)]
        least: list[set[int]] = []
        for count in range(1, min(FEW, len(own_cells)) + 1):
            for chosen in combinations(digits, count):
                with_none = ~reduce(or_, map(their_with, chosen))
                if not theirs.alive & with_none and not any(s <= {*chosen} for s in least):
                    least.append({*chosen})
                    goal = _takes_one(theirs.region, their_cells, unit, chosen, with_none)
                    notes = dict.fromkeys(own_cells, f"({','.join(map(str, chosen))})")
                    clause = say(goal.claim, cites=[Draft()], cost=_BLOCK)
                    clause.notes = notes if count == len(own_cells) else {}
                    yield Block(clause, reduce(and_, map(own_with, chosen))), goal


def _holding(prover: CageProver, cells: Sequence[int]) -> Callable[[int], int]:
    """For a digit, the fillings that have it in one of the cells."""
    return lambda digit: prover.having(*((cell, digit) for cell in cells))


def _takes_one(
    region: Region, cells: Sequence[int], unit: Unit, digits: tuple[int, ...], with_none: int
) -> Goal:
    claim = Draft(f"{cage_name(region)} takes {unit.name}'s {digit_list(digits)}")
    return Goal(claim, with_none, "", lambda way: all(way[cell] not in digits for cell in cells))
