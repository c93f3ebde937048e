"""Arguments from the sums and products of whole units."""

from collections import Counter
from collections.abc import Sequence
from itertools import product

from puzzles.mathdoku import Operation
from puzzles.rules import Digits
from solver.english import listed
from solver.mathdoku.cages.combinations import combiner
from solver.mathdoku.cages.digits import digit_mask, digits_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.cages.units import indexes
from solver.mathdoku.explain.cage_claims import Making
from solver.mathdoku.explain.claims import Candidates, Claim
from solver.mathdoku.explain.total_claims import (
    Amount,
    Cancels,
    Factors,
    Gives,
    Leaves,
    Tally,
    Total,
)
from solver.mathdoku.explain.wording.argument import (
    MOST_LISTED,
    Argument,
    Items,
    Reader,
    argue,
    joined,
)
from solver.mathdoku.explain.wording.cages import cage_premises, left_by, ways_claim, where_they_fit
from solver.mathdoku.logic.techniques.totals import LineTotal, Method, Piece, Totals
from solver.steps import Level

_MOST_MULTIPLIED = 720  # a larger product is left as its digits, which are then cancelled
Share = tuple[Piece, Totals]


@argue.register
def _line_total(deduction: LineTotal, reader: Reader, wanted: Removals) -> Argument:
    band, piece, board = deduction.band, deduction.piece, reader.board
    operation, region = deduction.method.operation, piece.region
    others = [(other, other.totals(board, operation)) for other in deduction.others]
    open_cells = reader.board.open_cells(piece.cells)
    written = [(digit,) for digit in board.digits_in(piece.cells)]
    facts = cage_premises(reader, deduction, region, wanted)
    own = [total - sum(map(sum, written)) for total in piece.totals(facts.board, Operation.ADD)]
    shares = [totals for _, totals in others] + written
    left = _left_over(deduction, shares, own, len(open_cells) * board.layout.digits[0])
    total, cancels = band.total(operation), []
    if operation is Operation.MULTIPLY and total > _MOST_MULTIPLIED:
        cancels = _cancelled(deduction, reader, others)
    gives = _gives(deduction, reader, others, left)
    gives = [share for share in gives if not (cancels and len(share.amount.values) == 1)]
    taken = _taken(deduction.method, shares, left) if _count(gives) > 2 else None
    size = board.layout.size if cancels else 0
    items: Items = [Total(tuple(unit.name for unit in band.units), operation, total, size), "."]
    items += [*joined([*cancels, *gives], ";"), ".", Leaves(reader.cells(open_cells), left, taken)]

    options = region.options(facts.board.candidates)
    assert options.table
    ways = options.table.combinations(options.alive & deduction.fillings(facts.board))
    kept = left_by(deduction, region, facts.board)
    aside = tallies(reader, gives) if operation is Operation.ADD else []
    outside = set(reader.board.open_cells(region.cells)) - set(open_cells)
    is_remainder = region.cage.operation is operation and len(outside) == 1 and {*wanted} == outside
    if open_cells == list(wanted) and len(open_cells) == 1:
        digits = digit_mask(d for d in board.layout.digits if left.allows(d))
        items, kept = [*items, ", so"], {open_cells[0]: digits} if digits else {}
    elif 0 < len(ways) <= MOST_LISTED and not is_remainder:
        link = [*facts.items, ". Given that total,"] if facts.claims else ["then"]
        items += [".", *link, ways_claim(reader, region, ways)]
        misses, among = _misses(left), deduction.fillings(facts.board)
        ending, kept = where_they_fit(
            reader, deduction, region, ways, wanted, facts.board, misses, among
        )
        items += ending
    else:
        items += [".", *facts.leading, Making(reader.cage(region)), "with that,"]
        if len(open_cells) > 1 and not is_remainder:
            aside += reader.layouts(region, deduction.fillings(facts.board))
    for other, _ in others:
        if _is_unsure(reader, other, operation):
            aside += _evidence(reader, other, deduction.method)
    cells = band.cells
    return Argument(Level.HARD, items, cells, wanted, kept, aside=aside)


def _misses(left: Amount) -> str:
    """What is wrong with a filling that doesn't give the amount."""
    if left.parity is not None:
        return f"that makes this total {'even' if left.parity else 'odd'}"
    if left.values or None not in (left.low, left.high):
        return "that misses this total"
    return f"that makes this total too {'high' if left.low is None else 'low'}"


def _evidence(reader: Reader, piece: Piece, method: Method) -> list[Claim]:
    """What shows a piece's share: one cell's candidates if they are enough, or the cage's ways."""
    board, cage = reader.board, piece.region.cage
    totals = piece.totals(board, method.operation)
    for cell in piece.region.cells:
        shares = digits = digits_of(board.candidates[cell])
        if cell == _left_out(piece, method.operation):
            shares = tuple(cage.target - digit for digit in digits)
        elif [cell] != list(piece.cells):
            continue
        is_in_bounds = min(totals) == min(shares) and max(totals) == max(shares)
        if {*shares} == {*totals} or (method is Method.BOUNDS and is_in_bounds):
            return [Candidates(reader.cells([cell]), digits, True)]
    in_part = [] if piece.whole else reader.layouts(piece.region)
    return in_part or reader.listing(piece.region, board)


def _left_out(piece: Piece, operation: Operation) -> int | None:
    """The one cell outside the piece, if the piece is two or more cells of a sum cage."""
    outside = {*piece.region.cells} - {*piece.cells}
    is_sum = operation is piece.region.cage.operation is Operation.ADD
    return outside.pop() if is_sum and len(outside) == 1 < len(piece.cells) else None


def _is_unsure(reader: Reader, piece: Piece, operation: Operation) -> bool:
    """Whether its share takes more than its clue or its written digits to see."""
    by_clue = piece.whole and piece.region.cage.operation in (operation, Operation.GIVEN)
    return bool(reader.board.open_cells(piece.cells)) and not by_clue


def _left_over(deduction: LineTotal, shares: Sequence[Totals], own: Totals, least: int) -> Amount:
    """`least` is the lowest sum that the piece's empty cells could have."""
    method = deduction.method
    total = deduction.band.total(method.operation)
    if method is Method.PARITY:
        return Amount(parity=(total - sum(map(min, shares))) % 2)
    if method is Method.BOUNDS:
        low, high = total - sum(map(max, shares)), total - sum(map(min, shares))
        if min(own) >= low:
            return Amount(high=high)
        return Amount(low=low, high=None if max(own) <= high else high)
    least = least if method.operation is Operation.ADD else 1
    return _one_of(sorted(rest for rest in method.left_over(total, shares) if rest >= least))


def _count(gives: Sequence[Gives]) -> int:
    return sum(len(share.groups) for share in gives)


def _taken(method: Method, shares: Sequence[Totals], left: Amount) -> Amount | None:
    """What the other pieces add up to, in the same terms as what they leave."""
    least, most = sum(map(min, shares)), sum(map(max, shares))
    if method.operation is not Operation.ADD:
        return None
    if method is Method.PARITY:
        return Amount(parity=least % 2)
    if method is Method.BOUNDS:
        return _bounds(least, most, left)
    return Amount(tuple(sorted(set(map(sum, product(*shares))))))


def _bounds(least: int, most: int, left: Amount) -> Amount:
    """Only the bound that limits what is left."""
    return Amount(low=None if left.high is None else least, high=None if left.low is None else most)


def tallies(reader: Reader, gives: Sequence[Gives]) -> list[Claim]:
    """Each sum of more than two numbers, set out."""
    found: list[Claim] = []
    for share in gives:
        cells, targets = share.groups[0], [named.cage.target for named in share.cages]
        digits = reader.board.digits_in(indexes(reader.layout.size, cells))
        label, terms = ("Clues", targets) if share.cages else ("Placed", digits)
        if len(share.groups) == 1 and len(terms) > 2:
            found.append(Tally(label, tuple(terms), share.amount.values[0]))
    amounts = [share.amount.values for share in gives for _ in share.groups]
    if len(amounts) > 2 and all(len(values) == 1 for values in amounts):
        terms = [values[0] for values in amounts]
        found.append(Tally("Together", tuple(terms), sum(terms)))
    return found


def _cancelled(deduction: LineTotal, reader: Reader, others: Sequence[Share]) -> list[Claim]:
    """The pieces whose product is known, each as some of the lines' digits."""
    board, units = reader.board, deduction.band.units
    known = [(p, min(t)) for p, t in others if len(t) == 1 and reader.board.open_cells(p.cells)]
    apart = {
        cell for piece, _ in others if reader.board.open_cells(piece.cells) for cell in piece.cells
    }
    placed = [c for unit in units for c in unit.cells if board.written[c] and c not in apart]
    written = tuple(sorted(board.digits_in(placed)))
    pool = Counter([*range(2, board.layout.size + 1)] * len(units)) - Counter(written)
    if not (factored := _factored([target for _, target in known], pool)):
        return []
    *factors, rest = factored
    shares = [
        Factors(reader.cells(piece.cells), _name(reader, piece, Operation.MULTIPLY), digits or (1,))
        for (piece, _), digits in zip(known, factors)
    ]
    if placed:
        shares.append(Factors(reader.cells(placed), "the placed digits", written))
    cages = tuple(reader.cage(piece.region, False) for piece, _ in known if piece.whole)
    return [Cancels(tuple(shares), rest, cages)] if shares else []


def _factored(targets: Sequence[int], pool: Counter[int], most: int = 16) -> list[Digits] | None:
    """For each target, digits of the pool that multiply to it; and last, the digits left over."""
    if not targets:
        return [tuple(sorted(pool.elements()))]
    first, *later = targets
    if first == 1:
        found = _factored(later, pool)
        return found and [(), *found]
    for digit in sorted((d for d in pool if d <= most and first % d == 0), reverse=True):
        if found := _factored([first // digit, *later], pool - Counter([digit]), digit):
            return [(*found[0], digit), *found[1:]]
    return None


def _name(reader: Reader, piece: Piece, operation: Operation) -> str:
    layout = reader.layout
    if piece.whole:
        return layout.cage_name(piece.region)
    if (cell := _left_out(piece, operation)) is not None:
        return f"{layout.cage_name(piece.region)} without {layout.name(cell)}"
    return ("+" if operation is Operation.ADD else "·").join(map(layout.name, sorted(piece.cells)))


def _one_of(values: Sequence[int]) -> Amount:
    is_run = len(values) > 3 and values[-1] - values[0] == len(values) - 1
    return Amount(low=values[0], high=values[-1]) if is_run else Amount(tuple(values))


def _gives(deduction: LineTotal, reader: Reader, others: list[Share], left: Amount) -> list[Gives]:
    """What the other pieces give, with the written digits lumped together, and the clues too."""
    method, board = deduction.method, reader.board
    combine = combiner(method.operation)
    placed = [cell for cell in deduction.piece.cells if board.written[cell]]
    by_clue, by_amount = list[Piece](), dict[Amount, list[Piece]]()
    for piece, totals in others:
        values = sorted(totals)
        if not reader.board.open_cells(piece.cells):
            placed += piece.cells
        elif not _is_unsure(reader, piece, method.operation):
            by_clue.append(piece)
        elif len(values) > 1 and method is Method.PARITY:
            by_amount.setdefault(Amount(parity=values[0] % 2), []).append(piece)
        elif len(values) > 1 and method is Method.BOUNDS:
            by_amount.setdefault(_bounds(values[0], values[-1], left), []).append(piece)
        else:
            by_amount.setdefault(_one_of(values), []).append(piece)
    found = []
    if by_clue:
        cages = tuple(reader.cage(piece.region, False) for piece in by_clue)
        amount = Amount((combine(named.cage.target for named in cages),))
        cells = reader.cells(cell for piece in by_clue for cell in piece.cells)
        verb = "give" if len(cages) > 1 else "gives"
        found.append(Gives((cells,), amount, f"{listed(cages)} {verb}", cages))
    is_sum = method.operation is Operation.ADD
    for amount, pieces in by_amount.items():
        cages = tuple(reader.cage(piece.region, False) for piece in pieces)
        names = [_name(reader, piece, method.operation) for piece in pieces]
        verbs = ("adds up to", "add up to") if is_sum else ("multiplies to", "multiply to")
        verbs = verbs if any(len(piece.cells) > 1 for piece in pieces) else ("is", "give")
        subject = f"{listed(names)} {f'each {verbs[1]}' if len(pieces) > 1 else verbs[0]}"
        found.append(Gives(tuple(reader.cells(p.cells) for p in pieces), amount, subject, cages))
    if placed:
        amount = Amount((combine(board.digits_in(placed)),))
        subject = "the other placed digits give" if found else "the placed digits give"
        found.append(Gives((reader.cells(placed),), amount, subject))
    return found
