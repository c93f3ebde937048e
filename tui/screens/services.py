"""What screens may ask of the app. They know it only by this, and never import it."""

import asyncio
from collections.abc import Callable, Sequence
from datetime import date
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

from puzzles import PuzzleError
from puzzles.kinds import Loaded, Puzzle
from solver import Recipe
from solver.practice.techniques import Technique
from solver.scan.result import PartlyRead, Scan
from solver.steps import Exercise
from tui.game.design import Design
from tui.game.game import Game
from tui.game.settings import Settings
from tui.storage.dailies import Series
from tui.storage.files import Files
from tui.storage.store import Store
from tui.widgets.frame import Appearance
from tui.workers.job_queue import JobQueues, Prefetcher

if TYPE_CHECKING:
    from tui.storage.guests import Guest

T = TypeVar("T")


class Services(Appearance, Protocol):
    store: Store
    files: Files | None  # a guest has none
    guest: "Guest | None"  # who is playing, on a host
    settings: Settings
    queues: JobQueues
    prefetcher: Prefetcher[Recipe, Puzzle]
    exercises: Prefetcher[Technique, Exercise]
    exit_message: str

    def engine_for(self, kind: str) -> str: ...

    def choose_engine(self, engine: str) -> None: ...

    def change_settings(self, settings: Settings) -> None: ...

    def play(self, game: Game, notes: Sequence[str] = ()) -> None: ...

    def new_game(self, kind: str = "", **settings: Any) -> None: ...

    def play_daily(self, day: date, series: Series) -> None: ...

    def today(self, came_from: Game | None = None) -> None: ...

    def keep_time(self) -> None: ...

    def review(self, game: Game) -> None: ...

    def statistics(self) -> None: ...

    def resume(self) -> None: ...

    def learn(self, first: Technique | str | None, opens: bool = False) -> None: ...

    def when_made(self, task: "asyncio.Task[T]", text: str, then: Callable[[T], None]) -> None: ...

    def edit(self, design: Design, came_from: Game | None = None) -> None: ...

    def open(self, item: Loaded | PuzzleError) -> None: ...

    def open_scan(self, result: Scan | PartlyRead) -> None: ...

    def open_source(self, text: str) -> None: ...
