"""Arguments from the sums and products of whole lines."""

from collections.abc import Sequence
from math import prod

from puzzles.mathdoku import Operation
from solver.bits import mask_of
from solver.english import listed
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.cage_claims import Making
from solver.mathdoku.explain.total_claims import Amount, Gives, Leaves, Total
from solver.mathdoku.explain.wording.argument import (
    MOST_LISTED,
    Argument,
    Items,
    Reader,
    argue,
    joined,
    line_name,
    union,
)
from solver.mathdoku.explain.wording.cages import (
    ANY_LAYOUT,
    cage_premises,
    left_by,
    spare_digits,
    ways_claim,
)
from solver.mathdoku.logic.techniques.totals import LineTotal, Method, Piece, Totals
from solver.steps import Level


@argue.register
def _line_total(deduction: LineTotal, reader: Reader, wanted: Removals) -> Argument:
    band, piece, board = deduction.band, deduction.piece, reader.board
    operation, region = deduction.method.operation, piece.region
    others = [(other, other.totals(board, operation)) for other in deduction.others]
    open_cells = reader.open_cells(piece.cells)
    written = [(board.digits[cell],) for cell in piece.cells if board.digits[cell]]
    facts = cage_premises(reader, deduction, region, wanted)
    own = [total - sum(map(sum, written)) for total in piece.totals(facts.board, Operation.ADD)]
    shares = [totals for _, totals in others] + written
    left, taken = _left_over(deduction, shares, own, len(open_cells)), None
    gives = _shares(deduction, reader, others)
    if len(gives) > 2 and operation is Operation.ADD and deduction.method is not Method.PARITY:
        taken = Amount(low=sum(map(min, shares)), high=sum(map(max, shares)))
    items: Items = [Total(tuple(map(line_name, band.lines)), operation, band.total(operation)), "."]
    items += [*joined(gives, ";"), ".", Leaves(reader.cells(open_cells), left, taken)]

    options = region.options(facts.board.candidates)
    assert options.table
    ways = options.table.combinations(options.alive & deduction.fillings(facts.board))
    kept = left_by(deduction, region, facts.board)
    outside = set(reader.open_cells(region.cells)) - set(open_cells)
    is_remainder = region.cage.operation is operation and len(outside) == 1 and {*wanted} == outside
    if open_cells == list(wanted) and len(open_cells) == 1:
        digits = mask_of(value for value in left.values if value <= board.layout.size)
        items, kept = [*items, ", so"], {open_cells[0]: digits} if digits else {}
    elif 0 < len(ways) <= MOST_LISTED and not is_remainder:
        is_plain = not union(wanted.values()) & spare_digits(reader, region, ways)
        items += [".", *(facts.leading or ["then"]), ways_claim(reader, region, ways)]
        items.append(", so" if is_plain else f". {ANY_LAYOUT}")
    else:
        items += [".", *facts.leading, Making(reader.cage(region)), "with that,"]
    aside = reader.layouts(region, facts.board, deduction.fillings(facts.board))[
        : len(open_cells) - 1
    ]
    for other, _ in others:
        if _is_unsure(reader, other, operation):
            in_part = [] if other.whole else reader.layouts(other.region, board)
            aside += in_part or reader.listing(other.region, board)
    cells = [cell for line in band.lines for cell in line.cells]
    return Argument(Level.HARD, items, cells, wanted, kept, aside=aside)


def _is_unsure(reader: Reader, piece: Piece, operation: Operation) -> bool:
    """Whether its share takes more than its clue or its written digits to see."""
    by_clue = piece.whole and piece.region.cage.operation in (operation, Operation.GIVEN)
    return bool(reader.open_cells(piece.cells)) and not by_clue


def _left_over(deduction: LineTotal, shares: Sequence[Totals], own: Totals, cells: int) -> Amount:
    method = deduction.method
    total = deduction.band.total(method.operation)
    if method is Method.PARITY:
        return Amount(parity=(total - sum(map(min, shares))) % 2)
    if method is Method.BOUNDS:
        low, high = total - sum(map(max, shares)), total - sum(map(min, shares))
        if min(own) >= low:
            return Amount(high=high)
        return Amount(low=low, high=None if max(own) <= high else high)
    least = cells if method.operation is Operation.ADD else 1
    return _one_of(sorted(rest for rest in method.left_over(total, shares) if rest >= least))


def _one_of(values: Sequence[int]) -> Amount:
    is_run = len(values) > 3 and values[-1] - values[0] == len(values) - 1
    return Amount(low=values[0], high=values[-1]) if is_run else Amount(tuple(values))


def _shares(
    deduction: LineTotal, reader: Reader, others: list[tuple[Piece, Totals]]
) -> list[Gives]:
    """What the other pieces give, with the written digits lumped together, and the clues too."""
    method, digits = deduction.method, reader.board.digits
    combine = sum if method.operation is Operation.ADD else prod
    placed = [cell for cell in deduction.piece.cells if digits[cell]]
    by_clue, by_amount = list[Piece](), dict[Amount, list[Piece]]()
    for piece, totals in others:
        values = sorted(totals)
        if not reader.open_cells(piece.cells):
            placed += piece.cells
        elif not _is_unsure(reader, piece, method.operation):
            by_clue.append(piece)
        elif values[1:] and method is Method.PARITY:
            by_amount.setdefault(Amount(parity=values[0] % 2), []).append(piece)
        elif values[2:] and method is Method.BOUNDS:
            by_amount.setdefault(Amount(low=values[0], high=values[-1]), []).append(piece)
        else:
            by_amount.setdefault(_one_of(values), []).append(piece)
    found = []
    if by_clue:
        cages = tuple(reader.cage(piece.region, False) for piece in by_clue)
        amount = Amount((combine(named.cage.target for named in cages),))
        cells = reader.cells(cell for piece in by_clue for cell in piece.cells)
        found.append(Gives((cells,), amount, f"{listed(cages)} give{'s' * (not cages[1:])}", cages))
    sign = "+" if method.operation is Operation.ADD else "·"
    for amount, pieces in by_amount.items():
        cages = tuple(reader.cage(piece.region, False) for piece in pieces)
        names = [
            cage if piece.whole else sign.join(map(reader.layout.name, sorted(piece.cells)))
            for piece, cage in zip(pieces, cages)
        ]
        verbs = ("adds up to", "add up to") if sign == "+" else ("multiplies to", "multiply to")
        verbs = verbs if any(piece.cells[1:] for piece in pieces) else ("is", "give")
        subject = f"{listed(names)} {f'each {verbs[1]}' if pieces[1:] else verbs[0]}"
        found.append(Gives(tuple(reader.cells(p.cells) for p in pieces), amount, subject, cages))
    if placed:
        amount = Amount((combine(digits[cell] for cell in placed),))
        subject = f"the {'other ' * bool(found)}placed digits give"
        found.append(Gives((reader.cells(placed),), amount, subject))
    return found
