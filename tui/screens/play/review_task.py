"""Working out a solved game's review in the background."""

import asyncio

from solver import Status
from solver.english import sentence
from solver.practice.techniques import Technique
from solver.verdict import EngineError
from tui.game.game import Game
from tui.game.review import Review, events_until_solved, lesson_for, review
from tui.screens.services import Services
from tui.screens.verdict_task import VerdictTask


class ReviewTask:
    def __init__(
        self, services: Services, game: Game, verdict_task: VerdictTask | None = None
    ) -> None:
        """A `verdict_task` that is given is run by its owner."""
        self._services, self.game, self.events = services, game, events_until_solved(game)
        engine = services.engine_for(game.puzzle.kind)
        self.verdict_task = verdict_task or VerdictTask(game.puzzle, engine, game.level)
        self._finds_verdict = verdict_task is None
        self._hints_taken = list(game.hints_taken)
        self._running = asyncio.Lock()
        self.review: Review | None = None
        self.status = "Looking through your game…"  # what to say while there are no moments

    async def run(self) -> None:
        """Every screen that shows the review may call this; the work is done once."""
        async with self._running:
            if self.review:
                return
            if self._finds_verdict:
                await self.verdict_task.run(self._services.queues, lambda: None)
            verdict, game = await self.verdict_task.decided(), self.game
            try:
                job = review, game.puzzle, verdict, self.events, self._hints_taken
                self.review = found = await self._services.queues.solver.run(*job)
            except EngineError as error:
                self.status = sentence(str(error))
                return
            self.status = "No mistake, long pause or unaided step to show."
            if verdict.status is not Status.UNIQUE:
                self.status = "Moves are judged only where there is proved to be one solution."
            if game.blocking_techniques != found.blocking_techniques:
                game.blocking_techniques = found.blocking_techniques
                self._services.store.save(game)

    @property
    def lesson(self) -> Technique | None:
        blocking_techniques = (
            self.review.blocking_techniques
            if self.review
            else [name for name, _ in self._hints_taken]
        )
        return lesson_for(self.game.puzzle.kind, blocking_techniques)

    def open_lesson(self) -> None:
        self._services.learn(self.lesson or self.game.puzzle.kind, opens=bool(self.lesson))
