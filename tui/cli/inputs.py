"""The puzzles that a command line names. An image among them is scanned."""

import argparse
from collections.abc import Iterable, Iterator
from contextlib import closing, nullcontext

from puzzles import PuzzleError, load_puzzles
from puzzles.errors import IsImage
from puzzles.kinds import Loaded
from puzzles.transpose import transposed
from solver import Scan, mathdoku_from_image
from solver.scan.result import PartlyRead
from solver.verdict import EngineError
from tui.cli.output import Output


def scanned(
    arguments: argparse.Namespace, images: Iterable[str | bytes], shows_progress: bool = True
) -> Iterator[Scan | PuzzleError | EngineError]:
    """Each image is a file's name, or what came on standard input."""
    from tui.workers.worker import Worker

    output = Output(arguments)
    with closing(Worker()) as worker:
        for image in images:
            name = image if isinstance(image, str) else "standard input"
            result: Scan | PuzzleError | EngineError
            try:
                with output.progress("Scanning") if shows_progress else nullcontext():
                    result = worker.call(mathdoku_from_image, image)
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
    for source in arguments.puzzles:
        for item in load_puzzles(source, arguments.transpose):
            if not isinstance(item, IsImage):
                yield item
                continue
            [result] = scanned(arguments, [item.piped or source], shows_progress)
            if isinstance(result, Scan):
                notes = tuple(str(PuzzleError(text, source=item.source)) for text in result.remarks)
                loaded = Loaded(result.puzzle, notes=notes)
                yield transposed(loaded) if arguments.transpose else loaded
            else:
                yield result
