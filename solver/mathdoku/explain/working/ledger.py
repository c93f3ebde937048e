"""The total of some units as a ledger: one term a line, and then what is left."""

from collections.abc import Collection, Sequence
from itertools import product
from math import prod

from puzzles.mathdoku import Operation
from solver.mathdoku.cages.digits import BIT, digits_of
from solver.mathdoku.explain.total_claims import Amount
from solver.mathdoku.explain.working import cage_goals, places
from solver.mathdoku.explain.working.account import MOST_NAMED
from solver.mathdoku.explain.working.cage_facts import Given
from solver.mathdoku.explain.working.cages import CageProver
from solver.mathdoku.explain.working.drafts import (
    Candidate,
    Draft,
    by_cell,
    say,
    together,
    total_name,
)
from solver.mathdoku.explain.working.knowledge import View
from solver.mathdoku.explain.working.sums import (
    amount_words,
)
from solver.mathdoku.explain.working.terms import (
    Share,
    Terms,
    Weakening,
    note_for,
    values_of,
)
from solver.mathdoku.logic.techniques.totals import LineTotal, Method, Piece
from solver.steps import Role

_CASE = 5  # the effort of one more subtraction, in words


def _parity(totals: Collection[int]) -> Amount | None:
    return Amount(parity=min(totals) % 2) if len({total % 2 for total in totals}) == 1 else None


def _taken_from(total: int, amount: Amount) -> Amount:
    if amount.values or amount.parity is not None:
        parity = None if amount.parity is None else (total - amount.parity) % 2
        return Amount(tuple(total - each for each in reversed(amount.values)), parity=parity)
    low, high = (None if each is None else total - each for each in (amount.high, amount.low))
    return Amount(low=low, high=high)


_WEAKENINGS: dict[Method, Sequence[Weakening]] = {
    Method.PARITY: [_parity],
    Method.BOUNDS: [
        lambda totals: Amount(low=min(totals)),
        lambda totals: Amount(high=max(totals)),
        lambda totals: Amount(low=min(totals), high=max(totals)),
    ],
}


class Ledger(Terms):
    def __init__(self, view: View, deduction: LineTotal) -> None:
        super().__init__(view, deduction)
        self._clued: list[Piece] = []  # whole cages whose clue is their total
        self._written: list[int] = []
        self._pieces: list[Piece] = []
        for piece in deduction.others:
            cage, has_open = piece.region.cage, bool(view.board.open_cells(piece.cells))
            if piece.whole and cage.operation is self._operation:
                self._clued.append(piece)
            elif has_open:
                self._pieces.append(piece)
            else:
                self._written += piece.cells
        self._target = self._share(deduction.piece, as_whole=False)
        self._shares = [self._share(piece, piece.whole) for piece in self._pieces]

    def _share(self, piece: Piece, as_whole: bool) -> Share:
        view = self._view
        outside = [cell for cell in piece.region.cells if cell not in piece.cells]
        if piece.region.cage.operation is self._operation and not view.board.open_cells(outside):
            return Share(CageProver(view, piece.region), sorted(piece.cells), False)
        cells = sorted(piece.cells if as_whole else view.board.open_cells(piece.cells))
        self._written += [cell for cell in piece.cells if cell not in cells]
        return Share(CageProver(view, piece.region), cells, as_whole)

    def lines(self, wanted: set[Candidate]) -> list[Draft]:
        """The ledger, and then why what is left rules the candidates out."""
        if placing := self._view.event.settles:
            wrong = self._view.board.candidates[placing[0]] & ~BIT[placing[1]]
            wanted = {(placing[0], digit) for digit in digits_of(wrong)}
        amounts, left = self._weakest_terms(wanted)
        if left.values:  # a total that so many digits can't make is no case
            left = values_of(list(filter(self._is_within_reach, left.values)) or left.values)
        clued = [piece.region for piece in self._clued]
        lines = [self._opening(), *self._clue_terms(clued), *self._written_terms(self._written)]
        exact = [each for each in zip(self._shares, amounts) if len(each[1].values) == 1]
        others = [each for each in zip(self._shares, amounts) if len(each[1].values) != 1]
        lines += [self._term(*each) for each in exact]
        cited = lines[:]
        if others and len(lines) > MOST_NAMED:
            rest = self._left([amount for _, amount in exact]).values[0]
            lines.append(self._entry("left", self._number(rest), role=Role.SUM, cites=cited))
            cited = lines[-1:]
        lines += (terms := [self._term(*each) for each in others])
        name = total_name(self._target.cells, self._operation)
        words = amount_words(left)
        amount = "" if " or " in words or " to " in words else words.rpartition(" ")[2]
        result = Draft(f"so {name} is {words}", role=Role.SUM, cites=cited + terms, amount=amount)
        result.cost = _CASE * (prod(len(amount.values) or 1 for amount in amounts) - 1)
        [cell, *more], view = self._target.cells, self._view
        dead = {
            (cell, d) for d in left.values if d in view.digits and not view.unseen(cell) & BIT[d]
        }
        if dead and not more and (alive := [d for d in left.values if (cell, d) not in dead]):
            left, leaving = values_of(alive), f"that leaves {words} for {name}, but "
            ending = f", so {name} is {amount_words(left)}"
            result = say(
                leaving, together(view.premises(dead)), ending, role=Role.SUM, cites=result.cites
            )
        return [*lines, result, *self._consequence(self._target, left, result, wanted)]

    def _is_within_reach(self, total: int) -> bool:
        digits, count = self._view.digits, len(self._target.cells)
        if count == 1:
            return total in digits
        return min(1, digits[0] * count) <= total <= self._combined([digits[-1]] * count)

    def _left(self, amounts: Sequence[Amount]) -> Amount:
        """What the total leaves for the target, after the fixed terms and these."""
        fixed = [piece.region.cage.target for piece in self._clued]
        fixed += self._view.board.digits_in(self._written)
        if all(amount.values for amount in amounts):
            taken = {
                self._combined([*fixed, *way]) for way in product(*(a.values for a in amounts))
            }
            if self._is_sum:
                return values_of({self._total - each for each in taken})
            return values_of(
                {self._total // each for each in taken if self._total % each == 0} or {0}
            )
        rest = self._total - sum(fixed) - sum(a.values[0] for a in amounts if a.values)
        weak = [amount for amount in amounts if not amount.values]
        if weak[0].parity is not None:
            return Amount(parity=(rest - sum(amount.parity or 0 for amount in weak)) % 2)
        lows, highs = [a.low or 0 for a in weak], [a.high or 0 for a in weak]
        return Amount(
            low=None if weak[0].high is None else rest - sum(highs),
            high=None if weak[0].low is None else rest - sum(lows),
        )

    def _suffices(self, left: Amount, wanted: set[Candidate]) -> bool:
        prover, cells = self._target.prover, self._target.cells
        if len(cells) == 1:
            wanted = {c for c in wanted if c[0] != cells[0] or left.allows(c[1])}
        if not wanted or not prover.region.table:
            return not wanted
        within = self._target.fillings_within(left, self._operation)
        return not prover.having(*wanted) & prover.alive & within

    def _weakest_terms(self, wanted: set[Candidate]) -> tuple[list[Amount], Amount]:
        """For each share, the amount that is easiest to show while the conclusion still holds."""
        for weaken in [*_WEAKENINGS.get(self._method, ()), values_of]:
            options = [
                list(self._amounts(*each, weaken)) for each in zip(self._shares, self._pieces)
            ]
            amounts = [each[-1] for each in options if each]
            if len(amounts) == len(options) and self._suffices(self._left(amounts), wanted):
                break
        for at, easier in enumerate(options if weaken is not values_of else ()):
            trials = ([*amounts[:at], each, *amounts[at + 1 :]] for each in easier)
            enough = (t for t in trials if self._suffices(self._left(t), wanted))
            amounts = next(enough, amounts)
        amounts = [
            values_of([a.low]) if a.low is not None and a.low == a.high else a for a in amounts
        ]
        return amounts, self._left(amounts)

    def _consequence(
        self, target: Share, left: Amount, result: Draft, wanted: set[Candidate]
    ) -> list[Draft]:
        view, region = self._view, target.prover.region
        name = total_name(target.cells, self._operation)
        result.notes = self._notes(target, note_for(left))
        if len(target.cells) == 1:
            [cell], result.gist = target.cells, f"{name} is {amount_words(left)}"
            result.implies = {(cell, d) for d in view.digits if not left.allows(d)}
        if not (wanted := wanted - result.implies):
            return self._digit_left(result, *view.event.settles) if view.event.settles else []
        outside = [cell for cell in target.prover.open if cell not in target.cells]
        if (
            self._is_sum
            and region.cage.operation is Operation.ADD
            and [*by_cell(wanted)] == outside
        ):
            rest = region.cage.target - sum(view.board.digits_in(region.cells))
            outer, amount = target._replace(cells=outside), _taken_from(rest, left)
            claim = f"{total_name(outside)} is {amount_words(amount)}"
            line = say("so ", target.prover.making, claim, cites=[result])
            if target.cells[1:] and not outside[1:] and not left.values[1:]:
                return [line, *self._consequence(outer, amount, line, wanted)]
        is_pair = region.cage.operation is Operation.SUBTRACT and len(region.cells) == 2
        if is_pair and left.parity is not None and [*by_cell(wanted)] == outside:
            amount = Amount(parity=(left.parity + region.cage.target) % 2)
            claim = f"{total_name(outside)} is {amount_words(amount)}"
            line = say("so ", target.prover.making, claim, cites=[result])
            if not any(amount.allows(digit) for _, digit in wanted):
                return [
                    line,
                    *self._consequence(target._replace(cells=outside), amount, line, wanted),
                ]
        return self._by_the_cage(target, left, result, wanted)

    def _by_the_cage(
        self, target: Share, left: Amount, result: Draft, wanted: set[Candidate]
    ) -> list[Draft]:
        region, name = target.prover.region, total_name(target.cells, self._operation)
        given = Given(
            Draft(f"{name} is {amount_words(left)}", cites=[result]),
            target.fillings_within(left, self._operation) if region.table else -1,
            self._test(target.cells, left),
            name,
            target.by_total(self._operation) if target.cells[1:] and region.table else {},
        )
        known = (target.cells, left, Draft(cites=[result])) if self._is_sum else None
        return cage_goals.follows_from(CageProver(self._view, region, given), wanted, known)

    def _digit_left(self, result: Draft, cell: int, digit: int) -> list[Draft]:
        """The line that places the digit, unless the result does."""
        if result.gist == f"<{cell}> is {digit}":
            result.places = {cell: digit}
            return []
        return places.only_digits(self._view, cell, [digit], result)
