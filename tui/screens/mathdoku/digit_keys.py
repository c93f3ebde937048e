"""Turning keys into a puzzle's digits, which may take several: 12, or -3."""

import time
from collections.abc import Callable
from functools import partial
from math import inf

from puzzles.rules import Rules
from tui.game.move_log import Edit
from tui.screens.outcomes import Outcome

Take = Callable[..., Outcome]  # a digit; one that makes an edit takes `replaces_last` too

_PAUSE = 1.5  # seconds


class DigitKeys:
    """A digit acts as soon as the keys spell it, or could start no other.

    If the next key makes a longer one, that takes its place. In a variant, where 1 and then 3 may
    as well be two digits as 13, a pause keeps them apart.
    """

    def __init__(self, rules: Rules) -> None:
        self._names = list(map(str, rules.digits))
        self._pause, self._last_key = inf if rules.has_usual_digits else _PAUSE, 0.0
        self.typed = ""  # while a further key could go on with it
        self._taken: tuple[int, Take] | None = None  # what those keys gave, and how to replace it
        self._edit: Edit | None = None  # that it wrote

    @property
    def is_waiting(self) -> bool:
        """Whether the keys so far are no digit yet."""
        return bool(self.typed) and not self._taken

    def forget(self) -> None:
        self.typed, self._taken, self._edit = "", None, None

    def goes_on_with(self, sign: str) -> bool:
        is_over = self._taken and time.monotonic() - self._last_key > self._pause
        return bool(self.typed and not is_over and self._starting(self.typed + sign))

    def accepts(self, sign: str) -> bool:
        return self.goes_on_with(sign) or (not self.is_waiting and bool(self._starting(sign)))

    def _starting(self, text: str) -> list[str]:
        return [name for name in self._names if name.startswith(text)]

    def read(self, sign: str, take: Take, lengthens: bool = True) -> Outcome:
        """Take a sign that `accepts` allows. Only with `lengthens` can it extend a digit."""
        if not self.goes_on_with(sign) or (self.typed in self._names and not lengthens):
            self.forget()
        text, outcome = self.typed + sign, None
        names = self._starting(text)
        name = text if text in names else names[0] if len(names) == 1 and text != "-" else None
        if name and not (self._taken and self._taken[0] == int(name)):
            take = self._taken[1] if self._taken else take
            outcome, self._taken = take(int(name)), (int(name), take)
            self._edit = outcome if isinstance(outcome, Edit) else None
        self.typed, self._last_key = text, time.monotonic()
        if names == [text]:
            self.forget()
        return outcome

    def after_write(self, edit: Edit, is_made: bool) -> bool:
        """Return whether these keys made the edit. If so, a longer digit replaces it."""
        if edit is not self._edit or not self._taken:
            return False
        self._taken = self._taken[0], partial(self._taken[1], replaces_last=is_made)
        return True


def digit_commands(rules: Rules) -> str:
    """Return the commands that type the puzzle's digits, for the key bar."""
    keys = {*"".join(map(str, rules.digits))} - {"-"}
    is_long = max(map(abs, rules.digits)) > 9
    return " ".join(f"digit_{n}" for n in (range(10) if is_long else sorted(keys)))
