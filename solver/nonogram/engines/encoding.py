"""Turning the cells that line logic left open into SAT clauses, by an order encoding.

A variable says "this block starts at or after p", for each start p that is still possible but
the first. Those variables follow from the cells, so each picture is one solution of the clauses.
"""

from itertools import pairwise

from puzzles.grid import Cell
from solver.backends.clauses import Clauses, Literal
from solver.bits import bits_of
from solver.nonogram.logic.lines import placements
from solver.nonogram.logic.state import State
from solver.verdict import Deadline, TooLarge

_MOST_CLAUSES = 4_000_000  # about 2 GB in CP-SAT; past it the answer is "unknown" at once
_TRUE = 1 << 40  # stands in a literal's place; its negation is false


def encode(state: State, deadline: Deadline) -> tuple[Clauses, dict[Cell, int]]:
    """The clauses, and each unknown cell's variable. Line logic must have run to its end."""
    clauses = Clauses()
    cells = dict(zip(state.unknown_cells(), clauses.variables(state.count_unknown())))
    for line in state.lines:
        if unknown := state.unknown(line):
            deadline.check()
            if len(clauses.bodies) > _MOST_CLAUSES:
                raise TooLarge
            known = state.filled[line]
            filled = [_TRUE if known >> at & 1 else ~_TRUE for at in range(state.length(line))]
            for place in bits_of(unknown):
                filled[place] = cells[state.cell(line, place)]
            _encode_line(clauses, state, line, filled)
    return clauses, cells


def _encode_line(clauses: Clauses, state: State, line: int, filled: list[Literal]) -> None:
    clue, length, bodies = state.clues[line], len(filled), clauses.bodies
    found = placements(clue, length, state.filled[line], state.empty[line])
    assert found

    def add(*literals: Literal) -> None:
        if _TRUE not in literals:
            bodies.append(",".join([str(literal) for literal in literals if literal != ~_TRUE]))

    # ended[j]: the previous block lies wholly before cell j.
    ended, first_gap = [_TRUE] * (length + 1), 0
    earlier: list[tuple[int, Literal]] = []
    for block, possible in zip(clue, found.starts):
        starts = list(bits_of(possible))
        variables = clauses.variables(len(starts) - 1)
        from_here = [_TRUE] * (starts[0] + 1)  # [p]: it starts at or after p
        for (before, start), variable in zip(pairwise(starts), variables):
            from_here += [variable] * (start - before)
        from_here += [~_TRUE] * (length + 2 - len(from_here))
        bodies += [f"{~later},{variable}" for variable, later in pairwise(variables)]
        for soonest, variable in earlier:  # blocks keep their order
            add(~variable, from_here[soonest])
        for j in range(first_gap, starts[-1]):  # between blocks means empty
            add(~ended[j], ~from_here[j + 1], ~filled[j])
        ended = [~_TRUE] * block + [~literal for literal in from_here[1:]]
        for j in range(starts[0], starts[-1] + block):  # covered means filled
            add(ended[j], from_here[j + 1], filled[j])
        earlier = [(start + block + 1, variable) for start, variable in zip(starts[1:], variables)]
        first_gap = starts[0] + block
    for j in range(first_gap, length):
        add(~ended[j], ~filled[j])
