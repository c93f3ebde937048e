"""Splitting a hint's deductions into short parts, each of which answers one question."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from solver.english import a
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.narration import narrate
from solver.mathdoku.explain.phrases import digit_list, names
from solver.mathdoku.explain.wording.argument import bare, union
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Entry
from solver.mathdoku.logic.pruning import premises_of
from solver.mathdoku.logic.techniques.cages import CageCombinations
from solver.mathdoku.logic.techniques.singles import HiddenSingle, NakedSingle
from solver.mathdoku.logic.techniques.what_if import WhatIf
from solver.steps import Step

_MOST_WORDS = 64  # about what the panel holds beside a 9×9 at 80×24
_MOST_WORDS_UNSPLIT = 80
_MOST_NODES = 12  # more can't be that short, so they aren't worded to find out


@dataclass(eq=False)
class _Node:
    deduction: Deduction
    wanted: Removals
    needs: list["_Node"] = field(default_factory=list)
    is_told: bool = False

    def untold(self) -> list["_Node"]:
        """Itself, after all that it needs and that no part has told."""
        order: dict[_Node, None] = {}

        def visit(node: _Node) -> None:
            if not node.is_told and node not in order:
                for needed in node.needs:
                    visit(needed)
                order[node] = None

        visit(self)
        return list(order)


def words_in(steps: Sequence[Step]) -> int:
    return sum(len(f"{step.goal} {step.text}".split()) + words_in(step.chain) for step in steps)


def tell_in_parts(board: Board, log: Sequence[Entry], goal: Deduction) -> list[Step]:
    """The steps up to and including `goal`. They are made on `board` as they are told."""
    root, steps = _graph(board, log, goal), list[Step]()
    while not root.is_told:
        nodes, part, after = _next_part(board, root)
        for node in nodes:
            node.is_told = True
        steps += part
        board.candidates, board.digits = after.candidates, after.digits
    return steps


def tell_alone(board: Board, entry: Entry) -> list[Step]:
    """One deduction as a part of its own."""
    return _with_goal(board, entry.deduction, narrate(board.copy(), [entry]))


def _graph(board: Board, log: Sequence[Entry], goal: Deduction) -> _Node:
    """What a cage's own clue rules out is told anew for each step that needs some of it."""
    entries, plain = [*log, Entry(goal, {})], bare(board)
    nodes = [_Node(*entry) for entry in entries]
    for node, needed in zip(nodes, premises_of(board, entries)):
        by_clue = []
        for earlier in nodes[: nodes.index(node)]:
            used = {c: m & needed[c] for c, m in earlier.wanted.items() if m & needed[c]}
            deduction = earlier.deduction
            if (
                used
                and isinstance(deduction, CageCombinations)
                and deduction.justifies(plain, used)
            ):
                by_clue.append(_Node(deduction, used))
            elif used:
                node.needs.append(earlier)
        # Side by side, those that lack the same digits become one step.
        by_clue.sort(key=lambda cage: union(cage.wanted.values()))
        is_last = isinstance(node.deduction, HiddenSingle)
        node.needs = by_clue + node.needs if is_last else node.needs + by_clue
    return nodes[-1]


def _next_part(board: Board, root: _Node) -> tuple[list[_Node], list[Step], Board]:
    """The longest part that is short enough. A what-if is long enough to be a part by itself."""

    def told(last: _Node) -> tuple[list[_Node], list[Step], Board]:
        nodes, after = last.untold(), board.copy()
        steps = narrate(after, [Entry(node.deduction, node.wanted) for node in nodes])
        return nodes, steps and _with_goal(board, last.deduction, steps), after

    last = root
    while True:
        earlier = [node for node in last.needs if not node.is_told]
        nodes = last.untold()
        if not earlier or (
            len(earlier) == 1 == len(nodes) - 1 and isinstance(last.deduction, NakedSingle)
        ):
            return told(last)
        if len(nodes) <= _MOST_NODES and not any(isinstance(n.deduction, WhatIf) for n in nodes):
            found = told(last)
            # What one clue rules out is too slight to be a part.
            is_slight = all(_weight(node) == 1 for node in earlier)
            if words_in(found[1]) <= (_MOST_WORDS_UNSPLIT if is_slight else _MOST_WORDS):
                return found
        last = max(earlier, key=_weight)


def _weight(node: _Node) -> int:
    """Roughly how much telling it takes."""
    return sum(
        3 if n.needs or not isinstance(n.deduction, CageCombinations) else 1 for n in node.untold()
    )


def _with_goal(board: Board, last: Deduction, steps: Sequence[Step]) -> list[Step]:
    goal, cells = _goal(board, last, steps[-1])
    first, *rest = (replace(step, where=goal) for step in steps)
    return [replace(first, goal=goal, goal_cells=cells), *rest]


def _goal(
    board: Board, deduction: Deduction, last: Step
) -> tuple[str, tuple[tuple[int, int], ...]]:
    """The question that the last step answers, and the cells to look at."""
    layout = board.layout
    if isinstance(deduction, HiddenSingle):
        empty = tuple(layout.cell(cell) for cell in deduction.line.cells if not board.digits[cell])
        return f"Where can {deduction.line.name}'s {deduction.digit} go?", empty
    if last.place:
        return f"What goes in {names([last.place[0][:2]])}?", (last.place[0][:2],)
    cells = tuple(dict.fromkeys((row, col) for row, col, _ in last.remove))
    digits = tuple(sorted({digit for _, _, digit in last.remove}))
    if len(cells) <= 2 and len(digits) <= 2 and len(last.remove) == len(cells) * len(digits):
        return f"Can {names(cells, 'or')} be {digit_list(digits)}?", cells
    if len(cells) <= 2:
        return f"What can {names(cells)} be?", cells
    region, *others = {layout.region_at[row * layout.size + col] for row, col in cells}
    if not others:
        return f"What can {layout.cage_name(region)} hold?", region.cage.cells
    which = a(digits[0]) if len(digits) == 1 else digit_list(digits)
    return f"Where can {which} be ruled out?", cells
