"""The pad for each kind of puzzle, and the tool for each kind of draft."""

from importlib import import_module
from typing import Any

from puzzles.drafts import CageDraft, ClueDraft, Draft, PictureDraft
from puzzles.kinds import family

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


def pad_for(kind: str) -> Any:
    return _imported(_PADS[family(kind)])


def tool_for(draft: Draft) -> Any:
    return _imported(_TOOLS[type(draft)])
