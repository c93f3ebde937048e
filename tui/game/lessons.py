"""The words of the course: each technique's part of the manual, and what each level asks."""

import re
from pathlib import Path
from typing import NamedTuple

from puzzles.kinds import KINDS, family
from puzzles.mathdoku import KILLER_KIND
from solver.practice.techniques import Technique
from solver.steps import Level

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
        Level.HARD: "A short what-if, near the end.",
        Level.EXPERT: "Longer what-ifs, with more still open.",
        Level.EXTREME: "Long what-ifs, early on.",
    },
    "detailed": {
        Level.MEDIUM: "One line at a time, throughout.",
        Level.HARD: "Short what-ifs, with much still open.",
    },
}


class Lesson(NamedTuple):
    idea: str
    example: str


def _manual_name(kind: str) -> str:
    return family(kind) if KINDS[kind].is_nonogram else kind


def manual_pages(kind: str) -> dict[str, str]:
    """The name and the file of each page of the help, in play."""
    pages = {"Rules": f"{_manual_name(kind)}-rules", "Techniques": f"{family(kind)}-techniques"}
    return pages | ({"Box techniques": f"{kind}-techniques"} if kind == KILLER_KIND else {})


def lesson_on(technique: Technique) -> Lesson:
    """From the section of the help whose heading names the technique. Keys are in braces."""
    text = (MANUAL / f"{_manual_name(technique.kind)}-techniques.md").read_text(encoding="utf-8")
    for heading, body in re.findall(r"^## (.*)\n([^#]*)", text, re.MULTILINE):
        if technique.title in heading.lower():
            return Lesson(*(" ".join(part.split()) for part in body.split("\n>")))
    raise LookupError(f"the manual has no section on {technique.name}")


def progress_name(technique: Technique) -> str:
    return f"{technique.kind} {technique.name}"
