"""What `PUZZLE` may be on a command line: a file, `-`, a game ID or a bundled name."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

from puzzles import library
from puzzles.errors import IsImage, PuzzleError
from puzzles.formats import first_of, read_all
from puzzles.formats.decode import MAX_BYTES
from puzzles.formats.game_ids import is_game_id
from puzzles.formats.reading import CODE
from puzzles.kinds import Loaded, Puzzle

MAX_IMAGE_BYTES = 256 * 2**20


def load_puzzles(
    source: str | os.PathLike[str], transpose: bool = False, kind: str | None = None
) -> Iterator[Loaded | PuzzleError]:
    """Yield every puzzle in a source, or an error for each one that can't be read.

    `kind` is "killer" or "mathdoku", for a file that doesn't state its rules.
    """
    name = os.fspath(source)
    try:
        data, shown = _content(name)
        for item in read_all(data, shown, transpose, kind):
            if isinstance(item, IsImage) and name == "-" and isinstance(data, bytes):
                item.piped = data + piped_image()
            yield item
    except OSError as error:
        yield PuzzleError((error.strerror or "can't be read").lower(), source=name)
    except PuzzleError as error:
        yield error.at(source=name[:200])


def load_puzzle(
    source: str | os.PathLike[str], transpose: bool = False, kind: str | None = None
) -> Puzzle:
    """The first puzzle in a source. Raises `PuzzleError`."""
    return first_of(load_puzzles(source, transpose, kind)).puzzle


def piped_image() -> bytes:
    return sys.stdin.buffer.read(MAX_IMAGE_BYTES)


def _content(name: str) -> tuple[bytes | str, str]:
    # One byte past the limit is enough to refuse a file, however large it is.
    if name == "-":
        return sys.stdin.buffer.read(MAX_BYTES + 1), "standard input"
    bundled = name.lower() in library.names()
    if os.path.exists(name) and not (bundled and os.path.isdir(name)):
        with Path(name).open("rb") as file:
            return file.read(MAX_BYTES + 1), name
    if bundled:
        return library.content(name.lower()), name
    if "\n" in name.strip() or name.startswith("{"):
        return name, "the puzzle given"
    if CODE.search(name):
        return name, "the code given"
    if is_game_id(name.strip(), alone=True):
        return name, "game ID"
    raise PuzzleError(
        f"no such file, and not a game ID or a bundled puzzle ({', '.join(library.names())})"
    )
