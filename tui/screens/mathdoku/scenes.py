"""What the board shows in MathDoku play: one digit's places, and errors."""

from collections.abc import Iterable
from dataclasses import replace

from puzzles.grid import all_cells
from puzzles.kinds import Position
from puzzles.mathdoku import Cage
from tui.drawing.mathdoku.board import Scene
from tui.game import mathdoku_rules as rules


def one_digit(scene: Scene, size: int, digit: int) -> Scene:
    """Its marks, and a question mark in each unmarked cell whose row and column lack it."""
    own = scene.position
    marks = {cell: frozenset([digit]) for cell, held in own.marks.items() if digit in held}
    unmarked = (c for c in all_cells(size, size) if c not in own.values and c not in own.marks)
    places = [cell for cell in unmarked if digit in rules.unseen_digits(size, own, cell)]
    return replace(
        scene,
        position=Position(own.values, marks),
        inks={cell: "twin" if value == digit else "done" for cell, value in own.values.items()},
        papers=[([*marks, *places], "lit")],
        labels=dict.fromkeys(places, (f"{digit}?", "twin")),
        twin=digit,
    )


def with_clashes(scene: Scene, size: int, own: Position) -> Scene:
    inks = {**scene.inks, **dict.fromkeys(rules.clashes(own), "error")}
    return replace(scene, inks=inks, clashing=rules.clashing_marks(size, own))


def with_alarms(scene: Scene, cages: Iterable[Cage]) -> Scene:
    clues, papers = dict(scene.clues), list(scene.papers)
    for cage in cages:
        clues[cage.cells[0]] = f"{cage.clue}!" if len(cage.clue) < 5 else cage.clue, "error"
        papers.append((cage.cells, "alarm"))
    return replace(scene, clues=clues, papers=papers)
