"""Words for digits, cells, lines and combinations, and joining phrases into sentences."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from puzzles.grid import Cell, cell_name
from puzzles.mathdoku import Cage
from solver.english import a, either, listed
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.listing import arithmetic

Digits = tuple[int, ...]  # ascending


class LineName(NamedTuple):
    noun: str
    number: int  # from 1

    @property
    def across(self) -> str:
        return "column" if self.noun == "row" else "row"

    def __str__(self) -> str:
        return f"{self.noun} {self.number}"


def digit_list(digits: Digits, word: str = "or") -> str:
    """`2, 3 or 7`, with a run of four or more as `2–6`."""
    runs: list[list[int]] = []
    for digit in digits:
        if runs and runs[-1][-1] == digit - 1:
            runs[-1].append(digit)
        else:
            runs.append([digit])
    parts = [[f"{run[0]}–{run[-1]}"] if len(run) > 3 else list(map(str, run)) for run in runs]
    return listed((item for part in parts for item in part), word)


def some(digits: Digits, word: str = "or") -> str:
    """As `digit_list`, but `a 5` when there is one."""
    return digit_list(digits, word) if len(digits) > 1 else a(digits[0])


def names(cells: Iterable[Cell], word: str = "and") -> str:
    return listed(map(cell_name, sorted(cells)), word)


def line_names(lines: Sequence[LineName]) -> str:
    return f"{lines[0].noun}{'s' * (len(lines) > 1)} {listed(line.number for line in lines)}"


def ways(cage: Cage, combinations: Iterable[Combination]) -> str:
    return either(arithmetic(cage, combination) for combination in combinations)


def compose(items: Iterable[object]) -> str:
    """Claims and the words between them, as sentences. A cell's name keeps its small r."""
    text = re.sub(r" ([.,;:])", r"\1", " ".join(map(str, items))).strip(". ")
    return re.sub(r"(^|\. )(?!r\d)[a-z]", lambda start: start[0].upper(), text) + "."
