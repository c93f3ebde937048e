"""Finishing a hint's lines: letters for cells, links to the lines that they cite, and the trail."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count, product

from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.cages.options import Region
from solver.mathdoku.explain.working.drafts import (
    NAME,
    Candidate,
    Draft,
    by_cell,
)
from solver.mathdoku.logic.board import Layout
from solver.steps import Role, Step, WorkingLine, parts_of

_ALPHABET = "ABCDEFGHJKLMNPQRSTUVWXYZ"  # with no I or O, which look like digits
_MOST_COORDINATES = 4
_LIST = re.compile(r"<\d+>(([+×]<\d+>)+|(, <\d+>)* (and|or) <\d+>(?![+×]))")
_CAGE_AGAIN = re.compile(
    r"(<cage \d+>)((?:(?!<cage|\. ).)*?(?:so |: |unless ))"
    r"\1 (takes|needs|adds|multiplies|can't)"
)
_LASTING = Role.TERM, Role.SUM, Role.SUPPOSE  # their notes stay on the board
_ENDS_A_CASE = Role.REFUTED, Role.CASE


def _letters() -> Iterator[str]:
    return ("".join(each) for length in count(1) for each in product(_ALPHABET, repeat=length))


def _named(lines: Sequence[Draft]) -> list[tuple[bool, int]]:
    """Each cell that is named, and whether it stands for its cage. Reasons come last."""
    drafts = [*lines, *(each for line in lines for each in line.with_reasons() if each is not line)]
    return [(bool(cage), int(cell)) for d in drafts for cage, cell in NAME.findall(d.text)]


def _lettering(lines: Sequence[Draft]) -> dict[int, str]:
    return dict(zip(dict.fromkeys(at for is_cage, at in _named(lines) if not is_cage), _letters()))


class _Names:
    """For one part. A cell has one letter in the whole hint, if there are letters enough.

    A hint of one line keeps coordinates, as letters would save it nothing.
    """

    def __init__(self, layout: Layout, lines: Sequence[Draft], hint: Sequence[Draft]) -> None:
        self._layout, named, letters = layout, _named(lines), _lettering(hint)
        self._cages = {layout.region_at[cell] for is_cage, cell in named if is_cage}
        self._is_brief = len(hint) == 1 and not hint[0].why and len(named) <= _MOST_COORDINATES
        letters = letters if len(letters) <= len(_ALPHABET) else _lettering(lines)
        self.letters = {
            cell: letter
            for cell, letter in letters.items()
            if (False, cell) in named and not self._is_brief
        }

    def cage(self, region: Region) -> str:
        clues = [other.cage.clue for other in self._cages]
        if len(region.cells) == 1:
            return f"the lone {region.cage.clue}"
        if self._is_brief or clues.count(region.cage.clue) > 1:
            return self._layout.cage_name(region)
        return region.cage.clue

    def filled(self, text: str) -> str:
        def name(found: re.Match[str]) -> str:
            cell = int(found[2])
            if found[1]:
                return self.cage(self._layout.region_at[cell])
            return self.letters.get(cell) or self._layout.name(cell)

        text = _LIST.sub(self._in_order, _CAGE_AGAIN.sub(r"\1\2it \3", text))
        return re.sub(r"(^|\. )(?!r\d)[a-z]", lambda start: start[0].upper(), NAME.sub(name, text))

    def _in_order(self, found: re.Match[str]) -> str:
        """A list of cells goes by their letters."""
        order = list(self.letters)
        cells = [int(cell) for _, cell in NAME.findall(found[0])]
        ordered = iter(sorted(cells, key=order.index) if order else cells)
        return NAME.sub(lambda _: f"<{next(ordered)}>", found[0])


@dataclass
class _Scope:
    """What the lines above have shown, within the suppositions that are open."""

    removed: dict[Candidate, WorkingLine] = field(default_factory=dict)
    placed: dict[int, WorkingLine] = field(default_factory=dict)
    trail: dict[int, int] = field(default_factory=dict)
    notes: dict[int, str] = field(default_factory=dict)
    is_supposed: bool = False

    def copy(self) -> "_Scope":
        return _Scope(
            dict(self.removed),
            dict(self.placed),
            dict(self.trail),
            dict(self.notes),
            self.is_supposed,
        )


class _Part:
    def __init__(self, layout: Layout, names: _Names) -> None:
        self._layout, self.names = layout, names
        self._made: dict[Draft, WorkingLine] = {}

    def lines(self, drafts: Sequence[Draft], scope: _Scope) -> tuple[WorkingLine, ...]:
        scopes, lines = [scope], []
        for draft in drafts:
            if draft.role is Role.SUPPOSE:
                scopes.append(scopes[-1].copy())
                scopes[-1].is_supposed = True
            is_settled = not scopes[-2 if draft.role is Role.REFUTED else -1].is_supposed
            lines.append(line := self._line(draft, scopes[-1], is_settled))
            if draft.role in _ENDS_A_CASE:
                scopes.pop()
            if draft.role is not Role.CASE:
                scopes[-1].removed = dict.fromkeys(draft.implies, line) | scopes[-1].removed
                scopes[-1].removed |= dict.fromkeys(draft.removes, line)
                scopes[-1].placed |= dict.fromkeys(draft.places, line)
        return tuple(lines)

    def _line(self, draft: Draft, scope: _Scope, is_settled: bool) -> WorkingLine:
        cell, region_at = self._layout.cell, self._layout.region_at
        why = self.lines(draft.why, replace(scope.copy(), notes={}))
        cites = [self._made[each] for each in draft.cites]
        cites += [scope.removed[each] for each in sorted(draft.needs) if each in scope.removed]
        cites += [scope.placed[each] for each in sorted(draft.written) if each in scope.placed]
        named = [(bool(cage), int(at)) for cage, at in NAME.findall(draft.text)]
        regions = dict.fromkeys(region_at[at] for is_cage, at in named if is_cage)
        cells = [at for _, at in named] + draft.cells + sorted(draft.written)
        cells += [at for region in regions for at in region.cells]
        if scope.is_supposed:
            scope.trail |= draft.places
        if draft.role in _LASTING or (draft.role is Role.CLASH and scope.is_supposed):
            scope.notes |= draft.notes
        # Under a supposition, a digit that is struck unsaid may be the one that clashes next.
        removes = by_cell(draft.removes if "n't" in draft.text or not scope.is_supposed else ())
        struck = {at: "×" + " ".join(map(str, digits_of(mask))) for at, mask in removes.items()}
        ending = (
            ""
            if draft.amount or draft.role is Role.ROW
            else ":"
            if draft.text.startswith("if ")
            else "."
        )
        self._made[draft] = WorkingLine(
            self.names.filled(draft.text) + ending,
            tuple(map(cell, dict.fromkeys(cells))),
            why,
            tuple(dict.fromkeys(cites)),
            draft.role,
            draft.amount,
            place=tuple((*cell(at), digit) for at, digit in draft.places.items() if is_settled),
            remove=tuple(
                (*cell(at), d) for at, d in sorted(draft.removes | draft.implies) if is_settled
            ),
            supposed=tuple((*cell(at), digit) for at, digit in scope.trail.items()),
            notes=tuple(
                (cell(at), note)
                for at, note in (scope.notes | struck | draft.notes).items()
                if note
            ),
            named=tuple(cell(at) for is_cage, at in named if not is_cage),
            cages=tuple((self.names.cage(region), region.cage.cells) for region in regions),
        )
        return self._made[draft]


def lettered(
    layout: Layout, steps: Sequence[Step], drafts: Sequence[Sequence[Draft]]
) -> list[Step]:
    """The steps of one hint, each with its lines and the letters of its part."""
    done: list[Step] = []
    hint = [line for lines in drafts for line in lines]
    for part in parts_of(steps):
        own = drafts[len(done) : len(done) + len(part)]
        names = _Names(layout, [line for lines in own for line in lines], hint)
        sheet, scope = _Part(layout, names), _Scope()
        letters = {letter: layout.cell(cell) for cell, letter in names.letters.items()}
        for step, lines in zip(part, own):
            scope.notes = {}
            done.append(replace(step, lines=sheet.lines(lines, scope), letters=letters))
    return done
