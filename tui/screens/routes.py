"""The screen that opens a game, a draft or a scan."""

from collections.abc import Callable

from puzzles.kinds import Loaded
from solver.scan.result import PartlyRead, Scan
from tui.game.design import Design
from tui.game.game import Game
from tui.screens.base import BaseScreen
from tui.screens.parts import pad_for, tool_for
from tui.screens.play.free_play import FreePlay
from tui.screens.play.screen import Mode, PlayScreen
from tui.storage.store import Store


def play_screen(game: Game, mode: Callable[[PlayScreen], Mode] = FreePlay) -> PlayScreen:
    return PlayScreen(game, pad_for(game.puzzle.kind), mode)


def edit_screen(design: Design, came_from: Game | None = None) -> BaseScreen:
    from tui.screens.edit import EditScreen

    return EditScreen(design, tool_for(design.draft), came_from)


def scan_screen(store: Store, result: Scan | PartlyRead) -> BaseScreen:
    """A whole reading is played, and a partial one is mended in the editor."""
    design = Design.of_scan(result)
    if isinstance(result, PartlyRead):
        return edit_screen(design).noting(["this is as much as could be read"])
    game = store.game_for(Loaded(result.puzzle))
    game.design, game.doubts = design, dict(design.doubts)
    return play_screen(game).noting(result.notes)
