"""Positions and games, written briefly."""

from puzzles import Position
from tui.game.clock import Clock
from tui.game.move_log import Content, Edit, Origin


def cell(name):
    return int(name[1]) - 1, int(name[3]) - 1


def content(held):
    """A number is a value, a text of digits is marks, and None is nothing."""
    return Content(marks=frozenset(map(int, held))) if isinstance(held, str) else Content(held)


def edits(**cells):
    return {cell(name): content(held) for name, held in cells.items()}


def position(**cells):
    held = edits(**cells).items()
    return Position(
        {at: new.value for at, new in held if new.value is not None},
        {at: new.marks for at, new in held if new.marks},
    )


def move(game, origin=Origin.PLAYER, after=1, **cells):
    """`after` is how many seconds it took."""
    game.clock = Clock(game.clock.seconds + after)
    return game.moves.write(Edit(edits(**cells), origin))


def finish(game, solution, after=1):
    """In reading order, in the cells that aren't right yet."""
    for row, col in game.cells:
        if game.position.values.get((row, col), 0) != solution[row][col]:
            move(game, after=after, **{f"r{row + 1}c{col + 1}": solution[row][col]})
    game.record_finish()
    return game
