"""Mixed practice: which technique the next position needs."""

from collections.abc import Mapping
from random import Random
from typing import NamedTuple

from puzzles.kinds import family
from solver.practice.techniques import TECHNIQUES, Technique
from tui.game.lessons import progress_name

_FEWEST = 4  # techniques to choose among, or the choice would be no secret
_WEAK_SHARE = 0.5


class Drill(NamedTuple):
    kind: str

    @property
    def name(self) -> str:
        """Under which its progress is stored."""
        return f"{self.kind} mixed"

    def techniques(self, done: Mapping[str, int]) -> list[Technique]:
        """Those whose lessons are done, and if they are few, the first of the others."""
        course = [each for each in TECHNIQUES if family(each.kind) == self.kind]
        learnt = [each for each in course if done.get(progress_name(each))]
        return [*learnt, *(each for each in course if each not in learnt)][
            : max(_FEWEST, len(learnt))
        ]

    def weak(self, stoppers: Mapping[Technique, int]) -> dict[Technique, int]:
        return {each: count for each, count in stoppers.items() if family(each.kind) == self.kind}

    def choose(
        self, done: Mapping[str, int], stoppers: Mapping[Technique, int], rng: Random
    ) -> Technique:
        """`stoppers` says how often each held the player up in recent games."""
        if (weak := self.weak(stoppers)) and rng.random() < _WEAK_SHARE:
            return rng.choices(list(weak), list(weak.values()))[0]
        return rng.choice(self.techniques(done))
