"""Ways to write a Killer Sudoku with no word on its rules. Each is a function of the puzzle."""

import json
from itertools import chain
from string import ascii_letters

from puzzles.grid import all_cells

CELLS = {
    "pair0": lambda r, c, n: f"{r},{c}",
    "pair1": lambda r, c, n: f"{r + 1},{c + 1}",
    "spaced0": lambda r, c, n: f"{r} {c}",
    "spaced1": lambda r, c, n: f"{r + 1} {c + 1}",
    "dashed": lambda r, c, n: f"{r + 1}-{c + 1}",
    "dotted": lambda r, c, n: f"{r + 1}.{c + 1}",
    "tuple": lambda r, c, n: f"({r}, {c})",
    "list": lambda r, c, n: f"[{r},{c}]",
    "braces": lambda r, c, n: f"{{{r}, {c}}}",
    "index0": lambda r, c, n: f"{r * n + c}",
    "index1": lambda r, c, n: f"{r * n + c + 1}",
    "joined0": lambda r, c, n: f"{r}{c}",
    "joined1": lambda r, c, n: f"{r + 1}{c + 1}",
    "rc": lambda r, c, n: f"r{r + 1}c{c + 1}",
    "RC0": lambda r, c, n: f"R{r}C{c}",
    "A1": lambda r, c, n: f"{'ABCDEFGHI'[r]}{c + 1}",
    "J1": lambda r, c, n: f"{'ABCDEFGHJ'[r]}{c + 1}",
    "1a": lambda r, c, n: f"{r + 1}{'abcdefghi'[c]}",
    "'A1'": lambda r, c, n: f"'{'ABCDEFGHI'[r]}{c + 1}'",
    "xy": lambda r, c, n: f"{{x: {c}, y: {r}}}",
    "col row": lambda r, c, n: f"col={c} row={r}",
    "Cell": lambda r, c, n: f"new Cell({r}, {c})",
}


def listed(line, cell, gap=" ", top="", end="", between="\n"):
    """In `line`, SUM, CELLS, COUNT, ID and LABEL stand for those of each cage."""

    def write(puzzle):
        n, lines = puzzle.size, []
        for at, cage in enumerate(puzzle.cages):
            text = line.replace("LABEL", ascii_letters[at]).replace("ID", str(at + 1))
            text = text.replace("SUM", str(cage.target)).replace("COUNT", str(len(cage.cells)))
            lines.append(text.replace("CELLS", gap.join(CELLS[cell](*c, n) for c in cage.cells)))
        heading = top.replace("SIZE", str(n)).replace("CAGES", str(len(lines)))
        return heading + between.join(lines) + end

    return write


def cage_numbers(puzzle, first=0):
    return _grid(puzzle, lambda cell: puzzle.cages.index(puzzle.cage_at(cell)) + first)


def letters(puzzle):
    return [[ascii_letters[number] for number in row] for row in cage_numbers(puzzle)]


def colours(puzzle):
    """Cages that touch, even at a corner, differ."""
    taken = {}
    for cage in puzzle.cages:
        near = {
            taken.get((r + a - 1, c + b - 1)) for r, c in cage.cells for a, b in all_cells(3, 3)
        }
        taken |= dict.fromkeys(cage.cells, min(set("BCGKMRWY") - near))
    return _grid(puzzle, taken.get)


def heads(puzzle, blank=0):
    sums = {cage.cells[0]: cage.target for cage in puzzle.cages}
    return _grid(puzzle, lambda cell: sums.get(cell, blank))


def givens(puzzle, blank=0):
    return _grid(puzzle, lambda cell: puzzle.given_values.get(cell, blank))


def _grid(puzzle, sign):
    return [[sign((r, c)) for c in range(puzzle.size)] for r in range(puzzle.size)]


def rows(grid, gap=" ", end="\n"):
    return "".join(gap.join(map(str, row)) + end for row in grid)


def ruled(grid):
    lines = [f"| {' '.join(map(str, row[:2]))} | {' '.join(map(str, row[2:]))} |" for row in grid]
    return "\n".join(["+----+----+", *lines[:2], "+----+----+", *lines[2:], "+----+----+\n"])


def totals(puzzle):
    return [cage.target for cage in puzzle.cages]


def pairs(puzzle):
    return [list(map(list, cage.cells)) for cage in puzzle.cages]


def objects(puzzle, total="sum", cells="cells", cell=lambda r, c: [r, c], **more):
    return [
        {"id": at, total: cage.target, cells: [cell(*c) for c in cage.cells], **more}
        for at, cage in enumerate(puzzle.cages)
    ]


def as_json(make, indent=None):
    return lambda puzzle: json.dumps(make(puzzle), indent=indent)


def labelled(grid, line, gap=" ", between="\n"):
    return lambda p: rows(grid(p), gap) + listed(line, "rc", between=between)(p)


PLAIN = listed("SUM CELLS", "pair1")
LISTS = {
    **{f"first {cell}": listed("SUM CELLS", cell) for cell in CELLS},
    **{f"last {cell}": listed("CELLS SUM", cell) for cell in CELLS},
    **{
        f"{line} {cell}": listed(line, cell, ",")
        for sign in (":", " : ", "=", " -> ", " => ", "|", ";", " - ", "/", ",", "\t", "#")
        for line in (f"SUM{sign}CELLS", f"CELLS{sign}SUM")
        for cell in ("index0", "tuple", "rc", "joined1")
    },
    "run together": listed("SUM:CELLS", "A1", ""),
    "digits run together": listed("SUM CELLS", "joined1", ""),
    "cells parted by bars": listed("CELLS SUM", "A1", "|"),
    "cells parted by dashes": listed("SUM:CELLS", "index1", "-"),
    "size and count": listed("SUM;CELLS", "pair0", ";", "SIZE CAGES\n"),
    "count alone": listed("SUM CELLS", "spaced0", top="CAGES\n"),
    "sides, then count": listed("CELLS SUM", "index0", top="SIZE SIZE\nCAGES\n"),
    "titled": listed("SUM: CELLS", "pair1", top="The Times no. 4512, 2026-01-02\n# sum: cells\n"),
    "csv with ids": listed('ID,SUM,"CELLS"', "tuple", ";", "cage_id,sum,cells\n"),
    "csv": listed('SUM,"CELLS"', "rc", top="sum,cells\n"),
    "remarks": listed("SUM CELLS // cage ID", "pair1", end="\nEND"),
    "bullets": listed("- SUM: CELLS", "A1", ", "),
    "sum, count": listed("SUM COUNT CELLS", "spaced1", top="CAGES\n"),
    "count, sum": listed("COUNT SUM CELLS", "index0"),
    "count, cells, sum": listed("COUNT CELLS SUM", "spaced0"),
    "count above cells": listed("SUM COUNT\nCELLS", "spaced0", "\n", "CAGES\n"),
    "sum above cells": listed("SUM\nCELLS", "index1"),
    "sum below cells": listed("CELLS\nSUM", "pair1"),
    "a cell a line": listed("SUM\nCELLS\n", "spaced1", "\n"),
    "numbered": listed("Cage ID: sum=SUM, cells=CELLS", "tuple", ", "),
    "numbered and counted": listed("ID SUM COUNT CELLS", "spaced1"),
    "lettered": listed("LABEL SUM CELLS", "index0"),
    "end marks": listed("SUM CELLS -1", "index0", end="\n-1"),
    "padded": listed("CELLS, 0,0, 0,0, SUM,", "pair1", ", "),
    "one line": listed("SUM:CELLS", "index0", ",", between=";"),
    "one line of names": listed("CELLS=SUM", "A1", ",", between=","),
    "one line of bars": listed("SUM CELLS", "joined0", between=" | "),
    "calls": listed("solver.addCage(SUM, [CELLS]);", "list", ", "),
    "yaml": listed("  - sum: SUM\n    cells: [CELLS]", "list", ", ", "size: SIZE\ncages:\n"),
    "toml": listed("[[cages]]\nsum = SUM\ncells = [CELLS]", "index0", ", "),
    "prolog": listed("cage(SUM, [CELLS]).", "list", ","),
}
LITERALS = {
    "python": listed("  (SUM, [CELLS]),", "tuple", ", ", "# a Killer\ncages = [\n", "\n]"),
    "on one line": listed("[[CELLS], SUM]", "list", ",", "[", "]", ","),
    "flat": listed("[SUM, CELLS]", "index0", ",", "[", "]", ","),
    "dicts": listed("{'total': SUM, 'cells': [CELLS]},", "'A1'", ",", "p = [\n", "]"),
    "tuples in JSON": listed('{"sum": SUM, "cells": [CELLS]},', "tuple", ",", "[\n", "]"),
    "cells as keys": listed("(CELLS,): SUM,", "tuple", ",", "{", "}"),
    "sums as keys": listed('"SUM": [CELLS]', "list", ",", "{", "}", ",\n"),
    "js": listed("{ sum: SUM, cells: [CELLS] },", "xy", ", ", "export const cages = [\n", "\n];"),
    "c": listed("{SUM, {CELLS}},", "braces", ",", "int cages[][] = {\n", "};"),
    "java": listed("new Cage(SUM, List.of(CELLS)),", "Cell", ", ", "cages = {\n", "};"),
    "lisp": listed("(SUM CELLS)", "index1", " ", "(", ")", " "),
    "a cage a line": listed('{"sum": SUM, "cells": [CELLS]}', "list", ","),
    "two lists": lambda p: f"cages = {pairs(p)}\nsums = {totals(p)}",
    "grid and dict": lambda p: (
        f"layout = {letters(p)}\nsums = {dict(zip(ascii_letters, totals(p)))}"
    ),
}
GRIDS = {
    "letters": labelled(letters, "LABEL SUM"),
    "letters run together": labelled(letters, "LABEL=SUM", ""),
    "letters and arrows": labelled(letters, "LABEL -> SUM"),
    "letters and dashes": labelled(letters, "LABEL - SUM"),
    "letters and colons": labelled(letters, "LABEL : SUM", ","),
    "sum, then letter": labelled(letters, "SUM LABEL"),
    "clues on one line": labelled(letters, "LABELSUM", "", " "),
    "numbers": labelled(lambda p: cage_numbers(p, 1), "ID SUM"),
    "numbers and words": labelled(lambda p: cage_numbers(p, 1), "Cage ID: SUM", "\t"),
    "padded numbers": labelled(
        lambda p: [[f"{n:02}" for n in r] for r in cage_numbers(p, 1)], "ID SUM"
    ),
    "longer labels": labelled(
        lambda p: [[f"c{n}" for n in r] for r in cage_numbers(p, 1)], "cID SUM"
    ),
    "a sum a line": labelled(cage_numbers, "SUM", ","),
    "sums on one line": labelled(cage_numbers, "SUM", between=" "),
    "sums above": lambda p: f"{len(p.cages)}\n{rows([totals(p)])}{rows(cage_numbers(p, 1))}",
    "sections": lambda p: f"{p.size}\nCages:\n{rows(letters(p))}Sums:\n{rows([totals(p)], ', ')}",
    "ruled": lambda p: ruled(letters(p)) + rows([totals(p)]),
    "one line of labels": lambda p: f"{rows(letters(p), '', '')}\n{rows([totals(p)], ',')}",
    "a grid of sums": lambda p: f"{rows(cage_numbers(p))}\n{rows(heads(p))}",
    "sums, then colours": lambda p: f"{rows(heads(p, '.'))}\n{rows(colours(p), '')}",
    "colours and a list": lambda p: rows(colours(p)) + rows([totals(p)]),
    "sums in the grid": lambda p: rows(
        [
            [f"{label}.{total}" if total else label for label, total in zip(*both)]
            for both in zip(letters(p), heads(p))
        ],
        ",",
    ),
}
JSONS = {
    "a list of cages": as_json(objects, 2),
    "a list of pairs": as_json(lambda p: list(zip(totals(p), pairs(p))), 1),
    "own names": as_json(lambda p: {"killerCages": objects(p, "cage_total", "members")}),
    "wrapped": as_json(lambda p: {"easy": {"cages": objects(p, "value", color="red")}}),
    "by label": as_json(lambda p: dict(zip(ascii_letters, objects(p)))),
    "two digits": as_json(lambda p: {"cages": objects(p, cell=lambda r, c: f"{r}{c}")}),
    "tens": as_json(lambda p: {"cages": objects(p, cell=lambda r, c: 10 * r + c + 11)}),
    "dashes": as_json(lambda p: {"cages": objects(p, cell=lambda r, c: f"{r}-{c}")}),
    "flat": as_json(lambda p: {"cages": [[*c, t] for t, c in zip(totals(p), pairs(p))]}),
    "strings": as_json(lambda p: {"cages": listed("SUM: CELLS", "rc")(p).split("\n")}),
    "two lists": as_json(lambda p: {"size": p.size, "cages": pairs(p), "sums": totals(p)}),
    "grid and list": as_json(lambda p: {"cages": cage_numbers(p), "sums": totals(p)}),
    "flat grids": as_json(
        lambda p: {"layout": [*chain(*cage_numbers(p))], "sums": [*chain(*heads(p))]}
    ),
    "two grids": as_json(lambda p: {"cageMap": rows(letters(p), "").split(), "sums": heads(p)}),
    "grid and objects": as_json(
        lambda p: {
            "grid": cage_numbers(p),
            "cages": [{"id": at, "sum": total} for at, total in enumerate(totals(p))],
        }
    ),
}
LAYOUTS = LISTS | {f"literal {k}": v for k, v in LITERALS.items()}
LAYOUTS |= {f"grid {k}": v for k, v in GRIDS.items()} | {f"json {k}": v for k, v in JSONS.items()}
WITH_GIVENS = {
    "above": lambda p: f"{rows(givens(p))}{len(p.cages)}\n{PLAIN(p)}",
    "run together": lambda p: rows(givens(p), "") + PLAIN(p),
    "on one line": lambda p: f"{rows(givens(p, '.'), '', '')}\n{PLAIN(p)}",
    "below": lambda p: f"{PLAIN(p)}\nGivens:\n{rows(givens(p), ',')}",
    "ruled": lambda p: ruled(givens(p, "_")) + PLAIN(p),
    "empty fields": lambda p: rows(givens(p, ""), ",") + PLAIN(p),
    "with plus signs": lambda p: rows(givens(p), "") + listed("SUM+ CELLS", "rc")(p),
    "with labels": lambda p: rows(givens(p)) + GRIDS["sums on one line"](p),
    "python": lambda p: f"board = {givens(p)}\n{LITERALS['python'](p)}",
    "board": as_json(lambda p: {"board": givens(p, None), "cages": objects(p)}),
    "initialValues": as_json(lambda p: {"initialValues": givens(p), "cages": objects(p)}),
    "string": as_json(lambda p: {"puzzle": rows(givens(p, "."), "", ""), "cages": objects(p)}),
    "any name": as_json(lambda p: {"task": rows(givens(p), "", ""), "cages": objects(p)}),
    "in the cells": as_json(
        lambda p: objects(p, cell=lambda r, c: {"r": r, "c": c, "value": givens(p)[r][c]})
    ),
    "triples": as_json(lambda p: {"givens": p.givens, "cages": objects(p)}),
    "objects": as_json(
        lambda p: {
            "givens": [{"row": r, "col": c, "value": digit} for r, c, digit in p.givens],
            "cages": objects(p),
        }
    ),
}
