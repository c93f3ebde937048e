"""The Textual app: shared services, and opening, starting and switching games."""

import asyncio
import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from textual import events
from textual.binding import Binding
from textual.filter import LineFilter

from puzzles import PuzzleError
from puzzles.drafts import Unfinished
from puzzles.errors import IsImage
from puzzles.kinds import Loaded, Puzzle, offered_as
from solver import GenerationError, Recipe, generate
from solver.engines import DEFAULT_ENGINE, ENGINES
from solver.english import sentence
from solver.generation.daily import daily
from solver.generation.recipes import new_seed
from solver.nonogram.generate.picture_index import lack_of_pictures
from solver.practice.techniques import Technique
from solver.scan.result import PartlyRead, Scan
from solver.verdict import EngineError
from tui.app.appearance import AsciiFilter, automatic_theme, theme_for
from tui.app.ordered_input import OrderedInputApp
from tui.app.timekeeper import Timekeeper
from tui.drawing.colours.palette import PALETTES, Palette, in_true_colour
from tui.game.design import Design
from tui.game.game import Game
from tui.game.settings import Settings
from tui.keys.keymap import Keymap
from tui.screens.base import BaseScreen
from tui.screens.routes import VIEWS, edit_screen, play_screen, scan_screen
from tui.screens.services import Services
from tui.storage.dailies import Series
from tui.storage.files import Files
from tui.storage.store import Store
from tui.workers import jobs
from tui.workers.job_queue import JobQueues, Prefetcher

if TYPE_CHECKING:
    from tui.storage.guests import Guest

T = TypeVar("T")
_CLOCKS_SAVED_EVERY = 20  # seconds, besides at every move


class MathdokuApp(OrderedInputApp):
    CSS_PATH = Path(__file__).with_name("app.tcss")
    TITLE = "MathDoku"
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False
    BINDINGS = [Binding("ctrl+c,ctrl+q", "quit", priority=True)]

    def __init__(
        self,
        opening: Callable[[], BaseScreen],
        store: Store | None = None,
        engine: str | None = None,
        ascii_only: bool = False,
        guest: "Guest | None" = None,
        queues: JobQueues | None = None,
    ) -> None:
        # Textual picks its NO_COLOR filter now, and only the ANSI one keeps the text readable.
        super().__init__(ansi_color=True if os.environ.get("NO_COLOR") else None)
        self.animation_level = "none"
        self.store = store or Store()
        self.settings = self.store.settings()
        self.guest, self.files = guest, None if guest else Files()
        self.keys = self.files.keymap() if self.files else Keymap()
        self.ascii_only = ascii_only
        self.exit_message = ""  # printed after the terminal is restored
        self.queues = queues or JobQueues()
        self.prefetcher = Prefetcher(self.queues.generator, generate, self.store.seed_for)
        seeds = count(new_seed())  # consecutive, so that a shipped position isn't repeated soon
        self.exercises = Prefetcher(self.queues.hints, jobs.exercise, lambda _: next(seeds))
        self._has_true_colour = self.console.color_system == "truecolor"
        self._timekeeper = Timekeeper(self.store, self._tell_of_help)
        self._opening = opening
        self._engine = engine
        self._extra_filters: list[LineFilter] = [AsciiFilter()] if ascii_only else []
        for name, palette in PALETTES.items():
            self.register_theme(theme_for(name, palette))
        self.theme = self.styled_for = f"mathdoku-{self.theme_name}"
        self.stylesheet.set_variables(self.get_css_variables())

    @property
    def theme_name(self) -> str:
        if self.no_color:
            return "terminal"
        if self.settings.theme != "auto":
            return self.settings.theme
        return automatic_theme("256" if self.is_headless else self.console.color_system)

    @property
    def palette(self) -> Palette:
        palette = PALETTES[self.theme.removeprefix("mathdoku-")]
        return in_true_colour(palette) if self._has_true_colour else palette

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._extra_filters]

    def engine_for(self, kind: str) -> str:
        engine = self._engine or self.settings.engine
        return engine if engine in ENGINES[kind] else DEFAULT_ENGINE

    def change_settings(self, settings: Settings) -> None:
        if settings.engine != self.settings.engine:
            self._engine = None
        self.store.save_settings(self.settings, settings)
        self.settings = settings
        self.theme = f"mathdoku-{self.theme_name}"

    def choose_engine(self, engine: str) -> None:
        self.change_settings(replace(self.settings, engine=engine))
        self._engine = engine

    def on_mount(self) -> None:
        _: Services = self  # so that mypy checks the app against what its screens expect
        self.theme = f"mathdoku-{self.theme_name}"
        screen = self._opening()
        if faults := self.keys.faults:
            first, others = (
                PuzzleError(faults[0].cause, faults[0].line, "config.toml"),
                len(faults) - 1,
            )
            more = f", and {others} more, which mathdoku-tui keys lists" if others else ""
            screen.with_notes([f"{first}{more}. Default keys take the place of what is wrong"])
        self.push_screen(screen)
        self.set_interval(_CLOCKS_SAVED_EVERY, self._timekeeper.save)

    def keep_time(self) -> None:
        page = self._page
        self._timekeeper.see(page.sight() if page else None)

    def _tell_of_help(self, game: Game) -> None:
        if game.is_race:
            race = "daily puzzle" if game.daily else "challenge"
            self.call_later(self.tell, f"Seeing this counts as help in your {race}.")

    def on_unmount(self) -> None:
        self.queues.close()
        self.exit_message = self.store.last_attempt() or self.exit_message
        self.store.database.close()

    async def on_app_blur(self, event: events.AppBlur) -> None:
        event.prevent_default()  # nothing here looks different, so spare the repaint
        if not self.settings.pause_when_away:
            return
        await self._settle()
        # While keys are held a puzzle is being made, and its dialog has to stay on top.
        if self._leaving or self._held is not None or not (page := self._page):
            return
        if pause := page.command_map.handlers.get("pause"):
            pause()  # not as a command, which would drop what is half typed

    def play(self, game: Game, notes: Sequence[str] = ()) -> None:
        self.go_to(play_screen(game).with_notes(notes))

    def resume(self) -> None:
        """Play the last unfinished game, or else a new one."""
        if game := self.store.last_game():
            self.play(game)
        else:
            self._start(self.settings.recipe)

    def learn(self, first: Technique | str | None, opens: bool = False) -> None:
        from tui.screens.learn.course import Course

        self.push_screen(Course(first, opens))

    def today(self, came_from: Game | None = None) -> None:
        from tui.screens.pages.today import Today

        self.push_screen(Today(came_from))

    def review(self, game: Game) -> None:
        from tui.screens.play.review import ReviewTask, review_screen

        self.push_screen(review_screen(ReviewTask(self, game), VIEWS[game.puzzle.family]))

    def statistics(self) -> None:
        from tui.screens.pages.statistics import Statistics

        self.push_screen(Statistics())

    def play_daily(self, day: date, series: Series) -> None:
        self._start(*daily(day, *series), day, series.length)

    def edit(self, design: Design, came_from: Game | None = None) -> None:
        self.go_to(edit_screen(design, came_from))

    def open(self, item: Loaded | PuzzleError) -> None:
        """Open a puzzle, draft or image. On an error, show it and keep the current game."""
        if isinstance(item, Unfinished):
            design = Design.of(item.draft)
            if self.files and item.source and self.files.is_file(item.source):
                design.file_name = item.source
            self.edit(design)
        elif isinstance(item, IsImage) and item.source and self.files:
            from tui.screens.pages.picture import Picture

            self.push_screen(Picture(self.files, item.source))
        elif isinstance(item, PuzzleError):
            self.tell(f"Not opened: {item}.")
        else:
            self.save()  # so that reopening the current game finds all of its moves
            self.play(self.store.game_for(item), item.notes)

    def open_scan(self, result: Scan | PartlyRead) -> None:
        self.save()
        self.go_to(scan_screen(self.store, result))

    def open_source(self, text: str) -> None:
        """Open pasted or typed text: a puzzle, an ID, or a file's name."""

        async def read() -> None:
            try:
                self.open(await self.queues.hints.run(jobs.read_pasted, text, self.files))
            except EngineError as error:
                self.tell(f"Not opened: {error}.")

        self.run_worker(read(), group="open", exclusive=True)

    def save(self) -> None:
        for screen in self.screen_stack:
            if isinstance(screen, BaseScreen):
                screen.save()
        self._timekeeper.save()

    def exit(self, *arguments: Any, **options: Any) -> None:
        self.save()
        super().exit(*arguments, **options)

    def new_game(self, kind: str = "", **settings: Any) -> None:
        """The dialog opens on the last choices, or on these."""
        from tui.screens.dialogs.new_game import NewGame

        def chosen(choice: Settings | str) -> None:
            if isinstance(choice, str):
                self.play_daily(date.today(), Series(choice))
            else:
                self.change_settings(choice)
                self._start(choice.recipe)

        NewGame(
            replace(self.settings, kind=offered_as(kind or self.settings.kind), **settings)
        ).ask(chosen)

    def _start(
        self, recipe: Recipe, seed: int | None = None, day: date | None = None, length: str = ""
    ) -> None:
        def play(puzzle: Puzzle) -> None:
            notes = list(filter(None, [lack_of_pictures(recipe)]))
            self.play(self.store.game_for(Loaded(puzzle), recipe.level, day, length), notes)

        self.hold_keys(True)
        what = f"Making a {recipe.width}×{recipe.height} at {recipe.level} level…"
        self.when_made(self.prefetcher.take(recipe, seed), what, play)

    def when_made(self, task: "asyncio.Task[T]", text: str, then: Callable[[T], None]) -> None:
        """Pass the task's result to `then`. Until then, show a dialog that can cancel it."""
        from tui.screens.dialogs.base import Waiting

        def made(waited: bool | None) -> None:
            if not waited or self._leaving:  # the player may have quit meanwhile
                task.cancel()
            elif isinstance(error := task.exception(), GenerationError | EngineError | PuzzleError):
                self.tell(sentence(str(error)))
            else:
                then(task.result())
                return
            self.hold_keys(False)

        if task.done():
            made(True)
        else:
            self.push_screen(Waiting(text, task), made)

    @property
    def _page(self) -> BaseScreen | None:
        """The screen in view, which may have dialogs over it."""
        screens = (screen for screen in reversed(self.screen_stack) if not screen.is_modal)
        return next((screen for screen in screens if isinstance(screen, BaseScreen)), None)

    def tell(self, text: str) -> None:
        if page := self._page:
            page.tell(text, "warn")
