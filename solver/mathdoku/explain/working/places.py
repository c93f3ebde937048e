"""Proving what units show: a cell's last digits, and a digit's last places."""

from collections.abc import Iterable, Sequence

from solver.english import listed
from solver.mathdoku.cages.digits import BIT, Mask, digit_mask, digits_of
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.explain.phrases import digit_list, unit_names
from solver.mathdoku.explain.working import cage_goals
from solver.mathdoku.explain.working.cages import CageProver
from solver.mathdoku.explain.working.drafts import (
    Candidate,
    Draft,
    cell_names,
    is_not,
    is_one_of,
    say,
    so,
    then,
)
from solver.mathdoku.explain.working.knowledge import FEW, Source, View
from solver.mathdoku.logic.techniques.subsets import Fish, HiddenSubset, NakedSubset


def only_digits(
    view: View, cell: int, digits: Sequence[int], above: Draft | None = None
) -> list[Draft]:
    """The cell has lost all its other candidates; with no digits, it has none.

    What the line `above` rules out goes without saying.
    """
    claim = (
        is_one_of(cell, digits, view.digits) if digits else Draft(f"no digit is left for <{cell}>")
    )
    gone, region = {c for c in view.gone(cell) if c[1] not in digits}, view.layout.region_at[cell]
    if above:
        gone, claim.cites = gone - above.implies, [above]
    elif any(view.is_the_cages_own(candidate, region) for candidate in gone):
        prover = CageProver(view, region)
        return cage_goals.settles(prover, cell, digits) if digits else cage_goals.is_broken(prover)
    for source in Source.MARKS, Source.BEFORE, Source.ABOVE, Source.UNSHOWN:
        left = view.left_by(cell, source)
        if digits and digits_of(left) == tuple(digits):
            return [say(view.only([cell], left, source), implies=claim.implies)]
        if above and source is Source.MARKS and left and not any(left & BIT[d] for _, d in gone):
            return so([view.only([cell], left, source)], claim, view.most_words)
    sources = set(map(view.source, gone)) - {Source.WRITTEN}
    if len(digits) == 1 and sources == {Source.MARKS} and not above:
        peers = view.written_peers(cell)
        marks = Draft(f"{digits[0]} is the only mark that <{cell}> can use", written=peers)
        return so([marks], claim, view.most_words)
    return so(view.premises(gone), claim, view.most_words)


def only_places(view: View, unit: Unit, digits: Mask, cells: Iterable[int]) -> list[Draft]:
    """The unit's other cells can't have the digits; with no cells, there is no place at all."""
    cells, wanted = sorted(cells), digits_of(digits)
    others = [cell for cell in view.board.open_cells(unit.cells) if cell not in cells]
    verb, word = ("are", "and") if wanted[1:] else ("is", "or")
    text = f"{unit.name} has no place for its {wanted[0]}"
    if cells:
        text = f"{unit.name}'s {listed(wanted)} {verb} in {cell_names(cells, word)}"
    claim = Draft(text, list(unit.cells), notes=dict.fromkeys(others, "×"))
    claim.written = {cell for cell in unit.cells if view.board.written[cell]}
    claim.places = {cells[0]: wanted[0]} if len(cells) == 1 else {}
    premises = view.premises((cell, digit) for cell in others for digit in wanted)
    return so(premises, claim, view.most_words)


def naked_subset(view: View, subset: NakedSubset, wanted: set[Candidate]) -> list[Draft]:
    proofs = [
        only_digits(view, cell, digits_of(view.board.candidates[cell]))
        for cell in view.board.open_cells(subset.cells)
    ]
    taken = (
        f"{cell_names(subset.cells)} take {subset.unit.name}'s {listed(digits_of(subset.digits))}"
    )
    claim = Draft(f"so {taken}", cites=[proof[-1] for proof in proofs])
    claim.written = {cell for cell in subset.cells if view.board.written[cell]}
    return then(
        [*(line for proof in proofs for line in proof), claim], is_not(wanted), view.most_words
    )


def hidden_subset(view: View, subset: HiddenSubset, wanted: set[Candidate]) -> list[Draft]:
    lines = only_places(view, subset.unit, subset.digits, subset.cells)
    return then(lines, is_not(wanted), view.most_words)


def fish(view: View, found: Fish, wanted: set[Candidate]) -> list[Draft]:
    covered, bit = {cell for unit in found.covers for cell in unit.cells}, BIT[found.digit]
    proofs = [
        only_places(
            view,
            unit,
            bit,
            (c for c in unit.cells if c in covered and view.board.candidates[c] & bit),
        )
        for unit in found.bases
    ]
    for proof in proofs:
        proof[-1].places = {}
    bases, covers = (unit_names([n.name for n in each]) for each in (found.bases, found.covers))
    text = f"so {bases} take the {found.digit}s of {covers}"
    text = text if found.bases[1:] else f"so {bases} takes {covers}'s {found.digit}"
    claim = Draft(text, cites=[proof[-1] for proof in proofs])
    return then(
        [*(line for proof in proofs for line in proof), claim], is_not(wanted), view.most_words
    )


def digits_left(view: View, cell: int, ruled_out: set[Candidate]) -> list[Draft]:
    """For a part that asks what a cell can be: the answer, if it is a few digits."""
    marked = {each for each in view.gone(cell) if view.source(each) is Source.MARKS}
    left = digits_of(view.unseen(cell) & ~digit_mask(digit for _, digit in ruled_out | marked))
    if not 1 < len(left) <= FEW:
        return []
    among = "'s marks" if marked else ""
    text = f"that leaves {digit_list(left)} {'of' if marked else 'for'} <{cell}>{among}"
    return [Draft(text, needs=ruled_out, written=view.written_peers(cell))]
