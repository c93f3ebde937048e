"""The reasons in a sentence: facts from other lines, and digits or marks that are in sight."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from puzzles.mathdoku import Cage
from puzzles.rules import UnitName
from solver.english import either, listed
from solver.facts import Cells, Holds, Lacks
from solver.mathdoku.explain.proof import InSight, Known, Line, Together
from solver.mathdoku.explain.recall import Recalled
from solver.mathdoku.explain.rules.arguments import ByCage
from solver.mathdoku.explain.sight import MOST_SPELT_OUT, Sighting, showing_candidates
from solver.mathdoku.explain.view import View
from solver.mathdoku.explain.words.clauses import denial, say, whole_cage
from solver.mathdoku.explain.words.names import cage_blank, cell_blanks
from solver.mathdoku.explain.words.phrases import digit_list, some, unit_names

MOST_WORDS = 22  # in a line, unless even its briefest form has more
_NOUNS = "row", "column", "box"


class Sentence(NamedTuple):
    """A line's words, with blanks for names, and what it looks at."""

    template: str
    cells: Cells = frozenset()
    sightings: Sequence[Sighting] = ()


class Reasons(NamedTuple):
    """One way to put some reasons: as clauses, after a phrase that sums up the rest."""

    clauses: Sequence[str] = ()
    summary: str = ""
    follows_on: bool = False  # the line above is a reason too, and isn't said again

    def so(self, conclusion: str) -> str:
        lead = f"by {self.summary}, " if self.summary else ""
        if self.clauses:
            return f"{'also, ' * self.follows_on}{joined(self.clauses)}, so {lead}{conclusion}"
        return f"{'so ' * self.follows_on}{lead}{conclusion}"

    def given(self, clause: str) -> str:
        """Return the clause after its reasons, for the middle of a sentence."""
        lead = f"by {self.summary}, " if self.summary else ""
        return f"as {joined(self.clauses)}, {lead}{clause}" if self.clauses else lead + clause

    def but(self) -> str:
        what = "the rest" if self.clauses else "that"
        against = [f"{what} doesn't fit {self.summary}"] if self.summary else []
        return f"but {joined([*self.clauses, *against])}"

    @property
    def is_empty(self) -> bool:
        return not (self.clauses or self.summary or self.follows_on)


def joined(clauses: Sequence[str]) -> str:
    *first, last = clauses
    return f"{', '.join(first)}, and {last}" if first else last


def first_that_fits(forms: Iterable[str]) -> str:
    """Return the first form that is short enough, or else the shortest."""
    return min(forms, key=lambda form: max(MOST_WORDS, len(form.split())))


def group_names(groups: Iterable[UnitName | Cage | None]) -> list[str]:
    distinct = dict.fromkeys(groups)
    units = [group for group in distinct if isinstance(group, UnitName)]
    units.sort(key=lambda unit: (_NOUNS.index(unit.noun), unit.number))
    cages = [cage_blank(group) for group in distinct if isinstance(group, Cage)]
    return [unit_names(units), *cages] if units else cages


def lacks_only(view: View, unit: UnitName) -> str:
    missing = view.digits.difference(view.written_in(view.rules.units[unit]))
    return f"{unit} lacks only {some(missing)}"


def _written_clauses(view: View, sightings: Sequence[Sighting]) -> Iterator[str]:
    """Yield clauses such as `row 2 and column 4 have a 4`, or `box 1 lacks only 2 and 5`."""
    by_group: dict[UnitName | Cage, set[int]] = {}
    for each in sightings:
        if each.group:
            by_group.setdefault(each.group, set()).update(each.digits)
    alike: dict[tuple[int, ...], list[UnitName | Cage]] = {}
    for group, digits in by_group.items():
        if isinstance(group, UnitName) and len(digits) > max(2, len(view.units[group]) - 1):
            yield lacks_only(view, group)
        else:
            alike.setdefault(tuple(sorted(digits)), []).append(group)
    for had, groups in alike.items():
        verb = "has" if len(groups) == 1 else "have"
        yield f"{listed(group_names(groups))} {verb} {some(had)}"


def summary_of(sightings: Sequence[Sighting]) -> str:
    """Return `your marks`, `the lit digits`, both, or "" if there are no sightings."""
    marks = ["your marks"] * any(not each.group for each in sightings)
    return " and ".join(marks + ["the lit digits"] * any(each.group for each in sightings))


def _ways_to_say(view: View, sightings: Sequence[Sighting]) -> Iterator[tuple[list[str], str]]:
    """Yield clauses and a summary: with the written digits spelt out, and then without."""
    spelt = list(_written_clauses(view, sightings))
    if len(spelt) <= MOST_SPELT_OUT + 1:
        yield spelt, summary_of([each for each in sightings if not each.group])
    if len(spelt) > 1:
        yield [], summary_of(sightings)


def unjoined(premises: Iterable[Known]) -> Iterator[Known]:
    """Yield the premises, with each that only joins others replaced by those."""
    for premise in premises:
        if isinstance(premise.line.witness, Together):
            yield from unjoined(premise.line.premises)
        else:
            yield premise


class Reasoner:
    """Puts the reasons of one line. `above` is the line that was shown just before it."""

    def __init__(self, view: View, scope: Cells, above: Line | None) -> None:
        self.view, self._scope, self.above = view, scope, above

    def restate(self, premises: Sequence[Known]) -> list[str]:
        """Return the premises as clauses, with like ones said together."""
        held: dict[object, Known] = {}
        lacking: dict[tuple[Cells, bool], frozenset[int]] = {}
        for premise in unjoined(premises):
            fact, line = premise
            is_recalled = isinstance(line.witness, Recalled)
            if isinstance(fact, Lacks):
                # A line that isn't shown is named by its cage, which is all the reason it needs.
                is_by_cage = line.is_obvious and whole_cage(self.view, fact.cells)
                cells = fact.cells if len(self._scope) > 1 or is_by_cage else self._scope
                key = cells, is_recalled
                lacking[key] = lacking.get(key, frozenset()) | fact.digits
            elif (
                isinstance(fact, Holds)
                and len(fact.digits) == 1
                and self.view.all_differ(fact.cells)
            ):
                alike = fact.cells, None if isinstance(line.witness, ByCage) else line
                earlier = held.get(alike, premise).fact
                digits = fact.digits | earlier.digits if isinstance(earlier, Holds) else fact.digits
                held[alike] = Known(Holds(fact.cells, digits, len(digits)), line)
            else:
                held[premise] = premise
        return [*map(self._clause, held.values()), *self._denials(lacking)]

    def _clause(self, premise: Known) -> str:
        view, (fact, line) = self.view, premise
        clause = str(say(view, fact, line.witness, self._scope))
        if isinstance(fact, Holds) and len(fact.cells) == 1 and len(fact.digits) > 1:
            if isinstance(line.witness, InSight):
                return self.in_sight(fact)
            if fact.cells.isdisjoint(self._scope):
                needed = either(f"the {digit}" for digit in sorted(fact.digits))
                clause = f"{cell_blanks(fact.cells)} needs {needed}"
        return clause + " (as before)" * isinstance(line.witness, Recalled)

    def _denials(self, lacking: dict[tuple[Cells, bool], frozenset[int]]) -> Iterator[str]:
        alike: dict[tuple[frozenset[int], bool], Cells] = {}
        for (cells, is_recalled), digits in lacking.items():
            alike[digits, is_recalled] = alike.get((digits, is_recalled), cells) | cells
        for (digits, is_recalled), cells in alike.items():
            yield f"{denial(self.view, cells, digits, self._scope)}{' (as before)' * is_recalled}"

    def in_sight(self, fact: Holds) -> str:
        """Return the clause that the board leaves some cells only these digits."""
        view, cells = self.view, fact.cells
        if len(cells) == 1 and view.is_marked(min(cells)):
            return f"{cell_blanks(cells)} is marked {digit_list(fact.digits)}"
        by_marks = any(not each.group for cell in cells for each in showing_candidates(view, cell))
        clause = f"{cell_blanks(cells)} can only be {digit_list(fact.digits)}"
        return f"by your marks, {clause}" if by_marks else clause

    def forms(
        self, premises: Sequence[Known], sightings: Sequence[Sighting], may_follow: bool = True
    ) -> Iterator[Reasons]:
        """Yield the ways to put some reasons, the fullest first."""
        earlier = [known for known in premises if known.line is not self.above]
        choices = [premises]
        if may_follow and len(earlier) < len(premises):
            choices = [premises, earlier] if earlier or sightings else [earlier]
        for (seen, summary), said in product(_ways_to_say(self.view, sightings), choices):
            yield Reasons([*self.restate(said), *seen], summary, len(said) < len(premises))
