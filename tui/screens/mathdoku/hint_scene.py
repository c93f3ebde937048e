"""The evidence for a page of a MathDoku hint, laid over the player's board."""

from dataclasses import replace

from puzzles.grid import Cell
from puzzles.kinds import Position
from tui.drawing.mathdoku.board import Scene
from tui.game.hint_pages import Page
from tui.game.mathdoku_rules import candidates, unseen_digits
from tui.game.move_log import edits_between
from tui.screens.play.hint_text import cage_inks

_FEW = 4  # candidates; where a step spans many lines, an unmarked cell with more is left blank


def hint_scene(scene: Scene, size: int, page: Page) -> Scene:
    step, shown, names = page.step, page.position, cage_inks(page)
    changed = {(row, col) for row, col, _ in step.remove}
    asked = page.goal_cells if step.digit in (None, page.goal_digit) else ()
    in_view = {*step.cells, *asked, *changed} - set(shown.values)
    left = {cell: candidates(size, shown, cell) for cell in in_view}
    labels: dict[Cell, tuple[str, str]] = {}
    if digit := step.digit:
        places = {cell for cell in in_view if digit in left[cell]}
        gone = {(r, c) for earlier in page.earlier for r, c, d in earlier.remove if d == digit}
        # Where only its marks shut the digit out of a cell, they are the evidence.
        marks = {
            cell: left[cell]
            for cell in in_view - places - gone
            if digit in unseen_digits(size, shown, cell)
        }
        inks = {cell: "twin" for cell, value in shown.values.items() if value == digit}
        labels |= dict.fromkeys(gone | (in_view - marks.keys()), ("×", "muted"))
        labels |= dict.fromkeys(places, (f"{digit}?", "twin"))
        labels |= {(r, c): (f"×{digit}", "bad") for r, c, d in step.remove if d == digit}
        labels = {c: label for c, label in labels.items() if (*c, digit) not in step.place}
        labels = {cell: label for cell, label in labels.items() if cell not in shown.values}
    else:
        # A cell's last candidate is the answer, which the nudge doesn't give away.
        most = 0 if page.is_nudge else _FEW if len(step.cells) > 2 * size else size - 1
        cited = {cell for cell in step.cells if len(left.get(cell, ())) <= most}
        marks = {**shown.marks, **{cell: left[cell] for cell in (cited | changed) & in_view}}
        inks = {}
        if step.technique == "contradiction" and not step.cages:
            labels[step.cells[0]] = "✗", "bad"
    shown = Position(shown.values, marks)
    ghosts = dict.fromkeys(edits_between(scene.position, shown), "ghost")
    clues = dict(scene.clues)
    clues |= {cells[0]: (clues[cells[0]][0], names[name]) for name, cells in step.cages}
    return replace(
        scene,
        clues=clues,
        position=shown,
        inks=ghosts | inks,
        papers=[(page.goal_cells, "lit")],
        labels=labels,
        step=step,
        twin=None,
        outlined=[(cells, f"{names[name]} wall") for name, cells in step.cages],
    )
