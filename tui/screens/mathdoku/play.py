"""Playing a MathDoku: digits, pencil marks, and the cursor's cage."""

from collections.abc import Sequence

from textual.binding import Binding

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from solver import Step
from solver.english import listed
from tui.drawing.mathdoku import Scene, outline
from tui.game import mathdoku_rules as rules
from tui.game.game import Game
from tui.game.move_log import EMPTY, Edits, edited, edits_between
from tui.screens.keys import bindings
from tui.screens.mathdoku import keys, scenes
from tui.screens.mathdoku.cage_list import CageList, Question, rule_in_words
from tui.screens.mathdoku.hint_scene import hint_scene
from tui.screens.play import Play
from tui.widgets.bars import Shortcut
from tui.widgets.board import Board
from tui.widgets.mathdoku_board import MathdokuBoard
from tui.widgets.panel import BLANK, Paragraph


class PlayMathdoku(Play):
    BINDINGS = [*bindings(*keys.PLAY), Binding("space", "cross_chosen")]
    OWN_KEYS = keys.PLAY
    board: MathdokuBoard

    def __init__(self, game: Game) -> None:
        super().__init__(game)
        assert isinstance(game.puzzle, Mathdoku)
        self.puzzle = game.puzzle
        self.board = MathdokuBoard(self.puzzle.size)
        self.pencil = False
        self._typed_one: tuple[Position, bool] | None = None  # the position after it; did it move?
        self._focus: int | None = None  # the one digit that is shown; 0 until it is typed
        self._may_focus_teen = False
        self._cage_list = CageList(self.puzzle.size, self._fetch_ways)
        self._chosen: int | None = None  # in the cage's list, while combinations are crossed off

    @property
    def mode(self) -> str:
        focus = {None: "", 0: "which digit?"}.get(self._focus, f"only {self._focus}s")
        modes = ["pencil" if self.pencil else "", "" if self.pages else focus]
        return " · ".join(filter(None, modes))

    @property
    def cage(self) -> Cage:
        return self.puzzle.cage_at(self.cursor)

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
        self._typed_one, self._may_focus_teen, self._chosen = None, False, None
        super().move_to(cell)

    def on_board_pointed(self, event: Board.Pointed) -> None:
        if event.button == 3 and not event.dragged:
            self.pencil = not self.pencil
        self.move_to(event.cell)

    def action_digit(self, digit: int) -> None:
        size, moves = self.puzzle.size, self.game.moves
        first, self._typed_one = self._typed_one, None
        if self.solved or self._chooses_focus(digit):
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
            if self.pencil:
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
        self.pencil, self._typed_one = not self.pencil, None
        self.redraw()

    def action_fill_marks(self) -> None:
        by_cage = self.host.settings.fill_by_cage
        self.write(rules.fill_marks(self.puzzle, self.game.position, by_cage))

    def action_enter_lone_marks(self) -> None:
        position = self.game.position
        for cell, digit in rules.lone_marks(position).items():
            position = edited(position, self.entering(position, cell, digit))
        if not self.write(edits_between(self.game.position, position)) and not self.solved:
            self.tell("No cell has a single mark. m fills in the marks.")

    def action_one_digit(self) -> None:
        self._focus, self._may_focus_teen = 0 if self._focus is None else None, False
        self.redraw()

    def _chooses_focus(self, digit: int) -> bool:
        is_teen = self._may_focus_teen and 10 + digit <= self.puzzle.size
        self._may_focus_teen = self._focus == 0 and digit == 1
        if not is_teen and self._focus != 0:
            return False
        self._focus = 10 + digit if is_teen else digit if digit <= self.puzzle.size else 0
        self.redraw()
        return True

    def _ways(self) -> list[str]:
        return self._cage_list.ways(self.cage, self.game.position) or []

    def _fetch_ways(self, question: Question) -> None:
        async def fetch() -> None:
            await self._cage_list.fetch(self.host.queues.hints, question)
            self.redraw()

        self.start("cage", fetch)

    def action_cross_off(self) -> None:
        if self._chosen is not None:
            self.action_cross_chosen()
        elif not self.host.settings.show_combinations:
            self.tell("The list of combinations is switched off: s opens the settings.")
        elif self._ways() and not self.solved:
            self.action_close_hint()
            self._chosen = 0
            self.redraw()

    def action_cross_chosen(self) -> None:
        if self._chosen is not None:
            way = self.cage.cells[0], self._ways()[self._chosen]
            self.game.moves.write({}, frozenset([way]))
            self.save()
            self.redraw()

    def action_move(self, rows: int, cols: int) -> None:
        if self._chosen is None:
            super().action_move(rows, cols)
        else:
            self._chosen = max(0, min(len(self._ways()) - 1, self._chosen + rows + cols))
            self.redraw()

    def action_apply(self) -> None:
        self._chosen = None
        super().action_apply()

    def action_close_hint(self) -> None:
        self._chosen, self._focus = None, self._focus or None
        super().action_close_hint()

    def position_changed(self) -> None:
        self._chosen = None
        super().position_changed()

    def shortcuts(self) -> Sequence[Shortcut]:
        if self._chosen is None or self.pages:
            return super().shortcuts()
        return keys.CROSSING_BAR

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
            [(self.cage.cells, "near")],
            twin=digit,
            cursor=self.cursor,
            pencil=self.pencil,
            raised_marks=not self.host.ascii_only,
        )
        if self.page:
            scene = hint_scene(scene, puzzle.size, self.page)
        elif self._focus:
            scene = scenes.one_digit(scene, puzzle.size, self._focus)
        alarming = list(self.verdict_task.conflict.cages) if self.verdict_task.conflict else []
        if self.host.settings.show_errors:
            scene = scenes.with_clashes(scene, puzzle.size, own)
            alarming += rules.broken_cages(puzzle, own)
        self.board.show(
            self.decorated(scenes.with_alarms(scene, alarming)), self.focus_cell(self.page)
        )

    def decorated(self, scene: Scene) -> Scene:
        """For a subclass to add to what the board shows."""
        return scene

    def about_cursor(self) -> list[Paragraph]:
        cage, position, settings = self.cage, self.game.position, self.host.settings
        lines = [Paragraph(f"Cage {cage.name}", "heading"), Paragraph(rule_in_words(cage), "muted")]
        if settings.show_combinations and cage.cells[1:]:
            crossed = {way for cell, way in self.game.moves.crossed if cell == cage.cells[0]}
            lines.append(self._cage_list.paragraph(cage, position, crossed, self._chosen))
        if marks := position.marks.get(self.cursor):
            text = f"Marks in {cell_name(self.cursor)}: {listed(sorted(marks))}"
            lines += [BLANK, Paragraph(text, "mark")]
            clashing = marks - rules.unseen_digits(self.puzzle.size, position, self.cursor)
            if clashing and settings.show_errors:
                lines.append(Paragraph(f"Its row or column has {listed(sorted(clashing))}", "bad"))
        return lines
