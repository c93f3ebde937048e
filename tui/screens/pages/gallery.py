"""The gallery of solved nonograms."""

from functools import partial
from typing import cast

from rich.columns import Columns
from rich.console import Group, RenderableType
from rich.text import Text

from puzzles import Nonogram
from tui.drawing.colours.swatches import swatches_for
from tui.drawing.nonogram.pictures import framed_picture
from tui.game.game import Game
from tui.game.move_log import grid_of
from tui.screens.pages.text_page import Content, TextPage

_WIDTH = 20  # of a picture, at most
_A_PAGE = 36


class Gallery(TextPage):
    def __init__(self, rows: list[int]) -> None:
        """`rows` are those of the games in the store."""
        pages = [rows[start : start + _A_PAGE] for start in range(0, len(rows), _A_PAGE)] or [[]]
        named = {f"page {n}": partial(self._pictures, page) for n, page in enumerate(pages, 1)}
        super().__init__("Gallery", named)

    def _pictures(self, rows: list[int]) -> Content:
        games = map(self.services.store.game, rows)
        return [Columns([self._thumbnail(game) for game in games if game], padding=(1, 1))]

    def _thumbnail(self, game: Game) -> RenderableType:
        puzzle = cast(Nonogram, game.puzzle)
        grid = grid_of(puzzle, game.position.values)
        swatches = swatches_for(puzzle.colours, self.services.palette, self.services.ascii_only)
        canvas = framed_picture(grid, _WIDTH, _WIDTH // 2, swatches, self.services.ascii_only)
        lines = [
            Text.assemble(*((text, style or "") for text, style, _ in line), no_wrap=True)
            for line in canvas.segments(self.services.palette)
        ]
        name = Text(
            puzzle.title or f"{puzzle.width}×{puzzle.height}",
            self.services.palette.style("heading"),
        )
        name.truncate(_WIDTH, overflow="ellipsis")
        return Group(*lines, name)
