"""The editor's screen: undo, verdict, size, title and saving. A tool does the drawing."""

import asyncio
from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from puzzles import Puzzle
from puzzles.drafts import Draft, blank_draft
from puzzles.grid import Cell
from puzzles.kinds import KINDS
from puzzles.text import plain_title
from solver import Level
from solver.english import counted
from tui.game.design import Design
from tui.game.game import Game
from tui.game.sights import Sight
from tui.keys.commands import Handlers
from tui.screens.base import Offer
from tui.screens.board_screen import BoardScreen
from tui.screens.dialogs.base import Prompt
from tui.screens.dialogs.draft_size import DraftSize
from tui.screens.dialogs.saving import ask_and_write
from tui.screens.pad import Pad
from tui.screens.verdict_task import VerdictTask
from tui.storage.files import Files
from tui.widgets.paragraph import BLANK, Paragraph

_TYPING_PAUSE = 0.1


class Tool(Pad):
    """The pad for one kind of draft."""

    manual: str  # its page of the help
    file_name: str  # suggested for saving

    def __init__(self, screen: "EditScreen") -> None:
        self.screen, self.design, self.keys = screen, screen.design, screen.keys

    @property
    def size(self) -> tuple[int, int]:
        return self.design.draft.height, self.design.draft.width

    @abstractmethod
    def draft_changed(self) -> None: ...

    @abstractmethod
    def draw(self) -> None: ...

    @abstractmethod
    def paragraphs(self) -> list[Paragraph]: ...

    def states(self) -> list[str]:
        """Return the title bar's words for what the keys do now, if that isn't the usual."""
        return []

    def keep_input(self, leaving: bool = False) -> bool:
        """Put what is half entered into the draft. False if it has to be mended first."""
        return True

    def puzzle_to_save(self, files: Files) -> Puzzle | None:
        return self.design.draft.puzzle()

    def take_key(self, key: str) -> bool:
        """Return whether the key was taken as typing, ahead of any command that it has."""
        return False

    def doubt_lines(self, cells: Sequence[Cell], accept: str, **others: str) -> list[Paragraph]:
        """Return a scan's doubts about these cells, with the command to accept them, and others."""
        if not (doubts := self.design.doubts):
            return []
        here = [Paragraph(doubts[cell], "warn") for cell in cells if cell in doubts]
        lines = [BLANK, Paragraph(f"{counted(len(doubts), 'doubt')} to check", "heading"), *here]
        accepting = {accept: "says it is right"} if here else {}
        return lines + self.screen.key_lines(**others | accepting)

    async def check_unfinished(self) -> None:
        """Look for trouble in a draft that is not yet a whole puzzle."""


class EditScreen(BoardScreen):
    pad: Tool

    def __init__(
        self, design: Design, make_tool: Callable[["EditScreen"], Tool], came_from: Game | None
    ) -> None:
        super().__init__()
        self.design, self.came_from = design, came_from
        self.verdict_task: VerdictTask | None = None
        self.pad = make_tool(self)
        self.manual = {"Editor": self.pad.manual}

    def on_mount(self) -> None:
        self._find_verdict()
        if self.design.doubts:
            self.save()

    def commands(self) -> Handlers:
        design, files = self.design, self.services.files
        return {
            **self.pad.commands(),
            **super().commands(),
            "undo": lambda: self.after_change("" if design.undo() else "There is nothing to undo."),
            "redo": lambda: self.after_change("" if design.redo() else "There is nothing to redo."),
            "play": partial(self._with_puzzle, self._play),
            "share": partial(self._with_puzzle, self._share),
            **({"save": partial(self._write, files)} if files else {}),
            "new": self._new,
            "resize": self._resize,
            "title": self._set_title,
            "back": self._back,
        }

    def offers(self) -> Sequence[Offer]:
        general = "play", "undo", "save", "new", "resize", "help", "quit"
        return self.pad.busy_offers() or [*self.pad.offers(), *general]

    def sight(self) -> Sight:
        return Sight.of_design(self.design)

    def draw(self) -> None:
        super().draw()
        draft = self.design.draft
        details = " · ".join(filter(None, [f" {draft.width}×{draft.height}", draft.title]))
        self.show_title(f"{KINDS[draft.kind].name} editor", details, self.pad.states())
        self.pad.draw()
        self.panel.show(self.pad.paragraphs())

    def press(self, key: str) -> bool:
        if self.pad.take_key(key):
            self.redraw()
            return True
        return super().press(key)

    @property
    def _level(self) -> Level | None:
        return self.verdict_task.level if self.verdict_task else None

    def verdict_lines(self, marks_differences: bool = True) -> list[Paragraph]:
        if not (task := self.verdict_task):
            return []
        lines = task.paragraphs()
        if task.level:
            lines.append(Paragraph(f"Level: {task.level}", "text", " "))
        if marks_differences and (count := len(task.differing_cells)):
            lines.append(Paragraph(f"Two of them differ in the {count} marked cells."))
        return lines

    def change(self, draft: Draft, notice: str = "") -> None:
        self.design.change(draft)
        self.after_change(notice)

    def after_change(self, notice: str = "") -> None:
        self.workers.cancel_group(self, "tool")
        self.pad.draft_changed()
        self.pad.cursor = self.pad.cell_at_step(0, 0)
        self.save()
        self._find_verdict()
        self.arrange_board(*self.size)
        self.tell(notice)

    def _find_verdict(self) -> None:
        puzzle = self.design.draft.puzzle()
        task = VerdictTask(puzzle, self.services.engine_for(puzzle.kind)) if puzzle else None
        self.verdict_task = task

        async def run() -> None:
            await asyncio.sleep(_TYPING_PAUSE)
            await (
                task.run(self.services.queues, self.redraw) if task else self.pad.check_unfinished()
            )

        self.start("verdict", run)

    def save(self) -> None:
        if self.design.is_touched:
            is_kept = (
                self.services.store.save(self.design)
                and self.design.draft != self.design.saved_draft
            )
            way_back = (
                "the open list has it"
                if self.services.guest
                else "mathdoku-tui edit opens it again"
            )
            kept = f"Your draft is kept: {way_back}."
            self.services.exit_message = kept if is_kept else ""

    def may_leave(self, leave: Callable[[], object]) -> None:
        """Leave, but ask first if the draft couldn't be stored."""
        self.pad.keep_input(leaving=True)
        if self.design.has_unsaved_moves and self.services.store.last_attempt():
            advice = f" ({self.keys['save']} writes it to a file)" if self.services.files else ""
            question = f"This draft couldn't be stored{advice}. Leave, and lose it?"
            self.confirm("Not saved", question, leave)
        else:
            leave()

    def _back(self) -> None:
        if not self.pad.cancel() and (game := self.came_from):
            if self.design.draft.puzzle() == game.puzzle:
                game.doubts = dict(self.design.doubts)
            self.may_leave(lambda: self.services.play(game))

    def _with_puzzle(self, then: Callable[[Puzzle], None]) -> None:
        if not self.pad.keep_input():
            return
        if puzzle := self.design.draft.puzzle():
            then(puzzle)
        else:
            self.tell("Finish the puzzle first: some clues are missing.", "warn")

    def _play(self, puzzle: Puzzle) -> None:
        game = self.services.store.game_for(self.design.loaded(puzzle))
        game.design, game.doubts = self.design, dict(self.design.doubts)
        game.head_start |= self.sight().has_answers
        self.services.play(game)

    def _share(self, puzzle: Puzzle) -> None:
        from tui.screens.pages.share import Share, ways_to_share

        self.app.push_screen(Share(puzzle, list(ways_to_share(puzzle)), self._level))

    def _new(self) -> None:
        def start(choice: tuple[str, int, int]) -> None:
            self.services.edit(Design.of(blank_draft(choice[0], choice[1:])), self.came_from)

        self.may_leave(lambda: DraftSize("New puzzle", self.design.draft, any_kind=True).ask(start))

    def _resize(self) -> None:
        draft = self.design.draft
        DraftSize("Size", draft).ask(lambda choice: self.change(draft.resized(*choice[1:])))

    def _set_title(self) -> None:
        draft = self.design.draft
        prompt = Prompt("Title", "The puzzle's title:", draft.title)
        prompt.ask(lambda title: self.change(replace(draft, title=plain_title(title))))

    def _write(self, files: Files) -> None:
        design = self.design

        def kept_as(name: str) -> None:
            design.file_name, design.saved_draft = name, design.draft
            self.save()

        if self.pad.keep_input():
            suggestion = files.safe_name(design.file_name or self.pad.file_name)
            subject = self.pad.puzzle_to_save(files) or design.draft
            ask_and_write(self, files, subject, suggestion, kept_as, self._level)
