"""The base class of both editors: undo, verdict, size, title and saving."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import replace

from puzzles import Puzzle
from puzzles.drafts import ClueDraft, Draft, PictureDraft, blank_draft
from puzzles.kinds import KIND_NAMES, Loaded
from puzzles.text import plain_title
from tui.game.design import Design
from tui.game.game import Game
from tui.screens import keys
from tui.screens.board_screen import BoardScreen
from tui.screens.dialogs.base import Prompt
from tui.screens.dialogs.draft_size import DraftSize
from tui.screens.dialogs.saving import ask_and_write
from tui.screens.verdict_task import VerdictTask
from tui.storage.files import safe_name
from tui.widgets.panel import Paragraph

_TYPING_PAUSE = 0.1
_FILE_NAMES = {"mathdoku": "puzzle.txt", "nonogram": "puzzle.non"}


class Editor(BoardScreen):
    BINDINGS = keys.bindings(keys.MOVE, keys.EDGES, *keys.EDITOR)
    OWN_KEYS: Sequence[keys.Key]
    MANUAL = ""  # its page of the help, if not that of its kind

    def __init__(self, design: Design, came_from: Game | None) -> None:
        super().__init__()
        self.design = design
        self.came_from = came_from
        self.verdict_task: VerdictTask | None = None

    @property
    def grid_size(self) -> tuple[int, int]:
        return self.design.draft.height, self.design.draft.width

    def on_mount(self) -> None:
        self._find_verdict()
        if self.design.doubts:
            self.save()

    def draw_title(self) -> None:
        draft = self.design.draft
        details = " · ".join(filter(None, [f" {draft.width}×{draft.height}", draft.title]))
        self.show_title(f"{KIND_NAMES[draft.kind]} editor", details)

    def help_pages(self) -> keys.HelpPages:
        rows = (keys.MOVE, *self.OWN_KEYS, *keys.EDITOR)
        return {"Editor": [self.MANUAL or f"{self.design.draft.kind}-editor", ("Keys", rows)]}

    def verdict_lines(self) -> list[Paragraph]:
        if not (verdict_task := self.verdict_task):
            return []
        level = (
            [Paragraph(f"Level: {verdict_task.level}", "text", " ")] if verdict_task.level else []
        )
        count = 0 if isinstance(self.design.draft, ClueDraft) else len(verdict_task.differing)
        marked = [Paragraph(f"Two of them differ in the {count} marked cells.")] if count else []
        return [*verdict_task.paragraphs(), *level, *marked]

    def change(self, draft: Draft) -> None:
        self.design.change(draft)
        self.changed()

    def changed(self, notice: str = "") -> None:
        self.notice = Paragraph(notice) if notice else None
        self.cursor = self.stepped(0, 0)
        self.save()
        self._find_verdict()
        self.arrange_board(*self.size)
        self.redraw()

    def _find_verdict(self) -> None:
        puzzle = self.design.draft.puzzle()
        self.verdict_task = verdict_task = (
            VerdictTask(puzzle, self.host.engine_for(puzzle.kind)) if puzzle else None
        )

        async def run() -> None:
            await asyncio.sleep(_TYPING_PAUSE)
            await (
                verdict_task.run(self.host.queues, self.post_message)
                if verdict_task
                else self.check_unfinished()
            )

        self.start("verdict_task", run)

    def on_verdict_task_changed(self) -> None:
        self.redraw()

    async def check_unfinished(self) -> None:
        """Look for trouble in a draft that is not yet a whole puzzle."""

    def save(self) -> None:
        if self.design.is_touched:
            if self.host.store.save(self.design) and self.design.draft != self.design.written:
                self.host.exit_message = "Your draft is kept: mathdoku-tui edit opens it again."
            else:
                self.host.exit_message = ""

    def may_leave(self, leave: Callable[[], object]) -> None:
        """A draft is stored as it changes, so there is a question only if that has failed."""
        if not self.design.has_unsaved_moves or not self.host.store.last_attempt():
            leave()
            return

        question = "This draft couldn't be stored (w writes it to a file). Leave, and lose it?"
        self.confirm("Not saved", question, leave)

    def action_quit(self) -> None:
        self.may_leave(self.app.exit)

    def action_back(self) -> None:
        if game := self.came_from:
            if self.design.draft.puzzle() == game.puzzle:
                game.doubts = dict(self.design.doubts)
            self.may_leave(lambda: self.host.play(game))

    def action_undo(self) -> None:
        self.changed("" if self.design.undo() else "There is nothing to undo.")

    def action_redo(self) -> None:
        self.changed("" if self.design.redo() else "There is nothing to redo.")

    def shared(self) -> Puzzle | None:
        if not (puzzle := self.design.draft.puzzle()):
            self.tell("Finish the puzzle first: some clues are missing.", "warn")
        return puzzle

    def action_play(self) -> None:
        if puzzle := self.shared():
            game = self.host.store.game_for(Loaded(puzzle))
            game.design, game.doubts = self.design, dict(self.design.doubts)
            game.head_start |= isinstance(self.design.draft, PictureDraft)
            self.host.play(game)

    def action_new(self) -> None:
        def chosen(choice: tuple[str, int, int] | None) -> None:
            if choice:
                self.host.edit(Design.of(blank_draft(choice[0], choice[1:])), self.came_from)

        dialog = DraftSize("New puzzle", self.design.draft, any_kind=True)
        self.may_leave(lambda: self.app.push_screen(dialog, chosen))

    def action_resize(self) -> None:
        def chosen(choice: tuple[str, int, int] | None) -> None:
            if choice:
                self.change(self.design.draft.resized(*choice[1:]))

        self.app.push_screen(DraftSize("Size", self.design.draft), chosen)

    def action_title(self) -> None:
        def named(title: str | None) -> None:
            if title is not None:
                self.change(replace(self.design.draft, title=plain_title(title)))

        self.app.push_screen(Prompt("Title", "The puzzle's title:", self.design.draft.title), named)

    def action_write(self) -> None:
        design = self.design

        def kept_as(name: str) -> None:
            design.file_name, design.written = name, design.draft
            self.save()

        suggestion = safe_name(design.file_name or _FILE_NAMES[design.draft.kind])
        ask_and_write(self, design.draft, suggestion, kept_as, design.file_name)
