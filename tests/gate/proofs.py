"""A hint's lines as one proof: what each may use, and how suppositions open and close."""

import re
from dataclasses import dataclass, field

from tests.gate import ledgers, sights, statements, witnesses  # noqa: F401 (they fill CLAUSES)
from tests.gate.claims import CLASH, cells_from_json, claim_from_json, is_placement
from tests.gate.faults import Fault, Kind, require
from tests.gate.phrases import Names
from tests.gate.reading import Line, Reading
from tests.gate.search import follows

MOST_USED = 3
_OPENING = re.compile("(Suppose|First, suppose|Now suppose instead) that ")


@dataclass
class _Supposition:
    opening: str
    assumption: Line
    first_case: tuple = ()  # under a second case: the first one's assumption and last line
    ids: set = field(default_factory=set)


class Proof:
    """Takes a hint's lines in order, and notes the first fault of each."""

    def __init__(self, board, letters, shown):
        self._board, self._letters, self._shown = board, letters, shown
        self.lines, self.faults = {}, []
        self.supposed = set()  # the ids of the lines that hold only under a supposition
        self._open, self._closed, self._rows, self._above = [], set(), [], None

    def add(self, working, is_shown=True):
        for reason in working.why:
            self.add(reason, is_shown=False)
        data = working.to_json()
        line = Line(
            data["id"],
            data["text"],
            cells_from_json(data["cells"]),
            tuple(data["uses"]),
            claim_from_json(data["fact"]),
            Names(self._board, self._letters, working.cages),
        )
        try:
            self._check(line, is_shown)
            require(not (working.lasts and line.id in self.supposed), "it outlasts its supposition")
        except Fault as fault:
            self._note(fault, line)
        self.lines[line.id] = line
        if is_shown:
            self._above = line
            self._rows = [*self._rows, line] if ledgers.is_row(line) else []

    def finish(self):
        used = {number for line in self.lines.values() for number in line.uses}
        for line in self.lines.values():
            if line.id not in used and line is not self._above:
                self._note(Fault(Kind.UNUSED, "no later line uses it"), line)
        if self._open or self._rows:
            self._note(Fault(Kind.MALFORMED, "a supposition or a ledger is open"), self._above)

    def _note(self, fault, line):
        fault.text = line.text
        self.faults.append(fault)

    def _check(self, line, is_shown):
        opening = _OPENING.match(line.text) if is_shown else None
        is_after_clash = self._above and self._above.fact == CLASH
        is_closing = is_shown and (is_after_clash or line.text.startswith("Either way, "))
        closed = self._open.pop() if is_closing and self._open else None
        if opening:
            self._suppose(opening[1], line)
        # A reason behind a line is as good anywhere, unless it rests on what is supposed.
        if self._open and (is_shown or any(each.ids & {*line.uses} for each in self._open)):
            self._open[-1].ids.add(line.id)
            self.supposed.add(line.id)
        self._closed |= closed.ids if closed else set()
        require(line.id not in self.lines, "its id is taken", Kind.MALFORMED)
        require(self.lines.keys() >= {*line.uses}, "it uses no earlier line", Kind.MALFORMED)
        used = {number: self.lines[number].fact for number in line.uses}
        above = self._above.id if is_shown and self._above else None
        reading = Reading(line, used, above, self._shown)
        if is_closing:
            self._close(closed, reading)
            return
        require(self._closed.isdisjoint(used), "it uses what was only supposed", Kind.UNFOUNDED)
        if ledgers.is_result(line):
            ledgers.check_result(reading, self._rows)
            return
        require(len(used) <= MOST_USED, "it uses too many lines", Kind.MALFORMED)
        if opening:
            require(is_placement(line.fact) and not used, "it supposes no digit", Kind.MALFORMED)
            _require_only_states_fact(line, opening.end())
        elif ledgers.is_row(line):
            ledgers.check_row(reading)
        else:
            reading.read()

    def _suppose(self, opening, line):
        first_case = ()
        if opening.startswith("Now"):
            is_due = self._open and self._open[-1].opening.startswith("First")
            require(is_due, "there was no first case", Kind.MALFORMED)
            first = self._open.pop()
            self._closed |= first.ids
            first_case = first.assumption, self._above
        self._open.append(_Supposition(opening, line, first_case))

    def _close(self, closed, reading):
        line, board, last = reading.line, self._board, self._above
        require(closed, "nothing was supposed", Kind.MALFORMED)
        if closed.opening == "Suppose":
            is_refuted = last.fact == CLASH and set(line.uses) == {closed.assumption.id, last.id}
            is_refuted &= line.fact == closed.assumption.fact.negated()
            require(is_refuted, "that isn't what the clash refutes", Kind.UNFOUNDED)
            require(line.text.startswith("So "), "it doesn't close", Kind.MALFORMED)
            _require_only_states_fact(line, len("So "))
            return
        require(closed.first_case, "there was no second case", Kind.MALFORMED)
        first, first_last = closed.first_case
        forks = set(line.uses) - {first_last.id, last.id}
        is_whole = len(forks) == 1 and len(line.uses) == 3 and self._closed.isdisjoint(forks)
        require(is_whole, "it doesn't use its cases", Kind.UNFOUNDED)
        neither = [first.fact.negated(), closed.assumption.fact.negated()]
        is_covered = follows(board, CLASH, [reading.used[min(forks)], *neither])
        require(is_covered, "there is a third case", Kind.UNFOUNDED)
        is_agreed = all(follows(board, line.fact, [each.fact]) for each in (first_last, last))
        require(is_agreed, "a case doesn't give it", Kind.UNFOUNDED)
        _require_only_states_fact(line, len("Either way, "))


def _require_only_states_fact(line, start):
    """The words from `start` on must say the line's fact, which needs no proof from them."""
    reading = Reading(line._replace(text=line.text[start:]), {})
    reading.said.append(line.fact)
    reading.read()
