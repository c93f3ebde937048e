"""Random Killers and variants, and their solutions by brute force."""

import json
from functools import cache

from puzzles import Cage, Mathdoku, read_puzzle
from puzzles.grid import all_cells, neighbours
from tests.plain_rules import PlainRules, results
from tests.support import outside

KILLER_TEXT = """a a b b
c c d d
e f f g
e h h g
rules: killer sudoku
givens: r1c1=1 r1c3=3 r3c1=2
a 3
b 7
c 7
d 3
e 6
f 5
g 4
h 5
"""
KILLER = read_puzzle(KILLER_TEXT)
KILLER_SOLUTION = (1, 2, 3, 4), (3, 4, 1, 2), (2, 1, 4, 3), (4, 3, 2, 1)
BOXES = {4: (2, 2), 6: (2, 3), 9: (3, 3)}
DIGITS = {  # a grid takes the first few
    "killer": range(1, 10),
    "from 1": range(1, 10),
    "from 0": range(9),
    "from -2": range(-2, 7),
    "all negative": range(-9, 0),
    "opposites": (-1, 1, -2, 2, -4, 4, 0, 8, -8),
    "primes": (2, 3, 5, 7, 11, 13, 17, 19, 23),
    "far apart": (-99, 999, 0, 12, 1, 120, 7, -3, 333),
    "powers": (1, 2, 4, 16, 3, 9, 8, 27, 81),
}


def every_solution(puzzle, cages=None):
    """With `cages`, the others have no clue and no rule."""
    rules, grid = PlainRules(puzzle), {}
    cages = puzzle.cages if cages is None else cages
    endings = {cage.cells[-1]: cage for cage in cages}
    for cell in (cell for cage in set(puzzle.cages) - set(cages) for cell in cage.cells):
        rules.peers[cell] = rules.sharing(cell, rules.nouns[:3])
    makes = cache(lambda cage, digits: cage.target in results(cage.operation.value, digits))

    def from_cell(at):
        if at == len(rules.cells):
            size = puzzle.size
            yield tuple(tuple(grid[row, col] for col in range(size)) for row in range(size))
            return
        cell = rules.cells[at]
        for digit in rules.digits - set(map(grid.get, rules.peers[cell])):
            grid[cell], cage = digit, endings.get(cell)
            is_right = not cage or makes(cage, tuple(sorted(map(grid.get, cage.cells))))
            if is_right and puzzle.given_values.get(cell, digit) == digit:
                yield from from_cell(at + 1)
            del grid[cell]

    return set(from_cell(0))


def random_under(rng, rule_set, size, largest=4, wrong=0.0):
    """With chance `wrong`, a cage's clue is that of other digits."""
    digits, box = sorted(DIGITS[rule_set][:size]), BOXES[size] if rule_set == "killer" else None
    grid, free, cages = _random_grid(rng, digits, box), all_cells(size, size), []
    while free:
        cells = [free.pop(rng.randrange(len(free)))]
        for _ in range(rng.randint(1, largest - 1)):
            held = [grid[cell] for cell in cells] if box else ()
            if edge := [
                n for c in cells for n in neighbours(c) if n in free and grid[n] not in held
            ]:
                cells.append(rng.choice(edge))
                free.remove(cells[-1])
        held = [grid[cell] for cell in cells]
        if rng.random() < wrong:
            held = rng.sample(digits, len(held)) if box else rng.choices(digits, k=len(held))
        cages.append(Cage(*_random_clue(rng, held, digits[0], box), tuple(cells)))
    givens = [(*cell, grid[cell]) for cell in rng.sample(list(grid), rng.randrange(3))]
    return Mathdoku(size, tuple(cages), digits=digits, box=box, givens=givens if box else ())


def _random_clue(rng, held, least, box):
    signs = "+-x/?" + "%" * (least >= 0 and len(held) == 2) + "|" * (least >= 0)
    signs += "^" * (least >= 1 and len(held) <= 3)
    while True:
        sign = "+" if box or not held[1:] else rng.choice(signs)
        if targets := sorted(results(sign, held)):
            return sign, rng.choice(targets)


def _random_grid(rng, digits, box):
    size, digits = len(digits), rng.sample(digits, len(digits))
    height, width = box or (1, size)

    def shuffled(side):
        bands = rng.sample(range(0, size, side), size // side)
        return [band + line for band in bands for line in rng.sample(range(side), side)]

    rows, cols = shuffled(height), shuffled(width)
    return {
        (r, c): digits[(rows[r] % height * width + rows[r] // height + cols[c]) % size]
        for r, c in all_cells(size, size)
    }


def published_killers(name):
    """Each puzzle of a collection, with its solution."""
    lines = outside(f"data/killer/{name}.jsonl").read_text().splitlines()
    return [
        (read_puzzle(json.dumps(entry["puzzle"])), tuple(map(tuple, entry["solution"])))
        for entry in map(json.loads, lines)
    ]
