"""Games that are played by hints, for the tests and the benchmarks."""

import json
import re
from itertools import groupby

from puzzles import Position, read_puzzle
from puzzles.grid import all_cells
from solver import about_cell, hint, solve, why_not
from tests.gate.hints import faults_in, faults_in_answer, lasting_facts
from tests.support import outside
from tui.game.mathdoku.rules import apply_step


def pressed(steps):
    """The lines that the key presses show."""
    return [line for step in steps for line in step.working]


def hints_in_play(puzzle, verdict, keeps_marks):
    """Each position, what earlier hints have shown, and its hint, for a player who reads them."""
    position, shown = Position(), ()
    while steps := hint(puzzle, position, verdict, shown=shown):
        yield position, shown, steps
        shown = tuple(dict.fromkeys([*shown, *lasting_facts(steps)]))
        for step in steps:
            position = apply_step(puzzle, position, step, tidy=True)
        position = position if keeps_marks else Position(position.values)


def long_hint_positions(every=1):
    """Each puzzle, its verdict, a position that needs a long hint, and its reference counts."""
    entries = map(json.loads, outside("data/hints/positions.jsonl").read_text().splitlines())
    cases = [(json.dumps(entry["puzzle"]), case) for entry in entries for case in entry["hints"]]
    for text, alike in groupby(cases[::every], key=lambda pair: pair[0]):
        verdict = solve(puzzle := read_puzzle(text))
        for _, case in alike:
            values = {(row, col): digit for row, col, digit in case["values"]}
            marks = {(row, col): frozenset(map(int, each)) for row, col, each in case["marks"]}
            yield puzzle, verdict, Position(values, marks), case


def checked_game(puzzle, rng, keeps_marks, asking=0.15):
    """Each hint of a game with its faults, and with chance `asking` answers about a cell too."""
    verdict = solve(puzzle)
    for position, shown, steps in hints_in_play(puzzle, verdict, keeps_marks):
        yield steps, faults_in(puzzle, position, steps, shown)
        if steps[-1].technique == "reveal":
            return
        if rng.random() < asking:
            cells = set(all_cells(puzzle.size, puzzle.size)) - {
                *puzzle.given_values,
                *position.values,
            }
            cell, digit = rng.choice(sorted(cells)), rng.choice(puzzle.values)
            steps = about_cell(puzzle, cell, position, verdict)
            yield steps, faults_in_answer(puzzle, position, steps, cell)
            steps = why_not(puzzle, cell, digit, position, verdict)
            yield steps, faults_in_answer(puzzle, position, steps, cell, digit)


async def lines_out_of_view(player):
    """Press through the open hint. Yields each line that is cut, or uses one that isn't shown."""
    pages = player.app.screen.hints.pages
    while True:
        if line := pages.page.line:
            panel = player.app.screen.panel
            rows = (panel.render_line(y).text for y in range(panel.size.height))
            shown = re.sub(r"[\s:▸]", "", "".join(rows))
            wanted = [line, *(each for each in pages.page.sheet if each.id in line.uses)]
            if not all(re.sub(r"[\s:]", "", each.text) in shown for each in wanted):
                yield line
        if not pages.has_more:
            return
        await player.type("H")
