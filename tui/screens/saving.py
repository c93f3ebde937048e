"""Asking for a file name, and writing a puzzle there without replacing anything unasked."""

import os
from collections.abc import Callable
from pathlib import Path

from puzzles import PuzzleError, write_puzzle
from puzzles.drafts import Draft
from puzzles.files import write_file
from puzzles.formats import draft as draft_format
from puzzles.formats import format_for
from puzzles.text import plain
from solver.english import sentence
from tui.screens.base import BaseScreen
from tui.screens.dialogs import Confirm, Prompt


def ask_and_write(
    screen: BaseScreen,
    draft: Draft,
    suggestion: str,
    kept_as: Callable[[str], None] = lambda _: None,
) -> None:
    """`kept_as` hears the name if the file is one that can be opened again."""

    def write(name: str | None, replacing: bool = False) -> None:
        if not name:
            return
        puzzle, format_name = draft.puzzle(), format_for(name, draft.kind)
        try:
            if not puzzle and format_name not in ("text", "json"):
                raise PuzzleError(f"the {format_name} format can't hold an unfinished puzzle")
            text = write_puzzle(puzzle, format_name) if puzzle else draft_format.write(draft)
            write_file(Path(os.path.expanduser(name)), text, replacing)
        except FileExistsError:
            question = Confirm("Save", f"{name} exists. Replace it?")
            screen.app.push_screen(question, lambda sure: write(name if sure else None, True))
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or str(error)
            screen.tell(plain(f"Not saved. {sentence(cause)}"), "bad")
        else:
            if format_name != "svg":
                kept_as(name)
            screen.tell(plain(f"Saved as {name}{'' if puzzle else ', unfinished'}."), "good")

    text = "File name. An ending such as .json or .svg chooses the format."
    screen.app.push_screen(Prompt("Save", text, suggestion), write)
