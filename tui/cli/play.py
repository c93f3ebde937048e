"""Play a puzzle. With no puzzle and no options, go on with the last unfinished game."""

import argparse
from dataclasses import replace
from functools import partial

from puzzles.drafts import Unfinished
from puzzles.errors import IsImage
from puzzles.kinds import KINDS, Loaded, Puzzle
from solver import Recipe, generate
from solver.engines import ENGINE_NAMES, check_engine
from solver.generation import daily
from solver.nonogram.generate.picture_index import lack_of_pictures
from tui.cli import common
from tui.cli.common import UsageError
from tui.cli.output import Output
from tui.storage.files import Files, open_first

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
    from tui.app.opening import game_screen, is_daily_waiting, last_or_new_game
    from tui.storage.store import Store

    day, reminds = common.daily_day(arguments), False
    options = _RECIPE_OPTIONS[arguments.daily :]  # each kind has a daily puzzle
    wants_new = (
        arguments.hide_ops or arguments.pictures or arguments.detailed or arguments.no_singles
    )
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
    make = partial(_generate, arguments)
    if loaded:
        game = store.game_for(loaded)
    elif day:
        recipe, seed = daily(day, arguments.kind or "mathdoku", arguments.length or "")
        game = store.game_for(Loaded(make(recipe, seed)), recipe.level, day, arguments.length or "")
    elif wants_new:
        recipe, seed = common.recipe_from(arguments), arguments.seed
        if seed is None:  # a seed that is given keeps the puzzle that it always had
            recipe = replace(recipe, pictures=recipe.pictures or KINDS[recipe.kind].is_picture)
            seed = store.seed_for(recipe)
        game = store.game_for(Loaded(make(recipe, seed)), recipe.level)
        notes += filter(None, [lack_of_pictures(recipe)])
    elif store.is_unused() and not arguments.engine:
        from tui.screens.learn.guide import guide_screen

        return launch(guide_screen, store, arguments.ascii)
    else:
        game = last_or_new_game(store, make)
        reminds = is_daily_waiting(store, game)
    if arguments.engine:
        try:
            check_engine(game.puzzle.kind, arguments.engine)
        except ValueError as error:
            raise UsageError(str(error)) from None
    opening = partial(game_screen, game, notes, reminds)
    return launch(opening, store, arguments.ascii, arguments.engine)


def _generate(arguments: argparse.Namespace, recipe: Recipe, seed: int) -> Puzzle:
    with Output(arguments).progress("Making a puzzle"):
        return generate(recipe, seed)
