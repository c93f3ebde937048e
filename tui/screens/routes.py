"""The screen that opens a game, a draft or a scan, and the parts that it has for each family.

Parts are imported when they are needed, so that the first board waits only for its own.
"""

from collections.abc import Callable

from puzzles import Mathdoku, Nonogram
from puzzles.drafts import CageDraft, Draft
from puzzles.nonogram_drafts import ClueDraft, PictureDraft
from solver.scan.result import PartlyRead, Scan
from tui.game.design import Design
from tui.game.game import Game
from tui.screens.base import BaseScreen
from tui.screens.play.free_play import FreePlay
from tui.screens.play.pad import MakeView, PlayView, Start
from tui.screens.play.screen import Mode, PlayScreen
from tui.screens.services import Services
from tui.storage.store import Store


def _mathdoku_view(services: Services, game: Game, start: Start) -> PlayView:
    from tui.screens.mathdoku.pad import MathdokuPad
    from tui.screens.mathdoku.view import MathdokuView

    return MathdokuView(MathdokuPad(services, game, start))


def _nonogram_view(services: Services, game: Game, _: Start) -> PlayView:
    from tui.screens.nonogram.pad import NonogramPad
    from tui.screens.nonogram.view import NonogramView

    return NonogramView(NonogramPad(services, game))


VIEWS: dict[str, MakeView] = {Mathdoku.family: _mathdoku_view, Nonogram.family: _nonogram_view}


def play_screen(game: Game, mode: Callable[[PlayScreen], Mode] = FreePlay) -> PlayScreen:
    return PlayScreen(game, VIEWS[game.puzzle.family], mode)


def edit_screen(design: Design, came_from: Game | None = None) -> BaseScreen:
    from tui.screens.edit import EditScreen, Tool
    from tui.screens.mathdoku.edit import CageTool
    from tui.screens.nonogram.edit import PaintTool
    from tui.screens.nonogram.edit_clues import ClueTool

    tools: dict[type[Draft], type[Tool]] = {
        CageDraft: CageTool,
        PictureDraft: PaintTool,
        ClueDraft: ClueTool,
    }
    return EditScreen(design, tools[type(design.draft)], came_from)


def scan_screen(store: Store, result: Scan | PartlyRead) -> BaseScreen:
    """Return the play screen for a whole reading, or the editor for a partial one."""
    design = Design.of_scan(result)
    digits = [str(doubt) for doubt in result.doubts if doubt.is_digit]
    if isinstance(result, PartlyRead):
        return edit_screen(design).with_notes(["this is as much as could be read", *digits])
    game = store.game_for(design.loaded(result.puzzle))
    game.design, game.doubts = design, dict(design.doubts)
    return play_screen(game).with_notes([*result.notes, *digits])
