"""Read a MathDoku from a screenshot or a photograph. This needs the extra `scan`.

Whatever was hard to read, or was mended so that the puzzle solves, is listed as a doubt.
"""

import argparse
import sys
from functools import partial

from puzzles import Mathdoku, PuzzleError
from puzzles.formats import format_for, write_puzzles
from puzzles.formats.json_fields import cell_to_json
from puzzles.formats.json_format import to_json
from puzzles.sources import piped_image
from solver import Scan, Status
from solver.scan.result import PartlyRead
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
    format_name = format_for(str(path or ""), Mathdoku.kind)
    if path:
        check_writable(path, arguments.force)  # before the long work
    output, status, puzzles = Output(arguments), Exit.DONE, []
    images = (piped_image() if name == "-" else name for name in arguments.images)
    for name, result in zip(arguments.images, scan_images(arguments, images)):
        if isinstance(result, Scan):
            puzzles.append(result.puzzle)
            _report(output, "standard input" if name == "-" else name, result)
        elif path or arguments.json or not (arguments.play and isinstance(result, PartlyRead)):
            complain(str(result))
            if arguments.json:
                output.json({"status": "error", "error": str(result)})
            status = max(status, status_for(result))
    if puzzles and path:
        save(path, write_puzzles(puzzles, format_name), arguments.force)
    elif puzzles and not arguments.json and not arguments.play:
        sys.stdout.buffer.write(write_puzzles(puzzles, format_name))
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
        doubts = [
            {"cell": cell_to_json(d.cell), "read": d.read, "taken": d.taken} for d in scan.doubts
        ]
        found = {"status": scan.status.value, "doubts": doubts, "notes": scan.notes}
        output.json(to_json(scan.puzzle) | found)
