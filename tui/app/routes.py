"""The screen for each kind of puzzle. The first board waits only for its own to be imported."""

from typing import TYPE_CHECKING

from puzzles import Mathdoku
from puzzles.drafts import CageDraft, ClueDraft
from puzzles.kinds import Loaded
from solver.scan.result import PartlyRead, Scan
from tui.game.design import Design
from tui.game.game import Game

if TYPE_CHECKING:
    from tui.screens.edit import Editor
    from tui.screens.play import Play
    from tui.storage.store import Store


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
    if isinstance(design.draft, ClueDraft):
        from tui.screens.nonogram.edit_clues import EditClues

        return EditClues(design, came_from)
    from tui.screens.nonogram.edit import EditNonogram

    return EditNonogram(design, came_from)


def scan_screen(store: "Store", result: Scan | PartlyRead) -> "Play | Editor":
    """A whole reading is played, and a partial one is mended in the editor."""
    design = Design.of_scan(result)
    if isinstance(result, PartlyRead):
        return edit_screen(design).noting(["this is as much as could be read"])
    game = store.game_for(Loaded(result.puzzle))
    game.design, game.doubts = design, dict(design.doubts)
    return play_screen(game).noting(result.notes)
