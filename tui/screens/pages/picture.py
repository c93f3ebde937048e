"""The screen that turns an image into a nonogram, with a live preview."""

import asyncio
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from importlib.util import find_spec
from math import dist
from pathlib import Path
from typing import Any

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from puzzles import PuzzleError
from puzzles.colours import MAX_COLOURS, STOCK, WHITE, Colours, basic_name, names_of, to_rgb
from puzzles.kinds import KINDS, Loaded
from puzzles.nonogram_drafts import PictureDraft
from puzzles.text import plain, plain_title
from solver.english import sentence
from solver.nonogram.generate.fairness import fair_givens
from solver.picture.options import (
    LEAST_CROP,
    LOOKS,
    METHODS,
    USUAL_SIDE,
    WHOLE,
    Crop,
    Options,
    Size,
)
from solver.scan.result import Scan
from solver.verdict import EngineError
from tui.drawing.nonogram.side_by_side import side_by_side
from tui.game.design import Design
from tui.keys.commands import ARROWS, Handlers, for_directions
from tui.screens.base import BaseScreen, Offer
from tui.screens.dialogs.base import Confirm
from tui.screens.dialogs.saving import ask_and_write
from tui.storage.files import Files
from tui.widgets.form import YES_NO, Form, Row
from tui.widgets.frame import Frame, Line
from tui.widgets.panel import Panel
from tui.widgets.paragraph import BLANK, Paragraph
from tui.workers.job_queue import JobQueue
from tui.workers.picture_jobs import PicturePreview, make_preview, puzzle_in

_SHADING_SECONDS = 0.7
_CROP_STEP = 5  # percent
_ROWS_BESIDES_VIEWS = 10


class _Views(Frame):
    made: PicturePreview | None = None

    def draw(self, width: int, height: int) -> list[Line]:
        if not self.made:
            return []
        shades = self.services.theme_name != "terminal" and not self.services.ascii_only
        views = self.made.views
        if len(views) * (len(self.made.board[0]) + 2) > width + 2 and len(views) > 2:
            views = views[1:]  # the looks matter more than the original
        return side_by_side(views, width, height, shades).segments(self.palette)


class Picture(BaseScreen):
    def __init__(self, files: Files, path: str, options: Options | None = None) -> None:
        """Open an image. With no `options`, a puzzle in it is offered first."""
        super().__init__()
        self._scans, options = not options, options or Options(crop="auto")
        self._files, self._path, self._crop = files, path, options.crop
        names = "look", "method", "threshold", "invert", "stretch", "colours"
        values = {name: getattr(options, name) for name in names}
        # By default, the largest at which each look is shown cell for cell.
        width, height = self.app.size
        fitting = min(USUAL_SIDE, (width - 2) // len(LOOKS) - 2, 2 * (height - _ROWS_BESIDES_VIEWS))
        asked = options.size.longest or max(options.size.width or 0, options.size.height or 0)
        values["longest"] = asked or (None if self._scans or options.colours else max(10, fitting))
        values |= {"background": options.background, "old": None, "new": None}
        self._form = Form(_form_rows(values, None, ()), values)
        self._replaced: dict[str | None, str | None] = dict(options.replaced)
        self._replacing: str | None = None  # the colour that the row "new" is about
        self._views, self._panel = _Views(), Panel()
        self._made_with: Options | None = None
        self._automatic: int | None = None
        self._scanner: JobQueue | None = None  # while the image is searched for a puzzle

    def compose(self) -> ComposeResult:
        yield self.title_bar
        yield Vertical(
            Horizontal(self._form, self._panel, id="controls"), self._views, id="picture"
        )
        yield self.key_bar

    def commands(self) -> Handlers:
        services, name = self.services, f"{Path(self._path).stem}.non"
        play = partial(self._when_fair, lambda draft: services.open(Loaded(draft.puzzle())))
        return {
            **self._form.commands(),
            **for_directions(self._pan, "extend_"),
            "zoom_in": partial(self._zoom, 1),
            "zoom_out": partial(self._zoom, -1),
            "accept": play,
            "play": play,
            "edit": partial(self._when_fair, lambda draft: services.edit(Design.of(draft))),
            "save": partial(
                self._when_fair,
                lambda draft: ask_and_write(self, self._files, draft.puzzle(), name),
            ),
            "back": self.close if len(self.app.screen_stack) > 2 else None,
            "quit": self.app.exit,
        }

    def offers(self) -> Sequence[Offer]:
        panning = " ".join(for_directions(self._pan, "extend_"))
        adjusting = (ARROWS, "Adjust"), ("zoom_in zoom_out", "Zoom"), (panning, "Pan")
        return [*adjusting, ("accept", "Play"), "save", "edit", "back", "quit"]

    def on_mount(self) -> None:
        self.title_bar.show("Picture", f" · {plain(Path(self._path).name)}")
        self.on_form_changed()
        if self._scans and find_spec("rapidocr"):
            self._scanner = JobQueue(grace=0)  # its own, so that ending it frees its memory
            self.start("scan", partial(self._offer_puzzle, self._scanner))

    def on_unmount(self) -> None:
        self._end_scan()

    def _end_scan(self) -> None:
        if self._scanner:
            self._scanner.close()
        self._scanner = None

    async def _offer_puzzle(self, scanner: JobQueue) -> None:
        try:
            found = await scanner.run(puzzle_in, self._path)
        except EngineError as error:
            found = None
            self.tell(f"It couldn't be searched for a puzzle: {error}.", "bad")
        self._end_scan()
        self.redraw()
        if found and self.is_current:
            self.workers.cancel_group(self, "finish")
            how = "Play it?" if isinstance(found, Scan) else "Part was hard to read. Mend it?"
            kind = KINDS[(found.puzzle if isinstance(found, Scan) else found.draft).kind]
            name = kind.name.lower() if kind.is_nonogram else kind.name
            question = f"This image holds a {name}. {how} If not, it is made into a new nonogram."
            Confirm(kind.name, question).ask(lambda _: self.services.open_scan(found))

    def on_form_changed(self) -> None:
        values = self._form.values
        if values["old"] == self._replacing:
            self._replaced[values["old"]] = values["new"]
        self._replacing, values["new"] = values["old"], self._replaced.get(values["old"])
        self._show_rows()
        self.start("make_preview", self._preview)

    def _show_rows(self) -> None:
        """Update the form, moving each chosen colour to the nearest that is found now."""
        values, made = self._form.values, self._views.made
        found = made.found_colours if made else ()

        def now(colour: str | None) -> str | None:
            return (
                min(found, key=lambda c: dist(to_rgb(c), to_rgb(colour)))
                if colour and found
                else colour
            )

        self._replaced = {now(old): new for old, new in self._replaced.items() if old and new}
        self._replacing = values["old"] = now(values["old"])
        values["background"] = (
            None if now(values["background"]) in found[:1] else now(values["background"])
        )
        self._form.set_rows(_form_rows(values, self._automatic, found))

    async def _preview(self) -> PicturePreview | None:
        values = {
            name: value for name, value in self._form.values.items() if name not in ("old", "new")
        }
        options = Options(
            Size(longest=values.pop("longest")),
            time_limit=_SHADING_SECONDS,
            crop=self._crop,
            replaced=[(old, new) for old, new in self._replaced.items() if old and new],
            **values,
        )
        if options != self._made_with:
            self.tell("Working…", "muted")
            try:
                made = await self.services.queues.pictures.run(make_preview, self._path, options)
            except (PuzzleError, EngineError) as error:
                self.tell(sentence(getattr(error, "cause", None) or str(error)), "bad")
                return None
            self._views.made, self._made_with = made, options
            if options.threshold is None and made.threshold:
                self._automatic = made.threshold
            self._show_rows()
        advice = self._views.made.advice if self._views.made else ""
        self.notice = Paragraph(sentence(advice), "warn") if advice else None
        self.redraw()
        return None if advice else self._views.made

    def draw(self) -> None:
        super().draw()
        made = self._views.made
        size = Paragraph(f"{len(made.board[0])}×{len(made.board)}", "heading") if made else BLANK
        looking = Paragraph("Looking for a puzzle in it…" if self._scanner else "", "muted")
        flag = self._crop if self._crop == "auto" else ",".join(map(str, self._crop))
        flags = [f"--crop {flag}"] * (self._kept != WHOLE)
        if made and made.colours and (options := self._made_with):
            flags += [f"--background '{options.background}'"] if options.background else []
            flags += [f"--replace '{old}={new}'" for old, new in options.replaced]
            blank = sum(row.count(0) for row in made.board) / len(made.board) / len(made.board[0])
            size = Paragraph(f"{size.text}, {blank:.0%} background", "heading")
        self._panel.show([size, self.notice or Paragraph("\n".join(flags), "muted"), looking])
        self._views.redraw()

    def _when_fair(self, then: Callable[[PictureDraft], object]) -> None:
        async def make() -> None:
            while self._scanner:  # a puzzle is offered first
                await asyncio.sleep(0.05)
            if not (made := await self._preview()):
                return
            self.tell("Making it fair…", "muted")
            cells = await self.services.queues.pictures.run(fair_givens, made.board)
            self.tell("")
            title = plain_title(Path(self._path).stem)
            colours = made.colours if len(made.colours) > 2 else ()
            self.app.call_later(then, PictureDraft(made.board, frozenset(cells), title, colours))

        self.start("finish", make)

    @property
    def _kept(self) -> Crop:
        if self._crop != "auto":
            return self._crop
        return self._views.made.crop if self._views.made else WHOLE

    def _zoom(self, inward: int) -> None:
        """Crop more or less. The shorter side keeps its length until the crop is square."""
        left, top, right, bottom = self._kept
        board, step = self._views.made.board if self._views.made else ((0,),), inward * _CROP_STEP
        across = step * (inward < 0 or len(board[0]) >= 0.9 * len(board))
        down = step * (inward < 0 or len(board) >= 0.9 * len(board[0]))
        self._set_crop(left + across, top + down, right - across, bottom - down)

    def _pan(self, down: int, across: int) -> None:
        left, top, right, bottom = self._kept
        across = max(-left, min(100 - right, across * _CROP_STEP))
        down = max(-top, min(100 - bottom, down * _CROP_STEP))
        self._set_crop(left + across, top + down, right + across, bottom + down)

    def _set_crop(self, left: int, top: int, right: int, bottom: int) -> None:
        if min(right - left, bottom - top) >= LEAST_CROP:
            self._crop = max(0, left), max(0, top), min(100, right), min(100, bottom)
            self.on_form_changed()


def _from_usual(size: int) -> tuple[bool, int]:
    """Return a sort key that puts the larger sizes after `auto`, and then the others."""
    return size <= USUAL_SIDE, size


def _form_rows(values: Mapping[str, Any], automatic: int | None, found: Colours) -> list[Row]:
    """Return the form's rows. An automatic choice is first, between its neighbours."""
    start = automatic or 128
    levels = [*range(start + 5, 256, 5), *reversed(range(start - 5, 0, -5))]
    threshold = {None: f"auto ({automatic})" if automatic else "auto"} | {n: str(n) for n in levels}
    if values["threshold"] is not None:
        threshold[values["threshold"]] = str(values["threshold"])
    sizes = sorted({*range(10, 101, 5), values["longest"] or USUAL_SIDE}, key=_from_usual)
    always = [
        Row("longest", "Size", {None: "auto"} | {n: str(n) for n in sizes}),
        Row("colours", "Colours", {None: "none"} | {n: str(n) for n in range(1, MAX_COLOURS + 1)}),
    ]
    for_greys = [
        Row("look", "Look", {name: name for name in LOOKS}),
        Row("method", "Method", {name: name for name in METHODS}),
        Row("threshold", "Threshold", threshold)
        if values["method"] == "threshold"
        else Row("stretch", "Stretch", YES_NO),
        Row("invert", "Invert", YES_NO),
    ]
    return [*always, *(_colour_rows(found, values["new"]) if values["colours"] else for_greys)]


def _colour_rows(found: Colours, new: str | None) -> list[Row]:
    """Return the rows for colours. Replacing one by another that was found merges the two."""
    if not found:
        return []
    names = dict(zip(found, names_of((WHITE, *found))[1:]))
    stock = {each: f"pure {basic_name(each)}" for each in STOCK if each not in found}
    earlier = {new: new} if new and new not in stock | names else {}
    return [
        Row(
            "background",
            "Background",
            {None: f"auto: {names[found[0]]}"} | dict(list(names.items())[1:]),
        ),
        Row("old", "Replace", {None: "nothing"} | names),
        Row("new", "with", {None: "itself"} | earlier | stock | names),
    ]
