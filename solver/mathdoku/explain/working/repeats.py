"""Rewording a hint's finished lines, so that nothing is told twice or in two ways."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from solver.mathdoku.explain.working.drafts import Draft, is_not, unsupposed
from solver.mathdoku.explain.working.knowledge import Source
from solver.steps import Role

_HELD = re.compile(" with its .*?(?= is )")
_RECALLED_DIGITS = re.compile(r"(<\d+>) is ((?:-?\d+, )*-?\d+ or -?\d+) \(as before\)")
_CONCLUSION = re.compile(r"(, so|:)(?= <)")


def without_repeats(steps: Sequence[list[Draft]], parts: Sequence[int]) -> None:
    """For each step its lines, and the number of its part."""
    shown = [(lines, part) for lines, part in zip(steps, parts) if not is_put_aside(lines)]
    by_part = [
        [line for lines, at in shown if at == part for line in lines]
        for part in dict.fromkeys(parts)
    ]
    lines = [line for part in by_part for line in part]
    _cite_gists(lines)
    _name_digits_left(lines)
    restated = _cite_listings(by_part) | dict(each for n in by_part for each in _restated(n))
    for own, _ in shown:
        _drop(own, restated, lines)
    for above, line in pairwise(lines):
        # After "So A isn't 5", it is enough to say "A is 2 or 5, so A is 2".
        for cell in line.places if above.removes else ():
            if {at for at, _ in above.removes} == {cell} and above.removes <= line.needs:
                ending = f", so <{cell}> is"
                line.text = line.text.replace(f", and {is_not(above.removes).text}{ending}", ending)


def is_put_aside(lines: Sequence[Draft]) -> bool:
    return any(line.role is Role.ASIDE for line in lines)


def _restated(part: Sequence[Draft]) -> Iterator[tuple[Draft, Draft]]:
    """Each premise that only says again what the last inference showed, with that inference."""
    last = Draft()
    for line in part:
        if not line.is_premise:
            last = line
        elif (
            line.needs and line.needs <= last.removes and not line.why and ", and " not in line.text
        ):
            yield from [(line, last)] if not line.written and last.role is not Role.CASE else ()


def _drop(own: list[Draft], restated: Mapping[Draft, Draft], lines: Sequence[Draft]) -> None:
    """What cited a line that goes now cites the one that it restated."""
    for gone in [line for line in own[:-1] if line in restated]:
        following = own[own.index(gone) + 1]
        if gone.listing[1] and gone.listing[1] != lines[lines.index(gone) - 1].listing[1]:
            following.text = re.sub("^so ", "also, ", following.text)
        own.remove(gone)
        for line in (each for top in lines for each in top.with_reasons()):
            line.cites = [restated[gone] if cited is gone else cited for cited in line.cites]


def _name_digits_left(lines: Sequence[Draft]) -> None:
    """A cell's last digits are "as before" only if some line has named them."""
    told = ""

    def reworded(found: re.Match[str]) -> str:
        cell, digits = found.groups()
        is_told = re.search(
            rf"({cell} is {digits}(?!,? -?\d|\d| or)|leaves {digits} \w+ {cell})", told
        )
        return found[0] if is_told else f"only {digits} is left for {cell}"

    for line in lines:
        for each in line.with_reasons():
            each.text = _RECALLED_DIGITS.sub(reworded, each.text)
            each.listing = _RECALLED_DIGITS.sub(reworded, each.listing[0]), each.listing[1]
        told += f"{line.text}. "


def _cite_gists(lines: Sequence[Draft]) -> None:
    """After a total, "A isn't 2 or 4" becomes "A is odd"."""
    for at, source in enumerate(lines):
        later = (each for line in lines[at + 1 :] for each in line.with_reasons())
        for line in later if source.gist else ():
            if cited := line.needs & source.implies:
                told = re.escape(is_not(cited).text) + r"(?!, -?\d| or |–|\d)"
                line.text = re.sub(told, source.gist, line.text)


def _cite_listings(parts: Sequence[Sequence[Draft]]) -> dict[Draft, Draft]:
    """A cage's combinations are worked out once. Returns lines that only repeat them at once."""
    first: dict[str, Draft] = {}
    restated: dict[Draft, Draft] = {}
    heads: dict[Draft, Draft] = {}  # for a line that starts with "also", the one with the list
    for part in parts:
        settled = set(unsupposed(part))
        for earlier, above, top in zip([Draft(), Draft(), *part], [Draft(), *part], part):
            for line in top.with_reasons():
                premises, ways = line.listing
                if not ways or not line.text.startswith(premises + ways):
                    continue
                rest, source = line.text.removeprefix(premises + ways), first.get(ways)
                is_next = line is top and _HELD.sub("", above.listing[1]) == _HELD.sub("", ways)
                if is_next and (joint := _CONCLUSION.match(rest)):
                    opening = "so" if above.text.endswith(above.listing[1]) else "also,"
                    heads[line] = head = heads.get(above, above)
                    line.text, line.cites = opening + rest[joint.end() :], [*line.cites, head]
                elif line is top and not rest and source in settled & {earlier, above}:
                    restated[line] = first[ways]
                elif line is top and line.text == earlier.text and above.role is Role.PLAIN:
                    restated[line] = restated.get(earlier, earlier)
                elif premises and source in settled:
                    line.text, line.cites = ways + rest, [*line.cites, source]
                elif premises and source:
                    line.text = ways + Source.BEFORE.value[0] + rest
            if top in settled and top.listing[1] and top not in restated:
                first[top.listing[1]] = top
    return restated
