"""A fact as a clause, and as the question that it answers."""

from collections.abc import Iterable
from typing import NamedTuple

from puzzles.mathdoku import Cage
from puzzles.operations import Operation
from puzzles.rules import UnitName
from solver.english import a, either, expression, listed, operand
from solver.facts import Cells, Fact, Holds, Lacks, Relation, Sum, Ways, placed_by
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.listing import combination_text
from solver.mathdoku.explain.proof import Witness
from solver.mathdoku.explain.rules.arguments import ByCage
from solver.mathdoku.explain.rules.fillings import OpenCage
from solver.mathdoku.explain.rules.place import PlacesLeft
from solver.mathdoku.explain.view import View
from solver.mathdoku.explain.words.names import cage_blank, cell_blank, cell_blanks
from solver.mathdoku.explain.words.phrases import digit_list

NUMBERS = {1: "one", 2: "two", 3: "three", 4: "four"}


class Clause(NamedTuple):
    subject: str
    predicate: str

    def __str__(self) -> str:
        return f"{self.subject} {self.predicate}"


def a_digit(digits: Iterable[int]) -> str:
    """Return words such as `an 8`, or `a 7 or 9`."""
    first, *more = sorted(digits)
    return either([a(first), *more])


def whole_cage(view: View, cells: Cells) -> Cage | None:
    """Return the cage whose open cells these are, if they are several."""
    cage = view.cage_around(cells)
    return cage if cage and len(cells) > 1 and cells == view.open_cells(cage.cells) else None


def open_part(view: View, cage: Cage, digits: frozenset[int] | None = None) -> str:
    """Name a cage's open cells. If only some digits matter, its other written ones don't."""
    written = set(view.written_in(cage.cells))
    is_part = written if digits is None else written & digits
    return f"the rest of {cage_blank(cage)}" if is_part else cage_blank(cage)


def sum_name(view: View, fact: Sum) -> str:
    """Return a name such as `A+B`, `A×B` or `A−B`. A written cell goes by its digit."""
    names = {
        cell: operand(view.values[cell]) if cell in view.values else cell_blank(cell)
        for cell in sorted(fact.cells)
    }
    plus = ("×" if fact.is_product else "+").join(names[cell] for cell in sorted(fact.plus))
    return "−".join([plus, *(names[cell] for cell in sorted(fact.minus))])


def cage_subject(cage: OpenCage) -> str:
    """Name what a cage's listed ways are ways of."""
    if cage.cage:
        return open_part(cage.view, cage.cage) if cage.rest is not None else cage_blank(cage.cage)
    assert cage.definition and isinstance(cage.definition.fact, Sum)
    return sum_name(cage.view, cage.definition.fact)


def ways_text(cage: OpenCage, ways: Iterable[Combination]) -> str:
    def text(way: Combination) -> str:
        if cage.minus:
            return expression("-", way[::-1])
        if cage.cage and cage.rest is None:
            return combination_text(cage.cage, tuple(sorted(way + cage.written)))
        return expression("+" if cage.operation is Operation.ADD else "·", way)

    return either(map(text, sorted(ways)))


def amount_text(fact: Sum) -> tuple[str, str]:
    """Return how the total compares, if not by being equal, and with what."""
    if fact.relation is Relation.PARITY:
        return "", "odd" if min(fact.values) else "even"
    words = {Relation.AT_LEAST: "at least", Relation.AT_MOST: "at most"}
    return words.get(fact.relation, ""), either(sorted(fact.values))


def sum_opening(view: View, fact: Sum) -> Clause:
    """Return a `Sum`'s clause up to its amount."""
    relation, _ = amount_text(fact)
    if (
        not fact.minus
        and (cage := whole_cage(view, fact.plus))
        and cage.operation is not Operation.ADD
    ):
        verb = "multiplies to" if fact.is_product else "adds up to"
        verb = "has a sum that is" if fact.relation is Relation.PARITY else verb
        return Clause(open_part(view, cage), f"{verb} {relation}".strip())
    return Clause(sum_name(view, fact), f"is {relation}".strip())


def say(view: View, fact: Fact, witness: Witness, toward: Cells = frozenset()) -> Clause:
    """`toward` is the cells that the fact is used on, which choose between a line and a box."""
    if isinstance(fact, Sum):
        if fact.minus and fact.values == {0}:
            return Clause(cell_blanks(fact.plus), f"equals {cell_blanks(fact.minus)}")
        subject, verb = sum_opening(view, fact)
        return Clause(subject, f"{verb} {amount_text(fact)[1]}")
    if isinstance(fact, Lacks):
        return denial(view, fact.cells, fact.digits)
    if isinstance(fact, Holds):
        return _holds(view, fact, witness, toward)
    if isinstance(witness, ByCage):
        return Clause(cage_subject(witness.cage), f"is {ways_text(witness.cage, fact.ways)}")
    ways = (",".join(map(str, way)) for way in sorted(fact.ways))
    cage = whole_cage(view, fact.cells)
    return Clause(
        open_part(view, cage) if cage else cell_blanks(fact.cells),
        f"{'is' if cage else 'are'} {either(ways)}",
    )


def denial(view: View, cells: Cells, digits: frozenset[int], only: Cells | None = None) -> Clause:
    """Name whole cages by their clues, and of the other cells `only` those that matter."""
    cages = dict.fromkeys(map(view.puzzle.cage_at, sorted(cells)))
    whole = [c for c in cages if 1 < len(part := view.open_cells(c.cells)) == len(part & cells)]
    others = (cells if only is None else cells & only).difference(*(cage.cells for cage in whole))
    names = [*(open_part(view, cage, digits) for cage in whole), *map(cell_blank, sorted(others))]
    verbs = ("has no", "have no") if whole else ("isn't", "aren't")
    return Clause(listed(names), f"{verbs[len(names) > 1]} {digit_list(digits)}")


def _holds(view: View, fact: Holds, witness: Witness, toward: Cells) -> Clause:
    cells, count = fact.cells, fact.at_least
    if len(cells) == 1:
        return Clause(cell_blanks(cells), f"is {digit_list(fact.digits)}")
    if isinstance(witness, PlacesLeft):
        area = _area_name(view, witness.unit, cells) or cell_blanks(cells, "or")
        return Clause(f"{witness.unit}'s {witness.digit}", f"is in {area}")
    is_all = count == len(fact.digits)
    digits = listed(sorted(fact.digits), "and" if is_all or count > 1 else "or")
    some = f"{NUMBERS[count]} of " if count > 1 and not is_all else ""
    if (cage := view.cage_around(cells)) and (unit := claimed_unit(view, cage, cells, toward)):
        return Clause(cage_blank(cage), f"takes {some}{unit}'s {digits}")
    if cage := whole_cage(view, cells):
        return Clause(
            open_part(view, cage, fact.digits),
            f"needs {some}{digits if count > 1 else a_digit(fact.digits)}",
        )
    if count == len(cells) and is_all:
        return Clause(cell_blanks(cells), f"are {digits}")
    if count == 1:
        return Clause(cell_blanks(cells, "or"), f"is {digits}")
    return Clause(f"{NUMBERS[count]} of {cell_blanks(cells)}", f"are {digit_list(fact.digits)}")


def claimed_unit(view: View, cage: Cage, cells: Cells, toward: Cells) -> UnitName | None:
    """Return the unit in which the cage has just these open cells, and where the fact is used."""
    others = toward.difference(cage.cells)
    units = [u for u in view.units_around(cells) if cells == view.units[u].intersection(cage.cells)]
    unit = max(units, key=lambda unit: len(view.units[unit] & others), default=None)
    is_used_within = toward and not others and whole_cage(view, cells)
    return None if is_used_within else unit


def _area_name(view: View, unit: UnitName, cells: Cells) -> str:
    """Name the cage, or the other unit, whose share of the unit's open cells these are."""
    if (cage := view.cage_around(cells)) and cells == view.units[unit].intersection(cage.cells):
        return cage_blank(cage)
    others = (other for other in view.units_around(cells) if other != unit)
    return next((str(o) for o in others if cells == view.units[unit] & view.units[o]), "")


def question(view: View, fact: Fact, witness: Witness) -> str:
    """Return what to ask a player who is to find the fact, without giving it away."""
    cage = whole_cage(view, fact.cells)
    digits = fact.digits if isinstance(fact, Lacks) else None
    subject = open_part(view, cage, digits) if cage else cell_blanks(fact.cells, "or")
    if isinstance(witness, PlacesLeft):
        return f"Where can {witness.unit}'s {witness.digit} go?"
    if placed_by(fact):
        return f"What goes in {subject}?"
    if isinstance(fact, Lacks):
        return (
            f"Can {subject} have {a_digit(fact.digits)}?"
            if cage
            else f"Can {subject} be {digit_list(fact.digits)}?"
        )
    if isinstance(fact, Sum) and len(fact.cells) > 1:
        name = (
            f"the {'product' if fact.is_product else 'sum'} of {subject}"
            if cage
            else sum_name(view, fact)
        )
        if fact.relation is Relation.PARITY:
            return f"Is {name} odd or even?"
        return f"What is {name}?" if fact.is_exact else f"What can {name} be?"
    if len(fact.cells) == 1:
        return f"What can {subject} be?"
    subject = subject if cage else cell_blanks(fact.cells)
    if isinstance(fact, Ways):
        return f"Which digits can {subject} have?"
    is_several = isinstance(fact, Holds) and fact.at_least > 1
    return f"Which digit{'s' * is_several} must {subject} have?"
