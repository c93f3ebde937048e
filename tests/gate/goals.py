"""The questions that a part of a hint may ask. Each must be answered by the part's last fact."""

from tests.gate.claims import Count, Total, Ways, is_denial, is_placement, lacks
from tests.gate.faults import Fault, Kind, require
from tests.gate.phrases import Grammar, uncapitalised

GOALS = Grammar()


def check_goal(names, text, fact):
    try:
        require(text.endswith("?"), "it is no question")
        is_answered, phrases, _ = GOALS.read(names, uncapitalised(text[:-1]))
        require(is_answered(fact, *phrases), "the part's last line doesn't answer it")
    except Fault as fault:
        raise Fault(Kind.VAGUE, f"{fault.cause}: {text}") from None


@GOALS.form("where can {unit}'s {number} go")
def _places(fact, unit, digit):
    return isinstance(fact, Count) and fact.least and fact.digits == {digit} and fact.cells <= unit


@GOALS.form("what goes in {cell}")
def _digit(fact, cell):
    return is_placement(fact) and fact.cells == {cell}


@GOALS.form("can {any_cell} be {any_digit}", "why can't {any_cell} be {any_digit}")
def _can_be(fact, cells, digits):
    return fact == lacks(cells, digits)


@GOALS.form("can {subject} have {any_digit}")
def _can_have(fact, subject, digits):
    return _can_be(fact, subject.cells, digits)


@GOALS.form("what is {sum}", "what can {sum} be", "is {sum} odd or even")
def _total(fact, total):
    return fact.cells == total.cells and (isinstance(fact, Total) or len(fact.cells) == 1)


@GOALS.form(
    "what is the (?:sum|product) of {subject}",
    "what can the (?:sum|product) of {subject} be",
    "is the sum of {subject} odd or even",
)
def _total_of_cage(fact, subject):
    return isinstance(fact, Total) and fact.cells == subject.cells


@GOALS.form("which digits? (?:can|must) {all_cells} have")
def _digits(fact, cells):
    return isinstance(fact, Ways | Count) and not is_denial(fact) and fact.cells == cells


@GOALS.form("which digits? (?:can|must) {subject} have")
def _digits_of_cage(fact, subject):
    return _digits(fact, subject.cells)
