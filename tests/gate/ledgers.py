"""A ledger: each row must be true, and the rows' cells and amounts must make the last line."""

import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import prod

from tests.gate.claims import Total, simplified
from tests.gate.faults import Kind, require
from tests.gate.phrases import Grammar, Subject, uncapitalised
from tests.gate.reading import CLAUSES
from tests.gate.statements import total_of
from tests.gate.witnesses import MOST_WAYS, list_ways

LABELS = Grammar()
_OPPOSITE = {"at-least": "at-most", "at-most": "at-least"}


def is_row(line):
    return not line.text.endswith(".") and not is_result(line)


def is_result(line):
    return not line.text.endswith(".") and line.text.startswith("So ")


def _amount(line):
    """Return a row's values, and 1 if it is added or -1 if it is taken away."""
    text = line.text.rpartition(": ")[2]
    if text in ("odd", "even"):
        return frozenset([int(text == "odd")]), -1
    amounts = [re.fullmatch(r"([+−×/]?)\(?(-?\d+)\)?", each) for each in re.split(", | or ", text)]
    require(all(amounts), "the amount can't be read", Kind.MALFORMED)
    signs = {amount[1] for amount in amounts}
    is_fitting = len(signs) == 1 and min(signs) in ("×/" if line.fact.is_product else "+−")
    require(is_fitting, "the amount has the wrong sign")
    return frozenset(int(amount[2]) for amount in amounts), -1 if signs & {"−", "/"} else 1


def check_row(reading):
    line = reading.line
    require(isinstance(line.fact, Total) and not line.fact.minus, "it is no total", Kind.MALFORMED)
    meaning, phrases, _ = LABELS.read(line.names, uncapitalised(line.text.rpartition(": ")[0]))
    is_parity = line.text.endswith(("odd", "even"))
    shown = Total(frozenset(), _amount(line)[0], "parity" if is_parity else "one-of")
    claim = meaning(reading, replace(shown, is_product=line.fact.is_product), *phrases)
    reading.conclusion = simplified(claim)
    reading.finish()


def _made_of(shown, cells, numbers):
    """Return the row's claim, if its amount is what these numbers make."""
    made = prod(numbers) if shown.is_product else sum(numbers)
    require((shown.relation, shown.values) == ("one-of", {made}), "the amount is wrong")
    return replace(shown, plus=frozenset(cells))


def _require_numbers(shown, way, numbers):
    require(way.sign in ("x" if shown.is_product else "+"), "the label has the wrong sign")
    require(sorted(way.numbers) == sorted(numbers), "the label has the wrong numbers")


@LABELS.form("{units}, {text}")
def _units(reading, shown, units, working):
    digits, count = sorted(reading.board.digits), len(units)
    sign = "×" if shown.is_product else "+"
    is_run = digits == list(range(digits[0], digits[-1] + 1))
    once = ["all digits", *[f"{digits[0]}{sign}…{sign}{digits[-1]}"] * is_run]
    times = {1: "", 2: " twice"}.get(count, f" {count} times")
    forms = [each + times for each in once] + [f"{count}×{sum(digits)}"] * (sign == "+")
    require(re.sub("[()]", "", working) in forms, "the label's working is wrong")
    cells = frozenset().union(*units)
    require(len(cells) == count * len(digits), "the units overlap")
    return _made_of(shown, cells, digits * count)


@LABELS.form("written(?: outside,)? {way}")
def _written(reading, shown, way):
    cells = reading.line.fact.cells
    require(not reading.board.open(cells), "a cell isn't written")
    _require_numbers(shown, way, reading.board.written(cells))
    return _made_of(shown, cells, way.numbers)


def _is_total(cage, shown):
    return cage.operation.value in ("=", "x" if shown.is_product else "+")


@LABELS.form("cages? {way}")
def _cages(reading, shown, way):
    cages = set(map(reading.board.puzzle.cage_at, reading.line.fact.cells))
    require(all(_is_total(cage, shown) for cage in cages), "a clue is no such total")
    _require_numbers(shown, way, [cage.target for cage in cages])
    return _made_of(shown, [cell for cage in cages for cell in cage.cells], way.numbers)


@LABELS.form("{subject}(?:, only {ways})?(?:,? by {sight})?(?:, {bound})?")
def _term(reading, shown, subject, ways, sight, bound):
    cage = subject.cage
    if cage and _is_total(cage, shown) and not (subject.is_rest or ways or sight or bound):
        return _made_of(shown, cage.cells, [cage.target])
    total = subject.total or total_of(subject, shown.is_product)
    require(len(total.cells) == 1 or total.is_product == shown.is_product, "the sign is wrong")
    claim = replace(shown, plus=total.plus, relation=bound or shown.relation)
    if sight:
        reading.see(sight)
    if ways:
        # Only a sum's or a product's ways leave out the written digits.
        is_whole = len(ways[0].numbers) > len(subject.cells)
        list_ways(reading, subject._replace(is_rest=subject.is_rest and not is_whole), None, ways)
    if cage and cage.operation.value == "-" and claim.relation == "parity" and not subject.is_rest:
        reading.said.append(Total(subject.cells, frozenset([cage.target % 2]), "parity"))
    if ways or not reading.restates(claim):
        reading.infer(claim)
    return claim


@LABELS.form("{cell}(?:,? by {sight})?(?:, {bound})?")
def _cell_term(reading, shown, cell, sight, bound):
    cells = frozenset([cell])
    return _term(reading, shown, Subject(cells, total=Total(cells)), None, sight, bound)


def check_result(reading, rows):
    line, board = reading.line, reading.board
    require(set(line.uses) == {row.id for row in rows}, "it doesn't use its rows", Kind.UNFOUNDED)
    require(rows and len({r.fact.is_product for r in rows}) == 1, "it mixes sums and products")
    signs, times = [_amount(row)[1] for row in rows], Counter()
    for row, sign in zip(rows, signs):
        times.update(dict.fromkeys(row.fact.cells, sign))
    require(set(times.values()) <= {-1, 0, 1}, "a cell counts twice", Kind.UNFOUNDED)
    relations = {
        _OPPOSITE.get(row.fact.relation, row.fact.relation) if sign < 0 else row.fact.relation
        for row, sign in zip(rows, signs)
        if row.fact.relation != "one-of" or len(row.fact.values) > 1
    }
    require(len(relations) < 2, "its rows compare in different ways", Kind.UNFOUNDED)
    relation, is_product = min(relations, default="one-of"), rows[0].fact.is_product
    values = _totals(rows, signs, is_product)
    if relation == "parity":
        values = frozenset(value % 2 for value in values)
    elif relation == "one-of" and len(line.fact.cells) == 1:
        values &= board.digits
    plus, minus = frozenset(+times), frozenset(-times)
    is_product &= len(plus) > 1
    require(not (minus and rows[0].fact.is_product), "its cells don't cancel", Kind.UNFOUNDED)
    made = simplified(Total(plus, values, relation, minus, is_product))
    require(made == simplified(line.fact), "its rows don't make its fact", Kind.UNFOUNDED)
    reading.said, reading.cited, reading.is_inferred = [made], set(line.uses), True
    meaning, phrases, rest = CLAUSES.read(line.names, uncapitalised(line.text)[len("so ") :] + ".")
    meaning(reading, *phrases)
    require(rest == ".", "it can't be read", Kind.MALFORMED)
    reading.finish()


def _totals(rows, signs, is_product):
    cases = list(product(*(row.fact.values for row in rows)))
    require(len(cases) <= MOST_WAYS, "it has too many cases", Kind.MALFORMED)
    if not is_product:
        return frozenset(sum(n * sign for n, sign in zip(case, signs)) for case in cases)
    require(all(map(all, cases)), "it has a factor of 0")
    totals = (prod(Fraction(n) ** sign for n, sign in zip(case, signs)) for case in cases)
    return frozenset(int(total) for total in totals if total.denominator == 1)
