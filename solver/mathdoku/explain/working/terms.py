"""One term of a ledger: what some cells of a cage come to, its witness, and the reason."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from puzzles.mathdoku import Operation
from solver.english import either, expression, listed, operand
from solver.mathdoku.cages.digits import BIT, Mask, digits_of
from solver.mathdoku.cages.listing import arithmetic
from solver.mathdoku.explain.total_claims import Amount
from solver.mathdoku.explain.working import cage_goals
from solver.mathdoku.explain.working.account import SUM_SIGN, Account
from solver.mathdoku.explain.working.cage_facts import Filling
from solver.mathdoku.explain.working.cages import CageProver, Goal
from solver.mathdoku.explain.working.drafts import (
    Draft,
    cage_name,
    effort,
    say,
    so,
    total_name,
)
from solver.mathdoku.explain.working.knowledge import View
from solver.mathdoku.explain.working.sums import (
    amount_by_digits,
    amount_words,
    bound_by_digits,
    extreme_digits,
    opposite,
)
from solver.mathdoku.logic.techniques.totals import LineTotal, Method, Piece

Weakening = Callable[[Collection[int]], Amount | None]  # what to keep of some totals


def values_of(totals: Collection[int]) -> Amount:
    return Amount(tuple(sorted(totals)))


class Share(NamedTuple):
    """The cells of one cage that make a term: all of it, or else its open cells in the lines."""

    prover: CageProver
    cells: list[int]
    is_whole: bool

    @property
    def name(self) -> str:
        return cage_name(self.prover.region) if self.is_whole else ""

    def by_total(self, operation: Operation) -> dict[int, int]:
        indices = tuple(map(self.prover.region.cells.index, self.cells))
        return self.prover.table.by_total(indices, operation)

    def fillings_within(self, amount: Amount, operation: Operation) -> int:
        return reduce(or_, (b for n, b in self.by_total(operation).items() if amount.allows(n)), 0)


class Terms(Account):
    def __init__(self, view: View, deduction: LineTotal) -> None:
        super().__init__(view, deduction.band.units, deduction.method.operation)
        self._method = deduction.method

    def _knowledge(self) -> list[Callable[[int], Mask]]:
        """A cell's digits: with nothing known, as the board shows, and by all that is known."""
        view = self._view
        return [lambda _: view.every, view.shown, view.board.candidates.__getitem__]

    def _fitting(self, prover: CageProver, mask: Callable[[int], Mask]) -> int:
        written, cells = self._view.board.written, prover.region.cells
        return prover.table.fitting([written[cell] or mask(cell) for cell in cells])

    def _amounts(self, share: Share, piece: Piece, weaken: Weakening) -> Iterator[Amount]:
        """From the easiest to show to the tightest."""
        view, prover = self._view, share.prover
        if not prover.region.table:
            offset = view.board.digits_in(c for c in piece.cells if c not in share.cells)
            totals = {n - sum(offset) for n in piece.totals(view.board, self._operation)}
            yield from filter(None, [values_of(totals) if len(totals) == 1 else weaken(totals)])
            return
        for depth, mask in enumerate(self._knowledge()):
            alive = self._fitting(prover, mask)
            totals = {n for n, bits in share.by_total(self._operation).items() if bits & alive}
            if len(totals) == 1 and (depth < 2 or weaken is values_of):
                yield values_of(totals)
                return
            if self._method is Method.BOUNDS and not depth:  # its witness might be plainly dead
                continue
            if self._method is Method.BOUNDS and weaken is not values_of and not share.is_whole:
                own = [view.board.written[cell] or mask(cell) for cell in share.cells]
                ends = [
                    sum(extreme_digits(view, share.cells, own, is_low)) for is_low in (True, False)
                ]
                yield from filter(None, [weaken(ends)])
            yield from filter(None, [totals and weaken(totals)])

    def _term(self, share: Share, amount: Amount) -> Draft:
        name, note = share.name or total_name(share.cells, self._operation), note_for(amount)
        words = re.sub(r"-\d+", r"(\g<0>)", amount_words(amount))
        label, taken = name, re.sub(r"^|(?<= to )|(?<= or )", "−", words)
        if amount.values:
            taken = either(map(self._taken, amount.values))
        elif amount.bound is not None:
            side, _, bound = words.rpartition(" ")
            label, taken = f"{name}, {side}", f"−{bound}"
        notes = self._notes(share, note)
        if short := self._in_brief(share, amount):
            return self._entry(say(label, short), taken, notes=notes)
        why, cites = self._evidence(share, amount)
        label = f"{label} {self._witness(share, amount, 'to make' in why[-1].text)}".rstrip()
        return self._entry(label, taken, notes=notes, why=why, cites=cites)

    def _notes(self, share: Share, note: str) -> dict[int, str]:
        """Lettered cells read as the sum that they are: A +, B Σ≤9."""
        if share.cells[1:] and self._is_sum and note != "?":
            note = SUM_SIGN + note.removeprefix("=")
        if share.is_whole:
            return {self._spot(share.cells): note}
        return self._across(self._view.board.open_cells(share.cells), note)

    def _in_brief(self, share: Share, amount: Amount) -> Draft | None:
        """The end of a term's label, if that is all the evidence that it needs."""
        prover = share.prover
        cage, outside = prover.region.cage, [c for c in prover.region.cells if c not in share.cells]
        if len(prover.region.cells) == 1:
            return Draft(", its clue") if not share.is_whole else Draft("")
        if cage.operation is self._operation and not self._view.board.open_cells(outside):
            held = listed(self._view.board.digits_in(outside))
            return Draft(f", {cage_name(prover.region)} without its {held}", written=set(outside))
        if share.is_whole and amount.parity is not None and cage.operation is Operation.SUBTRACT:
            pair = "one odd, one even" if amount.parity else "both odd or both even"
            return Draft(f", {pair if len(cage.cells) == 2 else 'like its clue'}")
        ways = prover.table.combinations(prover.fillings)
        if share.is_whole and len(ways) == 1 and amount.values:
            return Draft(f", only {arithmetic(cage, ways[0])}", written=prover.name.written)
        bound, is_low = amount.bound, amount.high is None
        if bound is not None and bound_by_digits(self._view, share.cells, bound, is_low, set()):
            return Draft(f" {self._witness(share, amount, False)}".rstrip())
        return None

    def _witness(self, share: Share, amount: Amount, is_by_the_rest: bool) -> str:
        """What makes a bound: the cells' own digits, a clue less the rest, or a way of the cage."""
        view, prover, bound = self._view, share.prover, amount.bound
        cage, is_low = prover.region.cage, amount.high is None
        if bound is None:
            return ""
        masks = (list(map(mask, share.cells)) for mask in reversed(self._knowledge()))
        ways = [extreme_digits(view, share.cells, each, is_low) for each in masks]
        if cage.operation is Operation.ADD and is_by_the_rest:
            return f"({cage.target}−{operand(cage.target - bound)})"
        if filling := self._attaining(share, bound):
            is_dead = any(not view.unseen(cell) & BIT[filling[cell]] for cell in prover.open)
            ways.insert(int(is_dead), tuple(filling[cell] for cell in share.cells))
        return next((expression("+", sorted(w)) for w in ways if w and sum(w) == bound), "")

    def _attaining(self, share: Share, bound: int) -> Filling:
        """A filling with that total, if there is one: that which fits most of what is known."""
        prover, cells = share.prover, share.prover.region.cells
        fillings = share.by_total(Operation.ADD).get(bound, 0) if prover.region.table else 0
        for mask in reversed(self._knowledge()) if fillings else ():
            if fitting := fillings & self._fitting(prover, mask):
                every = [self._view.every] * len(cells)
                masks = prover.table.used(fitting & -fitting, every)
                return {cell: digits_of(mask)[0] for cell, mask in zip(cells, masks)}
        return {}

    def _evidence(self, share: Share, amount: Amount) -> tuple[list[Draft], list[Draft]]:
        """The lines behind a term, and those of them that it cites."""
        sides = [amount]
        if amount.low is not None and amount.high is not None:
            sides = [Amount(low=amount.low), Amount(high=amount.high)]
        proofs = [self._proof(share, side) for side in sides]
        if proofs[1:] and share.prover.region.table:
            at_once = [self._proof(share, amount)]
            proofs = min(proofs, at_once, key=lambda each: sum(map(effort, each)))
        return [line for proof in proofs for line in proof], [proof[-1] for proof in proofs]

    def _proof(self, share: Share, amount: Amount) -> list[Draft]:
        view, prover, operation = self._view, share.prover, self._operation
        verb = "adds up to" if self._is_sum else "multiplies to"
        words = amount_words(amount) if amount.parity is None else str(amount)
        claim = Draft(f"{total_name(share.cells, operation)} is {amount_words(amount)}")
        claim = Draft(f"{share.name} {verb} {words}") if share.is_whole else claim
        rivals: list[list[Draft]] = []
        bound = amount.bound
        if bound is not None and prover.region.table:  # the reason mustn't rule out its witness
            filling, bad = self._attaining(share, bound), ~share.fillings_within(amount, operation)
            for cells in prover.region.cells, share.cells:
                spared = view.sparing(each for each in filling.items() if each[0] in cells)
                if not (milder := CageProver(spared, prover.region)).alive & bad:
                    view, prover = spared, milder
                    break
        if bound is not None and not set(share.cells) - set(prover.open):
            rivals += cage_goals.bounds_by_the_rest(prover, share.cells, amount)
            if found := bound_by_digits(
                view, share.cells, bound, amount.high is None, prover.usable
            ):
                rivals.append(so(found.premises, found.claim, view.most_words))
        if bound is None and not share.is_whole and set(share.cells) <= set(prover.open):
            premises = amount_by_digits(view, share.cells, amount, operation, prover.usable)
            rivals += [] if premises is None else [so(premises, claim, view.most_words)]
        if amount.parity is not None and not share.is_whole:
            rivals += cage_goals.parity_by_the_rest(prover, share.cells, amount.parity)
        if not prover.region.table:
            whole = so(view.premises(prover.usable), say(prover.making, claim), view.most_words)
            return min(rivals, key=effort, default=whole)
        bad = ~share.fillings_within(amount, operation)
        sums = operation if share.is_whole else None
        fits = self._test(share.cells, amount)
        topic = f"unless {claim.text}"
        if (other := opposite(amount)) and not share.is_whole:
            topic = f"with {total_name(share.cells)} {amount_words(other)}"
        goal = Goal(claim, bad, topic, lambda way: not fits(way), sums)
        if len(share.cells) == 1 and not share.is_whole:
            rivals += cage_goals.by_ruling_out(prover, share.cells[0], amount, claim)
        return prover.prove(goal, rivals)

    def _test(self, cells: Sequence[int], amount: Amount) -> Callable[[Filling], bool]:
        return lambda way: amount.allows(self._combined([way[cell] for cell in cells]))


def note_for(amount: Amount) -> str:
    if amount.values:
        return "?" if amount.values[1:] else f"={amount.values[0]}"
    if amount.parity is not None:
        return amount_words(amount)
    if amount.low is not None and amount.high is not None:
        return f"{amount.low}–{amount.high}"
    return f"≤{amount.high}" if amount.low is None else f"≥{amount.low}"
