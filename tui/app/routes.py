"""The screen for each kind of puzzle. The first board waits only for its own to be imported."""

from typing import TYPE_CHECKING

from puzzles import Mathdoku
from puzzles.drafts import CageDraft
from tui.game.design import Design
from tui.game.game import Game

if TYPE_CHECKING:
    from tui.screens.edit import Editor
    from tui.screens.play import Play


def play_screen(game: Game) -> "Play":
    if isinstance(game.puzzle, Mathdoku):
        from tui.screens.mathdoku.play import PlayMathdoku

        return PlayMathdoku(game)
    from tui.screens.nonogram.play import PlayNonogram

    return PlayNonogram(game)


def edit_screen(design: Design, came_from: Game | None = None) -> "Editor":
    if isinstance(design.draft, CageDraft):
        from tui.screens.mathdoku.edit import EditMathdoku

        return EditMathdoku(design, came_from)
    from tui.screens.nonogram.edit import EditNonogram

    return EditNonogram(design, came_from)
