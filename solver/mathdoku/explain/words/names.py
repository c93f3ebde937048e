"""Names for cells and cages. Sentences have blanks, which are filled once all are known."""

from collections import Counter
from collections.abc import Iterable
from string import Formatter

from puzzles.grid import Cell, cell_name
from puzzles.mathdoku import Cage, Mathdoku
from solver.english import listed

_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"  # I and O look like digits


def cell_blank(cell: Cell) -> str:
    return f"{{cell_{cell[0]}_{cell[1]}}}"


def cage_blank(cage: Cage) -> str:
    row, col = cage.cells[0]
    return f"{{cage_{row}_{col}}}"


def cell_blanks(cells: Iterable[Cell], word: str = "and") -> str:
    return listed(map(cell_blank, sorted(cells)), word)


def _blanks_in(template: str) -> dict[str, tuple[str, Cell]]:
    fields = (field for _, field, _, _ in Formatter().parse(template) if field)
    parts = ((field, *field.split("_")) for field in fields)
    return {field: (kind, (int(row), int(col))) for field, kind, row, col in parts}


class Names:
    """One name for each cell and cage in a hint. A hint that names one cell needs no letters.

    If it also `is_one_line`, it can be read without the board.
    """

    def __init__(self, puzzle: Mathdoku, templates: Iterable[str], is_one_line: bool) -> None:
        self._puzzle = puzzle
        blanks = _blanks_in(" ".join(templates)).values()
        cells = [cell for kind, cell in blanks if kind == "cell"][: len(_LETTERS)]
        self.letters = dict(zip(_LETTERS, sorted(cells))) if len(cells) > 1 else {}
        self._letter_of = {cell: letter for letter, cell in self.letters.items()}
        self._stands_alone = is_one_line and not self.letters
        self._named = [puzzle.cage_at(cell) for kind, cell in blanks if kind == "cage"]
        self._clues = Counter(cage.clue for cage in puzzle.cages)

    def _name(self, kind: str, cell: Cell, is_lettered: bool) -> str:
        is_lettered = is_lettered and not self._stands_alone
        if kind == "cell":
            return (is_lettered and self._letter_of.get(cell)) or cell_name(cell)
        clue = self._puzzle.cage_at(cell).clue
        # On the board a named cage is coloured, so only the hint's other cages can be taken for it.
        rivals = [c.cells[0] for c in self._named if c.clue == clue and c.cells[0] != cell]
        if not rivals and (is_lettered or self._clues[clue] == 1):
            return clue
        for axis, noun in enumerate(("row", "column") if is_lettered else ()):
            if all(rival[axis] != cell[axis] for rival in rivals):
                return f"{clue} ({noun} {cell[axis] + 1})"
        return self._puzzle.cage_at(cell).name

    def fill(self, template: str, is_lettered: bool = True) -> str:
        blanks = _blanks_in(template).items()
        return template.format_map({field: self._name(*at, is_lettered) for field, at in blanks})

    def cells_in(self, template: str) -> tuple[Cell, ...]:
        return tuple(cell for kind, cell in _blanks_in(template).values() if kind == "cell")

    def cages_in(self, template: str) -> tuple[tuple[str, tuple[Cell, ...]], ...]:
        return tuple(
            (self._name(kind, cell, True), self._puzzle.cage_at(cell).cells)
            for kind, cell in _blanks_in(template).values()
            if kind == "cage"
        )
