"""Turning a proof into lines of working, and those into the steps of a hint."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from puzzles.grid import Cell
from solver.english import capitalised
from solver.facts import Fact, Holds, Lacks, Sum, is_clash, placed_by
from solver.mathdoku.explain.levels import LEVELS
from solver.mathdoku.explain.outline import Block, Outline, Point
from solver.mathdoku.explain.proof import InSight, Known, Line, Witness
from solver.mathdoku.explain.recall import Recalled
from solver.mathdoku.explain.rules.arguments import ByCage
from solver.mathdoku.explain.rules.place import PlacesLeft
from solver.mathdoku.explain.rules.total import Ledger
from solver.mathdoku.explain.sight import showing_candidates
from solver.mathdoku.explain.suppose import Assumption, Closing
from solver.mathdoku.explain.techniques import technique_of
from solver.mathdoku.explain.view import View
from solver.mathdoku.explain.words.clauses import Clause, question, say
from solver.mathdoku.explain.words.ledger import (
    Row,
    result_row,
    rows_of,
    sightings_in_label,
    ways_in_label,
)
from solver.mathdoku.explain.words.lines import sentence_for
from solver.mathdoku.explain.words.names import Names
from solver.mathdoku.explain.words.phrases import sentences
from solver.mathdoku.explain.words.reasons import Sentence
from solver.steps import CellValue, Places, Role, Step, WorkingLine


@dataclass(eq=False)
class Draft:
    """A line of working whose names are still blanks."""

    sentence: Sentence
    fact: Fact
    point: Point | None = None
    role: Role = Role.PLAIN
    amount: str = ""  # in a ledger, where the sentence is the label
    premises: Sequence[Known] = ()
    uses: list["Draft"] = field(default_factory=list)
    why: list["Draft"] = field(default_factory=list)
    supposed: tuple[CellValue, ...] = ()
    id: int = 0

    @property
    def template(self) -> str:
        joint = ": " if self.role is Role.TERM else " "
        return (
            f"{self.sentence.template}{joint}{self.amount}"
            if self.amount
            else self.sentence.template
        )

    def go_on_to(self, fact: Lacks, clause: Clause) -> None:
        """End with what the line's fact strikes. That fact is then one of its premises."""
        assert self.point
        template = f"{self.sentence.template} {sentences(f'so {clause}')}"
        self.sentence = self.sentence._replace(template=template)
        self.premises = [*self.premises, Known(self.fact, self.point.line)]
        self.fact = self.point.fact = fact


class Drafter:
    """Words an outline's lines in order, and numbers them."""

    def __init__(self, outline: Outline, ids: Iterator[int]) -> None:
        self._outline, self._view, self._ids = outline, outline.view, ids
        self._done: dict[Line, Draft] = {}
        self._above: Line | None = None
        self._supposed: list[list[CellValue]] = []  # for each open supposition
        self.drafts: list[Draft] = []  # in the order of their ids, with those behind a line

    def tell(self, part: Sequence[Block]) -> list[list[Draft]]:
        """Return the lines that are shown for each block of a part."""
        self._above = None
        return [[draft for point in block for draft in self._shown(point)] for block in part]

    def _shown(self, point: Point) -> list[Draft]:
        witness = point.line.witness
        shown = self._ledger(point, witness) if isinstance(witness, Ledger) else [self._line(point)]
        self._above = point.line
        return shown

    def _line(self, point: Point, is_shown: bool = True) -> Draft:
        sentence = sentence_for(self._view, point, self._above if is_shown else None)
        draft = Draft(sentence, point.fact, point, _role(point), premises=point.line.premises)
        self._link(draft)
        if is_shown:
            draft.supposed = self._suppose(point)
        self._done[point.line] = draft
        return self._number(draft)

    def _link(self, draft: Draft) -> None:
        points = (self._outline.points[premise.line] for premise in draft.premises)
        for point in dict.fromkeys(points):
            if not isinstance(point.line.witness, InSight):
                if point.line not in self._done:
                    draft.why.append(self._line(point, is_shown=False))
                draft.uses.append(self._done[point.line])

    def _number(self, draft: Draft) -> Draft:
        draft.id = next(self._ids)
        self.drafts.append(draft)
        return draft

    def _suppose(self, point: Point) -> tuple[CellValue, ...]:
        """Return the digits that are supposed at this line."""
        witness = point.line.witness
        if isinstance(witness, Closing) or witness == Assumption(case=2):
            self._supposed.pop()
        if isinstance(witness, Assumption):
            self._supposed.append([])
        if self._supposed and (placed := placed_by(point.fact)):
            self._supposed[-1].append((*placed[0], placed[1]))
        return tuple(digit for digits in self._supposed for digit in digits)

    def _ledger(self, point: Point, ledger: Ledger) -> list[Draft]:
        rows = [self._row(row) for row in rows_of(self._view, ledger, point.line.premises)]
        label, amount = result_row(self._view, point.fact)
        result = Draft(Sentence(capitalised(label)), point.fact, point, Role.SUM, amount, uses=rows)
        self._done[point.line] = result
        return [*rows, self._number(result)]

    def _row(self, row: Row) -> Draft:
        draft = Draft(Sentence(capitalised(row.label)), row.fact, role=Role.TERM, amount=row.amount)
        if term := row.term:
            draft.sentence = draft.sentence._replace(sightings=sightings_in_label(self._view, term))
            is_told = ways_in_label(term) or not isinstance(term.line.witness, ByCage)
            draft.premises = term.line.premises if is_told else [term]
        self._link(draft)
        return self._number(draft)


def _role(point: Point) -> Role:
    witness = point.line.witness
    if isinstance(witness, Closing):
        return Role.REFUTED if len(witness.assumptions) == 1 else Role.CASES
    if isinstance(witness, Assumption):
        return Role.SUPPOSE
    return Role.RECALLED if isinstance(witness, Recalled) else Role.PLAIN


class Ending(NamedTuple):
    """What a proof is told for."""

    fact: Fact  # what its last line says
    question: str = ""  # that it answers, if not the usual one for that fact
    strikes: Lacks | None = None  # what the last line goes on to conclude from that fact


def tell(view: View, root: Known, ending: Ending, ids: Iterator[int]) -> list[Step]:
    """Return the proof as steps. Its lines take the next `ids`."""
    outline = Outline(view, root, ending.fact)
    drafter, parts = Drafter(outline, ids), outline.parts()
    told = [drafter.tell(part) for part in parts]
    goals = [question(view, part[-1][-1].fact, part[-1][-1].line.witness) for part in parts]
    last = told[-1][-1][-1]
    if ending.strikes and ending.strikes != last.fact:
        last.go_on_to(ending.strikes, say(view, ending.strikes, Witness()))
        goals[-1] = question(view, last.fact, Witness())
    goals[-1] = ending.question or goals[-1]
    templates = [draft.template for part in told for block in part for draft in block]
    templates += [*(draft.template for draft in drafter.drafts), *goals]
    names = Names(view.puzzle, templates, is_one_line=len(drafter.drafts) == 1)
    writer = _Writer(view, names, min(last.fact.cells) if len(last.fact.cells) == 1 else None)
    return [step for part, goal in zip(told, goals) for step in writer.steps(part, goal)]


class _Writer:
    def __init__(self, view: View, names: Names, toward: Cell | None) -> None:
        self._view, self._names, self._toward = view, names, toward

    def steps(self, blocks: Sequence[list[Draft]], goal: str) -> Iterator[Step]:
        """Yield a part's steps. A line that only prepares the next is in that one's step."""
        drafts: list[Draft] = []
        for block, following in zip(blocks, [*blocks[1:], None]):
            drafts += block
            point = block[-1].point
            assert point
            is_preparing = following and following[-1].point in point.users
            if not is_preparing or technique_of(self._view, point.known) or len(block) > 1:
                yield self._step(drafts, self._technique(point), goal, blocks[-1][-1])
                drafts, goal = [], ""

    def _technique(self, point: Point) -> str:
        """A line with no technique of its own has that of the line which it prepares."""
        if own := technique_of(self._view, point.known):
            return own
        if point.users and not isinstance(point.users[0].line.witness, Closing):
            return self._technique(point.users[0])
        return _technique_behind(self._view, point.line)

    def _step(self, drafts: Sequence[Draft], technique: str, goal: str, last: Draft) -> Step:
        names, lines = self._names, tuple(map(self._working, drafts))
        witness = last.point.line.witness if last.point else None
        assume, chain = None, tuple[Step, ...]()
        goal_cells = (
            self._view.rules.units[witness.unit]
            if isinstance(witness, PlacesLeft)
            else sorted(last.fact.cells)
        )
        if lines[-1].role is Role.REFUTED:
            start = next(at for at, line in enumerate(lines) if line.role is Role.SUPPOSE)
            assume, chain = lines[start].supposed[0], tuple(map(self._link, drafts[start + 1 : -1]))
        return Step(
            technique,
            LEVELS[technique],
            where=names.fill(goal, is_lettered=False),
            text=" ".join(
                names.fill(draft.template, is_lettered=False) + "." * bool(draft.amount)
                for draft in drafts
            ),
            place=lines[-1].place,
            remove=tuple(dict.fromkeys(each for n in lines if not n.supposed for each in n.remove)),
            cells=tuple(dict.fromkeys(cell for line in lines for cell in line.cells)),
            assume=assume,
            chain=chain,
            goal=names.fill(goal, is_lettered=False),
            goal_cells=tuple(goal_cells) if goal else (),
            digit=lines[-1].places.digit if lines[-1].places else None,
            cages=names.cages_in(goal),
            lines=lines,
            letters=names.letters,
            lettered_goal=names.fill(goal),
            goal_named=names.cells_in(goal),
            toward=self._toward,
        )

    def _link(self, draft: Draft) -> Step:
        """Return a line under a supposition as a step of a what-if's chain."""
        assert draft.point
        technique = technique_of(self._view, draft.point.known)
        text, line = self._names.fill(draft.template, is_lettered=False), self._working(draft)
        name = "contradiction" if is_clash(draft.fact) else technique or "what-if"
        place = line.supposed[-1:] if placed_by(draft.fact) else ()
        level = LEVELS.get(name, LEVELS["rule"])
        return Step(name, level, "", text, place, line.remove, line.cells, line_id=line.id)

    def _working(self, draft: Draft) -> WorkingLine:
        view, names, template = self._view, self._names, draft.template
        sightings, cells = list(draft.sentence.sightings), draft.sentence.cells | draft.fact.cells
        for fact, line in draft.premises:
            cells |= fact.cells if not isinstance(fact, Lacks) else frozenset()
            if (
                isinstance(line.witness, InSight)
                and isinstance(fact, Holds)
                and len(fact.cells) == 1
            ):
                sightings += showing_candidates(view, min(fact.cells))
        cells |= {each.holder for each in sightings if each.holder} | set(names.cells_in(template))
        return WorkingLine(
            names.fill(template),
            tuple(sorted(cells)),
            draft.id,
            draft.fact,
            uses=tuple(sorted(used.id for used in draft.uses)),
            why=tuple(map(self._working, draft.why)),
            role=draft.role,
            entry=(names.fill(draft.sentence.template), draft.amount) if draft.amount else None,
            premises=tuple(premise.fact for premise in draft.premises),
            places=_places_left(view, draft.point),
            marked=tuple(sorted({cell for s in sightings if not s.group for cell in s.cells})),
            remove=_struck_by(view, draft.point) if draft.point else (),
            supposed=draft.supposed,
            named=names.cells_in(template),
            cages=names.cages_in(template),
        )


def _places_left(view: View, point: Point | None) -> Places | None:
    if not point or not isinstance(witness := point.line.witness, PlacesLeft):
        return None
    fact = point.known.fact
    left = (
        () if is_clash(fact) else sorted(fact.cells & view.places_for(witness.unit, witness.digit))
    )
    return Places(witness.unit, witness.digit, tuple(left))


def _technique_behind(view: View, line: Line) -> str:
    """Return the technique of the nearest line before this one, unless that is a supposition."""
    for premise in line.premises:
        if not isinstance(premise.line.witness, Closing):
            return technique_of(view, premise) or _technique_behind(view, premise.line)
    if isinstance(line.witness, Recalled) and isinstance(line.witness.shown, Sum):
        return "hidden-cage"
    return "cage-combinations" if isinstance(line.witness, ByCage) else "rule"


def _struck_by(view: View, point: Point) -> tuple[CellValue, ...]:
    """Return what a line rules out in its own cells, and where later lines look."""
    fact = point.fact
    if placed_by(fact):
        return ()
    if isinstance(fact, Lacks) and not point.users:
        return tuple((*cell, digit) for cell in sorted(fact.cells) for digit in sorted(fact.digits))

    def matters(cell: Cell, digit: int) -> bool:
        return cell in fact.cells or any(
            cell in user.scope(view) and getattr(user.line.witness, "digit", digit) == digit
            for user in point.users
        )

    said = [fact] if isinstance(fact, Lacks) else point.taken
    struck = {candidate for each in said for candidate in view.strikes(each)}
    return tuple((*cell, digit) for cell, digit in sorted(struck) if matters(cell, digit))
