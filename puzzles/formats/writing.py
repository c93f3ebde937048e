"""The table of the formats that we write. A format's module is imported when it is needed."""

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module

from puzzles.errors import PuzzleError
from puzzles.grid import Grid
from puzzles.kinds import KIND_NAMES, Puzzle


@dataclass(frozen=True)
class Format:
    """`modules` names the module that writes each kind of puzzle which the format can hold."""

    modules: Mapping[str, str]
    suffixes: tuple[str, ...]
    holds_several: bool = False
    takes_solution: bool = False


FORMATS = {
    "text": Format({"mathdoku": "labelled", "nonogram": "non"}, (".txt",), holds_several=True),
    "json": Format(
        dict.fromkeys(KIND_NAMES, "json_format"), (".json", ".jsonl"), holds_several=True
    ),
    "keen": Format({"mathdoku": "keen"}, (".keen",), holds_several=True),
    "ksudoku": Format({"mathdoku": "ksudoku"}, (".xml", ".ksudoku"), takes_solution=True),
    "non": Format({"nonogram": "non"}, (".non",)),
    "webpbn": Format({"nonogram": "webpbn"}, (".xml", ".pbn")),
    "pattern": Format({"nonogram": "pattern"}, (".pattern",), holds_several=True),
    "svg": Format(dict.fromkeys(KIND_NAMES, "svg"), (".svg",), takes_solution=True),
}


def write_puzzle(puzzle: Puzzle, format_name: str = "text", solution: Grid | None = None) -> str:
    """The puzzle in one of `FORMATS`. Raises `PuzzleError` if that can't hold it."""
    if format_name not in FORMATS:
        raise PuzzleError(f"the formats are {', '.join(FORMATS)}, not {format_name}")
    chosen = FORMATS[format_name]
    if puzzle.kind not in chosen.modules:
        fitting = ", ".join(name for name, other in FORMATS.items() if puzzle.kind in other.modules)
        raise PuzzleError(f"the {format_name} format can't hold a {puzzle.kind}: use {fitting}")
    if solution and not puzzle.is_solution(solution):
        raise PuzzleError("that grid is not a solution of the puzzle")
    write = import_module(f"{__package__}.{chosen.modules[puzzle.kind]}").write
    return str(write(puzzle, solution) if chosen.takes_solution else write(puzzle))


def format_for(file_name: str, kind: str) -> str:
    """The format that a file's name suggests; our own text if it suggests none."""
    named = [name for name, f in FORMATS.items() if file_name.lower().endswith(f.suffixes)]
    return next((name for name in named if kind in FORMATS[name].modules), [*named, "text"][0])
