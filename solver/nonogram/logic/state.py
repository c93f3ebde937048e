"""What is known of a whole grid, kept by row and by column, and line logic run to its end."""

from collections.abc import Iterable, Iterator, Mapping

from puzzles.grid import Cell, Grid
from puzzles.nonogram import Blocks, Nonogram
from solver.bits import bits_of, mask_of
from solver.nonogram.logic.lines import open_cells, plan_of, settle_planned, settled_cells
from solver.verdict import Deadline, OutOfTime

_MAX_REMEMBERED = 1500  # answers for each line


class _Answers(dict[int, int | None]):
    """A cache of what line logic leaves of one line's options."""

    __slots__ = ("_length", "_plan")

    def __init__(self, blocks: Blocks, length: int) -> None:
        self._plan, self._length = plan_of(blocks, length), length

    def __missing__(self, known: int) -> int | None:
        if len(self) > _MAX_REMEMBERED:
            self.clear()
        left = self[known] = settle_planned(self._plan, self._length, known)
        if left is not None:
            self[left] = left
        return left


class State:
    """Each line's options, with the rows first. Copies share one cache of line answers."""

    __slots__ = ("_answers", "clues", "first_cell", "height", "options", "puzzle", "width")

    def __init__(self, puzzle: Nonogram, values: Mapping[Cell, int] | None = None) -> None:
        self.puzzle, self.clues = puzzle, puzzle.lines
        self.height, self.width = puzzle.height, puzzle.width
        self.options = [self.blank(0)] * self.height + [self.blank(self.height)] * self.width
        # Every option of the first cell, in a row and in a column.
        self.first_cell = [
            mask_of(value * length for value in puzzle.values)
            for length in (self.width, self.height)
        ]
        self._answers = [_Answers(clue, self.length(line)) for line, clue in enumerate(self.clues)]
        for (row, col), value in (puzzle.given_values if values is None else values).items():
            self.set(row, col, value)

    def copy(self) -> "State":
        twin = State.__new__(State)
        twin.height, twin.width, twin.clues = self.height, self.width, self.clues
        twin.puzzle, twin.first_cell, twin._answers = self.puzzle, self.first_cell, self._answers
        twin.options = self.options[:]
        return twin

    @property
    def lines(self) -> range:
        return range(len(self.clues))

    def length(self, line: int) -> int:
        return self.width if line < self.height else self.height

    def blank(self, line: int) -> int:
        """Return the line's options while nothing is known."""
        return (1 << len(self.puzzle.values) * self.length(line)) - 1

    def cell(self, line: int, place: int) -> Cell:
        return (line, place) if line < self.height else (place, line - self.height)

    def line_name(self, line: int) -> str:
        return f"row {line + 1}" if line < self.height else f"column {line - self.height + 1}"

    def unknown(self, line: int) -> int:
        return open_cells(self.options[line], self.length(line))

    def unknown_cells(self) -> Iterator[Cell]:
        return ((row, col) for row in range(self.height) for col in bits_of(self.unknown(row)))

    def count_unknown(self) -> int:
        return sum(open_cells(row, self.width).bit_count() for row in self.options[: self.height])

    def value(self, row: int, col: int) -> int | None:
        left = self.options[row] >> col & self.first_cell[0]
        return (left.bit_length() - 1) // self.width if left.bit_count() == 1 else None

    def choices(self, row: int, col: int) -> list[int]:
        """Return the values that the cell may have, with empty last."""
        held, width = self.options[row] >> col, self.width
        return [value for value in reversed(self.puzzle.values) if held >> value * width & 1]

    def set(self, row: int, col: int, value: int) -> tuple[int, int]:
        """Give the cell a value, and return its two lines."""
        column, (across, down) = self.height + col, self.first_cell
        self.options[row] &= ~((across ^ 1 << value * self.width) << col)
        self.options[column] &= ~((down ^ 1 << value * self.height) << row)
        return row, column

    def rule_out(self, row: int, col: int, value: int) -> tuple[int, int]:
        """Take a value from the cell, and return its two lines."""
        self.options[row] &= ~(1 << value * self.width + col)
        self.options[self.height + col] &= ~(1 << value * self.height + row)
        return row, self.height + col

    def grid(self) -> Grid:
        """Return the grid, with any unknown cell empty."""
        rows = []
        for options in self.options[: self.height]:
            values = [0] * self.width
            for value, cells in settled_cells(options, self.width).items():
                if value:
                    for col in bits_of(cells):
                        values[col] = value
            rows.append(tuple(values))
        return tuple(rows)

    def answer(self, line: int) -> int | None:
        """Return the line's options after line logic; None if its clue can't be met."""
        return self._answers[line][self.options[line]]

    def answer_to(self, line: int, options: int) -> int | None:
        """Return what `answer` would if the line had these options."""
        return self._answers[line][options]

    def learn(self, line: int, left: int) -> int:
        """Keep only these of a line's options. Returns the crossing lines that change, as bits."""
        if line < self.height:
            first, length, stride, bit = self.height, self.width, self.height, 1 << line
        else:
            first, length, stride, bit = 0, self.height, self.width, 1 << line - self.height
        options, changed, every = self.options, 0, (1 << length) - 1
        gone = options[line] & ~left
        options[line] ^= gone
        while gone:
            cells, kept = gone & every, ~bit
            changed |= cells
            while cells:
                place = cells.bit_length() - 1
                options[first + place] &= kept
                cells ^= 1 << place
            gone, bit = gone >> length, bit << stride
        return changed << first

    def propagate(self, lines: Iterable[int], deadline: Deadline | None = None) -> bool:
        """Apply line logic from these lines until it ends. Return False on a contradiction."""
        waiting, options, answers = mask_of(lines), self.options, self._answers
        while waiting:
            sweep = waiting
            if deadline and deadline.passed:
                raise OutOfTime
            while sweep:
                bit = sweep & -sweep
                sweep, waiting, line = sweep ^ bit, waiting ^ bit, bit.bit_length() - 1
                if (left := answers[line][options[line]]) is None:
                    return False
                if left != options[line]:
                    waiting |= self.learn(line, left)
        return True
