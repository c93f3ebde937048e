"""Play a puzzle. With no puzzle and no options, go on with the last unfinished game."""

import argparse
from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING

from puzzles.drafts import Unfinished
from puzzles.errors import IsImage
from puzzles.kinds import KINDS, Loaded
from solver import GenerationError, Recipe, generate
from solver.engines import ENGINE_NAMES, check_engine
from solver.generation import daily, new_seed
from solver.nonogram.generate.picture_index import lack_of_pictures
from tui.cli import common
from tui.cli.common import UsageError
from tui.cli.output import Output
from tui.storage.files import Files, open_first

if TYPE_CHECKING:
    from tui.game.game import Game
    from tui.screens.base import BaseScreen
    from tui.storage.store import Store

EXAMPLES = """  mathdoku-tui tutorial
  mathdoku-tui "$(sgt-keen --generate 1 9dh)"
  mathdoku-tui play --kind killer
  mathdoku-tui play --size 7 --level hard --seed 42"""
_RECIPE_OPTIONS = ("kind", "size", "level", "seed", "ops", "digits", "max_cage")


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_puzzle_argument(parser, several=False)
    common.add_recipe_options(parser)
    parser.add_argument("--engine", choices=ENGINE_NAMES, help="what proves uniqueness")


def run(arguments: argparse.Namespace) -> int:
    from tui.app.launch import launch
    from tui.storage.dailies import dailies
    from tui.storage.store import Store

    day, reminds = common.daily_day(arguments), False
    options = _RECIPE_OPTIONS[arguments.daily :]  # each kind has a daily puzzle
    wants_new = arguments.hide_ops or arguments.pictures or arguments.no_singles
    wants_new |= any(getattr(arguments, option) is not None for option in options)
    if sum(map(bool, (arguments.puzzle is not None, wants_new, arguments.daily))) > 1:
        raise UsageError("give a puzzle, or --daily, or options for a new puzzle: one of the three")
    try:
        loaded = (
            None if arguments.puzzle is None else open_first(arguments.puzzle, arguments.transpose)
        )
    except Unfinished:
        if arguments.puzzle == "-":
            raise
        from tui.cli import edit

        return edit.run(arguments)
    except IsImage:
        if arguments.puzzle == "-":
            raise
        common.require_terminal()
        from tui.screens.pages.picture import Picture

        return launch(lambda: Picture(Files(), arguments.puzzle), Store(), arguments.ascii)
    common.require_terminal()
    store, notes = Store(), list(loaded.notes if loaded else ())
    if loaded:
        game = store.game_for(loaded)
    elif day:
        recipe, seed = daily(day, arguments.kind or "mathdoku", arguments.length or "")
        game = _generated(arguments, store, recipe, seed, day)
    elif wants_new:
        recipe, seed = common.recipe_from(arguments), arguments.seed
        if seed is None:  # a seed that is given keeps the puzzle that it always had
            recipe = replace(recipe, pictures=recipe.pictures or KINDS[recipe.kind].is_picture)
            seed = store.seed_for(recipe)
        game = _generated(arguments, store, recipe, seed)
        notes += filter(None, [lack_of_pictures(recipe)])
    elif store.is_unused() and not arguments.engine:
        from tui.screens.learn.guide import guide_screen

        return launch(guide_screen, store, arguments.ascii)
    else:
        game = store.last_game() or _any_new(arguments, store)
        today = date.today()
        is_done = any(each.state.is_over for each in dailies(store, today, today).values())
        reminds = game.daily != today and not is_done
    if arguments.engine:
        try:
            check_engine(game.puzzle.kind, arguments.engine)
        except ValueError as error:
            raise UsageError(str(error)) from None

    def opening() -> "BaseScreen":
        from tui.screens.routes import play_screen  # which `launch` imports more quickly

        screen = play_screen(game)
        if reminds:
            screen.tell(f"Today's puzzle is waiting: {screen.keys['today']}", "muted")
        return screen.noting(notes)

    return launch(opening, store, arguments.ascii, arguments.engine)


def _any_new(arguments: argparse.Namespace, store: "Store") -> "Game":
    try:
        recipe = store.settings().recipe
        return _generated(arguments, store, recipe, store.seed_for(recipe))
    except GenerationError:
        return _generated(arguments, store, Recipe(), new_seed())


def _generated(
    arguments: argparse.Namespace,
    store: "Store",
    recipe: Recipe,
    seed: int,
    day: date | None = None,
) -> "Game":
    with Output(arguments).progress("Making a puzzle"):
        return store.game_for(
            Loaded(generate(recipe, seed)), recipe.level, day, arguments.length or ""
        )
