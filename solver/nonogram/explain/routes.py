"""Telling links of line logic as steps: the way to one cell, or to a contradiction."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from puzzles.grid import Cell, cell_name
from solver.bits import mask_of
from solver.nonogram.explain.crossing import ruling_out_step
from solver.nonogram.explain.wording import broken_line, line_step
from solver.nonogram.logic.findings import Finding, findings
from solver.nonogram.logic.lines import cells_in
from solver.nonogram.logic.state import State
from solver.nonogram.logic.what_if import Link, Rounds, Trial, needed_for
from solver.steps import Level, Step


def findings_in(state: State, line: int) -> tuple[Finding, ...] | None:
    return findings(state.clues[line], state.length(line), state.options[line])


def apply_step(state: State, step: Step) -> list[int]:
    """Apply the step to the state, and return the lines that change."""
    lines = [line for fact in step.place for line in state.set(*fact)]
    lines += [line for fact in step.remove for line in state.rule_out(*fact)]
    return list(dict.fromkeys(lines))


def steps_of(start: State, links: Iterable[Link]) -> Iterator[Step]:
    """Yield the steps that tell the links. They end at any contradiction."""
    state = start.copy()
    for line, gone in links:
        while (found := findings_in(state, line)) is not None and gone & state.options[line]:
            cells = cells_in(gone & state.options[line], state.length(line))
            if needed := [finding for finding in found if (finding.fill | finding.cross) & cells]:
                step = line_step(state, line, [needed[0], *(f for f in found if f != needed[0])])
            else:
                step = ruling_out_step(state, line, gone & state.options[line])
            apply_step(state, step)
            yield step
        if found is None:
            yield broken_line(state, line)
            return


def route_to(cell: Cell, start: State, rounds: Rounds) -> list[Step]:
    """Return the fewest steps to a cell that the rounds have settled."""
    (row, col), value = cell, rounds.state.value(*cell)
    left, ways = set(start.choices(*cell)) - {value}, []
    for at, (line, gone) in enumerate(rounds.log):
        if line in (row, start.height + col):
            place, length = col if line == row else row, start.length(line)
            lost = {other for other in start.puzzle.values if gone >> other * length + place & 1}
            left -= lost
            if lost and not left:
                others = (v * length + place for v in start.puzzle.values if v != value)
                links = needed_for(Link(line, mask_of(others)), start, rounds.log[:at])
                ways.append(list(steps_of(start, links)))
    shortest = min(ways, key=lambda steps: (len(steps), max(step.level for step in steps)))
    last = next(at for at, step in enumerate(shortest) if (*cell, value) in step.place)
    return shortest[: last + 1]


def with_goals_first(steps: Sequence[Step]) -> list[Step]:
    """Return the steps, with each goal moved up over those that only rule out colours for it."""
    told = list(steps)
    for at in reversed(range(len(told) - 1)):
        this, following = told[at : at + 2]
        if not this.goal and following.goal:
            told[at] = replace(this, goal=following.goal, goal_cells=following.goal_cells)
            told[at + 1] = replace(following, goal="", goal_cells=())
    return told


def what_if_step(state: State, failed: Trial, links: Sequence[Link]) -> Step:
    assumed = state.copy()
    assumed.set(*failed.cell, failed.value)
    chain = list(steps_of(assumed, links))
    return conclusion(state, failed.cell, failed.value, failed.level, chain)


def conclusion(state: State, cell: Cell, value: int, level: Level, chain: list[Step]) -> Step:
    name, (first, *_, last) = cell_name(cell), chain[-1].cells * 2
    line = f"row {first[0] + 1}" if first[0] == last[0] else f"column {first[1] + 1}"
    supposed, left = state.puzzle.value_name(value), set(state.choices(*cell)) - {value}
    place = ((*cell, min(left)),) if len(left) == 1 else ()
    result = f"is {state.puzzle.value_name(min(left))}" if place else f"can't be {supposed}"
    if place and state.puzzle.colours:
        result += ", as all else is ruled out"
    return Step(
        "what-if",
        level,
        f"No single line gives more. What if {name} were {supposed}?",
        f"Supposing that {name} is {supposed} leaves no way to meet the clue of {line}, "
        f"so {name} {result}.",
        place=place,
        remove=((*cell, value),),
        cells=(cell, *chain[-1].cells),
        assume=(*cell, value),
        chain=tuple(replace(link, goal="", goal_cells=()) for link in chain),
        goal=f"No single line gives more. Can {name} be {supposed}?",
        goal_cells=(cell,),
    )
