"""Turning deductions into steps, each worded from what the reader has been told by then."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import partial

from solver.mathdoku.cages.digits import BIT, Mask, digits_of, is_single, union
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.cage_claims import Lacks, Listed, Ways
from solver.mathdoku.explain.claims import Claim, Conclusion, Refutes
from solver.mathdoku.explain.phrases import compose
from solver.mathdoku.explain.wording import Argument, Reader, argue
from solver.mathdoku.explain.wording.argument import Items, joined, word_count
from solver.mathdoku.explain.wording.placing import spare_digits
from solver.mathdoku.explain.wording.units import other_digits
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Entry, Placement
from solver.mathdoku.logic.ladder import ELIMINATIONS
from solver.mathdoku.logic.pruning import prune
from solver.mathdoku.logic.techniques.cages import CageClaimsDigit
from solver.mathdoku.logic.techniques.contradictions import contradictions
from solver.mathdoku.logic.techniques.singles import NakedSingle
from solver.mathdoku.logic.techniques.two_cages import CagesShareDigit
from solver.mathdoku.logic.techniques.what_if import Trial, WhatIf
from solver.steps import Level, Step
from solver.verdict import EngineError

_MOST_REMEMBERED = 2  # combinations
BY_YOUR_MARKS = "Going by your marks,"


def narrate(
    board: Board,
    entries: Sequence[Entry],
    outside: Board | None = None,
    unmarked: Board | None = None,
    is_asked: bool = False,
) -> list[Step]:
    """The steps of one part, which are made on `board` as they are told.

    For a what-if's chain, `outside` is the board before the assumption. `unmarked` is the board
    without the player's marks, and is kept in step. With `is_asked`, the last entry's removals
    are named as they are.
    """
    reader, steps, is_chain = Reader(board), list[Step](), outside is not None
    reader.at_start = outside or reader.at_start
    plain = Reader(unmarked) if unmarked else None
    for deduction, wanted, following in _still_to_tell(board, entries):
        reader.is_answering = bool(steps) and not following and not is_chain
        reader.is_asked = is_asked and not following
        before = board.copy()
        if plain:
            step = _step_admitting_marks(reader, plain, deduction, wanted, following)
        else:
            step = _step(reader, deduction, wanted, following)
        if steps and (merged := _merged(steps[-1], step)):
            steps[-1] = merged
        else:
            steps.append(step)
        if is_chain:  # each link is read on a page of its own, after the one before
            reader = Reader(board)
            reader.at_start = before
            for row, col, digit in steps[-1].remove:
                reader.told.remove({row * board.layout.size + col: BIT[digit]})
    return steps


def _still_to_tell(
    board: Board, entries: Sequence[Entry]
) -> Iterator[tuple[Deduction, Removals, Deduction | None]]:
    """Each deduction with what is left for it to remove, and the deduction after it.

    A step may say more than was needed of it. A later one may then be needless, or have a simpler
    reason; and a what-if may fail sooner.
    """
    for at, (deduction, needed) in enumerate(entries):
        following = entries[at + 1].deduction if at + 1 < len(entries) else None
        if isinstance(deduction, Placement):
            if board.written[deduction.cell]:
                continue
            needed = {}
        if isinstance(deduction, WhatIf) and not deduction.justifies(board, needed):
            deduction = deduction.redone(board)
        if not deduction.justifies(board, needed) and (ends := contradictions(board)):
            yield ends[0], {}, None
            return
        if isinstance(deduction, CagesShareDigit):  # by now, one of the two may be enough
            alone = (
                CageClaimsDigit(cage, deduction.unit)
                for cage in (deduction.first, deduction.second)
            )
            deduction = next((one for one in alone if one.justifies(board, needed)), deduction)
        while (wanted := board.present(needed)) and not deduction.justifies(board, wanted):
            yield *_another_reason(board, wanted), following
        if wanted or not needed:
            if not deduction.justifies(board, wanted):
                raise EngineError(f"a {deduction.technique} step rests on something untold")
            yield deduction, wanted, following


def _another_reason(board: Board, wanted: Removals) -> Entry:
    """For some of the removals of a step whose own reason an earlier step has overtaken."""
    for deduction in (use for rung in ELIMINATIONS for use in rung.find(board)):
        found = deduction.removals(board).items()
        if part := {
            cell: mask & wanted[cell] for cell, mask in found if mask & wanted.get(cell, 0)
        }:
            return Entry(deduction, part)
    cell, mask = next(iter(wanted.items()))
    trial = Trial(board, cell, digits_of(mask)[0])
    trial.finish()
    if not trial.ends:
        raise EngineError("a step rests on something untold")
    return Entry(trial.pruned(), {cell: BIT[trial.digit]})


def _step_admitting_marks(
    reader: Reader,
    plain: Reader,
    deduction: Deduction,
    wanted: Removals,
    following: Deduction | None,
) -> Step:
    """A step rests on the player's marks if it couldn't be told in the same words without them."""
    unmarked, without, is_plain = plain.board, "", False
    if isinstance(deduction, WhatIf):
        cells = deduction.scope(unmarked)
        is_plain = all(reader.board.candidates[c] == unmarked.candidates[c] for c in cells)
    elif deduction.justifies(unmarked, wanted):
        trial = copy(reader)
        trial.board, trial.told, trial.at_start = (
            unmarked.copy(),
            reader.told.copy(),
            plain.at_start,
        )
        without = _step(trial, deduction, wanted, following).text
    step = _step(reader, deduction, wanted, following)
    text = step.text
    if not is_plain and text != without:
        text = f"{BY_YOUR_MARKS} {text[0].lower()}{text[1:]}"
        if isinstance(deduction, NakedSingle) and _is_unproved(unmarked, deduction.cell):
            text += " That is only as sure as those marks."
    size = unmarked.layout.size
    unmarked.remove({cell: ~told for cell, told in enumerate(reader.told.candidates)})
    for row, col, digit in step.place:
        unmarked.place(row * size + col, digit)
    return replace(step, text=text)


def _is_unproved(board: Board, cell: int) -> bool:
    """Whether the cell's peers and cage allow it more than one digit."""
    region = board.layout.region_at[cell]
    return not is_single(region.options(board.candidates).kept[region.cells.index(cell)])


def _step(
    reader: Reader, deduction: Deduction, wanted: Removals, following: Deduction | None
) -> Step:
    board, layout = reader.board, reader.layout
    placing = deduction if isinstance(deduction, Placement) else None
    if isinstance(following, NakedSingle) and following.cell in wanted:
        left = board.candidates[following.cell] & ~wanted[following.cell]
        placing = following if left == BIT[following.digit] else None
    reader.is_placing = placing is not None
    assume, chain = None, tuple[Step, ...]()
    if isinstance(deduction, WhatIf):
        assume = (*layout.cell(deduction.cell), deduction.digit)
        argument, chain = _what_if(board, deduction)
    else:
        argument = argue(deduction, reader, wanted)

    items, cells, said = list(argument.items), list(argument.cells), argument.removals
    if said and not argument.is_concluded:
        conclusion, said = _conclusion(reader, argument, placing)
        items += conclusion
    elif said and reader.is_asked:
        items += [". So", *_grouped(reader, {c: (False, m) for c, m in wanted.items()})]
    said = _with_listed(reader, items, said) if said else said
    removed = board.present(said)
    reader.told.remove(said)
    board.remove(said)
    if placing and said and not is_single(reader.told.candidates[placing.cell]):
        why, shown = other_digits(
            reader, placing.cell, BIT[placing.digit], said.get(placing.cell, 0)
        )
        items += [".", *why, Conclusion(reader.cells([placing.cell]), (placing.digit,), True)]
        cells += shown
    if placing:
        board.place(placing.cell, placing.digit)
    claims = [item for item in items if isinstance(item, Claim)] + list(argument.aside)
    return Step(
        deduction.technique,
        argument.level,
        where="",
        text=compose(items),
        place=((*layout.cell(placing.cell), placing.digit),) if placing else (),
        remove=tuple((*layout.cell(c), d) for c in sorted(removed) for d in digits_of(removed[c])),
        cells=tuple(map(layout.cell, dict.fromkeys(cells))),
        assume=assume,
        chain=chain,
        digit=None if placing and said else argument.digit,
        cages=tuple({(n.name, n.cage.cells): 0 for claim in claims for n in claim.named}),
        detail=tuple(map(str, argument.aside)),
        claims=tuple(claims),
        grounds=tuple(dict.fromkeys(filter(None, [deduction, placing]))),
    )


def _with_listed(reader: Reader, items: Items, said: Removals) -> Removals:
    """A cage whose ways were listed has no other digits, so no later step need prove it again."""
    said = dict(said)
    for ways in (item for item in items if isinstance(item, Ways)):
        region = reader.layout.region_of(ways.cage.cage)
        if len(ways.combinations) <= _MOST_REMEMBERED:
            spare = spare_digits(reader, region, ways.combinations)
            for cell in reader.board.open_cells(region.cells):
                said[cell] = said.get(cell, 0) | ~spare
    return said


def _conclusion(
    reader: Reader, argument: Argument, placing: Placement | None
) -> tuple[Items, Removals]:
    """The shortest way to name the removals, and all that it removes."""
    wanted, told = argument.removals, reader.told.candidates
    kept = {c: argument.kept.get(c, ~mask) & ~mask & told[c] for c, mask in wanted.items()}
    gone = union(wanted.values())
    choices = [
        {cell: (False, mask) for cell, mask in wanted.items()},
        {cell: (False, gone & ~kept[cell]) for cell in wanted},
    ]
    # An argument that only says what is gone has the complement of that, a negative number.
    if all(mask >= 0 for mask in argument.kept.values()):
        choices.append({cell: (bool(kept[cell]), kept[cell] or m) for cell, m in wanted.items()})
    if placing and (
        is_single(left := kept[placing.cell]) or (argument.kept and left.bit_count() < 5)
    ):
        choices = [choice | {placing.cell: (True, left)} for choice in choices]
    best = choices[0] if reader.is_asked else min(choices, key=partial(_length, reader))
    said = {cell: ~mask if allowed else mask for cell, (allowed, mask) in best.items()}
    return _grouped(reader, best), said


def _length(reader: Reader, by_cell: dict[int, tuple[bool, Mask]]) -> int:
    """Each digit counts too, as `2–9` is no simpler than `not 1`."""
    digits = sum(mask.bit_count() for _, mask in set(by_cell.values()))
    return word_count(_grouped(reader, by_cell)) + digits


def _grouped(reader: Reader, by_cell: dict[int, tuple[bool, Mask]]) -> Items:
    grouped: dict[tuple[bool, Mask], list[int]] = {}
    for cell, statement in sorted(by_cell.items()):
        grouped.setdefault(statement, []).append(cell)
    return joined(
        [
            Conclusion(reader.cells(c), digits_of(mask), allowed)
            for (allowed, mask), c in grouped.items()
        ]
    )


def _merged(first: Step, second: Step) -> Step | None:
    """One step for two that each shut the same digits out of whole cages, for the same reason."""
    said, also = ([c for c in step.claims if not isinstance(c, Listed)] for step in (first, second))
    (*facts, one), (*same, other) = said, also
    if not (isinstance(one, Lacks) and isinstance(other, Lacks)):
        return None
    by_marks = first.text.startswith(BY_YOUR_MARKS) or second.text.startswith(BY_YOUR_MARKS)
    if by_marks or (facts, one.digits) != (same, other.digits):
        return None
    both = Lacks(one.cages + other.cages, one.digits)
    listed = [claim for claim in first.claims + second.claims if isinstance(claim, Listed)]
    return replace(
        first,
        text=compose([*facts, *[", so"] * len(facts), both]),
        remove=first.remove + second.remove,
        cells=first.cells + second.cells,
        cages=first.cages + second.cages,
        detail=first.detail + second.detail,
        claims=(*facts, both, *listed),
        grounds=first.grounds + second.grounds,
    )


def _with_prompt_singles(board: Board, what_if: WhatIf) -> Trial:
    """The chain again, with each digit placed right after the step that leaves it alone."""
    singles = [step for step in what_if.chain if isinstance(step, NakedSingle)]
    trial = Trial(board, what_if.cell, what_if.digit)
    for deduction in what_if.chain:
        for step in (deduction, *singles):
            trial.apply(step)
    return trial if what_if.end.justifies(trial.board, {}) else what_if.replay(board)


def _what_if(board: Board, what_if: WhatIf) -> tuple[Argument, tuple[Step, ...]]:
    trial, supposed = _with_prompt_singles(board, what_if), board.copy()
    supposed.place(what_if.cell, what_if.digit)
    links = [*prune(trial.board, trial.log, what_if.end), Entry(what_if.end, {})]
    refutes = Refutes(board.layout.cell(what_if.cell), what_if.digit, what_if.end.trouble(board))
    cells, removal = [what_if.cell, *what_if.end.scope(board)], {what_if.cell: BIT[what_if.digit]}
    argument = Argument(Level.EXTREME, [refutes, ", so"], cells, removal)
    return argument, tuple(narrate(supposed, links, outside=board))
