"""What the guided first games say. In a text, {hint} stands for that command's key."""

from typing import NamedTuple

from puzzles import Nonogram, Puzzle, read_puzzle
from puzzles.grid import Cell, Grid
from tui.game.move_log import Content


class Prompt(NamedTuple):
    heading: str
    text: str
    cells: tuple[Cell, ...]
    wanted: Content


class Script(NamedTuple):
    name: str  # in the store's progress
    summary: str
    puzzle: Puzzle
    solution: Grid
    rules: tuple[str, ...]
    prompts: tuple[Prompt, ...]
    question: str
    alone: str
    next_game: dict[str, object]  # the settings that are offered afterwards


_CAGES = "a b c d\ne b c d\ne f f g\nh h g g\na 3\nb 7+\nc 3-\nd 2/\ne 2x\nf 6x\ng 9+\nh 5+"
_MATHDOKU = Script(
    "guide",
    "A guided 4×4, in two minutes.",
    read_puzzle(_CAGES),
    ((3, 4, 1, 2), (2, 3, 4, 1), (1, 2, 3, 4), (4, 1, 2, 3)),
    (
        "Fill the grid so that every row and every column has 1, 2, 3 and 4, once each.",
        "The thick walls make cages. The digits in a cage must make the clue at its top left.",
        "A digit may repeat in a cage, but not in a row or column.",
    ),
    (
        Prompt("A single", "A cage of one cell holds its clue. Type 3.", ((0, 0),), Content(3)),
        Prompt(
            "A sum",
            "7+ means that the two cells add up to 7: a 3 and a 4. The top row has its 3 already. "
            "Move to the ? with the arrow keys, and type its digit.",
            ((0, 1),),
            Content(4),
        ),
        Prompt("A sum", "Now the other cell of 7+.", ((1, 1),), Content(3)),
        Prompt(
            "A difference",
            "3- means that the two cells differ by 3: a 4 and a 1, either way round. "
            "Which can go in the top row?",
            ((0, 2),),
            Content(1),
        ),
        Prompt("A difference", "Now the other cell of 3-.", ((1, 2),), Content(4)),
        Prompt(
            "Pencil marks",
            "2× means that the two cells multiply to 2: a 1 and a 2. Until you know which is "
            "which, note both. Move to the ?, press {pencil} for the pencil, and type 1 and 2.",
            ((1, 0),),
            Content(marks=frozenset([1, 2])),
        ),
    ),
    "You can ask your own questions too. On any empty cell, press {why} and then a digit, to see "
    "why that digit can't go there. Try it.",
    "Fill in the rest. 2/ means that one digit is twice the other. "
    "{fill_marks} fills in all the marks for you, and {check} checks your work.",
    {"size": 4, "level": "easy"},
)
_HEART = (0, 1, 0, 1, 0), (1, 1, 1, 1, 1), (1, 1, 1, 1, 1), (0, 1, 1, 1, 0), (0, 0, 1, 0, 0)
_NONOGRAM = Script(
    "nonogram guide",
    "A guided 5×5, in two minutes.",
    Nonogram.of_picture(_HEART, title="Heart"),
    _HEART,
    (
        "Fill cells to find a picture.",
        "The numbers of a row or a column are the lengths of its blocks of filled cells, in order.",
        "Between two blocks there is at least one empty cell.",
    ),
    (
        Prompt(
            "A full row",
            "Row 2 has a block of 5, and only five cells. Move to each with the arrow keys, and "
            "fill it with {fill}.",
            tuple((1, col) for col in range(5)),
            Content(1),
        ),
        Prompt("A full row", "Row 3 is the same.", tuple((2, col) for col in range(5)), Content(1)),
        Prompt(
            "Crosses",
            "Column 1 has its block of 2 now, so its other cells are empty. Cross each of them "
            "out with {cross}.",
            ((0, 0), (3, 0), (4, 0)),
            Content(0),
        ),
        Prompt(
            "An overlap",
            "Column 2 has a block of 4. It starts in row 1 or in row 2, and either way it covers "
            "row 4. Fill that cell.",
            ((3, 1),),
            Content(1),
        ),
    ),
    "You can ask your own questions too. On any open cell, press {why} to see what it is, and "
    "why. Try it.",
    "Fill in the rest. Crosses help, but you can win without them. {check} checks your work.",
    {"nonogram_size": 10, "level": "easy"},
)
SCRIPTS = {script.puzzle.kind: script for script in (_MATHDOKU, _NONOGRAM)}
