"""Finding the facts about some cells that an argument needs, and the reader hasn't been told."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from puzzles.rules import UnitName
from solver.mathdoku.cages.digits import BIT, Mask, digits_of, union
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.claims import Candidates, Claim, UnitsHave
from solver.mathdoku.explain.wording.argument import Items, Reader, joined
from solver.mathdoku.logic.board import Board

_MOST_UNITS = 2  # beyond this, it is shorter to say what each cell can't be


class Premises(NamedTuple):
    claims: list[Claim]
    board: Board  # in the cells, it has only what was told and these claims
    is_partial: bool = False  # something that an earlier step told is needed as well

    @property
    def items(self) -> Items:
        return joined(self.claims)

    @property
    def leading(self) -> Items:
        """To go before what follows from them."""
        if not self.claims:
            return []
        opening = ["also,"] if self.is_partial else []
        return [*opening, *self.items, ". So" if len(self.claims) > 1 else ", so"]


def premises(reader: Reader, cells: Sequence[int], holds: Callable[[Board], bool]) -> Premises:
    """Forget all that can be forgotten about the empty cells while `holds` stays true."""
    board, told, cells = reader.board, reader.told.candidates, reader.board.open_cells(cells)
    view, every = board.copy(), board.layout.every
    in_units = {cell: written_in_units(board, cell) for cell in cells}

    def forget(masks: Removals) -> None:
        absent = {c: mask & told[c] & ~view.candidates[c] for c, mask in masks.items()}
        if any(absent.values()):
            view.restore(absent)
            if not holds(view):
                view.remove(absent)

    forget(dict.fromkeys(cells, every))
    forget({cell: ~in_units[cell] for cell in cells})  # digits are easier to see than marks
    for cell in sorted(cells, key=lambda cell: -board.candidates[cell].bit_count()):
        forget({cell: every})
    for digit in digits_of(every):
        forget(dict.fromkeys(cells, BIT[digit]))
        for cell in cells:
            forget({cell: BIT[digit]})

    missing = {c: mask for c in cells if (mask := told[c] & ~view.candidates[c])}
    visible = {c: mask for c, mask in missing.items() if not mask & ~in_units[c]}
    claims: list[Claim] = []
    if len(units := units_showing(reader, visible)) <= _MOST_UNITS:
        alike: dict[tuple[str, Mask], list[UnitName]] = {}
        for index, mask in sorted(units.items()):
            unit = board.layout.units[index]
            alike.setdefault((unit.noun, mask), []).append(unit.name)
            view.remove({cell: mask for cell in cells if cell in unit.cells})
        claims += [UnitsHave(tuple(names), digits_of(mask)) for (_, mask), names in alike.items()]
        missing = {cell: mask for cell, mask in missing.items() if cell not in visible}
    claims += _cell_by_cell(reader, view, missing)
    untold = view.copy()
    untold.restore({cell: every & ~told[cell] for cell in cells})
    return Premises(claims, view, bool(claims) and not holds(untold))


def written_in_units(board: Board, cell: int) -> Mask:
    return union(board.written_in(unit.cells) for unit in board.layout.units_of[cell])


def units_showing(reader: Reader, missing: Removals) -> dict[int, Mask]:
    """A few units whose written digits rule out all of these candidates."""
    found, units = {}, [unit for cell in missing for unit in reader.layout.units_of[cell]]
    while any(missing.values()):
        shown = {
            unit.index: {
                c: m & reader.board.written_in(unit.cells)
                for c, m in missing.items()
                if c in unit.cells
            }
            for unit in units
        }
        best = max(shown, key=lambda index: sum(map(int.bit_count, shown[index].values())))
        found[best] = union(shown[best].values())
        missing = {cell: mask & ~shown[best].get(cell, 0) for cell, mask in missing.items()}
    return found


def _cell_by_cell(reader: Reader, view: Board, missing: Removals) -> list[Claim]:
    """What each cell can be, or can't be, whichever is shorter."""
    grouped: dict[tuple[bool, Mask], list[int]] = {}
    for cell, mask in missing.items():
        left = reader.board.candidates[cell]
        if allowed := 0 < left.bit_count() <= max(2, mask.bit_count()):
            view.candidates[cell] = left
        grouped.setdefault((allowed, left if allowed else mask), []).append(cell)
    return [
        Candidates(reader.cells(cells), digits_of(mask), allowed)
        for (allowed, mask), cells in grouped.items()
    ]
