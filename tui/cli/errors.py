"""Exit statuses, error messages, and refusing a flag that would have no effect."""

import argparse
import os
import sys
from enum import IntEnum

from puzzles import PuzzleError
from puzzles.text import plain
from solver import GenerationError
from solver.engines import check_engine
from solver.verdict import EngineError, is_out_of_memory
from tui.drawing.ascii import locale_is_ascii, to_ascii


class Exit(IntEnum):
    DONE = 0
    NO_SOLUTION = 1
    BAD_INPUT = 2
    OUT_OF_TIME = 3


class UsageError(Exception):
    pass


def refuse(arguments: argparse.Namespace, flags: str, reason: str) -> None:
    """Raise `UsageError` if one of these flags was typed, even with its default value."""
    for flag in flags.split():
        if flag in arguments.given:
            raise UsageError(f"{flag} has no effect {reason}")


def require_engine(kind: str, engine: str | None) -> None:
    """Raise `UsageError` if an engine was asked for that this kind of puzzle lacks."""
    if engine:
        try:
            check_engine(kind, engine)
        except ValueError as error:
            raise UsageError(str(error)) from None


def status_for(error: Exception) -> Exit:
    """Return the exit status. A solver or a scan that failed is no fault of the input."""
    return Exit.OUT_OF_TIME if isinstance(error, EngineError) else Exit.BAD_INPUT


def report(error: Exception) -> Exit:
    """Tell the user of the error that ended a command, and return the exit status."""
    if isinstance(error, PuzzleError | GenerationError | UsageError | EngineError):
        complain(str(error))
        return status_for(error)
    if isinstance(error, OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # nothing more to flush
        if isinstance(error, BrokenPipeError):
            return Exit.DONE
        complain(f"{error.filename or 'output'}: {error.strerror}")
        return Exit.BAD_INPUT
    if is_out_of_memory(error):
        complain("out of memory")
    else:
        sys.excepthook(type(error), error, error.__traceback__)
        complain("this is a fault in the program, and the lines above say where")
    return Exit.OUT_OF_TIME


def complain(message: str) -> None:
    text = f"mathdoku-tui: {plain(message)}"
    print(to_ascii(text) if locale_is_ascii() or "--ascii" in sys.argv else text, file=sys.stderr)
