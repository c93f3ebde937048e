"""The panel of a solved game: the techniques that it needed, and where hints were taken."""

from collections.abc import Collection

from puzzles.grid import cell_name
from puzzles.kinds import KINDS
from solver.english import counted, listed
from solver.practice.techniques import TECHNIQUES, Technique
from solver.steps import title_of
from tui.game.clock import duration
from tui.game.game import Game
from tui.screens.base import BaseScreen
from tui.widgets.panel import BLANK, Paragraph

_MOST_CELLS = 3  # named for each technique


def in_course_order(game: Game, names: Collection[str]) -> list[Technique]:
    return [t for t in TECHNIQUES if t.kind == game.puzzle.kind and t.name in names]


def obstacle(game: Game) -> Technique | None:
    """The hardest technique for which a hint was taken."""
    return next(reversed(in_course_order(game, [name for name, _ in game.hinted])), None)


def review(screen: BaseScreen, game: Game, needed: Collection[str]) -> list[Paragraph]:
    help_used = f"with {counted(game.hints, 'hint')}" if game.hints else "with no hints"
    how = "by a reveal" if game.solved_in is None else f"in {duration(game.solved_in)}, {help_used}"
    lines = [Paragraph("★ Solved", "good"), Paragraph(how, "text", " "), BLANK]
    if KINDS[game.puzzle.kind].is_picture and game.puzzle.title:
        lines += [Paragraph(game.puzzle.title, "digit"), BLANK]
    stopper = obstacle(game)
    learn = f"practise {stopper.title}" if stopper else "learn more"
    lines += screen.key_lines(learn=learn, new="new game", statistics="statistics")
    if titles := [technique.title for technique in in_course_order(game, needed)]:
        lines += [BLANK, Paragraph("It needed", "heading"), Paragraph(listed(titles[::-1]))]
    if game.hinted:
        lines += [BLANK, Paragraph("You took hints on", "heading")]
    for name in dict.fromkeys(name for name, _ in game.hinted):
        cells = list(dict.fromkeys(cell_name(at) for used, at in game.hinted if used == name))
        more = [f"{len(cells) - _MOST_CELLS} more"] * (len(cells) > _MOST_CELLS)
        lines.append(Paragraph(f"{title_of(name)}: {listed([*cells[:_MOST_CELLS], *more])}"))
    return lines
