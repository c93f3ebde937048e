"""Cutting a log of deductions down to what one conclusion depends on."""

from collections.abc import Sequence

from solver.mathdoku.cages.digits import BIT, digits_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Entry, Placement


def prune(end: Board, log: Sequence[Entry], goal: Deduction) -> list[Entry]:
    """The entries that `goal` needs, each with only the removals needed of it.

    `end` is the board after the whole log. Walking back from the goal, each step that is kept
    has earlier removals undone for as long as it still holds; the rest are its premises.
    """
    board, needed, kept = end.copy(), [0] * len(end.candidates), []
    _add_premises(board, goal, {}, log, needed)
    for at in reversed(range(len(log))):
        deduction, removed = log[at]
        board.restore(removed)
        if wanted := {c: mask & needed[c] for c, mask in removed.items() if mask & needed[c]}:
            kept.append(Entry(deduction, wanted))
            _add_premises(board, deduction, wanted, log[:at], needed)
    return kept[::-1]


def _add_premises(
    board: Board, step: Deduction, wanted: Removals, earlier: Sequence[Entry], needed: list[int]
) -> None:
    trial, scope = board.copy(), set(step.scope(board))

    def can_restore(candidates: Removals) -> bool:
        trial.restore(candidates)
        if step.justifies(trial, wanted):
            return True
        trial.remove(candidates)
        return False

    # Whole entries go first, the latest and hardest before those that are told anyway.
    fresh, told = [], []
    for deduction, removed in reversed(earlier):
        if not scope.isdisjoint(removed):
            part = {c: m & ~needed[c] for c, m in removed.items() if c in scope and m & ~needed[c]}
            if any(mask & needed[cell] for cell, mask in removed.items()):
                told.append((deduction, part))
            else:
                fresh.append((deduction, part))
    essential = [(cause, part) for cause, part in fresh + told if part and not can_restore(part)]
    for cause, part in essential:
        is_whole = isinstance(cause, Placement) or sum(map(int.bit_count, part.values())) == 1
        for cell, mask in part.items():
            for digit in digits_of(mask):
                if is_whole or not can_restore({cell: BIT[digit]}):
                    needed[cell] |= BIT[digit]
