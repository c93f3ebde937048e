"""The rows of the form that tunes a picture."""

from collections.abc import Mapping
from typing import Any

from puzzles.colours import MAX_COLOURS, STOCK, WHITE, Colours, basic_name, names_of
from solver.picture.options import LOOKS, METHODS, USUAL_SIDE
from tui.widgets.form import YES_NO, Row


def _from_usual(size: int) -> tuple[bool, int]:
    """The larger sizes follow `auto`, and the others come round before it."""
    return size <= USUAL_SIDE, size


def rows_for(values: Mapping[str, Any], automatic: int | None, found: Colours) -> list[Row]:
    """The automatic choice comes first, with its neighbours on either side."""
    start = automatic or 128
    levels = [*range(start + 5, 256, 5), *reversed(range(start - 5, 0, -5))]
    threshold = {None: f"auto ({automatic})" if automatic else "auto"} | {n: str(n) for n in levels}
    if values["threshold"] is not None:
        threshold[values["threshold"]] = str(values["threshold"])
    sizes = sorted({*range(10, 101, 5), values["longest"] or USUAL_SIDE}, key=_from_usual)
    always = [
        Row("longest", "Size", {None: "auto"} | {n: str(n) for n in sizes}),
        Row("colours", "Colours", {None: "none"} | {n: str(n) for n in range(1, MAX_COLOURS + 1)}),
    ]
    for_greys = [
        Row("look", "Look", {name: name for name in LOOKS}),
        Row("method", "Method", {name: name for name in METHODS}),
        Row("threshold", "Threshold", threshold)
        if values["method"] == "threshold"
        else Row("stretch", "Stretch", YES_NO),
        Row("invert", "Invert", YES_NO),
    ]
    return [*always, *(_for_colour(found, values["new"]) if values["colours"] else for_greys)]


def _for_colour(found: Colours, new: str | None) -> list[Row]:
    """A colour that takes the place of another may be a found one, which merges the two."""
    if not found:
        return []
    names = dict(zip(found, names_of((WHITE, *found))[1:]))
    stock = {each: f"pure {basic_name(each)}" for each in STOCK if each not in found}
    earlier = {new: new} if new and new not in stock | names else {}
    return [
        Row(
            "background",
            "Background",
            {None: f"auto: {names[found[0]]}"} | dict(list(names.items())[1:]),
        ),
        Row("old", "Replace", {None: "nothing"} | names),
        Row("new", "with", {None: "itself"} | earlier | stock | names),
    ]
