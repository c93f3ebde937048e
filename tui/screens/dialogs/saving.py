"""Asking for a file name, and writing a puzzle there without replacing anything unasked."""

from collections.abc import Callable
from dataclasses import replace

from puzzles import Nonogram, Puzzle, PuzzleError
from puzzles.drafts import Draft
from puzzles.formats import FORMATS, format_for, json_format, write_puzzles
from puzzles.text import plain
from solver import Level
from solver.english import sentence
from tui.screens.base import BaseScreen
from tui.screens.dialogs.base import Confirm, Prompt
from tui.storage.files import Files


def ask_and_write(
    screen: BaseScreen,
    files: Files,
    subject: Draft | Puzzle,
    suggestion: str,
    kept_as: Callable[[str], None] = lambda _: None,
    came_from: str = "",
    level: Level | None = None,
) -> None:
    """`kept_as` hears the name if the file can be opened again. `came_from` gives the credits."""
    puzzle = subject.puzzle() if isinstance(subject, Draft) else subject
    if isinstance(puzzle, Nonogram) and came_from:
        puzzle = replace(puzzle, credits=files.credits_in(came_from))

    def content(format_name: str) -> str | bytes:
        if puzzle:
            return write_puzzles([puzzle], format_name, levels=[str(level or "")])
        if format_name not in ("text", "json") or not isinstance(subject, Draft):
            raise PuzzleError(f"the {format_name} format can't hold an unfinished puzzle")
        return json_format.write_draft(subject)

    def write(name: str, replacing: bool = False) -> None:
        if not name:
            return
        try:
            format_name = format_for(name, subject.kind)
            if held := files.would_lose(name):
                raise PuzzleError(f"that file holds {held}, which would be lost: use another name")
            files.write(name, content(format_name), replacing)
        except FileExistsError:
            Confirm("Save", f"{name} exists. Replace it?").ask(lambda _: write(name, True))
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or str(error)
            screen.tell(plain(f"Not saved. {sentence(cause)}"), "bad")
        else:
            if not FORMATS[format_name].is_sheet:
                kept_as(name)
            screen.tell(plain(f"Saved as {name}{'' if puzzle else ', unfinished'}."), "good")

    text = "File name. An ending such as .pdf, .svg, .txt, .xml or .json chooses the format."
    Prompt("Save", text, suggestion).ask(write)
