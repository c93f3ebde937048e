"""Choosing a nonogram's next hint: the easiest line, else edge logic, else a what-if."""

from collections.abc import Iterator
from itertools import islice

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.nonogram import Nonogram
from solver.nonogram.explain.crossing import crossing_step
from solver.nonogram.explain.edge_steps import edge_steps
from solver.nonogram.explain.routes import (
    apply_step,
    conclusion,
    findings_in,
    route_to,
    steps_of,
    what_if_step,
    with_goals_first,
)
from solver.nonogram.explain.wording import broken_line, line_step
from solver.nonogram.logic.findings import Finding, effort
from solver.nonogram.logic.probing import probe, trial
from solver.nonogram.logic.state import State
from solver.nonogram.logic.what_if import (
    MOST_ROUNDS,
    Link,
    Rounds,
    assumptions,
    needed_for,
    refutations,
)
from solver.steps import Level, Step
from solver.verdict import Deadline

_COMPARED = 12  # routes or refutations that are pruned and compared before the shortest is taken


def steps_from(
    puzzle: Nonogram, position: Position, deadline: Deadline, unique: bool
) -> Iterator[list[Step]]:
    """Yield the steps to one settled cell after another. Only `unique` puzzles nest what-ifs."""
    state, steps = State(puzzle, {**position.values, **puzzle.given_values}), []
    for step in _steps(state, deadline, nested=unique):
        steps.append(step)
        if step.place or not step.remove:
            yield with_goals_first(steps)
            steps = []


def _steps(state: State, deadline: Deadline, nested: bool) -> Iterator[Step]:
    """Yield steps, and apply each to the state. They end at any contradiction."""
    best: dict[int, tuple[tuple[int, int], int, tuple[Finding, ...]]] = {}
    changed, beyond = list(state.lines), _BeyondOneLine(state, deadline, nested)
    while True:
        deadline.check()
        for line in changed:
            if (found := findings_in(state, line)) is None:
                yield broken_line(state, line)
                return
            best.pop(line, None)
            if found:
                best[line] = effort(found[0]), line, found
        _, line, found = min(best.values(), default=(None, 0, ()))
        is_easy = found and found[0].reason.level is Level.EASY
        if not is_easy and (crossing := crossing_step(state)):
            steps = [crossing]
        else:
            steps = [line_step(state, line, found)] if found else beyond.next_steps()
        changed = []
        for step in steps:
            yield step
            changed += apply_step(state, step)
        if not steps or steps[-1].technique == "contradiction":
            return


class _BeyondOneLine:
    """Finds short routes, edge steps and what-ifs, and remembers the what-ifs left over."""

    def __init__(self, state: State, deadline: Deadline, nested: bool) -> None:
        self._state = state
        self._deadline = deadline
        self._nested = nested
        self._hardest = Level.EXPERT
        self._spare: list[tuple[Cell, int]] = []

    def next_steps(self) -> list[Step]:
        """Return the shortest route to a cell through several lines, an edge step or a what-if.

        In colour, lines may settle a cell between them, by ruling out its other colours.
        """
        state = self._state
        rounds, unknown = Rounds(state, state.lines), list(state.unknown_cells())
        while rounds.advance():
            self._deadline.check()
            if settled := [cell for cell in unknown if rounds.state.value(*cell) is not None]:
                return min((route_to(c, state, rounds) for c in settled[:_COMPARED]), key=len)
        if rounds.broken is not None:
            return list(steps_of(state, needed_for(Link(rounds.broken), state, rounds.log)))
        if steps := edge_steps(state, rounds, self._deadline):
            return steps
        step = self._what_if(rounds) or (self._nested_what_if(rounds) if self._nested else None)
        return [step] if step else []

    def _what_if(self, rounds: Rounds) -> Step | None:
        told, state = self._state, rounds.state
        searches = [(self._hardest, self._spare)]
        searches += [
            (level, list(assumptions(state))) for level in MOST_ROUNDS if level >= self._hardest
        ]
        for level, tried in searches:
            failing = refutations(state, MOST_ROUNDS[level], self._deadline, tried)
            if ways := [
                (way.needed_links(told, rounds.log), way) for way in islice(failing, _COMPARED)
            ]:
                self._hardest, self._spare = level, [(way.cell, way.value) for _, way in ways]
                links, best = min(ways, key=lambda way: len(way[0]))
                return what_if_step(told, best, links)
        return None

    def _nested_what_if(self, rounds: Rounds) -> Step | None:
        """Return an assumption that fails only once what-ifs are tried within it."""
        for cell, value in assumptions(rounds.state):
            assumed = trial(rounds.state, *cell, value)
            if assumed and probe(assumed, self._deadline, patience=10**6) is None:
                assumed = self._state.copy()
                assumed.set(*cell, value)
                chain = list(_steps(assumed, self._deadline, nested=False))
                if chain[-1].technique == "contradiction":
                    return conclusion(self._state, cell, value, Level.EXTREME, chain)
        return None
