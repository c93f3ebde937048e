"""The screens for each kind of puzzle."""

from tui.game.game import Game
from tui.screens.play import Play
from tui.screens.play_mathdoku import PlayMathdoku


def play_screen(game: Game) -> Play:
    return PlayMathdoku(game)
