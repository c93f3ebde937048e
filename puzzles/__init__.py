"""What a puzzle is, and how it is read and written."""

from puzzles.errors import PuzzleError
from puzzles.formats import read_puzzle, write_puzzle
from puzzles.kinds import Position, Puzzle
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.nonogram import Nonogram
from puzzles.operations import Operation
from puzzles.sources import load_puzzle, load_puzzles

__all__ = [
    "Cage",
    "Mathdoku",
    "Nonogram",
    "Operation",
    "Position",
    "Puzzle",
    "PuzzleError",
    "load_puzzle",
    "load_puzzles",
    "read_puzzle",
    "write_puzzle",
]
