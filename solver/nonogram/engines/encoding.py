"""Turning the cells that line logic left open into SAT clauses, by an order encoding.

A variable says "this block starts at or after p", for each start p that is still possible but
the first. Those variables follow from the cells, so each picture is one solution of the clauses.
"""

from itertools import combinations, pairwise

from solver.backends.clauses import Clauses, Literal
from solver.bits import bits_of
from solver.nonogram.logic.lines import by_value, placements
from solver.nonogram.logic.state import State
from solver.steps import Fact
from solver.verdict import Deadline, TooLarge

_MOST_CLAUSES = 4_000_000  # about 2 GB in CP-SAT; past it the answer is "unknown" at once
_TRUE = 1 << 40  # stands in a literal's place; its negation is false


def encode(state: State, deadline: Deadline) -> tuple[Clauses, dict[Fact, int]]:
    """The clauses, and a variable for each colour that an unknown cell may have.

    Line logic must have run to its end.
    """
    clauses, facts = Clauses(), dict[Fact, int]()
    for cell in state.unknown_cells():
        colours = list(filter(None, state.choices(*cell)))
        variables = clauses.variables(len(colours))
        facts |= {(*cell, colour): variable for colour, variable in zip(colours, variables)}
        clauses.bodies += [f"{~one},{~other}" for one, other in combinations(variables, 2)]
    for line in state.lines:
        if unknown := state.unknown(line):
            deadline.check()
            if len(clauses.bodies) > _MOST_CLAUSES:
                raise TooLarge
            length, filled = state.length(line), {}
            for colour, cells in by_value(state.options[line] >> length << length, length):
                filled[colour] = [_TRUE if cells >> at & 1 else ~_TRUE for at in range(length)]
                for place in bits_of(cells & unknown):
                    filled[colour][place] = facts[*state.cell(line, place), colour]
            _encode_line(clauses, state, line, filled)
    return clauses, facts


def _encode_line(
    clauses: Clauses, state: State, line: int, filled: dict[int, list[Literal]]
) -> None:
    """`filled` has, for each colour, whether each cell has it."""
    blocks, length, bodies = state.clues[line], state.length(line), clauses.bodies
    found = placements(blocks, length, state.options[line])
    assert found

    def add(*literals: Literal) -> None:
        if _TRUE not in literals:
            bodies.append(",".join([str(literal) for literal in literals if literal != ~_TRUE]))

    # ended[j]: the previous block lies wholly before cell j.
    ended, first_gap = [_TRUE] * (length + 1), 0
    earlier: list[tuple[int, Literal]] = []
    for (size, colour, gap), possible in zip(blocks, found.starts):
        starts = list(bits_of(possible))
        variables = clauses.variables(len(starts) - 1)
        from_here = [_TRUE] * (starts[0] + 1)  # [p]: it starts at or after p
        for (before, start), variable in zip(pairwise(starts), variables):
            from_here += [variable] * (start - before)
        from_here += [~_TRUE] * (length + 2 - len(from_here))
        bodies += [f"{~later},{variable}" for variable, later in pairwise(variables)]
        for soonest, variable in earlier:  # blocks keep their order
            add(~variable, from_here[soonest])
        for cells in filled.values():  # between blocks means empty
            for j in range(first_gap, starts[-1]):
                add(~ended[j], ~from_here[j + 1], ~cells[j])
        ended = [~_TRUE] * size + [~literal for literal in from_here[1:]]
        for j in range(starts[0], starts[-1] + size):  # covered means filled
            add(ended[j], from_here[j + 1], filled[colour][j])
        earlier = [(start + size + gap, variable) for start, variable in zip(starts[1:], variables)]
        first_gap = starts[0] + size
    for cells in filled.values():
        for j in range(first_gap, length):
            add(~ended[j], ~cells[j])
