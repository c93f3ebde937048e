"""The evidence for a page of a MathDoku hint, laid over the player's board."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from tui.drawing.mathdoku.board import Scene
from tui.game.hint_pages import Page
from tui.game.mathdoku.rules import candidates
from tui.game.move_log import edits_between
from tui.screens.mathdoku.digits_left import listed_marks
from tui.screens.mathdoku.hint_notes import Labels, Notes
from tui.screens.play.hint_text import cage_inks
from tui.widgets.panel import Paragraph


def hint_scene(scene: Scene, puzzle: Mathdoku, page: Page) -> Scene:
    """Only cells that the player has marked show marks: a line says what it knows of the others."""
    step, names, own = page.step, cage_inks(page), scene.position
    marks = {cell: held for cell, held in page.position.marks.items() if cell in own.marks}
    shown = Position(page.position.values, marks)
    inks = dict.fromkeys(edits_between(own, shown), "ghost")
    labels: Labels = {}
    twin = None
    if line := page.line:
        labels = Notes(puzzle, shown, scene.ascii_only).labels(page, line)
        twin = line.places.digit if line.places else None
        struck = (fact for fact in step.remove if fact[2] in marks.get(fact[:2], ()))
        step = replace(step, remove=tuple(struck))
    elif page.is_nudge and (digit := step.digit) is not None:
        for cell in set(step.cells) - set(shown.values):
            fits = digit in candidates(puzzle, page.position, cell)
            labels[cell] = (f"{digit}?", "twin") if fits else ("×", "muted")
        inks |= {cell: "twin" for cell, value in shown.values.items() if value == digit}
    clues = dict(scene.clues)
    clues |= {cells[0]: (clues[cells[0]][0], names[name]) for name, cells in step.cages}
    return replace(
        scene,
        clues=clues,
        position=shown,
        inks=inks,
        papers=[] if line else [(page.goal_cells, "lit")],
        labels=labels,
        letters=page.letters,
        step=step,
        examined=step.cells,
        twin=twin,
        outlined=[(cells, f"{names[name]} wall") for name, cells in step.cages],
    )


def cited_marks(page: Page, hidden: Callable[[], Mapping[Cell, frozenset[int]]]) -> list[Paragraph]:
    """For the panel: those of the marks that the line rests on which the board doesn't show."""
    if not page.line or not page.line.marked:
        return []
    letters = {cell: letter for letter, cell in page.step.letters.items()}
    return listed_marks(page.line.marked, letters, hidden())
