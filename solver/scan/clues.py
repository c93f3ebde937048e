"""From what the recogniser read in a cage to the clues that the cage could have."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from math import exp, log
from typing import NamedTuple

from puzzles.drafts import Shape
from puzzles.mathdoku import Cage
from puzzles.operations import Operation
from puzzles.rules import Rules
from solver.mathdoku.cages.options import usable_digits

_CLUE = re.compile(r"([-+x/]?)(0|[1-9]\d{0,8})([-+x/]?)(.*)")
_MOST_COST = 9.0  # a reading that is less likely than e to the minus this is not considered
_KEPT = 8
_WEAK = 0.8
# The costs of what the recogniser didn't offer.
_SPARE_SIGN, _LOST_OPERATOR, _OTHER_OPERATOR, _OTHER_DIGIT = 2.0, 3.0, 5.5, 5.0
_MISTAKEN = {  # what was read, and the operator that it often stands for
    ("+", "/"): 1.5,
    ("/", "+"): 3.0,
    ("-", "/"): 3.5,
    ("-", "+"): 4.0,
    ("+", "-"): 4.0,
    ("1", "/"): 0.5,
    ("7", "/"): 2.5,
    ("4", "/"): 1.5,
    ("4", "+"): 1.5,
    ("1", "+"): 2.5,
}


class Choice(NamedTuple):
    cage: Cage
    cost: float  # minus the log of its chance


def first_reading(readings: dict[str, float]) -> str:
    return max(readings, key=readings.__getitem__, default="")


def _meanings(text: str, unsigned: str) -> Iterator[tuple[str, int, float]]:
    """Each operator and target that a text may stand for, and the cost of taking it so."""
    if not (found := _CLUE.fullmatch(text)):
        return
    before, target, after, rest = found.groups()
    sign, spare = after or before, _SPARE_SIGN * (len(rest) + bool(before and after))
    if unsigned:
        yield unsigned, int(target), spare + _SPARE_SIGN * bool(sign) * (unsigned != "=" or 0.5)
        return
    for other in "+-x/":
        cost = _MISTAKEN.get((sign, other), _OTHER_OPERATOR if sign else _LOST_OPERATOR)
        yield other, int(target), spare + cost * (other != sign)
        if not sign and target[1:]:
            yield other, int(target[:-1]), _MISTAKEN.get((target[-1], other), _OTHER_OPERATOR)


def choices(shape: Shape, readings: dict[str, float], size: int, unsigned: str) -> list[Choice]:
    """The likeliest clues that the cage can make. `unsigned` is the operator if none is printed."""
    chances: dict[tuple[str, int], float] = defaultdict(float)
    for text, chance in readings.items():
        for sign, target, cost in _meanings(text, unsigned if shape[1:] else "="):
            chances[sign, target] += chance * exp(-cost)
    if max(readings.values(), default=1) < _WEAK:  # then any one digit may be another
        for (sign, target), chance in sorted(chances.items(), key=lambda item: -item[1])[:2]:
            for at, digit in product(range(len(text := str(target))), "0123456789"):
                other = int(text[:at] + digit + text[at + 1 :])
                chances[sign, other] += chance * exp(-_OTHER_DIGIT)
    kept: list[Choice] = []
    for (sign, number), chance in sorted(chances.items(), key=lambda item: -item[1]):
        if chance < exp(-_MOST_COST) or len(kept) == _KEPT:
            break
        if number or (sign in "-?" and shape[2:]):
            cage = Cage(Operation(sign), number, shape)
            if all(usable_digits(cage, Rules.of(size))):
                kept.append(Choice(cage, max(0, -log(chance))))
    return kept
