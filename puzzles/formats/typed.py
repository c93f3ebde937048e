"""Text that people type: where each puzzle of a file begins, and which reader takes it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate, pairwise

from puzzles.errors import PuzzleError, Unrecognised, note
from puzzles.formats.answers import checked_against, read_above_answer
from puzzles.formats.choosing import Reading, choose
from puzzles.formats.lines import Line, is_title
from puzzles.formats.mathdoku import cage_list, clues_in_grid, labelled, sum_grids, sum_lists, sums
from puzzles.formats.mathdoku.killer_ids import PLAIN_SUDOKU
from puzzles.formats.mathdoku.rule_lines import StatedRules, without_rules
from puzzles.formats.mathdoku.squares import Square, digits_in, givens_in, has_repeats, squares_in
from puzzles.formats.nonogram import nin, non, non_pack
from puzzles.grid import Grid
from puzzles.kinds import Loaded, Puzzle
from puzzles.mathdoku import Mathdoku, grid_total
from puzzles.nonogram import Nonogram
from puzzles.operations import Operation

MAX_LINES = 2000
MAX_LINE = 4000
MAX_TEXT = 200_000
_MOST_HEADINGS = 3
_FEWEST_LINES = 3  # of a puzzle that stands above .non text
_MOST_LINES = 300  # of a Killer Sudoku
_MOST_TEXT = 12_000
_MOST_GRIDS = 2  # the givens and the answer
# The signs of these also part a sum from its cells.
_SEPARATING = Operation.SUBTRACT, Operation.DIVIDE, Operation.OR


def read(lines: Sequence[Line], kind: str | None) -> Iterator[Loaded | PuzzleError]:
    """Yield every puzzle. Each starts with a title, or as only its format does."""
    if any(map(non.is_landmark, lines)):
        yield from _with_nonograms(lines, kind)
        return
    parts = _parts(lines)
    for _ in range(0 if is_title(lines[0]) else _MOST_HEADINGS):
        if len(parts) > 1 and isinstance(_one(parts[0], kind), Unrecognised):
            parts[:2] = [[*parts[0], *parts[1]]]  # a heading above the first puzzle
    yield from (_one(part, kind) for part in parts)


def _parts(lines: Sequence[Line]) -> list[Sequence[Line]]:
    titles = (at for at, line in enumerate(lines) if is_title(line))
    starts = sorted({0, *titles, *clues_in_grid.starts(lines), len(lines)})
    # Comments above a title are no puzzle of their own.
    starts = [0] + [
        end
        for start, end in pairwise(starts)
        if end == len(lines) or not all(line.text.startswith("#") for line in lines[start:end])
    ]
    return [lines[start:end] for start, end in pairwise(starts)]


def _with_nonograms(lines: Sequence[Line], kind: str | None) -> Iterator[Loaded | PuzzleError]:
    """A title may stand anywhere in .non text, so whatever is no other puzzle is kept together."""
    waiting: list[Line] = []
    for part in _parts(lines):
        end = next((at for at, line in enumerate(part) if non.is_opening(line)), len(part))
        item = _one(part[:end], kind) if end >= _FEWEST_LINES else Unrecognised()
        if isinstance(item, Unrecognised):
            waiting += part
            continue
        if any(map(non.is_landmark, waiting)):
            yield from non_pack.read(waiting)
        elif waiting and is_title(waiting[0]):
            yield Unrecognised(line=waiting[0].number)
        yield item
        waiting = list(part[end:])
    if waiting:
        yield from non_pack.read(waiting)


def _one(lines: Sequence[Line], kind: str | None) -> Loaded | PuzzleError:
    for count, (line, total) in enumerate(zip(lines, accumulate(len(text) for _, text in lines))):
        if count >= MAX_LINES or len(line.text) > MAX_LINE or total > MAX_TEXT:
            return Unrecognised(line=lines[0].number)
    try:
        lines_left, stated = without_rules(lines)
    except PuzzleError as error:
        return error
    if not lines_left:
        return Unrecognised(line=lines[0].number)
    lines, stated = lines_left, stated.or_kind(kind)
    item = _with_digit_grids(lines, stated, _MOST_GRIDS)
    if not isinstance(item, Loaded) or not (puzzle := sums.possible_killer(item)):
        return item
    if puzzle.box and not stated.is_killer:
        item = item.with_notes(note(sums.AS_KILLER, lines[0].number))
    return item if stated.line else sums.check_rules_named(item, puzzle, lines)


def _with_digit_grids(
    lines: Sequence[Line], stated: StatedRules, most: int
) -> Loaded | PuzzleError:
    """Read the puzzle. A grid of digits beside sums holds givens, or the answer if it is full."""
    read_whole = partial(read_above_answer, lines, partial(_chosen, stated))
    if not most or not (found := _digit_grid(lines)):
        return read_whole()
    square, grid = found
    others, at = [*lines[: square.start], *lines[square.end :]], lines[square.start].number
    rest = _with_digit_grids(others, stated, most - 1) if others else Unrecognised()
    if isinstance(rest, Loaded) and (puzzle := sums.possible_killer(rest)):
        if puzzle.size != square.size:
            return PuzzleError("this grid of digits has another size than the cages", at)
        if all(map(all, grid)):
            return checked_against(rest, grid, at)
        try:
            return replace(rest, puzzle=sums.with_givens(puzzle, givens_in(grid)))
        except PuzzleError as error:
            return error.at(at)
    if isinstance(whole := read_whole(), Loaded):
        return whole
    if isinstance(rest, sums.SumsError):
        return rest
    # Collections of plain Sudoku have one on each line.
    is_alone = not any(len(sums.NUMBER.findall(t)) > 1 and len(t) != 81 for _, t in others)
    return PuzzleError(PLAIN_SUDOKU, at) if is_alone and not has_repeats(grid) else whole


def _digit_grid(lines: Sequence[Line]) -> tuple[Square, Grid] | None:
    """Return the first, unless it is an answer at the end, which any puzzle may have."""
    if not _is_short(lines):
        return None
    for square in squares_in(lines):
        if grid := digits_in(square.signs, square.size):
            is_last = not any(sums.NUMBER.search(line.text) for line in lines[square.end :])
            is_answer = is_last and all(map(all, grid)) and square.end - square.start > 1
            return None if is_answer else (square, grid)
    return None


def _is_short(lines: Sequence[Line]) -> bool:
    return len(lines) <= _MOST_LINES and sum(len(line.text) for line in lines) <= _MOST_TEXT


def _chosen(stated: StatedRules, lines: Sequence[Line]) -> Loaded:
    """Read clues that have operators, or a nonogram; and failing that, bare sums."""
    readers = labelled, cage_list, clues_in_grid
    readings: list[Reading[Puzzle]] = [each for r in readers for each in r.readings(lines, stated)]
    try:
        puzzle, notes = choose([*readings, *nin.readings(lines)], lines[0].number)
    except PuzzleError as error:
        try:
            return _bare_sums(lines, stated)
        except PuzzleError as fault:
            raise (error if stated.line or isinstance(fault, Unrecognised) else fault) from None
    loaded = Loaded(puzzle, notes=notes)
    if isinstance(puzzle, Nonogram):
        try:
            return _bare_sums(lines, stated) if puzzle.plain_fault() else loaded
        except Unrecognised:
            return loaded
    if not stated.digits and _has_only_separators(puzzle):
        return replace(loaded, puzzle=_as_sums(puzzle, stated, lines[0].number))
    return loaded


def _as_sums(puzzle: Mathdoku, stated: StatedRules, line: int) -> Mathdoku:
    found = [sums.Sum(line, cage.target, cage.cells) for cage in puzzle.cages]
    return sums.puzzle_of(found, puzzle.size, stated, puzzle.title)


def _has_only_separators(puzzle: Mathdoku) -> bool:
    """Return whether what was read as operators, as in `0,9:11`, only stands beside sums."""
    cages = [cage for cage in puzzle.cages if len(cage.cells) > 1]
    operations = {cage.operation for cage in cages}
    if len(operations) != 1 or not operations <= set(_SEPARATING) or puzzle.size < 4:
        return False
    total = sum(cage.target for cage in puzzle.cages)
    if Operation.OR in operations:
        largest = 2 ** puzzle.size.bit_length() - 1
        return sums.is_near_total(total, puzzle.size) and any(c.target > largest for c in cages)
    # A difference or a quotient is less than the size, and less than the sum of the same digits.
    too_large = sum(cage.target > puzzle.size for cage in cages)
    return total == grid_total(puzzle.size) or 2 * too_large > len(cages)


def _bare_sums(lines: Sequence[Line], stated: StatedRules) -> Loaded:
    first = lines[0].number
    if not _is_short(lines) or stated.digits:
        raise Unrecognised(line=first)
    readings = [*sum_lists.readings(lines, stated), *sum_grids.readings(lines, stated)]
    if not any("+" in line.text for line in lines):
        for reading in clues_in_grid.readings(lines, stated._replace(is_killer=True)):
            if not isinstance(reading.outcome, PuzzleError):
                return Loaded(_as_sums(reading.outcome, stated, first))
    puzzle, notes = choose(readings, first)
    return Loaded(puzzle, notes=tuple(note(remark, first) for remark in notes))
