"""Wording for the sums and products of whole lines."""

from collections.abc import Sequence
from math import prod

from puzzles.mathdoku import Operation
from solver.english import either, listed, sentence
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.wording.phrases import Telling, line_names, names, tell, ways
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.techniques.totals import LineTotal, Method, Piece, Totals
from solver.steps import Level


@tell.register
def _line_total(deduction: LineTotal, board: Board, wanted: Removals) -> Telling:
    band, method, piece = deduction.band, deduction.method, deduction.piece
    adding, several = method.operation is Operation.ADD, len(band.lines) > 1
    total, lines = band.total(method.operation), line_names(band.lines)
    verb = ["multiplies to", "multiply to", "adds up to", "add up to"][2 * adding + several]
    others = [(other, other.totals(board, method.operation)) for other in deduction.others]
    unplaced = [cell for cell in piece.cells if not board.digits[cell]]
    written = [board.digits[cell] for cell in piece.cells if board.digits[cell]]
    shares = [totals for _, totals in others] + [(digit,) for digit in written]
    subject = names(board, unplaced)
    if method is Method.PARITY:
        parity = _parity(total - sum(map(min, shares)))
        together = "must be" if len(unplaced) == 1 else "must add up to"
        left = f"So {subject} {together} {'' if len(unplaced) == 1 else 'an '}{parity}"
        left += "" if len(unplaced) == 1 else " number"
    elif method is Method.BOUNDS:
        left = f"That leaves {_bound(deduction, board, total, shares, sum(written))} for {subject}"
    else:
        rests = sorted(rest for rest in method.left_over(total, shares) if rest >= len(unplaced))
        left = f"That leaves {_values(rests)} for {subject}"
    reason = " ".join(
        [
            sentence(f"{lines} {verb} {total:,}"),
            *_accounts(deduction, board, others, written),
            f"{left}{_in_cage(deduction, board, wanted)}",
        ]
    )
    options = piece.region.options(board.candidates)
    removals = {cell: mask for cell, mask in deduction.removals(board).items() if cell in wanted}
    kept = {c: mask & ~removals.get(c, 0) for c, mask in zip(piece.region.cells, options.masks)}
    where = f"What {'do' if several else 'does'} {lines} {'add up' if adding else 'multiply'} to?"
    cells = [cell for line in band.lines for cell in line.cells]
    return Telling(Level.HARD, where, reason, cells, removals, kept)


def _parity(number: int) -> str:
    return "odd" if number % 2 else "even"


def _values(values: Sequence[int]) -> str:
    if len(values) > 3 and values[-1] - values[0] == len(values) - 1:
        return f"{values[0]} to {values[-1]}"
    return either(f"{value:,}" for value in values)


def _bound(
    deduction: LineTotal, board: Board, total: int, shares: Sequence[Totals], written: int
) -> str:
    low, high = total - sum(map(max, shares)), total - sum(map(min, shares))
    own = deduction.piece.totals(board, Operation.ADD)
    if min(own) - written >= low:
        return f"at most {high}"
    return f"at least {low}" if max(own) - written <= high else f"{low} to {high}"


def _accounts(
    deduction: LineTotal, board: Board, others: list[tuple[Piece, Totals]], written: list[int]
) -> list[str]:
    """A sentence on what the other pieces give, with the plainest of them lumped together."""
    operation, method = deduction.method.operation, deduction.method
    combine = sum if operation is Operation.ADD else prod
    placed, clues, by_amount = list(written), [], dict[str, list[str]]()
    for piece, totals in others:
        digits = [board.digits[cell] for cell in piece.cells]
        if all(digits):
            placed += digits
        elif piece.whole and piece.region.cage.operation is operation:
            clues.append(piece.region.cage)
        else:
            values = sorted(totals)
            if len(values) > 1 and method is Method.PARITY:
                amount = f"an {_parity(values[0])} number"
            elif len(values) > 1 and method is Method.BOUNDS:
                amount = f"{values[0]} {'or' if len(values) == 2 else 'to'} {values[-1]}"
            else:
                amount = _values(values)
            by_amount.setdefault(amount, []).append(_piece_name(deduction, board, piece))
    parts = [
        f"{listed(givers)} {'each give' if givers[1:] else 'gives'} {amount}"
        for amount, givers in by_amount.items()
    ]
    if clues:
        verb, amount = "give" if clues[1:] else "gives", f"{combine(c.target for c in clues):,}"
        parts.insert(0, f"{listed(cage.clue for cage in clues)} {verb} {amount}")
    if placed:
        parts.insert(0, f"the digits placed give {combine(placed):,}")
    return [sentence("; ".join(parts))] if parts else []


def _piece_name(deduction: LineTotal, board: Board, piece: Piece) -> str:
    cage = piece.region.cage
    if not piece.whole:
        sign = "+" if deduction.method.operation is Operation.ADD else "·"
        cells = sign.join(map(board.layout.name, sorted(piece.cells)))
        return cells if len(piece.cells) == 1 else f"{cells} (in {cage.clue})"
    twins = sum(other.region.cage.clue == cage.clue for other in deduction.band.pieces)
    return cage.name if twins > 1 else cage.clue


def _in_cage(deduction: LineTotal, board: Board, wanted: Removals) -> str:
    """What the total means for the piece's own cage, ending where the conclusion starts."""
    piece = deduction.piece
    options, cage = piece.region.options(board.candidates), piece.region.cage
    if [[cell] for cell in piece.cells if not board.digits[cell]] == [list(wanted)]:
        return ", so" if deduction.method is not Method.PARITY else ", which means that"
    assert options.table
    alive = options.alive & deduction.fillings(board)
    left = options.table.combinations(alive)
    if len(left) <= 4 and len(left) < len(options.combinations):
        return f". Then {cage.clue} must be {ways(cage, left)}, so"
    return f". To make {cage.clue} with that,"
