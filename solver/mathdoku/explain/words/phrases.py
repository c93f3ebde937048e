"""Words for digits and units."""

from collections.abc import Collection, Iterable, Sequence
from itertools import groupby

from puzzles.rules import Digits, UnitName
from solver.english import a, listed, operand, sentence

CLASH = "that is a clash"


def digit_list(digits: Iterable[int], word: str = "or") -> str:
    """Return words such as `2, 3 or 7`, with a run of four or more as `2–6`."""
    parts: list[object] = []
    for _, pairs in groupby(enumerate(sorted(digits)), lambda pair: pair[1] - pair[0]):
        run = [digit for _, digit in pairs]
        parts += [f"{run[0]}–{run[-1]}"] if len(run) > 3 and run[0] >= 0 else run
    return listed(parts, word)


def some(digits: Collection[int]) -> str:
    """Return words such as `2, 3 and 7`, but a single digit as `a 5`."""
    return digit_list(digits, "and") if len(digits) > 1 else a(min(digits))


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
