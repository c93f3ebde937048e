"""The bundled puzzles: each file here is one, named without its extension."""

from functools import cache
from pathlib import Path

_SUFFIXES = (".txt", ".non")
# Grading them all would hold up the open list, so a test keeps this true.
LEVELS = {
    "tutorial": "easy",
    "4x4-easy": "easy",
    "5x5-medium": "medium",
    "6x6-hard": "hard",
    "6x6-hidden": "medium",
    "6x6-medium": "medium",
    "7x7-expert": "expert",
    "9x9-extreme": "extreme",
    "9x9-hard": "hard",
    "nonogram-01": "easy",
    "nonogram-02": "easy",
    "nonogram-03": "easy",
    "nonogram-04": "easy",
    "nonogram-05": "hard",
    "nonogram-06": "easy",
    "nonogram-07": "easy",
    "nonogram-08": "easy",
    "nonogram-09": "easy",
    "nonogram-10": "easy",
    "nonogram-11": "hard",
    "nonogram-12": "easy",
}


@cache
def _files() -> dict[str, Path]:
    files = [path for path in Path(__file__).parent.iterdir() if path.suffix in _SUFFIXES]
    files.sort(key=lambda path: (path.stem != "tutorial", _SUFFIXES.index(path.suffix), path.stem))
    return {path.stem: path for path in files}


def names() -> list[str]:
    return list(_files())


def content(name: str) -> str:
    return _files()[name].read_text("utf-8")
