"""Long hints and answers at the gate, the time that a hint takes, and Keen's puzzles explained."""

import random
from collections import Counter
from itertools import product
from statistics import median

from puzzles import Position
from solver import Recipe, Status, Verdict, explain, generate, hint, solve, why_not
from solver.steps import lines_in
from tests.benchmarks.report import forget, percentile, show, timed
from tests.gate.faults import Kind
from tests.gate.hints import every_line, faults_in, faults_in_answer, faults_in_explanation
from tests.other_rules import published_killers
from tests.support import ROOT, TUTORIAL, keen_puzzles
from tests.worksheets import hints_in_play, long_hint_positions, pressed
from tui.game.mathdoku.rules import fill_marks

SHORT_ANSWER = 6  # lines


def keen_9x9s(count):
    """So many of each of Keen's five levels."""
    return [puzzle for level in "enhxu" for puzzle in keen_puzzles(f"9d{level}", count)]


def show_faults(name, faults, lines):
    kinds = Counter(fault.kind for fault in faults)
    print(f"  {name}: {lines:,} lines")
    for kind in Kind:
        show(f"  {kind}", kinds[kind], at_most=0)
    for fault in faults[:5]:
        print(f"      {fault}")


def long_hints(positions):
    """Return the seconds that each took."""
    faults, count, words, times = [], Counter(), [], []
    for puzzle, verdict, position, case in positions:
        forget()
        seconds, steps = timed(hint, puzzle, position, verdict)
        times.append(seconds)
        faults += faults_in(puzzle, position, steps)
        words += [len(line.text.split()) for line in pressed(steps)]
        lines = lines_in(steps)
        count.update(lines=lines, all=len(every_line(steps)), revealed=not steps[-1].lines)
        count.update(reference=case["reference"], all_today=case["all_today"])
        count.update(long=lines > 1.5 * case["reference"] + 2)
    show_faults(f"{len(positions)} long hints", faults, count["all"])
    show("hints that end in a reveal", count["revealed"], at_most=0)
    show("lines ÷ reference", count["lines"] / count["reference"], "×", at_most=1.15)
    show("lines with those behind Y ÷ before", count["all"] / count["all_today"], "×", at_most=0.65)
    show("hints over 1.5 × reference + 2 lines", count["long"], at_most=15)
    show("words in a line, 90th percentile", percentile(words, 0.9), at_most=22)
    return times


def wrong_digits(puzzle, verdict, position):
    """Each cell with each wrong digit that its units, its cage and its marks allow."""
    [grid], filled = verdict.solutions, fill_marks(puzzle, position, by_cage=True)
    marks = {cell: content.marks for cell, content in filled.items()} | dict(position.marks)
    return [((r, c), d) for r, c in sorted(marks) for d in sorted(marks[r, c] - {grid[r][c]})]


def positions_in_hard_games(rng):
    """Eight from each of 24 games from 6×6 to 9×9 that are played by hints, half with marks."""
    for size, level, seed in product(range(6, 10), ("hard", "expert", "extreme"), (1, 2)):
        verdict = solve(puzzle := generate(Recipe(width=size, height=size, level=level), seed))
        played = [position for position, _, _ in hints_in_play(puzzle, verdict, seed % 2)]
        doubtful = [each for each in played if wrong_digits(puzzle, verdict, each)]
        yield from ((puzzle, verdict, each) for each in rng.sample(doubtful, 8))


def answers(name, positions, rng):
    """In each position, ask about one wrong digit."""
    faults, lengths, lines = [], [], 0
    for puzzle, verdict, position, *_ in positions:
        cell, digit = rng.choice(wrong_digits(puzzle, verdict, position))
        steps = why_not(puzzle, cell, digit, position, verdict)
        faults += faults_in_answer(puzzle, position, steps, cell, digit)
        lines += len(every_line(steps))
        lengths += [lines_in(steps)] if (*cell, digit) in steps[-1].remove else []
    show_faults(f"{len(positions)} answers about a wrong digit, {name}", faults, lines)
    show("questions with no answer", len(positions) - len(lengths), at_most=0)
    share = sum(length <= SHORT_ANSWER for length in lengths) / len(positions)
    show("answers within six lines", 100 * share, "%", at_least=75)


def seconds_in_play(puzzles):
    times = []
    for number, puzzle in enumerate(puzzles):
        game = hints_in_play(puzzle, solve(puzzle), keeps_marks=number % 2)
        forget()
        times += [timed(next, game)[0] for _ in range(puzzle.size**2)]
    return times


def seconds_for_first_hints(killers):
    for puzzle, solution in killers:
        forget()
        yield timed(hint, puzzle, None, Verdict(Status.UNIQUE, (solution,), "cpsat", 0))[0]


def speed(puzzles, killers, others):
    """`others` is the seconds of further hints, which count towards the worst."""
    forget()
    solving = median(timed(solve, puzzle)[0] for puzzle in puzzles)
    in_play, hardest = seconds_in_play(puzzles), list(seconds_for_first_hints(killers))
    show("a cpsat solve of a Keen 9×9, median", 1000 * solving, "ms")
    show("a hint in play ÷ that, median", median(in_play) / solving, "×", at_most=0.5)
    show("a hint on tarek's Killers ÷ that, worst", max(hardest) / solving, "×")
    show("any hint ÷ that, worst", max(in_play + hardest + others) / solving, "×", at_most=200)


def explained(puzzles):
    finished, supposing, faults, lines = 0, 0, [], 0
    for puzzle in puzzles:
        verdict = solve(puzzle)
        explanation = explain(puzzle, verdict=verdict)
        finished += explanation.grid == verdict.solutions[0]
        supposing += any(step.assume for step in explanation.steps)
        faults += faults_in_explanation(puzzle, Position(), explanation.steps)
        lines += len(every_line(explanation.steps))
    show("Keen's 9×9s explained to the last cell", finished, at_least=len(puzzles))
    show("explanations with a what-if", supposing)
    show_faults("their explanations", faults, lines)


def run():
    solve(TUTORIAL)
    sources = (ROOT / "solver/mathdoku/explain").rglob("*.py")
    length = sum(len(path.read_text().splitlines()) for path in sources)
    show("lines of source in explain/ (target: about 3,000)", length)
    explained(keen_9x9s(100))
    rng = random.Random(1)
    answers("in hard games", list(positions_in_hard_games(rng)), rng)
    positions = list(long_hint_positions())  # from here on it needs the outside data
    times = long_hints(positions)
    answers("where the hint is long", positions, random.Random(1))
    speed(keen_9x9s(20), published_killers("tarek"), times)
