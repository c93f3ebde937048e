"""The gallery of solved nonograms."""

from rich.columns import Columns
from rich.console import Group, RenderableType
from rich.text import Text

from puzzles.grid import to_grid
from tui.drawing.pictures import framed, picture_lines
from tui.game.game import Game
from tui.screens.pages.help import Help

_WIDTH = 20  # of a picture, at most
_A_PAGE = 36


class Gallery(Help):
    def __init__(self) -> None:
        self._rows = self.host.store.gallery()
        starts = range(0, len(self._rows), _A_PAGE)
        super().__init__({f"page {n // _A_PAGE + 1}": [] for n in starts}, "Gallery")

    def content(self) -> list[RenderableType]:
        games = map(self.host.store.game, self._rows[self.page_number * _A_PAGE :][:_A_PAGE])
        return [Columns([self._thumbnail(game) for game in games if game], padding=(1, 1))]

    def _thumbnail(self, game: Game) -> RenderableType:
        puzzle = game.puzzle
        grid = to_grid([game.position.values.get(cell, 0) for cell in game.cells], puzzle.width)
        canvas = framed(picture_lines(grid, _WIDTH, _WIDTH // 2, self.host.ascii_only))
        lines = [
            Text.assemble(*((text, style or "") for text, style, _ in line), no_wrap=True)
            for line in canvas.segments(self.host.palette)
        ]
        name = Text(
            puzzle.title or f"{puzzle.width}×{puzzle.height}", self.host.palette.style("heading")
        )
        name.truncate(_WIDTH, overflow="ellipsis")
        return Group(*lines, name)
