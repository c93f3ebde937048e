"""The total of some lines as a ledger: one term a line, and then what is left."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import reduce
from itertools import accumulate, product
from math import prod
from operator import or_
from typing import NamedTuple

from puzzles.mathdoku import Operation
from solver.english import either, listed
from solver.mathdoku.cages.digits import PRIMES, Mask, digits_of, every_digit, exponent
from solver.mathdoku.cages.listing import arithmetic
from solver.mathdoku.explain.total_claims import Amount
from solver.mathdoku.explain.working import cage_goals, places
from solver.mathdoku.explain.working.cages import CageProver, Filling, Given, Goal
from solver.mathdoku.explain.working.drafts import (
    Candidate,
    Draft,
    by_cell,
    cage_name,
    effort,
    say,
    so,
    together,
)
from solver.mathdoku.explain.working.knowledge import View
from solver.mathdoku.explain.working.sums import (
    amount_by_digits,
    amount_words,
    bound_by_digits,
    extreme_digits,
    total_name,
)
from solver.mathdoku.logic.techniques.totals import LineTotal, Method, Piece
from solver.steps import Role

Weakening = Callable[[Collection[int]], Amount | None]  # what to keep of some totals

_SUM_SIGN = "Σ"  # on the board, so that a total isn't taken for one cell's digit
_MOST_NAMED = 3  # cages in one term
_MOST_WRITTEN = 5  # digits in one term
_LARGEST_PLAIN = 5040  # a larger product is given in primes


def _values(totals: Collection[int]) -> Amount:
    return Amount(tuple(sorted(totals)))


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


class _Share(NamedTuple):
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


class Ledger:
    def __init__(self, view: View, deduction: LineTotal) -> None:
        self._view, self._band, self._method = view, deduction.band, deduction.method
        self._operation = deduction.method.operation
        self._is_sum = self._operation is Operation.ADD
        self._total = self._band.total(self._operation)
        self._clued: list[Piece] = []  # whole cages whose clue is their total
        self._written: list[int] = []
        self._pieces: list[Piece] = []
        for piece in deduction.others:
            cage, has_open = piece.region.cage, bool(view.open_cells(piece.cells))
            if piece.whole and cage.operation is self._operation:
                self._clued.append(piece)
            elif has_open:
                self._pieces.append(piece)
            else:
                self._written += piece.cells
        self._target = self._share(deduction.piece, as_whole=False)
        self._shares = [self._share(piece, piece.whole) for piece in self._pieces]

    def _share(self, piece: Piece, as_whole: bool) -> _Share:
        view = self._view
        outside = [cell for cell in piece.region.cells if cell not in piece.cells]
        if piece.region.cage.operation is self._operation and not view.open_cells(outside):
            return _Share(CageProver(view, piece.region), sorted(piece.cells), False)
        cells = sorted(piece.cells if as_whole else view.open_cells(piece.cells))
        self._written += [cell for cell in piece.cells if cell not in cells]
        return _Share(CageProver(view, piece.region), cells, as_whole)

    def _combined(self, numbers: Sequence[int]) -> int:
        return sum(numbers) if self._is_sum else prod(numbers)

    def _number(self, number: int) -> str:
        if self._is_sum or self._total <= _LARGEST_PLAIN or number == 1:
            return str(number)
        powers = ((prime, exponent(prime, number)) for prime in PRIMES)
        return "·".join(f"{p}^{n}" if n > 1 else str(p) for p, n in powers if n)

    def lines(self, wanted: set[Candidate]) -> list[Draft]:
        """The ledger, and then why what is left rules the candidates out."""
        if placing := self._view.event.settles:
            others = self._view.board.candidates[placing[0]] & ~(1 << placing[1])
            wanted = {(placing[0], digit) for digit in digits_of(others)}
        amounts, left = self._weakest_terms(wanted)
        if left.values:  # a total that so many digits can't make is no case
            most = self._combined([self._view.size] * len(self._target.cells))
            left = _values([total for total in left.values if 0 < total <= most] or left.values)
        lines = [self._opening(), *self._fixed_terms()]
        exact = [each for each in zip(self._shares, amounts) if len(each[1].values) == 1]
        others = [each for each in zip(self._shares, amounts) if len(each[1].values) != 1]
        lines += [self._term(*each) for each in exact]
        cited = lines[:]
        if others and len(lines) > _MOST_NAMED:
            rest = self._left([amount for _, amount in exact]).values[0]
            lines.append(self._entry("left", self._number(rest), role=Role.SUM, cites=cited))
            cited = lines[-1:]
        lines += (terms := [self._term(*each) for each in others])
        name = total_name(self._target.cells, self._operation)
        words = amount_words(left)
        amount = "" if " or " in words or " to " in words else words.rpartition(" ")[2]
        result = Draft(f"so {name} is {words}", role=Role.SUM, cites=cited + terms, amount=amount)
        [cell, *more], view = self._target.cells, self._view
        dead = {(cell, d) for d in left.values if d <= view.size and not view.unseen(cell) >> d & 1}
        if dead and not more and (alive := [d for d in left.values if (cell, d) not in dead]):
            left, leaving = _values(alive), f"that leaves {words} for {name}, but "
            ending = f", so {name} is {amount_words(left)}"
            result = say(
                leaving, together(view.premises(dead)), ending, role=Role.SUM, cites=result.cites
            )
        return [*lines, result, *self._consequence(self._target, left, result, wanted)]

    def _left(self, amounts: Sequence[Amount]) -> Amount:
        """What the total leaves for the target, after the fixed terms and these."""
        digits = self._view.board.digits
        fixed = [p.region.cage.target for p in self._clued] + [digits[c] for c in self._written]
        if all(amount.values for amount in amounts):
            taken = {
                self._combined([*fixed, *way]) for way in product(*(a.values for a in amounts))
            }
            if self._is_sum:
                return _values({self._total - each for each in taken})
            return _values(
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
        for weaken in [*_WEAKENINGS.get(self._method, ()), _values]:
            options = [
                list(self._amounts(*each, weaken)) for each in zip(self._shares, self._pieces)
            ]
            amounts = [each[-1] for each in options if each]
            if len(amounts) == len(options) and self._suffices(self._left(amounts), wanted):
                break
        for at, easier in enumerate(options if weaken is not _values else ()):
            trials = ([*amounts[:at], each, *amounts[at + 1 :]] for each in easier)
            enough = (t for t in trials if self._suffices(self._left(t), wanted))
            amounts = next(enough, amounts)
        amounts = [_values([a.low]) if a.low and a.low == a.high else a for a in amounts]
        return amounts, self._left(amounts)

    def _amounts(self, share: _Share, piece: Piece, weaken: Weakening) -> Iterator[Amount]:
        """From the easiest to show to the tightest."""
        view, prover = self._view, share.prover
        digits = view.board.digits
        if not prover.region.table:
            offset = [digits[cell] for cell in piece.cells if cell not in share.cells]
            totals = {n - sum(offset) for n in piece.totals(view.board, self._operation)}
            yield from filter(None, [_values(totals) if len(totals) == 1 else weaken(totals)])
            return
        for depth, mask in enumerate(self._knowledge()):
            masks = {c: 1 << digits[c] if digits[c] else mask(c) for c in prover.region.cells}
            alive = prover.table.fitting(list(masks.values()))
            totals = {n for n, bits in share.by_total(self._operation).items() if bits & alive}
            if len(totals) == 1 and (depth < 2 or weaken is _values):
                yield _values(totals)
                return
            if self._method is Method.BOUNDS and weaken is not _values and not share.is_whole:
                own = [masks[cell] for cell in share.cells]
                ends = [
                    sum(extreme_digits(view, share.cells, own, is_low)) for is_low in (True, False)
                ]
                yield from filter(None, [weaken(ends)])
            yield from filter(None, [totals and weaken(totals)])

    def _entry(self, label: Draft | str, amount: str, **fields: object) -> Draft:
        return say(label, f": {amount}", **{"role": Role.TERM, "amount": amount, **fields})

    def _opening(self) -> Draft:
        lines, size = self._band.lines, self._view.size
        name = (
            f"{lines[0].noun}s {lines[0].number}–{lines[-1].number}" if lines[1:] else lines[0].name
        )
        each = self._total // len(lines) if self._is_sum else prod(range(1, size + 1))
        if self._is_sum:
            label = f"{name}, {len(lines)}×{each}" if lines[1:] else f"{name}, 1+…+{size}"
        else:
            label = f"{name}, 1×…×{size}{' twice' * (len(lines) - 1)}"
        cells = [cell for line in lines for cell in line.cells]
        return self._entry(label, self._number(self._total), cells=cells)

    def _taken(self, number: int) -> str:
        return f"−{number}" if self._is_sum else f"÷{self._number(number)}"

    def _fixed_terms(self) -> Iterator[Draft]:
        sign, digits = "+" if self._is_sum else "×", self._view.board.digits
        regions = [piece.region for piece in self._clued]
        for group in [regions] if self._is_sum and regions else [[each] for each in regions]:
            targets, names = [each.cage.target for each in group], list(map(cage_name, group))
            mark = _SUM_SIGN if self._is_sum else "="
            notes = {self._spot(each.cells): f"{mark}{each.cage.target}" for each in group}
            term = self._entry(listed(names), self._taken(self._combined(targets)), notes=notes)
            if len(group) > _MOST_NAMED:
                term = self._entry(f"{len(group)} sum cages", term.amount, notes=notes)
                term.cells = [cell for each in group for cell in each.cells]
                for name, total in zip(names, accumulate(targets)):
                    label = f"with {name}" if term.why else name
                    term.why.append(self._entry(label, str(total), cites=term.why[-1:]))
                term.cites = term.why[-1:]
            yield term
        groups = {"written": sorted(self._written)}
        if len(self._written) > _MOST_WRITTEN and (lines := self._band.lines)[1:]:
            groups = {
                f"{n.name}'s": [cell for cell in n.cells if cell in self._written] for n in lines
            }
        for label, cells in groups.items():
            if numbers := [digits[cell] for cell in cells]:
                text = f"{label} {sign.join(map(str, numbers))}"
                yield self._entry(text, self._taken(self._combined(numbers)), written=set(cells))

    def _spot(self, cells: Sequence[int]) -> int:
        """Where an amount is written on the board."""
        return (self._view.open_cells(cells) or cells)[0]

    def _term(self, share: _Share, amount: Amount) -> Draft:
        name, note = share.name or total_name(share.cells, self._operation), _note(amount)
        label, taken = name, f"−{amount_words(amount)}".replace(" to ", " to −")
        if amount.values:
            taken = either(map(self._taken, amount.values))
        elif (amount.low is None) != (amount.high is None):
            side, _, bound = amount_words(amount).rpartition(" ")
            label, taken = f"{name}, {side}", f"−{bound}"
        notes = self._notes(share, note)
        if short := self._in_brief(share, amount):
            return self._entry(say(label, short), taken, notes=notes)
        why, cites = self._evidence(share, amount)
        label = f"{label} {self._witness(share, amount, 'to make' in why[-1].text)}".rstrip()
        return self._entry(label, taken, notes=notes, why=why, cites=cites)

    def _notes(self, share: _Share, note: str) -> dict[int, str]:
        """Lettered cells read as the sum that they are: A +, B Σ≤9."""
        if (
            share.cells[1:]
            and self._is_sum
            and note != "?"
            and (share.is_whole or not note.isalpha())
        ):
            note = _SUM_SIGN + note.removeprefix("=")
        if share.is_whole:
            return {self._spot(share.cells): note}
        *first, last = self._view.open_cells(share.cells)
        return dict.fromkeys(first, "+" if self._is_sum else "·") | {last: note}

    def _in_brief(self, share: _Share, amount: Amount) -> Draft | None:
        """The end of a term's label, if that is all the evidence that it needs."""
        prover, digits = share.prover, self._view.board.digits
        cage, outside = prover.region.cage, [c for c in prover.region.cells if c not in share.cells]
        if len(prover.region.cells) == 1:
            return Draft(", its clue") if not share.is_whole else Draft("")
        if cage.operation is self._operation and not self._view.open_cells(outside):
            held = listed(digits[cell] for cell in outside)
            return Draft(f", {cage_name(prover.region)} without its {held}", written=set(outside))
        if share.is_whole and amount.parity is not None and cage.operation is Operation.SUBTRACT:
            pair = "one odd, one even" if amount.parity else "both odd or both even"
            return Draft(f", {pair if len(cage.cells) == 2 else 'like its clue'}")
        ways = prover.table.combinations(prover.fillings)
        if share.is_whole and len(ways) == 1 and amount.values:
            return Draft(f", only {arithmetic(cage, ways[0])}", written=prover.name.written)
        if (amount.low is None) != (amount.high is None):
            is_low, bound = amount.high is None, amount.low or amount.high or 0
            found = bound_by_digits(self._view, share.cells, bound, is_low, set())
            if found:
                return Draft(f" {self._witness(share, amount, False)}".rstrip())
        return None

    def _witness(self, share: _Share, amount: Amount, is_by_the_rest: bool) -> str:
        """What makes a bound: the cells' own digits, a clue less the rest, or a way of the cage."""
        view, prover, bound = self._view, share.prover, amount.low or amount.high or 0
        cage, is_low = prover.region.cage, not amount.high
        if (amount.low is None) == (amount.high is None):
            return ""
        masks = (list(map(mask, share.cells)) for mask in reversed(self._knowledge()))
        ways = [extreme_digits(view, share.cells, each, is_low) for each in masks]
        if cage.operation is Operation.ADD and is_by_the_rest:
            return f"{cage.target}−{cage.target - bound}"
        fillings = share.by_total(Operation.ADD).get(bound, 0) if prover.region.table else 0
        if fillings := fillings & prover.alive or fillings & prover.fillings:
            every = [every_digit(view.size)] * len(prover.region.cells)
            first = dict(zip(prover.region.cells, prover.table.used(fillings & -fillings, every)))
            ways.insert(0, tuple(digits_of(first[cell])[0] for cell in share.cells))
        return next(("+".join(map(str, sorted(w))) for w in ways if sum(w) == bound), "")

    def _knowledge(self) -> list[Callable[[int], Mask]]:
        """A cell's digits: with nothing known, by its row and column, and by all that is known."""
        view = self._view
        return [lambda _: every_digit(view.size), view.unseen, view.board.candidates.__getitem__]

    def _evidence(self, share: _Share, amount: Amount) -> tuple[list[Draft], list[Draft]]:
        """The lines behind a term, and those of them that it cites."""
        sides = [amount]
        if amount.low is not None and amount.high is not None:
            sides = [Amount(low=amount.low), Amount(high=amount.high)]
        proofs = [self._proof(share, side) for side in sides]
        if proofs[1:] and share.prover.region.table:
            at_once = [self._proof(share, amount)]
            proofs = min(proofs, at_once, key=lambda each: sum(map(effort, each)))
        return [line for proof in proofs for line in proof], [proof[-1] for proof in proofs]

    def _proof(self, share: _Share, amount: Amount) -> list[Draft]:
        view, prover, operation = self._view, share.prover, self._operation
        verb = "adds up to" if self._is_sum else "multiplies to"
        words = (
            f"an {amount_words(amount)} number"
            if amount.parity is not None
            else amount_words(amount)
        )
        claim = Draft(f"{total_name(share.cells, operation)} is {amount_words(amount)}")
        claim = Draft(f"{share.name} {verb} {words}") if share.is_whole else claim
        rivals: list[list[Draft]] = []
        bound = None if amount.low and amount.high else amount.low or amount.high
        if bound and not set(share.cells) - set(prover.open):
            rivals += cage_goals.bounds_by_the_rest(prover, share.cells, amount)
            if found := bound_by_digits(
                view, share.cells, bound, amount.high is None, prover.usable
            ):
                rivals.append(so(*found, view.most_words))
        if not bound and not share.is_whole and set(share.cells) <= set(prover.open):
            premises = amount_by_digits(view, share.cells, amount, operation, prover.usable)
            rivals += [] if premises is None else [so(premises, claim, view.most_words)]
        if not prover.region.table:
            whole = so(
                view.premises(prover.usable),
                say("to make ", prover.name, ", ", claim),
                view.most_words,
            )
            return min(rivals, key=effort, default=whole)
        bad = ~share.fillings_within(amount, operation)
        sums = operation if share.is_whole else None
        fits = self._test(share.cells, amount)
        goal = Goal(claim, bad, f"unless {claim.text}", lambda way: not fits(way), sums)
        return prover.prove(goal, rivals)

    def _test(self, cells: Sequence[int], amount: Amount) -> Callable[[Filling], bool]:
        return lambda way: amount.allows(self._combined([way[cell] for cell in cells]))

    def _consequence(
        self, target: _Share, left: Amount, result: Draft, wanted: set[Candidate]
    ) -> list[Draft]:
        view, region = self._view, target.prover.region
        name = total_name(target.cells, self._operation)
        result.notes = self._notes(target, _note(left))
        if len(target.cells) == 1:
            [cell], result.gist = target.cells, f"{name} is {amount_words(left)}"
            result.implies = {(cell, d) for d in range(1, view.size + 1) if not left.allows(d)}
        if not (wanted := wanted - result.implies):
            return self._digit_left(result, *view.event.settles) if view.event.settles else []
        outside = [cell for cell in target.prover.open if cell not in target.cells]
        if (
            self._is_sum
            and region.cage.operation is Operation.ADD
            and [*by_cell(wanted)] == outside
        ):
            rest = region.cage.target - sum(view.board.digits[cell] for cell in region.cells)
            outer, amount = target._replace(cells=outside), _taken_from(rest, left)
            claim = f", {total_name(outside)} is {amount_words(amount)}"
            line = say("so to make ", target.prover.name, claim, cites=[result])
            if target.cells[1:] and not outside[1:] and not left.values[1:]:
                return [line, *self._consequence(outer, amount, line, wanted)]
        return self._by_the_cage(target, left, result, wanted)

    def _by_the_cage(
        self, target: _Share, left: Amount, result: Draft, wanted: set[Candidate]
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


def _note(amount: Amount) -> str:
    if amount.values:
        return "?" if amount.values[1:] else f"={amount.values[0]}"
    if amount.parity is not None:
        return amount_words(amount)
    if amount.low is not None and amount.high is not None:
        return f"{amount.low}–{amount.high}"
    return f"≤{amount.high}" if amount.low is None else f"≥{amount.low}"
