"""The argument for innies and outies."""

from puzzles.mathdoku import Operation
from solver.english import listed
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.claims import Candidates
from solver.mathdoku.explain.total_claims import Amount, Gives, SticksOut, Total
from solver.mathdoku.explain.wording.argument import Argument, Items, Reader, argue, joined
from solver.mathdoku.explain.wording.premises import premises
from solver.mathdoku.explain.wording.totals import tallies
from solver.mathdoku.logic.techniques.leftovers import LEVELS, Leftover

_MOST_NAMED = 5  # cages; more are named only in the lists beside the text


@argue.register
def _leftover(found: Leftover, reader: Reader, wanted: Removals) -> Argument:
    units, hidden, gives, layout = found.units, found.hidden, [], reader.layout
    regions = [layout.region_of(cage) for cage in found.cages]
    if cages := tuple(reader.cage(region, with_digits=False) for region in regions):
        cells = reader.cells(cell for region in regions for cell in region.cells)
        names = f"{len(cages)} cages" if cages[_MOST_NAMED:] else listed(cages)
        amount = Amount((sum(named.cage.target for named in cages),))
        gives.append(Gives((cells,), amount, f"{names} give{'s' * (len(cages) == 1)}", cages))
    # A cell may be down to one digit that the hint has had no need to write.
    unwritten = [each for each in found.inside + found.outside if not reader.board.written[each[0]]]
    known = [Candidates(reader.cells([cell]), (digit,), True) for cell, digit in unwritten]
    if inside := dict(found.inside):
        subject = f"the {'other ' * bool(gives)}{'known' if known else 'placed'} digits give"
        gives.append(Gives((reader.cells(inside),), Amount((sum(inside.values()),)), subject))
    outside = dict(found.outside)
    leaves = SticksOut(
        hidden.cage.cells,
        reader.cells(outside),
        tuple(outside.values()),
        hidden.cage.target,
        found.is_outside,
    )
    facts = premises(reader, hidden.cells, lambda trial: found.justifies(trial, wanted))
    total = Total(
        tuple(unit.name for unit in units), Operation.ADD, len(units) * sum(layout.digits)
    )
    items: Items = [
        *joined(known, ", and"),
        *["."] * bool(known),
        total,
        ".",
        *joined(gives, ";"),
        ".",
        leaves,
    ]
    items += [".", *facts.leading] if facts.claims else [", so"]
    kept = dict(zip(hidden.cells, hidden.options(facts.board.candidates).kept))
    cells_seen = [*(cell for unit in units for cell in unit.cells), *found.scope(reader.board)]
    level = LEVELS[len(hidden.cells)]
    return Argument(
        level, items, cells_seen, wanted, kept, aside=[] if known else tallies(reader, gives)
    )
