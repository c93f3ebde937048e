"""Nonograms: what a puzzle is, and the plain rule check that every answer must pass.

A cell's value is 0 if it is empty, and else its colour. Black and white has the one colour 1.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import groupby, pairwise
from typing import ClassVar, NamedTuple

from puzzles.colours import MAX_COLOURS, Colours, names_of
from puzzles.errors import PuzzleError
from puzzles.grid import Cell, Givens, Grid, cell_name, transpose_givens
from puzzles.text import plain_title

Clue = tuple[int, ...]

MAX_SIDE = 200
EMPTY, FILLED = 0, 1
CELL_STATES = ("empty", "filled")
COLOUR_KIND = "colour-nonogram"
CREDITS = ("by", "copyright", "license", "catalogue")  # the keys that credits may have


class Block(NamedTuple):
    length: int
    colour: int
    gap: int  # the empty cells that must follow: 0 if another colour is next, and else 1


Blocks = tuple[Block, ...]


def runs(line: Iterable[int]) -> Clue:
    return tuple([len([*run]) for value, run in groupby(line) if value])


def run_colours(line: Iterable[int]) -> Clue:
    return tuple([value for value, _ in groupby(line) if value])


@lru_cache(maxsize=4096)
def blocks_of(clue: Clue, colours: Clue = ()) -> Blocks:
    colours = colours or (FILLED,) * len(clue)
    gaps = [*(int(this == following) for this, following in pairwise(colours)), 1]
    return tuple(map(Block, clue, colours, gaps))


def room_needed(blocks: Blocks) -> int:
    return max(0, sum(block.length + block.gap for block in blocks) - 1)


def check_colour_count(count: int) -> None:
    if count > MAX_COLOURS:
        raise PuzzleError(
            f"this puzzle has {count} colours besides the background, and the most is {MAX_COLOURS}"
        )


def check_sides(width: int, height: int) -> None:
    if not (1 <= width <= MAX_SIDE and 1 <= height <= MAX_SIDE):
        raise PuzzleError(f"a nonogram's sides are 1 to {MAX_SIDE}, not {width}×{height}")


@dataclass(frozen=True)
class Nonogram:
    """Clues that can't be met are still a puzzle: one with no solution.

    With two colours or more besides the background, it has its own `kind` and `values`.
    """

    kind: ClassVar[str] = "nonogram"
    family: ClassVar[str] = kind  # which colour nonograms share
    blank: ClassVar[int] = 0  # the value of a cell that the player may leave empty
    values: ClassVar[range] = range(2)
    rows: tuple[Clue, ...]
    columns: tuple[Clue, ...]
    givens: Givens = ()
    title: str = field(default="", compare=False)
    # Its maker's picture, which only the editor looks at; and credits, such as "by".
    goal: Grid | None = field(default=None, compare=False, repr=False)
    credits: tuple[tuple[str, str], ...] = field(default=(), compare=False)
    # These three are empty in black and white. Each block's colour is an index into `colours`.
    colours: Colours = ()
    row_colours: tuple[Clue, ...] = ()
    column_colours: tuple[Clue, ...] = ()

    def __post_init__(self) -> None:
        check_sides(self.width, self.height)
        if self.colours or self.row_colours or self.column_colours:
            self._take_colours()
        for name in "rows", "columns":
            clues = tuple(tuple(block for block in clue if block) for clue in getattr(self, name))
            if any(block < 0 for clue in clues for block in clue):
                raise PuzzleError(f"a clue of the {name} has a negative number")
            object.__setattr__(self, name, clues)
        object.__setattr__(self, "givens", tuple(sorted(set(map(tuple, self.givens)))))
        for row, col, value in self.givens:
            name = cell_name((row, col))
            if not (0 <= row < self.height and 0 <= col < self.width) or value not in self.values:
                allowed = f"0 to {self.values[-1]}" if self.colours else "0 or 1"
                raise PuzzleError(f"the given at {name} is off the grid, or not {allowed}")
            if (other := self.given_values[row, col]) != value:
                both = f"{self.value_name(other)} and {self.value_name(value)}"
                raise PuzzleError(f"{name} is given as both {both}")
        object.__setattr__(self, "title", plain_title(self.title))
        object.__setattr__(self, "credits", tuple((k, plain_title(v)) for k, v in self.credits))
        if self.goal and not self.is_solution(self.goal):
            object.__setattr__(self, "goal", None)

    def _take_colours(self) -> None:
        """Check them, drop those of blocks of length 0, and set the kind."""
        check_colour_count(len(self.colours) - 1)
        colours = tuple(colour.lower() for colour in self.colours)
        if len(colours) < 2 or not all(re.fullmatch("#[0-9a-f]{6}", c) for c in colours):
            raise PuzzleError("the colours are the background and at least one more, as #rrggbb")
        is_colour = len(colours) > 2
        for noun, clues in ("row", self.rows), ("column", self.columns):
            if len(side := getattr(self, f"{noun}_colours")) != len(clues):
                raise PuzzleError(f"there are {len(clues)} {noun}s, and colours for {len(side)}")
            kept = []
            for number, (clue, theirs) in enumerate(zip(clues, side), 1):
                kept.append(tuple(colour for block, colour in zip(clue, theirs) if block))
                is_known = all(colour in range(1, len(colours)) for colour in kept[-1])
                if not is_known or (len(theirs) != len(clue) and any(clue)):
                    raise PuzzleError(
                        f"each block of {noun} {number} needs a colour from 1 to {len(colours) - 1}"
                    )
            object.__setattr__(self, f"{noun}_colours", tuple(kept) if is_colour else ())
        object.__setattr__(self, "colours", colours if is_colour else ())
        if is_colour:
            object.__setattr__(self, "kind", COLOUR_KIND)
            object.__setattr__(self, "values", range(len(colours)))

    @classmethod
    def of_picture(
        cls, picture: Grid, given_cells: Iterable[Cell] = (), title: str = "", colours: Colours = ()
    ) -> "Nonogram":
        givens = tuple((row, col, picture[row][col]) for row, col in given_cells)
        sides = picture, tuple(zip(*picture))
        rows, columns = (tuple(map(runs, side)) for side in sides)
        across, down = (tuple(map(run_colours, side)) if colours else () for side in sides)
        return cls(rows, columns, givens, title, picture, (), colours, across, down)

    def transpose(self) -> "Nonogram":
        return replace(
            self,
            rows=self.columns,
            columns=self.rows,
            row_colours=self.column_colours,
            column_colours=self.row_colours,
            givens=transpose_givens(self.givens),
            goal=self.goal and tuple(zip(*self.goal)),
        )

    def with_goal(self, goal: Grid | None) -> "Nonogram":
        return replace(self, goal=goal)

    def plain_if_one_colour(self) -> "Nonogram":
        """Return the puzzle in black and white, if its clues and givens use just one colour."""
        used = {block.colour for blocks in self.lines for block in blocks}
        if not self.colours or len(used | {value for *_, value in self.givens if value}) > 1:
            return self
        return replace(
            self,
            givens=tuple((row, col, min(value, FILLED)) for row, col, value in self.givens),
            goal=self.goal and tuple(tuple(min(v, FILLED) for v in row) for row in self.goal),
            colours=(),
            row_colours=(),
            column_colours=(),
        )

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return len(self.columns)

    @cached_property
    def lines(self) -> tuple[Blocks, ...]:
        """The blocks of each row, and then of each column."""
        clues, colours = self.rows + self.columns, self.row_colours + self.column_colours
        return tuple(map(blocks_of, clues, colours or [()] * len(clues)))

    @cached_property
    def given_values(self) -> Mapping[Cell, int]:
        return {(row, col): value for row, col, value in self.givens}

    @cached_property
    def cells_to_fill(self) -> int:
        return sum(map(sum, self.rows))

    def value_name(self, value: int) -> str:
        return (names_of(self.colours) if self.colours else CELL_STATES)[value]

    def is_solution(self, grid: Sequence[Sequence[int]]) -> bool:
        values = set(self.values)
        return (
            all(len(row) == self.width and set(row) <= values for row in grid)
            and tuple(map(runs, grid)) == self.rows
            and tuple(map(runs, zip(*grid))) == self.columns
            and (not self.colours or tuple(map(run_colours, grid)) == self.row_colours)
            and (not self.colours or tuple(map(run_colours, zip(*grid))) == self.column_colours)
            and all(grid[row][col] == value for row, col, value in self.givens)
        )

    def plain_fault(self) -> str:
        """Return why there can be no solution, if the clues show it at a glance."""
        totals = Counter[int](), Counter[int]()
        sides = self.lines[: self.height], self.lines[self.height :]
        for noun, side, room, total in zip(
            ("row", "column"), sides, (self.width, self.height), totals
        ):
            for number, blocks in enumerate(side, 1):
                if (needed := room_needed(blocks)) > room:
                    return f"{noun} {number}'s clue is too long: it needs {needed} cells of {room}"
                for length, colour, _ in blocks:
                    total[colour] += length
        for colour in self.values[1:]:
            by_rows, by_columns = (total[colour] for total in totals)
            if by_rows != by_columns:
                cells = f"{self.value_name(colour)} cells" if self.colours else "cells"
                fill = f"the rows fill {by_rows} {cells} and the columns {by_columns}"
                return f"the totals differ: {fill}"
        return ""
