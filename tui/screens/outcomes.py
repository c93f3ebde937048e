"""What a pad or the hints ask of their screen, by returning it from a command."""

from collections.abc import Callable
from typing import Any, NamedTuple

from puzzles.kinds import Position, Puzzle
from solver import Verdict
from tui.game.move_log import Edit


class Notice(NamedTuple):
    """A message for the panel. An empty one takes the last away."""

    text: str = ""
    ink: str = "text"


class Run(NamedTuple):
    command: str


class Rearrange(NamedTuple):
    """A request to share out the room between the board and the panel again."""


class Job(NamedTuple):
    """Work for a worker process, and what to do with its result."""

    work: Callable[[Puzzle, Position, Verdict], Any]
    then: Callable[[Any], "Outcome"]


class Confirmation(NamedTuple):
    heading: str
    question: str
    then: Callable[[], "Outcome"]


Outcome = Edit | Notice | Run | Rearrange | Job | Confirmation | list["Outcome"] | None
