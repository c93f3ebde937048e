"""What-if: assume a digit, and follow simple steps to a contradiction."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from solver.mathdoku.cages.digits import BIT, digits_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Entry
from solver.mathdoku.logic.pruning import prune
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
_COMPARED = 12  # refutations that are pruned and compared before the shortest is taken


@dataclass(frozen=True)
class WhatIf(Deduction):
    technique = "what-if"
    cell: int
    digit: int
    chain: tuple[Deduction, ...]
    end: Contradiction

    def scope(self, board: Board) -> Sequence[int]:
        cells = [cell for step in (*self.chain, self.end) for cell in step.scope(board)]
        return list(dict.fromkeys([self.cell, *cells]))

    def replay(self, board: Board) -> "Trial":
        trial = Trial(board, self.cell, self.digit)
        for deduction in self.chain:
            trial.apply(deduction)
        return trial

    def removals(self, board: Board) -> Removals:
        assumed = board.remaining({self.cell: BIT[self.digit]})
        return assumed if assumed and self.end.justifies(self.replay(board).board, {}) else {}


class Trial:
    """A board on which something is assumed, and the log of what has followed."""

    def __init__(self, board: Board, cell: int, digit: int) -> None:
        self.cell = cell
        self.digit = digit
        self.board = board.copy()
        self.board.place(cell, digit)
        self.log: list[Entry] = []
        self.contradictions: list[Contradiction] = []

    def apply(self, deduction: Deduction) -> None:
        if (removed := deduction.apply(self.board)) is not None:
            self.log.append(Entry(deduction, removed))

    def advance(self) -> bool:
        """One round of every simple technique. False once it is refuted or nothing follows."""
        done = len(self.log)
        for finder in _FOLLOW_WITH:
            for deduction in list(finder(self.board)):
                self.apply(deduction)
        self.contradictions = contradictions(self.board)
        return not self.contradictions and len(self.log) > done

    def finish(self) -> None:
        while self.advance():
            pass

    def whole(self) -> WhatIf:
        return WhatIf(
            self.cell, self.digit, tuple(step for step, _ in self.log), self.contradictions[0]
        )

    def pruned(self) -> WhatIf:
        ways = [(prune(self.board, self.log, end), end) for end in self.contradictions[:4]]
        log, end = min(ways, key=lambda way: len(way[0]))
        return WhatIf(self.cell, self.digit, tuple(step for step, _ in log), end)


def _assumptions(board: Board) -> list[tuple[int, int]]:
    """In cells with the fewest candidates first, where a refutation is worth the most."""
    cells = board.open_cells(range(len(board.written)))
    cells.sort(key=lambda cell: board.candidates[cell].bit_count())
    return [(cell, digit) for cell in cells for digit in digits_of(board.candidates[cell])]


def _leaves_a_digit(board: Board, cell: int, digit: int) -> bool:
    """Whether refuting this would settle a cell at once."""
    places = (singles.places_for(board, unit, digit) for unit in board.puzzle.units_of[cell])
    return board.candidates[cell].bit_count() == 2 or any(len(cells) == 2 for cells in places)


def short_what_ifs(board: Board, deadline: Deadline) -> Iterator[WhatIf]:
    """First those that settle a cell, if they aren't long: they beat short ones which don't."""
    claims = _assumptions(board)
    decisive = [claim for claim in claims if _leaves_a_digit(board, *claim)]
    found = _quickest_refutations(board, decisive, deadline)
    yield from (what_if for what_if in found if len(what_if.chain) <= _LONGEST_DECISIVE)
    found = [what_if for what_if in found if len(what_if.chain) > _LONGEST_DECISIVE]
    found += _quickest_refutations(board, [c for c in claims if c not in decisive], deadline)
    yield from sorted(found, key=lambda what_if: len(what_if.chain))


def _quickest_refutations(
    board: Board, claims: Sequence[tuple[int, int]], deadline: Deadline
) -> list[WhatIf]:
    """The shortest first. All assumptions advance in step, so the quickest fail first."""
    trials = [Trial(board, cell, digit) for cell, digit in claims]
    found: list[WhatIf] = []
    last_round = False
    while trials and not last_round:
        last_round = bool(found)  # a round more, as a deeper refutation may prune to less
        going = []
        for trial in trials:
            deadline.check()
            if trial.advance():
                going.append(trial)
            elif trial.contradictions:
                found.append(trial.pruned())
                if last_round and len(found) >= _COMPARED:
                    break
        trials = going if len(found) < _COMPARED else []
    return sorted(found, key=lambda what_if: len(what_if.chain))


def any_what_if(board: Board, deadline: Deadline) -> Iterator[Deduction]:
    """The same conclusions in any order, for grading."""
    survivors: set[tuple[int, int]] = set()
    for claim in _assumptions(board):
        if (claim[0], BIT[claim[1]]) in survivors:
            continue
        deadline.check()
        trial = Trial(board, *claim)
        trial.finish()
        if trial.contradictions:
            yield trial.whole()
        else:
            # What follows from a harmless assumption is harmless too.
            survivors.update(enumerate(trial.board.written))


class _Survived(Exception):
    """The assumption leads to a full, legal grid."""


def nested_what_ifs(board: Board, deadline: Deadline) -> Iterator[WhatIf]:
    """The last resort: assumptions that only further ones refute. Their chains leave those out."""
    for claim in _assumptions(board):
        try:
            yield _refute(board, claim, deadline)
        except _Survived:
            continue


def _refute(board: Board, claim: tuple[int, int], deadline: Deadline) -> WhatIf:
    trial = Trial(board, *claim)
    trial.finish()
    while not trial.contradictions:
        deadline.check()
        if trial.board.is_full:
            raise _Survived
        inner = _refute(trial.board, _assumptions(trial.board)[0], deadline)
        trial.board.remove({inner.cell: BIT[inner.digit]})
        trial.finish()
    return trial.whole()
