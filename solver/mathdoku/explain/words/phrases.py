"""Words for digits and units."""

from collections.abc import Sequence
from itertools import groupby

from puzzles.rules import Digits, UnitName
from solver.english import a, listed, operand, sentence

CLASH = "that is a clash"


def digit_list(digits: Digits, word: str = "or") -> str:
    """Return words such as `2, 3 or 7`, with a run of four or more as `2–6`."""
    runs: list[list[int]] = []
    for digit in digits:
        if runs and runs[-1][-1] == digit - 1:
            runs[-1].append(digit)
        else:
            runs.append([digit])
    parts = [
        [f"{run[0]}–{run[-1]}"] if len(run) > 3 and run[0] >= 0 else list(map(str, run))
        for run in runs
    ]
    return listed((item for part in parts for item in part), word)


def some(digits: Digits, word: str = "or") -> str:
    """Return the digits as `digit_list` does, but a single one as `a 5`."""
    return digit_list(digits, word) if len(digits) > 1 else a(digits[0])


def unit_names(units: Sequence[UnitName]) -> str:
    """Return words such as `rows 1 and 2 and box 5`. Units of one kind must come together."""
    groups = [list(alike) for _, alike in groupby(units, lambda unit: unit.noun)]
    return listed(
        f"{plural(first.noun) if more else first.noun} {listed(n.number for n in (first, *more))}"
        for first, *more in groups
    )


def total_label(units: Sequence[UnitName], digits: Digits, is_sum: bool) -> str:
    """How a ledger opens: `row 2, 1+…+9`, or `boxes 1 and 4, 2×45`."""
    first, last, count = units[0], units[-1], len(units)
    name = unit_names(units)
    if count > 1 and first.noun != "box" and last.number - first.number == count - 1:
        name = f"{first.noun}s {first.number}–{last.number}"
    if is_sum and count > 1:
        return f"{name}, {count}×{operand(sum(digits))}"
    sign, times = "+" if is_sum else "×", {1: "", 2: " twice"}.get(count, f" {count} times")
    is_run = digits[-1] - digits[0] == len(digits) - 1
    every = f"{digits[0]}{sign}…{sign}{operand(digits[-1])}" if is_run else "all digits"
    return f"{name}, {every}{times}"


def plural(noun: str) -> str:
    return "boxes" if noun == "box" else f"{noun}s"


def sentences(*clauses: str) -> str:
    return " ".join(map(sentence, clauses))
