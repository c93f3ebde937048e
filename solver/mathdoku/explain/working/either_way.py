"""The working of a forcing chain: two cases that end the same way."""

from collections.abc import Sequence

from solver.mathdoku.cages.digits import BIT
from solver.mathdoku.explain.working import cage_goals, places
from solver.mathdoku.explain.working.cages import CageProver
from solver.mathdoku.explain.working.drafts import (
    Candidate,
    Draft,
    is_not,
    say,
)
from solver.mathdoku.explain.working.knowledge import Event, View
from solver.mathdoku.logic.techniques.chains import ForcingChain, Link
from solver.steps import Role


def either_way(view: View, chain: ForcingChain, wanted: set[Candidate]) -> list[Draft]:
    first, second = (branch[0] for branch in chain.branches)
    if chain.unit:
        lines = places.only_places(view, chain.unit, BIT[first.digit], {first.cell, second.cell})
    else:
        lines = places.only_digits(view, first.cell, sorted([first.digit, second.digit]))
    cited = lines[-1:]
    for branch in chain.branches:
        case = _case(view, branch, wanted)
        lines, cited = lines + case, [*cited, case[0], case[-1]]
    return [*lines, say("either way, ", is_not(wanted), cites=list(dict.fromkeys(cited)))]


def _case(view: View, branch: Sequence[Link], wanted: set[Candidate]) -> list[Draft]:
    outer, board, log, (start, *links) = (
        view.event,
        view.board.copy(),
        view.log.branch(view.board),
        branch,
    )
    lines = [
        Draft(
            f"if <{start.cell}> is {start.digit}",
            role=Role.SUPPOSE,
            places={start.cell: start.digit},
        )
    ]
    board.place(start.cell, start.digit)
    for link in links:
        event = Event(outer.deduction, board.copy(), log, outer.step, outer.part, has_lines=True)
        here = View(event)
        if board.written[link.cell]:
            continue
        if link.by_cage:
            lines += cage_goals.settles(
                CageProver(here, view.layout.region_at[link.cell]), link.cell, [link.digit]
            )
        elif link.unit:
            lines += places.only_places(here, link.unit, BIT[link.digit], [link.cell])
        else:
            lines += places.only_digits(here, link.cell, [link.digit])
        board.place(link.cell, link.digit)
    ending = say("then ", is_not(wanted), role=Role.CASE, written={branch[-1].cell})
    return [*lines, ending]
