"""The colours of a .non file: `3b,1a` as nonogram-db has it, or `black 4 brown 2` as Nonny does."""

import re

from puzzles.colours import colour_from
from puzzles.errors import PuzzleError
from puzzles.formats import line_clues
from puzzles.formats.decode import Line
from puzzles.text import quoted

_DEFAULT = "black"  # of a bare number
_DECLARATION = re.compile(r"colou?r[ :=]+(\S+) ?(\S*)")
_BLOCK = re.compile(r"([0-9]+)([a-z]?)")


class ColourTable:
    """Names and letters are kept in lower case."""

    def __init__(self) -> None:
        self.declared: dict[str, str | None] = {}

    def declare(self, line: Line) -> None:
        """Takes note of the line, if it declares a colour."""
        if found := _DECLARATION.match(line.text[:200].replace('"', "").lower()):
            self.declared[found[1]] = colour_from(found[2])

    def starts_clue(self, line: Line) -> bool:
        """Whether the line starts with a declared name and a number."""
        name, _, rest = line.text.lower().partition(" ")
        return name in self.declared and rest[:1].isdigit()

    def name_of(self, sign: str) -> str | None:
        """For a character of a goal or of the givens."""
        return {"0": None, "1": _DEFAULT}.get(sign, sign.lower())

    def clue_from(self, line: Line) -> tuple[tuple[int, str], ...]:
        if not re.search("[a-zA-Z]", line.text):
            return tuple((length, _DEFAULT) for length in line_clues.clue_from(line))
        line_clues.check_length(line)
        blocks, name = [], _DEFAULT
        words = re.findall(r"[^,;\s]+", line.text.lower())
        for at, word in enumerate(words, 1):
            if found := _BLOCK.fullmatch(word):
                blocks.append((int(found[1]), found[2] or name))
            elif at < len(words) and word in (_DEFAULT, *self.declared):
                name = word
            else:
                cause = f"{quoted(line.text)} is not a clue, such as 3,1,2 or 3b,1a"
                raise PuzzleError(cause, line.number)
        return tuple(blocks)
