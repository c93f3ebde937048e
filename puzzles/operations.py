"""The arithmetic of a cage's clue. A clue holds if some order of the digits gives its target."""

from collections.abc import Sequence
from enum import StrEnum
from functools import reduce
from itertools import permutations
from math import prod
from operator import or_


class Operation(StrEnum):
    ADD = "+"
    SUBTRACT = "-"
    MULTIPLY = "x"
    DIVIDE = "/"
    GIVEN = "="
    HIDDEN = "?"
    REMAINDER = "%"
    POWER = "^"
    OR = "|"

    @property
    def sign(self) -> str:
        """Return the sign on a board. Division stays `/`: in a terminal, `÷` looks like `+`."""
        return {"x": "×", "=": ""}.get(self.value, self.value)

    @property
    def readings(self) -> tuple["Operation", ...]:
        """The kinds of arithmetic that a clue with this operation may stand for."""
        if self is Operation.HIDDEN:
            return ARITHMETIC
        return (Operation.ADD,) if self is Operation.GIVEN else (self,)

    def makes(self, target: int, digits: Sequence[int]) -> bool:
        match self:
            case Operation.ADD | Operation.GIVEN:
                return sum(digits) == target
            case Operation.MULTIPLY:
                return prod(digits) == target
            case Operation.HIDDEN:
                return any(operation.makes(target, digits) for operation in ARITHMETIC)
        return self.order_for(target, digits) is not None

    def order_for(self, target: int, digits: Sequence[int]) -> tuple[int, ...] | None:
        """An order of the digits that gives the target, if there is one."""
        orders = self.orders(digits)
        return next((order for order in orders if self.result(order, target) == target), None)

    def orders(self, digits: Sequence[int]) -> list[tuple[int, ...]]:
        """Return the orders whose results may differ; for - and /, the largest digit leads."""
        falling = tuple(sorted(digits, reverse=True))
        if self in (Operation.SUBTRACT, Operation.DIVIDE, Operation.REMAINDER):
            return [(first, *falling[:at], *falling[at + 1 :]) for at, first in enumerate(falling)]
        return list(permutations(falling)) if self is Operation.POWER else [falling[::-1]]

    def result(self, order: Sequence[int], limit: int) -> int | None:
        """Return the result, or None if it is no whole number, or is a power above the limit."""
        first, *rest = order
        match self:
            case Operation.SUBTRACT:
                return first - sum(rest)
            case Operation.MULTIPLY:
                return prod(order)
            case Operation.DIVIDE:
                return first // divisor if (divisor := prod(rest)) and not first % divisor else None
            case Operation.REMAINDER:
                return first % rest[0] if rest[0] else None
            case Operation.POWER:
                return _tower(order, limit)
            case Operation.OR:
                return reduce(or_, order)
        return sum(order)


ARITHMETIC = (Operation.ADD, Operation.SUBTRACT, Operation.MULTIPLY, Operation.DIVIDE)
# The operations that only variants have, each with the least digit that it can take.
LEAST_DIGIT = {Operation.REMAINDER: 0, Operation.POWER: 1, Operation.OR: 0}
MOST_CELLS = {Operation.REMAINDER: 2, Operation.POWER: 3}


def _tower(digits: Sequence[int], limit: int) -> int | None:
    """a^(b^c), of digits from 1. It is given up as soon as it passes the limit."""
    base, *above = digits
    exponent = _tower(above, limit.bit_length()) if above and base > 1 else 1
    if exponent is None:
        return None
    power = 1
    for _ in range(exponent):
        if (power := power * base) > limit:
            return None
    return power
