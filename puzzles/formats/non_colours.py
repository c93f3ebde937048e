"""The colours of a .non file: `3b,1a` as nonogram-db has it, or `black 4 brown 2` as Nonny does."""

import re

from puzzles.errors import PuzzleError
from puzzles.formats import line_clues
from puzzles.formats.decode import Line
from puzzles.formats.named_colours import ColourNames
from puzzles.text import quoted

_DEFAULT = "black"  # of a bare number
_DECLARATION = re.compile(r"colou?r[ :=]+([^ :=]+)[ :=]*(.*)", re.IGNORECASE)
_BLOCK = re.compile(r"([0-9]+)([a-zA-Z]?)")
# A remark, or signs after a number, which the format tells readers to ignore. ? is a hidden length.
_IGNORED = re.compile(r" ?(?:#|//).*|(?<=[0-9a-zA-Z])[^\w\s,;?]+(?=[\s,;]|$)")


class ColourTable(ColourNames):
    def read(self, line: Line) -> None:
        """Takes note of the line, if it declares a colour."""
        if found := _DECLARATION.match(line.text[:200].replace('"', "")):
            self.declare(found[1], found[2], line.number)

    def starts_clue(self, line: Line) -> bool:
        """Whether the line starts with a declared name and a number."""
        name, _, rest = line.text.partition(" ")
        return name in self and rest[:1].isdigit()

    def name_of(self, sign: str) -> str | None:
        """For a character of a goal or of the givens."""
        return {"0": None, "1": _DEFAULT}.get(sign, sign)

    def clue_from(self, line: Line) -> tuple[tuple[int, str], ...]:
        line_clues.check_length(line)
        line = Line(line.number, _IGNORED.sub("", line.text))
        if not re.search("[a-zA-Z]", line.text):
            return tuple((length, _DEFAULT) for length in line_clues.clue_from(line))
        blocks, name = [], _DEFAULT
        words = re.findall(r"[^,;\s]+", line.text)
        for at, word in enumerate(words, 1):
            if found := _BLOCK.fullmatch(word):
                blocks.append((int(found[1]), found[2] or name))
            elif at < len(words) and (word in self or word.lower() == _DEFAULT):
                name = word
            else:
                cause = f"{quoted(line.text)} is not a clue, such as 3,1,2 or 3b,1a"
                raise PuzzleError(cause, line.number)
        return tuple(blocks)
