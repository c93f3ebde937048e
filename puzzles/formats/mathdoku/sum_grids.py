"""Labelled grids with bare sums, which stand in a list, beside their labels or in a second grid."""

import re
from collections.abc import Iterator, Sequence

from puzzles.errors import PuzzleError
from puzzles.formats.choosing import Reading
from puzzles.formats.lines import Line, is_comment, without_remark
from puzzles.formats.mathdoku import sums
from puzzles.formats.mathdoku.labelled import IN_LABEL_ORDER, Labels, label_order
from puzzles.formats.mathdoku.rule_lines import StatedRules
from puzzles.formats.mathdoku.squares import Square, squares_in
from puzzles.grid import Cell, all_cells, cell_name, cells_by_label, regions
from puzzles.mathdoku import Mathdoku

_TOKEN = re.compile(r"[^\W\d_]+|[0-9]{1,9}")
_WORD = re.compile(r"[^\s,;:=]{1,9}")
_SUM_OR_BLANK = re.compile(r"[0-9]{1,9}|[._*-]+|[^\W\d_]+")
_OPERATOR = re.compile(r"[*×/÷?%^<]|(?<!-)>")
_IN_READING_ORDER = "the sums have no labels, and were taken in the order of the cages' first cells"

_Token = tuple[int, str]  # with its line
_Found = tuple[list[sums.Sum], tuple[str, ...]]  # with notes


def readings(lines: Sequence[Line], stated: StatedRules) -> Iterator[Reading[Mathdoku]]:
    """Yield a reading for each grid of labels, where the rest adds up to about its total."""
    for square in squares_in(lines):
        labels = cells_by_label(map(_without_zeros, square.signs), square.size)
        areas = sorted(area for cells in labels.values() for area in regions(cells))
        if 4 * len(areas) > 3 * square.size**2:
            continue  # few neighbours are alike, so these are no cages
        others = [*lines[: square.start], *lines[square.end :]]
        for top in sums.headings(others):
            kept = (line for line in others[top:] if not is_comment(line))
            body = [Line(line.number, without_remark(line)) for line in kept]
            text = " ".join(line.text for line in body if sums.NUMBER.search(line.text))
            if set(_OPERATOR.findall(text)) - labels.keys():
                continue
            for found, notes in _sums(square, labels, areas, body):
                if sums.is_near_total(sum(each.total for each in found), square.size):
                    has_plus = "+" in text and "+" not in labels
                    reading = sums.reading_of(found, square.size, stated, others[:top], has_plus)
                    yield _with_cause(reading, found, areas)._replace(notes=notes)


def _without_zeros(token: str) -> str:
    return re.sub("^0+(?=[0-9]+$)", "", token)


def _tokens(lines: Sequence[Line], form: re.Pattern[str], labels: Labels) -> list[_Token]:
    return [
        (number, _without_zeros(token))
        for number, text in lines
        if _TOKEN.search(text) or "." in text
        for token in form.findall(text)
        if token in labels or not sums.PART_NAMES.fullmatch(token)
    ]


def _sums(
    square: Square, labels: Labels, areas: Sequence[Sequence[Cell]], lines: Sequence[Line]
) -> Iterator[_Found]:
    tokens = _tokens(lines, _TOKEN, labels)
    yield from _beside_labels(tokens, labels)
    if (words := _tokens(lines, _WORD, labels)) != tokens:  # for labels such as c1 or @
        yield from _beside_labels(words, labels)
    if all(token.isdecimal() for _, token in tokens):
        yield from _in_order(tokens, labels, areas)
    cells = _tokens(lines, _SUM_OR_BLANK, {})
    if len(cells) == square.size**2 and not any(token.isalpha() for _, token in cells):
        yield _in_a_grid(dict(zip(all_cells(square.size, square.size), cells)), areas), ()


def _beside_labels(tokens: Sequence[_Token], labels: Labels) -> Iterator[_Found]:
    for names, totals in (tokens[::2], tokens[1::2]), (tokens[1::2], tokens[::2]):
        own = [name if name in labels else name.swapcase() for _, name in names]
        are_labels = len(set(own) & set(labels)) == len(names) == len(totals)
        if are_labels and all(total.isdecimal() for _, total in totals):
            yield [sums.Sum(at, int(n), labels[name]) for name, (at, n) in zip(own, totals)], ()


def _in_order(
    tokens: Sequence[_Token], labels: Labels, areas: Sequence[Sequence[Cell]]
) -> Iterator[_Found]:
    """The labels name the cages, or else they are colours, which several cages share."""
    totals = [(at, int(token)) for at, token in tokens if int(token)]  # a list may start with a 0
    if len(totals) == len(labels):
        order = label_order(list(labels))
        found = [sums.Sum(at, n, labels[name]) for name, (at, n) in zip(order, totals)]
        yield found, () if order == list(labels) else (IN_LABEL_ORDER,)
    elif len(totals) == len(areas):
        yield [sums.Sum(at, n, area) for area, (at, n) in zip(areas, totals)], (_IN_READING_ORDER,)


def _in_a_grid(grid: dict[Cell, _Token], areas: Sequence[Sequence[Cell]]) -> list[sums.Sum]:
    """A cage's sum is in one of its cells, or in each. An area with no such sum is left out."""
    found = []
    for area in areas:
        totals = {int(grid[cell][1]) for cell in area if grid[cell][1].isdecimal()} - {0}
        if len(totals) == 1:
            found.append(sums.Sum(grid[area[0]][0], totals.pop(), area))
    return found


def _with_cause(
    reading: Reading[Mathdoku], found: Sequence[sums.Sum], areas: Sequence[Sequence[Cell]]
) -> Reading[Mathdoku]:
    """Name a cage that lacks its sum, as its cells would otherwise be said to be in no cage."""
    covered = {cell for each in found for cell in each.cells}
    lacking = next((area[0] for area in areas if area[0] not in covered), None)
    if lacking is None or not isinstance(reading.outcome, PuzzleError):
        return reading
    cause = f"the cage at {cell_name(lacking)} needs exactly one sum"
    return reading._replace(outcome=sums.SumsError(cause, reading.outcome.line))
