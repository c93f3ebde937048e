"""Lines of working before their cells have letters, and the phrases that they are made of."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from puzzles.mathdoku import Operation
from puzzles.rules import Digits
from solver.english import listed
from solver.mathdoku.cages.digits import BIT, Mask, digit_mask, digits_of
from solver.mathdoku.cages.options import Region, Removals
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.explain.phrases import digit_list
from solver.steps import Role

Candidate = tuple[int, int]  # a cell and a digit

NAME = re.compile(r"<(cage )?([0-9]+)>")  # of a cell, or of the cage that holds it
_PRESS = 7  # what one more line costs a reader, in words
_OVERRUN = 4  # words that are allowed, to keep premises on the line of their conclusion
_BEHIND_WHY = 0.6  # how much of a reason's effort counts


@dataclass(eq=False)
class Draft:
    """A line, or one clause of it."""

    text: str = ""
    cells: list[int] = field(default_factory=list)  # to light, besides those that it names
    needs: set[Candidate] = field(default_factory=set)  # that a deduction has ruled out
    written: set[int] = field(default_factory=set)  # cells whose digits it reads
    cites: list["Draft"] = field(default_factory=list)
    why: list["Draft"] = field(default_factory=list)
    removes: set[Candidate] = field(default_factory=set)
    implies: set[Candidate] = field(default_factory=set)  # removals that it doesn't spell out
    places: dict[int, int] = field(default_factory=dict)
    notes: dict[int, str] = field(default_factory=dict)
    role: Role = Role.PLAIN
    amount: str = ""
    gist: str = ""  # the words in which later lines cite what it implies
    listing: tuple[str, str] = ("", "")  # the premises that it starts with, and a cage's ways
    is_premise: bool = False  # it only states what the next line needs
    cost: float = 0  # what checking it takes beyond reading it, in words

    @property
    def words(self) -> int:
        return self.text.count(" ") + 1 - self.text.count("<cage ")

    def with_reasons(self) -> Iterator["Draft"]:
        for reason in self.why:
            yield from reason.with_reasons()
        yield self


def say(*parts: Draft | str, **fields: Any) -> Draft:
    """One draft of several clauses, and the words that join them."""
    line = Draft(**fields)
    for part in parts:
        if isinstance(part, str):
            line.text += part
            continue
        line.text += part.text
        line.cells = line.cells + part.cells
        line.needs = line.needs | part.needs
        line.written = line.written | part.written
        line.cites = line.cites + part.cites
        line.why = line.why + part.why
        line.removes = line.removes | part.removes
        line.implies = line.implies | part.implies
        line.places = line.places | part.places
        line.notes = line.notes | part.notes
        line.listing = line.listing if line.listing[1] else part.listing
        line.cost += part.cost
    return line


def together(clauses: Sequence[Draft]) -> Draft:
    return say(*[part for clause in clauses for part in (", and ", clause)][1:])


def so(premises: Sequence[Draft], conclusion: Draft, most_words: int) -> list[Draft]:
    """One line; or, if that is too long, a line for each few premises and then the conclusion."""
    if not premises:
        return [say("so " if conclusion.cites else "", conclusion)]
    if (whole := say(together(premises), ", so ", conclusion)).words <= most_words + _OVERRUN:
        return [whole]
    lines = [together(premises[:1])]
    for premise in premises[1:]:
        if (longer := together([lines[-1], premise])).words <= most_words:
            lines[-1] = longer
        else:
            lines.append(together([premise]))
    for line in lines:
        line.is_premise = True
    return [*lines, say("so ", conclusion, cites=lines[:])]


def then(lines: Sequence[Draft], conclusion: Draft, most_words: int) -> list[Draft]:
    """The lines, and what follows from the last of them: on that line if there is room."""
    *earlier, last = lines
    joint = ": " if ", so " in last.text or last.text.startswith("so ") else ", so "
    if ": " not in last.text and (longer := say(last, joint, conclusion)).words <= most_words:
        return [*earlier, longer]
    return [*lines, say("so ", conclusion, cites=[last])]


def joined(first: Draft, rest: Sequence[Draft], most_words: int) -> list[Draft]:
    """As two sentences of one line, if there is room."""
    both = say(first, ". ", rest[0])
    both.cites = [cited for cited in both.cites if cited is not first]
    return [first, *rest] if rest[1:] or both.words > most_words else [both]


def folded(lines: Sequence[Draft], summary: Draft, **fields: Any) -> Draft:
    """One line that stands for several, which become its reason."""
    return say(summary, why=list(lines), cites=[lines[-1]], **fields)


def unsupposed(lines: Iterable[Draft]) -> Iterator[Draft]:
    """Those that hold outside the suppositions which are made among them."""
    depth = 0
    for line in lines:
        depth += (line.role is Role.SUPPOSE) - (line.role is Role.REFUTED)
        if not depth:
            yield line
        depth -= line.role is Role.CASE


def effort(lines: Iterable[Draft]) -> float:
    return sum(_PRESS + line.words + line.cost + _BEHIND_WHY * effort(line.why) for line in lines)


def cell_names(cells: Iterable[int], word: str = "and") -> str:
    return listed((f"<{cell}>" for cell in sorted(cells)), word)


def total_name(cells: Iterable[int], operation: Operation = Operation.ADD) -> str:
    return ("+" if operation is Operation.ADD else "×").join(f"<{cell}>" for cell in sorted(cells))


def cage_name(region: Region) -> str:
    return total_name(region.cells) if region.is_hidden else f"<cage {region.cells[0]}>"


def candidates_in(removals: Removals) -> set[Candidate]:
    return {(cell, digit) for cell, mask in removals.items() for digit in digits_of(mask)}


def by_cell(candidates: Iterable[Candidate]) -> Removals:
    found: Removals = {}
    for cell, digit in sorted(candidates):
        found[cell] = found.get(cell, 0) | BIT[digit]
    return found


def by_digits(candidates: Iterable[Candidate]) -> dict[Mask, list[int]]:
    """The cells, grouped by which digits they have among the candidates."""
    groups: dict[Mask, list[int]] = {}
    for cell, mask in by_cell(candidates).items():
        groups.setdefault(mask, []).append(cell)
    return groups


def negation(cells: Sequence[int], digits: Mask) -> str:
    verb = "aren't" if len(cells) > 1 else "isn't"
    return f"{cell_names(cells)} {verb} {digit_list(digits_of(digits))}"


def takes(region: Region, unit: Unit, digits: Mask) -> str:
    return f"{cage_name(region)} takes {unit.name}'s {listed(digits_of(digits))}"


def is_not(candidates: Iterable[Candidate]) -> Draft:
    gone = set(candidates)
    clauses = [Draft(negation(cells, mask)) for mask, cells in by_digits(gone).items()]
    return say(together(clauses), removes=gone)


def is_one_of(cell: int, digits: Iterable[int], every: Digits) -> Draft:
    """With one digit, it is placed."""
    kept = digits_of(digit_mask(digits))
    gone = {(cell, digit) for digit in every if digit not in kept}
    places = {cell: kept[0]} if len(kept) == 1 else {}
    return Draft(f"<{cell}> is {digit_list(kept)}", implies=gone, places=places)
