"""The screen that opens a game, a draft or a scan."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from puzzles.drafts import CageDraft, ClueDraft, PictureDraft
from puzzles.kinds import Loaded
from solver.scan.result import PartlyRead, Scan
from tui.game.design import Design
from tui.game.game import Game
from tui.screens.base import BaseScreen
from tui.screens.play.free_play import FreePlay
from tui.screens.play.screen import Mode, PlayScreen
from tui.storage.store import Store

# By name, so that the first board waits only for its own to be imported.
_PADS = {"mathdoku": "mathdoku.pad:MathdokuPad", "nonogram": "nonogram.pad:NonogramPad"}
_TOOLS = {
    CageDraft: "mathdoku.edit:CageTool",
    PictureDraft: "nonogram.edit:PaintTool",
    ClueDraft: "nonogram.edit_clues:ClueTool",
}


def _imported(name: str) -> Any:
    module, attribute = name.split(":")
    return getattr(import_module(f"tui.screens.{module}"), attribute)


def play_screen(game: Game, mode: Callable[[PlayScreen], Mode] = FreePlay) -> PlayScreen:
    return PlayScreen(game, _imported(_PADS[game.puzzle.kind]), mode)


def edit_screen(design: Design, came_from: Game | None = None) -> BaseScreen:
    from tui.screens.edit import EditScreen

    return EditScreen(design, _imported(_TOOLS[type(design.draft)]), came_from)


def scan_screen(store: Store, result: Scan | PartlyRead) -> BaseScreen:
    """A whole reading is played, and a partial one is mended in the editor."""
    design = Design.of_scan(result)
    if isinstance(result, PartlyRead):
        return edit_screen(design).noting(["this is as much as could be read"])
    game = store.game_for(Loaded(result.puzzle))
    game.design, game.doubts = design, dict(design.doubts)
    return play_screen(game).noting(result.notes)
