"""Asking for a draft's colours, in either editor."""

from collections.abc import Callable

from puzzles import PuzzleError
from puzzles.colours import Colours, colour_from
from puzzles.drafts import Draft
from puzzles.nonogram import check_colour_count
from puzzles.text import quoted
from tui.screens.dialogs.base import Prompt
from tui.screens.edit import EditScreen


def ask_for_colours(screen: EditScreen, now: Colours, change: Callable[[Colours], Draft]) -> None:
    """`change` may raise `PuzzleError`."""

    def typed(text: str) -> None:
        colours = [(word, colour_from(word)) for word in text.replace(",", " ").split()]
        try:
            if word := next((word for word, colour in colours if not colour), None):
                raise PuzzleError(f"{quoted(word)} is no colour")
            check_colour_count(len(colours) - 1)
            screen.change(change(tuple(colour for _, colour in colours if colour)))
        except PuzzleError as error:
            screen.tell(f"Nothing was changed: {error.cause}.", "warn")

    text = "The background and then each colour, such as #cc2222 or navy:"
    Prompt("Colours", text, " ".join(now)).ask(typed)
