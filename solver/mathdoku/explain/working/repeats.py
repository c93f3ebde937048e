"""Rewording a hint's finished lines, so that nothing is told twice or in two ways."""

import re
from collections.abc import Sequence
from itertools import pairwise

from solver.mathdoku.explain.working.drafts import Draft, is_not, unsupposed
from solver.mathdoku.explain.working.knowledge import Source

_HELD = re.compile(" with its .*?(?= is )")
_CONCLUSION = re.compile(r"(, so|:)(?= <\d)")  # about a cell


def without_repeats(parts: Sequence[Sequence[Draft]]) -> None:
    lines = [line for part in parts for line in part]
    _cite_gists(lines)
    _cite_listings(parts)
    for above, line in pairwise(lines):
        # After "So A isn't 5", it is enough to say "A is 2 or 5, so A is 2".
        for cell in line.places if above.removes else ():
            if {at for at, _ in above.removes} == {cell} and above.removes <= line.needs:
                ending = f", so <{cell}> is"
                line.text = line.text.replace(f", and {is_not(above.removes).text}{ending}", ending)


def _cite_gists(lines: Sequence[Draft]) -> None:
    """After a total, "A isn't 2 or 4" becomes "A is odd"."""
    for at, source in enumerate(lines):
        later = (each for line in lines[at + 1 :] for each in line.with_reasons())
        for line in later if source.gist else ():
            if cited := line.needs & source.implies:
                told = re.escape(is_not(cited).text) + r"(?!, \d| or |–|\d)"
                line.text = re.sub(told, source.gist, line.text)


def _cite_listings(parts: Sequence[Sequence[Draft]]) -> None:
    """A cage's combinations are worked out once."""
    first: dict[str, Draft] = {}
    for part in parts:
        settled = set(unsupposed(part))
        for above, top in zip([Draft(), *part], part):
            for line in top.with_reasons():
                premises, ways = line.listing
                if not ways or not line.text.startswith(premises + ways):
                    continue
                rest, source = line.text.removeprefix(premises + ways), first.get(ways)
                is_next = line is top and _HELD.sub("", above.listing[1]) == _HELD.sub("", ways)
                if is_next and (joint := _CONCLUSION.match(rest)):
                    opening = "so" if above.text.endswith(above.listing[1]) else "also,"
                    line.text, line.cites = opening + rest[joint.end() :], [*line.cites, above]
                elif premises and source in settled:
                    line.text, line.cites = ways + rest, [*line.cites, source]
                elif premises and source:
                    line.text = ways + Source.BEFORE.value[0] + rest
            if top in settled and top.listing[1]:
                first[top.listing[1]] = top
