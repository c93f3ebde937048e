"""What one guest may take of a host."""

from dataclasses import dataclass

LARGEST_WINDOW = 400, 120  # columns and lines
MOST_PASTED = 64 * 1024  # bytes
MOST_TYPED = 64 * 1024  # bytes in `TYPING_SECONDS`, with the mouse's reports
TYPING_SECONDS = 10
MOST_UNREAD = 2**20  # bytes of output that the client hasn't taken
MOST_VARIABLES = 200  # that a client sends, of which we take a few
MOST_SILENT_SECONDS = 45  # in which a client answers no keepalive
SPARE_CONNECTIONS = 100  # beyond one for each guest, for those who are logging in


@dataclass(frozen=True)
class Limits:
    """The limits that `serve` has options for."""

    max_guests: int = 64
    max_stored: int = 1000  # guests with a name and a folder
    max_per_address: int = 20
    login_seconds: float = 30
    idle_minutes: float = 30
    solver_seconds: float = 20
    max_memory: int = 512  # MB, for each of a guest's processes
    max_disk: int = 50  # MB
