"""Names for the parts of one line, and sketches of it."""

from collections.abc import Mapping, Sequence

from puzzles.colours import letters_of
from puzzles.grid import Cell
from puzzles.nonogram import EMPTY
from solver.bits import bits_of
from solver.english import either, listed
from solver.nonogram.logic.findings import extent, span, stretches
from solver.nonogram.logic.lines import by_value, placements, settled_cells
from solver.nonogram.logic.state import State

_ORDINALS = ("first", "second", "third")
_LONGEST_QUOTED = 8  # words
_MOST_NAMED = 3


class LineWords:
    def __init__(self, state: State, line: int) -> None:
        self.puzzle, self.clue, self.length = state.puzzle, state.clues[line], state.length(line)
        self.is_colour = bool(self.puzzle.colours)
        self.all_cells: tuple[Cell, ...] = tuple(state.cell(line, n) for n in range(self.length))
        self.options = state.options[line]
        self.is_blank = self.options == state.blank(line)
        self.held = dict.fromkeys(self.puzzle.values, 0) | settled_cells(self.options, self.length)
        self.empty = self.held[EMPTY]
        self.filled = sum(self.held.values()) - self.empty
        # For each value that the line has, the open cells that it has been ruled out of.
        own = {EMPTY, *(block.colour for block in self.clue)}
        self.ruled_out = {
            value: cells & state.unknown(line)
            for value, cells in by_value(state.blank(line) & ~self.options, self.length)
            if cells & state.unknown(line) and value in own
        }
        found = placements(self.clue, self.length, self.options)
        self.starts = found.starts if found else []
        self.name = state.line_name(line)
        self.unit = "column" if line < state.height else "row"
        quoted = (", " if self.is_colour else " ").join(
            f"{block.length}{self.colour(block.colour)}" for block in self.clue
        )
        is_short = 0 < len(quoted.split()) <= _LONGEST_QUOTED
        self.named = f"{self.name} ({quoted})" if is_short else self.name

    def colour(self, value: int) -> str:
        """Return the colour's name after a space, or "" in black and white."""
        return f" {self.puzzle.value_name(value)}" if self.is_colour else ""

    def either_of(self, values: Sequence[int]) -> str:
        return either(map(self.puzzle.value_name, values))

    def cells(self, bits: int, word: str = "and") -> str:
        parts: list[object] = []
        for first, last in map(extent, stretches(bits)):
            parts += (
                [f"{first + 1}–{last + 1}"] if last > first + 1 else sorted({first + 1, last + 1})
            )
        return f"{self.unit}{'s' * (bits.bit_count() > 1)} {listed(parts, word)}"

    def painted(self, fills: Mapping[int, int]) -> str:
        """Name the cells of each colour, with the colour."""
        return listed(f"{self.cells(cells)}{self.colour(value)}" for value, cells in fills.items())

    def facts(self, cells: Mapping[int, int]) -> tuple[tuple[int, int, int], ...]:
        """Return each cell with its value, given the cells of each value as bits."""
        return tuple((*self.all_cells[n], v) for v, bits in cells.items() for n in bits_of(bits))

    def block(self, index: int) -> str:
        size, colour, _ = self.clue[index]
        name = f"{self.colour(colour)} {size}"
        alike = [at for at, block in enumerate(self.clue) if block[:2] == (size, colour)]
        if len(alike) == 1:
            return f"the{name}"
        nth = alike.index(index)
        if index == alike[-1] and nth > 1:
            return f"the last{name}"
        return f"the {_ORDINALS[nth]}{name}" if nth < 3 else f"the{name} in place {index + 1}"

    def blocks(self, indexes: Sequence[int]) -> str:
        if len(indexes) > _MOST_NAMED:
            return f"{len(indexes)} of the blocks"
        return listed(map(self.block, indexes))

    def extremes(self, index: int) -> tuple[int, int]:
        """Return a block's cells when it is as early in the line as it can be, and as late."""
        first, last = (span(at, at + self.clue[index].length) for at in extent(self.starts[index]))
        return first, last

    def sizes_over(self, run: int, colour: int) -> set[int]:
        """Return the sizes of the blocks of a colour that can cover a run of cells."""
        first, last = extent(run)
        return {
            size
            for (size, its_colour, _), starts in zip(self.clue, self.starts)
            if its_colour == colour and starts & span(max(0, last + 1 - size), first + 1)
        }

    def is_done(self, index: int) -> bool:
        first, last = self.extremes(index)
        return first == last and not first & ~self.filled

    def anchor(self, index: int) -> tuple[bool, Sequence[int]] | None:
        """Return whether a block is held at its start or its end, and the blocks beyond that.

        A block is held where it has a filled end next to a cross or another colour, with only
        finished blocks beyond. Return None if it isn't.
        """
        cells, other = self.extremes(index)
        first, last = extent(cells)
        stops = self.empty | self.filled & ~self.held[self.clue[index].colour]
        for at_start, end, beside, beyond in (
            (True, first, first - 1, range(index)),
            (False, last, last + 1, range(index + 1, len(self.clue))),
        ):
            is_held = cells == other and self.filled >> end & 1 and stops << 1 >> beside + 1 & 1
            if is_held and beyond and all(map(self.is_done, beyond)):
                return at_start, beyond
        return None

    def sketch_with(self, added: Mapping[int, int]) -> str:
        """Return a sketch of the line, with these cells added for each value."""
        return self.signs(
            [(self._sign(value), cells | added.get(value, 0)) for value, cells in self.held.items()]
        )

    def slides(self) -> list[tuple[str, str]]:
        """Return the blocks pushed each way.

        In black and white, every other one has its own sign.
        """
        signs = [
            "●" if index % 2 and not self.is_colour else self._sign(block.colour)
            for index, block in enumerate(self.clue)
        ]
        sides = ("left", "right") if self.unit == "column" else ("up", "down")
        return [
            (side, self.signs([*zip(signs, blocks), ("×", self.empty)]))
            for side, blocks in zip(sides, zip(*map(self.extremes, range(len(self.clue)))))
        ]

    def _sign(self, value: int) -> str:
        return letters_of(self.puzzle.colours)[value] if value and self.is_colour else "×■"[value]

    def signs(self, layers: Sequence[tuple[str, int]]) -> str:
        signs = ["·"] * self.length
        for sign, cells in reversed(layers):
            for at in bits_of(cells):
                signs[at] = sign
        return "".join(signs)
