"""Make new puzzles, each with one solution and exactly at its level.

Puzzle n of a run has the seed S + n - 1, so any of them can be made again alone. With a range
of levels, such as --level easy..expert, the puzzles rise through them.
"""

import argparse
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from puzzles import Puzzle, write_puzzle
from puzzles.drafts import CageDraft, MissingClues, Unfinished, draft_of
from puzzles.formats.json_format import to_json
from puzzles.mathdoku import Mathdoku
from solver import Recipe, generate
from solver.families import load_generator
from solver.generation.daily import daily
from solver.generation.recipes import new_seed
from solver.mathdoku.generate.clue_search import puzzle_for
from solver.mathdoku.generate.layouts import NoSolution
from solver.nonogram.generate.picture_index import lack_of_pictures
from solver.practice.techniques import technique_named
from solver.verdict import EngineError
from tui.cli.errors import Exit, UsageError, complain, refuse
from tui.cli.inputs import first_puzzle
from tui.cli.options import add_batch_options, whole
from tui.cli.output import Output
from tui.cli.recipes import add_recipe_options, daily_day, recipe_from
from tui.workers.worker import parallel_map

EXAMPLES = """  mathdoku-tui generate --size 9 --level hard > puzzle.txt
  mathdoku-tui generate --size 4 --level easy --ops '+-'
  mathdoku-tui generate --kind killer --level hard
  mathdoku-tui generate --kind killer --level easy..expert --count 12 > week.txt
  mathdoku-tui generate --size 7 --symmetry mirror --max-cage 7
  mathdoku-tui generate --digits 0..5 --ops '+x%'
  mathdoku-tui generate --layout draft.txt --level hard
  mathdoku-tui generate --technique x-wing
  mathdoku-tui generate --kind nonogram --pictures > puzzle.non
  mathdoku-tui generate --kind nonogram --detailed --size 45 --level hard
  mathdoku-tui generate --count 100 --seed 1 --jobs 2 --json > puzzles.jsonl"""


def configure(parser: argparse.ArgumentParser) -> None:
    add_recipe_options(parser)
    parser.add_argument(
        "--count", type=whole(1, 10**7), metavar="N", help="default: one at each level asked for"
    )
    parser.add_argument(
        "--technique", metavar="NAME", help="puzzles that use it, at a size and level that suit it"
    )
    parser.add_argument(
        "--layout",
        dest="puzzle",
        metavar="PUZZLE",
        help="new clues for the cages of a puzzle, a draft or a grid of letters",
    )
    parser.set_defaults(transpose=False)
    add_batch_options(parser)


def _orders(recipes: Sequence[Recipe], first: int, count: int) -> Iterator[tuple[Recipe, int]]:
    """Yield each puzzle's recipe and seed. The recipes get even shares, and both ends are used."""
    for at in range(count):
        is_last = at == count - 1 > 0
        yield recipes[-1 if is_last else at * len(recipes) // count], first + at


def _make(make: Callable[[Recipe, int], Puzzle], order: tuple[Recipe, int]) -> Puzzle:
    return make(*order)


def _read_layout(arguments: argparse.Namespace) -> CageDraft:
    """Return the cages that --layout names. Only an unfinished puzzle's clues count as typed."""
    refuse(arguments, "--daily --technique --pictures --detailed", "with --layout")
    flags = "--size --digits --max-cage --no-singles --symmetry"
    refuse(arguments, flags, "with --layout, which has the cages and the digits")
    try:
        draft, is_finished = draft_of(first_puzzle(arguments).puzzle), True
    except (Unfinished, MissingClues) as error:
        draft, is_finished = error.draft, False
    if draft.family != Mathdoku.family:
        raise UsageError("--layout needs cages, and this is a nonogram")
    draft = replace(cast(CageDraft, draft), title="")
    if draft.box and arguments.ops != "+":
        refuse(arguments, "--ops --hide-ops", "on a Killer Sudoku, where every cage is a sum")
    return draft.with_filled(draft.cages) if is_finished else draft


def run(arguments: argparse.Namespace) -> int:
    try:
        return _generate(arguments)
    except NoSolution as error:
        complain(str(error))
        return Exit.NO_SOLUTION


def _generate(arguments: argparse.Namespace) -> Exit:
    layout = None if arguments.puzzle is None else _read_layout(arguments)
    technique = None
    if arguments.technique is not None:
        reason = "with --technique, which searches abstract puzzles for one that suits it"
        refuse(arguments, "--daily --pictures --detailed", reason)
        technique = technique_named(arguments.technique, arguments.kind)
    if day := daily_day(arguments):
        refuse(arguments, "--count --jobs", "with --daily: a day has one such puzzle")
        recipe, first = daily(day, arguments.kind or "mathdoku", arguments.length or "")
    else:
        recipe = recipe_from(arguments, technique.recipe if technique else None)
        first = new_seed() if arguments.seed is None else arguments.seed
    recipes = [replace(recipe, level=level) for level in arguments.level or [recipe.level]]
    count = arguments.count or len(recipes)
    if not arguments.count and count == 1:
        refuse(arguments, "--jobs", "without --count: one puzzle takes one process")
    make: Callable[[Recipe, int], Puzzle] = generate
    if layout:
        make = partial(puzzle_for, layout)
    else:
        for recipe in recipes:
            load_generator(recipe)
            if lack := lack_of_pictures(recipe):
                complain(lack)
    if technique:
        from solver.practice import search

        search.check(technique, recipes[0])
        make = partial(search.puzzle_using, technique)
    output, status = Output(arguments), Exit.DONE
    puzzles = parallel_map(partial(_make, make), _orders(recipes, first, count), arguments.jobs)
    with output.progress("Generating", count):
        for (recipe, seed), puzzle in zip(_orders(recipes, first, count), puzzles, strict=True):
            title = f"{str(recipe.level).capitalize()}, seed {seed}"
            title = technique.puzzle_title(seed) if technique else title
            if isinstance(puzzle, EngineError):
                complain(f"seed {seed}: {puzzle}")
                status = Exit.OUT_OF_TIME
            elif arguments.json:
                puzzle = replace(puzzle, title=title) if technique else puzzle
                output.json(to_json(puzzle) | {"level": str(recipe.level), "seed": seed})
            else:
                text = write_puzzle(replace(puzzle, title=puzzle.title or title)).rstrip("\n")
                output.line(f"\n{text}" if seed > first else text)
            output.update(done=seed - first + 1)
    return status
