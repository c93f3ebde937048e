"""The bundled puzzles: each file here is one, named without its extension."""

from functools import cache
from pathlib import Path

_SUFFIXES = (".txt", ".non")


@cache
def _files() -> dict[str, Path]:
    files = [path for path in Path(__file__).parent.iterdir() if path.suffix in _SUFFIXES]
    files.sort(key=lambda path: (path.stem != "tutorial", _SUFFIXES.index(path.suffix), path.stem))
    return {path.stem: path for path in files}


def names() -> list[str]:
    return list(_files())


def content(name: str) -> bytes:
    return _files()[name].read_bytes()
