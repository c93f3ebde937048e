"""What Today shows beside its list: your week, and on a host the day's and the week's tables."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta

from solver.english import counted
from tui.game.clock import duration
from tui.storage.dailies import Daily, Series, State
from tui.storage.guests import AIDED_POINTS, UNAIDED_POINTS, Guest
from tui.widgets.paragraph import BLANK, Paragraph

_TOP = 10
_UNREAD = Paragraph("This host can't read its tables just now.", "warn")
_FIRST_ENDS, _WIDTH = 23, 29  # columns of a table; a long name and a long time run on
_SIGNS = {
    State.SOLVED: ("★", "key"),
    State.CAUGHT_UP: ("✓", "good"),
    State.BEGUN: ("…", "text"),
    State.REVEALED: ("×", "muted"),
    State.NEW: ("·", "muted"),
}


def own_week(
    today: date, shown: Sequence[Series], dailies: Mapping[tuple[str, Series], Daily], streak: int
) -> list[Paragraph]:
    monday = today - timedelta(today.weekday())
    days = [monday + timedelta(count) for count in range(7)]
    initials = [f"{day:%a}"[:2] for day in days]
    lines = [
        Paragraph(f"Daily streak: {counted(streak, 'day')}", "key"),
        BLANK,
        Paragraph(
            f"{'Week':<9}{' '.join(initials)}", "muted", names={initials[today.weekday()]: "twin"}
        ),
    ]
    for series in shown:
        states = (dailies.get((day.isoformat(), series), Daily()).state for day in days)
        signs = "  ".join([_SIGNS[state][0] for state in states][: today.weekday() + 1])
        lines.append(Paragraph(f"{series.name.split()[0]:<9}{signs}", names=dict(_SIGNS.values())))
    legend = [f"{sign} {state.value:<9}" for state, (sign, _) in _SIGNS.items()]
    pairs = ("".join(legend[at : at + 2]).strip() for at in (0, 2))
    return [*lines, BLANK, *(Paragraph(pair, "muted") for pair in pairs)]


def days_table(guest: Guest, day: date, series: Series) -> list[Paragraph]:
    results = guest.register.results(day, series)
    when = "today" if day == date.today() else f"{day:%a} {day.day}"
    lines = [Paragraph(f"{series.name}, {when}", "heading")]
    if not results:
        nobody = "Nobody has solved it yet." if when == "today" else "Nobody solved it that day."
        return [*lines, Paragraph(nobody, "muted") if guest.register.was_read else _UNREAD]
    rows = [
        (key, name, duration(seconds) + (" " if is_unaided else "*"), streak)
        for key, name, seconds, is_unaided, streak in results
    ]
    table = _table(guest, f"{len(rows)} solved it", ("Time", "Streak"), rows)
    if any(
        not each.is_unaided for at, each in enumerate(results) if at < _TOP or each.key == guest.key
    ):
        table.append(Paragraph("* with help, or seen before", "muted"))
    return lines + table


def weeks_table(guest: Guest, today: date) -> list[Paragraph]:
    lines = [Paragraph("This week's standings", "heading")]
    if standings := guest.register.standings(today):
        lines += _table(guest, counted(len(standings), "guest"), ("Solved", "Points"), standings)
    elif not guest.register.was_read:
        lines.append(_UNREAD)
    rule = f"{UNAIDED_POINTS} points a daily, {AIDED_POINTS} with help"
    return [*lines, Paragraph(rule, "muted")]


def _table(
    guest: Guest,
    count: str,
    headings: tuple[str, str],
    rows: Sequence[tuple[str, str, object, object]],
) -> list[Paragraph]:
    """Return the top ten and the guest's own row. Each has a key, a name and two figures."""
    lines = [Paragraph(f"{count:<16}{headings[0]:>6}{headings[1]:>7}", "muted")]
    for place, (key, name, first, second) in enumerate(rows, 1):
        who = f"{place:<2} {name} "
        text = who + str(first).rjust(_FIRST_ENDS - len(who))
        text += f" {second}".rjust(_WIDTH - len(text))
        if key == guest.key:
            lines.append(Paragraph(text, "key", marker="▶"))
        elif place <= _TOP:
            lines.append(Paragraph(text))
    return lines
