"""The order in which a proof is told: depth first, in blocks, and the blocks in parts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import permutations

from solver.facts import Cells, Fact, Holds, Lacks, Ways
from solver.mathdoku.explain.proof import InSight, Known, Line, Together
from solver.mathdoku.explain.recall import Recalled
from solver.mathdoku.explain.rules.arguments import ByCage, Form
from solver.mathdoku.explain.rules.count import ByCount
from solver.mathdoku.explain.rules.place import DigitsLeft, PlacesLeft
from solver.mathdoku.explain.rules.total import Ledger
from solver.mathdoku.explain.suppose import Assumption, Closing
from solver.mathdoku.explain.view import View

_SHORT = 7  # lines, that are told in one part


@dataclass(eq=False)
class Point:
    """A line as the hint tells it: with one fact, which gives all that later lines take from it."""

    line: Line
    taken: list[Fact] = field(default_factory=list)
    users: list["Point"] = field(default_factory=list)
    fact: Fact = field(init=False)
    is_term: bool = False  # a row of a ledger says it all

    @property
    def known(self) -> Known:
        """The line with a fact as the search proved it, of which `fact` may say less or more."""
        return Known(self.taken[0], self.line)

    @property
    def is_obvious(self) -> bool:
        """Whether it is shown only as the reason for the line that uses it."""
        witness = self.line.witness
        is_from_a_hint = isinstance(witness, Recalled) and not witness.is_players
        is_plain = isinstance(self.fact, Lacks) or is_from_a_hint
        is_claim = isinstance(self.fact, Holds) and len(self.fact.cells) > 1
        is_by_heart = is_claim and isinstance(witness, ByCage) and witness.is_known_by_heart
        return (
            bool(self.users)
            and not self.is_term
            and (is_by_heart or (self.line.is_obvious and is_plain))
        )

    def scope(self, view: View) -> Cells:
        """Return the open cells that it reasons about."""
        witness = self.line.witness
        if isinstance(witness, ByCage):
            return witness.cage.cells
        if isinstance(witness, PlacesLeft):
            return view.units[witness.unit]
        if isinstance(witness, DigitsLeft):
            return frozenset([witness.cell])
        if isinstance(witness, ByCount):
            return self.fact.cells.union(*(fact.cells for fact, _ in self.line.premises))
        if isinstance(witness, Together):
            return frozenset().union(*(user.scope(view) for user in self.users))
        return self.fact.cells


Block = list[Point]


class Outline:
    """`order` has every line but those in sight, the obvious ones and a ledger's terms."""

    def __init__(self, view: View, root: Known, said: Fact) -> None:
        self.view, self.points = view, {root.line: Point(root.line, [root.fact])}
        self._stronger = _stronger_lists(root.line)
        self._gather(self.points[root.line])
        for point in self.points.values():
            point.fact = _merged(view, point)
        self.points[root.line].fact = said
        self.order: list[Point] = []
        self._add(root.line)

    def _gather(self, user: Point) -> None:
        for fact, line in _deepest_first(user.line):
            told = self._stronger.get(line, line)
            is_new = told not in self.points
            point = self.points[line] = self.points.setdefault(told, Point(told))
            point.taken += [fact] if fact not in point.taken else []
            point.users += [user] if user not in point.users else []
            is_argued = isinstance(line.witness, ByCage) and not line.witness.fits_a_label(fact)
            point.is_term |= isinstance(user.line.witness, Ledger) and not is_argued
            if is_new:
                self._gather(point)

    def _add(self, line: Line) -> None:
        point = self.points[line]
        line, witness = point.line, point.line.witness
        if point in self.order or point.is_obvious or isinstance(witness, InSight):
            return
        if isinstance(witness, Closing):
            self._add_unsupposed(line, frozenset())
            lasts = line.premises[-len(witness.assumptions) :]
            for assumption, last in zip(witness.assumptions, lasts):
                self._add(assumption.line)
                self._add(last.line)
        else:
            for premise in _deepest_first(line):
                self._add(premise.line)
        if not point.is_term:
            self.order.append(point)

    def _add_unsupposed(self, line: Line, assumptions: frozenset[Line]) -> None:
        """Add what a supposition uses but doesn't need, so that it is told beforehand."""
        if isinstance(line.witness, Closing):
            assumptions |= {assumption.line for assumption in line.witness.assumptions}
        for premise in line.premises:
            if assumptions.isdisjoint(premise.lines):
                self._add(premise.line)
            elif self.points[premise.line] not in self.order:
                self._add_unsupposed(premise.line, assumptions)

    def blocks(self) -> Iterator[Block]:
        """Yield each line alone, but a supposition or two cases whole."""
        block: list[Point] = []
        depth = 0
        for point in self.order:
            block.append(point)
            witness = point.line.witness
            depth += isinstance(witness, Assumption) and witness.case < 2
            depth -= isinstance(witness, Closing)
            if not depth:
                yield block
                block = []

    def parts(self) -> list[list[Block]]:
        """Return the blocks in parts, cut where they read best."""
        blocks = list(self.blocks())
        if _length(blocks) <= _SHORT:
            return [blocks]
        best: list[tuple[int, list[list[Block]]]] = [(0, [])]  # for the first n blocks
        for end in range(1, len(blocks) + 1):
            cuts = (
                (best[start][0] + _awkwardness(blocks[start:end]), start)
                for start in range(max(0, end - 2 * _SHORT), end)
            )
            awkwardness, start = min(cuts)
            best.append((awkwardness, [*best[start][1], blocks[start:end]]))
        return best[-1][1]


def _stronger_lists(root: Line) -> dict[Line, Line]:
    """Map each line that only lists a cage's ways to one in the proof that lists fewer of them."""
    every, lists = [root], dict[Line, ByCage]()
    for line in every:  # which grows
        for fact, premise in line.premises:
            every += [premise] if premise not in every else []
            witness = premise.witness
            is_supposed = any(isinstance(each.witness, Assumption) for each in premise.lines)
            if isinstance(witness, ByCage) and witness.is_only_a_list(fact) and not is_supposed:
                lists[premise] = witness
    stronger: dict[Line, Line] = {}
    for (weak, more), (strong, fewer) in permutations(lists.items(), 2):
        # The stronger line must not rest on a line that is replaced, or that could go in a circle.
        is_free = strong.lines.isdisjoint([weak, *stronger])
        is_free &= all(weak not in each.lines for each in stronger.values())
        if (
            more.cage is fewer.cage
            and set(fewer.ways) <= set(more.ways)
            and is_free
            and not weak.is_obvious
        ):
            stronger.setdefault(weak, strong)
    return stronger


def _awkwardness(part: Sequence[Block]) -> int:
    """A good part has a few lines, which all lead to a last one that is worth marking."""
    last, length = part[-1][-1], _length(part)
    strays = sum(block[-1].line not in last.line.lines for block in part)
    return 50 * strays + 20 * (not _is_worth_marking(last)) + 10 + max(0, length - _SHORT + 2) ** 2


def _deepest_first(line: Line) -> Sequence[Known]:
    """The short premises come last, so they are still in mind when the line uses them."""
    if isinstance(line.witness, Closing):
        return line.premises
    return sorted(line.premises, key=lambda premise: -premise.line.cost)


def _length(blocks: Sequence[Block]) -> int:
    lines = (point.line for block in blocks for point in block)
    return sum(3 + len(n.premises) if isinstance(n.witness, Ledger) else 1 for n in lines)


def _is_worth_marking(point: Point) -> bool:
    fact = point.fact
    if any(user.line.witness == point.line.witness for user in point.users):
        return False  # it is only half of a question
    if isinstance(fact, Holds):
        return len(fact.cells) == 1 or len(fact.digits) == fact.at_least
    return isinstance(fact, Lacks | Ways) or isinstance(point.line.witness, Ledger)


def _as_used(point: Point) -> Fact:
    """Return a line's one fact, or the less that a list of ways is read for."""
    [fact], witness = point.taken, point.line.witness
    users = {user.line.witness for user in point.users}
    if isinstance(witness, ByCage) and witness.form is Form.LIST and len(users) == 1:
        [user] = users
        return user.use_of(fact) if isinstance(user, PlacesLeft) else fact
    return fact


def _merged(view: View, point: Point) -> Fact:
    """Return one fact that gives all those taken from a line."""
    taken, witness = point.taken, point.line.witness
    if len(taken) == 1:
        return _as_used(point)
    cells = frozenset().union(*(fact.cells for fact in taken))
    digits = frozenset().union(*(f.digits for f in taken if isinstance(f, Holds | Lacks)))
    is_alike = all(fact.cells == cells for fact in taken) or isinstance(witness, ByCount)
    if is_alike and all(isinstance(fact, Lacks) for fact in taken):
        return Lacks(cells, digits)
    are_single = all(isinstance(fact, Holds) and len(fact.digits) == 1 for fact in taken)
    if is_alike and are_single and view.all_differ(cells):
        return Holds(cells, digits, len(digits))
    assert isinstance(witness, ByCage)
    return witness.listed
