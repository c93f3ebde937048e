"""Splitting a hint's deductions into short parts, each of which answers one question."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from puzzles.grid import Cell
from solver.mathdoku.cages.digits import digits_of, union
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.explain.narration import narrate
from solver.mathdoku.explain.phrases import digit_list, names, some
from solver.mathdoku.explain.wording.argument import bare
from solver.mathdoku.logic.board import Board, Layout
from solver.mathdoku.logic.deduction import Deduction, Entry, Placement
from solver.mathdoku.logic.pruning import premises_of
from solver.mathdoku.logic.techniques.cages import CageCombinations
from solver.mathdoku.logic.techniques.singles import HiddenSingle
from solver.mathdoku.logic.techniques.what_if import WhatIf
from solver.steps import Step

_MOST_WORDS = 76
_MOST_WORDS_UNSPLIT = 86  # where a split would leave one part with nothing much to say
_GOAL_WORDS = 5
_MOST_NODES = 12  # more can't be that short, so they aren't worded to find out
_MOST_WORDS_NOTED = 45  # of light steps that share one page
_JOINED = "remove", "cells", "cages", "detail", "claims", "grounds"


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


class _Part(NamedTuple):
    ends: list[_Node]  # the deductions that it is about
    nodes: list[_Node]
    steps: list[Step]
    after: Board


def words_in(steps: Sequence[Step]) -> int:
    return sum(len(f"{step.goal} {step.text}".split()) + words_in(step.chain) for step in steps)


def tell_in_parts(
    board: Board, log: Sequence[Entry], unmarked: Board | None = None, is_asked: bool = False
) -> list[Step]:
    """The steps of a log whose last entry is its goal. They are made on `board` as they are told.

    `unmarked` and `is_asked` are as for `narrate`.
    """
    root, steps = _graph(board, log), list[Step]()
    while not root.is_told:
        ends, nodes, part, after = _next_part(board, root)
        if unmarked or (is_asked and root in nodes):
            entries = [Entry(node.deduction, node.wanted) for node in nodes]
            part = narrate(
                after := board.copy(), entries, None, unmarked, is_asked and root in nodes
            )
        steps += _with_goal(board, ends, _noted(part) if len(ends) > 1 else part)
        board.candidates, board.written = after.candidates, after.written
        for node in root.untold():
            node.is_told = node in nodes or _is_done(board, node)
    return steps


def tell_alone(board: Board, entry: Entry) -> list[Step]:
    """One deduction as a part of its own."""
    return _with_goal(board, [_Node(*entry)], narrate(board.copy(), [entry]))


def _is_done(board: Board, node: _Node) -> bool:
    """An earlier step may have said more than was needed of it."""
    return bool(node.wanted) and not board.present(node.wanted)


def _graph(board: Board, entries: Sequence[Entry]) -> _Node:
    """What a cage's own clue rules out is told anew for each step that needs some of it."""
    plain = bare(board)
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


def _told(board: Board, ends: list[_Node], most: int | None = None) -> _Part | None:
    """A part about these nodes; None if it takes more than `most` words, or can't be one part."""
    nodes = list(dict.fromkeys(node for end in ends for node in end.untold()))
    if most is not None:
        has_what_if = any(isinstance(node.deduction, WhatIf) for node in nodes)
        places_early = any(isinstance(node.deduction, Placement) for node in nodes[:-1])
        if len(nodes) > _MOST_NODES or has_what_if or places_early:
            return None
    after = board.copy()
    steps = narrate(after, [Entry(node.deduction, node.wanted) for node in nodes])
    is_short = most is None or words_in(steps) + _GOAL_WORDS <= most
    return _Part(ends, nodes, steps, after) if is_short else None


def _next_part(board: Board, root: _Node) -> _Part:
    """The longest part that is short enough. A what-if is long enough to be a part by itself."""
    last, siblings = root, list[_Node]()
    while True:
        earlier = [node for node in last.needs if not node.is_told]
        # What one clue rules out is too slight to be a part.
        is_slight = all(_weight(node) == 1 for node in earlier)
        most = _MOST_WORDS_UNSPLIT if is_slight else _MOST_WORDS
        if part := _told(board, [last], most if earlier else None):
            break
        last = max(earlier, key=_weight)
        siblings = earlier + siblings
    # A digit is placed as soon as it follows, and light steps keep each other company.
    rest = [n for n in root.untold() if n not in part.nodes and not _is_done(part.after, n)]
    for node in reversed(rest) if not part.steps[-1:] or not part.steps[-1].place else ():
        if isinstance(node.deduction, Placement) and node.deduction.justifies(part.after, {}):
            node.needs = part.ends
            return _told(board, [node]) or part
    for sibling in siblings:
        if (
            sibling in rest
            and sibling not in part.nodes
            and not isinstance(sibling.deduction, Placement)
        ):
            part = _told(board, [*part.ends, sibling], _MOST_WORDS) or part
    return part


def _weight(node: _Node) -> int:
    """Roughly how much telling it takes."""
    return sum(
        3 if n.needs or not isinstance(n.deduction, CageCombinations) else 1 for n in node.untold()
    )


def _noted(steps: Sequence[Step]) -> list[Step]:
    """Neighbouring steps that each look at one cage, on one page."""
    pages: list[Step] = []
    for step in steps:
        last = pages[-1] if pages else step
        are_light = last.technique == step.technique == CageCombinations.technique
        are_apart = not set(last.cells) & set(step.cells) and not (last.place or step.place)
        if are_light and are_apart and words_in([last, step]) <= _MOST_WORDS_NOTED:
            joined = {n: getattr(last, n) + getattr(step, n) for n in _JOINED}
            pages[-1] = replace(last, text=f"{last.text} {step.text}", digit=None, **joined)
        else:
            pages.append(step)
    return pages


def _with_goal(board: Board, ends: Sequence[_Node], steps: Sequence[Step]) -> list[Step]:
    if not steps:
        return []
    goal, cells = _goal(board, ends, steps[-1])
    first, *rest = (replace(step, where=goal) for step in steps)
    return [replace(first, goal=goal, goal_cells=cells), *rest]


def _goal(board: Board, ends: Sequence[_Node], last: Step) -> tuple[str, tuple[Cell, ...]]:
    """The question that a part answers, and the cells to look at."""
    layout, deduction = board.layout, ends[-1].deduction
    if isinstance(deduction, HiddenSingle):
        empty = tuple(layout.cell(cell) for cell in deduction.unit.cells if not board.written[cell])
        return f"Where can {deduction.unit.name}'s {deduction.digit} go?", empty
    if last.place:
        return f"What goes in {names([last.place[0][:2]])}?", (last.place[0][:2],)
    wanted = (pair for end in ends for pair in board.present(end.wanted).items())
    gone = {(layout.cell(cell), digit) for cell, mask in wanted for digit in digits_of(mask)}
    gone = gone or {((row, col), digit) for row, col, digit in last.remove}
    return removal_goal(layout, gone, len(ends) > 1)


def removal_goal(
    layout: Layout, gone: set[tuple[Cell, int]], is_mixed: bool
) -> tuple[str, tuple[Cell, ...]]:
    """For a part that rules these candidates out, by several arguments if it `is_mixed`."""
    cells = tuple(sorted({cell for cell, _ in gone}))
    digits = tuple(sorted({digit for _, digit in gone}))
    if len(cells) <= 2 and len(digits) <= 2 and len(gone) == len(cells) * len(digits):
        return f"Can {names(cells, 'or')} be {digit_list(digits)}?", cells
    if len(cells) <= 2:
        return f"What can {names(cells)} be?", cells
    region, *others = {layout.region_at[row * layout.size + col] for row, col in cells}
    if not others:
        return f"What can {layout.cage_name(region)} hold?", region.cage.cells
    if len(digits) > 2 and is_mixed:
        return "First, what can be ruled out here?", cells
    return f"Where can {some(digits)} be ruled out?", cells
