"""All that a guest's process is told, and how it says why it ended."""

from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from tui.serve.limits import Limits


class Visit(NamedTuple):
    key: str  # the fingerprint of the guest's public key
    login: str  # the name before the @
    command: str  # with which a friend comes to this host
    folder: Path  # the host's data
    limits: Limits
    word: str = ""  # what follows the host's name
    variables: dict[str, str] = {}
    ascii_only: bool = False


class Ending(IntEnum):
    """Any other exit status is a crash, or a signal."""

    QUIT = 0  # with everything saved
    REFUSED = 2  # the guest has been told why
    OUT_OF_MEMORY = 3
    UNSAVED = 4  # the store was failing, and the guest has been told of any loss
