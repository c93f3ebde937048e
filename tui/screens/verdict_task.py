"""Working out a puzzle's verdict in the background, and putting it into words."""

import asyncio
from collections.abc import Callable
from typing import TYPE_CHECKING

from puzzles.grid import Cell, Grid, differences
from puzzles.kinds import Puzzle
from solver import Level, Status, Verdict, grade, solve
from solver.engines import ENGINES
from solver.english import listed, sentence
from solver.verdict import CageSet, EngineError
from tui.widgets.paragraph import Paragraph
from tui.workers import jobs
from tui.workers.job_queue import JobQueues

if TYPE_CHECKING:
    from solver.verdict import Suspects

_MARKS = {
    Status.UNIQUE: ("✓", "good"),
    Status.MULTIPLE: ("!", "warn"),
    Status.NONE: ("✗", "bad"),
    Status.SOLVED: ("?", "warn"),
    Status.UNKNOWN: ("?", "warn"),
}
_MOST_NAMED = 6


class VerdictTask:
    """The verdict on one puzzle by one engine. A new task replaces it, so none is stale."""

    def __init__(self, puzzle: Puzzle, engine: str, level: Level | None = None) -> None:
        self.puzzle = puzzle
        self.engine = engine
        self.level = level
        self.verdict: Verdict | None = None
        self.conflict: CageSet | None = None
        self.suspects: Suspects | None = None  # lines of a nonogram
        self.failure = ""
        self._decided = asyncio.Event()

    async def run(self, queues: JobQueues, changed: Callable[[], object]) -> None:
        """Find the verdict and call `changed`. Then find the level, or what is wrong."""
        puzzle = self.puzzle
        try:
            self.verdict = await queues.solver.run(solve, puzzle, self.engine)
            self._decided.set()
            changed()
            if self.verdict.status is Status.UNIQUE and not self.level:
                self.level = await queues.solver.run(grade, puzzle, 20)
            elif self.verdict.status is Status.NONE:
                self.conflict, self.suspects = await queues.solver.run(jobs.diagnosis, puzzle)
        except EngineError as error:
            self.failure = sentence(str(error))
        finally:
            self._decided.set()

    def settle(self, solution: Grid) -> None:
        """Give the verdict for a puzzle of our own, whose one solution is known."""
        self.verdict = Verdict(Status.UNIQUE, (solution,), self.engine, 0)
        self._decided.set()

    async def wait_for_verdict(self) -> Verdict:
        await self._decided.wait()
        return self.verdict or Verdict(Status.UNKNOWN, (), self.engine, 0)

    @property
    def differing_cells(self) -> list[Cell]:
        solutions = self.verdict.solutions if self.verdict else ()
        return differences(*solutions[:2]) if len(solutions) > 1 else []

    def paragraphs(self, with_engine: bool = True, in_play: bool = False) -> list[Paragraph]:
        label = ENGINES[self.puzzle.kind][self.engine]
        if self.failure and not self.verdict:
            return [Paragraph(self.failure, "bad")]
        if not self.verdict:
            engine = [Paragraph(label, "muted", " ")] if with_engine else []
            return [Paragraph("Checking solutions…", "muted"), *engine]
        status, seconds = self.verdict.status, self.verdict.seconds
        mark, ink = _MARKS[status]
        time = f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"
        lines = [Paragraph(f"{mark} {status.headline}", ink)]
        if in_play and status is Status.UNIQUE:  # a tick would seem to be about the player's work
            lines = [Paragraph(status.headline, "muted")]
        if with_engine:
            lines.append(Paragraph(f"{label}, {time}", "muted", " "))
        if self.verdict.timed_out:
            lines.append(Paragraph("Time ran out before a proof.", "muted", " "))
        if self.verdict.reason:
            lines.append(Paragraph(sentence(self.verdict.reason)))
        return [*lines, Paragraph(conflict_text(self.conflict))] if self.conflict else lines


def conflict_text(conflict: CageSet) -> str:
    cages = conflict.cages
    if not cages:
        return "The givens contradict each other: check them."
    if len(cages) == 1:
        return f"Nothing makes {cages[0].name}: check that clue."
    if len(cages) > _MOST_NAMED:
        return f"The {len(cages)} marked cages can't all hold, so check them."
    return f"These can't all hold, so check them: {listed(cage.name for cage in cages)}."
