"""Turning the cells that line logic left open into SAT clauses, by an order encoding.

A variable says "this block starts at or after p", for each start p that is still possible but
the first. Those variables follow from the cells, so each picture is one solution of the clauses.
"""

from itertools import combinations, pairwise

from solver.backends.sat import Clauses
from solver.bits import bits_of
from solver.nonogram.logic.lines import by_value, placements
from solver.nonogram.logic.state import State
from solver.steps import CellValue
from solver.verdict import Deadline, TooLarge

_MOST_CLAUSES = 4_000_000  # about 2 GB in CP-SAT; past it the answer is "unknown" at once
# A literal is text, so that a clause is their sum, less the first comma.
_TRUE, _FALSE = "T", ""


def encode(state: State, deadline: Deadline) -> tuple[Clauses, dict[CellValue, int]]:
    """Return the clauses, and a variable for each colour that an unknown cell may have.

    Line logic must have run to its end.
    """
    clauses, facts = Clauses(), dict[CellValue, int]()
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
            length, filled, unfilled = state.length(line), {}, []
            for colour, cells in by_value(state.options[line] >> length << length, length):
                has = filled[colour] = [
                    _TRUE if cells >> at & 1 else _FALSE for at in range(length)
                ]
                unfilled.append(lacks := [_FALSE if literal else _TRUE for literal in has])
                for place in bits_of(cells & unknown):
                    variable = facts[*state.cell(line, place), colour]
                    has[place], lacks[place] = f",{variable}", f",{~variable}"
            made = _encode_line(clauses, state, line, filled, unfilled)
            clauses.bodies += [clause[1:] for clause in made if _TRUE not in clause]
    return clauses, facts


def _encode_line(
    clauses: Clauses,
    state: State,
    line: int,
    filled: dict[int, list[str]],
    unfilled: list[list[str]],
) -> list[str]:
    """Return one line's clauses.

    `filled` has, for each colour, whether each cell has it; `unfilled` has the opposite.
    """
    blocks, length, made = state.clues[line], state.length(line), list[str]()
    found = placements(blocks, length, state.options[line])
    assert found
    # The previous block doesn't lie wholly before this cell.
    unended, first_gap = [_FALSE] * length, 0
    earlier: list[tuple[int, str]] = []
    for (size, colour, gap), possible in zip(blocks, found.starts):
        starts = list(bits_of(possible))
        first, last = starts[0], starts[-1]
        later, not_later = [_TRUE] * first, [_FALSE] * first  # it starts after this cell
        for (before, start), variable in zip(pairwise(starts), clauses.variables(len(starts) - 1)):
            later += [f",{variable}"] * (start - before)
            not_later += [f",{~variable}"] * (start - before)
        later += [_FALSE] * (length + 1 - last)
        not_later += [_TRUE] * (length + 1 - last)
        made += [not_later[start] + later[before] for before, start in pairwise(starts[:-1])]
        made += [literal + later[soonest - 1] for soonest, literal in earlier]  # blocks keep order
        for cells in unfilled:  # between blocks means empty
            made += [unended[j] + not_later[j] + cells[j] for j in range(first_gap, last)]
        ended, cells = [_FALSE] * size + not_later, filled[colour]
        made += [ended[j] + later[j] + cells[j] for j in range(first, last + size)]  # it covers j
        earlier = [(start + size + gap, not_later[start - 1]) for start in starts[1:]]
        unended, first_gap = [_TRUE] * size + later, first + size
    for cells in unfilled:
        made += [unended[j] + cells[j] for j in range(first_gap, length)]
    return made
