"""The game that the app opens on. Textual isn't imported until its screen is wanted."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta
from typing import TYPE_CHECKING

from puzzles.kinds import Loaded, Puzzle
from solver import GenerationError, Recipe
from solver.english import counted
from solver.generation.recipes import new_seed
from solver.verdict import EngineError
from tui.game.game import Game
from tui.storage.dailies import dailies, daily_streak
from tui.storage.store import Store

if TYPE_CHECKING:
    from tui.screens.base import BaseScreen


def last_or_new_game(store: Store, generate: Callable[[Recipe, int], Puzzle]) -> Game:
    if game := store.last_game():
        return game
    try:
        recipe = store.settings().recipe
        puzzle = generate(recipe, store.seed_for(recipe))
    except (GenerationError, EngineError):
        recipe = Recipe()
        puzzle = generate(recipe, new_seed())
    return store.game_for(Loaded(puzzle), recipe.level)


def is_daily_waiting(store: Store, game: Game) -> bool:
    today = date.today()
    is_done = any(each.state.is_over for each in dailies(store, today, today).values())
    return game.daily != today and not is_done


def _lateness(store: Store) -> str:
    """Return what to say on coming back to a daily puzzle after its day."""
    today, late = date.today(), "This puzzle's day is over, so it earns no streak."
    if not daily_streak(store, today) and (days := daily_streak(store, today - timedelta(1))):
        return f"{late} Your streak of {counted(days, 'day')} is lost."
    return late


def game_screen(game: Game, notes: Sequence[str] = (), reminds: bool = False) -> "BaseScreen":
    from tui.screens.routes import play_screen  # which `launch` imports more quickly

    screen = play_screen(game)
    if reminds:
        waiting = f"Today's puzzle is waiting: {screen.keys['today']}"
        if game.daily and game.daily < date.today():
            screen.tell(f"{_lateness(screen.services.store)} {waiting}", "warn")
        else:
            screen.tell(waiting, "muted")
    return screen.with_notes(notes)
