"""The pad for each kind of puzzle, and the tool for each kind of draft.

Each is imported when it is needed, so that the first board waits only for its own.
"""

from typing import TYPE_CHECKING

from puzzles.drafts import CageDraft, Draft
from puzzles.kinds import KINDS
from puzzles.nonogram_drafts import PictureDraft
from tui.screens.play.pad import PlayPad

if TYPE_CHECKING:
    from tui.screens.edit import Tool


def pad_for(kind: str) -> type[PlayPad]:
    if KINDS[kind].is_nonogram:
        from tui.screens.nonogram.pad import NonogramPad

        return NonogramPad
    from tui.screens.mathdoku.pad import MathdokuPad

    return MathdokuPad


def tool_for(draft: Draft) -> type["Tool"]:
    if isinstance(draft, CageDraft):
        from tui.screens.mathdoku.edit import CageTool

        return CageTool
    if isinstance(draft, PictureDraft):
        from tui.screens.nonogram.edit import PaintTool

        return PaintTool
    from tui.screens.nonogram.edit_clues import ClueTool

    return ClueTool
