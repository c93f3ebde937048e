"""What-if: assume a digit, and follow simple steps to a contradiction."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.mathdoku.cages.digits import BIT, digits_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import (
    Claim,
    Deduction,
    Elimination,
    Placement,
    SimpleDeduction,
)
from solver.mathdoku.logic.techniques import cages, singles
from solver.mathdoku.logic.techniques.contradictions import Contradiction, contradictions
from solver.verdict import Deadline

_FOLLOW_WITH = (
    singles.naked_singles,
    cages.cage_combinations,
    cages.cage_shapes,
    singles.hidden_singles,
    cages.cage_claims,
)
_LONGEST_DECISIVE = 14  # deductions
_COMPARED = 12  # refutations that are compared before the shortest is taken


class _Entry(NamedTuple):
    deduction: SimpleDeduction
    removed: Removals


class _Refutation(NamedTuple):
    claim: Claim
    length: int  # of the deductions that its contradiction needs


class Trial:
    """A board on which something is assumed, and the log of what has followed."""

    def __init__(self, board: Board, cell: int, digit: int) -> None:
        self.claim = cell, digit
        self.board = board.copy()
        self.board.place(cell, digit)
        self.log: list[_Entry] = []
        self.contradictions: list[Contradiction] = []

    def advance(self) -> bool:
        """Apply one round of the simple techniques. Return False if refuted or stuck."""
        done = len(self.log)
        for finder in _FOLLOW_WITH:
            for deduction in list(finder(self.board)):
                if (removed := deduction.apply(self.board)) is not None:
                    self.log.append(_Entry(deduction, removed))
        self.contradictions = contradictions(self.board)
        return not self.contradictions and len(self.log) > done

    def finish(self) -> None:
        """Advance until the trial is refuted or stuck."""
        while self.advance():
            pass


def _assumptions(board: Board) -> list[Claim]:
    """Return every open claim. Cells with the fewest candidates, which gain most, come first."""
    cells = board.open_cells()
    cells.sort(key=lambda cell: board.candidates[cell].bit_count())
    return [(cell, digit) for cell in cells for digit in digits_of(board.candidates[cell])]


def _leaves_a_digit(board: Board, cell: int, digit: int) -> bool:
    """Return whether refuting this would settle a cell at once."""
    places = (singles.places_for(board, unit, digit) for unit in board.puzzle.units_of[cell])
    return board.candidates[cell].bit_count() == 2 or any(len(cells) == 2 for cells in places)


def first_what_if(board: Board, deadline: Deadline) -> Iterator[Deduction]:
    """Yield the first refutation alone, as it may be enough and the next is slow to find."""
    harmless: set[tuple[int, int]] = set()  # cells, and their digits as masks
    for cell, digit in _assumptions(board):
        if (cell, BIT[digit]) in harmless:
            continue
        deadline.check()
        trial = Trial(board, cell, digit)
        trial.finish()
        if trial.contradictions:
            yield Elimination("what-if", {cell: BIT[digit]})
            return
        # What follows from a harmless assumption is harmless too.
        harmless.update(enumerate(trial.board.written))


def nested_what_ifs(board: Board, deadline: Deadline) -> Iterator[Claim]:
    """Yield the claims that are false, even if it takes further assumptions to refute them."""
    return (claim for claim in _assumptions(board) if _is_false(board, claim, deadline))


def _is_false(board: Board, claim: Claim, deadline: Deadline) -> bool:
    trial = Trial(board, *claim)
    trial.finish()
    while not trial.contradictions:
        deadline.check()
        if trial.board.is_full:
            return False
        cell, digit = _assumptions(trial.board)[0]
        if not _is_false(trial.board, (cell, digit), deadline):
            return False
        trial.board.remove({cell: BIT[digit]})
        trial.finish()
    return True


def short_what_ifs(board: Board, deadline: Deadline) -> Iterator[Claim]:
    """Yield claims that are soon refuted: first those that settle a cell, unless they are long."""
    claims = _assumptions(board)
    decisive = [claim for claim in claims if _leaves_a_digit(board, *claim)]
    found = _quickest_refutations(board, decisive, deadline)
    yield from (each.claim for each in found if each.length <= _LONGEST_DECISIVE)
    found = [each for each in found if each.length > _LONGEST_DECISIVE]
    found += _quickest_refutations(board, [c for c in claims if c not in decisive], deadline)
    yield from (each.claim for each in sorted(found, key=lambda each: each.length))


def _quickest_refutations(
    board: Board, claims: Sequence[Claim], deadline: Deadline
) -> list[_Refutation]:
    """Return refutations, the shortest first. All trials advance in step, so the quickest end."""
    trials = [Trial(board, cell, digit) for cell, digit in claims]
    found: list[_Refutation] = []
    last_round = False
    while trials and not last_round:
        last_round = bool(found)  # a round more, as a deeper refutation may need fewer steps
        going = []
        for trial in trials:
            deadline.check()
            if trial.advance():
                going.append(trial)
            elif trial.contradictions:
                length = min(_count_needed(trial, end) for end in trial.contradictions[:4])
                found.append(_Refutation(trial.claim, length))
                if last_round and len(found) >= _COMPARED:
                    break
        trials = going if len(found) < _COMPARED else []
    return sorted(found, key=lambda each: each.length)


def _count_needed(trial: Trial, end: Contradiction) -> int:
    """Return how many of the trial's deductions the contradiction depends on.

    Walking back from the end, each step that is needed has earlier removals undone for as long as
    it still holds. The rest are its premises.
    """
    board, needed, count = trial.board.copy(), [0] * len(trial.board.candidates), 0
    _add_premises(board, end, {}, trial.log, needed)
    for at in reversed(range(len(trial.log))):
        deduction, removed = trial.log[at]
        board.restore(removed)
        if wanted := {c: mask & needed[c] for c, mask in removed.items() if mask & needed[c]}:
            count += 1
            _add_premises(board, deduction, wanted, trial.log[:at], needed)
    return count


def _add_premises(
    board: Board,
    step: SimpleDeduction,
    wanted: Removals,
    earlier: Sequence[_Entry],
    needed: list[int],
) -> None:
    """Add to each cell's `needed` the earlier removals that the step can't do without."""
    weaker, scope = board.copy(), set(step.scope(board))

    def can_restore(candidates: Removals) -> bool:
        weaker.restore(candidates)
        if step.justifies(weaker, wanted):
            return True
        weaker.remove(candidates)
        return False

    # Whole entries go first, the latest and hardest before those that are needed anyway.
    fresh, counted = [], []
    for deduction, removed in reversed(earlier):
        if not scope.isdisjoint(removed):
            part = {c: m & ~needed[c] for c, m in removed.items() if c in scope and m & ~needed[c]}
            if any(mask & needed[cell] for cell, mask in removed.items()):
                counted.append((deduction, part))
            else:
                fresh.append((deduction, part))
    essential = [(cause, part) for cause, part in fresh + counted if part and not can_restore(part)]
    for cause, part in essential:
        is_whole = isinstance(cause, Placement) or sum(map(int.bit_count, part.values())) == 1
        for cell, mask in part.items():
            for digit in digits_of(mask):
                if is_whole or not can_restore({cell: BIT[digit]}):
                    needed[cell] |= BIT[digit]
