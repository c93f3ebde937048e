"""Filling in the clues of drawn cages: the question, and the search in a worker."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from puzzles.drafts import CageDraft, Shape
from solver import GenerationError, Level, Recipe
from solver.english import counted, sentence
from solver.generation.recipes import new_seed
from solver.mathdoku.generate.clue_search import ROUNDS, ClueSearch
from solver.verdict import EngineError
from tui.keys.commands import Handlers
from tui.screens.base import Offer
from tui.screens.dialogs.base import CANCEL, Dialog
from tui.screens.edit import EditScreen
from tui.widgets.form import Form, Row
from tui.widgets.paragraph import BLANK, Paragraph


class _Choices(Dialog[tuple[str, bool]]):
    """Answers with the level, and whether to keep the typed clues."""

    form: Form

    def __init__(self, draft: CageDraft, level: str) -> None:
        super().__init__("Fill in the clues")
        rows, typed = [Row("level", "Level", {str(n): str(n) for n in Level})], draft.typed_cages
        if typed:
            label = f"Your {counted(len(typed), 'typed clue')}"
            rows.append(Row("keeps", label, {True: "keep", False: "replace"}))
        self.form = Form(rows, {"level": level, "keeps": True})

    def commands(self) -> Handlers:
        return {**super().commands(), "accept": self._accept}

    def _accept(self) -> None:
        self.answer((self.form.values["level"], self.form.values["keeps"]))

    def offers(self) -> Sequence[Offer]:
        return [("left right", "Change"), ("accept", "Fill in"), CANCEL]


class ClueFiller:
    def __init__(self, screen: EditScreen) -> None:
        self._screen = screen
        self._progress = ""  # while a search runs
        self.doubtful: list[Shape] = []  # the cages that made the last search fail

    @property
    def _draft(self) -> CageDraft:
        return cast(CageDraft, self._screen.design.draft)

    @property
    def is_running(self) -> bool:
        return bool(self._progress)

    def ask(self) -> None:
        if cells := self._draft.uncaged_cells:
            self._screen.pad.move_to(cells[0])
            left = counted(len(cells), "cell")
            self._screen.tell(f"Draw every cage first: {left} to go, from here.", "warn")
        else:
            _Choices(self._draft, self._screen.services.settings.clue_level).ask(self._start)

    def _start(self, choices: tuple[str, bool]) -> None:
        """Start the search, but ask first if keeping the typed clues leaves none to fill in."""
        (level, keeps), draft, services = choices, self._draft, self._screen.services
        services.change_settings(replace(services.settings, clue_level=level))
        if keeps and len(draft.typed_cages) == len(draft.clues):
            question = "Every cage has a clue already. Replace them all?"
            self._screen.confirm(
                "Fill in the clues", question, partial(self._start, (level, False))
            )
            return
        self._progress, self.doubtful = f"Finding {level} clues…", []
        self._screen.tell("")
        draft = draft if keeps else draft.with_filled(draft.cages)
        self._screen.start("clues", partial(self._search, draft, Level.named(level)))

    async def _search(self, draft: CageDraft, level: Level) -> None:
        screen = self._screen
        try:
            search = ClueSearch(draft, Recipe(level=level), new_seed())
            while not search.is_over:
                self._progress = f"Finding {level} clues: try {search.rounds_done + 1} of {ROUNDS}…"
                screen.redraw()
                search = await screen.services.queues.solver.run(search.run_round)
        except (GenerationError, EngineError) as error:
            self._progress = ""
            screen.tell(sentence(str(error)), "warn")
            return
        self._progress, self.doubtful = "", search.doubtful
        if search.result:
            done = counted(len(search.result.filled), "clue")
            screen.change(search.result, f"Filled in {done}. Retype one to keep it.")
        else:
            screen.tell(sentence(search.failure), "warn")

    def cancel(self) -> bool:
        """Stop any search, and return whether there was one."""
        was_running, self._progress, self.doubtful = self.is_running, "", []
        self._screen.workers.cancel_group(self._screen, "clues")
        return was_running

    def paragraphs(self) -> list[Paragraph]:
        if self._progress:
            return [BLANK, Paragraph(self._progress, "offer")]
        draft = self._draft
        if draft.uncaged_cells or not (draft.open_cells or draft.filled):
            return []
        text = "fills in the clues" if draft.open_cells else "gives other clues"
        return [BLANK, *self._screen.key_lines(fill_clues=text)]
