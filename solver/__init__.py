"""Solving, explaining and making puzzles. Importing this doesn't load OR-Tools."""

import os
from typing import Literal

from puzzles.errors import PuzzleError
from puzzles.kinds import KINDS, Puzzle
from puzzles.mathdoku import Mathdoku
from puzzles.nonogram import Nonogram
from solver.advice import explain, grade, hint
from solver.engines import settle_rules, solve
from solver.families import load_generator
from solver.generation.recipes import GenerationError, Recipe
from solver.questions import about_cell, why_not
from solver.scan.result import Scan, missing_extra
from solver.steps import Explanation, Level, Step
from solver.verdict import Status, Verdict

__all__ = [
    "Explanation",
    "GenerationError",
    "Level",
    "Recipe",
    "Scan",
    "Status",
    "Step",
    "Verdict",
    "about_cell",
    "explain",
    "generate",
    "grade",
    "hint",
    "mathdoku_from_image",
    "nonogram_from_image",
    "puzzle_from_image",
    "settle_rules",
    "solve",
    "why_not",
]


def generate(recipe: Recipe, seed: int) -> Puzzle:
    """Return a puzzle with one solution, exactly at the recipe's level.

    Raises `GenerationError`.
    """
    return load_generator(recipe)(seed)


def mathdoku_from_image(image: str | os.PathLike[str] | bytes) -> Scan:
    """Return what `puzzle_from_image` does, but raise `PuzzleError` unless it is a MathDoku."""
    scan = puzzle_from_image(image)
    if scan.puzzle.kind != Mathdoku.kind:
        cause = f"this is a {KINDS[scan.puzzle.kind].name}: puzzle_from_image reads it"
        raise PuzzleError(cause, source=None if isinstance(image, bytes) else os.fspath(image))
    return scan


def puzzle_from_image(image: str | os.PathLike[str] | bytes) -> Scan:
    """Return the puzzle in a screenshot or a photograph, given its file's name or content.

    Raises `PuzzleError` with the likely cause. If part was read, the error has a `draft`.
    """
    from solver.picture.reading import open_colour

    source = image if isinstance(image, bytes) else os.fspath(image)
    pixels = open_colour(source)
    try:
        from solver.scan.reader import read_image

        return read_image(pixels)
    except ModuleNotFoundError as error:
        if error.name not in ("cv2", "onnxruntime", "rapidocr"):
            raise
        raise missing_extra("reading a puzzle from an image") from None
    except PuzzleError as error:
        raise error.at(source=None if isinstance(source, bytes) else source) from None


def nonogram_from_image(
    image: str | os.PathLike[str],
    size: int | tuple[int, int] | None = None,
    *,
    method: str = "threshold",
    threshold: int | None = None,
    invert: bool = False,
    givens: bool = True,
    time_limit: float = 5,
    crop: tuple[int, int, int, int] | Literal["auto"] = (0, 0, 100, 100),
    look: str = "plain",
    colours: int | None = None,
) -> Nonogram:
    """Return a nonogram of an image file, as the `picture` command makes it.

    Its `goal` is the picture. `size` is the longer side, or a width and a height. With `givens`,
    enough cells are given for line logic to finish it. `crop` is left, top, right and bottom, in
    percent; or "auto", which trims blank margins. With `colours`, it has at most so many besides
    the background.

    Raises `PuzzleError` if the image can't be read or comes out blank.
    """
    from solver.picture.convert import to_nonogram
    from solver.picture.options import Options, Size

    sides = Size(*size) if isinstance(size, tuple) else Size(longest=size)
    options = Options(
        sides,
        method,
        threshold,
        invert,
        time_limit=time_limit,
        crop=crop,
        look=look,
        colours=colours,
    )
    return to_nonogram(os.fspath(image), options, givens)
