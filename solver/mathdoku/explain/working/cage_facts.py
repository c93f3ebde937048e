"""A cage's fillings, the facts that rule some out, and choosing the fewest facts that will do."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from solver.english import listed
from solver.mathdoku.cages.fillings import Table
from solver.mathdoku.cages.options import Region
from solver.mathdoku.explain.working.drafts import (
    Candidate,
    Draft,
    cage_name,
    effort,
    say,
)
from solver.mathdoku.explain.working.knowledge import View

Filling = Mapping[int, int]  # each cell's digit

GIVEN: Candidate = (-1, 0)  # stands for the `Given` among the candidates that are gone
# and each `Block` has a lower number in place of a cell
_MOST_NAMED = 3  # written digits


class Given(NamedTuple):
    """What a line above says of the cage as a whole."""

    clause: Draft
    fillings: int  # those that it allows
    allows: Callable[[Filling], bool]
    total: str = ""  # the name of the total that it is about, if of several cells
    by_total: Mapping[int, int] = {}  # the fillings with each value of that


class Block(NamedTuple):
    """That another cage takes one of some digits of a unit."""

    clause: Draft
    fillings: int  # those that it rules out, as they put all of the digits in that unit


class CageFacts:
    def __init__(
        self,
        view: View,
        region: Region,
        given: Given | None = None,
        blocks: Sequence[Block] = (),
    ) -> None:
        """It has a `table` unless the cage has too many fillings to list."""
        self.view, self.region, self.given = view, region, given
        self.open = view.board.open_cells(region.cells)
        self.usable = {c for cell in self.open for c in view.gone(cell)}
        self.usable = {c for c in self.usable if not view.is_the_cages_own(c, region)}
        self.table: Table = region.table or Table([], [])
        self.fillings = self.table.fitting(
            [view.board.written[cell] or view.every for cell in region.cells]
        )
        self._kills = {c: self.having(c) for c in self.usable} if region.table else {}
        self._kills |= {GIVEN: self.fillings & ~given.fillings} if given else {}
        self._blocks = {(GIVEN[0] - 1 - at, 0): block for at, block in enumerate(blocks)}
        self._kills |= {key: block.fillings for key, block in self._blocks.items()}

    def having(self, *candidates: Candidate) -> int:
        """The fillings that have any of the candidates."""
        place, holding = self.region.cells.index, self.table.holding
        return reduce(or_, (holding[place(c)][d] for c, d in candidates), 0) & self.fillings

    @property
    def alive(self) -> int:
        return self.fillings & ~self._killed(self._kills)

    @property
    def name(self) -> Draft:
        written = [cell for cell in self.region.cells if cell not in self.open]
        digits = sorted(self.view.board.digits_in(written))
        held = (
            f" with its {listed(digits) if len(digits) <= _MOST_NAMED else 'digits'}"
            if digits
            else ""
        )
        return Draft(cage_name(self.region) + held, written=set(written))

    @property
    def making(self) -> Draft:
        """The words that bring in its clue."""
        total = str(self.region.cage.target)
        return say("to make ", total if self.region.is_hidden else self.name, ", ")

    def cant_be_made(self, name: Draft, topic: str = "") -> Draft:
        failing = f"make {self.region.cage.target}" if self.region.is_hidden else "be made"
        return say(name, f" can't {failing} {topic}".rstrip())

    def _killed(self, gone: Iterable[Candidate]) -> int:
        return reduce(or_, map(self._kills.__getitem__, gone), 0)

    def _cost(self, candidate: Candidate) -> float:
        if block := self._blocks.get(candidate):
            return block.clause.cost
        return 0 if candidate == GIVEN else self.view.cost(candidate)

    def _premises(self, gone: set[Candidate]) -> list[Draft]:
        given = [self.given.clause] if self.given and GIVEN in gone else []
        blocks = [block.clause for key, block in self._blocks.items() if key in gone]
        return given + self.view.premises(gone.difference([GIVEN], self._blocks)) + blocks

    def _shown_with(self, gone: set[Candidate]) -> set[Candidate]:
        """And those that the same events removed from the same cells."""
        removed = self.view.log.removed
        sources = {(each[0], removed[each]) for each in gone if each in removed}
        return gone | {each for each in self.usable if (each[0], removed.get(each)) in sources}

    def _fewest(self, gone: Iterable[Candidate], fillings: int) -> set[Candidate]:
        kept = {each for each in gone if self._kills[each] & fillings}
        for candidate in sorted(
            kept, key=lambda c: (-self._cost(c), (self._kills[c] & fillings).bit_count(), c)
        ):
            if not fillings & ~self._killed(kept - {candidate}):
                kept.remove(candidate)
        return kept

    def _reason_against(self, fillings: int) -> set[Candidate]:
        """The plainest reason: one digit with no place, one cell with no digit, or else a mix."""
        groups: dict[object, set[Candidate]] = {"all": set(self._kills)}
        for cell, digit in (each for each in self._kills if self._kills[each] & fillings):
            for key in ("cell", cell), ("digit", digit):
                groups.setdefault(key, set()).add((cell, digit))
        enough = (group for group in groups.values() if not fillings & ~self._killed(group))
        reasons = dict.fromkeys(frozenset(self._fewest(group, fillings)) for group in enough)
        best = min(reasons, key=lambda gone: (effort(self._premises(set(gone))), sorted(gone)))
        return set(best)

    def _filters(self, listed: int, bad: int) -> list[set[Candidate]]:
        """Sets of facts by which a list of combinations may be cut before it is shown.

        All but the last rule whole digits out of the cage.
        """
        everywhere = ({(cell, digit) for cell in self.open} for digit in self.view.digits)
        digits = [gone for gone in everywhere if gone <= self.usable]
        plain = [gone for gone in digits if not any(map(self._cost, gone))]
        found: list[set[Candidate]] = [set()]
        for groups in plain, digits:
            for given in [[], [{GIVEN}]][: 1 + bool(self.given)]:
                found += (self._useful([*given, *groups], fillings) for fillings in {listed, bad})
        dead = [span & listed for _, span in self.table.spans if not span & self.alive]
        if listed != bad and (against := reduce(or_, (span for span in dead if span & bad), 0)):
            found.append(self._reason_against(against))
        distinct = dict.fromkeys(map(frozenset, found))
        return [set(gone) for gone in distinct if gone.isdisjoint(self._blocks)]

    def _useful(self, groups: Sequence[set[Candidate]], fillings: int) -> set[Candidate]:
        """Those groups without which more combinations would be left."""

        def left(kept: Sequence[set[Candidate]]) -> int:
            alive = fillings & ~self._killed(each for group in kept for each in group)
            return len(self.table.combinations(alive))

        kept, least = list(groups), left(groups)
        for group in sorted(groups, key=lambda group: -sum(map(self._cost, group))):
            if left(others := [each for each in kept if each is not group]) == least:
                kept = others
        return set().union(*kept)
