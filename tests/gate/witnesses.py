"""The clauses that apply a cage's clue: a list of ways, a bound, a factor or plain arithmetic.

The clue reaches a line's conclusion only through one of these, so no line can leave its work out.
"""

from collections import Counter
from dataclasses import replace
from math import prod

from tests.gate.claims import CLASH, Total, Ways, holds, lacks
from tests.gate.faults import Kind, require
from tests.gate.phrases import Subject
from tests.gate.reading import CLAUSES
from tests.gate.statements import open_cells_for
from tests.plain_rules import result_of

MOST_WAYS = 6


def _definition(reading, subject):
    """Return the exact total that a used line gives a sum of cells, and take it in."""
    for number, fact in reading.used.items():
        is_exact = isinstance(fact, Total) and len(fact.values) == 1
        if is_exact and replace(fact, values=frozenset()) == subject.total:
            reading.cited.add(number)
            return fact
    return require(False, "no line that it uses gives the sum", Kind.UNFOUNDED)


def _apply_cage(reading, cage):
    """Whoever looks at a cage sees the digits that are written in it."""
    if cage:
        reading.sources.add(frozenset(cage.cells))
        reading.said += reading.board.by_digits_in(cage.cells)


def _apply_clue(reading, subject):
    _apply_cage(reading, subject.cage)
    return reading.board.clue(subject.cage) if subject.cage else _definition(reading, subject)


def _goal_of(reading, subject):
    """Return the signs that the subject's ways may have, and the number that they must make."""
    if not (cage := subject.cage):
        total = _definition(reading, subject)
        return "-" if total.minus else "x" if total.is_product else "+", min(total.values)
    sign, written = cage.operation.value, reading.board.written(cage.cells)
    if not subject.is_rest:
        return {"?": "+-x/"}.get(sign, sign), cage.target
    require(sign == "+" or (sign == "x" and prod(written)), "that cage has no rest")
    return sign, cage.target - sum(written) if sign == "+" else cage.target / prod(written)


def _open_digits(reading, subject, numbers):
    """Return a way without the written digits that its subject includes."""
    is_whole = subject.cage and not subject.is_rest
    written = reading.board.written(subject.cage.cells) if is_whole else []
    left = tuple(sorted((Counter(numbers) - Counter(written)).elements()))
    is_right = len(left) == len(subject.cells) == len(numbers) - len(written)
    require(is_right and reading.board.digits.issuperset(left), "a way has the wrong digits")
    return left


def ways_claim(reading, subject, ways):
    require(len(ways) <= MOST_WAYS, "it lists too many ways", Kind.MALFORMED)
    listed = frozenset(_open_digits(reading, subject, way.numbers) for way in ways)
    require(len(listed) == len(ways), "a way is listed twice", Kind.MALFORMED)
    return Ways(subject.cells, listed)


def _check_arithmetic(reading, subject, total, ways):
    signs, target = _goal_of(reading, subject)
    require(total in (None, target), "that isn't what the cells must make")
    for sign, numbers in ways:
        require(sign in signs and result_of(sign, numbers) == target, "a way misses the clue")


@CLAUSES.form(r"{subject} (?:is|would be) (?:{number}: )?{ways}(?: \(as before\))?")
def list_ways(reading, subject, total, ways):
    if all(way.sign == "," for way in ways):  # the open cells' digits, as an earlier hint left them
        require(
            subject.is_rest or len(subject.cells) == len(subject.cage.cells), "digits are missing"
        )
        reading.state(ways_claim(reading, subject, ways))
        return
    claim = ways_claim(reading, subject, ways)
    is_restated = not reading.is_inferred and reading.restates(claim)
    if subject.cage or total is not None or not is_restated:
        _check_arithmetic(reading, subject, total, ways)
    if not is_restated:
        reading.infer(claim, _apply_clue(reading, subject))
    if subject.total and subject.total.minus:  # the ways show which cell has the greater digit
        reading.said.append(replace(subject.total, values=frozenset([result_of(*ways[0])])))


@CLAUSES.form("the {number} of {subject} (?:is|would be) {ways}")
def _list_ways_of_sum(reading, total, subject, ways):
    list_ways(reading, subject, total, ways)


@CLAUSES.form("{cell} would be {number}")
def _other_cell_of_difference(reading, cell, number):
    """The number needn't be a digit, and then that is the clash."""
    denied = reading.to_refute
    require(denied and len(denied.cells) == len(denied.digits) == 1, "no digit is supposed")
    values = {min(denied.cells): min(denied.digits), cell: number}
    said = [each for each in reading.said if isinstance(each, Total) and each.minus]
    require(said and said[-1].cells == set(values), "no difference is said", Kind.UNFOUNDED)
    [less] = said[-1].minus
    difference = sum(values.values()) - 2 * values[less]
    require(said[-1].values == {difference}, "the arithmetic is wrong")


@CLAUSES.form("{subject} can't be {ways}")
def _blocked_ways(reading, subject, ways):
    _check_arithmetic(reading, subject, None, ways)
    reading.infer(ways_claim(reading, subject, ways).negated())


@CLAUSES.form("{subject} can't have {any_digit}(?=: )")
def _cage_cannot_have(reading, subject, digits):
    reading.suppose_not(lacks(open_cells_for(reading, subject, digits), digits))


@CLAUSES.form("{groups} can't (?:be|have) {any_digit}(?=: )")
def _cells_cannot_be(reading, groups, digits):
    reading.suppose_not(lacks(frozenset().union(*groups), digits))


@CLAUSES.form("with no {any_digit}(?: in {any_cell})?")
def _with_no(reading, digits, cells):
    """Without cells, it is about the cage that the line goes on to name."""
    claim = holds(cells or reading.line.fact.cells, digits)
    cage = reading.board.puzzle.cage_at(min(claim.cells))
    is_cage = claim.cells == reading.board.open(cage.cells)
    is_sum = any(claim.cells == fact.cells for fact in reading.used.values())
    require(cells or is_cage or is_sum, "it doesn't say which cells", Kind.MALFORMED)
    require(claim == reading.line.fact, "it supposes what it doesn't refute", Kind.UNFOUNDED)
    reading.is_inferred = False
    reading.said.append(claim.negated())


@CLAUSES.form("no way to make (?:the {number} of )?{subject} has {any_digit}")
def _no_way(reading, total, subject, digits):
    clue = _apply_clue(reading, subject)
    _check_arithmetic(reading, subject, total, [])
    is_plain = len(subject.cells) <= 2 or (subject.cage and len(clue.ways) <= MOST_WAYS)
    require(is_plain, "it has too many ways to go without a witness", Kind.UNFOUNDED)
    reading.infer(lacks(open_cells_for(reading, subject, digits), digits), clue)


def _take_bound(reading, subject, bound, way, total, cage):
    """Take in a bound on some cells, which must hold without the clue of their `cage`."""
    require(way.sign in "+" and total in (None, sum(way.numbers)), "the bound is added wrongly")
    extreme = frozenset([sum(_open_digits(reading, subject, way.numbers))])
    _apply_cage(reading, cage)
    reading.infer(Total(subject.cells, extreme, bound))


def _sum_clue(reading, subject):
    if not subject.cage:
        return _definition(reading, subject)
    require(subject.cage.operation.value == "+", "the cage is no sum")
    rest = subject.cage.target - sum(reading.board.written(subject.cage.cells))
    return Total(subject.cells, frozenset([rest]))


@CLAUSES.form("{subject} would be {bound} {way}(?:={number})?(?:, not {number})?")
def _would_miss(reading, subject, bound, way, total, target):
    _take_bound(reading, subject, bound, way, total, subject.cage)
    _check_arithmetic(reading, subject, target, [])
    reading.infer(CLASH, _sum_clue(reading, subject))


@CLAUSES.form(r"{sum} is {bound} {way}(?:={number})?\. to make {cage}")
def _other_cells_are(reading, others, bound, way, total, cage):
    """A bound on some of a cage's cells, from which the line goes on to bound the others."""
    _take_bound(reading, Subject(others.cells), bound, way, total, cage.cage)
    reading.said.append(_sum_clue(reading, cage))


def _take_factor(reading, subject, product, factor, divides):
    require(_goal_of(reading, subject) == ("x", product), "that isn't the product")
    _apply_cage(reading, subject.cage)
    require(factor and product and (product % factor == 0) == divides, "the division is wrong")
    if not divides:
        reading.said.append(lacks(subject.cells, [factor]))
        return
    require(factor > 1 and all(factor % n for n in range(2, factor)), f"{factor} is no prime")
    multiples = frozenset(digit for digit in reading.board.digits if digit % factor == 0)
    reading.said.append(holds(open_cells_for(reading, subject, multiples), multiples))


@CLAUSES.form("{number} {divides} {subject}")
def _divides_clue(reading, factor, divides, subject):
    _take_factor(reading, subject, _goal_of(reading, subject)[1], factor, divides)


@CLAUSES.form("{subject} is {number}, which {number} {divides}")
def _divides_rest(reading, subject, product, factor, divides):
    _take_factor(reading, subject, product, factor, divides)


@CLAUSES.form("{way} is {number}")
def _arithmetic(reading, way, result):
    """Such as `10 − 5 − 2 is 3`, for the last open cell of the cage that is lit."""
    board, (target, *written) = reading.board, way.numbers
    cages = {board.puzzle.cage_at(cell) for cell in board.open(reading.line.cells)}
    sign = {"-": "+", "/": "x"}.get(way.sign)
    fitting = [
        cage
        for cage in cages
        if (cage.operation.value, cage.target) == (sign, target)
        and board.written(cage.cells) == sorted(written)
        and len(board.open(cage.cells)) == 1
    ]
    require(len(fitting) == 1, "those aren't a lit cage's clue and digits")
    require(result_of(*way) == result, "the arithmetic is wrong")
    _apply_cage(reading, fitting[0])
    reading.said.append(holds(board.open(fitting[0].cells), [result]))


@CLAUSES.form("{cell} is alone in its cage, so it is {number}")
def _alone(reading, cell, digit):
    cage = reading.board.puzzle.cage_at(cell)
    require(len(cage.cells) == 1, "the cage has other cells")
    reading.infer(holds([cell], [digit]), _apply_clue(reading, Subject(frozenset([cell]), cage)))
