"""The cells that are selected in a MathDoku: single ones, or whole units."""

from puzzles.grid import Cell
from puzzles.rules import Rules


class Selection:
    """A set of cells. Each method that adds to it returns where the cursor goes."""

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self.cells: set[Cell] = set()
        self.stays = False  # while the cursor moves, as some cell was picked by itself
        self.noun: str | None = None  # while whole rows, columns or boxes are selected

    @property
    def has_units(self) -> bool:
        return self.noun is not None

    def clear(self) -> None:
        self.cells, self.noun, self.stays = set(), None, False

    def pick(self, cell: Cell) -> None:
        """Add the cell, or take it out."""
        self.cells ^= {cell}
        self.noun, self.stays = None, bool(self.cells)

    def add_cell(self, cursor: Cell, cell: Cell) -> Cell:
        cells = {*self.cells, cursor, cell}
        self.cells, self.noun = cells if len(cells) > 1 or self.stays else set(), None
        return cell

    @property
    def _units(self) -> list[tuple[Cell, ...]]:
        return [cells for name, cells in self._rules.units.items() if name.noun == self.noun]

    def add_unit(self, cursor: Cell, noun: str) -> Cell:
        """Add the cursor's unit, or else the next one, or at the grid's end the one before."""
        if noun != self.noun:
            self.cells, self.noun, self.stays = set(), noun, False
            return self._add_unit_of(cursor)
        units = self._units
        last = max(at for at, cells in enumerate(units) if cells[0] in self.cells)
        free = [cells for cells in (*units[last:], *units[::-1]) if cells[0] not in self.cells]
        place = next(cells.index(cursor) for cells in units if cursor in cells)
        return self._add_unit_of(free[0][place]) if free else cursor

    def extend(self, cursor: Cell, stepped: Cell, step: tuple[int, ...]) -> Cell:
        """Add the next cell or unit in an arrow's direction. `stepped` is the next cell."""
        if self.noun is None:
            return self.add_cell(cursor, stepped)
        if self.noun == ("row" if step[1] else "column"):
            return stepped
        size = self._rules.size
        way = ((cursor[0] + n * step[0], cursor[1] + n * step[1]) for n in range(size))
        beyond = [cell for cell in way if 0 <= min(cell) <= max(cell) < size]
        return self._add_unit_of(next((c for c in beyond if c not in self.cells), cursor))

    def _add_unit_of(self, cell: Cell) -> Cell:
        self.cells.update(*(cells for cells in self._units if cell in cells))
        return cell
