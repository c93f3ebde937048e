"""Turn a picture into a fair nonogram: one that line logic alone can finish.

The puzzle goes to standard output or to -o. In a terminal, the original, the board and what the
solver gets back from the clues alone are shown side by side.
"""

import argparse
import os
import shutil
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from puzzles import Nonogram, PuzzleError, write_puzzle
from puzzles.colours import MAX_COLOURS, colour_from
from puzzles.formats import format_for, write_puzzles
from puzzles.formats.json_format import to_json
from puzzles.kinds import Loaded
from solver.english import counted
from solver.picture.options import (
    LOOKS,
    METHODS,
    PIXEL_ART_SIDE,
    USUAL_SIDE,
    WHOLE,
    Crop,
    Options,
    Size,
)
from solver.verdict import Deadline
from tui.cli import terminal
from tui.cli.errors import Exit, UsageError, refuse
from tui.cli.options import add_output_options, file_name, seconds, whole
from tui.cli.output import Output, check_writable, output_path, save

if TYPE_CHECKING:
    from solver.picture.convert import Conversion
    from solver.picture.translucent import Shading

EXAMPLES = """  mathdoku-tui picture silhouette.png --play
  mathdoku-tui picture cat.jpg --tune
  mathdoku-tui picture sprite.png --colours 4 --play
  mathdoku-tui picture cat.jpg --crop 20,0,80,60 --look contrast --play
  mathdoku-tui picture cat.jpg --size 40 --threshold 60 -o cat.non --preview cat.png
  mathdoku-tui picture cat.jpg --method translucent --size 50x50 --time-limit 15 --json"""
_DEFAULTS = Options()


def _size(text: str) -> Size:
    sides = text.lower().replace("×", "x").split("x")
    if (
        len(sides) > 2
        or not any(sides)
        or not all(s.isdecimal() and len(s) < 7 for s in sides if s)
    ):
        raise argparse.ArgumentTypeError("needs 40 (the longer side), 40x, x30 or 40x30")
    if len(sides) == 1:
        return Size(longest=int(sides[0]))
    return Size(*(int(side) if side else None for side in sides))


def _gap(text: str) -> float:
    with suppress(ValueError):
        if (gap := float(text.removesuffix("%"))) >= 0:
            return gap / 100 if text.endswith("%") else gap
    raise argparse.ArgumentTypeError("needs a fraction, such as 0.01, or a percentage, such as 1%")


def _crop(text: str) -> Crop | str:
    if text.lower() == "auto":
        return "auto"
    parts = text.replace("%", "").split(",")
    if len(parts) == 4 and all(part.strip().isdecimal() and len(part) < 6 for part in parts):
        left, top, right, bottom = map(int, parts)
        if left < right <= 100 and top < bottom <= 100:
            return left, top, right, bottom
    raise argparse.ArgumentTypeError(
        "needs left, top, right and bottom in percent, such as 20,0,80,50; or auto"
    )


def _colour(text: str) -> str:
    if colour := colour_from(text):
        return colour
    raise argparse.ArgumentTypeError("needs a colour, such as navy or #cc2222")


def _replacement(text: str) -> tuple[str, str]:
    old, sign, new = text.partition("=")
    if not sign:
        raise argparse.ArgumentTypeError("needs two colours, such as olive=green")
    return _colour(old), _colour(new)


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("image", metavar="IMAGE", help="a PNG, JPEG, GIF, WebP or BMP file, or -")
    add("--method", choices=METHODS, default=_DEFAULTS.method)
    add(
        "--size",
        type=_size,
        default=Size(),
        metavar="WxH",
        help=f"or N for the longer side, or Wx or xH (default: {USUAL_SIDE}; "
        f"an image of up to {PIXEL_ART_SIDE} pixels a side is taken as it is)",
    )
    add(
        "--colours",
        "--colors",
        type=whole(1, MAX_COLOURS),
        metavar="N",
        help="a colour nonogram, with at most N besides the background",
    )
    add(
        "--background",
        type=_colour,
        metavar="COLOUR",
        help="with --colours: leave the nearest of them blank",
    )
    add(
        "--replace",
        type=_replacement,
        action="append",
        default=[],
        metavar="OLD=NEW",
        help="with --colours: change the one that is nearest to OLD",
    )
    add(
        "--threshold",
        type=whole(0, 255),
        metavar="V",
        help="fill what is darker than V (default: from the image)",
    )
    add(
        "--crop",
        type=_crop,
        metavar="L,T,R,B",
        help="the part to keep, in percent; or auto, to trim blank margins",
    )
    add(
        "--look",
        choices=LOOKS,
        default=LOOKS[0],
        help="for a photograph: local contrast, or outlines",
    )
    add("--invert", action="store_true", help="fill the light parts")
    add("--stretch", action="store_true", help="spread the greys from black to white first")
    add(
        "--time-limit",
        type=seconds,
        default=_DEFAULTS.time_limit,
        metavar="S",
        help="seconds each for shading, fewest givens and the comparison (default: %(default)s)",
    )
    add(
        "--gap",
        type=_gap,
        default=_DEFAULTS.gap,
        metavar="G",
        help="stop shading this close to the bound (default: 0.05%%)",
    )
    givens = parser.add_mutually_exclusive_group().add_argument
    givens("--no-givens", action="store_true", help="clues only, even if other pictures fit them")
    givens(
        "--fewest-givens",
        action="store_true",
        help="as few as make it unique; line logic may not do",
    )
    add_output_options(parser)
    add("--preview", type=file_name, metavar="PNG", help="write the comparison as an image")
    add("--play", action="store_true", help="play it at once")
    add("--tune", action="store_true", help="crop it and compare the looks, with a live preview")
    add("--json", action="store_true", help="print JSON")


def run(arguments: argparse.Namespace) -> int:

    _refuse_unused(arguments)
    arguments.crop = arguments.crop or ("auto" if arguments.tune else WHOLE)
    arguments.replaced = arguments.replace
    options = Options(**{name: getattr(arguments, name) for name in Options.__dataclass_fields__})
    if arguments.tune:
        return _tune(arguments, options)
    path = output_path(arguments)
    for name in filter(None, (path, arguments.preview)):
        check_writable(Path(name), arguments.force)  # before the long work
    format_name = format_for(str(path or ""), Nonogram.kind)
    output, interrupted = Output(arguments), threading.Event()
    conversion = _convert(arguments.image, options, output, interrupted)
    if arguments.play:
        terminal.require_terminal()
    puzzle, fields = _puzzle(arguments, output, conversion, interrupted.is_set())
    if path:
        save(path, write_puzzles([puzzle], format_name), arguments.force)
    shows = sys.stderr.isatty() and not arguments.play and not interrupted.is_set()
    if arguments.preview or shows:
        fields |= _compare(arguments, output, conversion, shows, interrupted.is_set())
    if arguments.json:
        output.json(to_json(puzzle) | fields)
    elif not path and not arguments.play:
        sys.stdout.buffer.write(write_puzzle(puzzle, "non").encode())
    if not arguments.play:
        return Exit.DONE
    from tui.screens.routes import play_screen
    from tui.storage.store import Store

    store = Store()
    return terminal.run_app(arguments, lambda: play_screen(store.game_for(Loaded(puzzle))), store)


def _refuse_unused(arguments: argparse.Namespace) -> None:
    if arguments.tune:
        flags = "--output --force --preview --json --play"
        refuse(arguments, flags, "with --tune: there, w saves and Enter plays")
        flags = "--time-limit --gap --no-givens --fewest-givens"
        refuse(arguments, flags, "with --tune, which shades briefly and adds the usual givens")
        if arguments.size.width is not None or arguments.size.height is not None:
            raise UsageError("with --tune, --size is one number: the longer side")
    if arguments.colours:
        flags = "--method --threshold --gap --invert --stretch --look"
        refuse(arguments, flags, "with --colours: it is for black and white")
    else:
        refuse(arguments, "--background --replace", "without --colours")
    if arguments.method == "threshold":
        refuse(arguments, "--gap", "without --method translucent")
        if arguments.play and not (arguments.fewest_givens or arguments.preview):
            refuse(arguments, "--time-limit", "with --play here, as no stage is timed")
    else:
        refuse(arguments, "--threshold", "with --method translucent")
    if arguments.look != LOOKS[0]:
        refuse(arguments, "--stretch", f"with --look {arguments.look}, which sets its own greys")


def _tune(arguments: argparse.Namespace, options: Options) -> int:
    from tui.screens.pages.picture import Picture
    from tui.storage.files import Files

    if arguments.image == "-":
        raise UsageError("--tune takes an image file, and not standard input")
    if not os.path.isfile(arguments.image):
        raise UsageError(f"{arguments.image}: no such file")
    return terminal.run_app(arguments, lambda: Picture(Files(), arguments.image, options))


@contextmanager
def _first_interrupt_sets(event: threading.Event) -> Iterator[None]:
    before = signal.getsignal(signal.SIGINT)

    def note(*_: object) -> None:
        event.set()
        signal.signal(signal.SIGINT, before)

    signal.signal(signal.SIGINT, note)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def _convert(name: str, options: Options, output: Output, stop: threading.Event) -> "Conversion":
    from solver.picture.convert import convert
    from solver.picture.reading import open_image

    with output.progress("Reading"):
        image = open_image(name, bool(options.colours))

    def carry_on(best: "Shading") -> bool:
        output.update(f"cost {best.cost:.1f}, bound {best.bound:.1f}; Ctrl-C keeps this")
        return not stop.is_set()

    with _first_interrupt_sets(stop), output.progress("Shading"):
        conversion = convert(image, options, carry_on)
    if conversion.advice:
        raise PuzzleError(conversion.advice, source=name)
    return conversion


def _puzzle(
    arguments: argparse.Namespace, output: Output, conversion: "Conversion", hurry: bool
) -> tuple[Nonogram, dict[str, Any]]:
    from solver.nonogram.generate.fairness import fair_givens

    board, cost, bound = conversion.board, conversion.cost, conversion.bound
    fields: dict[str, Any] = {"board": board}
    if conversion.colours:
        method = counted(len(conversion.colours) - 1, "colour")
    elif cost is None or bound is None:
        fields["threshold"], method = conversion.threshold, f"threshold {conversion.threshold}"
    else:
        fields |= {"cost": cost, "bound": bound}
        gap = "proved the best" if bound >= cost else f"gap {1 - bound / cost:.2%}"
        method = f"cost {cost:.1f}, lower bound {bound:.1f} ({gap})"
    output.note(f"{len(board[0])}×{len(board)}, {method}.")
    cells = []
    if not arguments.no_givens:
        with output.progress("Making it fair"):
            cells = fair_givens(board, output.update)
        verdict = f"Line logic alone finishes it, with {counted(len(cells), 'given')}."
        if arguments.fewest_givens and not hurry:
            from solver.picture.fewest_givens import fewest_givens

            with output.progress("Looking for the fewest givens"):
                fewest = fewest_givens(board, cells, Deadline(arguments.time_limit), output.update)
            cells, fields["givens_at_least"] = fewest.cells, fewest.at_least
            proof = (
                "proved the fewest"
                if fewest.proved
                else f"the fewest is {fewest.at_least} to {len(cells)}"
            )
            verdict = f"It is unique with {counted(len(cells), 'given')}: {proof}."
        output.note(verdict)
    title = "" if arguments.image == "-" else Path(arguments.image).stem
    return Nonogram.of_picture(board, cells, title, conversion.colours), fields


def _compare(
    arguments: argparse.Namespace,
    output: Output,
    conversion: "Conversion",
    shows: bool,
    hurry: bool,
) -> dict[str, Any]:
    from solver.picture.comparison import compare, png
    from tui.drawing.nonogram.side_by_side import side_by_side

    with output.progress("Solving from the clues alone"):
        comparison = compare(conversion, 0.2 if hurry else arguments.time_limit)
    if arguments.preview:
        save(Path(arguments.preview), png(comparison.views), arguments.force)
    if shows:
        width, height = shutil.get_terminal_size()
        many_colours = "256" in os.environ.get("TERM", "") or "COLORTERM" in os.environ
        shades = many_colours and output.has_colour(sys.stderr) and not output.ascii_only
        output.canvas(side_by_side(comparison.views, width, height - 4, shades), sys.stderr)
    output.note(comparison.summary)
    return {"differing": comparison.differing}
