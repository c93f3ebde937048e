"""What a solved game says: in the panel, and as a result to share."""

from datetime import date

from puzzles.kinds import KINDS
from solver.english import counted
from tui.drawing.chart import pace
from tui.game.clock import duration
from tui.game.game import Game
from tui.game.review import played
from tui.storage.dailies import daily_streak
from tui.storage.statistics import tallies
from tui.storage.store import Store
from tui.widgets.panel import BLANK, Paragraph

_SHARED_CHART = 16  # characters


def _how(game: Game) -> str:
    if game.solved_in is None:
        return "by a reveal"
    hints = counted(game.hints, "hint") if game.hints else "no hints"
    checks = f" and {counted(game.failed_checks, 'check')} that found a mistake"
    return f"in {duration(game.solved_in)}, with {hints}{checks if game.failed_checks else ''}"


def _streak(store: Store) -> str:
    days = daily_streak(store, date.today())
    return f"Daily streak: {counted(days, 'day')}" if days else ""


def _against_the_rest(store: Store, game: Game) -> list[Paragraph]:
    """The player's other times at this size and level."""
    puzzle, level = game.puzzle, str(game.level or "")
    group = puzzle.kind, puzzle.width, puzzle.height, level
    if game.solved_in is None or not (found := [t for t in tallies(store) if t[:4] == group]):
        return []
    times = dict(found[0].times)
    own, others = times.pop(game.stored_row.row or 0, None), found[0]._replace(times=times)
    name = f"{puzzle.width}×{puzzle.height} {level}".strip()
    if others.best is None or others.median is None:
        return [] if own is None else [BLANK, Paragraph(f"Your first time for {name}.")]
    lines = [BLANK, Paragraph(f"Your other {name}", "muted")]
    for label, seconds in ("Best  ", others.best), ("Median", others.median):
        ahead = int(seconds) - int(game.solved_in)
        difference = f"{'-' if ahead > 0 else '+'}{duration(abs(ahead))}"
        lines.append(Paragraph(f"{label} {duration(seconds)} {difference}"))
    is_best = own is not None and own < others.best
    return [*lines, Paragraph("A new best!", "good")] if is_best else lines


def win_paragraphs(store: Store, game: Game) -> list[Paragraph]:
    lines = [Paragraph("★ Solved", "good"), Paragraph(_how(game))]
    if KINDS[game.puzzle.kind].is_picture and game.puzzle.title:
        lines += [BLANK, Paragraph(game.puzzle.title, "digit")]
    lines += _against_the_rest(store, game)
    if streak := _streak(store):
        lines += [BLANK, Paragraph(streak, "key")]
    if game.off_day:
        lines.append(Paragraph("Another day's puzzle earns no streak.", "muted"))
    return lines


def result_text(store: Store, game: Game) -> str:
    """It names no digit, cell or picture."""
    puzzle = game.puzzle
    day = f" daily, {game.daily}" if game.daily else ""
    name = f"{KINDS[puzzle.kind].name}{day} · {puzzle.width}×{puzzle.height} {game.level or ''}"
    chart = pace(puzzle, played(game), _SHARED_CHART)
    lines = [name.strip(), f"Solved {_how(game)}", chart, _streak(store) if game.daily else ""]
    return "\n".join(filter(None, lines))
