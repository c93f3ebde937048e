"""The clauses that give a reason from the board, or from an earlier hint."""

from dataclasses import replace
from fractions import Fraction
from math import prod

from tests.gate.claims import holds, lacks
from tests.gate.faults import Kind, require
from tests.gate.reading import CLAUSES
from tests.gate.search import follows


@CLAUSES.form("by {sight}", "(?:that|the rest) doesn't fit {sight}")
def _by_sight(reading, sight):
    reading.see(sight)


@CLAUSES.form("{groups} ha(?:s|ve) {all_digits}")
def _have(reading, groups, digits):
    for cells in groups:
        require(digits.issubset(reading.board.written(cells)), "that digit isn't written there")
        require(reading.board.all_differ(cells), "a digit may repeat there")
        reading.said.append(lacks(reading.board.open(cells), digits))


@CLAUSES.form("{unit} lacks only {all_digits}")
def _lacks_only(reading, unit, digits):
    written = frozenset(reading.board.written(unit))
    require(digits == reading.board.digits - written, "the unit lacks other digits")
    _have(reading, [unit], written)


@CLAUSES.form("{groups} ha(?:s|ve) every other digit")
def _have_the_others(reading, groups):
    for cells in groups:
        _have(reading, [cells], frozenset(reading.board.written(cells)))


@CLAUSES.form("{cell} is marked {any_digit}")
def _is_marked(reading, cell, digits):
    require(reading.board.marks.get(cell) == digits, "those aren't its marks")
    reading.said.append(holds([cell], digits))


@CLAUSES.form("{all_cells} can only be {any_digit}")
def _can_only_be(reading, cells, digits):
    board, claim, lit = reading.board, holds(cells, digits, len(cells)), reading.line.cells
    seen = board.by_digits_in(lit) + (board.by_marks_in(lit) if reading.by_marks else [])
    is_seen = all(follows(board, holds([cell], digits), seen) for cell in cells)
    require(is_seen, "the lit digits leave a cell more than that", Kind.UNFOUNDED)
    reading.said.append(claim)


@CLAUSES.form("equal digits can't share {text}(?=, so |, and |\\.)")
def _equal_digits(reading, places):
    rule = "a line, a box or a cage" if reading.board.puzzle.box else "a line"
    require(places == rule, "that isn't the rule")


@CLAUSES.form("from an earlier hint", "from your kept sum")
def _recalled(reading):
    fact = reading.line.fact
    sources = (shown for shown in reading.shown if fact.cells <= shown.cells)
    source = next((each for each in sources if follows(reading.board, fact, [each])), None)
    require(source, "no earlier hint showed it", Kind.UNFOUNDED)
    reading.said.append(source)


@CLAUSES.form("{partly_written_sum} is {number}")
def _recalled_sum(reading, terms, value):
    """Such as `A+3+B is 12`, where the 3 has been written since the sum was shown."""
    total, written = terms
    rest = Fraction(value, prod(written)) if total.is_product else value - sum(written)
    reading.require_follows(replace(total, values=frozenset([rest])))
