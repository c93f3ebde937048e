"""The screens for each kind of puzzle.

They are imported on first use, as dialogs are, so that the first board waits only for its own.
"""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from tui.game.design import Design
    from tui.game.game import Game
    from tui.screens.edit import Editor
    from tui.screens.play import Play

_SCREENS = {
    "mathdoku": ("play_mathdoku:PlayMathdoku", "edit_mathdoku:EditMathdoku"),
    "nonogram": ("play_nonogram:PlayNonogram", "edit_nonogram:EditNonogram"),
}


def play_screen(game: "Game") -> "Play":
    return cast("Play", resolve_name(f"{__package__}.{_SCREENS[game.puzzle.kind][0]}")(game))


def edit_screen(design: "Design", came_from: "Game | None" = None) -> "Editor":
    screen = resolve_name(f"{__package__}.{_SCREENS[design.draft.kind][1]}")
    return cast("Editor", screen(design, came_from))
