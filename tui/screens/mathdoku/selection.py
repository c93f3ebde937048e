"""The cells that are selected in a MathDoku: any that were passed over, or whole lines."""

from puzzles.grid import Cell, all_cells

ROWS, COLUMNS = 0, 1


class Selection:
    """Each way of adding to it returns where the cursor goes."""

    def __init__(self, size: int) -> None:
        self._size = size
        self.cells: set[Cell] = set()  # empty, or the cursor's cell and others
        self.axis: int | None = None  # while whole lines are selected

    def clear(self) -> None:
        self.cells, self.axis = set(), None

    def add_cell(self, cursor: Cell, cell: Cell) -> Cell:
        cells = {*self.cells, cursor, cell}
        self.cells, self.axis = cells if len(cells) > 1 else set(), None
        return cell

    def add_line(self, cursor: Cell, axis: int) -> Cell:
        """The cursor's; then the next one, or at the grid's end the one before."""
        if axis != self.axis:
            self.cells, self.axis = set(), axis
            return self._add(cursor, axis, cursor[axis])
        has_next = max(cell[axis] for cell in self.cells) + 1 < self._size
        return self._add_beyond(cursor, axis, 1 if has_next else -1)

    def extend(self, cursor: Cell, stepped: Cell, step: tuple[int, ...]) -> Cell:
        """By an arrow, which would take the cursor to `stepped`."""
        if self.axis is None:
            return self.add_cell(cursor, stepped)
        return self._add_beyond(cursor, self.axis, step[self.axis]) if step[self.axis] else stepped

    def _add_beyond(self, cursor: Cell, axis: int, step: int) -> Cell:
        lines = [cell[axis] for cell in self.cells]
        line = max(lines) + 1 if step > 0 else min(lines) - 1
        return self._add(cursor, axis, line) if line in range(self._size) else cursor

    def _add(self, cursor: Cell, axis: int, line: int) -> Cell:
        self.cells |= {cell for cell in all_cells(self._size, self._size) if cell[axis] == line}
        return (line, cursor[1]) if axis == ROWS else (cursor[0], line)
