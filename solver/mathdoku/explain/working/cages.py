"""Proving something about one cage: by listing its combinations, and striking those that matter."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import reduce
from itertools import permutations
from math import ceil
from operator import or_
from typing import NamedTuple

from puzzles.mathdoku import Operation
from puzzles.rules import Digits
from solver.english import either
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.digits import PRIMES, digit_mask, digits_of
from solver.mathdoku.cages.listing import arithmetic
from solver.mathdoku.explain.phrases import some
from solver.mathdoku.explain.working.cage_facts import GIVEN, CageFacts, Filling
from solver.mathdoku.explain.working.drafts import (
    Candidate,
    Draft,
    cage_name,
    cell_names,
    effort,
    folded,
    joined,
    say,
    so,
    then,
    together,
)
from solver.mathdoku.explain.working.knowledge import FEW, MOST_CASES
from solver.steps import Role

_UNLISTED = 9  # the effort of seeing that no combination fits, for each open cell but one
_HIDDEN_ROW = 7  # the same for a combination that goes with no row of its own
_UNLESS = 25  # and for a list of the ways in which the claim itself would fail
_MIXED = 12  # and for each premise but one, where they share out the cases among them
_BY_TOTAL = 16  # and for cutting a list by a total, with no word of what goes
_UNNAMED = 20  # and for saying that facts leave no combination, without naming any
_LISTED = 3  # and for each combination in a list; thrice that if a digit of it has no cell


class Goal(NamedTuple):
    claim: Draft
    bad: int  # the fillings in which the claim is false
    topic: str  # those fillings in words, such as "with a 3 in A"; "" if it is all of them
    fails: Callable[[Filling], bool] | None = (
        None  # `bad`, for digits placed even against the rules
    )
    sums: Operation | None = None  # to show beside each combination
    digits: int = 0  # if the bad fillings are those with one of these digits in some cells


def _is_lone_factor(digit: int, digits: Digits) -> bool:
    """Whether it is 0, or a prime that divides no other digit."""
    return not digit or (digit in PRIMES and [n for n in digits if n % digit == 0] == [digit])


class CageProver(CageFacts):
    def prove(self, goal: Goal, rivals: Iterable[list[Draft]] = ()) -> list[Draft]:
        """The easiest lines that end in the goal's claim, among these ways and our own.

        A goal with no topic must be about all the fillings, as its cases name no other condition.
        """
        goal = goal._replace(bad=goal.bad & self.fillings)
        ways = [*rivals, *self.short_ways(goal)]
        return min(ways, key=effort) if ways else self._by_splitting(goal)

    def short_ways(self, goal: Goal) -> Iterator[list[Draft]]:
        """Each way that takes one table at most."""
        for gone in self._filters(self.fillings, goal.bad):
            yield from self._by_listing(goal, gone)
        for gone in self._filters(goal.bad, goal.bad) if goal.topic else ():
            yield from self._by_topic(goal, gone)

    def by_need(self, digit: int, cells: Sequence[int], claim: Draft) -> Iterator[list[Draft]]:
        """The cage can't do without the digit, and only these of its cells can take it."""
        others = {(cell, digit) for cell in self.open if cell not in cells}
        gone = {each if each in self.usable else GIVEN for each in others}
        most, cage = self.view.most_words, self.region.cage
        if not gone or not gone <= self._kills.keys() or self.having(*others) & ~self._killed(gone):
            return
        need = Draft(f"{cage_name(self.region)} needs {some((digit,))}")
        lacking = self.fillings & ~self.having(*((cell, digit) for cell in self.open))
        if cage.operation is Operation.MULTIPLY and _is_lone_factor(digit, self.view.digits):
            ways = [] if lacking or self.name.written else [[need]]
        else:
            ways = [] if lacking & self.alive else list(self.short_ways(Goal(need, lacking, "")))
        for lines in sorted(ways, key=effort)[:1]:
            ending = so(self._premises(gone), say(claim, cites=lines[-1:]), most)
            yield [*lines[:-1], *joined(lines[-1], ending, most)]

    def _equal_digits(self, combinations: Sequence[Combination], is_plain: bool) -> Draft:
        """Unless it is plain which combination is meant, one is named."""
        [digit, *more] = {digit for each in combinations for digit in each if each.count(digit) > 1}
        subject = "equal digits" if more else f"its {digit}s"
        if not more and not is_plain:
            way = arithmetic(self.region.cage, combinations[0])
            subject = f"two {digit}s" if combinations[1:] else f"the {digit}s of {way}"
        where = "a line, box or cage" if self.region.rules.box else "a line"
        return Draft(f"{subject} can't share {where}")

    def _ways(self, goal: Goal, combinations: Sequence[Combination]) -> Draft:
        def way(combination: Combination) -> str:
            text = arithmetic(self.region.cage, combination)
            if goal.sums is Operation.ADD and combinations[1:]:
                return f"{text} ({sum(combination)})"
            return text

        # One that holds a digit which the cage's peers have makes a reader wonder.
        digits = self.view.digits
        unseen = digit_mask(d for d in digits for c in self.open if (c, d) not in self.usable)
        held = self.view.board.written_in(self.region.cells)
        dead = sum(bool(digit_mask(each) & ~unseen & ~held) for each in combinations)
        return Draft(either(map(way, combinations)), cost=_LISTED * (len(combinations) + 2 * dead))

    def _row(self, combination: Combination, fillings: int, header: Draft) -> Draft:
        """A struck row of a table. With no fillings, it is the cage's shape that forbids it."""
        way = f"✗ {arithmetic(self.region.cage, combination)}: "
        reason = self._reason_against(fillings) if fillings else set()
        premises = self._totals_against(fillings, reason) or self._premises(reason)
        premises += [] if fillings else [self._equal_digits([combination], True)]
        masks = self.table.used(fillings, [self.view.every] * len(self.region.cells))
        tried = {
            cell: f"({digits_of(mask)[0]})"
            for cell, mask in zip(self.region.cells, masks)
            if cell in self.open and mask.bit_count() == 1
        }
        row = say(way, together(premises), cites=[header], role=Role.ROW, notes=tried)
        if row.words > self.view.most_words:
            reasons = [together([premise]) for premise in premises]
            row = say(way, "it doesn't fit", why=reasons, cites=[header, *reasons], role=Role.ROW)
        row.cells += self.region.cells
        row.cost += _MIXED * (len(premises) - 1)
        return row

    def _totals_against(self, fillings: int, reason: set[Candidate]) -> list[Draft]:
        """If the given total is all that speaks against the fillings, what they would make."""
        if not self.given or reason != {GIVEN}:
            return []
        totals = sorted(n for n, bits in self.given.by_total.items() if bits & fillings)
        text = f"{self.given.total} would be {either(totals)}" if 0 < len(totals) <= FEW else ""
        return [replace(self.given.clause, text=text)] if text else []

    def _by_listing(self, goal: Goal, gone: set[Candidate]) -> Iterator[list[Draft]]:
        """All that the cage can be; then the rows that go, and what the others have in common."""
        left, most = self.fillings & ~self._killed(gone), self.view.most_words
        spans = [(each, span & self.fillings) for each, span in self.table.spans if span & left]
        if not spans and not goal.topic:
            claim = say(goal.claim, cost=_UNLISTED * max(0, len(self.open) - 2))
            yield so(self._premises(gone), claim, most)
        if not 0 < len(spans) <= MOST_CASES:
            return
        ways = self._ways(goal, [each for each, _ in spans])
        if (hidden := self._lost_by_place(gone)) > MOST_CASES:
            return
        every = len(self.table.combinations(self.fillings))
        if gone and len(spans) == every:  # the facts would seem to give the list
            return
        ways.cost += hidden * _HIDDEN_ROW * (len(self.open) - 1)
        ways.cost += _BY_TOTAL * bool(GIVEN in gone and self.given and self.given.total)
        ways.cost += _MIXED * max(0, len(filters := self._premises(gone)) - 2)
        lines = so(filters, listing := say(self.name, " is ", ways), most)
        lines[-1].listing = lines[-1].text.removesuffix(listing.text), listing.text
        digits = digit_mask(digit for each, _ in spans for digit in each)
        lines[-1].implies |= {
            (c, d) for c in self.open for d in digits_of(self.view.every & ~digits)
        }
        header, alive = lines[-1], self.alive
        dead = [(each, span) for each, span in spans if span & goal.bad and not span & alive]
        rows = [self._row(each, span, header) for each, span in dead]
        if len(spans) == len(rows) and not goal.topic:
            yield from self._but(lines, reduce(or_, (span for _, span in spans)), goal.claim)
        rest = goal.bad & reduce(or_, (row[1] for row in spans if row not in dead), 0)
        reason = self._reason_against(rest) if rest else set()
        if not reason.isdisjoint(self._blocks):  # a block must name the combination that it strikes
            return
        kept = [each for each, _ in spans if each not in dict(dead)]
        misshapen = [each for each in kept if self._rests_on_shape(goal, each, gone | reason)]
        wider = self._shown_with(reason)
        if misshapen and not any(self._rests_on_shape(goal, n, gone | wider) for n in misshapen):
            reason, misshapen = wider, []
        premises = self._premises(reason)
        if self.given and self.given.by_total and GIVEN in reason:
            premises[0] = say(premises[0], cost=_HIDDEN_ROW * 2 * len(spans))  # a sum for each
        if (
            len(premises) == 1
            and not premises[0].cost
            and header.text.startswith(f"{premises[0].text}, so ")
        ):
            goal, premises = goal._replace(claim=say(replace(premises[0], text=""), goal.claim)), []
        if misshapen:
            premises.append(self._equal_digits(misshapen, len(spans) == 1 and not premises))
        if len(premises) > 1:
            premises[-1] = say(premises[-1], cost=_MIXED * (len(premises) - 1))
        if not rows and not premises and self._says_enough(header, goal.claim):
            yield lines
            return
        if not rows and not premises:
            yield then(lines, goal.claim, most)
            return
        cited = say(goal.claim, cites=[header, *rows], cells=list(self.region.cells))
        ending = so(premises, cited, most)
        yield [*lines, *rows, *ending] if rows else [*lines[:-1], *joined(header, ending, most)]

    def _says_enough(self, listing: Draft, claim: Draft) -> bool:
        """Whether the claim would only name many digits that the list plainly lacks."""
        is_long = len({digit for _, digit in claim.removes}) > 2
        return is_long and claim.removes <= listing.implies and not self.view.event.is_wanted

    def _lost_by_place(self, gone: set[Candidate]) -> int:
        """How many combinations the facts take from a list, though each digit has some cell."""
        whole = {c for c in gone if c == GIVEN or all((cell, c[1]) in gone for cell in self.open)}
        before, after = (self.fillings & ~self._killed(each) for each in (whole, gone))
        return len(self.table.combinations(before)) - len(self.table.combinations(after))

    def _rests_on_shape(self, goal: Goal, combination: Combination, gone: set[Candidate]) -> bool:
        """Whether its equal digits have to be kept apart for the goal to follow."""
        if not goal.fails or len(set(combination)) == len(combination):
            return False
        if len(self.open) > MOST_CASES:
            return True
        written = {c: self.view.board.digit(c) for c in self.region.cells if c not in self.open}
        free = (Counter(combination) - Counter(written.values())).elements()
        for digits in set(permutations(free)):
            way = written | dict(zip(self.open, digits))
            is_barred = self.given and GIVEN in gone and not self.given.allows(way)
            if not is_barred and gone.isdisjoint(way.items()) and goal.fails(way):
                return True
        return False

    def _but(self, lines: Sequence[Draft], fillings: int, claim: Draft) -> Iterator[list[Draft]]:
        """With one reason against all that is listed, no table is needed."""
        reason, most = self._reason_against(fillings), self.view.most_words
        premises, would = self._premises(reason), self._totals_against(fillings, reason)
        if would and " would be " in lines[-1].text:
            line = say(lines[-1], ": ", would[0])
            yield [*lines[:-1], line, say("but ", premises[0], ", so ", claim, cites=[line])]
        elif len(premises) == 1 and (line := say(lines[-1], ", but ", premises[0])).words <= most:
            yield then([*lines[:-1], line], claim, most)
        elif len(premises) == 1:
            yield [
                *lines,
                *then(
                    [say("but ", premises[0], cites=[lines[-1]])],
                    say(claim, cites=[lines[-1]]),
                    most,
                ),
            ]

    def _by_topic(self, goal: Goal, gone: set[Candidate]) -> Iterator[list[Draft]]:
        """Only the combinations in which the claim would be false."""
        killed, most = self._killed(gone), self.view.most_words
        written = self.view.board.digits_in(self.region.cells)
        spans = []
        for each, span in self.table.spans:
            is_doubled = any(each.count(d) > written.count(d) for d in digits_of(goal.digits))
            is_misshapen = is_doubled and len(set(each)) < len(each) and not span & goal.bad
            if span & ~killed & (self.fillings if is_misshapen else goal.bad):
                spans.append((each, span & goal.bad))
        premises = self._premises(gone)
        if not spans:
            cost = _UNLISTED * max(1, len(self.open) - 1) + _UNNAMED * bool(gone)
            cost += 2 * _UNLESS * (not goal.digits)
            impossible = say(self.cant_be_made(self.name, goal.topic), cost=cost)
            if impossible.text.endswith(goal.claim.text):  # it says the claim already
                yield so(premises, say(impossible, replace(goal.claim, text="")), most)
            else:
                yield then(so(premises, impossible, most), goal.claim, most)
        elif len(spans) <= MOST_CASES:
            ways = self._ways(goal, [each for each, _ in spans])
            ways.cost += _UNLESS * (not goal.digits) + _MIXED * len(premises)
            ways.cost += 2 * _BY_TOTAL * (GIVEN in gone)
            lines = so(premises, say(f"{goal.topic}, ", self.name, " would be ", ways), most)
            if all(span for _, span in spans):
                yield from self._but(lines, reduce(or_, (span for _, span in spans)), goal.claim)
            rows = [self._row(each, span, lines[-1]) for each, span in spans]
            yield [*lines, *rows, say("so ", goal.claim, cites=[lines[-1], *rows])]

    def _by_splitting(self, goal: Goal) -> list[Draft]:
        """Too many combinations matter, so each digit of one cell is a case with its own reason."""
        options = {}
        for cell in self.open:
            used = [d for d in self.view.digits if self.having((cell, d)) & goal.bad]
            if len(used) > 1:
                options[cell] = used
        cell = min(options, key=lambda c: sum((c, d) not in self.usable for d in options[c]))
        gone = {(cell, d) for d in options[cell] if (cell, d) in self.usable}
        left = [digit for digit in options[cell] if (cell, digit) not in gone]
        width = ceil(len(left) / MOST_CASES) or 1
        cases = [left[at : at + width] for at in range(0, len(left), width)]
        lines = []
        for case in cases:
            others = f"and {goal.topic}" if goal.topic.startswith("with ") else goal.topic
            topic = f"with {some(tuple(case))} in {cell_names([cell])} {others}".strip()
            claim = self.cant_be_made(self.name, topic)
            bad = goal.bad & self.having(*((cell, digit) for digit in case))
            proof = self.prove(Goal(claim, bad, topic, sums=goal.sums))
            lines.append(proof[0] if len(proof) == 1 else folded(proof, claim))
        is_named = lines or cage_name(self.region) in goal.claim.text
        naming = [] if is_named else [self.making]
        ending = say(*naming, goal.claim, cites=lines[:], cells=list(self.region.cells))
        return [*lines, *so(self._premises(gone), ending, self.view.most_words)]
