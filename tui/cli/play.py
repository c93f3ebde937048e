"""Play a puzzle. With no puzzle and no options, go on with the last unfinished game."""

import argparse
from dataclasses import replace
from functools import partial

from puzzles.drafts import Unfinished
from puzzles.errors import IsImage
from puzzles.kinds import KINDS, Loaded, Puzzle
from solver import Recipe, generate
from solver.engines import ENGINE_NAMES
from solver.generation.daily import daily
from solver.nonogram.generate.picture_index import lack_of_pictures
from tui.cli import terminal
from tui.cli.errors import UsageError, refuse, require_engine
from tui.cli.inputs import first_puzzle
from tui.cli.options import add_puzzle_argument
from tui.cli.output import Output
from tui.cli.recipes import RECIPE_FLAGS, add_recipe_options, daily_day, recipe_from
from tui.storage.files import Files

EXAMPLES = """  mathdoku-tui tutorial
  mathdoku-tui "$(sgt-keen --generate 1 9dh)"
  mathdoku-tui play --kind killer
  mathdoku-tui play --size 7 --level hard --seed 42"""


def configure(parser: argparse.ArgumentParser) -> None:
    add_puzzle_argument(parser, several=False)
    add_recipe_options(parser)
    parser.add_argument("--engine", choices=ENGINE_NAMES, help="what proves uniqueness")


def run(arguments: argparse.Namespace) -> int:
    from tui.app.opening import game_screen, is_daily_waiting, last_or_new_game
    from tui.storage.store import Store

    if arguments.puzzle is None:
        refuse(arguments, "--transpose", "without a PUZZLE to read")
    else:
        flags = f"{RECIPE_FLAGS} --daily --date --length"
        refuse(arguments, flags, "with a PUZZLE: it is for a new one")
    day, reminds = daily_day(arguments), False
    wants_new = not arguments.given.isdisjoint(["--kind", *RECIPE_FLAGS.split()])
    if arguments.level and len(arguments.level) > 1:
        raise UsageError("a game has one level: a range of them is for generate")
    recipe = recipe_from(arguments)
    try:
        loaded = None if arguments.puzzle is None else first_puzzle(arguments)
    except Unfinished as unfinished:
        if arguments.puzzle == "-":
            raise
        from tui.cli import edit

        require_engine(unfinished.draft.kind, arguments.engine)
        return edit.open_editor(arguments, unfinished.draft)
    except IsImage:
        if arguments.puzzle == "-":
            raise
        refuse(arguments, "--transpose --kind", "on an image that is opened to play")
        from tui.screens.pages.picture import Picture

        return terminal.run_app(arguments, partial(Picture, Files(), arguments.puzzle))
    terminal.require_terminal()
    store, notes = Store(), list(loaded.notes if loaded else ())
    make = partial(_generate, arguments)
    if loaded:
        game = store.game_for(loaded)
    elif day:
        recipe, seed = daily(day, arguments.kind or "mathdoku", arguments.length or "")
        game = store.game_for(Loaded(make(recipe, seed)), recipe.level, day, arguments.length or "")
    elif wants_new:
        recipe = replace(recipe, pictures=recipe.pictures or KINDS[recipe.kind].is_nonogram)
        seed = store.seed_for(recipe) if arguments.seed is None else arguments.seed
        game = store.game_for(Loaded(make(recipe, seed)), recipe.level)
        notes += filter(None, [lack_of_pictures(recipe)])
    elif store.is_unused() and not arguments.engine:
        from tui.screens.learn.guide import guide_screen

        return terminal.run_app(arguments, guide_screen, store)
    else:
        game = last_or_new_game(store, make)
        reminds = is_daily_waiting(store, game)
    require_engine(game.puzzle.kind, arguments.engine)
    return terminal.run_app(arguments, partial(game_screen, game, notes, reminds), store)


def _generate(arguments: argparse.Namespace, recipe: Recipe, seed: int) -> Puzzle:
    with Output(arguments).progress("Making a puzzle"):
        return generate(recipe, seed)
