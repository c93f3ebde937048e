"""The course: the words of each lesson, mixed practice, and judging a move in an exercise."""

import re
from collections.abc import Mapping
from pathlib import Path
from random import Random
from typing import NamedTuple

from puzzles.grid import Cell, Grid, cell_name
from puzzles.kinds import KINDS, family
from puzzles.mathdoku import KILLER_KIND
from solver.practice.techniques import TECHNIQUES, Technique
from solver.steps import Exercise, Level
from tui.game.move_log import Move

MANUAL = Path(__file__).parents[1] / "manual"
DEMANDS = {
    "mathdoku": {
        Level.EASY: "One cage or one line at a time.",
        Level.MEDIUM: "Marks, pairs, and cages against lines.",
        Level.HARD: "The sums and products of whole lines.",
        Level.EXPERT: "Two cages at once, and short chains.",
        Level.EXTREME: "Supposing a digit until it goes wrong.",
    },
    "killer-sudoku": {
        Level.EASY: "One cage, line or box at a time.",
        Level.MEDIUM: "Marks, pairs, and boxes against lines.",
        Level.HARD: "The rule of 45: innies and outies.",
        Level.EXPERT: "Four innies at once, and short chains.",
        Level.EXTREME: "Supposing a digit until it goes wrong.",
    },
    "nonogram": {
        Level.EASY: "Overlaps and edges, one line at a time.",
        Level.MEDIUM: "Every way that a line's blocks can fit.",
        Level.HARD: "Edge logic: a block against the next line.",
        Level.EXPERT: "Short what-ifs too.",
        Level.EXTREME: "Long what-ifs.",
    },
}


class Lesson(NamedTuple):
    idea: str
    example: str


def _manual_name(kind: str) -> str:
    return family(kind) if KINDS[kind].is_nonogram else kind


def manual_pages(kind: str) -> dict[str, str]:
    """Return the name and the file of each page of the help in play."""
    pages = {"Rules": f"{_manual_name(kind)}-rules", "Techniques": f"{family(kind)}-techniques"}
    return pages | ({"Box techniques": f"{kind}-techniques"} if kind == KILLER_KIND else {})


def lesson_on(technique: Technique) -> Lesson:
    """Read the manual's section whose heading names the technique. Keys are in braces."""
    text = (MANUAL / f"{_manual_name(technique.kind)}-techniques.md").read_text(encoding="utf-8")
    for heading, body in re.findall(r"^## (.*)\n([^#]*)", text, re.MULTILINE):
        if technique.title in heading.lower():
            return Lesson(*(" ".join(part.split()) for part in body.split("\n>")))
    raise LookupError(f"the manual has no section on {technique.name}")


def progress_name(technique: Technique) -> str:
    return f"{technique.kind} {technique.name}"


_FEWEST = 4  # techniques to choose among, or the choice would be no secret
_WEAK_SHARE = 0.5


class Drill(NamedTuple):
    kind: str

    @property
    def name(self) -> str:
        """The name under which its progress is stored."""
        return f"{self.kind} mixed"

    def techniques(self, done: Mapping[str, int]) -> list[Technique]:
        """Return the techniques whose lessons are done, and the next ones if those are few."""
        course = [each for each in TECHNIQUES if family(each.kind) == self.kind]
        learnt = [each for each in course if done.get(progress_name(each))]
        return [*learnt, *(each for each in course if each not in learnt)][
            : max(_FEWEST, len(learnt))
        ]

    def weak_techniques(self, blocking_techniques: Mapping[Technique, int]) -> dict[Technique, int]:
        return {
            each: count
            for each, count in blocking_techniques.items()
            if family(each.kind) == self.kind
        }

    def choose(
        self, done: Mapping[str, int], blocking_techniques: Mapping[Technique, int], rng: Random
    ) -> Technique:
        """Draw a technique, favouring those that most often held the player up lately."""
        if (weak := self.weak_techniques(blocking_techniques)) and rng.random() < _WEAK_SHARE:
            return rng.choices(list(weak), list(weak.values()))[0]
        return rng.choice(self.techniques(done))


def wrong_value(move: Move, solution: Grid) -> tuple[Cell, int] | None:
    for (row, col), _, after in move.changes:
        if after.value is not None and after.value != solution[row][col]:
            return (row, col), after.value
    return None


def describe_fault(exercise: Exercise, title: str, move: Move, pencil_key: str) -> str:
    """Say why a move with no wrong value doesn't use the technique, or return "" if it does."""
    cell, before, after = move.main_change
    name, right = cell_name(cell), exercise.solution[cell[0]][cell[1]]
    if before.value is not None:
        return f"{name} is settled already."
    if after.value is not None:
        for cell, _, (value, _) in move.changes:
            if value is not None and (*cell, value) not in exercise.place:
                fact = f"{cell_name(cell)} is {exercise.puzzle.value_name(value)}"
                return f"{fact} in the end, but {title} doesn't show it yet."
        return ""
    if added := after.marks - before.marks:
        return (
            f"{name} has no mark {min(added)} to strike out."
            if before.marks
            else f"That made a pencil mark. {pencil_key} puts the pencil away."
        )
    for digit in sorted(before.marks - after.marks, key=right.__ne__):
        if digit == right:
            fact = f"{name} is {digit} in the solution, so nothing can rule that mark out"
            settles = (*cell, digit) in exercise.place
            return f"{fact}." if settles else f"{fact}, and {title} doesn't settle it yet."
        if (*cell, digit) not in exercise.remove:
            return f"{name} isn't {digit} in the end, but {title} doesn't show that yet."
    return ""
