"""KSudoku's saved games. Cells are numbered down the columns, and the digit 1 is the letter b."""

from dataclasses import replace

from puzzles.errors import PuzzleError, errors_at
from puzzles.formats.mathdoku.clues import check_two_cell_arithmetic
from puzzles.formats.mathdoku.rule_lines import StatedRules
from puzzles.formats.safe_xml import Element, attribute, line_of, number, own_text, required
from puzzles.grid import Cell, Grid, all_cells, cell_name
from puzzles.kinds import Loaded, Position
from puzzles.mathdoku import KILLER_KIND, MAX_TARGET_DIGITS, Mathdoku
from puzzles.operations import Operation
from puzzles.rules import check_size
from puzzles.text import quoted

_OPERATIONS = (
    Operation.GIVEN,
    Operation.DIVIDE,
    Operation.SUBTRACT,
    Operation.MULTIPLY,
    Operation.ADD,
)
_LARGEST_TARGET = 2**31 - 1
_LARGEST_CAGE = 9


def read(root: Element) -> Loaded:
    if root.tag == "ksudoku-graph":
        raise PuzzleError("this is a KSudoku shape template, not a puzzle", line_of(root))
    game = required(root, "game")
    graph = required(required(game, "puzzle"), "graph")
    variant = (
        attribute(graph, "specific-type") if attribute(graph, "type").lower() == "custom" else ""
    )
    if variant.lower() not in ("mathdoku", "killersudoku"):
        variant = variant or attribute(graph, "type")
        name = "plain Sudoku" if variant.lower() == "sudoku" else quoted(variant)
        raise PuzzleError(
            f"this KSudoku game is a {name}, not a MathDoku or a Killer", line_of(graph)
        )
    size = number(graph, attribute(graph, "order"), "the order")
    with errors_at(line_of(graph)):
        check_size(size)
        kind = Mathdoku.kind if variant.lower() == "mathdoku" else KILLER_KIND
        puzzle = _puzzle(graph, size, StatedRules().or_kind(kind))
    if (values := game.find("puzzle/values")) is not None:
        puzzle = _with_givens(puzzle, values)
    return Loaded(puzzle, _progress(game, size))


def _cell(index: int, size: int) -> Cell:
    return index % size, index // size


def _puzzle(graph: Element, size: int, stated: StatedRules) -> Mathdoku:
    cages = []
    for cage in graph.findall("cage"):
        code = number(cage, attribute(cage, "operator"), "the operator")
        target = number(cage, attribute(cage, "value"), "the value", MAX_TARGET_DIGITS)
        indexes = own_text(cage).split(maxsplit=size**2)
        cells = [_cell(number(cage, index, "a cell"), size) for index in indexes]
        if code >= len(_OPERATIONS):
            raise PuzzleError(f"KSudoku's operators are 0 to 4, not {code}", line_of(cage))
        if number(cage, attribute(cage, "size", str(len(cells))), "the size") != len(cells):
            raise PuzzleError(f"this cage lists {len(cells)} cells, unlike its size", line_of(cage))
        cages.append((line_of(cage), stated.cage(line_of(cage), _OPERATIONS[code], target, cells)))
    return stated.puzzle(size, cages)


def _with_givens(puzzle: Mathdoku, values: Element) -> Mathdoku:
    """KSudoku's givens repeat its singles. Only a Killer can have others."""
    for index, letter in enumerate(own_text(values).strip().lower()[: puzzle.size**2]):
        cell, digit = _cell(index, puzzle.size), ord(letter) - ord("a")
        cage = puzzle.cage_at(cell)
        if letter != "_" and (len(cage.cells), cage.target) != (1, digit):
            if not puzzle.box or digit not in puzzle.values:
                cause = f"the given in {cell_name(cell)} doesn't match a cage of one cell"
                raise PuzzleError(cause, line_of(values))
            puzzle = replace(puzzle, givens=(*puzzle.givens, (*cell, digit)))
    return puzzle


def _progress(game: Element, size: int) -> Position:
    values: dict[Cell, int] = {}
    marks: dict[Cell, frozenset[int]] = {}
    for step in game.findall("history/*"):
        for event in [step] if step.tag == "simple-event" else step.findall("simple-event"):
            index = number(event, attribute(event, "index"), "the index")
            value = number(event, attribute(event, "value", "0"), "the value")
            if index >= size**2 or value > size:
                raise PuzzleError("this move is outside the grid", line_of(event))
            cell, bits = _cell(index, size), attribute(event, "markers")[:size]
            values[cell] = value
            marks[cell] = frozenset(d for d, bit in enumerate(bits, 1) if bit == "1" and not value)
    return Position({c: v for c, v in values.items() if v}, {c: m for c, m in marks.items() if m})


def write(puzzle: Mathdoku, solution: Grid | None = None) -> str:
    check_two_cell_arithmetic(puzzle, "KSudoku", _LARGEST_TARGET)
    for cage in puzzle.cages:
        if len(cage.cells) > _LARGEST_CAGE:
            raise PuzzleError(
                f"cage {cage.name} has {len(cage.cells)} cells, and KSudoku holds {_LARGEST_CAGE}"
            )
    size = puzzle.size
    order = [(row, col) for col, row in all_cells(size, size)]
    index = {cell: str(at) for at, cell in enumerate(order)}
    singles = {cage.cells[0]: cage.target for cage in puzzle.cages if len(cage.cells) == 1}
    if max(singles.values(), default=0) > size:
        raise PuzzleError(f"KSudoku can't hold a single above {size}")

    def letters(digits: list[int]) -> str:
        return "".join(chr(ord("a") + digit) if digit else "_" for digit in digits)

    lines = [
        "<!DOCTYPE ksudoku>",
        "<ksudoku>",
        ' <game had-help="0" msecs-elapsed="0">',
        "  <puzzle>",
        f'   <graph order="{size}" type="custom" specific-type="Mathdoku" name="Mathdoku_settable"'
        f' ncliques="{2 * size}" sizeX="{size}" sizeY="{size}" sizeZ="1">',
        '    <sudokugroups at="0" withblocks="0"/>',
        *(
            f'    <cage operator="{_OPERATIONS.index(cage.operation)}" value="{cage.target}"'
            f' size="{len(cage.cells)}"> {" ".join(map(index.__getitem__, cage.cells))} </cage>'
            for cage in puzzle.cages
        ),
        "   </graph>",
        f"   <values>{letters([singles.get(cell, 0) for cell in order])}</values>",
    ]
    if solution:
        lines.append(f"   <solution>{letters([solution[r][c] for r, c in order])}</solution>")
    return "\n".join([*lines, "  </puzzle>", "  <history/>", " </game>", "</ksudoku>", ""])
