"""What is known of a whole grid, kept by row and by column, and line logic run to its end."""

from collections.abc import Iterable, Iterator, Mapping

from puzzles.grid import Cell, Grid
from puzzles.nonogram import Nonogram
from solver.bits import bits_of
from solver.nonogram.logic.lines import Knowledge, settle
from solver.verdict import Deadline, OutOfTime

_MAX_REMEMBERED = 1500  # answers for each line


class State:
    """Lines are numbered with the rows first. Copies share one cache of line answers."""

    __slots__ = ("_answers", "clues", "empty", "filled", "height", "width")

    def __init__(self, puzzle: Nonogram, values: Mapping[Cell, int] | None = None) -> None:
        self.height, self.width = puzzle.height, puzzle.width
        self.clues = puzzle.rows + puzzle.columns
        self.filled = [0] * len(self.clues)
        self.empty = [0] * len(self.clues)
        self._answers: list[dict[Knowledge, Knowledge | None]] = [{} for _ in self.clues]
        for (row, col), value in (puzzle.given_values if values is None else values).items():
            self.set(row, col, value)

    def copy(self) -> "State":
        twin = State.__new__(State)
        twin.height, twin.width, twin.clues = self.height, self.width, self.clues
        twin.filled, twin.empty, twin._answers = self.filled[:], self.empty[:], self._answers
        return twin

    @property
    def lines(self) -> range:
        return range(len(self.clues))

    def length(self, line: int) -> int:
        return self.width if line < self.height else self.height

    def cell(self, line: int, place: int) -> Cell:
        return (line, place) if line < self.height else (place, line - self.height)

    def line_name(self, line: int) -> str:
        return f"row {line + 1}" if line < self.height else f"column {line - self.height + 1}"

    def unknown(self, line: int) -> int:
        return ((1 << self.length(line)) - 1) & ~(self.filled[line] | self.empty[line])

    def unknown_cells(self) -> Iterator[Cell]:
        return ((row, col) for row in range(self.height) for col in bits_of(self.unknown(row)))

    def count_unknown(self) -> int:
        return sum(self.unknown(row).bit_count() for row in range(self.height))

    def value(self, row: int, col: int) -> int | None:
        return 1 if self.filled[row] >> col & 1 else 0 if self.empty[row] >> col & 1 else None

    def set(self, row: int, col: int, value: int) -> tuple[int, int]:
        """Returns the cell's two lines."""
        masks = self.filled if value else self.empty
        masks[row] |= 1 << col
        masks[self.height + col] |= 1 << row
        return row, self.height + col

    def grid(self) -> Grid:
        """With any unknown cell empty."""
        span = range(self.width)
        return tuple(tuple(row >> col & 1 for col in span) for row in self.filled[: self.height])

    def answer(self, line: int) -> Knowledge | None:
        known, answers = (self.filled[line], self.empty[line]), self._answers[line]
        if known in answers:
            return answers[known]
        if len(answers) > _MAX_REMEMBERED:
            answers.clear()
        found = answers[known] = settle(self.clues[line], self.length(line), *known)
        return found

    def learn(self, line: int, filled: int, empty: int) -> list[int]:
        """Add what is known of a line. Returns the crossing lines that it changes."""
        first, bit = (
            (self.height, 1 << line) if line < self.height else (0, 1 << (line - self.height))
        )
        crossed = []
        for masks, known in (self.filled, filled), (self.empty, empty):
            fresh = known & ~masks[line]
            masks[line] |= known
            while fresh:
                lowest = fresh & -fresh
                crossing = first + lowest.bit_length() - 1
                masks[crossing] |= bit
                crossed.append(crossing)
                fresh ^= lowest
        return crossed

    def propagate(self, lines: Iterable[int], deadline: Deadline | None = None) -> bool:
        """Line logic from these lines until nothing more follows. False on a contradiction."""
        queue = list(lines)
        waiting = set(queue)
        for line in queue:
            if deadline and deadline.passed:
                raise OutOfTime
            waiting.discard(line)
            found = self.answer(line)
            if found is None:
                return False
            if found[0] != self.filled[line] or found[1] != self.empty[line]:
                for crossing in self.learn(line, *found):
                    if crossing not in waiting:
                        waiting.add(crossing)
                        queue.append(crossing)
        return True
