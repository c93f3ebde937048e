"""Replaying a finished game, and finding the moments that mattered in it."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from enum import Enum, auto
from statistics import median
from typing import NamedTuple

from puzzles.grid import Cell, Grid, cell_name
from puzzles.kinds import Position, Puzzle, family
from solver import advice
from solver.english import counted
from solver.mistakes import without_mistakes
from solver.practice.techniques import TECHNIQUES, Technique
from solver.steps import Step, title_of
from solver.verdict import Deadline, Status, Verdict
from tui.game import answers
from tui.game.clock import duration
from tui.game.game import Game
from tui.game.hint_pages import Answer, Purpose
from tui.game.move_log import Event, Notes, Origin, grid_of, is_filled, notes_from, put

LEADING = 3  # moments
_LEAST_PAUSE = 5  # seconds, and also twice the player's usual time between moves
_OWN = Origin.PLAYER, Origin.UNKNOWN
_HELP = Origin.HINT, Origin.REVEAL, Origin.ASKED, Origin.UNKNOWN


class MomentKind(Enum):
    MISTAKE = auto()
    PAUSE = auto()
    FIND = auto()


class Moment(NamedTuple):
    what: MomentKind
    at: int  # how many events came before it
    title: str
    text: str
    cell: Cell
    value: int | None = None  # a mistake's; None if it was to strike out the right mark
    technique: str = ""  # the hardest in its reasoning, if that has been worked out


class Review(NamedTuple):
    moments: list[Moment]  # those that mattered most come first
    blocking_techniques: list[str]  # one for each hint, and each leading mistake and long pause


class Replay:
    """Goes back and forth through a game's events on one board, to save memory."""

    def __init__(self, puzzle: Puzzle, events: Sequence[Event]) -> None:
        self._events, self._at = events, 0
        self._values, self._marks = dict(puzzle.given_values), dict(Position().marks)

    def after(self, count: int) -> Position:
        """Return the position after so many events."""
        self._go_to(count)
        return Position(dict(self._values), dict(self._marks))

    def notes_after(self, count: int) -> Notes:
        return notes_from(event.move for event in self._events[:count])

    def bookmark_after(self, count: int) -> Position | None:
        for at in reversed(range(count)):
            if self._events[at].origin in (Origin.TRIAL, Origin.KEPT):
                return self.after(at) if self._events[at].origin is Origin.TRIAL else None
        return None

    def holds(self, count: int, values: Mapping[Cell, int]) -> bool:
        """Return whether the board has all these values after so many events, without copying."""
        self._go_to(count)
        return values.items() <= self._values.items()

    def _go_to(self, count: int) -> None:
        for event in self._events[self._at : count]:
            for change in event.move.changes:
                put(self._values, self._marks, change.cell, change.after)
        for event in reversed(self._events[count : self._at]):
            for change in event.move.changes:
                put(self._values, self._marks, change.cell, change.before)
        self._at = count


def events_until_solved(game: Game) -> list[Event]:
    """Return the game's events, up to the first that solved it."""
    events, puzzle = game.moves.record.entries, game.puzzle
    replay = Replay(puzzle, events)
    filled = sum(is_filled(puzzle, value) for value in puzzle.given_values.values())
    for count, event in enumerate(events, 1):
        for _, old, new in event.move.changes:
            filled += is_filled(puzzle, new.value) - is_filled(puzzle, old.value)
        if filled == puzzle.cells_to_fill and puzzle.is_solution(
            grid_of(puzzle, replay.after(count).values)
        ):
            return events[:count]
    return list(events)


def lesson_for(kind: str, blocking_techniques: Sequence[str]) -> Technique | None:
    """Return the technique to practise: the most frequent of the hardest among those named."""
    counts = Counter(blocking_techniques)
    taught = (t for t in reversed(TECHNIQUES) if family(t.kind) == family(kind) and counts[t.name])
    return max(taught, key=lambda each: (each.level, counts[each.name]), default=None)


def review(
    puzzle: Puzzle, known: Verdict, events: Sequence[Event], hints: Sequence[tuple[str, Cell]]
) -> Review:
    """Find a game's moments. `hints` has the technique and the cell of each hint taken."""
    replay, hinted = Replay(puzzle, events), [technique for technique, _ in hints]
    grid = grid_of(puzzle, replay.after(len(events)).values)
    if known.status is not Status.UNIQUE:  # a move that was taken back may have been as good
        return Review([], hinted)

    def with_technique(moment: Moment) -> Moment:
        steps = explain_moment(puzzle, replay.after(moment.at), known, moment).steps
        technique = _hardest(steps).technique if steps else ""
        if moment.what is MomentKind.MISTAKE or not steps or not steps[-1].place:
            return moment._replace(technique=technique)
        (row, col, value), how = steps[-1].place[0], title_of(technique)
        found = f"Simplest there: {cell_name((row, col))} is {puzzle.value_name(value)}, by {how}."
        if moment.what is MomentKind.FIND and any(f[:2] == moment.cell for f in steps[-1].place):
            found = f"The simplest way: {how}."
        text = f"{moment.text} {found}".strip()
        return moment._replace(text=text, technique=technique)

    mistakes = list(_mistakes(puzzle, events, grid))
    mistakes[:LEADING] = map(with_technique, mistakes[:LEADING])
    pauses = list(map(with_technique, _pauses(events, replay, grid)))
    unaided = _unaided_entries(puzzle, events, grid, {cell for _, cell in hints})
    finds = list(map(with_technique, _hardest_find(puzzle, known, unaided, replay, grid)))
    first = [*mistakes[:1], *pauses[:1], *finds]
    stopped = [moment.technique for moment in (*mistakes, *pauses) if moment.technique]
    return Review([*first, *mistakes[1:], *pauses[1:]], hinted + stopped)


def explain_moment(puzzle: Puzzle, position: Position, known: Verdict, moment: Moment) -> Answer:
    """Return a mistake's refutation, or else the simplest move in the position at the time."""
    sound = without_mistakes(position, known.solutions[0])
    if moment.what is MomentKind.MISTAKE:
        sound = Position({c: v for c, v in sound.values.items() if c != moment.cell}, sound.marks)
        steps = answers.reason_for(puzzle, sound, known, moment.cell, moment.value)
    else:
        # The marks that the player had worked out are part of what a find took.
        sound = Position(sound.values) if moment.what is MomentKind.FIND else sound
        steps = advice.hint(puzzle, sound, known)
    return Answer(steps, Purpose.REVIEW, start=sound, heading=moment.title)


def _hardest(steps: Sequence[Step]) -> Step:
    order = [technique.name for technique in TECHNIQUES]
    return max(
        steps, key=lambda s: (s.level, order.index(s.technique) if s.technique in order else -1)
    )


def _when(event: Event) -> str:
    return "" if event.seconds is None else f" at {duration(event.seconds)}"


def _mistakes(puzzle: Puzzle, events: Sequence[Event], grid: Grid) -> Iterator[Moment]:
    """Return the wrong moves, the longest-standing first, apart from guesses taken back."""
    found: list[tuple[int, Moment]] = []
    next_change: dict[Cell, int] = {}
    taken_back = _guesses_taken_back(events, grid)
    for at, event in reversed(list(enumerate(events))):
        for cell, before, now in event.move.changes:
            right, name = grid[cell[0]][cell[1]], cell_name(cell)
            if event.origin not in _OWN or (at, cell) in taken_back:
                continue
            if now.value not in (None, right, before.value):
                text = f"{name} isn't {puzzle.value_name(now.value or 0)}."
            elif now.marks and before.marks - now.marks == {right} and not _enters(event):
                text = f"You struck out {name}'s {right}, which was right."
            else:
                continue
            stood = next_change.get(cell, len(events)) - at - 1
            text += f" It stood for {counted(stood, 'move')}." if stood else ""
            title = f"Mistake{_when(event)}"
            found.append((stood, Moment(MomentKind.MISTAKE, at, title, text, cell, now.value)))
            break
        next_change |= {change.cell: at for change in event.move.changes}
    return (moment for _, moment in sorted(found, key=lambda pair: (-pair[0], pair[1].at)))


def _guesses_taken_back(events: Sequence[Event], grid: Grid) -> set[tuple[int, Cell]]:
    """Return the event and cell of each wrong guess that the player undid unaided in a trial."""
    taken_back: set[tuple[int, Cell]] = set()
    trying: dict[Cell, list[int]] | None = None
    for at, (move, origin, _) in enumerate(events):
        if origin in (Origin.TRIAL, Origin.KEPT):
            trying = {} if origin is Origin.TRIAL else None
        if trying is None:
            continue
        for cell, _, now in move.changes:
            if answers.is_wrong(now, grid[cell[0]][cell[1]]):
                trying.setdefault(cell, []).append(at)
            elif (guessed := trying.pop(cell, ())) and origin not in _HELP:
                taken_back.update((each, cell) for each in guessed)
    return taken_back


def _enters(event: Event) -> bool:
    return any(change.after.value is not None for change in event.move.changes)


def _pauses(events: Sequence[Event], replay: Replay, grid: Grid) -> Iterator[Moment]:
    """Yield the longest pauses. Reading a hint is no pause."""
    gaps = {}
    for at, event in enumerate(events):
        since = events[at - 1].seconds if at else 0
        was_reading = at and events[at - 1].origin in (Origin.ASKED, Origin.HINT)
        if event.seconds is not None and since is not None and not was_reading:
            gaps[at] = event.seconds - since
    least = max(_LEAST_PAUSE, 2 * median(gaps.values())) if gaps else 0
    for at in sorted((at for at in gaps if gaps[at] >= least), key=lambda at: -gaps[at])[:LEADING]:
        position = replay.after(at)
        has_mistake = without_mistakes(position, grid).values != position.values
        text = "A wrong entry was on the board." if has_mistake else ""
        cell = next((change.cell for change in events[at].move.changes), (0, 0))
        yield Moment(MomentKind.PAUSE, at, f"Pause of {duration(gaps[at])}", text, cell)


def _unaided_entries(
    puzzle: Puzzle, events: Sequence[Event], grid: Grid, hinted: Collection[Cell]
) -> Iterator[tuple[int, Cell]]:
    """Yield entries that were right first time, with no help on the cell or since the last."""
    spoilt, is_helped = set(hinted), False
    for at, (move, origin, _) in enumerate(events):
        is_helped |= origin in _HELP
        entered = [(c, now.value) for c, _, now in move.changes if is_filled(puzzle, now.value)]
        if entered:
            is_right = all(grid[row][col] == value for (row, col), value in entered)
            if (
                origin is Origin.PLAYER
                and is_right
                and not is_helped
                and entered[0][0] not in spoilt
            ):
                yield at, entered[0][0]
            is_helped = False
        spoilt.update(each[0] for each in (move.changes if origin in _HELP else entered))


def _hardest_find(
    puzzle: Puzzle, known: Verdict, entries: Iterator[tuple[int, Cell]], replay: Replay, grid: Grid
) -> Iterator[Moment]:
    """Yield the entry where the simplest move was hardest, if there is one.

    What each hint rules out is kept for the next, so that this costs about one explanation.
    """
    deadline, finds = Deadline(advice.HINT_TIME_LIMIT), list[tuple[Step, Moment]]()
    marks, empty, waiting = dict[Cell, frozenset[int]](), dict[Cell, int](), dict[Cell, int]()
    for at, cell in entries:
        needed: list[Step] = []
        # While a move that was found before is still open, nothing harder is needed.
        while replay.holds(at, waiting) and not deadline.passed:
            values = without_mistakes(replay.after(at), grid).values
            steps = advice.hint(puzzle, Position({**empty, **values}, marks), known)
            placed = {(row, col): each for step in steps for row, col, each in step.place}
            if not placed or steps[-1].technique == "reveal":
                break
            for row, col, gone in (fact for step in steps for fact in step.remove):
                marks[row, col] = marks.get((row, col), frozenset(puzzle.values)) - {gone}
            empty |= {place: 0 for place, each in placed.items() if each == puzzle.blank}
            waiting = {place: each for place, each in placed.items() if each != puzzle.blank}
            needed += steps
        if needed:
            text = f"You got {cell_name(cell)} unaided."
            finds.append(
                (_hardest(needed), Moment(MomentKind.FIND, at, "Hardest step", text, cell))
            )
    if finds:
        hardest = _hardest([step for step, _ in finds])
        yield next(moment for step, moment in finds if step is hardest)
