"""Finding the facts about some cells that an argument needs, and the reader hasn't been told."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from solver.mathdoku.cages.digits import Mask, digits_of, every_digit
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.claims import Candidates, Claim, LinesHave
from solver.mathdoku.explain.phrases import LineName
from solver.mathdoku.explain.wording.argument import Items, Reader, joined, line_name, union
from solver.mathdoku.logic.board import Board

_MOST_LINES = 2  # beyond this, it is shorter to say what each cell can't be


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
    board, told, cells = reader.board, reader.told.candidates, reader.open_cells(cells)
    view, every = board.copy(), every_digit(board.layout.size)
    in_lines = {cell: reader.placed_in(board.layout.peers[cell]) for cell in cells}

    def forget(masks: Removals) -> None:
        absent = {c: mask & told[c] & ~view.candidates[c] for c, mask in masks.items()}
        if any(absent.values()):
            view.restore(absent)
            if not holds(view):
                view.remove(absent)

    forget(dict.fromkeys(cells, every))
    forget({cell: ~in_lines[cell] for cell in cells})  # digits are easier to see than marks
    for cell in sorted(cells, key=lambda cell: -board.candidates[cell].bit_count()):
        forget({cell: every})
    for digit in digits_of(every):
        forget(dict.fromkeys(cells, 1 << digit))
        for cell in cells:
            forget({cell: 1 << digit})

    missing = {c: mask for c in cells if (mask := told[c] & ~view.candidates[c])}
    visible = {c: mask for c, mask in missing.items() if not mask & ~in_lines[c]}
    claims: list[Claim] = []
    if len(lines := _lines_showing(reader, visible)) <= _MOST_LINES:
        alike: dict[tuple[bool, Mask], list[LineName]] = {}
        for index, mask in sorted(lines.items()):
            line = board.layout.lines[index]
            alike.setdefault((line.is_row, mask), []).append(line_name(line))
            view.remove({cell: mask for cell in cells if cell in line.cells})
        claims += [LinesHave(tuple(names), digits_of(mask)) for (_, mask), names in alike.items()]
        missing = {cell: mask for cell, mask in missing.items() if cell not in visible}
    claims += _cell_by_cell(reader, view, missing)
    untold = view.copy()
    untold.restore({cell: every & ~told[cell] for cell in cells})
    return Premises(claims, view, bool(claims) and not holds(untold))


def _lines_showing(reader: Reader, missing: Removals) -> dict[int, Mask]:
    """A few lines whose written digits rule out all of these candidates."""
    found, lines = {}, [line for cell in missing for line in reader.layout.lines_through[cell]]
    while any(missing.values()):
        shown = {
            line.index: {
                c: m & reader.placed_in(line.cells) for c, m in missing.items() if c in line.cells
            }
            for line in lines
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
