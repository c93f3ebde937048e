"""The evidence for a page of a MathDoku hint, laid over the player's board."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.steps import BY_MARKS, Role, WorkingLine
from tui.drawing.mathdoku.board import Scene
from tui.game.hint_pages import Page
from tui.game.mathdoku_rules import candidates
from tui.game.move_log import edits_between
from tui.screens.mathdoku.digits_left import listed_marks
from tui.screens.play.hint_text import cage_inks
from tui.widgets.panel import Fit, Paragraph

Labels = dict[Cell, tuple[str, str]]


def hint_scene(scene: Scene, puzzle: Mathdoku, page: Page) -> Scene:
    """Only cells that the player has marked show marks: a line says what it knows of the others."""
    step, names, own = page.step, cage_inks(page), scene.position
    marks = {cell: held for cell, held in page.position.marks.items() if cell in own.marks}
    shown = Position(page.position.values, marks)
    inks = dict.fromkeys(edits_between(own, shown), "ghost")
    labels: Labels = {}
    letters: dict[Cell, str] = {}
    if line := page.line:
        labels = _notes(line, shown, scene.ascii_only)
        named = {cell for each in (*page.reason_for, *page.sheet) for cell in each.named}
        letters = {cell: letter for letter, cell in step.letters.items() if cell in named}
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
        letters=letters,
        step=step,
        examined=step.cells,
        twin=None,
        outlined=[(cells, f"{names[name]} wall") for name, cells in step.cages],
    )


def _notes(line: WorkingLine, shown: Position, ascii_only: bool) -> Labels:
    """Supposed digits are in brackets, so that they differ from entries even with no colour."""
    labels = {(row, col): (f"({digit})", "ghost") for row, col, digit in line.supposed}
    settled = {fact[:2] for fact in line.place}
    for cell, note in line.notes:
        if note.startswith("×"):  # a cell's own marks, and a supposed digit, say more
            if cell not in {*labels, *settled} and (line.supposed or cell not in shown.marks):
                is_long = len(note) > 4 and re.fullmatch(r"×\d( \d)*", note)
                ink = "bad" if note[1:] else "muted"
                labels[cell] = note.replace(" ", "") if is_long else note, ink
        elif note.startswith("("):
            labels[cell] = note, "bad" if line.role is Role.CLASH else "ghost"
        elif cell not in shown.values and cell not in settled:
            plain = re.sub("([≥≤])", r"\1=", re.sub(r"Σ(?=[^-\d])", "", note))
            labels[cell] = plain if ascii_only else note, "offer"
    return labels


def cited_marks(page: Page, hidden: Callable[[], Mapping[Cell, frozenset[int]]]) -> list[Paragraph]:
    """For the panel: those of the marks that the line rests on which the board doesn't show."""
    line = page.line
    by_marks = [each for each in (line, *line.cites) if BY_MARKS in each.text] if line else []
    if not line or not by_marks:
        return []
    named = {cell for each in by_marks for cell in each.named}
    letters = {cell: letter for letter, cell in page.step.letters.items() if cell in named}
    if line in by_marks:
        return listed_marks(line.cells, letters, hidden())
    cells = sorted({cell for each in by_marks for cell in each.cells})
    return [replace(each, fit=Fit.SPARE) for each in listed_marks(cells, letters, hidden())]
