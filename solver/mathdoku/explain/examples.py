"""The simplest use of one technique in a position, for its lesson."""

from itertools import count
from typing import NamedTuple

from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.facts import Lacks, Sum, placed_by
from solver.mathdoku.explain import suppose
from solver.mathdoku.explain.hints import tell_removal
from solver.mathdoku.explain.knowledge import UNBOUNDED, Budget, Knowledge
from solver.mathdoku.explain.levels import LEVELS
from solver.mathdoku.explain.proof import PRESS, Known
from solver.mathdoku.explain.search import Search
from solver.mathdoku.explain.techniques import technique_of
from solver.mathdoku.explain.telling import Ending, tell
from solver.mathdoku.explain.view import View
from solver.steps import CellValue, Step
from solver.verdict import Deadline

_LONGEST = 9 * PRESS  # the cost of a direct example
_OTHER_USES = 3 * PRESS  # how much dearer than the example a use may be, and still be noted
_GROUNDWORK = None, "cage-combinations", "cage-shape", "cage-claims-digit", "line-needs-cage"
_SUPPOSING = {"forcing-chain": suppose.offer_cases, "what-if": suppose.offer_refutations}


class Example(NamedTuple):
    steps: list[Step]
    place: set[CellValue]  # by this use or by another
    remove: set[CellValue]


def example_of(
    puzzle: Mathdoku, position: Position, technique: str, showing: Lacks | None = None
) -> Example | None:
    """Return the technique's simplest use; with `showing`, the simplest that strikes that."""
    view, uses = View(puzzle, position), list[Known]()
    wanted = set(view.strikes(showing)) if showing else set()
    allowed = {
        technique,
        *(each for each in _GROUNDWORK if not each or LEVELS[each] < LEVELS[technique]),
    }
    if technique in _SUPPOSING:
        allowed |= {"naked-single", "hidden-single"}
    elif technique in ("hidden-cage", "innies", "outies", "line-sum", "line-product"):
        allowed |= {"hidden-cage", "innies", "outies"}

    def is_allowed(known: Known) -> bool:
        is_past_a_digit = any(placed_by(premise.fact) for premise in known.line.premises)
        return technique_of(view, known) in allowed and (
            technique in _SUPPOSING or not is_past_a_digit
        )

    def goal(known: Known) -> int | None:
        # A total often strikes nothing until the next line takes it into a cage.
        is_use = technique in (technique_of(view, each) for each in (known, *known.line.premises))
        if not is_use or not (placed_by(known.fact) or any(view.strikes(known.fact))):
            return None
        if showing and not wanted <= set(view.strikes(known.fact)):
            return None
        uses.append(known)
        is_said = isinstance(known.fact, Lacks) or placed_by(known.fact)
        return _OTHER_USES + PRESS * ((technique_of(view, known) != technique) + (not is_said))

    knowledge = Knowledge(view, goal)
    knowledge.accepts = is_allowed
    search = Search(knowledge, Budget(UNBOUNDED, Deadline()))
    search.run(3 * PRESS if technique in _SUPPOSING else _LONGEST)
    if technique in _SUPPOSING:
        _SUPPOSING[technique](search)
    if not (found := knowledge.found):
        return None
    place = {(*placed[0], placed[1]) for use in uses if (placed := placed_by(use.fact))}
    remove = {(*cell, digit) for use in uses for cell, digit in view.strikes(use.fact)}
    if showing and not (placed_by(found.fact) and found.fact.cells == showing.cells):
        return Example(tell_removal(view, found, showing), place, remove)
    if placed_by(found.fact) or (len(found.fact.cells) == 1 and not isinstance(found.fact, Sum)):
        return Example(tell(view, found, Ending(found.fact), count(1)), place, remove)
    cell, _ = min(struck := list(view.strikes(found.fact)))
    lost = Lacks(frozenset([cell]), frozenset(digit for at, digit in struck if at == cell))
    return Example(tell_removal(view, found, lost), place, remove)
