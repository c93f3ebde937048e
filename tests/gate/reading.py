"""Reading a line from left to right, and keeping what it has said so far."""

import re
from typing import NamedTuple

from tests.gate.claims import CLASH, Count, Total, Ways, holds, is_denial, lacks, simplified
from tests.gate.faults import Kind, require
from tests.gate.phrases import Grammar, uncapitalised
from tests.gate.search import follows

CLAUSES = Grammar(ending=r", |: |\. |\.$")
_JOINT = re.compile(r"(?:, |: |\. |\.$|^)(so |also, |and |but |as )?")
_ENDING = re.compile(r"\.( so [^.]* isn't [^.]*\.)?")  # a conclusion may go on to what it strikes


class Line(NamedTuple):
    id: int
    text: str
    cells: frozenset
    uses: tuple
    fact: object
    names: object


class Reading:
    """`used` is the facts of the lines that it uses, by id. `above` is the id of the line above."""

    def __init__(self, line, used, above=None, shown=()):
        self.line, self.used, self.board, self.shown = line, used, line.names.board, shown
        self._above = above
        self.said = []  # the claims that a reader has been given
        self.cited = set()  # the ids of the lines that they came from
        self.sources = set()  # the cells of the cage or the unit whose rule it applies
        self.is_inferred = False  # whether the clause at hand is drawn from those before it
        self.by_marks = False
        self.conclusion = None  # the last claim that was inferred
        self.to_refute = None  # the claim whose opposite the line has supposed

    def read(self):
        """Raise a `Fault` unless the line's words prove its fact."""
        text = uncapitalised(self.line.text)
        if text.startswith(("so ", "also, ")):
            require(self._above in self.used, "it doesn't use the line above", Kind.UNFOUNDED)
            self._follow_on()
        while (joint := _JOINT.match(text)).end() < len(text):
            meaning, phrases, text = CLAUSES.read(self.line.names, text[joint.end() :])
            require(not (self.to_refute and joint[1] == "so "), "it goes on", Kind.MALFORMED)
            is_concluding = _ENDING.fullmatch(text) and not self.to_refute
            self.is_inferred |= joint[1] == "so " or bool(is_concluding)
            meaning(self, *phrases)
        if self.to_refute:
            self.infer(self.to_refute)
        self.finish()

    def _follow_on(self):
        """Take in the line above. If it lists the ways of a sum, it has given the sum too."""
        self.cite(self._above)
        if isinstance(above := self.used[self._above], Ways):
            for number, fact in self.used.items():
                if isinstance(fact, Total) and fact.cells == above.cells:
                    self.cite(number)

    def finish(self):
        is_fact = self.conclusion == simplified(self.line.fact)
        require(is_fact, "its conclusion isn't its fact", Kind.MALFORMED)
        require(len(self.sources) < 2, "it applies two cages or units", Kind.UNFOUNDED)
        require(self.cited == set(self.used), "it says nothing of a line it uses", Kind.UNUSED)

    def cite(self, number):
        self.cited.add(number)
        self.said.append(self.used[number])

    def see(self, sight):
        """Take in "your marks" or "the lit digits"."""
        if "marks" in sight:
            self.by_marks, marks = True, self.board.by_marks_in(self.line.cells)
            require(marks, "no lit cell has marks")
            self.said += marks
        if "lit" in sight:
            require(digits := self.board.by_digits_in(self.line.cells), "no digit is lit")
            self.said += digits

    def state(self, claim):
        """Take in a clause that is either inferred, or restated from the lines that are used."""
        if self.is_inferred:
            self.infer(claim)
        else:
            require(self.restates(claim), "no line that it uses gives a reason", Kind.UNFOUNDED)

    def restates(self, claim):
        """Return whether the used lines give the claim, and if so take it in."""
        atoms = [claim]
        if is_denial(claim):
            atoms = [lacks([cell], [digit]) for cell in claim.cells for digit in claim.digits]
        elif isinstance(claim, Count) and claim.least == len(claim.digits) > 1:
            are_distinct = self.board.all_differ(claim.cells)
            atoms = [holds(claim.cells, [d]) for d in claim.digits] if are_distinct else atoms
        givers = [
            {number for number, fact in self.used.items() if follows(self.board, atom, [fact])}
            for atom in atoms
        ]
        if all(givers):
            self.cited.update(*givers)
            self.said.append(claim)
        return all(givers)

    def infer(self, claim, *rules):
        """Take in a claim that follows from what has been said, and from these rules."""
        self.require_follows(claim, *rules)
        self.said.append(claim)
        self.conclusion, self.is_inferred = simplified(claim), False

    def require_follows(self, claim, *rules):
        is_proved = follows(self.board, claim, [*self.said, *rules])
        what = "the clash" if claim == CLASH else "a clause"
        require(is_proved, f"{what} doesn't follow from what is said", Kind.UNFOUNDED)

    def suppose_not(self, claim):
        """Go on as if the claim were false. By its end, the line must have come to a clash."""
        self.to_refute = claim
        self.said.append(claim.negated())
