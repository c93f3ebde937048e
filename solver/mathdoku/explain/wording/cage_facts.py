"""Which facts about a cage's cells an argument needs, and how to say them."""

from collections.abc import Callable
from dataclasses import dataclass

from solver.english import listed
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.digits import Mask, digits_of, every_digit, is_single
from solver.mathdoku.cages.options import Options, Region
from solver.mathdoku.explain.wording.phrases import already_has, claims, clauses
from solver.mathdoku.logic.board import Board


@dataclass(frozen=True)
class Facts:
    region: Region
    bare: Board  # in the cage, only its digits are known
    board: Board  # in the cage, only its digits and the stated facts are known
    digits: str  # `with 5 in r1c1, ` or nothing
    limits: str  # `r1c2 can't be 4` or nothing

    @property
    def options(self) -> Options:
        return self.region.options(self.board.candidates)

    def lead(self, claim: str) -> str:
        """The facts, and then what they mean for the cage."""
        if self.limits:
            return f"{self.limits}. Then{', ' if self.digits else ' '}{self.digits}{claim}"
        return f"{self.digits}{claim}"


def needed_facts(board: Board, region: Region, holds: Callable[[Board], bool]) -> Facts:
    """Forget all that can be forgotten about the cage's open cells while `holds` stays true."""
    every = every_digit(region.size)
    fixed = [cell for cell in region.cells if board.digits[cell]]
    unplaced = [cell for cell in region.cells if cell not in fixed]
    bare, relaxed = board.copy(), board.copy()
    bare.restore(dict.fromkeys(unplaced, every))

    def forget(cells: list[int], mask: Mask) -> None:
        absent = {cell: mask & ~relaxed.candidates[cell] for cell in cells}
        if any(absent.values()):
            relaxed.restore(absent)
            if not holds(relaxed):
                relaxed.remove(absent)

    forget(unplaced, every)
    # Cells with many candidates first: a short list is the easier fact to state.
    for cell in sorted(unplaced, key=lambda cell: -board.candidates[cell].bit_count()):
        forget([cell], every)
    for digit in digits_of(every):
        forget(unplaced, 1 << digit)
        for cell in unplaced:
            forget([cell], 1 << digit)

    by_missing: dict[Mask, list[int]] = {}
    for cell in unplaced:
        if missing := every & ~relaxed.candidates[cell]:
            by_missing.setdefault(missing, []).append(cell)
    seen, grouped = [], dict[tuple[bool, Mask], list[int]]()
    for missing, cells in by_missing.items():
        if in_line := already_has(board, cells, missing):
            seen.append(in_line)
            continue
        for cell in cells:
            mask = board.candidates[cell]
            positive = is_single(mask) or mask.bit_count() <= missing.bit_count() + 1
            relaxed.candidates[cell] = mask if positive else relaxed.candidates[cell]
            grouped.setdefault((positive, mask if positive else missing), []).append(cell)
    parts = list(dict.fromkeys(seen)) + claims(board, grouped)
    written = [f"{board.digits[cell]} in {board.layout.name(cell)}" for cell in fixed]
    if len(written) > 3:
        written = ["the digits that it has"]
    return Facts(
        region,
        bare,
        relaxed,
        f"with {listed(written)}, " if written else "",
        clauses(parts) if parts else "",
    )


def shapeless_combinations(region: Region, board: Board) -> list[Combination]:
    """The combinations that fit the candidates, wherever their repeats fall."""
    options, table = region.options(board.candidates), region.shapeless_table
    if table is None:
        return options.combinations
    return table.combinations(table.fitting(options.masks))
