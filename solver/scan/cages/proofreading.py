"""Choosing one reading of each clue: the likeliest puzzle that has one solution."""

from collections.abc import Sequence

from ortools.sat.python.cp_model import Domain, IntVar

from puzzles.mathdoku import Cage, Mathdoku
from solver.backends import sat
from solver.engines import solve
from solver.mathdoku.cages.options import usable_digits
from solver.mathdoku.engines.sat_model import IntegerModel
from solver.scan.cages.clues import Choice
from solver.verdict import Deadline, Status, Verdict

_CAGES_A_CHANGE = 3  # enough changes would make a puzzle of anything
_MOST_TRIED = 4


def repair(
    size: int, choices: Sequence[Sequence[Choice]], most_cost: float, deadline: Deadline
) -> tuple[Mathdoku, Verdict] | None:
    """Return the likeliest puzzle that has one solution, and its verdict. Raises `OutOfTime`.

    Its readings may cost up to `most_cost` more than the first ones.
    """
    square = IntegerModel(
        size, [options[0].cage for options in choices if len(options) == 1], deadline
    )
    model = square.model
    changes, extra = dict[Cage, IntVar](), []
    for options in (options for options in choices if len(options) > 1):
        taken = [model.new_bool_var("") for _ in options]
        model.add_exactly_one(taken)
        _add_choice(square, options, taken)
        extra += [round(10 * (o.cost - options[0].cost)) * t for o, t in zip(options, taken)]
        changes |= {option.cage: is_taken for option, is_taken in zip(options[1:], taken[1:])}
    model.add(sum(changes.values()) <= max(1, len(choices) // _CAGES_A_CHANGE))
    model.add(sum(extra) <= round(10 * most_cost))
    model.minimize(sum(extra))
    for _ in range(_MOST_TRIED):
        if not sat.is_feasible(solver := sat.new_solver(deadline, linearization_level=0), model):
            break
        changed = [cage for cage, is_taken in changes.items() if solver.value(is_taken)]
        cages = {cage.cells: cage for cage in (*(options[0].cage for options in choices), *changed)}
        puzzle = Mathdoku(size, tuple(cages.values()))
        if (verdict := solve(puzzle, time_limit=deadline.left())).status is Status.UNIQUE:
            return puzzle, verdict
        model.add_bool_or([~taken if cage in changed else taken for cage, taken in changes.items()])
    return None


def _add_choice(square: IntegerModel, choices: Sequence[Choice], taken: Sequence[IntVar]) -> None:
    for (cage, _), is_taken in zip(choices, taken):
        square.add_cage(cage, [is_taken])
        for cell, digits in zip(cage.cells, usable_digits(cage, square.rules)):  # for speed alone
            usable = square.model.add_linear_expression_in_domain(
                square.cells[cell], Domain.from_values(digits)
            )
            usable.only_enforce_if(is_taken)
