"""A game's result: what the panel says of a win, and what there is to share."""

from dataclasses import replace
from datetime import date

from puzzles.formats import codes
from puzzles.kinds import KINDS, Challenge
from solver.english import counted
from tui.drawing.chart import pace_chart
from tui.game.challenges import pace
from tui.game.clock import duration
from tui.game.families import FAMILIES
from tui.game.game import Game
from tui.game.review import events_until_solved
from tui.screens.pages.share import Shared, ways_to_share
from tui.screens.services import Services
from tui.storage.dailies import Series, daily_streak
from tui.storage.guests import Guest
from tui.storage.statistics import has_seen_solution, tallies
from tui.storage.store import Store
from tui.widgets.paragraph import BLANK, Paragraph

_SLICES = 16  # of a game's time, in its pace


def _how(game: Game) -> str:
    if game.solved_in is None:
        return (
            "already when it was opened" if game.head_start and not game.revealed else "by a reveal"
        )
    hints = counted(game.hints, "hint") if game.hints else "no hints"
    checks = f" and {counted(game.failed_checks, 'check')} that found a mistake"
    start = "from a head start " * game.head_start
    return f"{start}in {duration(game.solved_in)}, with {hints}{checks * bool(game.failed_checks)}"


def _streak(store: Store) -> str:
    days = daily_streak(store, date.today())
    return f"Daily streak: {counted(days, 'day')}" if days else ""


def _against_the_rest(store: Store, game: Game) -> list[Paragraph]:
    """Compare the time with the player's others at this size and level."""
    puzzle, level = game.puzzle, str(game.level or "")
    group = puzzle.kind, puzzle.width, puzzle.height, level
    found = [tally for tally in tallies(store) if tally[:4] == group and tally.is_unaided]
    if game.solved_in is None or not found:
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


def challenge_from(store: Store, game: Game) -> Challenge | None:
    """Return the game's result as a challenge, or None if it has no time, as after a reveal."""
    if game.solved_in is None:
        return None
    had_head_start = game.head_start or has_seen_solution(store, game)
    own_pace = pace(game.puzzle, events_until_solved(game), _SLICES)
    return Challenge(int(game.solved_in), game.hints, had_head_start, own_pace)


def _against_a_friend(own: Challenge, theirs: Challenge) -> list[Paragraph]:
    margin = duration(abs(theirs.seconds - own.seconds))
    if own.seconds < theirs.seconds:
        outcome = Paragraph(f"You won by {margin}", "good")
    else:
        outcome = Paragraph(f"They won by {margin}" if margin != duration(0) else "A tie", "key")
    lines = [BLANK, outcome]
    for name, result in ("You ", own), ("They", theirs):
        helps = [counted(result.hints, "hint")] * bool(result.hints)
        helps += ["head start"] * result.had_head_start
        lines.append(Paragraph(", ".join([duration(result.seconds), *helps]), key=name))
        if result.pace:
            lines.append(Paragraph(pace_chart(result.pace), "muted", " " * len(name)))
    return lines


def _place(guest: Guest, game: Game) -> list[Paragraph]:
    series = Series(game.puzzle.kind, game.length)
    keys = [each.key for each in guest.register.results(game.daily, series)] if game.daily else []
    if guest.key not in keys:
        return []
    return [Paragraph(f"Place {keys.index(guest.key) + 1} of {len(keys)} so far", "key")]


def win_paragraphs(store: Store, game: Game, guest: Guest | None) -> list[Paragraph]:
    lines = [Paragraph("★ Solved", "good"), Paragraph(_how(game))]
    if FAMILIES[game.puzzle.family].has_secret_picture and game.puzzle.title:
        lines += [BLANK, Paragraph(game.puzzle.title, "digit")]
    if game.challenge and (own := challenge_from(store, game)):
        lines += _against_a_friend(own, game.challenge)
    else:
        lines += _against_the_rest(store, game)
    if streak := _streak(store):
        lines += [BLANK, Paragraph(streak, "key")]
    if guest:
        lines += _place(guest, game)
    if game.off_day:
        lines.append(Paragraph("Another day's puzzle earns no streak.", "muted"))
    return lines


def result_text(store: Store, game: Game) -> str:
    """Return the result to share, which names no digit, cell or picture."""
    puzzle = game.puzzle
    day = f" {game.daily_name}" if game.daily else ""
    name = f"{KINDS[puzzle.kind].name}{day} · {puzzle.width}×{puzzle.height} {game.level or ''}"
    chart = pace_chart(pace(puzzle, events_until_solved(game), _SLICES))
    lines = [name.strip(), f"Solved {_how(game)}", chart, _streak(store) if game.daily else ""]
    return "\n".join(filter(None, lines))


def things_to_share(services: Services, game: Game) -> list[Shared]:
    puzzle, guest = game.puzzle, services.guest
    command = guest.command if guest else "mathdoku-tui"
    hides_title = FAMILIES[puzzle.family].has_secret_picture and not game.solved
    plain = list(ways_to_share(replace(puzzle, title="") if hides_title else puzzle))
    if game.solved:
        result = Shared("Result", result_text(services.store, game), "it gives nothing away")
        if not (challenge := challenge_from(services.store, game)):
            return [result, *plain]
        remark = f"a friend runs this line, to play against your {duration(challenge.seconds)}"
        line = f"{command} {codes.write(puzzle, challenge)}"
        return [Shared("Challenge", line, remark, is_command=True), result, *plain]
    if game.position == game.moves.start:
        return plain
    line = f"{command} {codes.write(puzzle, position=game.position)}"
    remark = "a friend runs this line, to see your entries and marks"
    return [plain[0], Shared("Position", line, remark, is_command=True), *plain[1:]]
