"""Putting deductions into a player's words. Importing a module here registers its techniques."""

from solver.mathdoku.explain.wording import cages, chains, lines, totals
from solver.mathdoku.explain.wording.phrases import Telling, tell

__all__ = ["Telling", "cages", "chains", "lines", "tell", "totals"]
