"""The sizes of paper, and how puzzles are laid out on a page."""

import os

PAPERS = {"a4": (595.28, 841.89), "letter": (612.0, 792.0)}  # in points
COLUMNS_AND_ROWS = {1: (1, 1), 2: (1, 2), 4: (2, 2), 6: (2, 3)}  # by puzzles a page
_LETTER_COUNTRIES = ("US", "CA", "MX", "PH", "CL", "CO", "VE")


def local_paper() -> str:
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_PAPER", "LANG"))), "")
    return "letter" if locale.partition("_")[2][:2] in _LETTER_COUNTRIES else "a4"
