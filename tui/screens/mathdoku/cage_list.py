"""The panel's account of a cage or a kept sum: its rule, and its combinations to cross off."""

import re

from puzzles.mathdoku import Cage, Mathdoku
from puzzles.operations import Operation
from puzzles.rules import Rules
from solver.mathdoku.cages.combinations import is_largest_first
from solver.mathdoku.cages.listing import possible_combinations
from solver.verdict import EngineError
from tui.game.game import Game
from tui.game.mathdoku.notes import KeptSum, crossed_combinations, crossing_note
from tui.game.mathdoku.rules import candidates, toggle_combination
from tui.game.move_log import Edit
from tui.screens.play.pad import Start
from tui.widgets.paragraph import Paragraph
from tui.workers.job_queue import JobQueue

Question = tuple[Cage, Rules, tuple[frozenset[int], ...]]

_QUICK_CAGE = 4  # the combinations of a larger cage are left to a worker
_MOST_REMEMBERED = 2000
_RULES = {  # for two cells, and for more
    Operation.ADD: ("Adds up to {}", "Adds up to {}"),
    Operation.MULTIPLY: ("Multiplies to {}", "Multiplies to {}"),
    Operation.SUBTRACT: ("Two that differ by {}", "The largest less the rest is {}"),
    Operation.DIVIDE: ("One is {} times the other", "The largest over the rest is {}"),
    Operation.HIDDEN: ("Some operator makes {}", "Some operator makes {}"),
}
_VARIANT_RULES = {
    Operation.SUBTRACT: ("One less the other is {}", "One less the rest is {}"),
    Operation.DIVIDE: ("One over the other is {}", "One over the rest is {}"),
    Operation.REMAINDER: ("One over the other leaves {}",),
    Operation.POWER: ("One to the power of the other is {}", "a^(b^c) is {}"),
    Operation.OR: ("Their bitwise or is {}", "Their bitwise or is {}"),
}


def rule_in_words(cage: Cage, rules: Rules) -> str:
    if len(cage.cells) == 1:
        return f"This cell is {cage.target}"
    is_usual = is_largest_first(cage.operation, cage.target, rules.digits)
    words = (_RULES if is_usual else _RULES | _VARIANT_RULES)[cage.operation][len(cage.cells) > 2]
    return words.format(cage.target) + ", no repeats" * rules.distinct_cages


def _digits_in(way: str) -> list[int]:
    return sorted(map(int, re.findall(r"(?:(?<![\d)])-)?\d+", way)))


class CageList:
    def __init__(self, game: Game, puzzle: Mathdoku, queue: JobQueue, start: Start) -> None:
        self._game, self._puzzle, self._queue, self._start = game, puzzle, queue, start
        self._known: dict[Question, list[str] | None] = {}
        self._asked: dict[str, Question] = {}  # the latest of each group

    def _question(self, cage: Cage) -> Question:
        puzzle, position = self._puzzle, self._game.position
        return cage, puzzle.rules, tuple(candidates(puzzle, position, c) for c in cage.cells)

    def ways(self, cage: Cage) -> list[str] | None:
        """Return the combinations, or None if they are too many or still being found.

        Those that are crossed off stay listed though their marks are gone, to be put back.
        """
        question, crossed = self._question(cage), crossed_combinations(cage, self._game.moves.notes)
        group = f"list of {cage.name}" if isinstance(cage, KeptSum) else "cage"
        if len(self._known) > _MOST_REMEMBERED:
            self._known.clear()
        if question not in self._known and len(cage.cells) <= _QUICK_CAGE:
            self._known[question] = possible_combinations(*question)
        elif question not in self._known and self._asked.get(group) != question:
            self._asked[group] = question
            self._start(group, lambda: self._fetch(group, question))
        found = self._known.get(question)
        return None if found is None else sorted({*found, *crossed}, key=_digits_in)

    async def _fetch(self, group: str, question: Question) -> None:
        try:
            self._known[question] = await self._queue.run(possible_combinations, *question)
        except EngineError:
            self._known[question] = None
        self._asked.pop(group, None)

    def cross_off(self, cage: Cage, chosen: int) -> Edit | None:
        if not (ways := self.ways(cage)):  # a worker is still listing them
            return None
        way = ways[min(chosen, len(ways) - 1)]
        edits = toggle_combination(self._puzzle, cage, self._game.moves, way)
        return Edit(edits, toggled=frozenset([crossing_note(cage, way)]))

    def paragraphs(self, cage: Cage, shows_list: bool, chosen: int | None) -> list[Paragraph]:
        if isinstance(cage, KeptSum):
            heading, rule = f"Your {cage.name} is {cage.target}", cage.terms
        else:
            heading, rule = f"Cage {cage.name}", rule_in_words(cage, self._puzzle.rules)
        lines = [Paragraph(heading, "heading"), Paragraph(rule, "muted")]
        if not shows_list or len(cage.cells) == 1:
            return lines
        is_plain = self._puzzle.box and not isinstance(cage, KeptSum)  # every cage has that rule
        return [*lines[: 1 if is_plain else 2], self.listing(cage, chosen)]

    def listing(self, cage: Cage, chosen: int | None = None) -> Paragraph:
        if (ways := self.ways(cage)) is None:
            is_known = self._question(cage) in self._known
            return Paragraph("Too many combinations to list" if is_known else "…", "muted")
        if not ways:
            return Paragraph("No combination fits", "bad")
        crossed = crossed_combinations(cage, self._game.moves.notes)
        items = [f"×{way}" if way in crossed else way for way in ways]
        names = {item: "struck" for item, way in zip(items, ways) if way in crossed}
        if chosen is not None:
            items[chosen] = f"[{items[chosen]}]"
            names[items[chosen]] = "offer"
        return Paragraph(items=items, names=names, centre=chosen or 0)
