"""The argument for each technique. Importing a module here registers its techniques."""

from solver.mathdoku.explain.wording import cage_lines, cages, chains, leftovers, totals, units
from solver.mathdoku.explain.wording.argument import Argument, Reader, argue

__all__ = [
    "Argument",
    "Reader",
    "argue",
    "cage_lines",
    "cages",
    "chains",
    "leftovers",
    "totals",
    "units",
]
