"""Labelled grids: a square of cage labels, then a clue for each. Our own format is one."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from string import ascii_lowercase, ascii_uppercase

from puzzles.errors import PuzzleError
from puzzles.formats.clues import (
    OPERATORS,
    Reading,
    assemble,
    cage_on,
    is_comment,
    is_size,
    read_heading,
)
from puzzles.formats.decode import Line, whole_number
from puzzles.grid import Cell
from puzzles.mathdoku import MAX_SIZE, MAX_TARGET_DIGITS, Cage, Mathdoku, Operation, check_size
from puzzles.text import quoted

Clue = tuple[Operation, int]
Labels = dict[str, list[Cell]]

MAX_HEADING = 60
_CLUE = re.compile(r"([^0-9]*)([0-9]+)([^0-9]*)")
_LABELLED = re.compile(r"(\S[^\s:=,;]*)(?:[:=,;]|\s)(.*)")
_SECTION = re.compile(r"(clues|cages|rules|grid)\s*:?|[-=_]{3,}", re.IGNORECASE)
_SPLITTERS: tuple[Callable[[str], list[str]], ...] = (
    str.split,
    lambda text: [label for label in re.split(r"[\s,;|]+", text) if label],
    lambda text: [] if len(text.split()) > 1 else list(text),
)


def readings(lines: Sequence[Line]) -> Iterator[Reading]:
    """A reading for each place near the top where a grid could start, up to one that works."""
    understood = 0.0
    for start, first in enumerate(lines[:MAX_HEADING]):
        if len(lines) - start < understood:
            return  # the tail of a faulty puzzle must not pass for a small sound one
        for split in _SPLITTERS:
            size = len(split(first.text))
            rows = [split(line.text) for line in lines[start : start + size]]
            even = sum(len(row) == size for row in rows)
            if min(size, even) < 2 or even < (size if size > MAX_SIZE else len(rows) - 1):
                continue
            description = f"a {size}×{size} grid from line {first.number}"
            try:
                puzzle = _puzzle(lines, start, size, rows)
            except PuzzleError as error:
                likelihood = _likelihood(lines[start + size :], rows, size)
                understood = max(understood, likelihood - 2)
                yield Reading(error, description, likelihood)
            else:
                yield Reading(puzzle, description)
                return


def _likelihood(below: Sequence[Line], rows: Sequence[Sequence[str]], size: int) -> float:
    """Roughly how many lines look like a labelled grid's; real grids repeat their labels."""
    labels = [label for row in rows for label in row]
    alike = sum(a == b for a, b in pairwise(labels))
    alike += sum(a == b for a, b in zip(labels, labels[size:]))
    if alike < len(labels) / 5 or any(len(label) > 3 for label in labels):
        return 0
    clues = sum(bool(_labelled_clue(line.text) or _clue(line.text)) for line in below)
    return sum(len(row) == size for row in rows) + clues + 0.5 - len(below) / 1000


def _puzzle(lines: Sequence[Line], start: int, size: int, rows: Sequence[list[str]]) -> Mathdoku:
    labels: Labels = {}
    for row, (line, tokens) in enumerate(zip(lines[start:], rows)):
        if len(tokens) != size:
            raise PuzzleError(f"this row of the grid needs {size} labels", line.number)
        for col, label in enumerate(tokens):
            labels.setdefault(label, []).append((row, col))
    if len(rows) < size:
        raise PuzzleError(f"the grid stops after {len(rows)} of {size} rows", lines[-1].number)
    check_size(size)
    _check_no_clues(lines[:start])
    heading = read_heading([line for line in lines[:start] if not _SECTION.fullmatch(line.text)])
    heading.check_size(size)
    below = _clue_lines(lines[start + size :], labels)
    if below and all(_is_bare_clue(line.text, labels) for line in below):
        clues = _clues_in_label_order(below, labels)
    else:
        clues = _clues_by_label(below, labels)
    cages = [(line, cage_on(line, *clue, labels[label])) for label, (line, clue) in clues.items()]
    # Digits are givens only among letters, or a cut-off file of numbered cages would still read.
    digits_given = not any(map(_is_number, clues)) and not all(map(_is_number, labels))
    for label, cells in labels.items():
        at = lines[start + cells[0][0]].number
        if label in clues:
            continue
        if not (digits_given and _is_number(label)):
            raise PuzzleError(f"cage {quoted(label)} has no clue", at)
        cages += [(at, cage_on(at, Operation.GIVEN, int(label), [cell])) for cell in cells]
    return assemble(size, cages, heading.title)


def _check_no_clues(heading: Sequence[Line]) -> None:
    """Or a whole puzzle could pass for the title of the next one."""
    for line in heading:
        label, (operation, _) = _labelled_clue(line.text) or ("", (Operation.GIVEN, 0))
        is_clue = len(label) < 3 and operation is not Operation.GIVEN
        if is_clue and not is_comment(line) and not is_size(line):
            raise PuzzleError(
                "this clue stands above the grid; if the file has several puzzles, "
                "start each with a 'title:' line",
                line.number,
            )


def _is_number(label: str) -> bool:
    return label.isascii() and label.isdigit() and len(label) < 4


def _clue_lines(lines: Sequence[Line], labels: Labels) -> list[Line]:
    kept = []
    for line in lines:
        found = _labelled_clue(line.text)
        if found and found[0] in labels:
            kept.append(line)
        elif not (is_comment(line) or _SECTION.fullmatch(line.text)):
            text = re.split(r"\s(?:#|//)\s", line.text)[0].strip(",; \t")
            parts = [part.strip() for part in re.split("[,;]", text)]
            several = all(_labelled_clue(part) or _clue(part) for part in parts)
            kept += [Line(line.number, part) for part in (parts if several else [text]) if part]
    return kept


def _clue(text: str) -> Clue | None:
    """`3-`, `- 3`, `mult 12` or `3`; a colon or the like may stand in front."""
    if not (found := _CLUE.fullmatch(text)):
        return None
    before, after = (re.sub(r"[\s,;()]", "", found[side]).lower() for side in (1, 3))
    if after and before not in ("", ":", "=", "-", "->"):
        return None
    sign = after or (before[1:] if len(before) > 1 and before[0] in ":=" else before) or "="
    if sign not in OPERATORS or len(found[2]) > MAX_TARGET_DIGITS:
        return None
    return OPERATORS[sign], whole_number(found[2], MAX_TARGET_DIGITS)


def _labelled_clue(text: str) -> tuple[str, Clue] | None:
    found = _LABELLED.fullmatch(text)
    clue = found and _clue(found[2])
    return (found[1], clue) if found and clue else None


def _is_bare_clue(text: str, labels: Labels) -> bool:
    found = _labelled_clue(text)
    return _clue(text) is not None and not (found and found[0] in labels)


def _clues_by_label(lines: Sequence[Line], labels: Labels) -> dict[str, tuple[int, Clue]]:
    clues: dict[str, tuple[int, Clue]] = {}
    for line in lines:
        if not (found := _labelled_clue(line.text)):
            raise PuzzleError(
                f"{quoted(line.text)} is not a label and a clue, such as 'a 12x'", line.number
            )
        label, clue = found
        if label not in labels and label.swapcase() in labels:
            label = label.swapcase()
        if label not in labels:
            raise PuzzleError(f"the grid has no cage {quoted(label)}", line.number)
        if label in clues:
            raise PuzzleError(
                f"cage {quoted(label)} already has a clue, on line {clues[label][0]}", line.number
            )
        clues[label] = line.number, clue
    return clues


def _clues_in_label_order(lines: Sequence[Line], labels: Labels) -> dict[str, tuple[int, Clue]]:
    names = list(labels)
    if len(lines) != len(names) and not all(map(_is_number, names)):
        names = [name for name in names if not _is_number(name)]
    if len(lines) != len(names):
        raise PuzzleError(f"there are {len(lines)} clues for {len(names)} cages", lines[-1].number)
    ordered = _label_order(names)
    return {
        name: (line.number, clue)
        for name, line in zip(ordered, lines)
        if (clue := _clue(line.text))
    }


def _label_order(names: list[str]) -> list[str]:
    """Sorted; where alphabets are mixed, the grid shows which of them comes first."""

    def alphabet(name: str) -> tuple[bool, ...]:
        return _is_number(name), name.isupper(), name.islower()

    if not all(name.isalnum() for name in names):
        letters = [name for name in names if name.isalnum()]
        return names if letters == _label_order(letters) else sorted(names)
    alphabets = list(dict.fromkeys(map(alphabet, names)))
    return sorted(names, key=lambda name: (alphabets.index(alphabet(name)), len(name), name))


def write(puzzle: Mathdoku) -> str:
    names = _names(len(puzzle.cages))
    labels = {cell: name for name, cage in zip(names, puzzle.cages) for cell in cage.cells}
    clues = [f"{name} {clue_text(cage)}" for name, cage in zip(names, puzzle.cages)]
    title = [f"title: {puzzle.title}"] if puzzle.title else []
    return "\n".join([*title, *_grid_rows(puzzle.size, labels), "", *clues]) + "\n"


def clue_text(cage: Cage) -> str:
    return f"{cage.target}{cage.operation.value.strip('=')}"


def _grid_rows(size: int, labels: Mapping[Cell, str]) -> list[str]:
    width = max(map(len, labels.values()))
    return [
        " ".join(labels[row, col].ljust(width) for col in range(size)).rstrip()
        for row in range(size)
    ]


def _names(count: int) -> list[str]:
    letters = ascii_lowercase + ascii_uppercase
    if count <= len(letters):
        return list(letters[:count])
    return [ascii_lowercase[index // 26] + ascii_lowercase[index % 26] for index in range(count)]
