"""Wording for singles, subsets and fish."""

from solver.english import a, sentence
from solver.mathdoku.cages.digits import every_digit
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.wording.phrases import (
    Telling,
    already_has,
    digits,
    line_names,
    names,
    placed_in,
    tell,
)
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.techniques.contradictions import DigitWithNoPlace, EmptyCell
from solver.mathdoku.logic.techniques.singles import HiddenSingle, NakedSingle
from solver.mathdoku.logic.techniques.subsets import Fish, HiddenSubset, NakedSubset, Subset
from solver.steps import Level

_COUNTS = ("", "one", "two", "three", "four", "five", "six", "seven", "eight")


@tell.register
def _naked_single(single: NakedSingle, board: Board, wanted: Removals) -> Telling:
    cell, digit, layout = single.cell, single.digit, board.layout
    name, others = layout.name(cell), every_digit(layout.size) & ~(1 << digit)
    cells = [cell]
    full = [line for line in layout.lines_through[cell] if placed_in(board, line.cells) == others]
    if full:
        text, cells = (
            f"{full[0].name} lacks only {a(digit)}, so {name} is {digit}",
            [*full[0].cells],
        )
    elif placed_in(board, layout.peers[cell]) == others:
        text = (
            f"the row and column of {name} already have every digit but {digit}, so it is {digit}"
        )
        cells += [peer for peer in layout.peers[cell] if board.digits[peer]]
    else:
        text = f"every digit but {digit} is now ruled out in {name}, so it is {digit}"
    return Telling(Level.EASY, f"What is left for {name}?", sentence(text), cells)


@tell.register
def _hidden_single(single: HiddenSingle, board: Board, wanted: Removals) -> Telling:
    line, digit, layout = single.line, single.digit, board.layout
    others = [cell for cell in line.cells if cell != single.cell and not board.digits[cell]]
    witnesses = {
        cell: peer for cell in others for peer in layout.peers[cell] if board.digits[peer] == digit
    }
    text = f"{line.name} needs {a(digit)}, and only {layout.name(single.cell)} can take it"
    if len(others) == 1 and (seen := already_has(board, others, 1 << digit)):
        text += f": {seen}"
    elif others and len(witnesses) == len(others):
        crossing = "column" if line.is_row else "row"
        text += f": each other empty cell has {a(digit)} in its {crossing}"
    where = f"Where can {line.name}'s {digit} go?"
    return Telling(Level.EASY, where, sentence(text), [*line.cells, *witnesses.values()])


def _level(subset: Subset) -> Level:
    return Level.MEDIUM if len(subset.cells) <= 3 else Level.HARD


@tell.register
def _naked_subset(subset: NakedSubset, board: Board, wanted: Removals) -> Telling:
    count, line = _COUNTS[len(subset.cells)], subset.line
    reason = (
        f"{names(board, subset.cells)} can only be {digits(subset.digits)}. Between them they "
        f"use {'both' if count == 'two' else f'all {count}'} in {line.name}, so"
    )
    where = f"Look in {line.name} for {count} cells that share {count} digits."
    return Telling(_level(subset), where, reason, subset.cells, wanted)


@tell.register
def _hidden_subset(subset: HiddenSubset, board: Board, wanted: Removals) -> Telling:
    count, line = _COUNTS[len(subset.cells)], subset.line
    reason = (
        f"In {line.name}, the digits {digits(subset.digits, 'and')} fit only in "
        f"{names(board, subset.cells)}. They fill those {count} cells, so"
    )
    where = f"Look in {line.name} for {count} digits with only {count} places."
    removals = board.present(dict.fromkeys(wanted, ~subset.digits))
    kept = dict.fromkeys(wanted, subset.digits)
    return Telling(_level(subset), where, reason, line.cells, removals, kept)


@tell.register
def _fish(fish: Fish, board: Board, wanted: Removals) -> Telling:
    digit, bases, covers = fish.digit, line_names(fish.bases), line_names(fish.covers)
    reason = (
        f"In {bases}, {a(digit)} fits only in {covers}. Those {fish.bases[0].noun}s take "
        f"the {digit} of each of those {fish.covers[0].noun}s, so"
    )
    cells = [cell for cell in fish.scope(board) if board.candidates[cell] >> digit & 1]
    return Telling(Level.HARD, f"Where can the {digit}s of {bases} go?", reason, cells, wanted)


@tell.register
def _empty_cell(empty: EmptyCell, board: Board, wanted: Removals) -> Telling:
    text = f"No digit is left for {board.layout.name(empty.cell)}."
    return Telling(Level.EASY, text, text, [empty.cell])


@tell.register
def _no_place(homeless: DigitWithNoPlace, board: Board, wanted: Removals) -> Telling:
    text = sentence(f"{homeless.line.name} has no place left for its {homeless.digit}")
    return Telling(Level.EASY, text, text, homeless.line.cells)
