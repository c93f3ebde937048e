"""Facts of earlier hints and sums that the player kept, less the digits written since."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import prod

from solver.facts import Fact, Holds, Lacks, PlayersSum, Relation, Sum, placed_by
from solver.mathdoku.explain.proof import OBVIOUS, Known, Line, Witness
from solver.mathdoku.explain.view import View


@dataclass(frozen=True)
class Recalled(Witness):
    shown: Fact  # as the earlier hint, or the player, had it

    @property
    def is_players(self) -> bool:
        return isinstance(self.shown, PlayersSum)


def recall(view: View, shown: Iterable[Fact]) -> Iterator[Known]:
    for earlier in shown:
        if fact := _on_open_cells(view, earlier):
            is_worked_out = isinstance(earlier, Sum) and fact.cells != earlier.cells
            yield Known(fact, Line(Recalled(earlier), OBVIOUS + 3 * is_worked_out))


def _on_open_cells(view: View, fact: Fact) -> Fact | None:
    """Return what the fact says of its open cells; None if that is too little to be worth it."""
    cells = view.open_cells(fact.cells)
    if not cells or placed_by(fact):
        return None
    if cells == fact.cells and not isinstance(fact, PlayersSum):
        return fact
    if isinstance(fact, Lacks):
        return fact._replace(cells=cells)
    if not isinstance(fact, Sum) or not fact.is_exact or fact.minus:
        return None
    written, [total] = view.written_in(fact.plus), fact.values
    rest = frozenset([total // prod(written) if fact.is_product else total - sum(written)])
    if len(cells) == 1:
        return Holds(cells, rest)
    return Sum(cells, rest, Relation.ONE_OF, is_product=fact.is_product)
