"""The nonogram editor, in which a picture is painted and its clues are derived."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from puzzles import Nonogram, PuzzleError
from puzzles.colours import MAX_COLOURS, Colours, colour_from
from puzzles.drafts import Draft
from puzzles.grid import Cell, all_cells, cell_name, differences
from puzzles.kinds import Position
from puzzles.nonogram import FILLED, check_colour_count
from puzzles.nonogram_drafts import ClueDraft, PictureDraft
from puzzles.text import quoted
from solver.english import counted
from solver.nonogram.generate.fairness import fair_givens, mend
from tui.drawing.nonogram.scene import Scene
from tui.game.design import Design
from tui.keys.commands import Handlers, for_directions
from tui.screens.base import Offer
from tui.screens.dialogs.base import Prompt
from tui.screens.edit import EditScreen, Tool
from tui.screens.nonogram.brush import Brush
from tui.screens.nonogram.view import about_cell, about_lines
from tui.storage.files import Files
from tui.widgets.board import Board
from tui.widgets.nonogram_board import NonogramBoard
from tui.widgets.paragraph import BLANK, Paragraph

_MOST_SUGGESTED = 20  # cells


class NonogramTool(Tool):
    """What the editors of a picture and of clues share."""

    file_name = "puzzle.non"
    board: NonogramBoard

    def __init__(self, screen: EditScreen) -> None:
        super().__init__(screen)
        self.board = NonogramBoard(self.draft.so_far(), growing_clues=True)

    @property
    @abstractmethod
    def draft(self) -> PictureDraft | ClueDraft: ...

    def puzzle_to_save(self, files: Files) -> Nonogram | None:
        """Return the puzzle, with the credits of the file that it came from."""
        puzzle, came_from = self.draft.puzzle(), self.design.file_name
        if puzzle and came_from:
            return replace(puzzle, credits=files.credits_in(came_from))
        return puzzle

    def ask_for_colours(self, now: Colours, change: Callable[[Colours], Draft]) -> None:
        """Ask for new colours, and apply them with `change`, which may raise `PuzzleError`."""

        def typed(text: str) -> None:
            colours = [(word, colour_from(word)) for word in text.replace(",", " ").split()]
            try:
                if word := next((word for word, colour in colours if not colour), None):
                    raise PuzzleError(f"{quoted(word)} is no colour")
                check_colour_count(len(colours) - 1)
                self.screen.change(change(tuple(colour for _, colour in colours if colour)))
            except PuzzleError as error:
                self.screen.tell(f"Nothing was changed: {error.cause}.", "warn")

        text = "The background and then each colour, such as #cc2222 or navy:"
        Prompt("Colours", text, " ".join(now)).ask(typed)


class PaintTool(NonogramTool):
    manual = "nonogram-editor"
    _filled: Position
    _suggested: PictureDraft | None  # until it is taken or left

    def __init__(self, screen: EditScreen) -> None:
        super().__init__(screen)
        self._brush = Brush(self, self.board, lambda: self._filled, self._paint)
        self.draft_changed()

    @property
    def draft(self) -> PictureDraft:
        return cast(PictureDraft, self.design.draft)

    def states(self) -> list[str]:
        return self._brush.states()

    def commands(self) -> Handlers:
        draft, change = self.draft, self.screen.change
        in_colour: Handlers = {
            "recolour": partial(self.ask_for_colours, draft.colours, self._with_colours),
            "merge_colour": self._merge_colour,
        }
        return {
            **super().commands(),
            **self._brush.moving_commands(self._filled),
            **self._brush.painting_commands(),
            **{f"colour_{n}": partial(self._choose, n) for n in range(1, MAX_COLOURS + 1)},
            **(in_colour if draft.colours else {}),
            "type_clues": self._type_clues,
            "flood": self._flood,
            "mirror": lambda: change(draft.mirrored(top_to_bottom=False)),
            "upside_down": lambda: change(draft.mirrored(top_to_bottom=True)),
            **for_directions(lambda *step: change(draft.shifted(*step)), "shift_"),
            "suggest": partial(self.screen.start, "tool", self._suggest),
            "take_suggestion": partial(change, self._suggested) if self._suggested else None,
            "given": self._switch_given,
            "make_fair": partial(self.screen.start, "tool", self._make_fair),
        }

    def offers(self) -> Sequence[Offer]:
        return [*self._brush.offers(), "pen", "recolour" if self.draft.colours else "type_clues"]

    def busy_offers(self) -> Sequence[Offer]:
        return (
            ["take_suggestion", ("back", "Leave them"), "help", "quit"] if self._suggested else []
        )

    def cancel(self) -> bool:
        suggested, self._suggested = self._suggested, None
        return bool(suggested) or self._brush.close_overview()

    def move(self, rows: int, cols: int) -> None:
        self._brush.move_to(self.cell_at_step(rows, cols))

    def point(self, event: Board.Pointed) -> None:
        self._brush.point(event)

    def draft_changed(self) -> None:
        self._suggested = None
        if self.size != (self.board.puzzle.height, self.board.puzzle.width):
            self._brush.end_stroke()  # its cells may be gone
        picture, self.board.puzzle = self.draft.picture, self.draft.so_far()
        if self._brush.colour not in self.board.puzzle.values:  # it was added, and then undone
            self._brush.choose(FILLED)
        cells = all_cells(*self.size)
        self._filled = Position({(r, c): picture[r][c] for r, c in cells if picture[r][c]})
        self._shown = Position({**self.board.puzzle.given_values, **self._filled.values})

    def _paint(self, cells: Sequence[Cell], value: int | None, replaces_last: bool) -> None:
        if replaces_last:
            self.design.undo()
        moved = self.design.change(self.draft.painted(cells, value or 0))
        self.screen.after_change()
        self._brush.after_paint(moved)

    def _choose(self, colour: int) -> None:
        """Choose a colour. A key beyond the palette adds one."""
        if colour not in self.board.puzzle.values:
            colour = len(self.board.puzzle.values)
            self.screen.change(self.draft.with_another_colour())
        self._brush.choose(colour)

    def _with_colours(self, colours: Colours) -> PictureDraft:
        if len(colours) != len(self.draft.colours):
            raise PuzzleError(f"it takes the background and {len(self.draft.colours) - 1} colours")
        draft = self.draft.recoloured(colours)
        return draft if len(draft.colours) > 2 else replace(draft, colours=())

    def _merge_colour(self) -> None:
        """Give the chosen colour to every cell that has the colour of the cursor's."""
        colours, name = list(self.draft.colours), self.board.puzzle.value_name
        gone, kept = self._filled.values.get(self.cursor), self._brush.colour
        if not gone or gone == kept:
            self.screen.tell("Choose the colour to keep, and go to a cell of the other.", "warn")
            return
        told, colours[gone] = f"What was {name(gone)} is {name(kept)} now.", colours[kept]
        self.screen.change(draft := self._with_colours(tuple(colours)), told)
        self._brush.choose(draft.colours.index(colours[kept]) if draft.colours else FILLED)

    def _flood(self) -> None:
        """Fill the cursor's region, or clear it if it has the chosen colour already."""
        is_painted = self._filled.values.get(self.cursor) == self._brush.colour
        self.screen.change(self.draft.flooded(self.cursor, 0 if is_painted else self._brush.colour))

    def _type_clues(self) -> None:
        screen, puzzle = self.screen, self.draft.puzzle()
        blank = ClueDraft.blank(puzzle.width, puzzle.height, self.draft.colours)
        clues = ClueDraft.of(puzzle) if puzzle.cells_to_fill else blank
        screen.may_leave(lambda: screen.services.edit(Design.of(clues), screen.came_from))

    def _switch_given(self) -> None:
        self.screen.change(replace(self.draft, given_cells=self.draft.given_cells ^ {self.cursor}))

    async def _make_fair(self) -> None:
        self.screen.tell("Choosing givens…", "muted")
        cells = await self.screen.services.queues.hints.run(fair_givens, self.draft.picture)
        notice = f"Line logic finishes it with {counted(len(cells), 'given')}."
        self.screen.change(replace(self.draft, given_cells=frozenset(cells)), notice)

    async def _suggest(self) -> None:
        screen, draft = self.screen, self.draft
        screen.tell("Looking for cells to change…", "muted")
        picture, left = await screen.services.queues.hints.run(mend, draft.picture, _MOST_SUGGESTED)
        screen.tell("")
        if left:
            screen.tell(
                f"No {_MOST_SUGGESTED} cells were found that do it. Thicken thin lines.", "warn"
            )
        elif picture == draft.picture:
            screen.change(
                replace(draft, given_cells=frozenset()), "It needs no change, and no givens."
            )
        else:
            self._suggested = replace(draft, picture=picture, given_cells=frozenset())
            self.cursor = differences(draft.picture, picture)[0]
            screen.redraw()

    def _differing_cells(self) -> set[Cell]:
        if self._suggested:
            return set(differences(self.draft.picture, self._suggested.picture))
        return set(self.screen.verdict_task.differing_cells) if self.screen.verdict_task else set()

    def _suggestion(self, suggested: PictureDraft) -> list[Paragraph]:
        cells, name = sorted(self._differing_cells()), self.board.puzzle.value_name
        text = (
            f"With {counted(len(cells), 'cell')} changed, it has one solution and needs no givens:"
        )
        changes = (f"{cell_name((r, c))} {name(suggested.picture[r][c])}" for r, c in cells)
        return [Paragraph("Suggestion", "heading"), Paragraph(text), *map(Paragraph, changes)]

    def draw(self) -> None:
        scene = Scene(self.board.puzzle, self._shown.values, doubtful=self._differing_cells())
        scene = replace(scene, cursor=self.cursor, pen_down=self._brush.pen_down)
        self.board.show(scene, self.cursor)

    def paragraphs(self) -> list[Paragraph]:
        if self._suggested:
            return self._suggestion(self._suggested)
        screen, lines = self.screen, self.screen.verdict_lines()
        if self._differing_cells():
            lines += screen.key_lines(make_fair="adds givens to settle it")
        if self._differing_cells() or self.draft.given_cells:
            lines += screen.key_lines(suggest="suggests cells to change instead")
        scene = Scene(self.board.puzzle, self._shown.values, swatches=self.board.swatches)
        about = self._brush.palette() + about_cell(scene, self.cursor)
        about += about_lines(scene, self.cursor, counts=False)
        if (following := len(self.board.puzzle.values)) <= MAX_COLOURS:
            about += [BLANK, *screen.key_lines(**{f"colour_{following}": "adds a colour"})]
        return [*lines, *screen.notice_lines(), BLANK, *about, *self._brush.overview_lines()]
