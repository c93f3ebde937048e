"""Read a MathDoku, a Killer or a nonogram from a picture. This needs the extra `scan`.

Whatever was hard to read, or was mended so that the puzzle solves, is listed as a doubt.
"""

import argparse
import json
import sys
from collections.abc import Sequence
from functools import partial

from puzzles import Mathdoku, PuzzleError
from puzzles.formats import format_for, write_puzzles
from puzzles.formats.json_fields import cell_to_json, givens_to_json
from puzzles.formats.json_format import to_json
from puzzles.sources import piped_image
from solver import Scan, Status
from solver.scan.result import WHOLE_LINE, Doubt, PartlyRead
from tui.cli import terminal
from tui.cli.errors import Exit, UsageError, complain, status_for
from tui.cli.inputs import scan_images
from tui.cli.options import add_output_options
from tui.cli.output import Output, check_writable, output_path, save
from tui.storage.store import Store

EXAMPLES = """  mathdoku-tui scan photo.jpg --play
  mathdoku-tui scan photo.jpg -o puzzle.txt
  ssh host mathdoku-tui scan - < photo.jpg"""


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("images", nargs="+", metavar="IMAGE", help="a PNG, JPEG, WebP or HEIC file, or -")
    add_output_options(parser)
    add(
        "--play", action="store_true", help="play it at once; a partial reading opens in the editor"
    )
    add("--json", action="store_true", help="print one JSON object a line")


def run(arguments: argparse.Namespace) -> int:
    path = output_path(arguments)
    if arguments.play and len(arguments.images) > 1:
        raise UsageError("--play takes one image")
    if path:
        format_for(str(path), Mathdoku.kind)
        check_writable(path, arguments.force)  # both before the long work
    output, status, scans = Output(arguments), Exit.DONE, []
    images = (piped_image() if name == "-" else name for name in arguments.images)
    for name, result in zip(arguments.images, scan_images(arguments, images)):
        if isinstance(result, Scan):
            scans.append(result)
            _report(output, "standard input" if name == "-" else name, result)
        elif path or arguments.json or not (arguments.play and isinstance(result, PartlyRead)):
            complain(str(result))
            if arguments.json:
                output.json({"status": "error", "error": str(result)})
            status = max(status, status_for(result))
    if scans and path:
        save(path, _content(scans, str(path)), arguments.force)
    elif scans and not arguments.json and not arguments.play:
        sys.stdout.buffer.write(_content(scans, ""))
    if arguments.play and isinstance(result, Scan | PartlyRead):
        from tui.screens.routes import scan_screen

        store = Store()
        return terminal.run_app(arguments, partial(scan_screen, store, result), store)
    return status


def _report(output: Output, name: str, scan: Scan) -> None:
    several = ["the puzzle as read has several solutions"] if scan.status is Status.MULTIPLE else []
    for remark in (*several, *(scan.notes if output.as_json else scan.remarks)):
        complain(str(PuzzleError(remark, source=name)))
    if output.as_json:
        doubts = list(map(_doubt_to_json, scan.doubts))
        found = {"status": scan.status.value, "doubts": doubts, "notes": scan.notes}
        output.json(_with_entries(scan) | found)


def _content(scans: Sequence[Scan], file_name: str) -> bytes:
    """Return the puzzles in the format that the name suggests. Only JSON can hold entries."""
    format_name = format_for(file_name, scans[0].puzzle.kind)
    if format_name == "json":
        return "".join(f"{json.dumps(_with_entries(scan))}\n" for scan in scans).encode()
    if any(scan.entries for scan in scans):
        complain("the digits in the cells are left out: --play, --json or -o FILE.json keeps them")
    return write_puzzles([scan.puzzle for scan in scans], format_name)


def _with_entries(scan: Scan) -> dict[str, object]:
    entries = givens_to_json(tuple((*cell, digit) for cell, digit in sorted(scan.entries.items())))
    return to_json(scan.puzzle) | ({"entries": entries} if entries else {})


def _doubt_to_json(doubt: Doubt) -> dict[str, object]:
    place: dict[str, object] = {"cell": cell_to_json(doubt.cell)}
    if WHOLE_LINE in doubt.cell:
        noun, number = doubt.place.split()
        place = {noun: int(number)}
    return (
        place
        | {"read": doubt.read, "taken": doubt.taken}
        | ({"digit": True} if doubt.is_digit else {})
    )
