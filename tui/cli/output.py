"""Printing results and progress, and writing the file that -o names."""

import argparse
import json
import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from puzzles.files import write_file
from tui.cli.errors import UsageError, refuse
from tui.drawing.ascii import locale_is_ascii, to_ascii

if TYPE_CHECKING:
    from rich.progress import Progress

    from tui.drawing.canvas import Canvas


class Output:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.ascii_only = arguments.ascii or locale_is_ascii()
        self.as_json: bool = getattr(arguments, "json", False)
        self._dumb = os.environ.get("TERM") == "dumb"
        self._progress: Progress | None = None

    def has_colour(self, file: TextIO) -> bool:
        return file.isatty() and not self._dumb and not os.environ.get("NO_COLOR")

    def line(self, text: str = "", file: TextIO | None = None) -> None:
        print(to_ascii(text) if self.ascii_only else text, file=file, flush=True)

    def note(self, text: str) -> None:
        self.line(text, sys.stderr)

    def json(self, data: Mapping[str, object]) -> None:
        self.line(json.dumps(data))

    def canvas(self, canvas: "Canvas", file: TextIO | None = None) -> None:
        from tui.drawing.colours.palette import TERMINAL

        colour = self.has_colour(file or sys.stdout)
        for segments in canvas.segments(TERMINAL):
            parts = (s.render(text) if s and colour else text for text, s, _ in segments)
            self.line("".join(parts).rstrip(), file)

    @contextmanager
    def progress(self, label: str, total: int | None = None) -> Iterator[None]:
        """Show a line on standard error with the time and each `update`, if that is a terminal."""
        if self._dumb or not sys.stderr.isatty():
            yield
            return
        from rich.console import Console
        from rich.progress import BarColumn, Progress

        bar: list[str | BarColumn] = (
            [BarColumn(24), f"{{task.completed}}/{total}"]
            if total and total > 1 and not self.ascii_only
            else []
        )
        self._progress = Progress(
            *(label, *bar, "{task.elapsed:.0f} s", "{task.description}"),
            console=Console(
                stderr=True, soft_wrap=True, highlight=False, markup=False, emoji=False
            ),
            transient=True,
            refresh_per_second=3,
            redirect_stdout=sys.stdout.isatty(),
        )
        self._progress.add_task("", total=total)
        with self._progress:
            self._progress.console.show_cursor()  # Ctrl-C ends us with no chance to restore it
            yield

    def update(self, detail: str = "", done: int | None = None) -> None:
        if self._progress:
            self._progress.update(self._progress.task_ids[0], description=detail, completed=done)


def output_path(arguments: argparse.Namespace) -> Path | None:
    """Return the file that -o names, or None for standard output."""
    if arguments.output not in (None, "-"):
        return Path(arguments.output)
    if "--preview" not in arguments.given:
        refuse(arguments, "--force", "without a file to replace: name one with -o")
    if "--play" in arguments.given:
        refuse(arguments, "--output", "as - with --play, which takes the screen: name a file")
    return None


def check_writable(path: Path, force: bool) -> None:
    if os.path.isfile(path) and not force:
        raise UsageError(f"{path} exists; add --force to replace it")
    if not os.path.isdir(path.parent):
        raise UsageError(f"{path}: there is no such folder")


def save(path: Path, content: str | bytes, force: bool) -> None:
    check_writable(path, force)
    try:
        write_file(path, content, replace=force)
    except OSError as error:
        raise UsageError(f"{path}: {(error.strerror or 'not written').lower()}") from None
