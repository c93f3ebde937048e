"""Filling a block by its length: a key, the digits, and then an arrow."""

from collections.abc import Callable, Sequence

from tui.keys.commands import ARROWS, DIGITS, Handlers, for_digits, for_directions
from tui.screens.base import Offer
from tui.screens.outcomes import Notice, Outcome


class BlockEntry:
    def __init__(self, fill: Callable[[int, tuple[int, int]], Outcome]) -> None:
        """`fill` is given the length, and the step in rows and columns."""
        self._fill = fill
        self.length: int | None = None  # while it is being typed

    def begin(self) -> Outcome:
        self.length = 0
        return Notice()

    def pending_commands(self) -> Handlers:
        if self.length is None:
            return {}
        return {**for_digits(self._type), "clear": self._take_back, **for_directions(self._finish)}

    def offers(self) -> Sequence[Offer]:
        if self.length is None:
            return []
        length = f"Length: {self.length}" if self.length else "Type the block's length"
        return [(DIGITS, length), (ARROWS, "Fill it that way"), ("back", "Cancel")]

    def _type(self, digit: int) -> None:
        self.length = (10 * (self.length or 0) + digit) % 1000

    def _take_back(self) -> None:
        self.length = self.length // 10 if self.length else None

    def _finish(self, rows: int, cols: int) -> Outcome:
        if not (length := self.length):
            return Notice("Type the block's length first.")
        self.length = None
        return self._fill(length, (rows, cols))

    def cancel(self) -> bool:
        was_typing, self.length = self.length is not None, None
        return was_typing
