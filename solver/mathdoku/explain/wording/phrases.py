"""The phrases that every technique's wording is built from."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import singledispatch

from puzzles.mathdoku import Cage
from solver.bits import mask_of
from solver.english import a, either, listed, sentence
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.digits import Mask, digits_of, is_single
from solver.mathdoku.cages.listing import arithmetic
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.logic.board import Board, Line
from solver.mathdoku.logic.deduction import Deduction
from solver.steps import Level


@dataclass(frozen=True)
class Telling:
    level: Level
    where: str
    reason: str  # ends in "so" if there are removals, which the conclusion then names
    cells: Sequence[int]
    removals: Removals = field(default_factory=dict)
    kept: Mapping[int, Mask] = field(default_factory=dict)  # what the reason itself allows


@singledispatch
def tell(deduction: Deduction, board: Board, wanted: Removals) -> Telling:
    """Why the `wanted` candidates go, from nothing but what is on this board."""
    raise NotImplementedError(f"no wording for {type(deduction).__name__}")


def digits(mask: Mask, word: str = "or") -> str:
    """`2, 3 or 7`, with a run of four or more as `2–6`."""
    runs: list[list[int]] = []
    for digit in digits_of(mask):
        if runs and runs[-1][-1] == digit - 1:
            runs[-1].append(digit)
        else:
            runs.append([digit])
    parts = [[f"{run[0]}–{run[-1]}"] if len(run) > 3 else list(map(str, run)) for run in runs]
    return listed((item for part in parts for item in part), word)


def some(mask: Mask, word: str = "or") -> str:
    """As `digits`, but `a 5` when there is one."""
    return a(mask.bit_length() - 1) if is_single(mask) else digits(mask, word)


def names(board: Board, cells: Iterable[int], word: str = "and") -> str:
    return listed(map(board.layout.name, sorted(cells)), word)


def tried(board: Board, candidates: Removals) -> str:
    """`a 1 in r9c7 or r9c8`"""
    by_mask: dict[Mask, list[int]] = {}
    for cell, mask in candidates.items():
        by_mask.setdefault(mask, []).append(cell)
    return ", or ".join(f"{some(m)} in {names(board, cells, 'or')}" for m, cells in by_mask.items())


def line_names(lines: Sequence[Line]) -> str:
    numbers = listed(line.number for line in lines)
    return f"{lines[0].noun}{'s' if len(lines) > 1 else ''} {numbers}"


def ways(cage: Cage, combinations: Iterable[Combination]) -> str:
    return either(arithmetic(cage, combination) for combination in combinations)


def placed_in(board: Board, cells: Iterable[int]) -> Mask:
    return mask_of(board.digits[cell] for cell in cells) & ~1


def already_has(board: Board, cells: Sequence[int], mask: Mask) -> str | None:
    """`row 3 already has a 4`, if a line through all of the cells shows the digits."""
    for line in board.layout.lines_through[cells[0]]:
        if set(cells) <= set(line.cells) and not mask & ~placed_in(board, line.cells):
            return f"{line.name} already has {some(mask, 'and')}"
    return None


def claims(board: Board, grouped: Mapping[tuple[bool, Mask], Sequence[int]]) -> list[str]:
    """For each (allowed?, digits) and its cells: `r1c1 is 5`, `r1c2 can't be 3 or 4`."""
    found = []
    for (allowed, mask), cells in grouped.items():
        if not allowed:
            verb = "can't be"
        elif is_single(mask):
            verb = "is" if len(cells) == 1 else "are both" if len(cells) == 2 else "are all"
        else:
            verb = "can only be"
        found.append(f"{names(board, cells)} {verb} {digits(mask)}")
    return found


def clauses(parts: Sequence[str]) -> str:
    *first, last = parts
    if not first:
        return last
    return f"{'; '.join(first)}; and {last}" if first[1:] else f"{first[0]}, and {last}"


def conclusion(board: Board, telling: Telling, placing: tuple[int, int] | None) -> str:
    """What follows `so`: the removals, and then the digit that they leave, if one is placed."""
    grouped: dict[tuple[bool, Mask], list[int]] = {}
    allowed = {}
    for cell, removed in sorted(telling.removals.items()):
        kept = telling.kept.get(cell, 0)
        if kept and kept.bit_count() <= max(2, min(5, removed.bit_count() + 1)):
            allowed[cell] = kept
        grouped.setdefault((cell in allowed, allowed.get(cell, removed)), []).append(cell)
    text = f"{clauses(claims(board, grouped))}."
    if placing is None or allowed.get(placing[0]) == 1 << placing[1]:
        return text
    cell, digit = placing
    name = board.layout.name(cell)
    if cell in allowed:
        others = allowed[cell] & ~(1 << digit)
        seen = already_has(board, [cell], others)
        if not seen and not others & ~placed_in(board, board.layout.peers[cell]):
            seen = f"its row and column already have {digits(others, 'and')}"
        if seen:
            return f"{text} {sentence(f'{seen}, so {name} is {digit}')}"
        verb = "is" if is_single(others) else "are"
        return f"{text} As {digits(others, 'and')} {verb} ruled out, {name} is {digit}."
    return f"{text} That leaves only {digit} for {name}."
