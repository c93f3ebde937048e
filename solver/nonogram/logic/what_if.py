"""What-if: assume a cell, and follow line logic, round by round, to a line that can't be met."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from puzzles.grid import Cell
from solver.bits import bits_of
from solver.nonogram.logic.lines import by_value
from solver.nonogram.logic.probing import frontier
from solver.nonogram.logic.state import State
from solver.steps import Level
from solver.verdict import Deadline

# In the first round the cell's own row and column are solved, in the next the lines they change.
# Once line logic is spent, no assumption fails before the third.
MOST_ROUNDS = {Level.EXPERT: 3, Level.EXTREME: 10**6}


class Link(NamedTuple):
    """Options of one line that are ruled out. With none, it stands for a contradiction there."""

    line: int
    gone: int = 0

    def follows_from(self, left: int | None) -> bool:
        """Return whether this follows from a line's answer, as all do from a contradiction."""
        return left is None or bool(self.gone and not self.gone & left)


class Rounds:
    """Line logic in rounds from some lines, with a log of what each one found."""

    def __init__(self, state: State, lines: Iterable[int]) -> None:
        self.rounds = 0
        self.broken: int | None = None
        self.log: list[Link] = []
        self.state = state.copy()
        self._lines = list(lines)

    def advance(self) -> bool:
        """Do one round, in which lines see only what earlier ones found. Return False if over."""
        state, links = self.state, []
        self.rounds += 1
        for line in self._lines:
            if (left := state.answer(line)) is None:
                self.broken = line
                return False
            if gone := state.options[line] & ~left:
                links.append(Link(line, gone))
        self.log += links
        changed = 0
        for line, gone in links:
            changed |= state.learn(line, ~gone)
        self._lines = list(bits_of(changed))
        return bool(self._lines)


def needed_for(end: Link, base: State, log: Sequence[Link]) -> list[Link]:
    """Return the links and options of a log from `base` that `end` needs, and then `end`."""
    needed: dict[int, int] = {}  # by its place in the log, the part of a link that counts

    def add_premises(goal: Link, before: int) -> None:
        line = goal.line
        source: dict[int, tuple[int, int]] = {}  # for an option, where and how it first went
        for at in reversed(range(before)):
            source |= {
                here: (at, there) for here, there in _options_taken_from(line, log[at], base)
            }
        known = base.options[line] & ~sum(source)
        for here in sorted(
            source, key=lambda bit: (source[bit][0] in needed, -source[bit][0], -bit)
        ):
            if goal.follows_from(base.answer_to(line, known | here)):
                known |= here
            else:
                at, there = source[here]
                needed[at] = needed.get(at, 0) | there

    add_premises(end, len(log))
    for at in reversed(range(len(log))):
        if at in needed:
            add_premises(Link(log[at].line, needed[at]), at)
    return [*(Link(log[at].line, needed[at]) for at in sorted(needed)), end]


def _options_taken_from(line: int, link: Link, state: State) -> Iterator[tuple[int, int]]:
    """Yield each option that a link takes from a line: as a bit of that line, and of its own."""
    if link.line == line:
        yield from ((1 << at, 1 << at) for at in bits_of(link.gone))
    elif (line < state.height) != (link.line < state.height):
        there, here = (at if at < state.height else at - state.height for at in (line, link.line))
        length = state.length(link.line)
        for value, cells in by_value(link.gone, length):
            if cells >> there & 1:
                yield 1 << value * state.length(line) + here, 1 << value * length + there


class Trial(Rounds):
    def __init__(self, state: State, cell: Cell, value: int) -> None:
        self.cell, self.value = cell, value
        assumed = state.copy()
        super().__init__(assumed, assumed.set(*cell, value))

    @property
    def level(self) -> Level:
        return next(level for level, most in MOST_ROUNDS.items() if self.rounds <= most)

    def needed_links(self, told: State, since: Sequence[Link]) -> list[Link]:
        """Return the links to the contradiction. `since` leads from `told` to the trial."""
        assert self.broken is not None
        assumed = told.copy()
        assumed.set(*self.cell, self.value)
        return needed_for(Link(self.broken), assumed, [*since, *self.log])


def assumptions(state: State) -> Iterator[tuple[Cell, int]]:
    """Return each open cell with each of its values, starting with the `frontier`."""
    cells = dict.fromkeys([*frontier(state), *state.unknown_cells()])
    return ((cell, value) for cell in cells for value in state.choices(*cell))


def refutations(
    state: State, rounds: int, deadline: Deadline, tried: Iterable[tuple[Cell, int]]
) -> Iterator[Trial]:
    """Yield the assumptions that fail within so many rounds. The state may grow between them."""
    for cell, value in tried:
        if state.value(*cell) is None and value in state.choices(*cell):
            deadline.check()
            trial = Trial(state, cell, value)
            while trial.advance() and trial.rounds < rounds:
                pass
            if trial.broken is not None:
                yield trial


def exhaust_what_ifs(state: State, rounds: int, deadline: Deadline) -> bool:
    """Rule out all that fails within so many rounds. Return False on a contradiction."""
    gained = True
    while gained:
        gained = False
        for trial in refutations(state, rounds, deadline, assumptions(state)):
            gained = True
            if not state.propagate(state.rule_out(*trial.cell, trial.value)):
                return False
    return True
