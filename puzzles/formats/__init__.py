"""Reading and writing puzzles: one module a format, and what they share."""

from puzzles.formats.reading import first_of, read_all, read_puzzle
from puzzles.formats.writing import FORMATS, format_for, write_puzzle, write_puzzles

__all__ = [
    "FORMATS",
    "first_of",
    "format_for",
    "read_all",
    "read_puzzle",
    "write_puzzle",
    "write_puzzles",
]
