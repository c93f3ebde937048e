"""The lines for each kind of deduction. A run of deductions is proved from its end, backwards."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import permutations, product, takewhile

from solver.mathdoku.cages.digits import BIT, digit_mask
from solver.mathdoku.cages.options import Region, Removals
from solver.mathdoku.explain.working import cage_goals, places
from solver.mathdoku.explain.working.blocking import blocked
from solver.mathdoku.explain.working.cage_facts import Given
from solver.mathdoku.explain.working.cages import CageProver
from solver.mathdoku.explain.working.clashes import clashes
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
from solver.mathdoku.explain.working.either_way import either_way
from solver.mathdoku.explain.working.knowledge import MOST_WORDS, Event, View
from solver.mathdoku.explain.working.ledger import Ledger
from solver.mathdoku.explain.working.leftovers import LeftoverLedger
from solver.mathdoku.explain.working.two_cages import trail_to_clash
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Placement
from solver.mathdoku.logic.techniques.cages import (
    CageClaimsDigit,
    CageDeduction,
    LineNeedsCage,
)
from solver.mathdoku.logic.techniques.chains import ForcingChain
from solver.mathdoku.logic.techniques.contradictions import (
    BrokenCage,
    Contradiction,
    DigitWithNoPlace,
    EmptyCell,
)
from solver.mathdoku.logic.techniques.leftovers import Leftover
from solver.mathdoku.logic.techniques.singles import HiddenSingle, NakedSingle, places_for
from solver.mathdoku.logic.techniques.subsets import Fish, HiddenSubset, NakedSubset
from solver.mathdoku.logic.techniques.totals import LineTotal
from solver.mathdoku.logic.techniques.two_cages import CagePair, CagesShareDigit
from solver.mathdoku.logic.techniques.what_if import WhatIf
from solver.steps import Role

Ending = Callable[[View, Draft], list[Draft]]  # of a supposition, given its opening line

_SHORT_SUPPOSITION = 6  # lines
_SUPPOSING = 10  # the effort of keeping one in mind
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
            retold = replace(source, part=event.part, settles=None)
            reason = completed(source, prove(View(retold), wanted))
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
            if asker.board.written[cell] and (source := log.placed.get(cell)) and source in events:
                source.is_wanted = True


def prove(view: View, wanted: set[Candidate]) -> list[Draft]:
    """Why the event rules the candidates out; or why it places its digit."""
    match deduction := view.event.deduction:
        case HiddenSingle():
            return places.only_places(view, deduction.unit, BIT[deduction.digit], [deduction.cell])
        case NakedSingle():
            return places.only_digits(view, deduction.cell, [deduction.digit])
        case NakedSubset():
            return places.naked_subset(view, deduction, wanted)
        case HiddenSubset():
            return places.hidden_subset(view, deduction, wanted)
        case Fish():
            return places.fish(view, deduction, wanted)
        case CageClaimsDigit():
            digits = digit_mask(digit for _, digit in wanted)
            lines = cage_goals.holds(CageProver(view, deduction.region), deduction.unit, digits)
            return _with_removals(view, lines, wanted)
        case LineNeedsCage():
            return _line_needs_cage(view, deduction, wanted)
        case CageDeduction():
            return cage_goals.lacks(CageProver(view, deduction.region), wanted)
        case LineTotal():
            return Ledger(view, deduction).lines(wanted)
        case Leftover():
            return LeftoverLedger(view, deduction).lines(wanted)
        case CagePair():
            return _two_cages(view, deduction, wanted)
        case ForcingChain():
            return either_way(view, deduction, wanted)
        case WhatIf():
            cells, end = [deduction.cell], deduction.end
            return _supposing(
                view, cells, deduction.digit, deduction.chain, lambda at, _: _contradiction(at, end)
            )
    raise TypeError(f"no working for {type(deduction).__name__}")


def _with_removals(view: View, lines: list[Draft], wanted: set[Candidate]) -> list[Draft]:
    """That the unit's other cells lose the digits is said only if it answers a question."""
    lines[-1].removes |= wanted
    asked = wanted if view.event.is_wanted else view.event.results & wanted
    if not view.event.is_wanted and len(by_cell(asked)) != 1:
        return lines
    return then(lines, Draft(is_not(asked).text, implies=asked), view.most_words)


def _line_needs_cage(view: View, found: LineNeedsCage, wanted: set[Candidate]) -> list[Draft]:
    cells = places_for(view.board, found.unit, found.digit)
    inside = [
        cell for cell in view.board.open_cells(found.unit.cells) if cell in found.region.cells
    ]
    inside = [cell for cell in inside if view.unseen(cell) & BIT[found.digit]] or cells
    lines = places.only_places(view, found.unit, BIT[found.digit], inside)
    lines[-1].places = {}
    clause = Draft(f"{cell_names(inside, 'or')} is {found.digit}", cites=lines[-1:])
    plain = CageProver(view, found.region)
    fillings = plain.having(*((cell, found.digit) for cell in inside)) if found.region.table else -1
    prover = CageProver(
        view, found.region, Given(clause, fillings, lambda way: found.digit in map(way.get, inside))
    )
    return lines + cage_goals.follows_from(prover, wanted, None)


def _two_cages(view: View, pair: CagePair, wanted: set[Candidate]) -> list[Draft]:
    """A supposition; or, where that would be long or take several, a table if it is easier."""
    lines = _by_suppositions(view, pair, wanted)
    is_plain = len(lines) <= _SHORT_SUPPOSITION and not lines[-1].why
    if not is_plain and all(cell in pair.first.cells for cell, _ in wanted):
        return min(blocked(view, pair.first, pair.second, wanted) or lines, lines, key=effort)
    return lines


def _by_suppositions(view: View, pair: CagePair, wanted: set[Candidate]) -> list[Draft]:
    """One for each digit, of which only the first is shown unasked."""
    lines: list[Draft] = []
    for digit in sorted({digit for _, digit in wanted}):
        cells = sorted(cell for cell, each in wanted if each == digit)
        groups = [cells] if isinstance(pair, CagesShareDigit) else [[cell] for cell in cells]
        proofs = [_to_a_clash(view, pair, group, digit) for group in groups]
        lines = lines or proofs.pop(0)
        if ends := [proof[-1] for proof in proofs]:
            gone = is_not(candidate for end in ends for candidate in end.removes)
            why = [line for proof in proofs for line in proof]
            lines.append(say("the same test shows that ", gone, why=why, cites=ends))
    return lines


def _to_a_clash(view: View, pair: CagePair, cells: Sequence[int], digit: int) -> list[Draft]:
    """A trail of forced digits. If it is long, a table may take over at some point of it."""
    board, orders = view.board.copy(), list(permutations([pair.first, pair.second]))
    _suppose(board, cells, digit)
    trails = [trail_to_clash(board, order) for order in orders]
    ways = [
        _supposing(view, cells, digit, chain, _clash_of(chain, end), True) for chain, end in trails
    ]
    best = min(ways, key=effort)
    if len(best) > _SHORT_SUPPOSITION or any(line.role is Role.SUPPOSE for line in best[1:]):
        starts = {tuple(chain[:at]) for chain, _ in trails for at in _stops(chain)}
        for start, order in product(sorted(starts, key=len), orders):
            ways.append(_supposing(view, cells, digit, start, _table_of(*order), True))
    return min(filter(None, ways), key=effort)


def _stops(chain: Sequence[Deduction]) -> set[int]:
    """The start, and where nothing more is forced."""
    forced = len(list(takewhile(lambda each: not isinstance(each, WhatIf), chain)))
    return {0, forced if forced < len(chain) else 0}


def _clash_of(chain: Sequence[Deduction], end: BrokenCage) -> Ending:
    """If the trail has cut the cage's list, a clash may only bring back what it struck."""

    def ending(view: View, opening: Draft) -> list[Draft]:
        ways = list(clashes(view, end, opening))
        if end.region.table and any(getattr(n, "region", None) is end.region for n in chain):
            ways = cage_goals.broken_by_list(CageProver(view, end.region)) or ways
        return min(ways, key=effort, default=list[Draft]()) or _contradiction(view, end)

    return ending


def _table_of(region: Region, other: Region) -> Ending:
    return lambda view, _: blocked(view, region, other, set())


def _suppose(board: Board, cells: Sequence[int], digit: int) -> Removals:
    """That one of some cells of a unit has the digit. Returns the candidates that go."""
    if len(cells) == 1:
        return board.place(cells[0], digit)
    shared = (unit for unit in board.layout.units_of[cells[0]] if {*cells} <= {*unit.cells})
    removals = board.present({c: BIT[digit] for n in shared for c in n.cells if c not in cells})
    board.remove(removals)
    return removals


def _supposing(
    view: View,
    cells: Sequence[int],
    digit: int,
    chain: Sequence[Deduction],
    end: Ending,
    is_pair: bool = False,
) -> list[Draft]:
    """A long what-if shows only the digits that it places. Empty if the ending is."""
    outer, board, log = view.event, view.board.copy(), view.log.branch(view.board)
    opening = Draft(f"suppose {cell_names(cells, 'or')} is {digit}", role=Role.SUPPOSE)
    supposed = Event(outer.deduction, view.board, log, outer.step, outer.part, has_lines=True)
    opening.removes = candidates_in(_suppose(board, cells, digit))
    log.removed.update(dict.fromkeys(opening.removes, supposed))
    opening.cost = _SUPPOSING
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
    last = Event(outer.deduction, board, log, outer.step, outer.part, has_lines=True)
    if not (ending := completed(last, end(View(last), opening))):
        return []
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
        return places.only_places(view, end.unit, BIT[end.digit], [])
    assert isinstance(end, BrokenCage)
    return cage_goals.is_broken(CageProver(view, end.region))
