"""Arguments about one cage. Where several would be true, the shortest plain one is taken."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import prod

from puzzles.mathdoku import Operation
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.digits import BIT, Mask, digits_of, is_single, union
from solver.mathdoku.cages.options import Region, Removals
from solver.mathdoku.explain.cage_claims import Lacks, Making, Ways, Would, WouldLeave
from solver.mathdoku.explain.wording.argument import (
    MOST_LISTED,
    Argument,
    Items,
    Reader,
    argue,
    bare,
    word_count,
)
from solver.mathdoku.explain.wording.placing import against, spare_digits
from solver.mathdoku.explain.wording.premises import Premises, premises
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction
from solver.mathdoku.logic.techniques.cages import (
    CageCombinations,
    CageShape,
)
from solver.mathdoku.logic.techniques.contradictions import BrokenCage
from solver.steps import Level

# What leaving work to the reader costs, in words: fitting a list in, or making the list.
_FITTING, _LISTING = 9, 30
_DEAD_WAY = 6  # and what it costs to list a way that the board plainly rules out
_CONCLUSION = 5  # words that are saved where the conclusion goes without saying
_MOST_LACKED = 2  # digits; with more, the list of combinations says it better


def cage_premises(
    reader: Reader, deduction: Deduction, region: Region, wanted: Removals
) -> Premises:
    return premises(reader, region.cells, lambda trial: deduction.justifies(trial, wanted))


def listing_premises(
    reader: Reader,
    deduction: Deduction,
    region: Region,
    wanted: Removals,
    ways: Callable[[Board], Sequence[Combination]],
    least: Premises | None = None,
) -> Premises:
    """The least premises, or a few more if the list then has no way that the board rules out."""
    least = least or cage_premises(reader, deduction, region, wanted)
    true, listed = ways(reader.board), ways(least.board)
    if len(listed) == len(true) or not is_listable(true):
        return least
    exact = premises(
        reader,
        region.cells,
        lambda trial: len(ways(trial)) == len(true) and deduction.justifies(trial, wanted),
    )
    saved = _DEAD_WAY * (len(listed) - len(true)) if is_listable(listed) else _LISTING
    return exact if word_count(exact.items) <= word_count(least.items) + saved else least


def left_by(deduction: Deduction, region: Region, board: Board) -> dict[int, Mask]:
    """The candidates that the deduction leaves each of the cage's cells on some board."""
    gone, options = deduction.removals(board), region.options(board.candidates)
    masks = options.masks if isinstance(deduction, CageCombinations) else options.kept
    return {cell: mask & ~gone.get(cell, 0) for cell, mask in zip(region.cells, masks)}


def ways_claim(reader: Reader, region: Region, combinations: Sequence[Combination]) -> Ways:
    by_clue = region.options(bare(reader.board).candidates).combinations
    is_news = reader.has_heard_of(region) and len(combinations) < len(by_clue)
    return Ways(reader.cage(region), tuple(combinations), is_news)


def ways_with_premises(
    reader: Reader, region: Region, facts: Premises, left: Sequence[Combination]
) -> Items:
    """The ways, after the premises; or before them, if the clue alone gives that list."""
    ways = ways_claim(reader, region, left)
    if facts.claims and len(left) >= len(_shapeless(region, bare(reader.board))):
        return [ways, ".", *facts.items]
    return [*facts.leading, ways]


def where_they_fit(
    reader: Reader,
    deduction: Deduction,
    region: Region,
    ways: Sequence[Combination],
    wanted: Removals,
    view: Board,
    misses: str = "",
    among: int = -1,
) -> tuple[Items, dict[int, Mask]]:
    """From a cage's ways to the removals: the words before the conclusion, and what is kept.

    `view` has what the reader knows. `misses` and `among` describe the technique's own condition.
    """
    spare = spare_digits(reader, region, ways)
    kept = {cell: spare & view.candidates[cell] for cell in reader.board.open_cells(region.cells)}
    if not union(wanted.values()) & spare:
        return [", so"], kept
    if items := against(reader, region, ways, wanted, misses):
        return [*items, ". So"], kept
    layouts = reader.layouts(region, among)
    return [".", *layouts, ", so" if layouts else "so"], left_by(deduction, region, view)


def repeated_digits(ways: Sequence[Combination]) -> str:
    repeated = {digit for way in ways for digit in way if way.count(digit) > 1}
    return f"the {min(repeated)}s" if len(repeated) == 1 else "equal digits"


def _shapeless(region: Region, board: Board) -> list[Combination]:
    """The combinations that fit the candidates, wherever their repeats fall."""
    options, table = region.options(board.candidates), region.shapeless_table
    return table.combinations(table.fitting(options.masks)) if table else options.combinations


def is_listable(combinations: Sequence[Combination]) -> bool:
    return 0 < len(combinations) <= MOST_LISTED


def _would(reader: Reader, region: Region, board: Board, wanted: Removals) -> Would | None:
    """The combinations with a wanted candidate, if they are few and each candidate has one."""
    needed: set[Combination] = set()
    for cell, mask in wanted.items():
        for digit in digits_of(mask):
            trial = board.copy()
            trial.candidates[cell] = BIT[digit]
            if not (found := _shapeless(region, trial)):
                return None
            needed.update(found)
    if len(needed) > MOST_LISTED:
        return None
    return Would(reader.cage(region), reader.tries(wanted), tuple(sorted(needed)))


def _would_leave(reader: Reader, region: Region, wanted: Removals) -> WouldLeave | None:
    (cell, mask), *others = wanted.items()
    cage, digits = reader.cage(region), digits_of(mask)
    target, operation = region.cage.target, region.cage.operation
    if reader.layout.digits[0] < 1:
        return None
    if operation is Operation.ADD:
        rests = [target - sum(cage.placed) - digit for digit in digits]
    elif operation is Operation.MULTIPLY:
        shares = (divmod(target, prod(cage.placed) * digit) for digit in digits)
        rests = [0 if remainder else share for share, remainder in shares]
    else:
        return None
    if others or len(digits) > 3 or min(rests) < 1:
        return None
    return WouldLeave(cage, reader.layout.cell(cell), digits, tuple(rests))


@argue.register
def _combinations(deduction: CageCombinations, reader: Reader, wanted: Removals) -> Argument:
    region = deduction.region
    facts = cage_premises(reader, deduction, region, wanted)
    kept = left_by(deduction, region, facts.board)
    if len(region.cells) == 1:
        items: Items = ["a cage of one cell holds its clue, so"]
        return Argument(Level.EASY, items, region.cells, wanted, kept)
    if lack := _lack(reader, deduction, facts, wanted):
        return lack
    facts = listing_premises(reader, deduction, region, wanted, partial(_shapeless, region), facts)
    forms = [
        (cost + word_count(form.items), form)
        for cost, form in _forms(reader, deduction, facts, wanted)
    ]
    return min(forms, key=lambda costed: costed[0])[1]


def _lack(
    reader: Reader, deduction: CageCombinations, facts: Premises, wanted: Removals
) -> Argument | None:
    """`24× can't hold a 7`, if the clue says so, or for two cells the clue and one line."""
    region, gone = deduction.region, union(wanted.values())
    open_cells = reader.board.open_cells(region.cells)
    if reader.is_placing or gone & reader.board.written_in(region.cells):
        return None
    removals, view = dict.fromkeys(open_cells, gone), bare(reader.board)
    if facts.claims:
        if len(open_cells) != 2 or len(facts.claims) > 1 or reader.has_heard_of(region):
            return None
        view = facts.board
    if gone.bit_count() > _MOST_LACKED and is_listable(_shapeless(region, view)):
        return None
    if not deduction.justifies(view, removals):
        return None
    empty = bare(Board(view.layout, [], [0] * len(view.written)))
    needs_digits = not deduction.justifies(empty, dict.fromkeys(region.cells, gone))
    lacks = Lacks((reader.cage(region, needs_digits),), digits_of(gone))
    digit = lacks.digits[0] if is_single(gone) else None
    aside = reader.listing(region, view)
    return Argument(
        Level.EASY, [*facts.leading, lacks], region.cells, removals, {}, True, aside, digit
    )


def _forms(
    reader: Reader, deduction: CageCombinations, facts: Premises, wanted: Removals
) -> Iterator[tuple[int, Argument]]:
    """True arguments, each with what it costs beyond its words."""
    region = deduction.region
    left, cage = _shapeless(region, facts.board), reader.cage(region)
    open_cells, kept = (
        reader.board.open_cells(region.cells),
        left_by(deduction, region, facts.board),
    )
    form = partial(Argument, Level.EASY, cells=region.cells, removals=wanted)
    aside = reader.listing(region, facts.board)
    if is_listable(left):
        listing = ways_with_premises(reader, region, facts, left)
        ending, by_list = where_they_fit(reader, deduction, region, left, wanted, facts.board)
        if ending == [", so"]:
            yield 0, form([*listing, ". Then" if facts.claims else ", so"], kept=by_list)
        else:
            yield _FITTING, form([*listing, *ending], kept=by_list)
    # The list that the reader can make unaided, with facts only where a digit needs them.
    known = _shapeless(region, reader.told)
    if is_listable(known) and (why := against(reader, region, known, wanted)):
        spare = spare_digits(reader, region, known)
        by_list = {cell: spare & reader.told.candidates[cell] for cell in open_cells}
        yield 0, form([ways_claim(reader, region, known), *why, ". So"], kept=by_list)
    if len(open_cells) == 2 and len(wanted) == 1:
        [other] = set(open_cells) - set(wanted)
        if facts.board.candidates[other].bit_count() <= 3:
            yield 2, form([*facts.leading, Making(cage), ","], kept=kept)
    if would := _would(reader, region, bare(reader.board), wanted):
        # The obstacle is named even if an earlier step has told it.
        obstacle = cage_premises(Reader(reader.board), deduction, region, wanted).items
        ending = [". So"] if reader.is_placing else []
        if obstacle and (len(would.combinations) <= 2 or len(obstacle) == 1):
            yield (
                -_CONCLUSION * (not ending),
                form([would, ", but", *obstacle, *ending], is_concluded=not ending),
            )
    if len(open_cells) > 2 and (leave := _would_leave(reader, region, wanted)):
        because = ["as", *facts.items] if facts.claims else []
        yield _FITTING, form([leave, ", which it can't", *because, ". So"], aside=aside)
    never = Would(cage, reader.tries(wanted), ())
    yield _LISTING, form([*facts.leading, never, ". So"], aside=aside)


@argue.register
def _shape(deduction: CageShape, reader: Reader, wanted: Removals) -> Argument:
    region = deduction.region
    facts = listing_premises(reader, deduction, region, wanted, partial(_shapeless, region))
    left, aside = _shapeless(region, facts.board), reader.layouts(region)
    if 1 < len(left) <= MOST_LISTED and (why := against(reader, region, left, wanted)):
        items = [*ways_with_premises(reader, region, facts, left), *why, ". So"]
        kept = dict.fromkeys(wanted, spare_digits(reader, region, left))
        return Argument(Level.MEDIUM, items, region.cells, wanted, kept)
    if is_listable(left):
        rule = f". {repeated_digits(left)} can't share a row or column, so"
        items = [*ways_with_premises(reader, region, facts, left), rule]
        kept = left_by(deduction, region, facts.board)
        return Argument(Level.MEDIUM, items, region.cells, wanted, kept, aside=aside)
    if would := _would(reader, region, facts.board, wanted):
        items = [
            *facts.leading,
            would,
            f", with {repeated_digits(would.combinations)} in one line. So",
        ]
    else:
        never = Would(reader.cage(region), reader.tries(wanted), ())
        items = [*facts.leading, never, "without repeating a digit in a line. So"]
    aside = aside or reader.listing(region, facts.board)
    return Argument(Level.MEDIUM, items, region.cells, wanted, aside=aside)


@argue.register
def _broken(deduction: BrokenCage, reader: Reader, wanted: Removals) -> Argument:
    region = deduction.region
    # The step that ends a what-if names all that it rests on, even what has just been told.
    reader = Reader(reader.board)
    facts = cage_premises(reader, deduction, region, {})
    needs = region.options(reader.told.candidates).combinations
    impossible = Ways(reader.cage(region), ())
    items = [*facts.leading, impossible]
    if facts.claims and is_listable(needs):
        items = [ways_claim(reader, region, needs), ", but", *facts.items, ". So", impossible]
    return Argument(Level.EASY, items, region.cells)
