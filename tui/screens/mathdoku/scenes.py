"""What the board shows in MathDoku play: the cursor, a hint, one digit, errors and a win."""

from collections.abc import Iterable
from dataclasses import replace

from puzzles.grid import Cell, all_cells
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from tui.drawing.colours.palette import CELL_COLOURS
from tui.drawing.mathdoku.scene import Scene
from tui.game.hint_pages import Page
from tui.game.mathdoku import rules
from tui.game.move_log import edits_between
from tui.screens.mathdoku.hint_notes import CellLabels, Labels
from tui.screens.mathdoku.selection import Selection
from tui.screens.play.hint_text import cage_inks


def with_cursor(scene: Scene, puzzle: Mathdoku, cursor: Cell, guesses: set[Cell]) -> Scene:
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


def with_win(scene: Scene, size: int, flourish: float | None) -> Scene:
    """Show a solved board. A light crosses it as `flourish` runs from 0 to 1."""
    cells, wave = scene.position.values, -9 if flourish is None else flourish * 2 * size
    lit = [cell for cell in cells if abs(sum(cell) - wave) <= 1]
    return replace(scene, inks=dict.fromkeys(cells, "good"), papers=[(lit, "target")])


def with_one_digit(scene: Scene, puzzle: Mathdoku, digit: int) -> Scene:
    """Show only one digit's marks, and a question mark in each unmarked cell where it fits."""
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


def with_hint(scene: Scene, puzzle: Mathdoku, page: Page) -> Scene:
    """Show a hint's page. Only the cells that the player has marked show marks."""
    step, names, own = page.step, cage_inks(page), scene.position
    marks = {cell: held for cell, held in page.position.marks.items() if cell in own.marks}
    shown = Position(page.position.values, marks)
    inks = dict.fromkeys(edits_between(own, shown), "ghost")
    labels: Labels = {}
    twin = None
    if line := page.line:
        labels = CellLabels(puzzle, shown, page, line, scene.ascii_only).labels()
        twin = line.places.digit if line.places else None
        struck = (fact for fact in step.remove if fact[2] in marks.get(fact[:2], ()))
        step = replace(step, remove=tuple(struck))
    elif page.is_nudge and (digit := step.digit) is not None:
        for cell in set(step.cells) - set(shown.values):
            fits = digit in rules.candidates(puzzle, page.position, cell)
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


def with_selection(
    scene: Scene, selection: Selection, colours: dict[Cell, int], letters: dict[Cell, str]
) -> Scene:
    """Add the cells' colours, the selection, and the letters by which its ledger names cells."""
    selected = sorted(selection.cells)
    coloured = [([cell], CELL_COLOURS[colour - 1]) for cell, colour in colours.items()]
    scene = replace(scene, colours=colours, pencil=scene.pencil or bool(selected))
    if not selection.has_units:
        return replace(scene, papers=[*scene.papers, *coloured, (selected, "chosen")])
    # Whole units are only lit, so that their cages and colours can be read.
    papers, examined = [(selected, "lit"), *coloured], {*selected, *letters}
    return replace(scene, papers=papers, letters=letters, examined=examined, tinted=False)
