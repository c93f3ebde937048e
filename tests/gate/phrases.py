"""The phrases that clauses are made of: the pattern of each, and what it names."""

import re
from typing import NamedTuple

from tests.gate.claims import Total
from tests.gate.faults import Kind, require

NUMBER = r"-?\d+(?![-\d+×/?%^|·]|,-?\d)"
CELL = r"(?:\b[A-Z]\b|r\d+c\d+)"
CAGE = r"-?\d+[-+×/?%^|](?![\d(…A-Zr])(?: \((?:row|column) \d+\)| at r\d+c\d+)?"
_PART = rf"(?:the rest of )?{CAGE}"
_SUM = rf"{CELL}(?:[+×−]{CELL})*"
_TERM = rf"(?:{CELL}|-?\d+|\(-\d+\))"
_UNITS = rf"(?:rows?|columns?|box(?:es)?) \d+(?:–\d+|(?:, {NUMBER})* and {NUMBER})?"
_RUN = rf"(?:an? )?{NUMBER}(?:–\d+)?"
_WAY = r"-?\d+(?: ?[-+·/%^|,](?:-?\d+|\(-\d+\))| [-−+·/] (?:\d+|\(-\d+\)))*"
_GROUP = rf"(?:{_UNITS}|{_PART}|{CELL})"
_COUNTS = {"two": 2, "three": 3, "four": 4}


class Subject(NamedTuple):
    """A cage, the rest of one, or a sum of cells; and its open cells."""

    cells: frozenset
    cage: object = None
    is_rest: bool = False
    total: Total | None = None


class Way(NamedTuple):
    """Numbers with one sign between them, which is "," if they are only listed."""

    sign: str
    numbers: tuple


def _listed(item, word):
    return rf"{item}(?:(?:, {item})* {word} {item})?"


def _digits(_, text):
    runs = re.findall(r"(-?\d+)(?:–(\d+))?", text)
    return frozenset(d for low, high in runs for d in range(int(low), int(high or low) + 1))


def _way(_, text):
    numbers, signs = [], set()
    for sign, number in re.findall(r"(^|[^\d()])\(?(-?\d+)", text.replace(" ", "")):
        numbers.append(int(number))
        signs |= {{"·": "x", "−": "-"}.get(sign, sign)} - {""}
    require(len(signs) < 2, f"{text} mixes signs")
    return Way(min(signs, default=""), tuple(numbers))


def _partly_written_sum(names, text):
    return names.sum(text), [int(n) for n in re.findall(r"-?\d+", re.sub(CELL, "", text))]


class Names:
    """Looks up the names in one line, or in one goal."""

    def __init__(self, board, letters, cages):
        self.board, self._letters, self._cages = board, letters, dict(cages)
        self.last_subject = None  # what "it" means

    def cell(self, text):
        if found := re.fullmatch(r"r(\d+)c(\d+)", text):
            cell = int(found[1]) - 1, int(found[2]) - 1
            require(cell not in self._letters.values(), f"{text} has two names", Kind.MALFORMED)
        else:
            cell = self._letters.get(text)
        require(cell in self.board.open(self.board.peers), f"{text} is no open cell")
        return cell

    def cells(self, text):
        return frozenset(map(self.cell, re.findall(CELL, text)))

    def cage(self, text):
        require(text in self._cages, f"{text} names no cage", Kind.MALFORMED)
        return self.board.puzzle.cage_at(self._cages[text][0])

    def part(self, text):
        cage = self.cage(name := text.removeprefix("the rest of "))
        require(name == text or self.board.written(cage.cells), f"nothing is written in {name}")
        return Subject(self.board.open(cage.cells), cage, name != text)

    def sum(self, text):
        plus, _, minus = text.partition("−")
        return Total(self.cells(plus), minus=self.cells(minus), is_product="×" in text)

    def subject(self, text):
        if text == "it":
            require(self.last_subject, "“it” names nothing", Kind.MALFORMED)
        elif re.fullmatch(_PART, text):
            self.last_subject = self.part(text)
        else:
            total = self.sum(text)
            self.last_subject = Subject(total.cells, total=total)
        return self.last_subject

    def units(self, text):
        """Return the cells of each row, column or box."""
        found = []
        for each in re.findall(_UNITS, text):
            noun = re.match("row|column|box", each)[0]
            require(noun in self.board.rules.nouns, f"there is no {noun}")
            found += [
                frozenset(self.board.rules.unit(noun, n)) for n in sorted(_digits(self, each))
            ]
        require(all(found), f"{text} is off the board")
        return found

    def groups(self, text):
        """Return the cells of each unit, cage, rest of a cage or cell in a list."""
        found = []
        for each in re.findall(_GROUP, text):
            if re.fullmatch(_PART, each):
                part = self.part(each)
                found.append(part.cells if part.is_rest else frozenset(part.cage.cells))
            else:
                found += self.units(each) or [self.cells(each)]
        return found


PHRASES = {
    "number": (NUMBER, lambda _, text: int(text)),
    "count": ("|".join(_COUNTS), lambda _, text: _COUNTS[text]),
    "any_digit": (_listed(f"(?:the )?{_RUN}", "or"), _digits),
    "all_digits": (_listed(_RUN, "and"), _digits),
    "cell": (CELL, Names.cell),
    "any_cell": (_listed(CELL, "or"), Names.cells),
    "all_cells": (_listed(CELL, "and"), Names.cells),
    "cage": (CAGE, Names.part),
    "sum": (_SUM, Names.sum),
    "partly_written_sum": (rf"(?=\S*[A-Zr]){_TERM}(?:[+×]{_TERM})+", _partly_written_sum),
    "subject": (rf"it|{_PART}|{CELL}(?:[+×−]{CELL})+", Names.subject),
    "unit": (r"(?:row|column|box) \d+", lambda names, text: names.units(text)[0]),
    "units": (rf"{_UNITS}(?:(?:, | and ){_UNITS})*", Names.units),
    "groups": (rf"{_GROUP}(?:(?:, {_GROUP})* and {_GROUP})*", Names.groups),
    "way": (_WAY, _way),
    "ways": (_listed(_WAY, "or"), lambda n, text: [_way(n, w) for w in re.split(", | or ", text)]),
    "bound": ("at least|at most", lambda _, text: text.replace(" ", "-")),
    "parity": ("odd|even", lambda _, text: int(text == "odd")),
    "divides": ("divides|doesn't divide", lambda _, text: text == "divides"),
    "sight": ("your marks and the lit digits|your marks|the lit digits", lambda _, text: text),
    "text": (".+?", lambda _, text: text),
}


class Grammar:
    """A table of forms. A form is a pattern in which `{name}` stands for one of the `PHRASES`."""

    def __init__(self, ending="$"):
        self._ending, self._forms = ending, []

    def form(self, *templates):
        """Enter the decorated function as the meaning of these forms. It gets their phrases."""

        def enter(meaning):
            for template in templates:
                pattern = re.sub(r"{(\w+)}", lambda m: f"({PHRASES[m[1]][0]})", template)
                readers = [PHRASES[name][1] for name in re.findall(r"{(\w+)}", template)]
                self._forms.append((re.compile(f"{pattern}(?={self._ending})"), readers, meaning))
            return meaning

        return enter

    def read(self, names, text):
        """Return the meaning and phrases of the longest form that starts the text, and the rest."""
        matches = [(m, *form) for pattern, *form in self._forms if (m := pattern.match(text))]
        require(matches, f"“{text}” can't be read", Kind.MALFORMED)
        match, readers, meaning = max(matches, key=lambda each: each[0].end())
        phrases = [each and read(names, each) for read, each in zip(readers, match.groups())]
        return meaning, phrases, text[match.end() :]


def uncapitalised(text):
    """Return the text with no capital at the start of a sentence, but for a cell's letter."""
    return re.sub(r"(?:^|(?<=\. ))[A-Z](?=[a-z])", lambda m: m[0].lower(), text)
