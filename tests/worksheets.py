"""What the tests and the benchmark ask of a hint's working, besides that it follows."""

import re
from collections import Counter

from puzzles import Position
from solver import hint
from solver.loaders import load_hints
from solver.steps import Role, is_aside
from tests.claim_checker import FalseClaim
from tests.plain_rules import rules_of
from tests.working_checker import Incomplete, WorkingChecker
from tests.working_words import CELL, DIGITS, digits_in
from tui.game.mathdoku_rules import after_step


def every_line(lines):
    for line in lines:
        yield line
        yield from every_line(line.why)


def pressed(steps):
    """The lines that the key presses show."""
    return [line for step in steps if not is_aside(step) for line in step.working]


def hints_in_play(puzzle, verdict, keeps_marks):
    """Each position, what earlier hints have shown, and its hint, for a player who reads them."""
    position, shown = Position(), set()
    while steps := hint(puzzle, position, verdict, hints_from=load_hints(puzzle, shown)):
        yield position, frozenset(shown), steps
        shown |= {fact for line in pressed(steps) for fact in line.remove}
        for step in steps:
            position = after_step(puzzle, position, step, tidy=True)
        position = position if keeps_marks else Position(position.values)


def offers_a_dead_digit(puzzle, line, letters, values):
    """Whether it says that a cell is one of some digits, of which a peer has one."""
    for name, digits in re.findall(
        rf"(?:^|[Ss]o |: )({CELL}) is ({DIGITS})(?:$|\.|,? [^-\d])", line.text
    ):
        cell = letters.get(name) or tuple(int(n) - 1 for n in re.findall(r"\d+", name))
        if digits_in(digits) & set(map(values.get, rules_of(puzzle).peers[cell])):
            return True
    return False


def names_a_clash(line):
    """A table's row does if it is struck by what another cage takes."""
    return line.role is Role.CLASH or (line.role is Role.ROW and " takes " in line.text)


def faults_in_working(puzzle, position, steps, shown=()):
    faults, checker = Counter(), WorkingChecker(puzzle, position.values, position.marks, shown)
    try:
        checker.check(steps)
    except FalseClaim as error:
        faults["incomplete" if isinstance(error, Incomplete) else "false"] += 1
        faults[str(error)] += 1
    for step in steps:
        lines = list(every_line(step.lines))
        dead = (offers_a_dead_digit(puzzle, n, step.letters, position.values) for n in lines)
        faults["dead"] += sum(dead)
        faults["coordinates"] += sum(len(re.findall(r"r\d+c\d+", n.text)) > 4 for n in lines)
        faults["wordy"] += sum(len(line.text.split()) > 30 for line in lines)
        if step.technique == "two-cages" and not is_aside(step):
            faults["no clash"] += not any(map(names_a_clash, step.lines))
    return +faults


async def lines_out_of_view(player):
    """Press through the open hint. Yields each line that is cut, or cites one that isn't shown."""
    pages = player.app.screen.hints.pages
    while True:
        if line := pages.page.line:
            panel = player.app.screen.panel
            rows = (panel.render_line(y).text for y in range(panel.size.height))
            shown = re.sub(r"[\s:▸]", "", "".join(rows))
            wanted = [line, *(each for each in line.cites if each in pages.page.sheet)]
            if not all(re.sub(r"[\s:]", "", each.text) in shown for each in wanted):
                yield line
        if not pages.has_more:
            return
        await player.type("H")
