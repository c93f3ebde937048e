"""What the next keys are for in a MathDoku: one object for each mode."""

from collections.abc import Callable, Sequence
from functools import partial

from puzzles.grid import cell_name
from puzzles.mathdoku import Cage
from puzzles.rules import Rules
from tui.drawing.colours.palette import CELL_COLOURS, COLOUR_SIGNS
from tui.game.move_log import COLOURS, Edit
from tui.keys.commands import DIGITS, Handlers, for_digits
from tui.screens.base import Offer
from tui.screens.mathdoku.cage_list import CageList
from tui.screens.mathdoku.digit_keys import Take, digit_commands
from tui.screens.outcomes import Notice, Outcome, Run
from tui.screens.pad import cursor_commands
from tui.screens.play.pad import Ask, PlayPad
from tui.widgets.paragraph import BLANK, Button, Paragraph


class InputMode:
    """The usual mode, in which digits are written. Each of the others overrides part of it."""

    state = ""  # for the title bar
    is_busy = False  # it has taken over the key bar and the panel
    ends_on_move = False  # of the cursor, or on the board
    hides_digit_pad = False  # in the panel
    hides_one_digit = False  # the title bar's "only 3s"
    take_digit: Take | None = None  # in place of writing it

    def commands(self) -> Handlers:
        """Return the commands that it takes over."""
        return {}

    def chosen_in(self, cage: Cage) -> int | None:
        """Return the place of the combination that is chosen in the cage's list, if one is."""
        return None

    def outlasts(self, command: str) -> bool:
        return not command.startswith("select_")

    def offers(self) -> Sequence[Offer]:
        """Return the whole key bar, or nothing to keep the usual one."""
        return []

    def paragraphs(self) -> list[Paragraph]:
        """Return the panel's text, or nothing to keep the usual one."""
        return []


WRITING = InputMode()


class ChoosingDigit(InputMode):
    """The next digit is the one whose places are shown."""

    state = "which digit?"

    def __init__(self, show_only: Callable[[int | None], None]) -> None:
        self.take_digit = self._show_only = show_only

    def commands(self) -> Handlers:
        return {"one_digit": partial(self._show_only, None)}


class Asking(InputMode):
    """The next digit is a question: why can't it go in the cursor's cell?"""

    state = "why not which digit?"
    is_busy = hides_one_digit = True

    def __init__(self, pad: PlayPad, rules: Rules, typing: Handlers, ask: Ask) -> None:
        self._pad, self._rules, self._typing, self._ask = pad, rules, typing, ask
        self.take_digit = self._ask_about

    def _ask_about(self, digit: int | None = None) -> Outcome:
        return self._ask(self._pad.cursor, digit)

    def commands(self) -> Handlers:
        return {**self._typing, "why": self._ask_about, "apply": self._ask_about}

    def offers(self) -> Sequence[Offer]:
        digits = digit_commands(self._rules)
        return [(digits, "Why not?"), ("why", "Anything about this cell"), ("back", "Cancel")]

    def paragraphs(self) -> list[Paragraph]:
        return [
            Paragraph(f"Ask about {cell_name(self._pad.cursor)}", "heading"),
            Paragraph("Type a digit to see why it can't go there."),
            BLANK,
            Paragraph("tells the simplest thing about it", "muted", self._pad.services.keys["why"]),
        ]


class TakingDigit(InputMode):
    """The next digit, and only that, does something else to the chosen cells."""

    ends_on_move = True

    def __init__(self, state: str, take: Take, end: Callable[[], None]) -> None:
        def take_and_end(digit: int, replaces_last: bool = False) -> Outcome:
            end()
            return take(digit, replaces_last)

        self.state, self.take_digit = state, take_and_end

    def outlasts(self, command: str) -> bool:
        return command in (*DIGITS.split(), "minus", "back")


class CrossingOff(InputMode):
    """The arrows choose among the combinations of a cage and of kept sums, to cross them off."""

    is_busy = ends_on_move = True

    def __init__(self, pad: PlayPad, cage_list: CageList, cages: Sequence[Cage]) -> None:
        self._pad, self._list, self._cages = pad, cage_list, cages
        self._chosen = cages[0], 0

    def chosen_in(self, cage: Cage) -> int | None:
        return self._chosen[1] if cage == self._chosen[0] else None

    def commands(self) -> Handlers:
        toggle = dict.fromkeys(["cross_off", "select"], self._cross_off)
        return {**cursor_commands(self._choose), **toggle, "apply": self._pad.cancel}

    def offers(self) -> Sequence[Offer]:
        crossing = "cross_off", "Cross off, or put back"
        return [("left right", "Choose"), crossing, ("apply", "Done")]

    def _choose(self, rows: int, cols: int) -> None:
        lists = ((cage, self._list.ways(cage) or ()) for cage in self._cages)
        every = [(cage, at) for cage, ways in lists for at in range(len(ways))]
        if every:
            at = every.index(self._chosen) + rows + cols if self._chosen in every else 0
            self._chosen = every[max(0, min(len(every) - 1, at))]

    def _cross_off(self) -> Outcome:
        return self._list.cross_off(*self._chosen)


class Colouring(InputMode):
    """The next digit is a colour for the chosen cells."""

    state = "which colour?"
    is_busy = ends_on_move = hides_digit_pad = True

    def __init__(
        self, pad: PlayPad, colour: Callable[[int], Edit], end: Callable[[], None]
    ) -> None:
        self._keys, self._colour, self._end = pad.services.keys, colour, end
        self.take_digit = lambda digit: Run(f"digit_{digit}")

    def commands(self) -> Handlers:
        return {**for_digits(self._choose), "colour": self._leave}

    def outlasts(self, command: str) -> bool:
        return command in (*DIGITS.split(), "colour", "back")

    def offers(self) -> Sequence[Offer]:
        colours = " ".join(f"digit_{colour}" for colour in COLOURS)
        return [(colours, "Colour"), ("digit_0", "None"), ("back", "Cancel")]

    def paragraphs(self) -> list[Paragraph]:
        buttons = [
            Button(f" {self._keys[f'digit_{n}']} {sign} ", partial(self._choose, n), paper=paper)
            for n, sign, paper in zip((*COLOURS, 0), (*COLOUR_SIGNS, "none"), (*CELL_COLOURS, ""))
        ]
        return [Paragraph("Which colour?", "heading"), Paragraph(buttons=buttons)]

    def _leave(self) -> Outcome:
        self._end()
        return Notice()

    def _choose(self, colour: int, *_: object) -> Outcome:
        if colour > COLOURS[-1]:
            return Notice(f"The colours are 1 to {COLOURS[-1]}.")
        return [self._leave(), self._colour(colour)]
