"""Asking for a file name, and writing a puzzle there without replacing anything unasked."""

from collections.abc import Callable
from functools import partial

from puzzles import Puzzle, PuzzleError
from puzzles.drafts import Draft
from puzzles.formats import FORMATS, format_for, json_format, write_puzzles
from puzzles.text import plain
from solver import Level
from solver.english import sentence
from solver.practice.titles import for_sheet
from tui.screens.base import BaseScreen
from tui.screens.dialogs.base import Confirm, Prompt
from tui.storage.files import Files


def _draft_content(draft: Draft, format_name: str) -> str:
    if format_name not in ("text", "json"):
        raise PuzzleError(f"the {format_name} format can't hold an unfinished puzzle")
    return json_format.write_draft(draft)


def _puzzle_content(puzzle: Puzzle, level: Level | None, format_name: str) -> bytes:
    if not FORMATS[format_name].is_sheet:
        return write_puzzles([puzzle], format_name)
    printed, words = for_sheet(puzzle, level)
    return write_puzzles([printed], format_name, levels=[words])


def ask_and_write(
    screen: BaseScreen,
    files: Files,
    subject: Draft | Puzzle,
    suggestion: str,
    kept_as: Callable[[str], None] = lambda _: None,
    level: Level | None = None,
) -> None:
    """Ask for a name, and save a puzzle or an unfinished draft under it.

    `kept_as` is given the name, if the file is one that can be opened again.
    """
    content: Callable[[str], str | bytes]
    unfinished = ""
    if isinstance(subject, Draft):
        content, unfinished = partial(_draft_content, subject), ", unfinished"
    else:
        content = partial(_puzzle_content, subject, level)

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
            screen.tell(plain(f"Saved as {name}{unfinished}."), "good")

    text = "File name. An ending such as .pdf, .svg, .txt, .xml or .json chooses the format."
    Prompt("Save", text, suggestion).ask(write)
