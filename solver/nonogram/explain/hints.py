"""Choosing a nonogram's next hint: the easiest line, or else the shortest what-if."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from puzzles.nonogram import CELL_STATES, Nonogram
from solver.nonogram.explain.wording import broken_line, line_step
from solver.nonogram.logic.findings import Finding, effort, findings
from solver.nonogram.logic.probing import probe, trial
from solver.nonogram.logic.state import State
from solver.nonogram.logic.what_if import MOST_ROUNDS, Link, Trial, assumptions, refutations
from solver.steps import Level, Step
from solver.verdict import Deadline

_COMPARED = 12  # refutations that are pruned and compared before the shortest is taken


def steps_from(
    puzzle: Nonogram, position: Position, deadline: Deadline, unique: bool
) -> Iterator[list[Step]]:
    """One step at a time, for as long as logic gives one. Only `unique` puzzles nest what-ifs."""
    state = State(puzzle, {**position.values, **puzzle.given_values})
    return ([step] for step in _steps(state, deadline, nested=unique))


def _findings(state: State, line: int) -> tuple[Finding, ...] | None:
    return findings(state.clues[line], state.length(line), state.filled[line], state.empty[line])


def _steps(state: State, deadline: Deadline, nested: bool) -> Iterator[Step]:
    """Steps are made on the state as they are told. A contradiction is the last of them."""
    best: dict[int, tuple[tuple[int, int], int, tuple[Finding, ...]]] = {}
    changed, what_ifs = list(state.lines), _WhatIfs(state, deadline)
    while True:
        deadline.check()
        for line in changed:
            if (found := _findings(state, line)) is None:
                yield broken_line(state, line)
                return
            best.pop(line, None)
            if found:
                best[line] = effort(found[0]), line, found
        if best:
            _, line, found = min(best.values())
            step: Step | None = line_step(state, line, found)
        else:
            step = what_ifs.next() or (_nested_what_if(state, deadline) if nested else None)
        if not step:
            return
        yield step
        changed = _make(state, step)


def _make(state: State, step: Step) -> list[int]:
    """Returns the lines that it changes."""
    return list({line: None for fact in step.place for line in state.set(*fact)})


class _WhatIfs:
    """Finds short what-ifs, and remembers where the last search left others."""

    def __init__(self, state: State, deadline: Deadline) -> None:
        self._state = state
        self._deadline = deadline
        self._hardest = Level.HARD
        self._spare: list[tuple[Cell, int]] = []

    def next(self) -> Step | None:
        state = self._state
        searches = [(self._hardest, self._spare)]
        searches += [
            (level, list(assumptions(state))) for level in MOST_ROUNDS if level >= self._hardest
        ]
        for level, tried in searches:
            failing = refutations(state, MOST_ROUNDS[level], self._deadline, tried)
            if ways := [(failed.pruned(), failed) for failed in islice(failing, _COMPARED)]:
                self._hardest, self._spare = level, [(way.cell, way.value) for _, way in ways]
                links, best = min(ways, key=lambda way: len(way[0]))
                return what_if_step(state, best, links)
        return None


def steps_of(state: State, links: Iterable[Link]) -> Iterator[Step]:
    """They are made on the state as they are told. A contradiction is the last of them."""
    for line, fill, cross in links:
        while found := _findings(state, line):
            if not (needed := [f for f in found if f.fill & fill or f.cross & cross]):
                break
            step = line_step(state, line, [needed[0], *(f for f in found if f != needed[0])])
            _make(state, step)
            yield step
        if found is None:
            yield broken_line(state, line)
            return


def what_if_step(state: State, failed: Trial, links: list[Link]) -> Step:
    assumed = state.copy()
    assumed.set(*failed.cell, failed.value)
    assert failed.broken is not None
    chain = list(steps_of(assumed, [*links, Link(failed.broken, 0, 0)]))
    return _conclusion(failed.cell, failed.value, failed.level, chain)


def _nested_what_if(state: State, deadline: Deadline) -> Step | None:
    """The last resort: an assumption that fails only once what-ifs are tried within it."""
    for cell, value in assumptions(state):
        assumed = trial(state, *cell, value)
        if assumed and probe(assumed, deadline, patience=10**6) is None:
            assumed = state.copy()
            assumed.set(*cell, value)
            chain = list(_steps(assumed, deadline, nested=False))
            if chain[-1].technique == "contradiction":
                return _conclusion(cell, value, Level.EXTREME, chain)
    return None


def _conclusion(cell: Cell, value: int, level: Level, chain: list[Step]) -> Step:
    name, (first, *_, last) = cell_name(cell), chain[-1].cells * 2
    line = f"row {first[0] + 1}" if first[0] == last[0] else f"column {first[1] + 1}"
    return Step(
        "what-if",
        level,
        f"No single line gives more. What if {name} were {CELL_STATES[value]}?",
        f"Supposing that {name} is {CELL_STATES[value]} leaves no way to meet the clue of {line}, "
        f"so {name} is {CELL_STATES[1 - value]}.",
        place=((*cell, 1 - value),),
        remove=((*cell, value),),
        cells=(cell, *chain[-1].cells),
        assume=(*cell, value),
        chain=tuple(replace(link, goal="", goal_cells=()) for link in chain),
        goal=f"No single line gives more. Can {name} be {CELL_STATES[value]}?",
        goal_cells=(cell,),
    )
