"""Make new puzzles, each with one solution and exactly at its level.

Puzzle n of a run has the seed S + n - 1, so any of them can be made again alone.
"""

import argparse
from dataclasses import replace
from functools import partial

from puzzles import write_puzzle
from puzzles.formats.json_format import to_json
from solver import generate
from solver.families import load_generator
from solver.generation.daily import daily
from solver.generation.recipes import new_seed
from solver.nonogram.generate.picture_index import lack_of_pictures
from solver.practice.techniques import technique_named
from solver.verdict import EngineError
from tui.cli.errors import Exit, complain, refuse
from tui.cli.options import add_batch_options, whole
from tui.cli.output import Output
from tui.cli.recipes import add_recipe_options, daily_day, recipe_from
from tui.workers.worker import parallel_map

EXAMPLES = """  mathdoku-tui generate --size 9 --level hard > puzzle.txt
  mathdoku-tui generate --size 4 --level easy --ops '+-'
  mathdoku-tui generate --kind killer --level hard
  mathdoku-tui generate --digits 0..5 --ops '+x%'
  mathdoku-tui generate --technique x-wing
  mathdoku-tui generate --kind nonogram --pictures > puzzle.non
  mathdoku-tui generate --kind nonogram --detailed --size 45 --level hard
  mathdoku-tui generate --count 100 --seed 1 --jobs 2 --json > puzzles.jsonl"""


def configure(parser: argparse.ArgumentParser) -> None:
    add_recipe_options(parser)
    parser.add_argument("--count", type=whole(1, 10**7), default=1, metavar="N")
    parser.add_argument(
        "--technique", metavar="NAME", help="puzzles that use it, at a size and level that suit it"
    )
    add_batch_options(parser)


def run(arguments: argparse.Namespace) -> int:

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
    if "--count" not in arguments.given:
        refuse(arguments, "--jobs", "without --count: one puzzle takes one process")
    load_generator(recipe)
    if lack := lack_of_pictures(recipe):
        complain(lack)
    make = partial(generate, recipe)
    if technique:
        from solver.practice import search

        search.check(technique, recipe)
        make = partial(search.puzzle_using, technique, recipe)
    output, seeds = Output(arguments), range(first, first + arguments.count)
    status = Exit.DONE
    with output.progress("Generating", arguments.count):
        for seed, puzzle in zip(seeds, parallel_map(make, seeds, arguments.jobs)):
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
