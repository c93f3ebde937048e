"""Each of the prover's ideas, in a position that is made by hand to need it."""

from puzzles import Cage, Mathdoku, Position
from puzzles.grid import all_cells
from solver import Status, Verdict, hint, why_not
from solver.facts import Holds, Lacks, Sum, cell_is
from solver.steps import Role
from tests.gate.hints import every_line, faults_in, faults_in_answer, lasting_facts

TOP_ROW = [(0, col) for col in range(9)]


class Sketch:
    """A grid whose top row is given. Each row below is the one above, moved two cells left.

    A letter in the layout is a sum cage. All other cells are one cage, too large to be of use.
    """

    def __init__(self, top_row, *layout):
        digits, size = [int(digit) for digit in top_row], len(top_row)
        grid = tuple(tuple(digits[(2 * r + c) % size] for c in range(size)) for r in range(size))
        letters = {(r, c): each for r, row in enumerate(layout) for c, each in enumerate(row)}
        groups = {}
        for cell in all_cells(size, size):
            groups.setdefault(letters.get(cell, "."), []).append(cell)
        cages = (Cage("+", sum(grid[r][c] for r, c in each), each) for each in groups.values())
        self.puzzle = Mathdoku(size, tuple(cages))
        self.verdict = Verdict(Status.UNKNOWN, (grid,), "cpsat", 0, True)

    def why_not(self, cell, digit, position):
        steps = why_not(self.puzzle, cell, digit, position, self.verdict)
        assert (*cell, digit) in steps[-1].remove
        assert not faults_in_answer(self.puzzle, position, steps, cell, digit)
        return steps

    def hint(self, position, shown=()):
        steps = hint(self.puzzle, position, self.verdict, shown=shown)
        assert not faults_in(self.puzzle, position, steps, shown)
        return steps


def marked(**marks):
    """Marks in the top row, such as `c3="16"`."""
    return {(0, int(name[1]) - 1): frozenset(map(int, each)) for name, each in marks.items()}


def facts_of(steps):
    return [line.fact for line in every_line(steps)]


def said(steps):
    return " ".join(step.text for step in steps)


def test_a_cell_blocks_a_combination():
    """7+ can't be 1+6, which would leave nothing for r1c3."""
    steps = Sketch("2513467", "aa").why_not((0, 0), 1, Position({}, marked(c3="16")))
    assert facts_of(steps) == [cell_is((0, 2), 1, 6), Lacks({(0, 0)}, {1})]
    assert steps[-1].technique == "blocked-combination" and "1+6" in said(steps)


def test_a_killer_pair():
    """5+ is 1+4 or 2+3, and r1c3 has the other of 1 and 2."""
    steps = Sketch("1423567", "aa").why_not((0, 6), 1, Position({}, marked(c3="12")))
    assert facts_of(steps) == [Holds(set(TOP_ROW[:2]), {1, 2}), Lacks({(0, 6)}, {1})]
    assert steps[-1].technique == "killer-pair"


def test_a_killer_triple():
    """7+ is 1+6, 2+5 or 3+4, and two cells have the others of 1, 2 and 3."""
    position = Position({}, marked(c3="123", c4="123"))
    steps = Sketch("3412567", "aa").why_not((0, 6), 2, position)
    assert facts_of(steps) == [Holds(set(TOP_ROW[:2]), {1, 2, 3}), Lacks({(0, 6)}, {2})]
    assert steps[-1].technique == "killer-triple"


def test_a_hidden_cage_lasts_into_a_later_hint():
    """Row 1's 45, less 15+ and 20+, leaves 10."""
    sketch, hidden_cage = Sketch("258347619", "aaabbbb"), Sum(frozenset(TOP_ROW[7:]), {10})
    shown = lasting_facts(sketch.why_not((0, 8), 4, Position({}, marked(c8="123"))))
    assert hidden_cage in shown
    [step] = sketch.hint(Position({(0, 7): 1}), shown)
    assert step.place == ((0, 8, 9),) and [line.role for line in step.lines] == [Role.RECALLED]
    assert Role.SUM in {line.role for line in every_line(sketch.hint(Position({(0, 7): 1})))}


def test_an_innie_less_an_outie():
    """20+ and 21+ are row 1 with r2c8 and without r1c9, and they are 4 short of 45."""
    steps = Sketch("192837465", "aaaabbbb", ".......b").why_not((0, 8), 2, Position())
    assert Sum({(0, 8)}, {4}, minus={(1, 7)}) in facts_of(steps)
    assert "innie-less-outie" in {step.technique for step in steps}


def test_a_maximum():
    """Four different digits below 7 can't make 19."""
    position = Position({}, marked(c1="123456", c2="123456", c3="123456", c4="1234567"))
    steps = Sketch("345781269", "aaaa").hint(position)
    assert facts_of(steps) == [cell_is((0, 3), 7)] and "at most 3+4+5+6=18" in said(steps)


def test_a_cages_last_cell_is_plain_arithmetic():
    [step] = Sketch("5231467", "aaa").hint(Position({(0, 0): 5, (0, 1): 2}))
    assert step.text == "10 − 5 − 2 is 3, so r1c3 is 3."


def test_a_hint_that_finds_no_digit_gives_its_best_fact_and_then_the_reveal(monkeypatch):
    monkeypatch.setattr("solver.mathdoku.explain.hints.HINT_STEPS", 500)
    *steps, last = Sketch("258347619", "aaabbbb").hint(Position())
    assert steps[-1].lines[-1].fact == Sum(set(TOP_ROW[7:]), {10})
    assert not any(step.place for step in steps)
    assert (last.technique, last.place) == ("reveal", ((0, 0, 2),))
