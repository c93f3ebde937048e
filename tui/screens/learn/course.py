"""The list of lessons, with the player's progress."""

from collections.abc import Callable, Sequence
from functools import partial
from random import Random

from textual import events

from puzzles.kinds import KINDS, family
from solver.english import counted, listed
from solver.generation.recipes import new_seed
from solver.practice.techniques import TECHNIQUES, Technique
from solver.steps import Exercise
from tui.game.families import FAMILIES
from tui.game.game import Game
from tui.game.lessons import Drill, lesson_on, progress_name
from tui.game.move_log import MoveLog
from tui.keys.commands import Handlers
from tui.screens.base import Offer
from tui.screens.learn.guide import guide_screen
from tui.screens.learn.guides import SCRIPTS, Script
from tui.screens.learn.lesson import Lesson, Stage
from tui.screens.list_screen import ListScreen
from tui.screens.routes import play_screen
from tui.storage.statistics import blocking_techniques
from tui.widgets.panel import Panel
from tui.widgets.paragraph import BLANK, Paragraph

_MOST_NAMED = 3

Row = Technique | Script | Drill | str  # a lesson, mixed practice, or a heading


def _section(technique: Technique) -> str:
    kind = KINDS[family(technique.kind)]
    if not FAMILIES[kind.family].has_lessons_by_level:
        return f"{kind.name}s"
    if technique.kind != kind.family:
        return KINDS[technique.kind].name
    return str(technique.level).capitalize()


class Course(ListScreen):
    def __init__(self, first: Technique | Drill | str | None = None, opens: bool = False) -> None:
        """Start at a technique, at a kind's rules, or else at the first lesson not done."""
        self._panel = Panel()
        super().__init__(self._panel)
        first_rules = SCRIPTS[TECHNIQUES[0].kind]
        self._rows: list[Row] = [first_rules]
        for each in TECHNIQUES:
            rows: list[Row] = [_section(each), SCRIPTS[family(each.kind)], each]
            self._rows += [row for row in rows if row not in self._rows]
        for kind in SCRIPTS:
            last = [each for each in TECHNIQUES if family(each.kind) == kind][-1]
            at = self._rows.index(last) + 1
            self._rows[at:at] = ["All levels"] * FAMILIES[kind].has_lessons_by_level + [Drill(kind)]
        self._first: Row | None
        if isinstance(first, str):  # a kind starts at its guided game, or else at its lesson
            self._first = SCRIPTS.get(first) or next(t for t in TECHNIQUES if t.kind == first)
        else:
            self._first = first
        self._opens = opens
        self._rng = Random(new_seed())
        self._drawn: dict[Drill, Technique] = {}  # for each one's next position

    def commands(self) -> Handlers:
        return {
            **super().commands(),
            "right": self._open,
            "learn": self.close,
            "new": self.services.new_game,
        }

    def offers(self) -> Sequence[Offer]:
        return [("up down", "Choose"), ("accept", "Open"), ("back", "Play"), "quit"]

    def before_command(self, command: str) -> None:
        self.notice = None

    def on_mount(self) -> None:
        self._fill()
        undone = (at for at, row in enumerate(self._rows) if self._count(row) == 0)
        self._list.highlighted = self._rows.index(self._first) if self._first else next(undone, 0)
        if self._opens:
            self.app.call_later(self._open)

    def on_screen_resume(self) -> None:
        at = self._list.highlighted
        self._fill()
        self._list.highlighted = at

    def _count(self, row: Row) -> int | None:
        if isinstance(row, str | Drill):  # mixed practice is never done
            return None
        return self._done[row.name if isinstance(row, Script) else progress_name(row)]

    def _fill(self) -> None:
        self._done, options = self.services.store.progress(), []
        self._blocking = dict(blocking_techniques(self.services.store))
        for row in self._rows:
            if isinstance(row, str):
                options.append((row, True))
            elif isinstance(row, Drill):
                options.append(("  Mixed practice", False))
            else:
                title = "The rules" if isinstance(row, Script) else row.title.capitalize()
                options.append((f"{'✓' if self._count(row) else ' '} {title}", False))
        self._list.show(options)
        counts = [count for row in self._rows if (count := self._count(row)) is not None]
        done = f" · {sum(map(bool, counts))} of {len(counts)} lessons done"
        self.title_bar.show("Learn", done)

    @property
    def _chosen(self) -> Row:
        return self._rows[self._at]

    def on_option_list_option_highlighted(self) -> None:
        if isinstance(self._chosen, Technique):
            self.services.exercises.prepare(self._chosen)
        elif isinstance(self._chosen, Drill):
            self._prepare(self._chosen)
        self.redraw()

    def draw(self) -> None:
        super().draw()
        lines = []
        if isinstance(self._chosen, Script):
            lines = [Paragraph("The rules", "heading"), Paragraph(self._chosen.summary)]
        elif isinstance(self._chosen, Drill):
            lines = self._about_drill(self._chosen)
        elif isinstance(technique := self._chosen, Technique):
            idea, example = (text.format_map(self.keys) for text in lesson_on(technique))
            found = counted(self._count(technique) or 0, "time")
            lines = [Paragraph(technique.title.capitalize(), "heading"), Paragraph(idea), BLANK]
            lines += [Paragraph(example, "mark"), BLANK]
            lines.append(Paragraph(f"You have found it {found} with no hint.", "muted"))
        self._panel.show([BLANK, *lines, BLANK, self.notice or BLANK])

    def _about_drill(self, drill: Drill) -> list[Paragraph]:
        weak = drill.weak_techniques(self._blocking)
        count = len({*drill.techniques(self._done), *weak})
        lines = [
            Paragraph("Mixed practice", "heading"),
            Paragraph(
                f"Positions that each need one of {count} techniques, and you aren't told which. "
                "Every lesson that you tick off joins them."
            ),
            BLANK,
        ]
        if titles := [each.title for each in weak][:_MOST_NAMED]:
            text = f"Half of them bring back what held you up lately, such as {listed(titles)}."
            lines += [Paragraph(text, "mark"), BLANK]
        found = counted(self._done[drill.name], "position")
        return [*lines, Paragraph(f"You have solved {found} with no hint.", "muted")]

    def on_click(self, event: events.Click) -> None:
        if event.chain > 1 and event.widget is self._list:
            self._open()

    def _open(self) -> None:
        if isinstance(self._chosen, Technique):
            self._teach(self._chosen, Stage.EXAMPLE)
        elif isinstance(self._chosen, Drill):
            self._drill(self._chosen)
        elif isinstance(self._chosen, Script):
            self.app.push_screen(guide_screen(self._chosen.puzzle.kind))

    def _teach(self, technique: Technique, stage: Stage) -> None:
        def go_on(to_next: bool) -> None:
            following = TECHNIQUES[(TECHNIQUES.index(technique) + to_next) % len(TECHNIQUES)]
            self._list.highlighted = self._rows.index(following)
            self._teach(following, Stage.EXAMPLE if to_next else Stage.PRACTICE)

        self._show(technique, stage, go_on, lambda: self.services.exercises.prepare(technique))

    def _drill(self, drill: Drill) -> None:
        self._prepare(drill)
        technique = self._drawn.pop(drill)
        self._show(
            technique, Stage.MIXED, lambda _: self._drill(drill), partial(self._prepare, drill)
        )

    def _prepare(self, drill: Drill) -> None:
        if drill not in self._drawn:
            self._drawn[drill] = drill.choose(self._done, self._blocking, self._rng)
        self.services.exercises.prepare(self._drawn[drill])

    def _show(
        self,
        technique: Technique,
        stage: Stage,
        go_on: Callable[[bool], None],
        prepare_next: Callable[[], None],
    ) -> None:
        def show(exercise: Exercise) -> None:
            game = Game(exercise.puzzle, MoveLog(exercise.position))
            screen = play_screen(game, lambda on: Lesson(on, technique, exercise, stage, go_on))
            if self.app.screen is not self:
                self.app.switch_screen(screen)
            else:
                self.app.push_screen(screen)
            prepare_next()

        self.services.when_made(
            self.services.exercises.take(technique), "Finding a position…", show
        )
