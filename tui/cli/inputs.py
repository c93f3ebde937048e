"""The puzzles that a command line names. An image among them is scanned."""

import argparse
from collections.abc import Iterable, Iterator
from contextlib import closing, nullcontext
from typing import cast

from puzzles import PuzzleError, load_puzzles
from puzzles.errors import IsImage
from puzzles.kinds import Loaded, Position
from puzzles.text import plain_title
from solver import Scan, puzzle_from_image
from solver.engines import has_guessed_rules, settle_loaded
from solver.scan.result import PartlyRead
from solver.verdict import EngineError
from tui.cli.output import Output
from tui.storage.files import open_first
from tui.workers.worker import Worker


def scan_images(
    arguments: argparse.Namespace, images: Iterable[str | bytes], shows_progress: bool = True
) -> Iterator[Scan | PuzzleError | EngineError]:
    """Yield the reading of each image, which is a file's name or what came on standard input."""

    output = Output(arguments)
    with closing(Worker()) as worker:
        for image in images:
            name = image if isinstance(image, str) else "standard input"
            result: Scan | PuzzleError | EngineError
            try:
                with (
                    output.progress(f"Scanning {plain_title(name)}")
                    if shows_progress
                    else nullcontext()
                ):
                    result = worker.call(puzzle_from_image, image)
            except PuzzleError as error:
                result = error.at(source=name)
                if isinstance(result, PartlyRead):
                    result.cause += ". mathdoku-tui edit opens the image as a draft, to mend"
            except EngineError as error:
                result = EngineError(f"{name}: {error}")
            yield result


def every_puzzle(
    arguments: argparse.Namespace, shows_progress: bool = False
) -> Iterator[Loaded | PuzzleError | EngineError]:

    with closing(Worker()) as worker:  # which starts only if some rules have to be settled
        for source in arguments.puzzles:
            for item in load_puzzles(source, arguments.transpose, arguments.kind):
                if isinstance(item, IsImage):
                    yield _scanned_puzzle(arguments, item, source, shows_progress)
                elif isinstance(item, Loaded) and has_guessed_rules(item.puzzle):
                    try:
                        yield worker.call(settle_loaded, item, arguments.time_limit)
                    except EngineError as error:
                        yield type(error)(f"{item.source}: {error}")
                else:
                    yield item


def first_puzzle(arguments: argparse.Namespace) -> Loaded:
    """Return the puzzle to play or edit. Raises `PuzzleError`."""

    loaded = open_first(arguments.puzzle, arguments.transpose, arguments.kind)
    if not has_guessed_rules(loaded.puzzle):
        return loaded
    with Output(arguments).progress("Solving"), closing(Worker()) as worker:
        return cast(Loaded, worker.call(settle_loaded, loaded))


def _scanned_puzzle(
    arguments: argparse.Namespace, image: IsImage, source: str, shows_progress: bool
) -> Loaded | PuzzleError | EngineError:
    if arguments.kind:
        return PuzzleError("--kind has no effect on an image", source=image.source)
    [result] = scan_images(arguments, [image.piped or source], shows_progress)
    if not isinstance(result, Scan):
        return result
    notes = tuple(str(PuzzleError(text, source=image.source)) for text in result.remarks)
    loaded = Loaded(result.puzzle, Position(result.entries), notes)
    return loaded.transpose() if arguments.transpose else loaded
