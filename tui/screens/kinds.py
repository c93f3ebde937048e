"""The screens for each kind of puzzle."""

from tui.game.design import Design
from tui.game.game import Game
from tui.screens.edit import Editor
from tui.screens.edit_mathdoku import EditMathdoku
from tui.screens.edit_nonogram import EditNonogram
from tui.screens.play import Play
from tui.screens.play_mathdoku import PlayMathdoku
from tui.screens.play_nonogram import PlayNonogram

_SCREENS: dict[str, tuple[type[Play], type[Editor]]] = {
    "mathdoku": (PlayMathdoku, EditMathdoku),
    "nonogram": (PlayNonogram, EditNonogram),
}


def play_screen(game: Game) -> Play:
    return _SCREENS[game.puzzle.kind][0](game)


def edit_screen(design: Design, came_from: Game | None = None) -> Editor:
    return _SCREENS[design.draft.kind][1](design, came_from)
