"""The rule Total: a ledger takes what is known from the sum, or product, of whole units."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import prod
from typing import NamedTuple

from puzzles.mathdoku import Cage
from puzzles.operations import Operation
from puzzles.rules import UnitName
from solver.facts import Cells, Fact, Holds, Relation, Sum
from solver.mathdoku.cages.combinations import combiner
from solver.mathdoku.explain.knowledge import Knowledge
from solver.mathdoku.explain.proof import MOST_CASES, PRESS, Known, Line, Witness
from solver.mathdoku.explain.rules.bounds import extreme
from solver.mathdoku.explain.rules.cage import CageProver
from solver.mathdoku.explain.view import View
from solver.mathdoku.logic.techniques.totals import unit_groups

LARGEST_HIDDEN_CAGE = 4
LEAST_COST = 25  # of any ledger
_MOST_UNITS = {Operation.ADD: 4, Operation.MULTIPLY: 2}
_MOST_TERMS = 6  # besides the clues and the written digits
_MOST_UNSURE = {Relation.ONE_OF: 2, Relation.AT_LEAST: 3, Relation.AT_MOST: 3, Relation.PARITY: 4}


@dataclass(frozen=True)
class Ledger(Witness):
    """The units' total, less the cages' clues and the written digits inside, plus those outside.

    The line's premises are further terms to take away.
    """

    units: tuple[UnitName, ...]
    operation: Operation
    cages: tuple[Cage, ...]
    inside: Cells
    outside: Cells
    is_turned: bool = False  # the result is what the clues have over the units' total

    @property
    def is_product(self) -> bool:
        return self.operation is Operation.MULTIPLY

    def left(self, view: View) -> int:
        """Return what it leaves before the further terms."""
        combine = combiner(self.operation)
        has = combine([*view.rules.digits * len(self.units), *view.written_in(self.outside)])
        takes = combine([*(cage.target for cage in self.cages), *view.written_in(self.inside)])
        return has - takes if self.operation is Operation.ADD else has // takes

    @property
    def cost(self) -> int:
        entries = bool(self.cages) + bool(self.inside) + bool(self.outside)
        effort = (
            len(self.cages) * 3 // 2 + (len(self.inside) + len(self.outside)) // 2 + len(self.units)
        )
        return (2 + entries) * (PRESS - 2) + effort + 5 * len(self.units) ** 2 * self.is_product


@dataclass(frozen=True)
class PlainTerm(Witness):
    """A term that needs no list of ways: by the cells' digits alone, or a difference's parity."""

    cage: Cage | None = None


class _Piece:
    """The open cells that a cage has in some units, and what is known of their total."""

    def __init__(self, prover: CageProver, cells: Cells, is_product: bool) -> None:
        self.prover, self.cells, self.is_product = prover, cells, is_product
        self._by_total = prover.cage.by_total(cells, is_product)
        self.history = [self._totals_in(prover.cage.fitting)]  # each time that they were fewer
        self._terms: dict[Relation, dict[Sum, Known]] = {}
        self._stated: dict[Relation, int] = {}  # how much of the history has terms

    def _totals_in(self, fillings: int) -> frozenset[int]:
        return frozenset(total for total, bits in self._by_total.items() if bits & fillings)

    def update(self) -> None:
        if (totals := self._totals_in(self.prover.left)) and totals != self.history[-1]:
            self.history.append(totals)

    def terms(self, relation: Relation) -> list[Known]:
        """Return what can be said of the total in that relation, from the weakest."""
        terms, done = self._terms.setdefault(relation, {}), self._stated.get(relation, 0)
        for totals in filter(None, self.history[done:]):
            fact = self._fact(totals, relation)
            if (
                fact
                and fact not in terms
                and (line := self._plainly(fact) or self.prover.prove(fact))
            ):
                terms[fact] = Known(fact, line)
        self._stated[relation] = len(self.history)
        return list(terms.values())

    def _fact(self, totals: frozenset[int], relation: Relation) -> Sum | None:
        if len(totals) == 1 and relation is not Relation.PARITY:
            relation = Relation.ONE_OF
        values = {
            Relation.ONE_OF: totals,
            Relation.AT_LEAST: frozenset([min(totals)]),
            Relation.AT_MOST: frozenset([max(totals)]),
            Relation.PARITY: frozenset(total % 2 for total in totals),
        }[relation]
        if len(values) > (3 if relation is Relation.ONE_OF else 1):
            return None
        return Sum(self.cells, values, relation, is_product=self.is_product)

    def _plainly(self, fact: Sum) -> Line | None:
        cage = self.prover.cage
        view, is_whole = cage.view, len(self.cells) == len(cage.cells) + len(cage.written)
        if len(self.cells) == 1 and not any(view.strikes(fact)):
            return Line(PlainTerm(), PRESS)
        if fact.relation is Relation.PARITY and is_whole and cage.operation is Operation.SUBTRACT:
            return Line(PlainTerm(cage.cage), PRESS - 1)
        if fact.relation in (Relation.AT_LEAST, Relation.AT_MOST):
            found = extreme(view, view.candidates, self.cells, fact.relation is Relation.AT_LEAST)
            if found and fact.allows(sum(found.digits)):
                return Line(PlainTerm(), PRESS)
        return None


class _Band(NamedTuple):
    ledger: Ledger
    pieces: list[_Piece]


class Totals:
    """The ledgers of all neighbouring units. Each is tried once the search can afford it."""

    def __init__(self, knowledge: Knowledge, provers: dict[Cage, CageProver]) -> None:
        self._knowledge, self._view, self._provers = knowledge, knowledge.view, provers
        self._pieces: dict[tuple[Cells, Operation], _Piece] = {}
        self._bands = list(self._every_band())
        self._seen: dict[int, list[int]] = {}

    def _every_band(self) -> Iterator[_Band]:
        rules = self._view.rules
        names, multiplies = list(rules.units), rules.has_usual_digits and not rules.box
        for operation in (Operation.ADD, Operation.MULTIPLY)[: 1 + multiplies]:
            for width in range(1, min(_MOST_UNITS[operation], rules.size // 2) + 1):
                for span in unit_groups(rules, width):
                    band = self._band(tuple(names[index] for index in span), operation)
                    if 0 < len(band.pieces) <= _MOST_TERMS + 1:
                        yield band

    def _band(self, units: tuple[UnitName, ...], operation: Operation) -> _Band:
        view = self._view
        area = frozenset(cell for unit in units for cell in view.rules.units[unit])
        cages, inside, outside, pieces = [], frozenset(), frozenset(), []  # type: ignore[var-annotated]
        for cage in dict.fromkeys(map(view.puzzle.cage_at, sorted(area))):
            within, beyond = area.intersection(cage.cells), frozenset(cage.cells) - area
            cells = view.open_cells(within)
            has_total = cage.operation is operation or len(cage.cells) == 1
            if (
                has_total
                and not view.open_cells(beyond)
                and (cells or (not beyond and len(within) > 1))
            ):
                cages.append(cage)
                outside |= beyond
                continue
            inside |= within - cells
            if cells:
                if (cells, operation) not in self._pieces:
                    is_product = operation is Operation.MULTIPLY
                    self._pieces[cells, operation] = _Piece(self._provers[cage], cells, is_product)
                pieces.append(self._pieces[cells, operation])
        return _Band(Ledger(units, operation, tuple(cages), inside, outside), pieces)

    def offer_up_to(self, cost: int) -> int:
        """Offer the ledgers that have something new. Return how many were tried."""
        for piece in self._pieces.values():
            piece.update()
        tried = 0
        for at, band in enumerate(self._bands):
            state = [len(piece.history) for piece in band.pieces]
            is_affordable = band.ledger.cost + PRESS * (len(band.pieces) - 1) <= cost
            if band.ledger.cost <= cost and self._seen.get(at) != [*state, is_affordable]:
                self._seen[at] = [*state, is_affordable]
                self._offer_hidden_cages(band)
                tried += 1 + (self._offer_ranges(band) if is_affordable else 0)
        return tried

    def _offer(self, ledger: Ledger, terms: Sequence[Known], result: Sum) -> None:
        fact: Fact = result
        if len(result.cells) == 1 and result.relation is Relation.ONE_OF:
            fact = Holds(result.plus, result.values)
        unsure = [t.fact for t in terms if isinstance(t.fact, Sum) and not t.fact.is_exact]
        cases = sum(len(ledger.units) + len(each.values) ** 2 for each in unsure)
        self._knowledge.offer(fact, Line(ledger, ledger.cost + cases, terms))

    def _offer_hidden_cages(self, band: _Band) -> None:
        """Take away the pieces whose totals are known. What is left has an exact total."""
        exact = {
            piece: term
            for piece in band.pieces
            if len(piece.history[-1]) == 1
            for term in piece.terms(Relation.ONE_OF)[-1:]
            if isinstance(term.fact, Sum) and term.fact.is_exact
        }
        plain = {piece: term for piece, term in exact.items() if not term.line.premises}
        for known in dict.fromkeys([(), tuple(plain), tuple(exact)]):
            loose, terms = [p for p in band.pieces if p not in known], [exact[p] for p in known]
            if not loose:
                continue
            self._offer_remainder(band.ledger, terms, loose, [])
            if band.ledger.operation is Operation.ADD:
                sums = [piece for piece in loose if piece.prover.cage.operation is Operation.ADD]
                if sums == loose:
                    self._offer_remainder(band.ledger, terms, [], loose)
                if len(loose) == 2:
                    for outie in sums:
                        innies = [piece for piece in loose if piece is not outie]
                        self._offer_remainder(band.ledger, terms, innies, [outie])

    def _offer_remainder(
        self, ledger: Ledger, terms: list[Known], innies: list[_Piece], outies: list[_Piece]
    ) -> None:
        """The cages of the `outies` count by their whole clues, so their outer cells are left."""
        plus = frozenset().union(*(piece.cells for piece in innies))
        minus = frozenset().union(*(piece.prover.cage.cells - piece.cells for piece in outies))
        if len(plus | minus) > (2 if plus and minus else LARGEST_HIDDEN_CAGE):
            return
        for cage in filter(None, (piece.prover.cage.cage for piece in outies)):
            written = frozenset(cage.cells) - self._view.open_cells(cage.cells)
            ledger = replace(
                ledger,
                cages=(*ledger.cages, cage),
                inside=ledger.inside - written,
                outside=ledger.outside | (written - ledger.inside),
            )
        [total] = _left_by(ledger, self._view, terms)
        if not plus or (minus and total < 0):
            plus, minus, total, ledger = minus, plus, -total, replace(ledger, is_turned=True)
        result = Sum(plus, frozenset([total]), minus=minus, is_product=ledger.is_product)
        self._offer(ledger, terms, result)

    def _offer_ranges(self, band: _Band) -> int:
        """Limit one piece by the cases, the bounds or the parity of the others."""
        is_sum, tried = band.ledger.operation is Operation.ADD, 0
        if not is_sum and len(band.ledger.units) > 1:
            return 0  # nobody tries cases of so large a number
        unsure = [piece for piece in band.pieces if len(piece.history[-1]) > 1]
        for relation in Relation if is_sum else [Relation.ONE_OF]:
            if len(unsure) > _MOST_UNSURE[relation] + 1:
                continue
            options = {piece: piece.terms(relation) for piece in band.pieces}
            for piece in unsure:
                others = [terms for other, terms in options.items() if other is not piece]
                if not all(others):
                    continue
                for terms in _choices(others):
                    result = _limit_on(piece, band.ledger, self._view, terms, relation)
                    tried += 1
                    if result and not all(map(result.allows, piece.history[-1])):
                        self._offer(band.ledger, terms, result)
        return tried


def _choices(options: Sequence[Sequence[Known]]) -> list[tuple[Known, ...]]:
    """Return the weakest terms; those with one made stronger; and the strongest."""
    weakest = [terms[0] for terms in options]
    choices = [tuple(weakest), tuple(terms[-1] for terms in options)]
    for at, terms in enumerate(options):
        choices += [(*weakest[:at], term, *weakest[at + 1 :]) for term in terms[1:]]
    return list(dict.fromkeys(choices))


def _left_by(ledger: Ledger, view: View, terms: Sequence[Known]) -> set[int]:
    """Return what the ledger leaves, for each value of each term."""
    left = {ledger.left(view)}
    for fact, _ in terms:
        assert isinstance(fact, Sum)
        if fact.is_product:
            left = {rest // value for rest in left for value in fact.values if rest % value == 0}
        else:
            left = {rest - value for rest in left for value in fact.values}
    return left


def _limit_on(
    piece: _Piece, ledger: Ledger, view: View, terms: Sequence[Known], relation: Relation
) -> Sum | None:
    facts = [term.fact for term in terms if isinstance(term.fact, Sum)]
    unsure = sum(not fact.is_exact for fact in facts)
    if not unsure or prod(len(fact.values) for fact in facts) > MOST_CASES:
        return None
    left = _left_by(ledger, view, terms)
    if relation is Relation.PARITY:
        left = {total % 2 for total in left}
    elif relation is Relation.ONE_OF and len(piece.cells) == 1:
        left &= view.digits
    turned = {Relation.AT_LEAST: Relation.AT_MOST, Relation.AT_MOST: Relation.AT_LEAST}
    return Sum(
        piece.cells, frozenset(left), turned.get(relation, relation), is_product=piece.is_product
    )
