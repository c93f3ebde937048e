"""The base class of boards in the course, which aren't saved and whose moves are judged."""

from tui.screens.play import Play
from tui.widgets.panel import Paragraph

_GAME_ONLY = {"walk", "reveal_cell", "reveal_all", "bookmark", "to_bookmark", "pause", "edit"}
_GAME_ONLY |= {"share", "next_engine", "restart", "cross_off"}


class Tutored(Play):
    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action not in _GAME_ONLY

    def save(self) -> None:
        pass

    def take_back(self, fault: str) -> None:
        self.game.moves.retract()
        self.notice = Paragraph(fault, "warn")

    def action_learn(self) -> None:
        if len(self.app.screen_stack) > 2:
            self.dismiss()
        else:
            self.host.learn(None)

    def action_close_hint(self) -> None:
        if self.pages or self.is_thinking:
            super().action_close_hint()
        else:
            self.leave()
