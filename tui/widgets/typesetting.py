"""Setting paragraphs as lines: in a column beside the board, or run together below it."""

import re
import textwrap
from collections.abc import Callable, Sequence
from itertools import groupby
from math import ceil

from rich.segment import Segment
from rich.text import Text
from textual.geometry import Region

from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import Palette
from tui.widgets.frame import Line
from tui.widgets.paragraph import Button, Fit, Paragraph

_WIDEST_LEDGER = 32
_ABOVE_FOOT = 2  # blank lines, at least
_UNWRAPPED = 10_000  # a width


class Typesetter:
    """Sets one frame of the panel, and notes where its buttons went."""

    def __init__(self, palette: Palette, wrap: Callable[[Text, int], list[Line]]) -> None:
        self._palette, self._wrap = palette, wrap
        self.buttons: list[tuple[Region, Button]] = []

    def column(
        self, paragraphs: Sequence[Paragraph], indent: int, width: int, height: int
    ) -> list[Line]:
        """Return the paragraphs one below another. There may be more lines than `height`."""
        body = [each for each in paragraphs if each.fit is not Fit.FOOT]
        lines = self._stack(body, indent, width, height)
        foot = self._stack(
            [each for each in paragraphs if each.fit is Fit.FOOT], indent, width, height
        )
        gap = height - len(lines) - len(foot)
        return [*lines, *[Line()] * gap, *foot] if foot and gap >= _ABOVE_FOOT else lines

    def _stack(
        self, paragraphs: Sequence[Paragraph], indent: int, width: int, height: int
    ) -> list[Line]:
        blocks = _drop_to_fit([(each, self._block(each, width, 1)) for each in paragraphs], height)
        spare = max(0, height - sum(len(block) for _, block in blocks))
        lines: list[Line] = []
        for paragraph, block in blocks:
            for region, button in _place_buttons(paragraph.buttons, width):
                self.buttons.append((region.translate((indent, len(lines))), button))
            block = self._block(paragraph, width, 1 + spare) if paragraph.items else block
            for margin, line in zip([paragraph.marker, *[""] * len(block)], block):
                style = self._palette.style("key" if margin else "text")
                lines.append([Segment(margin.ljust(indent), style), *line])
        return lines

    def folded(self, paragraphs: Sequence[Paragraph], width: int, height: int) -> list[Line]:
        """Return the paragraphs run together. A blank one starts a new line.

        Those after the last blank one go on the bottom line.
        """
        groups = [list(run) for is_blank, run in groupby(paragraphs, _is_blank) if not is_blank]
        if height == 1 or not groups:
            return self._run_on([each for group in groups for each in group], width, 0, 1)
        lines: list[Line] = []
        for group in groups[:-1]:
            lines += self._run_on(group, width, len(lines), height - 1 - len(lines))
        lines += [Line()] * (height - 1 - len(lines))
        return lines + self._run_on(groups[-1], width, height - 1, 1)

    def _run_on(self, group: list[Paragraph], width: int, top: int, most: int) -> list[Line]:
        """Return up to `most` lines of the paragraphs that fit whole. Only a list is cut short."""
        if most < 1:
            return []
        style, lines = self._palette.style, [Line()]
        for paragraph in group:
            used, words = Segment.get_line_length(lines[-1]), paragraph.text
            if paragraph.items:
                words = _list_text(paragraph, max(1, width - used - 3), 1)
                if len(lines) < most and words != "  ".join(paragraph.items):
                    words, used = _list_text(paragraph, width - 1, 1), width
            text = self._styled_text(paragraph, words)
            more = [
                Segment(f"{paragraph.key} ".lstrip(), style("key")),
                *self._wrap(text, _UNWRAPPED)[0],
            ]
            length = Segment.get_line_length(more) + sum(len(b.label) for b in paragraph.buttons)
            if not used and length >= width and not paragraph.buttons:
                wrapped = self._wrap(text, width - 1)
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
                self.buttons.append((Region(left, y, len(button.label), 1), button))
                line.append(Segment(button.label, style(button.ink, button.paper or "page")))
        return lines[:most]

    def _block(self, paragraph: Paragraph, width: int, most_lines: int) -> list[Line]:
        style = self._palette.style
        if paragraph.buttons:
            return self._button_lines(paragraph.buttons, width)
        if paragraph.sketch:
            rows = _wrap_together(paragraph.sketch, width)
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
        words = _list_text(paragraph, width, most_lines) if paragraph.items else paragraph.text
        lines = self._wrap(self._styled_text(paragraph, words), width - indent)
        leads = [paragraph.key, *[""] * len(lines)]
        return [
            [Segment(lead.ljust(indent), style("key")), *line] for lead, line in zip(leads, lines)
        ]

    def _styled_text(self, paragraph: Paragraph, words: str) -> Text:
        style = self._palette.style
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
        placed = _place_buttons(buttons, width)
        canvas = Canvas(width, placed[-1][0].bottom)
        for (x, y, span, _), button in placed:
            canvas.put(x, y, button.label.center(span), button.ink)
            canvas.tint(x, y, span, 1, button.paper or "bar")
            canvas.put(x, y + 1, button.note.center(span), "muted")
        return canvas.segments(self._palette)

    def _ledger_lines(self, paragraph: Paragraph, width: int) -> list[Line]:
        """Set a label and its amount, which ends the last line or, if long, has its own."""
        amount, style = paragraph.amount, self._palette.style(paragraph.ink)
        is_long = 3 * len(amount) > width
        room = width - (0 if is_long else len(amount) + 1)
        words = textwrap.fill(
            paragraph.text, max(2, room), subsequent_indent=" ", break_on_hyphens=False
        )
        lines = self._wrap(self._styled_text(paragraph, words), room)
        if is_long:
            return lines + [
                [Segment(part.rjust(width), style)] for part in textwrap.wrap(amount, width)
            ]
        lines[-1].append(Segment(amount.rjust(width - Segment.get_line_length(lines[-1])), style))
        return lines


def _is_blank(paragraph: Paragraph) -> bool:
    return not (paragraph.text or paragraph.buttons or paragraph.items)


def _place_buttons(buttons: Sequence[Button], width: int) -> list[tuple[Region, Button]]:
    """Return the buttons' places, in rows. Each is padded if all then fit on one row."""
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


def _drop_to_fit(
    blocks: list[tuple[Paragraph, list[Line]]], height: int
) -> list[tuple[Paragraph, list[Line]]]:
    """Leave out spare paragraphs, from the end and then from the top, and then cited ones."""

    def length(*fits: Fit) -> int:
        return sum(len(block) for paragraph, block in blocks if paragraph.fit in fits)

    while length(*Fit) > height and blocks[-1][0].fit is Fit.SPARE:
        blocks.pop()
    for fit in Fit.SPARE, Fit.CITED:
        for entry in [entry for entry in blocks if entry[0].fit is fit]:
            if length(*Fit) > height and length(Fit.ALWAYS, Fit.SPARE, Fit.CITED) >= height:
                blocks = [each for each in blocks if each is not entry]
    return blocks


def _wrap_together(rows: Sequence[tuple[str, str]], width: int) -> list[tuple[str, str]]:
    """Cut the rows into equal parts. Each part after the first says where it starts."""
    indent, length = max(len(label) for label, _ in rows) + 1, len(rows[0][1])
    span = ceil(length / ceil(length / max(3, width - indent)))
    wrapped: list[tuple[str, str]] = []
    for start in range(0, length, span):
        wrapped += [(f"from cell {start + 1}:", "")] if start else []
        wrapped += [(label.ljust(indent), row[start : start + span]) for label, row in rows]
    return wrapped


def _list_text(paragraph: Paragraph, width: int, most_lines: int) -> str:
    """Return as many items as fit, and then how many are left out."""
    items, most_lines = paragraph.items, min(most_lines, 10)
    for count in range(min(len(items), most_lines * width // 3), 0, -1):
        more = [f"({len(items) - count} more)"] if count < len(items) else []
        shown = items[max(0, paragraph.centre + 1 - count) :][:count]
        lines = textwrap.wrap("  ".join([*shown, *more]), width, break_on_hyphens=False)
        if len(lines) <= most_lines:
            return "\n".join(lines)
    return f"({len(items)} more)"
