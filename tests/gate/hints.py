"""The ways in: the faults of a hint, of an answer about a cell, and of a whole explanation."""

import re
from collections import Counter
from contextlib import contextmanager

from puzzles import Position
from solver.facts import fact_to_json
from tests.gate.board import Board
from tests.gate.claims import claim_from_json, holds, is_placement, lacks
from tests.gate.faults import Fault, Kind, require
from tests.gate.goals import check_goal
from tests.gate.ledgers import is_row
from tests.gate.phrases import CAGE, CELL, Names
from tests.gate.proofs import Proof
from tests.gate.search import follows


def faults_in(puzzle, position, steps, shown=()):
    """Return the faults of one hint. Steps with no working, such as a reveal, are passed over."""
    if not (steps := [step for step in steps if step.lines]):
        return []
    board, letters = Board(puzzle, position), steps[0].letters
    proof = Proof(board, letters, [claim_from_json(fact_to_json(fact)) for fact in shown])
    for line in (line for step in steps for line in step.lines):
        proof.add(line)
    proof.finish()
    with _noting(proof.faults, steps[0].text):
        require(all(step.letters == letters for step in steps), "letters change", Kind.MALFORMED)
        require(len({*letters.values()}) == len(letters), "a cell has two letters", Kind.MALFORMED)
        require(steps[0].goal, "it starts with no goal", Kind.VAGUE)
        _check_cage_names(puzzle, steps)
    for step in steps:
        with _noting(proof.faults, step.text):
            _check_text(puzzle, step)
            _check_moves(board, step, proof)
    starts = [at for at, step in enumerate(steps) if step.goal]
    for start, end in zip(starts, [*starts[1:], len(steps)]):
        first, last = steps[start], proof.lines[steps[end - 1].lines[-1].id]
        with _noting(proof.faults, last.text):
            check_goal(Names(board, letters, first.cages), first.lettered_goal, last.fact)
            is_same = first.goal == _unlettered(puzzle, first.lettered_goal, letters, first.cages)
            require(is_same, "its goal differs without letters", Kind.MALFORMED)
    return proof.faults


def faults_in_answer(puzzle, position, steps, cell, digit=None):
    """Return the faults of `about_cell`, or with a digit of `why_not`, in a sound position.

    Neither what is written in the cell, nor that the player has struck the digit, is a reason.
    """
    values, marks = {c: v for c, v in position.values.items() if c != cell}, dict(position.marks)
    if digit is not None and marks.get(cell):
        marks[cell] |= {digit}
    return faults_in(puzzle, Position(values, marks), steps)


def faults_in_explanation(puzzle, position, steps, shown=()):
    """Return the faults of the hints that `explain` strings together, each up to its digit."""
    values, shown, hint, faults = dict(position.values), list(shown), [], []
    for step in steps:
        hint.append(step)
        if step.place or step is steps[-1]:
            faults += faults_in(puzzle, Position(values, position.marks), hint, shown)
            values |= {(row, col): digit for row, col, digit in step.place}
            shown, hint = shown + lasting_facts(hint), []
    ids = Counter(line.id for line in every_line(steps))
    return faults + [Fault(Kind.MALFORMED, f"id {n} is taken") for n in ids if ids[n] > 1]


def lasting_facts(steps):
    return [line.fact for step in steps for line in step.lines if line.lasts]


def every_line(steps):
    """Return the lines of working, with those that are shown only when asked for."""
    lines = [line for step in steps for line in step.lines]
    for line in lines:
        lines += line.why
    return lines


@contextmanager
def _noting(faults, text):
    try:
        yield
    except Fault as fault:
        fault.text = text
        faults.append(fault)


def _coordinates(cell):
    return f"r{cell[0] + 1}c{cell[1] + 1}"


def _check_cage_names(puzzle, steps):
    named = {pair for each in [*steps, *every_line(steps)] for pair in each.cages}
    is_one_to_one = len(named) == len(dict(named)) == len({cells for _, cells in named})
    require(is_one_to_one, "cages and their names aren't one to one", Kind.MALFORMED)
    for name, cells in named:
        cage = puzzle.cage_at(cells[0])
        clue, _, place = name.partition(" ")
        require(cells == cage.cells and clue == cage.clue, f"{name} isn't that cage's clue")
        rivals = [c[0] for other, c in named if other != name and other.split()[0] == clue]
        if line := re.fullmatch(r"\((row|column) (\d+)\)", place):
            axis, at = line[1] == "column", int(line[2]) - 1
            is_right = rivals and cells[0][axis] == at and all(c[axis] != at for c in rivals)
        else:
            is_right = place == f"at {_coordinates(cells[0])}" or not (place or rivals)
        require(is_right, f"{name} doesn't say which cage it is")


def _unlettered(puzzle, text, letters, cages):
    """Return the text for a reader with no letters, and no coloured cages, on their board."""
    cages = {name: puzzle.cage_at(cells[0]) for name, cells in cages}

    def spell_out(match):
        if cage := cages.get(match[0]):
            is_alone = sum(other.clue == cage.clue for other in puzzle.cages) == 1
            return cage.clue if is_alone else f"{cage.clue} at {_coordinates(cage.cells[0])}"
        return _coordinates(letters[match[0]]) if match[0] in letters else match[0]

    return re.sub(f"{CAGE}|{CELL}", spell_out, text)


def _check_text(puzzle, step):
    lines = (_unlettered(puzzle, line.text, step.letters, line.cages) for line in step.lines)
    joined = " ".join(f"{line.removesuffix('.')}." for line in lines)
    require(step.text == joined, "its text isn't its lines", Kind.MALFORMED)


def _check_moves(board, step, proof):
    lines = (proof.lines[line.id] for line in step.lines if line.id not in proof.supposed)
    facts = [line.fact for line in lines if not is_row(line)]
    placed = {holds([(row, col)], [digit]) for row, col, digit in step.place}
    is_right = placed <= set(facts) and placed >= set(filter(is_placement, facts[-1:]))
    require(is_right, "it doesn't place what it proves", Kind.UNFOUNDED)
    for row, col, digit in step.remove:
        is_proved = any(follows(board, lacks([(row, col)], [digit]), [fact]) for fact in facts)
        require(is_proved, f"it removes {digit} from {_coordinates((row, col))}", Kind.UNFOUNDED)
