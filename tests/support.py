"""Puzzles and tools that tests and benchmarks share."""

import io
import json
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from functools import cache
from itertools import permutations, product
from math import prod
from pathlib import Path
from unittest import mock

import pytest

from puzzles import Cage, Mathdoku, Nonogram, Operation, load_puzzle, read_puzzle
from puzzles.grid import all_cells, neighbours
from puzzles.nonogram import runs
from solver import explain
from tui.cli import main
from tui.game.clock import Clock
from tui.game.move_log import Content, Edit, Origin

ROOT = Path(__file__).parents[1]
# Other people's puzzles and pictures, which we can't ship. docs/contributing.md has the layout.
OUTSIDE = Path(os.environ.get("MATHDOKU_TEST_DATA") or ROOT.parent / "shared").absolute()
NO_OUTSIDE_DATA = "needs the folder of outside data that MATHDOKU_TEST_DATA names"
THOROUGH = bool(os.environ.get("THOROUGH"))
COMMAND = [os.environ.get("MATHDOKU_PYTHON", sys.executable), "-m", "tui"]

TUTORIAL = load_puzzle("tutorial")
TUTORIAL_SOLUTION = tuple(
    tuple(map(int, row)) for row in ("651432", "312645", "524163", "245316", "163254", "436521")
)
KEEN_ID = "4:_a_7a4_a3,a6m3a5s1d2m3s1d2"
KEEN_SOLUTION = ((2, 1, 3, 4), (4, 3, 2, 1), (3, 4, 1, 2), (1, 2, 4, 3))
AMBIGUOUS = "a a\nb b\na 3+\nb 3+\n"
IMPOSSIBLE = "a a b\nc c b\nd d d\na 3+\nb 3+\nc 3+\nd 6+\n"


def sampled(usual, thorough):
    """How much of a random sample to take. CI takes the whole."""
    return thorough if THOROUGH else usual


def program(name, package):
    found = shutil.which(
        name, path=os.pathsep.join([os.environ["PATH"], "/usr/games", "/usr/sbin"])
    )
    if not found:
        pytest.skip(f"needs {name}, from Debian's {package}")
    return found


@cache
def game_ids(game, parameters, count):
    """Puzzles from Simon Tatham's generators, the same ones each time."""
    command = [program(f"sgt-{game}", "sgt-puzzles"), "--generate", str(count), f"{parameters}#1"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()


def keen_puzzles(parameters, count):
    return [read_puzzle(game_id) for game_id in game_ids("keen", parameters, count)]


def play_out(game, pauses=(), slips=()):
    """Finish the game in the order of its explanation, at ten seconds a move.

    Before each move whose number is in `pauses` come five minutes. Before each in `slips`, a
    wrong value goes into the cell, and is undone.
    """
    puzzle = game.puzzle
    facts = [fact for step in explain(puzzle).steps for fact in step.place if fact[2]]
    for number, (row, col, value) in enumerate(facts):
        game.clock = Clock(game.clock.seconds + (300 if number in pauses else 10))
        if number in slips:
            game.moves.write(
                Edit({(row, col): Content(next(v for v in puzzle.values if v != value))})
            )
            game.moves.write(Edit(origin=Origin.UNDO))
        game.moves.write(Edit({(row, col): Content(value)}))
    game.record_finish()
    return game


def outside(name):
    if not OUTSIDE.is_dir():
        pytest.skip(NO_OUTSIDE_DATA)
    return OUTSIDE / name


def real_files(kind):
    """Each file of other people's puzzles, with its expected answer."""
    data = outside("data")
    entries = map(json.loads, (data / "expected.jsonl").read_text().splitlines())
    return [(data / entry["file"], entry) for entry in entries if entry["file"].startswith(kind)]


def run(*arguments, stdin="", **options):
    """A command. It gets a process of its own only if there are `options` for one."""
    words = list(map(str, arguments))
    if options or "MATHDOKU_PYTHON" in os.environ:
        return subprocess.run(
            [*COMMAND, *words], input=stdin, capture_output=True, encoding="utf-8", **options
        )
    piped = stdin if isinstance(stdin, bytes) else stdin.encode()
    streams = [io.TextIOWrapper(io.BytesIO(data), "utf-8") for data in (piped, b"", b"")]
    with mock.patch.multiple(sys, **dict(zip(("stdin", "stdout", "stderr"), streams))):
        try:
            status = main(words)
        except SystemExit as stop:
            status = stop.code
    printed = (stream.detach().getvalue().decode() for stream in streams[1:])
    return subprocess.CompletedProcess(words, status, *printed)


def json_lines(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


@cache
def latin_squares(size):
    rows = list(permutations(range(1, size + 1)))
    squares = [()]
    for _ in range(size):
        squares = [
            (*square, row)
            for square in squares
            for row in rows
            if all(a != b for above in square for a, b in zip(above, row))
        ]
    return squares


def brute_force(puzzle):
    return {square for square in latin_squares(puzzle.size) if puzzle.is_solution(square)}


def shuffled_square(rng, size):
    rows, cols, digits = (rng.sample(range(size), size) for _ in range(3))
    return tuple(tuple(digits[(row + col) % size] + 1 for col in cols) for row in rows)


def true_clues(digits):
    *rest, largest = sorted(digits)
    clues = [(Operation.ADD, sum(digits)), (Operation.MULTIPLY, prod(digits))]
    if largest >= sum(rest):
        clues += [(Operation.SUBTRACT, largest - sum(rest))] * 2
    if largest % prod(rest) == 0:
        clues += [(Operation.DIVIDE, largest // prod(rest))] * 2
    return clues


def random_puzzle(rng, size, largest=4, wrong=0.0, solution=None):
    """Any kind of cage over a random square; with chance `wrong`, a target is one too many."""
    solution = solution or shuffled_square(rng, size)
    free, cages = all_cells(size, size), []
    while free:
        cells = [free.pop(rng.randrange(len(free)))]
        for _ in range(rng.randint(1, largest - 1)):
            if edge := [n for cell in cells for n in neighbours(cell) if n in free]:
                cells.append(rng.choice(edge))
                free.remove(cells[-1])
        operation, target = rng.choice(true_clues([solution[r][c] for r, c in cells]))
        operation = Operation.HIDDEN if rng.random() < 0.2 else operation
        cages.append(Cage(operation, target + (rng.random() < wrong), tuple(cells)))
    return Mathdoku(size, tuple(cages))


def one_cage_among_givens(solution, cells, operation, target):
    singles = [
        Cage(Operation.GIVEN, solution[r][c], ((r, c),))
        for r, c in all_cells(len(solution), len(solution))
        if (r, c) not in cells
    ]
    return Mathdoku(len(solution), (Cage(operation, target, tuple(cells)), *singles))


def random_picture(rng, width, height, density):
    return tuple(tuple(int(rng.random() < density) for _ in range(width)) for _ in range(height))


def every_picture(puzzle):
    lines = list(product((0, 1), repeat=puzzle.width))
    options = [[line for line in lines if runs(line) == clue] for clue in puzzle.rows]
    return {grid for grid in product(*options) if puzzle.is_solution(grid)}


def n_dom(n):
    """A staircase of n dominoes: it has one solution, and line logic settles no cell of it."""
    size = 2 * n + 1
    rows = [[0] * size for _ in range(size)]
    for step in range(n):
        right = size - 1 - 2 * step
        rows[2 * step][right - 2 : right + 1] = [1, 1, 1]
        rows[2 * step + 1][right] = rows[2 * step + 2][right] = 1
    return Nonogram.of_picture(tuple(map(tuple, rows)))


def fill_store(folder, count):
    """Copy the store's first game, with its moves, until there are so many."""
    with closing(sqlite3.connect(folder / "games.sqlite3")) as db, db:
        first = db.execute("SELECT * FROM games").fetchone()
        copies = [
            (n, first[1], str(n), *first[3:9], n % 2, *first[10:13], n, *first[14:])
            for n in range(100, 100 + count)
        ]
        db.executemany(f"INSERT INTO games VALUES ({','.join('?' * len(first))})", copies)
        db.execute(
            "INSERT INTO moves SELECT id, number, move FROM games, moves WHERE id > 99 AND game = 1"
        )


def colour_picture(*rows, given_cells=()):
    """From rows of digits: 1 is red, 2 is blue and 3 is yellow."""
    picture = tuple(tuple(map(int, row)) for row in rows)
    colours = ("#ffffff", "#cc2222", "#2244cc", "#ffdd00")[: max(2, *map(max, picture)) + 1]
    return Nonogram.of_picture(picture, given_cells, colours=colours)
