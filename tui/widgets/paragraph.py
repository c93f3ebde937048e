"""What a screen gives the panel to show: paragraphs, and the buttons in them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple


class Fit(Enum):
    """What happens to a paragraph when room is short."""

    ALWAYS = auto()
    SPARE = auto()  # it is left out
    CITED = auto()  # it is left out only after all that are spare
    ASIDE = auto()  # it may be left for scrolling, so nothing is left out for its sake
    FOOT = auto()  # it stands at the panel's foot, or is left out if the rest comes near


@dataclass(frozen=True)
class Button:
    """A label in the panel that can be clicked."""

    label: str
    action: Callable[[bool], object] = field(compare=False)  # is told whether it was a right click
    note: str = ""  # under the label
    ink: str = "digit"
    paper: str = ""


class Paragraph(NamedTuple):
    """Some text for the panel, with how to set it."""

    text: str = ""
    ink: str = "text"
    key: str = ""  # shown in front, as a key to press
    items: Sequence[str] = ()  # a list, which gives up lines when room is short
    names: Mapping[str, str] = {}  # words that have an ink of their own
    sketch: Sequence[tuple[str, str]] = ()  # labelled rows, which wrap together
    centre: int = 0  # the item that has to stay in view
    spans: Sequence[tuple[int, int, str]] = ()  # parts of the text that have an ink of their own
    buttons: Sequence[Button] = ()
    fit: Fit = Fit.ALWAYS
    amount: str = ""  # set in a column at the right
    marker: str = ""  # one sign, in the margin


BLANK = Paragraph()
RULE = Paragraph(amount="───", ink="muted", fit=Fit.SPARE)  # above a ledger's result
