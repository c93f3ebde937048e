"""What may be asked of a cage: that it lacks some digits, settles a cell, or can't be made."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from puzzles.mathdoku import Operation
from solver.mathdoku.cages.digits import BIT, Mask, digit_mask, digits_of
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.explain.phrases import digit_list, some
from solver.mathdoku.explain.total_claims import Amount
from solver.mathdoku.explain.working.cage_facts import Filling
from solver.mathdoku.explain.working.cages import CageProver, Goal
from solver.mathdoku.explain.working.drafts import (
    Candidate,
    Draft,
    by_cell,
    by_digits,
    cage_name,
    cell_names,
    effort,
    is_not,
    is_one_of,
    say,
    so,
    takes,
    then,
    total_name,
)
from solver.mathdoku.explain.working.sums import (
    amount_by_digits,
    amount_words,
    bound_by_digits,
    sum_by_digits,
)

Sum = tuple[Sequence[int], Amount, Draft]  # cells, what they add up to, and the words that cite it


def lacks(prover: CageProver, wanted: set[Candidate], known: Sum | None = None) -> list[Draft]:
    """The cage's cells can't have these candidates."""
    if len(prover.region.cells) == 1 or not prover.region.table:
        return _at_a_glance(prover, is_not(wanted), wanted)
    lines = []
    for mask, cells in by_digits(wanted).items():
        group = {(cell, digit) for cell in cells for digit in digits_of(mask)}
        topic = f"with {some(digits_of(mask))} in {cell_names(cells, 'or')}"
        goal = Goal(is_not(group), prover.having(*group), topic, _has_any(group), digits=mask)
        rivals = [*_by_dividing(prover, group), *_by_adding(prover, group, goal.claim, known)]
        if prover.region.cage.clue == "0×" and prover.view.every & BIT[0] & ~mask and not cells[1:]:
            rivals += prover.by_need(0, cells, goal.claim)
        lines += prover.prove(goal, [*rivals, *_by_the_rest(prover, goal)])
    digits = digit_mask(digit for _, digit in wanted)
    at_once = Goal(is_not(wanted), prover.having(*wanted), "", _has_any(wanted), digits=digits)
    is_mixed = 1 < len(by_digits(wanted)) <= 3 and prover.alive
    return min([lines, *(prover.short_ways(at_once) if is_mixed else ())], key=effort)


def settles(prover: CageProver, cell: int, digits: Sequence[int]) -> list[Draft]:
    """The cell has one of these digits."""
    claim = is_one_of(cell, digits, prover.view.digits)
    if len(prover.region.cells) == 1 or not prover.region.table:
        return _at_a_glance(prover, claim, claim.implies)
    goal = Goal(
        claim, prover.having(*claim.implies), f"unless {claim.text}", _has_any(claim.implies)
    )
    rivals = [*_by_subtracting(prover, cell, claim), *_by_last_digit(prover, claim.implies, claim)]
    rivals += () if digits[1:] else prover.by_need(digits[0], [cell], claim)
    return prover.prove(goal, rivals)


def _has_any(candidates: set[Candidate]) -> Callable[[Filling], bool]:
    return lambda way: not candidates.isdisjoint(way.items())


def _by_last_digit(prover: CageProver, gone: set[Candidate], claim: Draft) -> Iterator[list[Draft]]:
    """All but one of the candidates are known to be gone, and that one doesn't fit the cage."""
    if len(others := gone - prover.usable) == 1:
        lines, view = lacks(prover, others), prover.view
        premises = view.premises(gone - others)
        yield lines + so(premises, say(claim, cites=lines[-1:]), view.most_words)


def by_ruling_out(
    prover: CageProver, cell: int, amount: Amount, claim: Draft
) -> Iterator[list[Draft]]:
    """The cell is within the amount, as the one digit beyond it doesn't fit the cage."""
    beyond = {(cell, d) for d in prover.view.digits if not amount.allows(d)}
    yield from _by_last_digit(prover, beyond, claim)


def _by_the_rest(prover: CageProver, goal: Goal) -> Iterator[list[Draft]]:
    """In a sum, one digit leaves more for the other cells than any digits make, or less."""
    view, others = prover.view, len(prover.open) - 1
    for _, total, _ in _sums_known(prover, None) if goal.digits.bit_count() == 1 else ():
        rest = total.values[0] - digits_of(goal.digits)[0]
        least, most = others * view.digits[0], others * view.digits[-1]
        if others > 1 and rest > 0 and not least <= rest <= most:
            fault = f" would need {rest} from its other {others} cells: too "
            fault += "little" if rest < least else "much"
            yield [say(f"{goal.topic}, ", prover.name, fault, ". so ", goal.claim)]


def follows_from(prover: CageProver, wanted: set[Candidate], known: Sum | None) -> list[Draft]:
    """The digit that the event places, if it does; or else that the candidates are gone."""
    if placing := prover.view.event.settles:
        return settles(prover, placing[0], [placing[1]])
    return lacks(prover, wanted, known)


def _by_subtracting(prover: CageProver, cell: int, claim: Draft) -> Iterator[list[Draft]]:
    """The other cells of a sum can make only one total."""
    view, rest = prover.view, [other for other in prover.open if other != cell]
    for _, total, citing in _sums_known(prover, None) if len(rest) > 1 and claim.places else ():
        if found := sum_by_digits(view, rest, total.values[0] - claim.places[cell], prover.usable):
            yield then(so(*found, view.most_words), say(citing, claim), view.most_words)


def holds(prover: CageProver, unit: Unit, digits: Mask) -> list[Draft]:
    """The cage has the unit's digits."""
    region, bad = prover.region, 0
    claim = Draft(takes(region, unit, digits))
    if not region.table:
        return _at_a_glance(prover, claim, set())
    inside = [cell for cell in region.cells if cell in unit.cells]
    for digit in digits_of(digits):
        bad |= ~prover.having(*((cell, digit) for cell in inside))
    topic = f"with no {digit_list(digits_of(digits))} in {unit.name}"
    topic = topic if digits.bit_count() == 1 else f"unless {claim.text}"
    goal = Goal(claim, bad, topic, lambda way: bool(digits & ~digit_mask(way[c] for c in inside)))
    rivals = () if digits.bit_count() > 1 else prover.by_need(digits_of(digits)[0], inside, claim)
    return prover.prove(goal, rivals)


def _cant_be_made(prover: CageProver) -> Draft:
    return prover.cant_be_made(Draft(cage_name(prover.region), written=prover.name.written))


def broken_by_list(prover: CageProver) -> list[list[Draft]]:
    """The ways to show that it can't be made which name its combinations."""
    ways = prover.short_ways(Goal(_cant_be_made(prover), prover.fillings, ""))
    return [lines for lines in ways if any(line.listing[1] for line in lines)]


def is_broken(prover: CageProver) -> list[Draft]:
    claim = _cant_be_made(prover)
    if len(prover.region.cells) == 1 or not prover.region.table:
        return _at_a_glance(prover, claim, set())
    if not prover.fillings:
        return [prover.cant_be_made(prover.name)]
    return prover.prove(Goal(claim, -1, ""))


def _at_a_glance(prover: CageProver, claim: Draft, wanted: set[Candidate]) -> list[Draft]:
    """For a single; and for a cage so large that its combinations can't be listed."""
    view, region = prover.view, prover.region
    if len(region.cells) == 1:
        fact = Draft("a cage of one cell holds its clue", list(region.cells))
        against = prover.usable & {(region.cells[0], region.cage.target)}
        return so([fact, *view.premises(against)], claim, view.most_words)
    ways = [*_by_dividing(prover, wanted), *_by_adding(prover, wanted, claim, None)]
    cited = say(prover.making, claim)
    return min(ways, key=effort, default=so(view.premises(prover.usable), cited, view.most_words))


def _by_dividing(prover: CageProver, wanted: set[Candidate]) -> Iterator[list[Draft]]:
    cage, digits = prover.region.cage, digits_of(digit_mask(digit for _, digit in wanted))
    if (
        digits
        and cage.operation is Operation.MULTIPLY
        and all(d and cage.target % d for d in digits)
    ):
        verb = "don't" if digits[1:] else "doesn't"
        fact = Draft(f"{digit_list(digits, 'and')} {verb} divide {cage_name(prover.region)}")
        yield so([fact], is_not(wanted), prover.view.most_words)


def _sums_known(prover: CageProver, known: Sum | None) -> Iterator[Sum]:
    cage = prover.region.cage
    if cage.operation is Operation.ADD:
        rest = cage.target - sum(prover.view.board.digits_in(prover.region.cells))
        yield prover.open, Amount((rest,)), prover.making
    if known and known[1].parity is None:
        yield known


def _by_adding(
    prover: CageProver, wanted: set[Candidate], claim: Draft, known: Sum | None
) -> Iterator[list[Draft]]:
    """The digits of one cell are all too small, or all too large, for what the others can make."""
    if len(removals := by_cell(wanted)) == 1:
        [(cell, mask)] = removals.items()
        for amount in Amount(low=max(digits_of(mask)) + 1), Amount(high=min(digits_of(mask)) - 1):
            for lines in bounds_by_the_rest(prover, [cell], amount, known):
                yield then(lines, claim, prover.view.most_words)


def bounds_by_the_rest(
    prover: CageProver, cells: Iterable[int], amount: Amount, known: Sum | None = None
) -> Iterator[list[Draft]]:
    """A bound on some cells of a known sum, from the opposite bound on its other cells."""
    view, cells, is_low = prover.view, sorted(cells), amount.low is not None
    bound = amount.low if is_low else amount.high
    for whole, total, citing in _sums_known(prover, known):
        rest = [cell for cell in whole if cell not in cells]
        limit = (min if is_low else max)(total.values, default=total.low if is_low else total.high)
        if bound is None or limit is None or not rest or not set(cells) <= set(whole):
            continue
        if found := bound_by_digits(view, rest, limit - bound, not is_low, prover.usable):
            left = Amount(low=limit - found.total) if is_low else Amount(high=limit - found.total)
            claim = say(citing, f"{total_name(cells)} is {amount_words(left)}")
            yield then(so(found.premises, found.claim, view.most_words), claim, view.most_words)


def parity_by_the_rest(
    prover: CageProver, cells: Sequence[int], parity: int
) -> Iterator[list[Draft]]:
    """The parity of some cells of a sum, from that of its other cells."""
    view, claim = prover.view, f"{total_name(cells)} is {amount_words(Amount(parity=parity))}"
    for whole, total, citing in _sums_known(prover, None):
        rest, amount = (
            [c for c in whole if c not in cells],
            Amount(parity=(total.values[0] - parity) % 2),
        )
        premises = amount_by_digits(view, rest, amount, Operation.ADD, prover.usable)
        if rest and premises and set(cells) <= set(whole):
            lines = so(
                premises, Draft(f"{total_name(rest)} is {amount_words(amount)}"), view.most_words
            )
            yield then(lines, say(citing, claim), view.most_words)
