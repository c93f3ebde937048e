"""What the board shows in MathDoku play: the cursor, one digit's places, errors and a win."""

from collections.abc import Iterable
from dataclasses import replace

from puzzles.grid import Cell, all_cells
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from tui.drawing.mathdoku.board import Scene
from tui.game.mathdoku import rules


def in_play(scene: Scene, puzzle: Mathdoku, cursor: Cell, guesses: set[Cell]) -> Scene:
    values = scene.position.values
    digit = values.get(cursor)
    twins = {cell: "twin" for cell in values.keys() - guesses if values[cell] == digit}
    finished = (cage for cage in puzzle.cages if values.keys() >= set(cage.cells))
    return replace(
        scene,
        clues={**scene.clues, **{cage.cells[0]: (cage.clue, "done") for cage in finished}},
        inks=dict.fromkeys(puzzle.given_values, "clue") | twins,
        papers=[(puzzle.cage_at(cursor).cells, "cage")],
        guesses=guesses,
        twin=digit,
        cursor=cursor,
    )


def solved(scene: Scene, size: int, flourish: float | None) -> Scene:
    """While the flourish runs from 0 to 1, a light crosses the board."""
    cells, wave = scene.position.values, -9 if flourish is None else flourish * 2 * size
    lit = [cell for cell in cells if abs(sum(cell) - wave) <= 1]
    return replace(scene, inks=dict.fromkeys(cells, "good"), papers=[(lit, "target")])


def one_digit(scene: Scene, puzzle: Mathdoku, digit: int) -> Scene:
    """Its marks, and a question mark in each unmarked cell whose peers lack it."""
    own = scene.position
    marks = {cell: frozenset([digit]) for cell, held in own.marks.items() if digit in held}
    cells = all_cells(puzzle.size, puzzle.size)
    unmarked = (c for c in cells if c not in own.values and c not in own.marks)
    places = [cell for cell in unmarked if digit in rules.unseen_digits(puzzle, own, cell)]
    return replace(
        scene,
        position=Position(own.values, marks),
        inks={cell: "twin" if value == digit else "done" for cell, value in own.values.items()},
        papers=[([*marks, *places], "lit")],
        labels=dict.fromkeys(places, (f"{digit}?", "twin")),
        twin=digit,
    )


def with_clashes(scene: Scene, puzzle: Mathdoku, own: Position) -> Scene:
    inks = {**scene.inks, **dict.fromkeys(rules.clashes(puzzle, own), "error")}
    return replace(scene, inks=inks, clashing=rules.clashing_marks(puzzle, own))


def with_alarms(scene: Scene, cages: Iterable[Cage]) -> Scene:
    clues, papers = dict(scene.clues), list(scene.papers)
    for cage in cages:
        clues[cage.cells[0]] = f"{cage.clue}!" if len(cage.clue) < 5 else cage.clue, "error"
        papers.append((cage.cells, "alarm"))
    return replace(scene, clues=clues, papers=papers)
