"""From a pruned log to steps, each worded from only what the player has seen by then."""

from collections.abc import Sequence
from dataclasses import replace

from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.wording import Telling, tell
from solver.mathdoku.explain.wording.phrases import conclusion
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Entry, Placement
from solver.mathdoku.logic.pruning import prune
from solver.mathdoku.logic.techniques.singles import NakedSingle
from solver.mathdoku.logic.techniques.what_if import Trial, WhatIf
from solver.steps import Fact, Level, Step
from solver.verdict import EngineError


def narrate(board: Board, log: Sequence[Entry], goal: Deduction) -> list[Step]:
    """The steps up to and including `goal`. They are made on `board` as they are told."""
    steps, entries = [], [*log, Entry(goal, {})]
    for at, (deduction, needed) in enumerate(entries):
        is_placement = isinstance(deduction, Placement)
        wanted = {} if is_placement else board.present(needed)
        if isinstance(deduction, Placement):
            if board.digits[deduction.cell]:
                continue  # told with the step before
        elif needed and not wanted:
            continue  # an earlier step's words covered it
        if not deduction.justifies(board, wanted):
            raise EngineError(f"a {deduction.technique} step rests on something untold")
        following = entries[at + 1].deduction if at + 1 < len(entries) else None
        steps.append(_step(board, deduction, wanted, following))
    return steps


def _step(
    board: Board, deduction: Deduction, wanted: Removals, following: Deduction | None
) -> Step:
    layout = board.layout
    assume, chain = None, tuple[Step, ...]()
    if isinstance(deduction, WhatIf):
        assume = (*layout.cell(deduction.cell), deduction.digit)
        telling, chain = _what_if(board, deduction)
    else:
        telling = tell(deduction, board, wanted)
    placing = (deduction.cell, deduction.digit) if isinstance(deduction, Placement) else None
    if isinstance(following, NakedSingle) and following.cell in telling.removals:
        left = board.candidates[following.cell] & ~telling.removals[following.cell]
        placing = (following.cell, following.digit) if left == 1 << following.digit else None
    text = telling.reason
    if telling.removals:
        text += f" {conclusion(board, telling, placing)}"
    removed: list[Fact] = [
        (*layout.cell(cell), digit)
        for cell, mask in sorted(telling.removals.items())
        for digit in digits_of(mask)
    ]
    board.remove(telling.removals)
    if placing:
        board.place(*placing)
    return Step(
        deduction.technique,
        telling.level,
        telling.where,
        text,
        ((*layout.cell(placing[0]), placing[1]),) if placing else (),
        tuple(removed),
        tuple(map(layout.cell, dict.fromkeys(telling.cells))),
        assume,
        chain,
    )


def _with_prompt_singles(board: Board, what_if: WhatIf) -> Trial:
    """The chain again, with each digit placed right after the step that leaves it alone."""
    singles = [step for step in what_if.chain if isinstance(step, NakedSingle)]
    trial = Trial(board, what_if.cell, what_if.digit)
    for deduction in what_if.chain:
        for step in (deduction, *singles):
            trial.apply(step)
    return trial if what_if.end.justifies(trial.board, {}) else what_if.replay(board)


def _what_if(board: Board, what_if: WhatIf) -> tuple[Telling, tuple[Step, ...]]:
    trial, supposed = _with_prompt_singles(board, what_if), board.copy()
    supposed.place(what_if.cell, what_if.digit)
    chain = narrate(supposed, prune(trial.board, trial.log, what_if.end), what_if.end)
    chain[-1] = replace(chain[-1], text=f"{chain[-1].text} That is impossible.")
    name, digit = board.layout.name(what_if.cell), what_if.digit
    trouble = what_if.end.trouble(board)
    telling = Telling(
        Level.EXTREME,
        f"What if {name} were {digit}?",
        f"Supposing that {name} is {digit} leaves {trouble}, so",
        [what_if.cell, *what_if.end.scope(board)],
        {what_if.cell: 1 << digit},
    )
    return telling, tuple(chain)
