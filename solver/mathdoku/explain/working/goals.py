"""The question of a part that places no digit: it asks for just what its lines answer."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from puzzles.grid import Cell
from solver.english import listed
from solver.mathdoku.explain.parts import removal_goal
from solver.mathdoku.explain.working.drafts import Draft, by_cell
from solver.mathdoku.explain.working.knowledge import Event, View
from solver.mathdoku.explain.working.places import digits_left
from solver.mathdoku.logic.deduction import Deduction
from solver.mathdoku.logic.techniques.cages import CageClaimsDigit
from solver.mathdoku.logic.techniques.singles import HiddenSingle

_MOST_NAMED = 2  # cages
_QUESTIONS = {
    "odd": "Is {} odd or even?",
    "even": "Is {} odd or even?",
    "at most": "How big can {} be?",
    "at least": "How small can {} be?",
}


class PartGoal(NamedTuple):
    question: str
    cells: tuple[Cell, ...]
    answer: Sequence[Draft] = ()  # a last line, if the others only lead up to it


def goal_of(events: Sequence[Event], ending: Draft, aim: Deduction) -> PartGoal:
    """For a part's events, its last line, and the deduction on which the whole hint ends."""
    layout, useful = events[0].board.layout, [event for event in events if event.results]
    results = {candidate for event in useful for candidate in event.results}
    [cell, *more], is_mixed = by_cell(results), events[0].step != events[-1].step
    question, cells = removal_goal(layout, {(layout.cell(c), d) for c, d in results}, is_mixed)
    asked = [each for word, each in _QUESTIONS.items() if word in ending.gist]
    if asked and results <= ending.implies:
        return PartGoal(asked[0].format(layout.name(cell)), cells)
    claims = [e.deduction for e in useful if isinstance(e.deduction, CageClaimsDigit)]
    if more and len(claims) == len(useful):
        regions = list(dict.fromkeys(claim.region for claim in claims))
        names = "these cages" if regions[_MOST_NAMED:] else listed(map(layout.cage_name, regions))
        cells += tuple(each for region in regions for each in region.cage.cells)
        return PartGoal(f"Which digits must {names} take?", cells)
    if not more and question.startswith("What") and not results <= ending.implies:
        return PartGoal(question, cells, digits_left(View(useful[-1]), cell, results))
    if more and (asked_of := re.fullmatch(r"What can (r\d.*) be\?", question)):
        return PartGoal(f"What can be ruled out of {asked_of[1]}?", cells)
    if question.endswith(("ruled out?", "ruled out here?")) and isinstance(aim, HiddenSingle):
        question = question.removeprefix("First, ")
        question = f"To place {aim.unit.name}'s {aim.digit}, w{question[1:]}"
    return PartGoal(question, cells)
