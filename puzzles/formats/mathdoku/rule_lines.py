"""Lines of typed text that state other rules, such as `digits: 0..5` or `rules: killer sudoku`."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from puzzles.errors import PuzzleError, errors_at
from puzzles.formats.lines import Line
from puzzles.grid import Cell, Givens, cell_name
from puzzles.kinds import kind_spelled
from puzzles.mathdoku import KILLER_KIND, Cage, CageError, Mathdoku, could_be_killer
from puzzles.operations import Operation
from puzzles.rules import Box, Digits, Rules, digits_from, digits_text, usual_box
from puzzles.text import quoted

# Each is specific enough that a loose title, such as "Rules: see below", stays one.
_RULE = re.compile(
    r"(?:(?:rules|kind) *[:=] *(?:(?P<killer>killer.*)|(?P<plain>mathdoku|kenken|calcudoku))"
    r"|digits *[:=] *(?P<digits>\W{0,3}\d+\D+\d.*)"
    r"|box(?:es)? *[:=] *(?P<box>\d.*)|givens? *[:=] *(?P<givens>r\d.*))",
    re.IGNORECASE,
)
_BOX = re.compile(r"([0-9]{1,2}) ?[x×*, ] ?([0-9]{1,2})")
_GIVEN = re.compile(r"r([0-9]{1,2})c([0-9]{1,2}) ?[=:] ?([0-9]{1,2})[\s,;]*")


class StatedRules(NamedTuple):
    """What a file says beside its cages. With nothing said, its cages show its rules."""

    digits: Digits = ()
    is_killer: bool = False
    box: Box | None = None  # if not the usual one
    givens: Givens = ()
    line: int | None = None  # the last that says any of this
    is_mathdoku: bool = False

    def or_kind(self, kind: str | None) -> "StatedRules":
        """Return these rules, with the kind that the user asked for if the file states none."""
        if self.is_killer or self.is_mathdoku:
            return self
        return self._replace(is_killer=kind == KILLER_KIND, is_mathdoku=kind == Mathdoku.kind)

    def cage(
        self, line: int | None, operation: Operation, target: int, cells: Sequence[Cell]
    ) -> Cage:
        """A Killer's sums need no sign. Among negative digits, a single may be written `-2`."""
        if self.is_killer and operation is Operation.GIVEN:
            operation = Operation.ADD
        if len(cells) == 1 and operation is Operation.SUBTRACT and -target in self.digits:
            target = -abs(target)
        with errors_at(line):
            return Cage(operation, target, tuple(cells))

    def for_size(self, size: int) -> Rules:
        """Raises `PuzzleError`."""
        return Rules.of(
            size, self.digits, self.box or (usual_box(size) if self.is_killer else None)
        )

    def puzzle(
        self, size: int, cages: Sequence[tuple[int | None, Cage]], title: str = ""
    ) -> Mathdoku:
        """Return the puzzle with these cages. A fault names its cage's line."""
        try:
            box, own = self.for_size(size).box, tuple(cage for _, cage in cages)
            # An oblong box may lie either way.
            is_guess = box[0] != box[1] and not self.box if box else not self.is_mathdoku
            return Mathdoku(size, own, title, self.digits, box, self.givens, is_guess)
        except CageError as error:
            raise error.at(cages[error.index][0]) from None
        except PuzzleError as error:
            raise error.at(self.line or (cages[-1][0] if cages else None)) from None


def without_rules(lines: Sequence[Line]) -> tuple[list[Line], StatedRules]:
    """The other lines, and what these state. Raises `PuzzleError`."""
    others, stated = [], StatedRules()
    for line in lines:
        if not (found := _RULE.fullmatch(line.text.rstrip(",;"))):
            others.append(line)
            continue
        with errors_at(line.number):
            stated = _with_rule(stated, found)._replace(line=line.number)
    return others, stated


def _with_rule(stated: StatedRules, found: re.Match[str]) -> StatedRules:
    text = re.split(r"\s(?:#|//)", found[found.lastgroup or 0])[0].strip().lower()
    if found["digits"]:
        return stated._replace(digits=digits_from(text))
    if found["plain"]:
        return stated._replace(is_mathdoku=True)
    if found["killer"]:
        if kind_spelled(text) != KILLER_KIND:
            raise PuzzleError(f"we play plain Killer Sudoku, and not {quoted(text)}")
        return stated._replace(is_killer=True)
    if found["box"]:
        if not (box := _BOX.fullmatch(text)):
            raise PuzzleError(f"{quoted(text)} is not a box's rows and columns, such as 2x3")
        return stated._replace(is_killer=True, box=(int(box[1]), int(box[2])))
    if rest := _GIVEN.sub("", text):
        raise PuzzleError(f"{quoted(rest)} is not a given, such as r2c3=5")
    givens = ((int(row) - 1, int(col) - 1, int(digit)) for row, col, digit in _GIVEN.findall(text))
    return stated._replace(givens=(*stated.givens, *givens))


def write(puzzle: Mathdoku) -> list[str]:
    lines = [f"digits: {digits_text(puzzle.digits, '..')}"] if puzzle.digits else []
    if could_be_killer(puzzle) and not puzzle.rules_are_guessed:
        lines.append("rules: mathdoku")
    if puzzle.box:
        lines += ["rules: killer sudoku", f"box: {puzzle.box[0]}x{puzzle.box[1]}"]
    givens = " ".join(f"{cell_name(cell)}={digit}" for cell, digit in puzzle.given_values.items())
    return [*lines, f"givens: {givens}"] if givens else lines
