"""Playing a MathDoku: digits, pencil marks, and the cursor's cage."""

from dataclasses import replace
from functools import partial

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from solver import Step
from solver.mathdoku.cages.listing import still_possible
from solver.verdict import EngineError
from tui.drawing.mathdoku import Scene, outline
from tui.game import mathdoku_rules as rules
from tui.game.game import Game
from tui.game.move_log import EMPTY, Edits, edited
from tui.screens.keys import bindings
from tui.screens.mathdoku import keys
from tui.screens.mathdoku.hint_scene import hint_scene
from tui.screens.play import Play
from tui.widgets.board import Board
from tui.widgets.mathdoku_board import MathdokuBoard
from tui.widgets.panel import Paragraph

Question = tuple[Cage, int, tuple[frozenset[int], ...]]
_QUICK_CAGE = 4  # the combinations of a larger cage are left to a worker


class PlayMathdoku(Play):
    BINDINGS = bindings(*keys.PLAY)
    OWN_KEYS = keys.PLAY
    board: MathdokuBoard

    def __init__(self, game: Game) -> None:
        super().__init__(game)
        assert isinstance(game.puzzle, Mathdoku)
        self.puzzle = game.puzzle
        self.board = MathdokuBoard(self.puzzle.size)
        self._pencil = False
        self._typed_one: tuple[Position, bool] | None = None  # the position after it; did it move?
        self._combinations: dict[Question, list[str] | None] = {}
        self._asked: Question | None = None

    @property
    def mode(self) -> str:
        return "pencil" if self._pencil else ""

    def after_step(self, position: Position, step: Step) -> Position:
        for row, col, _ in step.remove if step.technique == "mistake" else ():
            position = edited(position, self._given_back(position, (row, col)))
        return rules.after_step(self.puzzle.size, position, step, self.host.settings.tidy_marks)

    def entering(self, position: Position, cell: Cell, value: int) -> Edits:
        back = {} if position.values.get(cell) == value else self._given_back(position, cell)
        size, tidy = self.puzzle.size, self.host.settings.tidy_marks
        return {**back, **rules.enter(size, edited(position, back), cell, value, tidy)}

    def _given_back(self, position: Position, cell: Cell) -> Edits:
        if cell not in position.values:
            return {}
        return rules.marks_given_back(self.puzzle.size, self.game.moves, position, cell)

    def move_to(self, cell: Cell) -> None:
        self._typed_one = None
        super().move_to(cell)

    def on_board_pointed(self, event: Board.Pointed) -> None:
        if event.button == 3 and not event.dragged:
            self._pencil = not self._pencil
        self.move_to(event.cell)

    def action_digit(self, digit: int) -> None:
        size, moves = self.puzzle.size, self.game.moves
        first, self._typed_one = self._typed_one, None
        if self.solved:
            return
        if first and first[0] is moves.position and 10 + digit <= size:
            digit += 10
            if first[1]:
                moves.retract()
        if digit == 0:
            self.action_clear()
        elif digit > size:
            self.tell(f"The digits here are 1 to {size}.")
        else:
            if self._pencil:
                edits = rules.toggle_mark(moves.position, self.cursor, digit)
            else:
                edits = self.entering(moves.position, self.cursor, digit)
            moved = moves.write(edits)
            self._typed_one = (moves.position, moved) if digit == 1 else None
            if moved or digit > 9:
                self.moved()

    def action_clear(self) -> None:
        self.write({**self._given_back(self.game.position, self.cursor), self.cursor: EMPTY})

    def action_pencil(self) -> None:
        self._pencil, self._typed_one = not self._pencil, None
        self.redraw()

    def action_fill_marks(self) -> None:
        self.write(rules.fill_marks(self.puzzle.size, self.game.position))

    def draw_board(self) -> None:
        puzzle, own = self.puzzle, self.game.position
        shapes, clues = outline(puzzle.cages)
        if self.solved:
            inks = dict.fromkeys(own.values, "good")
            self.board.show(Scene(shapes, clues, own, inks), self.cursor)
            return
        digit = own.values.get(self.cursor)
        scene = Scene(
            shapes,
            clues,
            own,
            {cell: "twin" for cell, value in own.values.items() if value == digit},
            [(puzzle.cage_at(self.cursor).cells, "near")],
            cursor=self.cursor,
            pencil=self._pencil,
            raised_marks=not self.host.ascii_only,
        )
        scene = hint_scene(scene, puzzle.size, self.page) if self.page else scene
        clues, inks, papers = dict(scene.clues), dict(scene.inks), list(scene.papers)
        alarming = list(self.verdict_task.conflict.cages) if self.verdict_task.conflict else []
        if self.host.settings.show_errors:
            inks |= dict.fromkeys(rules.clashes(own), "error")
            alarming += rules.broken_cages(puzzle, own)
        for cage in alarming:
            clues[cage.cells[0]] = f"{cage.clue}!" if len(cage.clue) < 5 else cage.clue, "error"
            papers.append((cage.cells, "alarm"))
        scene = replace(scene, clues=clues, inks=inks, papers=papers)
        self.board.show(scene, self.focus_cell(self.page))

    def about_cursor(self) -> list[Paragraph]:
        size, position = self.puzzle.size, self.game.position
        cage = self.puzzle.cage_at(self.cursor)
        question = cage, size, tuple(rules.candidates(size, position, cell) for cell in cage.cells)
        lines = [Paragraph(f"Cage {cage.name}", "heading"), self._answer(question)]
        if marks := position.marks.get(self.cursor):
            written = " ".join(map(str, sorted(marks)))
            lines.append(Paragraph(f"{cell_name(self.cursor)} marks {written}", "mark"))
        return lines

    def _answer(self, question: Question) -> Paragraph:
        if len(self._combinations) > 2000:
            self._combinations.clear()
        if question not in self._combinations:
            if len(question[0].cells) > _QUICK_CAGE:
                if question != self._asked:
                    self._asked = question
                    self.start("cage", partial(self._fetch, question))
                return Paragraph("…", "muted")
            self._combinations[question] = still_possible(*question)
        found = self._combinations[question]
        if found is None:
            return Paragraph("Too many combinations to list", "muted")
        return Paragraph(items=found) if found else Paragraph("No combination fits", "bad")

    async def _fetch(self, question: Question) -> None:
        try:
            self._combinations[question] = await self.host.queues.hints.run(
                still_possible, *question
            )
        except EngineError:
            self._combinations[question] = None
        self._asked = None
        self.redraw()
