"""The screens for each kind of puzzle."""

from tui.game.design import Design
from tui.game.game import Game
from tui.screens.edit import Editor
from tui.screens.edit_mathdoku import EditMathdoku
from tui.screens.play import Play
from tui.screens.play_mathdoku import PlayMathdoku


def play_screen(game: Game) -> Play:
    return PlayMathdoku(game)


def edit_screen(design: Design, came_from: Game | None = None) -> Editor:
    return EditMathdoku(design, came_from)
