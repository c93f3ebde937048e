"""Drawing the shapes of cages, with or without symmetry."""

from collections.abc import Callable, Container, Sequence

from puzzles.grid import Cell, neighbours
from puzzles.symmetry import Symmetry
from solver.generation.recipes import SeededRandom

Shape = list[Cell]


def _room(cell: Cell, free: Container[Cell]) -> int:
    return sum(beside in free for beside in neighbours(cell))


class ShapeDrawer:
    """Draws shapes that can have a clue. Each stands for itself and its image."""

    def __init__(
        self,
        size: int,
        symmetry: Symmetry,
        weights: Sequence[int],
        largest: int,
        has_clue: Callable[[frozenset[Cell]], object],
        rng: SeededRandom,
    ) -> None:
        """`weights` say how often a cage is meant to have 1, 2, 3 and more cells."""
        self._size, self._symmetry, self._weights = size, symmetry, weights
        self._largest, self._has_clue, self._rng = largest, has_clue, rng

    def _image(self, shape: Sequence[Cell]) -> Shape:
        return self._symmetry.image(shape, self._size)

    def with_images(self, shapes: Sequence[Shape]) -> list[Shape]:
        images = (self._image(shape) for shape in shapes)
        return [*shapes, *(image for shape, image in zip(shapes, images) if image[0] not in shape)]

    def large(self, cells: Sequence[Cell], wanted: int) -> list[Shape]:
        """Return a shape among the cells, as near the wanted size as we find, and its image."""
        best: Shape = []
        for start in self._rng.shuffle(cells):
            best = max(best, self._grow([start], cells, wanted, wanted), key=len)
            if len(best) == wanted:
                break
        return self.with_images([best])

    def cover(self, cells: Sequence[Cell], starts: Sequence[Shape]) -> list[Shape]:
        """Return shapes that cover the cells. Each of `starts` lies within one."""
        rng, starts = self._rng, list(starts)
        taken = {cell for shape in self.with_images(starts) for cell in shape}
        free = dict.fromkeys(cell for cell in rng.shuffle(cells) if cell not in taken)
        shapes, stranded = [], []
        while free or starts:
            # Cells with few free neighbours go first, or they would be left as singles.
            start = starts.pop() if starts else [min(free, key=lambda c: _room(c, free) > 1)]
            wanted = rng.pick_by_weight(range(1, len(self._weights) + 1), self._weights)
            wanted = min(self._largest, wanted)
            # A shape that is its own image may have to grow by two cells.
            shape = self._grow(start, free, wanted, min(self._largest, wanted + 1))
            for cell in shape + self._image(shape):
                free.pop(cell, None)
            if len(shape) == 1 < wanted:
                stranded.append(shape)
            shapes.append(shape)
        for single in stranded:
            self._attach(single, shapes)
        return self.with_images(shapes)

    def _grow(self, start: Shape, free: Container[Cell], wanted: int, most: int) -> Shape:
        stages = [list(start)]
        while len(shape := stages[-1]) < wanted:
            edge = (n for cell in shape for n in neighbours(cell) if n in free and n not in shape)
            if not (grown := [self._joined(shape, cell) for cell in edge]):
                break
            # A shape with no clue may get one when it has grown further.
            stages.append(self._rng.pick([s for s in grown if self._fits(s, most)] or grown))
        return next(shape for shape in reversed(stages) if self._fits(shape, max(most, len(start))))

    def _joined(self, shape: Shape, cell: Cell) -> Shape:
        """Return the shape with the cell, and with its own image if it then overlaps that."""
        grown = [*shape, cell]
        apart = [each for each in self._image(grown) if each not in grown]
        return grown if len(apart) == len(grown) else grown + apart

    def _fits(self, shape: Shape, most: int) -> bool:
        return len(shape) <= most and all(
            self._has_clue(frozenset(cells)) for cells in (shape, self._image(shape))
        )

    def _attach(self, single: Shape, shapes: list[Shape]) -> None:
        if len(single) > 1:  # another single has joined it
            return
        choices = [
            (host, self._joined(host, cell))
            for host in shapes
            for cell in single + self._image(single)
            if host is not single and any(beside in host for beside in neighbours(cell))
        ]
        if fitting := [choice for choice in choices if self._fits(choice[1], self._largest)]:
            host, grown = min(fitting, key=lambda choice: len(choice[1]))
            host[:] = grown
            shapes.remove(single)
