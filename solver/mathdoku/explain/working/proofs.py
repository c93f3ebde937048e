"""The lines for each kind of deduction. A run of deductions is proved from its end, backwards."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import permutations

from solver.bits import mask_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.working import cage_goals, places
from solver.mathdoku.explain.working.cages import CageProver, Given
from solver.mathdoku.explain.working.drafts import (
    Candidate,
    Draft,
    by_cell,
    candidates_in,
    cell_names,
    effort,
    folded,
    is_not,
    say,
    then,
    unsupposed,
)
from solver.mathdoku.explain.working.knowledge import MOST_WORDS, Event, View
from solver.mathdoku.explain.working.ledger import Ledger
from solver.mathdoku.explain.working.two_cages import trail_to_clash
from solver.mathdoku.logic.board import Board, Line
from solver.mathdoku.logic.deduction import Deduction, Placement
from solver.mathdoku.logic.techniques.cages import (
    CageClaimsDigit,
    CageDeduction,
    LineNeedsCage,
)
from solver.mathdoku.logic.techniques.chains import ForcingChain, Link
from solver.mathdoku.logic.techniques.contradictions import (
    BrokenCage,
    Contradiction,
    DigitWithNoPlace,
    EmptyCell,
)
from solver.mathdoku.logic.techniques.singles import HiddenSingle, NakedSingle, places_for
from solver.mathdoku.logic.techniques.subsets import Fish, HiddenSubset, NakedSubset
from solver.mathdoku.logic.techniques.totals import LineTotal
from solver.mathdoku.logic.techniques.two_cages import CagePair
from solver.mathdoku.logic.techniques.what_if import WhatIf
from solver.steps import Role

_LONGEST_LINK = 2  # lines; a link of a what-if that takes more is folded into one
_SHORT_CHAIN = 5  # deductions


def record(event: Event, board: Board, removals: Removals) -> Event:
    """Make the event on the board, and in its log."""
    if isinstance(placing := event.deduction, Placement):
        removals = board.place(placing.cell, placing.digit)
        event.log.placed[placing.cell] = event
    board.remove(removals)
    event.log.removed.update(dict.fromkeys(candidates_in(removals), event))
    return event


def prove_backwards(events: Sequence[Event]) -> dict[Event, list[Draft]]:
    """The lines of each event that is wanted, or that the lines of a later one turn out to need."""
    proofs = {e: lines_for(e, events) for e in reversed(events) if e.has_lines and e.is_needed}
    return dict(reversed(proofs.items()))


def lines_for(event: Event, events: Sequence[Event], most_words: int = MOST_WORDS) -> list[Draft]:
    """For what is wanted of the event. Those before it are told what these lines want of them."""
    lines = completed(event, prove(View(event, most_words), event.wanted))
    ask_for_premises(event, lines, events)
    return lines


def completed(event: Event, lines: list[Draft]) -> list[Draft]:
    """The lines, each with a reason for what it needs from events that have no lines."""
    for line in [each for top in lines for each in top.with_reasons()]:
        unshown: dict[Event, set[Candidate]] = {}
        for candidate in sorted(event.among_the_gone(line.needs)):
            if (source := event.log.removed.get(candidate)) and not source.has_lines:
                unshown.setdefault(source, set()).add(candidate)
                line.needs = line.needs - {candidate}
        for source, wanted in unshown.items():
            reason = completed(source, prove(View(replace(source, part=event.part)), wanted))
            line.why = line.why + reason
            line.cites = line.cites + [
                each for each in unsupposed(reason) if (each.removes | each.implies) & wanted
            ]
    return lines


def ask_for_premises(asker: Event, lines: Iterable[Draft], events: Sequence[Event]) -> None:
    """Tell those of the events on which the lines rest what is wanted of them."""
    log, part = asker.log, asker.part
    for line in (each for top in lines for each in top.with_reasons()):
        for candidate in asker.among_the_gone(line.needs):
            if (source := log.removed.get(candidate)) and source in events:
                source.wanted.add(candidate)
                source.results |= {candidate} if source.part < part else set()
        for cell in line.written:
            if asker.board.digits[cell] and (source := log.placed.get(cell)) and source in events:
                source.is_wanted = True


def prove(view: View, wanted: set[Candidate]) -> list[Draft]:
    """Why the event rules the candidates out; or why it places its digit."""
    match deduction := view.event.deduction:
        case HiddenSingle():
            return places.only_places(view, deduction.line, 1 << deduction.digit, [deduction.cell])
        case NakedSingle():
            return places.only_digits(view, deduction.cell, [deduction.digit])
        case NakedSubset():
            return places.naked_subset(view, deduction, wanted)
        case HiddenSubset():
            return places.hidden_subset(view, deduction, wanted)
        case Fish():
            return places.fish(view, deduction, wanted)
        case CageClaimsDigit():
            digits = mask_of(digit for _, digit in wanted)
            lines = cage_goals.holds(CageProver(view, deduction.region), deduction.line, digits)
            return _with_removals(view, lines, wanted)
        case LineNeedsCage():
            return _line_needs_cage(view, deduction, wanted)
        case CageDeduction():
            return cage_goals.lacks(CageProver(view, deduction.region), wanted)
        case LineTotal():
            return Ledger(view, deduction).lines(wanted)
        case CagePair():
            return _two_cages(view, deduction, wanted)
        case ForcingChain():
            return _either_way(view, deduction, wanted)
        case WhatIf():
            return _supposing(
                view, [deduction.cell], deduction.digit, deduction.chain, deduction.end
            )
    raise TypeError(f"no working for {type(deduction).__name__}")


def _with_removals(view: View, lines: list[Draft], wanted: set[Candidate]) -> list[Draft]:
    """That the line's other cells lose the digits is said only if it answers a question."""
    lines[-1].removes |= wanted
    asked = wanted if view.event.is_wanted else view.event.results & wanted
    if not view.event.is_wanted and len(by_cell(asked)) != 1:
        return lines
    return then(lines, Draft(is_not(asked).text, implies=asked), view.most_words)


def _line_needs_cage(view: View, found: LineNeedsCage, wanted: set[Candidate]) -> list[Draft]:
    cells = places_for(view.board, found.line, found.digit)
    inside = [cell for cell in view.open_cells(found.line.cells) if cell in found.region.cells]
    inside = [cell for cell in inside if view.unseen(cell) >> found.digit & 1] or cells
    lines = places.only_places(view, found.line, 1 << found.digit, inside)
    lines[-1].places = {}
    clause = Draft(f"{cell_names(inside, 'or')} is {found.digit}", cites=lines[-1:])
    plain = CageProver(view, found.region)
    fillings = plain.having(*((cell, found.digit) for cell in inside)) if found.region.table else -1
    prover = CageProver(
        view, found.region, Given(clause, fillings, lambda way: found.digit in map(way.get, inside))
    )
    return lines + cage_goals.follows_from(prover, wanted, None)


def _two_cages(view: View, pair: CagePair, wanted: set[Candidate]) -> list[Draft]:
    """One supposition for each digit, of which only the first is shown unasked."""
    lines: list[Draft] = []
    for digit in sorted({digit for _, digit in wanted}):
        cells, proofs = sorted(cell for cell, each in wanted if each == digit), []
        for group in [cells] if hasattr(pair, "line") else [[cell] for cell in cells]:
            board = view.board.copy()
            _suppose(board, group, digit)
            orders = permutations([pair.first, pair.second])
            trails = (trail_to_clash(board, order) for order in orders)
            proofs.append(
                min((_supposing(view, group, digit, *t, True) for t in trails), key=effort)
            )
        lines = lines or proofs.pop(0)
        if ends := [proof[-1] for proof in proofs]:
            gone = is_not(candidate for end in ends for candidate in end.removes)
            why = [line for proof in proofs for line in proof]
            lines.append(say("the same test shows that ", gone, why=why, cites=ends))
    return lines


def _suppose(board: Board, cells: Sequence[int], digit: int) -> Removals:
    """That one of some cells of a line has the digit. Returns the candidates that go."""
    if len(cells) == 1:
        return board.place(cells[0], digit)
    line = next(n for n in board.layout.lines_through[cells[0]] if cells[1] in n.cells)
    removals = board.present({cell: 1 << digit for cell in line.cells if cell not in cells})
    board.remove(removals)
    return removals


def _supposing(
    view: View,
    cells: Sequence[int],
    digit: int,
    chain: Sequence[Deduction],
    end: Contradiction,
    is_pair: bool = False,
) -> list[Draft]:
    """A long what-if shows only the digits that it places. Two cages end on their clash."""
    outer, board, log = view.event, view.board.copy(), view.log.branch()
    opening = Draft(f"suppose {cell_names(cells, 'or')} is {digit}", role=Role.SUPPOSE)
    supposed = Event(outer.deduction, view.board, log, outer.step, outer.part, has_lines=True)
    opening.removes = candidates_in(_suppose(board, cells, digit))
    log.removed.update(dict.fromkeys(opening.removes, supposed))
    opening.places = {cells[0]: digit} if len(cells) == 1 else {}
    opening.notes = {} if opening.places else dict.fromkeys(cells, f"({digit}?)")
    events = []
    for deduction in chain:
        has_lines = (
            isinstance(deduction, Placement | WhatIf) or is_pair or len(chain) <= _SHORT_CHAIN
        )
        event = Event(deduction, board.copy(), log, outer.step, outer.part, has_lines)
        if (removed := deduction.apply(board.copy())) is not None:
            events.append(record(event, board, removed))
    last = Event(end, board, log, outer.step, outer.part, has_lines=True)
    clash = _clashes(View(last), end, opening) if is_pair and isinstance(end, BrokenCage) else ()
    ending = completed(
        last, min(clash, key=effort, default=list[Draft]()) or _contradiction(View(last), end)
    )
    ending[-1].role = Role.CLASH
    ask_for_premises(last, ending, events)
    links = []
    for event, proof in prove_backwards(events).items():
        placing = event.deduction
        if len(proof) > _LONGEST_LINK and not is_pair and isinstance(placing, Placement):
            summary = Draft(f"<{placing.cell}> is {placing.digit}", places=proof[-1].places)
            proof = [folded(proof, summary)]
        elif isinstance(placing, WhatIf) and not is_pair:
            proof = [folded(proof, is_not(event.wanted))]
        links += proof
    gone = is_not((cell, digit) for cell in cells)
    return [
        opening,
        *links,
        *ending,
        say("so ", gone, cites=[opening, ending[-1]], role=Role.REFUTED),
    ]


def _contradiction(view: View, end: Contradiction) -> list[Draft]:
    if isinstance(end, EmptyCell):
        return places.only_digits(view, end.cell, [])
    if isinstance(end, DigitWithNoPlace):
        return places.only_places(view, end.line, 1 << end.digit, [])
    assert isinstance(end, BrokenCage)
    return cage_goals.is_broken(CageProver(view, end.region))


def _clashes(view: View, end: BrokenCage, opening: Draft) -> Iterator[list[Draft]]:
    """Each way in which the cage needs a digit in a line that the supposition has given it to."""
    region, whole = end.region, CageProver(view, end.region)
    taken: dict[tuple[Line, int, Event], set[Candidate]] = {}
    for candidate in whole.usable & view.log.removed.maps[0].keys() if region.table else ():
        source, (cell, digit) = view.log.removed[candidate], candidate
        for line in view.layout.lines_through[cell]:
            if _holders(view, source, line, digit, opening):
                taken.setdefault((line, digit, source), set()).add(candidate)
    for (line, digit, source), gone in sorted(taken.items(), key=lambda item: sorted(item[1])):
        prover = CageProver(view, region, unused=gone)
        cells = sorted(cell for cell, _ in gone if prover.having((cell, digit)) & prover.alive)
        if not cells or any(
            cell in region.cells for cell in _holders(view, source, line, digit, opening)
        ):
            continue
        if len(cells) == 1:
            lines = cage_goals.settles(prover, cells[0], [digit])
        else:
            cells = [cell for cell in prover.open if cell in line.cells]
            lines = cage_goals.holds(prover, line, 1 << digit)
            lines[-1].notes = lines[-1].notes | dict.fromkeys(cells, f"({digit}?)")
        holders = _holders(view, source, line, digit, opening)
        both = f"in {cell_names(holders, 'or')}, and in {cell_names(cells, 'or')}"
        clash = Draft(f"that is two {digit}s in {line.name}: {both}", cites=lines[-1:])
        clash.notes = {
            c: f"({digit}?)" if side[1:] else f"({digit})!"
            for side in (holders, cells)
            for c in side
        }
        if view.board.digits[holders[0]]:
            clash.written = set(holders)
        else:
            clash.needs = gone
        yield [*lines, clash]


def _holders(view: View, source: Event, line: Line, digit: int, opening: Draft) -> list[int]:
    """The cells of the line, of which the event gave one the digit."""
    if written := [cell for cell in line.cells if view.board.digits[cell] == digit]:
        return (
            written if written[0] in opening.places or written[0] in view.log.placed.maps[0] else []
        )
    if isinstance(claim := source.deduction, CageClaimsDigit) and claim.line is line:
        return view.open_cells(cell for cell in claim.region.cells if cell in line.cells)
    is_supposed = isinstance(source.deduction, CagePair) and set(opening.notes) <= set(line.cells)
    return list(opening.notes) if is_supposed else []


def _either_way(view: View, chain: ForcingChain, wanted: set[Candidate]) -> list[Draft]:
    first, second = (branch[0] for branch in chain.branches)
    if chain.line:
        lines = places.only_places(view, chain.line, 1 << first.digit, {first.cell, second.cell})
    else:
        lines = places.only_digits(view, first.cell, sorted([first.digit, second.digit]))
    cited = lines[-1:]
    for branch in chain.branches:
        case = _case(view, branch, wanted)
        lines, cited = lines + case, [*cited, case[0], case[-1]]
    return [*lines, say("either way, ", is_not(wanted), cites=list(dict.fromkeys(cited)))]


def _case(view: View, branch: Sequence[Link], wanted: set[Candidate]) -> list[Draft]:
    outer, board, log, (start, *links) = view.event, view.board.copy(), view.log.branch(), branch
    lines = [
        Draft(
            f"if <{start.cell}> is {start.digit}",
            role=Role.SUPPOSE,
            places={start.cell: start.digit},
        )
    ]
    board.place(start.cell, start.digit)
    for link in links:
        event = Event(outer.deduction, board.copy(), log, outer.step, outer.part, has_lines=True)
        here = View(event)
        if board.digits[link.cell]:
            continue
        if link.by_cage:
            lines += cage_goals.settles(
                CageProver(here, view.layout.region_at[link.cell]), link.cell, [link.digit]
            )
        elif link.line:
            lines += places.only_places(here, link.line, 1 << link.digit, [link.cell])
        else:
            lines += places.only_digits(here, link.cell, [link.digit])
        board.place(link.cell, link.digit)
    ending = say("then ", is_not(wanted), role=Role.CASE, written={branch[-1].cell})
    return [*lines, ending]
