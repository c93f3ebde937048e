"""What-if: assume a cell, and follow line logic, round by round, to a line that can't be met."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from puzzles.grid import Cell
from solver.bits import bits_of
from solver.nonogram.lines import settle
from solver.nonogram.probing import frontier
from solver.nonogram.state import State
from solver.steps import Level
from solver.verdict import Deadline

# In the first round the cell's own row and column speak, in the next the lines they touch.
# Once line logic is spent, no assumption fails before the third.
MOST_ROUNDS = {Level.HARD: 3, Level.EXPERT: 5, Level.EXTREME: 10**6}
# A what-if is also harder to find the more cells there are to try.
MOST_OPEN = {Level.HARD: 50, Level.EXPERT: 120, Level.EXTREME: 10**6}


def level_of(rounds: int, open_cells: int) -> Level:
    return next(
        lv for lv in MOST_ROUNDS if rounds <= MOST_ROUNDS[lv] and open_cells <= MOST_OPEN[lv]
    )


class Link(NamedTuple):
    line: int
    fill: int
    cross: int


class Trial:
    def __init__(self, state: State, cell: Cell, value: int) -> None:
        self.cell = cell
        self.value = value
        self.rounds = 0
        self.broken: int | None = None
        self.log: list[Link] = []
        self._start = state
        self._state = state.copy()
        self._lines = list(self._state.set(*cell, value))

    @property
    def level(self) -> Level:
        return level_of(self.rounds, self._start.count_unknown())

    def advance(self) -> bool:
        """One round, in which each line sees only what earlier rounds found. False once over."""
        state, links = self._state, []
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

    def pruned(self) -> list[Link]:
        """Only the links, and the cells of each, that the contradiction rests on."""
        assert self.broken is not None
        base = self._start.copy()
        base.set(*self.cell, self.value)
        facts = [
            (base.cell(link.line, place), value, at)
            for at, link in enumerate(self.log)
            for value, cells in ((1, link.fill), (0, link.cross))
            for place in bits_of(cells)
        ]
        source = {(cell, value): at for cell, value, at in reversed(facts)}
        needed: dict[int, list[int]] = {}

        def add_premises(line: int, before: int, goal: list[int] | None) -> None:
            axis, index = (0, line) if line < base.height else (1, line - base.height)
            here = [(at, c, v) for (c, v), at in source.items() if c[axis] == index and at < before]
            known = [base.empty[line], base.filled[line]]
            for _, cell, value in here:
                known[value] |= 1 << cell[1 - axis]
            for at, cell, value in sorted(here, key=lambda fact: (fact[0] in needed, -fact[0])):
                known[value] ^= 1 << cell[1 - axis]
                found = settle(base.clues[line], base.length(line), known[1], known[0])
                if found and (goal is None or goal[1] & ~found[0] or goal[0] & ~found[1]):
                    known[value] ^= 1 << cell[1 - axis]
                    along = cell[1] if self.log[at].line < base.height else cell[0]
                    needed.setdefault(at, [0, 0])[value] |= 1 << along

        add_premises(self.broken, len(self.log), None)
        for at in reversed(range(len(self.log))):
            if at in needed:
                add_premises(self.log[at].line, at, needed[at])
        return [Link(self.log[at].line, needed[at][1], needed[at][0]) for at in sorted(needed)]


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
            deadline.left()
            trial = Trial(state, cell, value)
            while trial.advance() and trial.rounds < rounds:
                pass
            if trial.broken is not None:
                yield trial
