"""What-if: assume a cell, and follow line logic, round by round, to a line that can't be met."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from puzzles.grid import Cell
from puzzles.nonogram import EMPTY, FILLED
from solver.bits import bits_of
from solver.nonogram.logic.lines import Knowledge, settle
from solver.nonogram.logic.probing import frontier
from solver.nonogram.logic.state import State
from solver.steps import Level
from solver.verdict import Deadline

# In the first round the cell's own row and column are solved, in the next the lines they change.
# Once line logic is spent, no assumption fails before the third.
MOST_ROUNDS = {Level.HARD: 3, Level.EXPERT: 5, Level.EXTREME: 10**6}
# A what-if is also harder to find the more cells there are to try.
MOST_OPEN = {Level.HARD: 50, Level.EXPERT: 120, Level.EXTREME: 10**6}


def level_of(rounds: int, open_cells: int) -> Level:
    return next(
        lv for lv in MOST_ROUNDS if rounds <= MOST_ROUNDS[lv] and open_cells <= MOST_OPEN[lv]
    )


class Link(NamedTuple):
    """Cells of one line, as bits, that are found to be filled or empty."""

    line: int
    fill: int
    cross: int

    def adding(self, place: int, value: int) -> "Link":
        if value == FILLED:
            return self._replace(fill=self.fill | 1 << place)
        return self._replace(cross=self.cross | 1 << place)

    def follows_from(self, known: Knowledge | None) -> bool:
        """Anything follows from a contradiction, and a link with no cells from nothing else."""
        if known is None:
            return True
        filled, empty = known
        return bool(self.fill | self.cross) and not (self.fill & ~filled or self.cross & ~empty)


class Rounds:
    """Line logic in rounds from some lines, with a log of what each one found."""

    def __init__(self, state: State, lines: Iterable[int]) -> None:
        self.rounds = 0
        self.broken: int | None = None
        self.log: list[Link] = []
        self.state = state.copy()
        self._start = state
        self._lines = list(lines)

    def advance(self) -> bool:
        """One round, in which each line sees only what earlier rounds found. False once over."""
        state, links = self.state, []
        self.rounds += 1
        for line in self._lines:
            if (found := state.answer(line)) is None:
                self.broken = line
                return False
            links.append(Link(line, found[0] & ~state.filled[line], found[1] & ~state.empty[line]))
        links = [link for link in links if link.fill or link.cross]
        self.log += links
        self._lines = sorted({crossing for link in links for crossing in state.learn(*link)})
        return bool(self._lines)

    def needed_for(self, end: Link, before: int) -> list[Link]:
        """Of the links before a place in the log, only those, and those cells, that `end` needs."""
        base = self._start
        facts = [
            (base.cell(link.line, place), value, at)
            for at, link in enumerate(self.log)
            for value, cells in ((1, link.fill), (0, link.cross))
            for place in bits_of(cells)
        ]
        source = {(cell, value): at for cell, value, at in reversed(facts)}
        needed: dict[int, Link] = {}  # by its place in the log, the part of a link that counts

        def add_premises(goal: Link, before: int) -> None:
            """A goal with no cells stands for the contradiction."""
            line = goal.line
            axis, index = (0, line) if line < base.height else (1, line - base.height)
            here = [(at, c, v) for (c, v), at in source.items() if c[axis] == index and at < before]
            known = {FILLED: base.filled[line], EMPTY: base.empty[line]}
            for _, cell, value in here:
                known[value] |= 1 << cell[1 - axis]
            for at, cell, value in sorted(here, key=lambda fact: (fact[0] in needed, -fact[0])):
                known[value] ^= 1 << cell[1 - axis]
                found = settle(base.clues[line], base.length(line), known[FILLED], known[EMPTY])
                if not goal.follows_from(found):
                    known[value] ^= 1 << cell[1 - axis]
                    link = needed.get(at, Link(self.log[at].line, 0, 0))
                    needed[at] = link.adding(cell[1] if link.line < base.height else cell[0], value)

        add_premises(end, before)
        for at in reversed(range(len(self.log))):
            if at in needed:
                add_premises(needed[at], at)
        return [needed[at] for at in sorted(needed)]


class Trial(Rounds):
    def __init__(self, state: State, cell: Cell, value: int) -> None:
        self.cell, self.value, self._before = cell, value, state
        assumed = state.copy()
        super().__init__(assumed, assumed.set(*cell, value))

    @property
    def level(self) -> Level:
        return level_of(self.rounds, self._before.count_unknown())

    def pruned(self) -> list[Link]:
        assert self.broken is not None
        return self.needed_for(Link(self.broken, 0, 0), len(self.log))


def assumptions(state: State) -> Iterator[tuple[Cell, int]]:
    """Corners of the unknown first, where a guess travels furthest."""
    cells = dict.fromkeys([*frontier(state), *state.unknown_cells()])
    return ((cell, value) for cell in cells for value in (1, 0))


def refutations(
    state: State, rounds: int, deadline: Deadline, tried: Iterable[tuple[Cell, int]]
) -> Iterator[Trial]:
    """Assumptions that fail within so many rounds. The state may grow between them."""
    for cell, value in tried:
        if state.value(*cell) is None:
            deadline.check()
            trial = Trial(state, cell, value)
            while trial.advance() and trial.rounds < rounds:
                pass
            if trial.broken is not None:
                yield trial
