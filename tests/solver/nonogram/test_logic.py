import random
from itertools import product

from hypothesis import given, settings
from hypothesis import strategies as st

from puzzles import Nonogram
from puzzles.nonogram import blocks_of, run_colours, runs
from solver.bits import bits_of, mask_of
from solver.nonogram.logic import switching
from solver.nonogram.logic.findings import findings
from solver.nonogram.logic.lines import plan_of, settle_planned
from tests.support import sampled


@settings(max_examples=sampled(400, 800))
@given(st.integers(0, 10**9))
def test_line_logic_is_complete_and_its_reasons_add_up_to_it(seed):
    rng = random.Random(seed)
    values = range(rng.choice((2, 2, 3, 4)))
    length = rng.randint(1, {2: 10, 3: 7, 4: 6}[len(values)])
    hidden = [rng.choice(values) for _ in range(length)]
    choices = [[v for v in values if rng.random() < (0.96 if v == h else 0.7)] for h in hidden]
    clue = runs(hidden), run_colours(hidden)
    fitting = [line for line in product(*choices) if (runs(line), run_colours(line)) == clue]
    options = mask_of(value * length + at for at, some in enumerate(choices) for value in some)
    truth = mask_of(value * length + at for line in fitting for at, value in enumerate(line))
    plan = plan_of(blocks_of(*clue), length)
    assert settle_planned(plan, length, options) == (truth if fitting else None)
    if fitting:
        certain = {
            (at, fitting[0][at])
            for at in range(length)
            if len(choices[at]) > 1 and len({line[at] for line in fitting}) == 1
        }
        found = findings(blocks_of(*clue), length, options)
        told = {(at, finding.colour) for finding in found for at in bits_of(finding.fill)}
        assert told | {(at, 0) for finding in found for at in bits_of(finding.cross)} == certain


def test_a_second_solution_by_a_small_change():
    grid = ((1, 1, 0), (0, 0, 0), (0, 1, 1))
    other = switching.neighbour(grid, Nonogram.of_picture(grid).is_solution)
    assert other == ((0, 1, 1), (0, 0, 0), (1, 1, 0))
