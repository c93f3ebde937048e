"""Telling the titles that `generate` writes, such as "Hard, seed 1", from those that users type."""

import re
from dataclasses import replace

from puzzles.kinds import Puzzle
from solver.practice.techniques import TECHNIQUES
from solver.steps import Level


def for_sheet(puzzle: Puzzle, level: Level | None) -> tuple[Puzzle, str]:
    """Return the puzzle without a generated title, and its level and any technique to print."""
    techniques = {technique.title.capitalize(): technique.title for technique in TECHNIQUES}
    subjects = techniques | {str(each).capitalize(): "" for each in Level}
    words = [str(level or "")]
    if (found := re.fullmatch(r"(.+), seed -?\d+", puzzle.title)) and found[1] in subjects:
        puzzle = replace(puzzle, title="")
        words.append(subjects[found[1]])
    return puzzle, " · ".join(filter(None, words))
