"""The sentences of the rule Cage."""

from collections.abc import Iterator
from itertools import product
from math import gcd

from puzzles.operations import Operation
from solver.english import a, expression, operand
from solver.facts import Fact, Holds, Lacks, Sum, is_clash, placed_by
from solver.mathdoku.cages.digits import union
from solver.mathdoku.explain.rules.arguments import ByCage, Form, Grounds, is_blocker
from solver.mathdoku.explain.rules.bounds import by_bound, by_factor, narrowed
from solver.mathdoku.explain.techniques import rests_on_shape
from solver.mathdoku.explain.words.clauses import (
    Clause,
    a_digit,
    cage_subject,
    open_part,
    say,
    sum_name,
    ways_text,
)
from solver.mathdoku.explain.words.names import cage_blank, cell_blank, cell_blanks
from solver.mathdoku.explain.words.phrases import CLASH, digit_list, sentences
from solver.mathdoku.explain.words.reasons import Reasoner, Reasons, Sentence, first_that_fits

_MOST_BLOCKED = 2  # ways that a line names as blocked


class CageLine:
    """`fact` is what was argued, and `conclusion` what is said of it; None if that is the list."""

    def __init__(
        self, argument: ByCage, fact: Fact, reasoner: Reasoner, conclusion: Clause | None
    ) -> None:
        self._argument, self._fact, self._reasoner = argument, fact, reasoner
        self._cage, self._conclusion = argument.cage, conclusion
        self._subject = cage_subject(argument.cage)

    def sentence(self) -> Sentence:
        argument, cage = self._argument, self._cage
        forms = {
            Form.ARITHMETIC: self._arithmetic,
            Form.LIST: self._list,
            Form.DENIAL: self._denial,
            Form.BOUND: self._bound,
            Form.FACTOR: self._factor,
            Form.DIFFERENCE: self._difference,
        }[argument.form]
        cells = frozenset(cage.cage.cells) if cage.cage else cage.cells
        sightings = argument.before.sightings + argument.after.sightings
        return Sentence(first_that_fits(forms()), cells, sightings)

    @property
    def _listed(self) -> str:
        """What the ways make. A hidden cage has no clue on the board, so its total is said."""
        is_hidden = self._cage.definition is not None and not self._cage.minus
        return f"the {self._cage.target} of {self._subject}" if is_hidden else self._subject

    @property
    def _then(self) -> str:
        """The conclusion, straight after the cage has been named."""
        assert self._conclusion
        (subject, predicate), cage = self._conclusion, self._cage.cage
        # "It" can't stand for the rest of a cage whose ways were listed with its written digits.
        is_named = cage and subject in (cage_blank(cage), self._subject)
        return f"it {predicate}" if is_named else str(self._conclusion)

    def _is_the_cage(self, subject: str) -> bool:
        cage = self._cage.cage
        return cage is not None and subject in (cage_blank(cage), open_part(self._cage.view, cage))

    def _arithmetic(self) -> Iterator[str]:
        cage = self._cage
        if not cage.written:
            yield sentences(f"{cell_blanks(cage.cells)} is alone in its cage, so it is {cage.rest}")
            return
        sign = " − " if cage.operation is Operation.ADD else " / "
        working = sign.join([str(cage.target), *map(operand, cage.written)])
        yield sentences(f"{working} is {cage.rest}, so {self._conclusion}")

    def _factor(self) -> Iterator[str]:
        cage, factor = self._cage, by_factor(self._cage, self._fact)
        assert factor and cage.rest
        verb = "doesn't divide" if isinstance(self._fact, Lacks) else "divides"
        if cage.cage and all(gcd(factor, digit) == 1 for digit in cage.written):
            yield sentences(f"{factor} {verb} {cage_blank(cage.cage)}, so {self._then}")
        else:
            yield sentences(
                f"{self._subject} is {cage.rest}, which {factor} {verb}, so {self._then}"
            )

    def _first_reasons(self) -> Iterator[Reasons]:
        return self._reasoner.forms(*self._argument.before)

    def _second_reasons(self) -> Iterator[Reasons]:
        place = "a line, a box or a cage" if self._cage.view.rules.box else "a line"
        shape = [f"equal digits can't share {place}"] * rests_on_shape(self._fact, self._argument)
        before, (premises, sightings) = self._argument.before, self._argument.after
        unsaid = [premise for premise in premises if premise not in before.premises]
        for form in self._reasoner.forms(unsaid, sightings, may_follow=False):
            yield form._replace(clauses=[*form.clauses, *shape])

    def _listings(self) -> Iterator[list[str]]:
        """Yield the sentences up to the list of ways, the fullest first."""
        cage, argument, forms = self._cage, self._argument, self._reasoner.forms
        # The total is given where the reader would otherwise have to work it out.
        # Beside the sum of the same cells, though, a product would seem to contradict it.
        has_sum = any(isinstance(fact, Sum) for fact, _ in argument.before.premises)
        total = "" if has_sum or cage.rest in (None, cage.target) else f"{cage.rest}: "
        listing = f"is {total}{ways_text(cage, argument.ways)}"
        premises, sightings = Grounds() if argument.has_ways_already else argument.before
        blockers = [each for each in premises if is_blocker(cage, each.fact)]
        others = [each for each in premises if each not in blockers]
        blocked = cage.fitting & union(cage.against(each.fact) for each in blockers)
        ways = [way for way in cage.ways_in(blocked) if way not in argument.ways]
        unblocked = cage.fillings_of(ways) & ~union(cage.against(each.fact) for each in blockers)
        if not 0 < len(ways) <= _MOST_BLOCKED or unblocked:
            yield from (
                [each.so(f"{self._listed} {listing}")] for each in forms(premises, sightings)
            )
            return
        for first, rest in product(forms(blockers, ()), forms(others, sightings, may_follow=False)):
            yield [
                first.so(f"{self._subject} can't be {ways_text(cage, ways)}"),
                rest.so(f"{self._listed if rest.clauses or cage.definition else 'it'} {listing}"),
            ]

    def _placing(self) -> str:
        """Return the conclusion: as where a digit goes, if that is what the reasons are about."""
        (premises, sightings), placed = self._argument.after, placed_by(self._fact)
        about = {each.digits for each in sightings} | {
            getattr(f, "digits", None) for f, _ in premises
        }
        if placed and about == {frozenset([placed[1]])} and len(self._cage.cells) > 2:
            cell, digit = placed
            is_once = all(way.count(digit) == 1 for way in self._argument.ways)
            if is_once and digit not in self._cage.written and self._cage.cage:
                return f"{cage_blank(self._cage.cage)}'s {digit} can only be in {cell_blank(cell)}"
        return str(self._conclusion)

    def _list(self) -> Iterator[str]:
        argument, conclusion = self._argument, self._conclusion
        is_plain = argument.has_ways_already or not argument.before.clauses
        is_above = (
            argument.has_ways_already and argument.before.premises[0].line is self._reasoner.above
        )
        for (*opening, listing), second in product(self._listings(), self._second_reasons()):
            if is_clash(self._fact):
                yield sentences(*opening, f"{listing}, {second.but()}", CLASH)
            elif not conclusion:
                yield sentences(*opening, listing)
            elif is_above:
                yield sentences(second._replace(follows_on=True).so(self._placing()))
            elif not second.is_empty:
                yield sentences(*opening, listing, second.so(self._placing()))
            elif is_plain:
                yield sentences(f"{listing}, so {self._then}")
            elif self._is_the_cage(conclusion.subject):
                yield sentences(*opening, listing, self._then)
            else:
                yield sentences(*opening, f"{listing}, and {conclusion}")

    def _would_be(self, subject: str, outcome: str) -> Iterator[list[str]]:
        """Yield the sentences that say what the cage would be if the fact were false."""
        fact, cage, (premises, sightings) = self._fact, self._cage, self._argument.before
        if isinstance(fact, Holds):
            where = "" if fact.cells == cage.cells else f" in {cell_blanks(fact.cells, 'or')}"
            supposing = f"with no {digit_list(fact.digits)}{where}, {subject} would be {outcome}"
            for reasons in self._first_reasons():
                yield [reasons.so(supposing), f"so {self._conclusion}"]
            return
        assert self._conclusion and isinstance(fact, Lacks)
        denied, [digit] = self._conclusion.subject, fact.digits
        names_a_cage = self._conclusion.predicate.startswith(("has no", "have no"))
        verb = f"have {a(digit)}" if names_a_cage else f"be {digit}"
        claim = f"{denied} can't {verb}"
        for reasons in self._reasoner.forms(premises, sightings, may_follow=False):
            name = "it" if subject == denied and not reasons.clauses else subject
            yield [f"{claim}: {reasons.given(f'{name} would be {outcome}')}"]

    def _denial(self) -> Iterator[str]:
        cage, ways = self._cage, self._argument.ways
        subject = self._listed
        if not ways:
            assert isinstance(self._fact, Lacks)
            yield sentences(
                f"no way to make {subject} has {a_digit(self._fact.digits)}, so {self._then}"
            )
            return
        forms = self._would_be(subject, ways_text(cage, ways))
        for (first, *more), second in product(forms, self._second_reasons()):
            yield sentences(f"{first}, {second.but()}", *more)

    def _difference(self) -> Iterator[str]:
        cage, fact = self._cage, self._fact
        assert cage.definition and isinstance(fact, Lacks)
        [cell], [other], [digit] = fact.cells, cage.cells - fact.cells, fact.digits
        relation = say(cage.view, cage.definition.fact, cage.definition.line.witness)
        partner = digit + cage.target if cell in cage.minus else digit - cage.target
        claim = f"{cell_blank(cell)} can't be {digit}"
        denial = f"{claim}: as {relation}, {cell_blank(other)} would be {partner}"
        for reasons in self._second_reasons():
            yield sentences(denial if reasons.is_empty else f"{denial}, {reasons.but()}")

    def _bound(self) -> Iterator[str]:
        cage, fact, (premises, sightings) = self._cage, self._fact, self._argument.before
        extreme = by_bound(cage, narrowed(cage, (each.fact for each in premises), sightings), fact)
        assert extreme
        name, digits = cage_blank(cage.cage) if cage.cage else self._subject, extreme.digits
        if isinstance(fact, Sum):
            name = sum_name(cage.view, fact._replace(plus=extreme.cells))
        else:
            digits = tuple(sorted(digits + cage.written))
        total = expression("+", digits) + (f"={sum(digits)}" if len(digits) > 1 else "")
        bound = f"at {'least' if extreme.is_least else 'most'} {total}"
        if isinstance(fact, Sum):
            assert cage.cage
            making = f"to make {cage_blank(cage.cage)}"
            for reasons in self._first_reasons():
                yield sentences(reasons.so(f"{name} is {bound}"), f"{making}, {self._conclusion}")
            return
        bound += f", not {cage.target}" if cage.definition else ""
        if is_clash(fact):
            for reasons in self._first_reasons():
                yield sentences(reasons.so(f"{name} would be {bound}"), CLASH)
        else:
            yield from (sentences(*each) for each in self._would_be(name, bound))
