"""Nonograms in the making: painted, or typed in by their clues."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import ClassVar

from puzzles.colours import STOCK, Colours
from puzzles.errors import PuzzleError
from puzzles.grid import (
    Cell,
    Givens,
    Grid,
    all_cells,
    regions,
    to_grid,
    transpose_cells,
    transpose_givens,
)
from puzzles.nonogram import COLOUR_KIND, Clue, Nonogram, blocks_of, check_sides, room_needed


@dataclass(frozen=True)
class PictureDraft:
    """A picture, whose clues make a nonogram at every stage."""

    family: ClassVar[str] = Nonogram.family
    shows_solution: ClassVar[bool] = True
    picture: Grid
    given_cells: frozenset[Cell] = frozenset()
    title: str = ""
    colours: Colours = ()

    @property
    def kind(self) -> str:
        return COLOUR_KIND if self.colours else Nonogram.kind

    @property
    def height(self) -> int:
        return len(self.picture)

    @property
    def width(self) -> int:
        return len(self.picture[0])

    def puzzle(self) -> Nonogram:
        return self.so_far().plain_if_one_colour()

    def so_far(self) -> Nonogram:
        """Return the puzzle with all of its colours, even if only one is used so far."""
        return Nonogram.of_picture(self.picture, self.given_cells, self.title, self.colours)

    def with_another_colour(self) -> "PictureDraft":
        colours = self.colours or STOCK[:2]
        return replace(self, colours=(*colours, next(c for c in STOCK[1:] if c not in colours)))

    def recoloured(self, colours: Colours, background: int = 0) -> "PictureDraft":
        """Each value takes its colour from these, and values that get the same one are merged."""
        kept = tuple(dict.fromkeys((colours[background], *colours)))
        values = [kept.index(colour) for colour in colours]
        picture = tuple(tuple(values[value] for value in row) for row in self.picture)
        return replace(self, picture=picture, colours=kept)

    def painted(self, cells: Iterable[Cell], value: int) -> "PictureDraft":
        rows = list(self.picture)
        for row, col in cells:
            rows[row] = (*rows[row][:col], value, *rows[row][col + 1 :])
        return replace(self, picture=tuple(rows))

    def flooded(self, cell: Cell, value: int) -> "PictureDraft":
        """Paint the cell, and all cells like it that are joined to it by their sides."""
        held = self.picture[cell[0]][cell[1]]
        alike = [
            (r, c) for r, c in all_cells(self.height, self.width) if self.picture[r][c] == held
        ]
        return self.painted(next(area for area in regions(alike) if cell in area), value)

    def mirrored(self, top_to_bottom: bool) -> "PictureDraft":
        if top_to_bottom:
            return self._moved(lambda row, col: (self.height - 1 - row, col))
        return self._moved(lambda row, col: (row, self.width - 1 - col))

    def transpose(self) -> "PictureDraft":
        given_cells = frozenset(transpose_cells(self.given_cells))
        return replace(self, picture=tuple(zip(*self.picture)), given_cells=given_cells)

    def shifted(self, down: int, across: int) -> "PictureDraft":
        """Shift the picture. What leaves by one edge comes in at the other."""
        return self._moved(lambda r, c: ((r + down) % self.height, (c + across) % self.width))

    def _moved(self, to: Callable[[int, int], Cell]) -> "PictureDraft":
        cells = all_cells(self.height, self.width)
        values = {to(row, col): self.picture[row][col] for row, col in cells}
        picture = to_grid([values[cell] for cell in cells], self.width)
        return replace(
            self, picture=picture, given_cells=frozenset(to(*c) for c in self.given_cells)
        )

    def resized(self, width: int, height: int) -> "PictureDraft":
        check_sides(width, height)
        rows = [*self.picture, *[()] * height][:height]
        picture = tuple((*row, *[0] * width)[:width] for row in rows)
        givens = frozenset((r, c) for r, c in self.given_cells if r < height and c < width)
        return replace(self, picture=picture, given_cells=givens)


@dataclass(frozen=True)
class ClueDraft:
    """A nonogram that is typed in by its clues. Lines count the rows first, then the columns."""

    family: ClassVar[str] = Nonogram.family
    shows_solution: ClassVar[bool] = False
    rows: tuple[Clue | None, ...]  # None until it is typed
    columns: tuple[Clue | None, ...]
    givens: Givens = ()
    title: str = ""
    # These three are empty in black and white, as in a puzzle.
    colours: Colours = ()
    row_colours: tuple[Clue, ...] = ()
    column_colours: tuple[Clue, ...] = ()

    @classmethod
    def blank(cls, width: int, height: int, colours: Colours = ()) -> "ClueDraft":
        return cls((), (), colours=colours).resized(width, height)

    @classmethod
    def of(cls, puzzle: Nonogram) -> "ClueDraft":
        colours = puzzle.colours, puzzle.row_colours, puzzle.column_colours
        return cls(puzzle.rows, puzzle.columns, puzzle.givens, puzzle.title, *colours)

    @property
    def kind(self) -> str:
        return COLOUR_KIND if self.colours else Nonogram.kind

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return len(self.columns)

    @property
    def lines(self) -> tuple[Clue | None, ...]:
        return self.rows + self.columns

    def so_far(self) -> Nonogram:
        """Return the puzzle with no blocks in the lines that aren't typed yet."""
        rows, columns = (tuple(clue or () for clue in side) for side in (self.rows, self.columns))
        colours = self.colours, self.row_colours, self.column_colours
        return Nonogram(rows, columns, self.givens, self.title, None, (), *colours)

    def puzzle(self) -> Nonogram | None:
        return None if None in self.lines else self.so_far().plain_if_one_colour()

    def transpose(self) -> "ClueDraft":
        givens = transpose_givens(self.givens)
        colours = self.colours, self.column_colours, self.row_colours
        return ClueDraft(self.columns, self.rows, givens, self.title, *colours)

    def with_clue(self, line: int, clue: Clue | None, colours: Clue = ()) -> "ClueDraft":
        """Set a line's clue and its blocks' colours. Raises `PuzzleError` if they don't fit."""
        room = self.width if line < self.height else self.height
        if clue and (needed := room_needed(blocks_of(clue, colours))) > room:
            raise PuzzleError(f"that clue needs {needed} cells, and the line has {room}")
        lines, every = list(self.lines), [*self.row_colours, *self.column_colours]
        lines[line], every[line : line + 1] = clue, [colours] if self.colours else []
        rows, columns = tuple(lines[: self.height]), tuple(lines[self.height :])
        across, down = tuple(every[: self.height]), tuple(every[self.height :])
        return replace(self, rows=rows, columns=columns, row_colours=across, column_colours=down)

    def recoloured(self, colours: Colours) -> "ClueDraft":
        """There may be more than before. Raises `PuzzleError` if one that is in use has gone."""
        puzzle = self.so_far()
        every = tuple(tuple(block.colour for block in blocks) for blocks in puzzle.lines)
        used = max([1, *(value for clue in every for value in clue), *puzzle.given_values.values()])
        if len(colours) <= used:
            raise PuzzleError(f"the clues need the background and {used} more")
        across, down = every[: self.height], every[self.height :]
        draft = replace(self, colours=colours, row_colours=across, column_colours=down)
        return (
            draft
            if len(colours) > 2
            else replace(draft, colours=(), row_colours=(), column_colours=())
        )

    def resized(self, width: int, height: int) -> "ClueDraft":
        check_sides(width, height)
        rows, columns = (*self.rows, *[None] * height), (*self.columns, *[None] * width)
        givens = tuple(given for given in self.givens if given[0] < height and given[1] < width)
        draft = replace(self, rows=rows[:height], columns=columns[:width], givens=givens)
        if not self.colours:
            return draft
        across, down = (*self.row_colours, *[()] * height), (*self.column_colours, *[()] * width)
        return replace(draft, row_colours=across[:height], column_colours=down[:width])
