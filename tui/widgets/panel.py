"""The panel beside the board: paragraphs, wrapped to fit, and scrolled if they still don't."""

import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import partial
from itertools import groupby
from math import ceil

from rich.segment import Segment
from rich.text import Text
from textual import events
from textual.geometry import Region
from textual.message import Message

from tui.drawing.canvas import Canvas
from tui.widgets.frame import Frame, Line

MIN_WIDTH = 22
MAX_WIDTH = 44
_WIDEST_LEDGER = 32
_UNWRAPPED = 10_000  # a width


class Fit(Enum):
    """What happens to a paragraph when room is short."""

    ALWAYS = auto()
    SPARE = auto()  # it is left out
    CITED = auto()  # it is left out only after all that are spare
    ASIDE = auto()  # it may be left for scrolling, so nothing is left out for its sake


@dataclass(frozen=True)
class Button:
    label: str
    action: Callable[[bool], object] = field(compare=False)  # is told whether it was a right click
    note: str = ""  # under the label
    ink: str = "digit"
    paper: str = ""


@dataclass(frozen=True)
class Paragraph:
    text: str = ""
    ink: str = "text"
    key: str = ""  # shown in front, as a key to press
    items: Sequence[str] = ()  # a list, which gives up lines when room is short
    names: Mapping[str, str] = field(default_factory=dict)  # words that have an ink of their own
    sketch: Sequence[tuple[str, str]] = ()  # labelled rows, which wrap together
    centre: int = 0  # the item that has to stay in view
    spans: Sequence[tuple[int, int, str]] = ()  # parts of the text that have an ink of their own
    buttons: Sequence[Button] = ()
    fit: Fit = Fit.ALWAYS
    amount: str = ""  # set in a column at the right
    marker: str = ""  # one sign, in the margin


BLANK = Paragraph()
RULE = Paragraph(amount="───", ink="muted", fit=Fit.SPARE)  # above a ledger's result


class Panel(Frame):
    class Pressed(Message):
        def __init__(self, action: Callable[[], object]) -> None:
            super().__init__()
            self.action = action

    unfolded_size: tuple[int, int] | None = None  # set by a screen that may fold it
    is_folded = False  # to a line or a few, under the board
    _paragraphs: Sequence[Paragraph] = ()
    _buttons: list[tuple[Region, Button]] = []
    _scrolled = 0

    def show(self, paragraphs: Sequence[Paragraph]) -> None:
        if paragraphs != self._paragraphs:
            self._paragraphs, self._scrolled = paragraphs, 0
            self.redraw()

    @property
    def room(self) -> tuple[int, int]:
        """The columns and lines that text can take."""
        width, height = self.unfolded_size or (min(MAX_WIDTH, self.size.width), self.size.height)
        return max(1, width - (1 if width < 23 else 2 if width < 30 else 3)), height

    def scroll_text(self, lines: int) -> None:
        self._scrolled = max(0, self._scrolled + lines)
        self.redraw()

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self.scroll_text(2)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self.scroll_text(-2)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        for region, button in self._buttons:
            if region.contains(event.x, event.y + self._scrolled):
                self.post_message(self.Pressed(partial(button.action, event.button == 3)))

    def draw(self, width: int, height: int) -> list[Line]:
        self._buttons = []
        if self.is_folded:
            return self._folded(width, height)
        indent, width = 1 if width < 30 else 2, max(1, min(width, self.room[0]))
        blocks = _fitting([(p, self._block(p, width, 1)) for p in self._paragraphs], height)
        spare = max(0, height - sum(len(block) for _, block in blocks))
        lines: list[Line] = []
        for paragraph, block in blocks:
            for region, button in _laid_out(paragraph.buttons, width):
                self._buttons.append((region.translate((indent, len(lines))), button))
            block = self._block(paragraph, width, 1 + spare) if paragraph.items else block
            for margin, line in zip([paragraph.marker, *[""] * len(block)], block):
                style = self.palette.style("key" if margin else "text")
                lines.append([Segment(margin.ljust(indent), style), *line])
        self._scrolled = min(self._scrolled, max(0, len(lines) - height))
        shown = lines[self._scrolled : self._scrolled + height]
        if len(lines) > self._scrolled + height:
            more = f" ↓ {self.services.keys['page_down']} for the rest"
            shown[-1] = [Segment(more, self.palette.style("key"))]
        return shown

    def _folded(self, width: int, height: int) -> list[Line]:
        """Paragraphs run on. A blank one starts a new line, and those after the last end it."""
        groups = [
            list(run) for is_blank, run in groupby(self._paragraphs, _is_blank) if not is_blank
        ]
        if height == 1 or not groups:
            return self._run_on([each for group in groups for each in group], width, 0, 1)
        lines: list[Line] = []
        for group in groups[:-1]:
            lines += self._run_on(group, width, len(lines), height - 1 - len(lines))
        lines += [Line()] * (height - 1 - len(lines))
        return lines + self._run_on(groups[-1], width, height - 1, 1)

    def _run_on(self, group: list[Paragraph], width: int, top: int, most: int) -> list[Line]:
        """Each paragraph that still fits whole. Only a list is cut short."""
        style, lines = self.palette.style, [Line()][:most]
        for paragraph in group if lines else ():
            used, words = Segment.get_line_length(lines[-1]), paragraph.text
            if paragraph.items:
                words = _listing(paragraph, max(1, width - used - 3), 1)
                if len(lines) < most and words != "  ".join(paragraph.items):
                    words, used = _listing(paragraph, width - 1, 1), width
            text = self._styled(paragraph, words)
            more = [
                Segment(f"{paragraph.key} ".lstrip(), style("key")),
                *self.wrapped(text, _UNWRAPPED)[0],
            ]
            length = Segment.get_line_length(more) + sum(len(b.label) for b in paragraph.buttons)
            if not used and length >= width and not paragraph.buttons:
                wrapped = self.wrapped(text, width - 1)
                lines[-1:] = [[Segment(" ", style("text")), *each] for each in wrapped]
                continue
            if used and used + 3 + length > width:
                if len(lines) >= most:
                    continue
                lines.append(Line())
            line = lines[-1]
            line += [Segment(" · " if line else " ", style("muted")), *more]
            for button in paragraph.buttons:
                left, y = Segment.get_line_length(line), top + len(lines) - 1
                self._buttons.append((Region(left, y, len(button.label), 1), button))
                line.append(Segment(button.label, style(button.ink, button.paper or "page")))
        return lines[:most]

    def _styled(self, paragraph: Paragraph, words: str) -> Text:
        style = self.palette.style
        text = Text(words, style(paragraph.ink))
        for start, end, ink in paragraph.spans:
            text.stylize(style(ink, ""), start, end)
        for name, ink in paragraph.names.items():
            if name.isupper():  # a cell's letter, which may stand in a sum
                text.highlight_regex(rf"\b{name}\b", style(ink, ""))
            elif not name.isdigit():  # a single's clue looks like any digit
                text.highlight_regex(rf"(?<![\w+·/-]){re.escape(name)}(?!\w)", style(ink, ""))
        return text

    def _button_lines(self, buttons: Sequence[Button], width: int) -> list[Line]:
        placed = _laid_out(buttons, width)
        canvas = Canvas(width, placed[-1][0].bottom)
        for (x, y, span, _), button in placed:
            canvas.put(x, y, button.label.center(span), button.ink)
            canvas.tint(x, y, span, 1, button.paper or "bar")
            canvas.put(x, y + 1, button.note.center(span), "muted")
        return canvas.segments(self.palette)

    def _ledger_lines(self, paragraph: Paragraph, width: int) -> list[Line]:
        """The amount ends the last line, or has a line of its own if it is long."""
        amount, style = paragraph.amount, self.palette.style(paragraph.ink)
        is_long = 3 * len(amount) > width
        room = width - (0 if is_long else len(amount) + 1)
        words = textwrap.fill(
            paragraph.text, max(2, room), subsequent_indent=" ", break_on_hyphens=False
        )
        lines = self.wrapped(self._styled(paragraph, words), room)
        if is_long:
            return lines + [
                [Segment(part.rjust(width), style)] for part in textwrap.wrap(amount, width)
            ]
        lines[-1].append(Segment(amount.rjust(width - Segment.get_line_length(lines[-1])), style))
        return lines

    def _block(self, paragraph: Paragraph, width: int, most_lines: int) -> list[Line]:
        style = self.palette.style
        if paragraph.buttons:
            return self._button_lines(paragraph.buttons, width)
        if paragraph.sketch:
            rows = _wrapped_together(paragraph.sketch, width)
            return [
                [
                    Segment(label, style("muted")),
                    *Segment.simplify(
                        Segment(c, style(paragraph.names.get(c, "fill"))) for c in row
                    ),
                ]
                for label, row in rows
            ]
        if paragraph.amount:
            return self._ledger_lines(paragraph, min(width, _WIDEST_LEDGER))
        if not (paragraph.text or paragraph.items):
            return [[]]
        indent = len(paragraph.key) + 1 if paragraph.key else 0
        words = _listing(paragraph, width, most_lines) if paragraph.items else paragraph.text
        lines = self.wrapped(self._styled(paragraph, words), width - indent)
        leads = [paragraph.key, *[""] * len(lines)]
        return [
            [Segment(lead.ljust(indent), style("key")), *line] for lead, line in zip(leads, lines)
        ]


def _is_blank(paragraph: Paragraph) -> bool:
    return not (paragraph.text or paragraph.buttons or paragraph.items)


def _laid_out(buttons: Sequence[Button], width: int) -> list[tuple[Region, Button]]:
    """In rows, with a gap between them. Each is padded if all then fit on one row."""
    is_padded = sum(len(button.label) + 3 for button in buttons) <= width + 1
    placed, x, y = [], 0, 0
    for button in buttons:
        span = max(len(button.label) + 2 * is_padded, len(button.note))
        lines = 2 if button.note else 1
        if x and x + span > width:
            x, y = 0, y + lines
        placed.append((Region(x, y, span, lines), button))
        x += span + 1
    return placed


def _fitting(
    blocks: list[tuple[Paragraph, list[Line]]], height: int
) -> list[tuple[Paragraph, list[Line]]]:
    """Spare paragraphs give way: those at the end, and then the others from the top.

    Then so do those that are cited.
    """

    def length(*fits: Fit) -> int:
        return sum(len(block) for paragraph, block in blocks if paragraph.fit in fits)

    while length(*Fit) > height and blocks[-1][0].fit is Fit.SPARE:
        blocks.pop()
    for fit in Fit.SPARE, Fit.CITED:
        for entry in [entry for entry in blocks if entry[0].fit is fit]:
            if length(*Fit) > height and length(Fit.ALWAYS, Fit.SPARE, Fit.CITED) >= height:
                blocks = [each for each in blocks if each is not entry]
    return blocks


def _wrapped_together(rows: Sequence[tuple[str, str]], width: int) -> list[tuple[str, str]]:
    """In equal parts. Each after the first says where it starts."""
    indent, length = max(len(label) for label, _ in rows) + 1, len(rows[0][1])
    span = ceil(length / ceil(length / max(3, width - indent)))
    wrapped: list[tuple[str, str]] = []
    for start in range(0, length, span):
        wrapped += [(f"from cell {start + 1}:", "")] if start else []
        wrapped += [(label.ljust(indent), row[start : start + span]) for label, row in rows]
    return wrapped


def _listing(paragraph: Paragraph, width: int, most_lines: int) -> str:
    """As many items as fit, and then how many are left out."""
    items, most_lines = paragraph.items, min(most_lines, 10)
    for count in range(min(len(items), most_lines * width // 3), 0, -1):
        more = [f"({len(items) - count} more)"] if count < len(items) else []
        shown = items[max(0, paragraph.centre + 1 - count) :][:count]
        lines = textwrap.wrap("  ".join([*shown, *more]), width, break_on_hyphens=False)
        if len(lines) <= most_lines:
            return "\n".join(lines)
    return f"({len(items)} more)"
