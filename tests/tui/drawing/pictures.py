"""A canvas as plain text, with its colours."""

from string import ascii_letters, digits

from tui.drawing.colours.palette import DARK, in_true_colour

THEME = in_true_colour(DARK)  # in which no two papers of a board are alike


def text_of(canvas):
    return ["".join(part.text for part in line) for line in canvas.segments(THEME)]


def styles_of(canvas, palette=THEME):
    return [[part.style for part in line for _ in part.text] for line in canvas.segments(palette)]


def pictured(canvases):
    """Under each name the characters, with a sign for each one's style beside them; then a key."""
    signs, lines = {}, []
    unused = iter(f".{ascii_letters}{digits}{''.join(map(chr, range(0xC0, 0x250)))}")
    for name, canvas in canvases.items():
        lines += ["", f"{name}, {canvas.width}×{canvas.height}"]
        for text, styles in zip(text_of(canvas), styles_of(canvas)):
            for style in map(str, styles):
                signs[style] = signs.get(style) or next(unused)
            lines.append(f"{text}  {''.join(signs[str(style)] for style in styles)}")
    return [*lines, "", *(f"{sign} {style}" for style, sign in signs.items())]
