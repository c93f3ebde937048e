"""The checker of hints, tested by tampering with real ones."""

import re
from dataclasses import replace
from functools import cache

import pytest

from puzzles import Position
from solver import Recipe, generate, hint, solve
from solver.facts import Holds, Lacks, Sum, Ways, cell_is_not, is_clash
from solver.practice.search import exercise_for
from solver.practice.techniques import technique_named
from solver.steps import Role
from tests.gate.faults import Kind
from tests.gate.hints import every_line, faults_in
from tests.support import TUTORIAL
from tests.worksheets import hints_in_play

GAMES = ("mathdoku", 1, False), ("mathdoku", 2, False), ("killer-sudoku", 1, True)
LESSONS = "line-sum line-parity line-bounds line-product x-wing naked-pair forcing-chain what-if"
WAY = r"\d(?:[-+·/]\d)+"


@cache
def real_hints():
    """Each as the arguments of `faults_in`."""
    found = []
    for kind, seed, keeps_marks in GAMES:
        puzzle = generate(Recipe(kind, 6, 6, "expert"), seed)
        game = hints_in_play(puzzle, solve(puzzle), keeps_marks)
        found += [(puzzle, position, steps, shown) for position, shown, steps in game]
    for name in *LESSONS.split(), "innie-less-outie":
        puzzle, position, _, steps, *_ = exercise_for(technique_named(name), 1)
        unmarked = Position(position.values)
        found += [(puzzle, position, steps, ()), (puzzle, unmarked, hint(puzzle, unmarked), ())]
    return found


def with_line(lines, new):
    return tuple(new if n.id == new.id else replace(n, why=with_line(n.why, new)) for n in lines)


def is_refused(real, line):
    """Whether the changed line itself is faulted, or a ledger's total that it is a row of."""
    puzzle, position, steps, shown = real
    changed = [replace(step, lines=with_line(step.lines, line)) for step in steps]
    faults = faults_in(puzzle, position, changed, shown)
    totals = [n.text for n in every_line(steps) if n.role is Role.SUM and line.id in n.uses]
    return any(
        fault.text in (line.text, *totals) and fault.kind is not Kind.VAGUE for fault in faults
    )


def reworded(pattern, new):
    def tamper(line, _):
        for match in re.finditer(pattern, line.text):
            words = new(match) if callable(new) else match.expand(new)
            yield replace(line, text=line.text[: match.start()] + words + line.text[match.end() :])

    return tamper


def other_fact(line, _):
    fact = line.fact
    if isinstance(fact, Holds | Lacks):
        yield replace(line, fact=fact._replace(digits=fact.digits ^ {1, 2}))
    elif isinstance(fact, Sum):
        yield replace(line, fact=fact._replace(values=frozenset(n + 1 for n in fact.values)))
    elif isinstance(fact, Ways) and len(fact.ways) > 1:
        yield replace(line, fact=fact._replace(ways=fact.ways - {min(fact.ways)}))


def other_cells(line, _):
    if isinstance(line.fact, Holds | Lacks):
        yield replace(line, fact=line.fact._replace(cells=line.fact.cells ^ {(0, 0), (0, 1)}))


def dropped_use(line, _):
    for dropped in line.uses:
        yield replace(line, uses=tuple(n for n in line.uses if n != dropped))


def use_of_itself(line, _):
    yield replace(line, uses=(*line.uses, line.id))


def fourth_use(line, lines):
    others = [other.id for other in lines if other.id < line.id and other.id not in line.uses]
    if len(line.uses) + len(others) > 3 and others:
        yield replace(line, uses=(*line.uses, *others)[: max(4, len(line.uses) + 1)])


def use_of_the_supposed(line, lines):
    supposed = [other.id for other in lines if other.role is Role.SUPPOSE and other.id < line.id]
    if supposed and line.role is Role.PLAIN and not line.supposed:
        yield replace(line, uses=(*line.uses, supposed[0]))


def lasting_supposition(line, _):
    if line.supposed and (isinstance(line.fact, Lacks) or is_clash(line.fact)):
        yield replace(line, supposed=())


def nothing_lit(line, _):
    if "the lit digits" in line.text:
        yield replace(line, cells=tuple(line.fact.cells))


TAMPERINGS = {
    "fact": other_fact,
    "cells of the fact": other_cells,
    "dropped use": dropped_use,
    "use of itself": use_of_itself,
    "fourth use": fourth_use,
    "use of the supposed": use_of_the_supposed,
    "lasting supposition": lasting_supposition,
    "nothing lit": nothing_lit,
    "last number": reworded(r"\d+(?=\.?$)", lambda m: str(int(m[0]) + 1)),
    "digit in a way": reworded(r"(?<=\d[-+·/])\d", lambda m: str(int(m[0]) % 6 + 1)),
    "digit on the board": reworded(r"(?<=has a )\d", lambda m: str(int(m[0]) % 6 + 1)),
    "unit": reworded(r"(?<=row )\d(?='s)", lambda m: str(int(m[0]) % 6 + 1)),
    "dropped way": reworded(rf"((?:is|would be|only|:) {WAY}) or {WAY}(?=\.|, so|, but)", r"\1"),
    "dropped reason": reworded(r"^(?:Row|Column|Box) \d has an? \d, so ", ""),
    "unsaid marks": reworded(r"[Bb]y your marks, ", ""),
    "unsaid line above": reworded(r"^(?:So|Also,) ", ""),
    "bound": reworded("least|most", lambda m: "most" if m[0] == "least" else "least"),
    "parity": reworded("odd|even", lambda m: "even" if m[0] == "odd" else "odd"),
    "other cell of a difference": reworded(r"(?<=[A-Z] would be )\d+(?=,|\.)", r"1\g<0>"),
    "sign": reworded(": −", ": +"),
    "denial": reworded("isn't", "is"),
    "no witness": reworded(rf"^(\d+[-+×/]) is {WAY}(?: or {WAY})?, so it", r"\1"),
    "unknown words": reworded(", so ", ", so clearly "),
}


def test_the_real_hints_pass():
    assert [fault for real in real_hints() for fault in faults_in(*real)] == []


@pytest.mark.parametrize("tamper", TAMPERINGS.values(), ids=TAMPERINGS)
def test_a_tampered_line_is_refused(tamper):
    changes = [
        (real, changed)
        for real in real_hints()
        for line in every_line(real[2])
        for changed in tamper(line, every_line(real[2]))
    ]
    assert changes
    assert [line.text for real, line in changes if not is_refused(real, line)] == []


def causes(puzzle, position, steps, shown=()):
    return {fault.cause for fault in faults_in(puzzle, position, steps, shown)}


def test_a_line_that_is_unused_or_has_anothers_id_is_refused():
    [step] = hint(TUTORIAL)
    [line] = step.lines
    for number, cause in (2, "no later line uses it"), (line.id, "its id is taken"):
        lines, text = (line, replace(line, id=number)), f"{step.text} {step.text}"
        assert causes(TUTORIAL, Position(), [replace(step, lines=lines, text=text)]) == {cause}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"text": "r1c6 is 2."}, "its text isn't its lines"),
        ({"place": ((0, 5, 3),)}, "it doesn't place what it proves"),
        ({"place": ()}, "it doesn't place what it proves"),
        ({"remove": ((1, 0, 2),)}, "it removes 2 from r2c1"),
        ({"letters": {"A": (0, 5)}}, "r1c6 has two names"),
        ({"goal": ""}, "it starts with no goal"),
        ({"lettered_goal": "What can be ruled out here?"}, "can't be read"),
        ({"lettered_goal": "What goes in r1c5?"}, "doesn't answer it"),
        ({"cages": (("24×", TUTORIAL.cage_at((0, 0)).cells),)}, "24× isn't that cage's clue"),
    ],
)
def test_a_tampered_step_is_refused(changes, cause):
    [step] = hint(TUTORIAL)
    assert any(cause in each for each in causes(TUTORIAL, Position(), [replace(step, **changes)]))


def test_a_fact_that_was_never_shown_cannot_be_recalled():
    recalling = [r for r in real_hints() if any(n.role is Role.RECALLED for n in every_line(r[2]))]
    assert recalling
    for puzzle, position, steps, _ in recalling:
        other = [cell_is_not((0, 0), 0)]
        assert causes(puzzle, position, steps, other) == {"no earlier hint showed it"}
