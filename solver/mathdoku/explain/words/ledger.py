"""The rows of a ledger. Read from the top, their amounts make the last one."""

from collections.abc import Sequence
from typing import NamedTuple

from puzzles.operations import Operation
from solver.english import either, expression, operand
from solver.facts import Cells, Fact, Holds, Relation, Sum
from solver.mathdoku.cages.combinations import combiner
from solver.mathdoku.explain.proof import Known
from solver.mathdoku.explain.rules.arguments import ByCage
from solver.mathdoku.explain.rules.total import Ledger, PlainTerm
from solver.mathdoku.explain.sight import Sighting, showing_candidates
from solver.mathdoku.explain.view import View
from solver.mathdoku.explain.words.clauses import (
    amount_text,
    open_part,
    sum_name,
    sum_opening,
    ways_text,
    whole_cage,
)
from solver.mathdoku.explain.words.names import cage_blank, cell_blanks
from solver.mathdoku.explain.words.phrases import total_label
from solver.mathdoku.explain.words.reasons import summary_of

_MOST_UNSPACED = 5  # numbers in a sum that the panel couldn't wrap


class Row(NamedTuple):
    label: str
    amount: str
    fact: Sum
    term: Known | None = None  # if it is more than clues or written digits


def rows_of(view: View, ledger: Ledger, terms: Sequence[Known]) -> list[Row]:
    rules, operation = view.rules, ledger.operation

    def given(label: str, cells: Cells, numbers: Sequence[int]) -> tuple[str, Sum, None]:
        total = frozenset([combiner(operation)(numbers)])
        return label, Sum(cells, total, is_product=ledger.is_product), None

    def written(label: str, cells: Cells) -> list[tuple[str, Sum, Known | None]]:
        digits = view.written_in(sorted(cells))
        return [given(f"{label} {_arithmetic(operation, digits)}", cells, digits)] if cells else []

    area = frozenset(cell for unit in ledger.units for cell in rules.units[unit])
    label = total_label(ledger.units, rules.digits, not ledger.is_product)
    has = [
        given(label, area, rules.digits * len(ledger.units)),
        *written("written outside,", ledger.outside),
    ]
    takes: list[tuple[str, Sum, Known | None]] = []
    if cages := sorted(ledger.cages, key=lambda cage: cage.cells):
        clues = [cage.target for cage in cages]
        label = f"cage{'s' * (len(cages) > 1)} {_arithmetic(operation, clues)}"
        if len(cages) == 1 < len(cages[0].cells):
            label = cage_blank(cages[0])
        takes.append(given(label, frozenset(cell for cage in cages for cell in cage.cells), clues))
    takes += written("written", ledger.inside)
    takes += [
        (_term_label(view, term, term.fact), term.fact, term)
        for term in terms
        if isinstance(term.fact, Sum)
    ]
    first, second = (takes, has) if ledger.is_turned else (has, takes)
    signs = ["", *("×" if ledger.is_product else "+") * (len(first) - 1)]
    signs += ("/" if ledger.is_product else "−") * len(second)
    return [
        Row(label, _signed(sign, fact), fact, term)
        for sign, (label, fact, term) in zip(signs, [*first, *second])
    ]


def _arithmetic(operation: Operation, numbers: Sequence[int]) -> str:
    sign = "+" if operation is Operation.ADD else "·"
    return expression(sign if len(numbers) <= _MOST_UNSPACED else f" {sign} ", numbers)


def _signed(sign: str, fact: Sum) -> str:
    if fact.relation is Relation.PARITY:
        return amount_text(fact)[1]
    return either(f"{sign}{operand(value) if sign else value}" for value in sorted(fact.values))


def ways_in_label(term: Known) -> str:
    """Return a term's ways, if they are few and show its amount at a glance; or else ""."""
    witness = term.line.witness
    if isinstance(witness, ByCage) and witness.fits_a_label(term.fact):
        return ways_text(witness.cage, witness.ways)
    return ""


def sightings_in_label(view: View, term: Known) -> Sequence[Sighting]:
    """Return what a term takes from the board, unless a line behind it gives its reasons."""
    witness = term.line.witness
    if isinstance(witness, ByCage):
        return witness.before.sightings if ways_in_label(term) else ()
    cells = () if isinstance(witness, PlainTerm) and witness.cage else sorted(term.fact.cells)
    return [each for cell in cells for each in showing_candidates(view, cell)]


def _term_label(view: View, term: Known, fact: Sum) -> str:
    ways = ways_in_label(term)
    cage = view.cage_around(fact.plus) if ways else whole_cage(view, fact.plus)
    name = open_part(view, cage) if cage else sum_name(view, fact)
    seen = summary_of(sightings_in_label(view, term))
    label = " by ".join(filter(None, [f"{name}, only {ways}" if ways else name, seen]))
    return ", ".join(filter(None, [label, amount_text(fact)[0]]))


def result_row(view: View, fact: Fact) -> tuple[str, str]:
    """Return the last row's label and amount."""
    if isinstance(fact, Holds):
        return f"so {cell_blanks(fact.cells)} is", either(sorted(fact.digits))
    assert isinstance(fact, Sum)
    return f"so {sum_opening(view, fact)}", amount_text(fact)[1]
