"""Why each candidate is gone, and saying that as the premise of a line."""

from collections import ChainMap
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field
from enum import Enum

from solver.mathdoku.cages.digits import BIT, Mask, digit_mask, digits_of, union
from solver.mathdoku.cages.options import Region, Removals
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.explain.phrases import digit_list, some, unit_names
from solver.mathdoku.explain.working.drafts import (
    Candidate,
    Draft,
    by_cell,
    by_digits,
    cage_name,
    candidates_in,
    cell_names,
    negation,
    takes,
)
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction
from solver.mathdoku.logic.techniques.cages import CageClaimsDigit, CageCombinations, CageShape
from solver.steps import BY_MARKS

MOST_CASES = 6  # that one line may ask a reader to try
MOST_WORDS = 21  # in a line that is made of several clauses
FEW = 3  # digits
_EARLIER = " (from an earlier hint)"


class Source(Enum):
    """How a reader knows that a candidate is gone: the words that say so, and the effort."""

    WRITTEN = "", 0.0  # a peer has its digit
    MARKS = f" ({BY_MARKS})", 1.0
    BEFORE = " (as before)", 1.5  # in an earlier part or hint
    ABOVE = "", 2.0
    UNSHOWN = "", 6.0  # it is proved behind the line that needs it


_SUMMED_UP = {  # what goes without saying in "A is 2 or 5"
    Source.MARKS: [Source.WRITTEN, Source.MARKS],
    Source.BEFORE: [Source.WRITTEN, Source.MARKS, Source.BEFORE],
}


@dataclass(eq=False)
class Event:
    """A deduction where it was made. Only what later lines ask of it gets its working."""

    deduction: Deduction
    board: Board  # before it
    log: "Log"
    step: int
    part: int
    has_lines: bool  # of its own; if not, it is proved behind each line that needs it
    wanted: set[Candidate] = field(default_factory=set)
    results: set[Candidate] = field(default_factory=set)  # those that a later part wants
    settles: Candidate | None = None  # the digit that its own lines go on to place
    is_wanted: bool = False  # for its digit, or as the end of an answer

    @property
    def is_needed(self) -> bool:
        return self.is_wanted or bool(self.wanted)

    def among_the_gone(self, candidates: set[Candidate]) -> set[Candidate]:
        """Those that earlier events of this hint's log removed, and no supposition of its own."""
        left = self.board.candidates
        return {(cell, d) for cell, d in candidates - self.log.shown if not left[cell] & BIT[d]}

    def is_plainly_of(self, region: Region) -> bool:
        """Whether it looks at nothing but that cage."""
        is_plain = isinstance(self.deduction, CageCombinations | CageShape)
        return is_plain and getattr(self.deduction, "region", None) is region


@dataclass
class Log:
    """The event that removed each candidate, and that placed each digit."""

    removed: ChainMap[Candidate, Event] = field(default_factory=ChainMap)
    placed: ChainMap[int, Event] = field(default_factory=ChainMap)
    shown: frozenset[Candidate] = frozenset()  # by earlier hints
    unsupposed: Board | None = None  # within a supposition, the board before it

    def branch(self, supposing_on: Board | None = None) -> "Log":
        """What is added to it leaves this one as it is."""
        unsupposed = self.unsupposed or supposing_on
        return Log(self.removed.new_child(), self.placed.new_child(), self.shown, unsupposed)


class View:
    """What a reader may be told at one event."""

    def __init__(self, event: Event, most_words: int = MOST_WORDS) -> None:
        self.event, self.board, self.log = event, event.board, event.log
        self.layout = event.board.layout
        self.digits, self.every = self.layout.digits, self.layout.every
        self.most_words = most_words
        self._spared: Removals = {}
        self._sources: dict[Candidate, Source] = {}
        self._premises: dict[frozenset[Candidate], list[Draft]] = {}
        self._written = [union(group.read(self.board.written)) for group in self.layout.groups]

    def sparing(self, candidates: Iterable[Candidate]) -> "View":
        """One in which they count as still there, so that no premise rules them out."""
        view = copy(self)
        view._spared = by_cell(candidates_in(self._spared).union(candidates))
        view._sources, view._premises = {}, {}
        return view

    def written_peers(self, cell: int) -> set[int]:
        wanted, written = self.every & ~self._spared.get(cell, 0), self.board.written
        return {peer for peer in self.layout.peers[cell] if wanted & written[peer]}

    def gone(self, cell: int) -> set[Candidate]:
        missing = self.every & ~self.board.candidates[cell]
        missing &= ~self._spared.get(cell, 0)
        return {(cell, digit) for digit in digits_of(missing)}

    def unseen(self, cell: int) -> int:
        """The digits that the cell's peers don't have."""
        seen = 0
        for group in self.layout.groups_of[cell]:
            seen |= self._written[group.index]
        return self.every & ~seen | self._spared.get(cell, 0)

    def shown(self, cell: int) -> int:
        """Those of them that its marks have too."""
        unmarked = (each[1] for each in self.gone(cell) if self.source(each) is Source.MARKS)
        return self.unseen(cell) & ~digit_mask(unmarked)

    def source(self, candidate: Candidate) -> Source:
        if candidate not in self._sources:
            is_seen = not self.unseen(candidate[0]) & BIT[candidate[1]]
            self._sources[candidate] = Source.WRITTEN if is_seen else self._removed_by(candidate)
        return self._sources[candidate]

    def _removed_by(self, candidate: Candidate) -> Source:
        if candidate in self.log.shown:
            return Source.BEFORE
        if not (event := self.log.removed.get(candidate)):
            return Source.MARKS
        if not event.has_lines:
            return Source.UNSHOWN
        return Source.BEFORE if event.part < self.event.part else Source.ABOVE

    def is_the_cages_own(self, candidate: Candidate, region: Region) -> bool:
        """Whether an argument about the cage can show it again, and so needn't cite it."""
        event = self.log.removed.get(candidate)
        if not event or self.source(candidate) is Source.WRITTEN or candidate in self.log.shown:
            return False
        return event.is_plainly_of(region) and (
            not event.has_lines or event.step == self.event.step
        )

    def cost(self, candidate: Candidate) -> float:
        return float(self.source(candidate).value[1])

    def premises(self, candidates: Iterable[Candidate]) -> list[Draft]:
        """Clauses that say why the candidates are gone."""
        if (gone := frozenset(candidates)) not in self._premises:
            ways = [self._clauses(set(gone), FEW)]
            if ways[0][1:] and Source.MARKS in map(self.source, gone):
                ways.append(self._clauses(set(gone), 1))
            self._premises[gone] = min(ways, key=lambda way: sum(each.words + 1 for each in way))
        return self._premises[gone][:]

    def _clauses(self, gone: set[Candidate], least_marked: int) -> list[Draft]:
        """A cell's last digits are named, if that spares naming enough that it has lost."""
        clauses = list[Draft]()
        for source in Source.BEFORE, Source.MARKS, Source.ABOVE, Source.UNSHOWN:
            if source not in map(self.source, gone):
                continue
            few: dict[int, list[int]] = {}
            for cell, mask in by_cell(gone).items():
                sources = [self.source((cell, digit)) for digit in digits_of(mask)]
                spared = sum(map(sources.count, _SUMMED_UP.get(source, [source])))
                is_worth_it = spared >= (least_marked if source is Source.MARKS else FEW)
                if source in sources and is_worth_it and (left := self.left_by(cell, source)):
                    few.setdefault(left, []).append(cell)
                    gone -= {(cell, d) for d in digits_of(mask & ~left)}
            clauses += (self.only(cells, left, source) for left, cells in few.items())
            own = {candidate for candidate in gone if self.source(candidate) is source}
            clauses += (claims := list(self._claims(own, source)))
            own = own.difference(*(claim.needs for claim in claims))
            for group in own & self.log.shown, own - self.log.shown:
                for mask, cells in by_digits(group).items():
                    needs = {(cell, digit) for cell in cells for digit in digits_of(mask)}
                    clauses.append(self._derived(negation(cells, mask), needs, source))
        written = {candidate for candidate in gone if self.source(candidate) is Source.WRITTEN}
        return self._groups_having(written) + clauses

    def _claims(self, gone: set[Candidate], source: Source) -> Iterator[Draft]:
        """That a cage takes a unit's digit is cited in the words in which it was shown."""
        by_event: dict[Event, set[Candidate]] = {}
        for candidate in sorted(gone - self.log.shown):
            if event := self.log.removed.get(candidate):
                by_event.setdefault(event, set()).add(candidate)
        for event, needs in by_event.items():
            if isinstance(claim := event.deduction, CageClaimsDigit):
                digits = digit_mask(digit for _, digit in needs)
                yield self._derived(takes(claim.region, claim.unit, digits), needs, source)

    def left_by(self, cell: int, source: Source) -> int:
        """The candidates that the source and the cell's peers leave it, if they are a few; or 0."""
        region = self.layout.region_at[cell]
        gone = {each for each in self.gone(cell) if self.source(each) is source}
        told = (each for each in self.gone(cell) if self.source(each) in _SUMMED_UP.get(source, ()))
        left = self.unseen(cell) & ~digit_mask(digit for _, digit in (*gone, *told))
        left |= self._only_supposed_away(cell, source)
        is_citable = gone and not any(self.is_the_cages_own(each, region) for each in gone)
        return left if is_citable and 2 <= left.bit_count() <= FEW else 0

    def _only_supposed_away(self, cell: int, source: Source) -> int:
        """The digits that supposed ones take from the cell, and that the source hadn't taken."""
        if source not in _SUMMED_UP or not (before := self.log.unsupposed):
            return 0
        written = before.written_in(self.layout.peers[cell])
        supposed = digits_of(self.every & ~self.unseen(cell) & ~written)
        kept = (d for d in supposed if self._removed_by((cell, d)) not in _SUMMED_UP[source])
        return digit_mask(kept) | before.candidates[cell] & digit_mask(supposed)

    def only(self, cells: Sequence[int], left: int, source: Source) -> Draft:
        gone = {(cell, digit) for cell in cells for digit in digits_of(self.unseen(cell) & ~left)}
        text = f"{cell_names(cells)} {'are' if cells[1:] else 'is'} {digit_list(digits_of(left))}"
        clause = self._derived(text, gone, source)
        clause.written = {peer for cell in cells for peer in self.written_peers(cell)}
        return clause

    def _derived(self, text: str, needs: set[Candidate], source: Source) -> Draft:
        suffix, cost = source.value
        suffix = _EARLIER if source is Source.BEFORE and self._is_earlier(needs) else suffix
        return Draft(text + suffix, needs=set() if source is Source.MARKS else needs, cost=cost)

    def _is_earlier(self, needs: set[Candidate]) -> bool:
        """Whether no part of this hint has a share in them."""
        return all(each in self.log.shown or self.source(each) is Source.MARKS for each in needs)

    def _groups_having(self, candidates: set[Candidate]) -> list[Draft]:
        """As few units or cages as will do; units that have the same digits share a clause."""
        alike: dict[tuple[Mask, Unit | None], list[Unit]] = {}
        while candidates:
            groups = {group for cell, _ in candidates for group in self.layout.groups_of[cell]}
            covers = {group: self._covered(group, candidates) for group in groups}
            best = max(groups, key=lambda group: (len(covers[group]), -group.index))
            digits = digit_mask(digit for _, digit in covers[best])
            alike.setdefault((digits, best if best.noun == "cage" else None), []).append(best)
            candidates = candidates - covers[best]
        return [self._having(groups, digits) for (digits, _), groups in alike.items()]

    def _covered(self, group: Unit, candidates: set[Candidate]) -> set[Candidate]:
        held = self._written[group.index]
        return {(cell, d) for cell, d in candidates if held & BIT[d] and cell in group.cells}

    def _having(self, groups: Sequence[Unit], digits: Mask) -> Draft:
        first, *more = groups = sorted(groups, key=lambda group: group.index)
        name, lacking = unit_names([each.name for each in groups]), ~self._written[first.index]
        if first.noun == "cage":
            name, lacking = cage_name(self.layout.region_at[first.cells[0]]), 0
        text = f"{name} {'have' if more else 'has'} {some(digits_of(digits), 'and')}"
        lacked = digits_of(lacking & self.every)
        # An event with no lines is told later, when the unit may have gained digits.
        if not more and 0 < len(lacked) < digits.bit_count() and self.event.has_lines:
            text, digits = f"{name} lacks only {digit_list(lacked, 'and')}", ~lacking
        cells = (cell for group in groups for cell in group.cells)
        return Draft(text, written={cell for cell in cells if digits & self.board.written[cell]})
