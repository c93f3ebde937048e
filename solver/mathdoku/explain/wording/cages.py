"""Wording for what one cage says."""

from collections import Counter
from math import prod

from puzzles.mathdoku import Operation
from solver.bits import mask_of
from solver.english import either, sentence
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.digits import Mask, digits_of, every_digit, is_single
from solver.mathdoku.cages.options import Region, Removals
from solver.mathdoku.explain.wording.cage_facts import Facts, needed_facts, shapeless_combinations
from solver.mathdoku.explain.wording.phrases import Telling, digits, names, some, tell, tried, ways
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.techniques.cages import (
    CageClaimsDigit,
    CageCombinations,
    CageDeduction,
    CageShape,
    LineNeedsCage,
)
from solver.mathdoku.logic.techniques.contradictions import BrokenCage
from solver.steps import Level

MOST_LISTED = 4


def _look_at(region: Region) -> str:
    return f"Look at the cage {region.cage.name}."


def _start(text: str) -> str:
    return sentence(text)[:-1]


def _facts(deduction: CageDeduction, board: Board, wanted: Removals) -> Facts:
    return needed_facts(board, deduction.region, lambda trial: deduction.justifies(trial, wanted))


def _widened(
    deduction: CageDeduction, board: Board, facts: Facts, wanted: Removals
) -> tuple[Removals, dict[int, Mask]]:
    """All that the same words say of the wanted cells, and of cells that they say it of too."""
    gone = deduction.removals(facts.board)
    kept = {c: facts.board.candidates[c] & ~gone.get(c, 0) for c in deduction.region.cells}
    alike = {kept[cell] for cell in wanted}
    return board.present({cell: ~mask for cell, mask in kept.items() if mask in alike}), kept


@tell.register
def _combinations(deduction: CageCombinations, board: Board, wanted: Removals) -> Telling:
    region, facts = deduction.region, _facts(deduction, board, wanted)
    cage, left = region.cage, shapeless_combinations(region, facts.board)
    unplaced = [cell for cell in region.cells if not board.digits[cell]]
    removals, kept = _widened(deduction, board, facts, wanted)
    fixed = Counter(board.digits[cell] for cell in region.cells)
    spare = mask_of(digit for combination in left for digit in Counter(combination) - fixed)
    positional = any(mask & spare for mask in wanted.values())
    listable = 0 < len(left) <= MOST_LISTED
    if len(region.cells) == 1:
        reason = f"A cage of one cell holds its clue, {cage.target}, so"
    elif len(unplaced) == 1 and listable and not facts.limits:
        reason = f"{_start(facts.digits)}{cage.clue} needs {ways(cage, left)}, so"
    elif listable and not positional:
        reason = f"{_start(facts.lead(f'{cage.clue} can only be {ways(cage, left)}'))}, so"
    elif len(region.cells) == 2 and facts.limits and "can only be" in facts.limits:
        reason = f"{_start(facts.limits)}. So, to make {cage.clue},"
    elif len(wanted) == 1 and (trying := _by_trying(board, facts, wanted)):
        reason, removals, kept = trying, wanted, {}
    elif listable:
        lead = _start(facts.lead(f"{cage.clue} can only be {ways(cage, left)}"))
        reason = f"{lead}. Fit {'that' if len(left) == 1 else 'those'} in, and"
    else:
        gone = mask_of(digit for mask in wanted.values() for digit in digits_of(mask))
        if not positional and left:
            gone = every_digit(region.size) & ~spare & _either(board, list(wanted))
            wanted = board.present(dict.fromkeys(wanted, gone))
        what = f"uses {some(gone)}" if left and not positional else f"has {tried(board, wanted)}"
        reason = f"{_start(facts.lead(f'no way of making {cage.clue} {what}'))}, so"
        removals, kept = wanted, {}
    return Telling(Level.EASY, _look_at(region), reason, region.cells, removals, kept)


def _either(board: Board, cells: list[int]) -> Mask:
    return mask_of(digit for cell in cells for digit in digits_of(board.candidates[cell]))


def _supposing(board: Board, region: Region, cell: int, mask: Mask) -> list[Combination]:
    trial = board.copy()
    trial.candidates[cell] = mask
    return shapeless_combinations(region, trial)


def _by_trying(board: Board, facts: Facts, wanted: Removals) -> str | None:
    """`A 5 in r1c1 would need ..., but ...`, when that can be said briefly."""
    [(cell, mask)] = wanted.items()
    region, cage = facts.region, facts.region.cage
    others = [other for other in region.cells if other != cell and not board.digits[other]]
    start = _start(f"{facts.digits}{some(mask)} in {board.layout.name(cell)}")
    needs = _supposing(facts.bare, region, cell, mask)
    if facts.limits and needs and len(region.cells) == 2:
        partners = mask_of(
            d for pair in needs for d, mate in (pair, pair[::-1]) if mask >> mate & 1
        )
        need = f"{some(partners)} in {names(board, others)} to make {cage.clue}"
        return f"{start} would need {need}, but {facts.limits}. So"
    if facts.limits and 0 < len(needs) < MOST_LISTED:
        return f"{start} would mean {ways(cage, needs)} for {cage.clue}, but {facts.limits}. So"
    if not others or mask.bit_count() > 3:
        return None
    written = [board.digits[other] for other in region.cells if board.digits[other]]
    if cage.operation is Operation.ADD:
        verb, rests = "add up", [cage.target - sum(written) - d for d in digits_of(mask)]
    elif cage.operation is Operation.MULTIPLY:
        shares = [divmod(cage.target, prod(written) * digit) for digit in digits_of(mask)]
        verb, rests = "multiply", [0 if spare else share for share, spare in shares]
    else:
        return None
    if min(rests) < 1:
        return None
    rest = names(board, others) if len(others) < 4 else "the other cells"
    why = f"they can't, as {facts.limits}" if facts.limits else "they can't"
    return f"{start} would leave {rest} to {verb} to {either(rests)} for {cage.clue}, and {why}. So"


@tell.register
def _shape(deduction: CageShape, board: Board, wanted: Removals) -> Telling:
    region, facts = deduction.region, _facts(deduction, board, wanted)
    cage, left = region.cage, shapeless_combinations(region, facts.board)
    removals, kept = _widened(deduction, board, facts, wanted)
    repeated = mask_of(d for combination in left for d in combination if combination.count(d) > 1)
    if 0 < len(left) <= MOST_LISTED:
        equal = f"The {digits(repeated)}s" if is_single(repeated) else "Equal digits"
        lead = _start(facts.lead(f"{cage.clue} can only be {ways(cage, left)}"))
        reason = f"{lead}. {equal} can't share a row or a column, so"
    else:
        removals, kept = wanted, {}
        tries = tried(board, wanted)
        needs = sorted(
            {n for c, m in wanted.items() for n in _supposing(facts.board, region, c, m)}
        )
        if 0 < len(needs) < MOST_LISTED:
            claim = f"{tries} would mean {ways(cage, needs)} for {cage.clue}, with"
        else:
            claim = f"every way of making {cage.clue} with {tries} has"
        reason = f"{_start(facts.lead(claim))} two equal digits in one line. So"
    return Telling(Level.MEDIUM, _look_at(region), reason, region.cells, removals, kept)


@tell.register
def _claims(deduction: CageClaimsDigit, board: Board, wanted: Removals) -> Telling:
    region, line, facts = deduction.region, deduction.line, _facts(deduction, board, wanted)
    cage, left = region.cage, facts.options.combinations
    claimed = mask_of(digit for mask in wanted.values() for digit in digits_of(mask))
    label = cage.clue if facts.digits or facts.limits else cage.name
    taken = f"the {digits(claimed, 'and')} of {line.name}"
    if len(left) > MOST_LISTED:
        reason = _start(facts.lead(f"every way of making {label} uses {taken}"))
    else:
        lead = _start(facts.lead(f"{label} can only be {ways(cage, left)}"))
        if set(region.cells) <= set(line.cells):
            subject = ["That", "Either way it", "Each way"][min(len(left), 3) - 1]
        else:
            subject = "However that is laid out, it"
        reason = f"{lead}. {subject} uses {taken}"
    where = f"Look at what {cage.name} must put in {line.name}."
    return Telling(Level.MEDIUM, where, f"{reason}, so", region.cells, wanted)


@tell.register
def _line_needs(deduction: LineNeedsCage, board: Board, wanted: Removals) -> Telling:
    region, line, digit = deduction.region, deduction.line, deduction.digit
    facts = _facts(deduction, board, wanted)
    cage, options = region.cage, facts.options
    assert options.table
    alive = options.alive & options.table.with_digit(region.lines[line.index], digit)
    left = options.table.combinations(alive)
    spots = [c for c in region.cells if c in line.cells and board.candidates[c] >> digit & 1]
    reason = f"{_start(line.name)}'s {digit} can only go in {names(board, spots, 'or')}, "
    reason += f"inside {cage.clue}. "
    if len(left) <= MOST_LISTED:
        removals, kept = _widened(deduction, board, facts, wanted)
        must = f"{cage.clue} must be {ways(cage, left)}"
        reason += f"{_start(facts.lead(must)) if facts.limits or facts.digits else f'Then {must}'}"
        reason += ", so"
    else:
        removals, kept = wanted, {}
        tries = tried(board, wanted)
        reason += f"{_start(facts.lead(f'no way of making it has that {digit} and {tries}'))}, so"
    where = f"Where can {line.name}'s {digit} go?"
    return Telling(Level.MEDIUM, where, reason, deduction.scope(board), removals, kept)


@tell.register
def _broken(deduction: BrokenCage, board: Board, wanted: Removals) -> Telling:
    region = deduction.region
    facts = needed_facts(board, region, lambda trial: deduction.justifies(trial, {}))
    cage, needs = region.cage, region.options(facts.bare.candidates).combinations
    if facts.limits and 0 < len(needs) <= MOST_LISTED:
        text = f"{facts.digits}{cage.name} needs {ways(cage, needs)}, but {facts.limits}"
    else:
        text = facts.lead(f"there is no way to make {cage.name}")
    return Telling(Level.EASY, _look_at(region), sentence(text), region.cells)
