"""Labelled grids: a square of cage labels, then a clue for each. Our own format is one."""

import re
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from itertools import pairwise
from string import ascii_lowercase, ascii_uppercase

from puzzles.drafts import CageDraft, Clue, MissingClues
from puzzles.errors import PuzzleError, note
from puzzles.formats.choosing import Reading
from puzzles.formats.lines import Line, is_comment, is_size, is_title, read_heading, without_remark
from puzzles.formats.mathdoku import rule_lines
from puzzles.formats.mathdoku.clues import clue_fault, parse_clue
from puzzles.formats.mathdoku.rule_lines import StatedRules
from puzzles.grid import Cell, cells_by_label, regions
from puzzles.mathdoku import Cage, Mathdoku, checked_givens
from puzzles.operations import Operation
from puzzles.rules import MAX_SIZE, check_size
from puzzles.text import quoted

Labels = dict[str, list[Cell]]

MAX_HEADING = 60
_MOST_TITLE_LINES = 4
IN_LABEL_ORDER = "the clues have no labels, and were taken in the order of the sorted labels"
_SPLITTERS: tuple[Callable[[str], list[str]], ...] = (
    str.split,
    lambda text: [label for label in re.split(r"[\s,;|]+", text) if label],
    lambda text: [] if len(text.split()) > 1 else list(text),
)
_LONGEST_LABEL = 4
_MOST_WORDS = 4  # in one clue, as in `a = 12 x`
_CONSTANT = re.compile(r"\bc\b", re.IGNORECASE)
_LABELLED = re.compile(r"(\S[^\s:=,;]*)(?:[:=,;]|\s)(.*)")
_SPACED_MINUS = re.compile(r"[-−–] [0-9]")
_SECTION = re.compile(r"(clues|cages|rules|grid)\s*:?|[-=_]{3,}", re.IGNORECASE)


def readings(lines: Sequence[Line], stated: StatedRules) -> Iterator[Reading[Mathdoku]]:
    """A reading for each place near the top where a grid could start, up to one that works."""
    understood = 0.0
    for start, first in enumerate(lines[:MAX_HEADING]):
        if len(lines) - start < understood:
            return  # the tail of a faulty puzzle must not pass for a small sound one
        if is_title(first):
            continue
        for split in _SPLITTERS:
            size = len(split(first.text))
            rows = [split(line.text) for line in lines[start : start + size]]
            even = sum(len(row) == size for row in rows)
            if min(size, even) < 2 or even < (size if size > MAX_SIZE else len(rows) - 1):
                continue
            description = f"a {size}×{size} grid from line {first.number}"
            try:
                puzzle, notes = _puzzle(lines, start, size, rows, stated)
            except PuzzleError as error:
                likelihood = _likelihood(lines[start + size :], rows, size)
                understood = max(understood, likelihood - 2)
                fits = _fits(lines, start, rows, likelihood) or bool(stated.line and likelihood)
                yield Reading(error, description, likelihood, fits)
            else:
                yield Reading(puzzle, description, notes=notes)
                return


def _likelihood(below: Sequence[Line], rows: Sequence[Sequence[str]], size: int) -> float:
    """Return about how many lines look like a labelled grid's. Real grids repeat their labels."""
    labels = [label for row in rows for label in row]
    alike = sum(a == b for a, b in pairwise(labels))
    alike += sum(a == b for a, b in zip(labels, labels[size:]))
    if alike < len(labels) / 5 or any(len(label) > 3 for label in labels):
        return 0
    known = set(labels)
    clues = sum(bool(_any_clue(line.text, known) or _fault_in(line.text, known)) for line in below)
    return sum(len(row) == size for row in rows) + clues + 0.5 - len(below) / 1000


def _fits(lines: Sequence[Line], start: int, rows: Sequence[list[str]], likelihood: float) -> bool:
    """Return whether the grid and its clues are most of the file, and no mere table of numbers."""
    labels = {label for row in rows for label in row}
    if max(map(len, labels)) > _LONGEST_LABEL or 2 * len(rows) < len(rows[0]):
        return False
    below = _clue_lines(lines[start + len(rows) :][: MAX_SIZE**2], labels)
    if any(_fault_in(line.text, labels) for line in below) and likelihood > 0:
        return True
    clues = [clue for line in below if (clue := _any_clue(line.text, labels))]
    others = len(below) - len(clues) + sum(not is_comment(line) for line in lines[:start])
    if others > len(rows) + len(clues):
        return False
    if not below:
        return likelihood > 0 and len(rows) > 2 and all(map(str.isalpha, labels))
    return 2 * len(clues) >= len(below) and any(op is not Operation.GIVEN for op, _ in clues)


def _puzzle(
    lines: Sequence[Line], start: int, size: int, rows: Sequence[list[str]], stated: StatedRules
) -> tuple[Mathdoku, tuple[str, ...]]:
    """Return the puzzle, and notes on what was guessed."""
    for line, row in zip(lines[start:], rows):
        if len(row) != size:
            raise PuzzleError(f"this row of the grid needs {size} labels", line.number)
    labels = cells_by_label((label for row in rows for label in row), size)
    if len(rows) < size:
        raise PuzzleError(f"the grid stops after {len(rows)} of {size} rows", lines[-1].number)
    check_size(size)
    above, below = lines[:start], _clue_lines(lines[start + size :], labels)
    if not below:
        above, below = _clues_above(above, labels)
    _check_no_clues(above)
    heading = read_heading([line for line in above if not _SECTION.fullmatch(line.text)])
    heading.check_size(size)
    for line in below:
        if fault := _fault_in(line.text, labels):
            raise PuzzleError(fault, line.number)
    _check_spaced_minus(below, labels, has_negative_digits=min(stated.digits, default=1) < 0)
    notes: tuple[str, ...] = ()
    if below and all(_is_bare_clue(line.text, labels) for line in below):
        clues = _clues_in_label_order(below, labels)
        is_table = all(op is Operation.GIVEN and n > size for _, (op, n) in clues.values())
        if is_table and not stated.is_killer:
            raise PuzzleError("no clue has an operator", below[0].number)  # a table of numbers
        if list(clues) != [label for label in labels if label in clues]:
            notes = (note(IN_LABEL_ORDER, below[0].number),)
    else:
        clues = _clues_by_label(below, labels)
    cages = [
        (line, stated.cage(line, *clue, labels[label])) for label, (line, clue) in clues.items()
    ]
    # Digits are givens only among letters, or a cut-off file of numbered cages would still read.
    digits_given = not any(map(_is_number, clues)) and not all(map(_is_number, labels))
    missing: dict[str, int] = {}  # each one's line
    for label, cells in labels.items():
        at = lines[start + cells[0][0]].number
        if label in clues:
            continue
        digits = stated.digits or range(1, size + 1)
        if digits_given and _is_number(label) and int(label) in digits:
            cages += [(at, stated.cage(at, Operation.GIVEN, int(label), [cell])) for cell in cells]
        else:
            missing[label] = at
    if missing:
        raise _missing_clues(missing, labels, [cage for _, cage in cages], size, stated)
    return stated.puzzle(size, cages, heading.title), notes


def _missing_clues(
    missing: Mapping[str, int], labels: Labels, cages: list[Cage], size: int, stated: StatedRules
) -> MissingClues:
    """Return the error for the first label with no clue, which also holds the whole draft."""
    rules = stated.for_size(size)
    draft = CageDraft(size, givens=checked_givens(rules, stated.givens)).under(rules)
    for cage in cages:
        draft = draft.with_cage(cage.cells, (cage.operation, cage.target))
    for label, line in missing.items():
        if len(regions(labels[label])) > 1:
            raise PuzzleError(f"cage {quoted(label)} has no clue, and is not connected", line)
        draft = draft.with_cage(labels[label], None)
    label, line = next(iter(missing.items()))
    error = MissingClues(f"cage {quoted(label)} has no clue", line)
    error.draft = draft
    return error


def _clues_above(lines: Sequence[Line], labels: Labels) -> tuple[Sequence[Line], list[Line]]:
    """The heading, and the labelled clues that stand between it and the grid."""
    for top in range(min(len(lines), _MOST_TITLE_LINES + 1)):
        clues = _clue_lines(lines[top:], labels)
        found = (_labelled_clue(line.text, labels) for line in clues)
        if all(clue or _fault_in(line.text, labels) for clue, line in zip(found, clues)):
            is_grid = any(set(line.text.replace(" ", "")) <= set(labels) for line in lines[:top])
            return (lines, []) if is_grid else (lines[:top], clues)
    return lines, []


def _check_no_clues(heading: Sequence[Line]) -> None:
    """Refuse a clue in the heading, or a whole puzzle could pass for the next one's title."""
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


def _clues_by_label(lines: Sequence[Line], labels: Labels) -> dict[str, tuple[int, Clue]]:
    clues: dict[str, tuple[int, Clue]] = {}
    for line in lines:
        if not (found := _labelled_clue(line.text, labels)):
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
    ordered = label_order(names)
    return {
        name: (line.number, clue)
        for name, line in zip(ordered, lines)
        if (clue := parse_clue(line.text))
    }


def label_order(names: list[str]) -> list[str]:
    """Return the labels sorted. Where alphabets are mixed, the grid shows which comes first."""

    def alphabet(name: str) -> tuple[bool, ...]:
        return _is_number(name), name.isupper(), name.islower()

    if not all(name.isalnum() for name in names):
        letters = [name for name in names if name.isalnum()]
        return names if letters == label_order(letters) else sorted(names)
    alphabets = list(dict.fromkeys(map(alphabet, names)))
    return sorted(names, key=lambda name: (alphabets.index(alphabet(name)), len(name), name))


def write(puzzle: Mathdoku) -> str:
    names = _names(len(puzzle.cages))
    labels = {cell: name for name, cage in zip(names, puzzle.cages) for cell in cage.cells}
    clues = [f"{name} {_clue_text(cage)}" for name, cage in zip(names, puzzle.cages)]
    rules = rule_lines.write(puzzle)
    title = [f"title: {puzzle.title}"] if puzzle.title else []
    return "\n".join([*title, *_grid_rows(puzzle.size, labels), "", *rules, *clues]) + "\n"


def _clue_text(cage: Cage) -> str:
    """A negative single keeps its sign of equality, or its minus would be its operator."""
    return f"{cage.target}{cage.operation.value.strip('=' * (cage.target >= 0))}"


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


def _clue_lines(lines: Sequence[Line], labels: Container[str]) -> list[Line]:
    kept = []
    for line in lines:
        found = _labelled_clue(line.text, labels)
        if found and found[0] in labels:
            kept.append(line)
        elif not (is_comment(line) or _SECTION.fullmatch(line.text)):
            text = without_remark(line).strip(",; \t")
            parts = [part.strip() for part in re.split("[,;]", text)]
            if not all(_any_clue(part, labels) or _fault_in(part, labels) for part in parts):
                parts = _spaced_clues(text, labels) or [text]
            kept += [Line(line.number, part) for part in parts if part]
    return kept


def _spaced_clues(text: str, labels: Container[str]) -> list[str]:
    """Several clues with only spaces between them, if the whole text is made of such."""
    words = text.split()
    if all(_is_bare_clue(word, labels) for word in words) and not all(map(str.isdigit, words)):
        return words
    splits: dict[int, list[str]] = {len(words): []}  # the clues from each word on
    for start in reversed(range(len(words))):
        for end in range(start + 1, start + _MOST_WORDS + 1):
            part = " ".join(words[start:end])
            label, _ = _labelled_clue(part, labels) or ("", None)
            is_known = label in labels or label.swapcase() in labels
            if end in splits and (is_known or _fault_in(part, labels)):
                splits[start] = [part, *splits[end]]
    return splits.get(0, [])


def _fault_in(text: str, labels: Container[str]) -> str:
    """Return what is wrong with a clue whose operator or target we don't support; else ""."""
    found = _labelled_clue(text, labels)
    if parse_clue(text) or (found and found[0] in labels):
        return ""
    ends = (end for end in range(_LONGEST_LABEL, -1, -1) if not end or text[:end] in labels)
    return next(filter(None, (clue_fault(text[end:].lstrip(" ,;")) for end in ends)), "")


def _check_spaced_minus(
    lines: Sequence[Line], labels: Container[str], has_negative_digits: bool
) -> None:
    """Raise `PuzzleError` for `b - 1+`, unless its dash can only part the label from the clue."""
    dashed = [line for line in lines if _SPACED_MINUS.search(line.text)]
    if len(dashed) == len(lines):
        return
    for line in dashed:
        operation, target = _any_clue(line.text, labels) or (Operation.GIVEN, 0)
        can_be_negative = has_negative_digits or Operation.SUBTRACT in operation.readings
        is_operator = operation is Operation.SUBTRACT and line.text[-1].isdigit()
        if can_be_negative and target > 0 and not is_operator:
            clue = f"{target}{operation.value}"
            raise PuzzleError(
                f"{quoted(line.text)} may mean {clue} or -{clue}: leave out the dash, or the space",
                line.number,
            )


def _labelled_clue(text: str, labels: Container[str] = ()) -> tuple[str, Clue] | None:
    """`a 12x`; or, with a label of the grid, `a12x` or `a*12`."""
    found = _LABELLED.fullmatch(text)
    clue = found and parse_clue(_CONSTANT.sub("=", found[2]))
    spaced = (found[1], clue) if found and clue else None
    if spaced and (spaced[0] in labels or spaced[0].swapcase() in labels):
        return spaced
    for end in range(min(len(text) - 1, _LONGEST_LABEL), 0, -1):
        label = text[:end]
        known = label in labels or label.swapcase() in labels
        if known and not text[end - 1 : end + 1].isdigit() and (clue := parse_clue(text[end:])):
            return label, clue
    return spaced


def _any_clue(text: str, labels: Container[str]) -> Clue | None:
    found = _labelled_clue(text, labels)
    return found[1] if found else parse_clue(text)


def _is_bare_clue(text: str, labels: Container[str]) -> bool:
    found = _labelled_clue(text)
    return parse_clue(text) is not None and not (found and found[0] in labels)
