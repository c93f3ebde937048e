"""The clauses that state a fact: as a reason from another line, or as a conclusion."""

from dataclasses import replace
from functools import wraps

from tests.gate.claims import CLASH, Count, Total, Ways, holds, lacks
from tests.gate.faults import Kind, require
from tests.gate.reading import CLAUSES


def statement(*templates):
    """Enter a function that returns the claim of these forms."""

    def enter(claim_of):
        @CLAUSES.form(*(rf"{template}(?: \(as before\))?" for template in templates))
        @wraps(claim_of)
        def state(reading, *phrases):
            reading.state(claim_of(reading, *phrases))

        return claim_of

    return enter


def open_cells_for(reading, subject, digits):
    """Return a subject's open cells, for a claim about digits that its name doesn't include."""
    written = reading.board.written(subject.cage.cells) if subject.cage else ()
    require(subject.is_rest or digits.isdisjoint(written), "the cage has that digit written")
    return subject.cells


def _all_of(reading, cells, digits):
    require(len(digits) == 1 or reading.board.all_differ(cells), "those digits may repeat")
    return holds(cells, digits, len(digits))


def _apply_unit(reading, unit, digits):
    """Give the reader that the unit has these digits, if the clause is an inference."""
    require(digits.isdisjoint(reading.board.written(unit)), "the unit has that digit written")
    if reading.is_inferred:
        reading.sources.add(unit)
        reading.said += [holds(reading.board.open(unit), [digit]) for digit in digits]


@statement("{any_cell} (?:is|needs) {any_digit}")
def _is(_, cells, digits):
    return holds(cells, digits)


@statement("{all_cells} are {all_digits}")
def _are(reading, cells, digits):
    require(len(cells) == len(digits), "the cells and the digits differ in number")
    return _all_of(reading, cells, digits)


@statement("{count} of {all_cells} are {any_digit}")
def _some_are(_, count, cells, digits):
    return holds(cells, digits, count)


@statement("{subject} has no {any_digit}")
def _has_no(reading, subject, digits):
    return lacks(open_cells_for(reading, subject, digits), digits)


@statement("{groups} (?:isn't|aren't|have no) {any_digit}")
def _are_not(reading, groups, digits):
    cells = frozenset().union(*groups)
    require(digits.isdisjoint(reading.board.written(cells)), "a cage has that digit written")
    return lacks(reading.board.open(cells), digits)


@statement("{subject} takes {unit}'s {any_digit}")
def _takes_one(_, subject, unit, digits):
    return holds(subject.cells & unit, digits)


@statement("{subject} takes (?:{count} of )?{unit}'s {all_digits}")
def _takes(_, subject, count, unit, digits):
    return holds(subject.cells & unit, digits, count or len(digits))


@statement("{subject} needs {any_digit}")
def _needs_one(reading, subject, digits):
    return holds(open_cells_for(reading, subject, digits), digits)


@statement("{subject} needs (?:{count} of )?{all_digits}")
def _needs(reading, subject, count, digits):
    claim = _all_of(reading, open_cells_for(reading, subject, digits), digits)
    return replace(claim, least=count or claim.least)


@statement("{cage}'s {number} can only be in {cell}")
def _cage_places(reading, cage, digit, cell):
    reading.require_follows(holds(open_cells_for(reading, cage, {digit}), [digit]))
    reading.require_follows(lacks(cage.cells - {cell}, [digit]))
    return holds([cell], [digit])


@statement("{unit}'s {number} (?:is in|has one place left:) {any_cell}")
def _is_in_cells(reading, unit, digit, cells):
    require(cells <= unit, "a place is outside the unit")
    return _is_in_unit(reading, unit, digit, cells)


@statement("{unit}'s {number} is in {cage}")
def _is_in_cage(reading, unit, digit, cage):
    return _is_in_unit(reading, unit, digit, cage.cells)


@statement("{unit}'s {number} is in {unit}")
def _is_in_unit(reading, unit, digit, area):
    _apply_unit(reading, unit, {digit})
    return holds(reading.board.open(unit & area), [digit])


@statement("{unit}'s {all_digits} fit only in {all_cells}, and fill them")
def _hidden_set(reading, unit, digits, cells):
    require(cells <= unit, "a place is outside the unit")
    reading.is_inferred = True
    _apply_unit(reading, unit, digits)
    return _are(reading, cells, digits)


@statement("{unit}'s {number} has no place left")
def _no_place(reading, unit, digit):
    require(unit <= reading.line.cells, "the unit isn't lit")
    reading.is_inferred = True
    _apply_unit(reading, unit, {digit})
    return CLASH


@statement("{cell} has no digit left")
def _no_digit(reading, cell):
    reading.is_inferred = True
    reading.said.append(holds([cell], reading.board.digits))
    return CLASH


@statement("that is a clash")
def _clash(*_):
    return CLASH


@statement("{all_cells} are {ways}")
def _are_ways(_, cells, ways):
    return Ways(cells, frozenset(tuple(sorted(way.numbers)) for way in ways))


@statement("{sum} is (?:{bound} )?{any_digit}")
def _sum_is(_, total, bound, values):
    return replace(total, values=values, relation=bound or "one-of")


@statement("{sum} is {parity}")
def _sum_has_parity(_, total, parity):
    return replace(total, values=frozenset([parity]), relation="parity")


@statement("{cell} equals {cell}")
def _equals(_, one, other):
    return Total(frozenset([one]), frozenset([0]), minus=frozenset([other]))


def total_of(subject, is_product=False):
    is_whole = subject.cage and len(subject.cells) == len(subject.cage.cells)
    require(subject.is_rest or is_whole, "the cage's written digits are left out")
    return Total(subject.cells, is_product=is_product)


@statement("{subject} adds up to (?:{bound} )?{any_digit}")
def _adds_up(reading, subject, bound, values):
    return _sum_is(reading, total_of(subject), bound, values)


@statement("{subject} multiplies to {any_digit}")
def _multiplies(reading, subject, values):
    return _sum_is(reading, total_of(subject, is_product=True), None, values)


@statement("{subject} has a sum that is {parity}")
def _has_parity(reading, subject, parity):
    return _sum_has_parity(reading, total_of(subject), parity)


@CLAUSES.form("(?:they|that|{groups}) uses? up {units}'s {all_digits}")
def _use_up_digits(reading, owners, units, digits):
    """The owners stand for what the used lines say of them."""
    named = frozenset().union(*owners or ())
    for number, fact in reading.used.items():
        if fact.cells <= named:
            reading.cite(number)
    taking = [c for c in reading.said if not isinstance(c, Count) or c.least]
    inside = frozenset().union(*(claim.cells for claim in taking))
    require(all(inside & owner for owner in owners or ()), "an owner takes none", Kind.UNFOUNDED)
    area = frozenset().union(*units)
    require(digits.isdisjoint(reading.board.written(area)), "a unit has that digit written")
    reading.infer(lacks(reading.board.open(area) - inside, digits))


@CLAUSES.form("{groups} use up the {number}s of {units}")
def _use_up_lines(reading, owners, digit, units):
    _use_up_digits(reading, owners, units, frozenset([digit]))


@CLAUSES.form("together")
def _together(reading):
    for number in reading.used:
        reading.cite(number)
