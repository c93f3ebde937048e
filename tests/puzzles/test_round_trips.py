"""Whatever we write, we read back the same."""

import random
from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from puzzles import Nonogram, PuzzleError, write_puzzle
from puzzles.formats import FORMATS, read_all
from tests.support import KEEN_ID, random_picture, random_puzzle, sampled

PIECES = [
    *("rows", "columns", "width 3", "title: x", 'by "x"', "====", "solution:", "SAVEFILE:", "#d"),
    *('{"a"', "<svg", "<puzzle>", "&amp;", "&copy", "]]>", '"', "'", "“", "\\", "# x", "//", ":"),
    *(KEEN_ID, f"https://example.org/keen.html#{KEEN_ID}", "https://puzz.link/p?nonogram/1/1/11"),
    *("2x2:1/1/1/1", "a", "3", "6+", "r1.2/,r1", "#kenken", "1 2"),
    *(" ", "\xa0", "\u200b", "\u200d", "\ufeff", "\u2060", "\u2028", "\n", "\0", "\x1b[1m", "é"),
]
titles = st.lists(st.sampled_from(PIECES) | st.text(max_size=3), min_size=1, max_size=4).flatmap(
    lambda pieces: st.sampled_from(["".join(pieces), " ".join(pieces)])
)
seeded = settings(max_examples=sampled(80, 300), derandomize=True, deadline=None)


@st.composite
def puzzles(draw):
    rng, title = random.Random(draw(st.integers(0, 10**6))), draw(titles)
    if rng.random() < 0.5:
        size = rng.choice([2, 2, 3, 4, 6, 16])
        return replace(random_puzzle(rng, size, rng.choice([2, 3])), title=title)
    picture = random_picture(rng, rng.randint(1, 5), rng.randint(1, 5), rng.random())
    puzzle = Nonogram.of_picture(picture, [(0, 0)] * rng.randint(0, 1), rng.choice([title, ""]))
    credits = (("by", "Us"),) * rng.randint(0, 1)
    return replace(puzzle, goal=rng.choice([picture, None]), credits=credits)


def described(puzzle):
    return puzzle, puzzle.title, getattr(puzzle, "goal", None), getattr(puzzle, "credits", ())


@seeded
@given(puzzles())
def test_any_title_in_every_format(puzzle):
    for name in FORMATS.keys() - {"svg", "pdf"}:
        try:
            text = write_puzzle(puzzle, name)
        except PuzzleError:
            assert name not in ("text", "json")
            continue
        [again] = read_all(text.encode())
        title = "" if name in ("keen", "ksudoku", "pattern") else puzzle.title
        assert (again.puzzle, again.puzzle.title, again.notes) == (puzzle, title, ())


@seeded
@given(st.lists(puzzles(), min_size=2, max_size=5))
def test_a_pack_of_mixed_kinds(pack):
    pack = [p if p.title or isinstance(p, Nonogram) else replace(p, title="x") for p in pack]
    items = read_all("\n".join(map(write_puzzle, pack)).encode())
    assert [described(item.puzzle) for item in items] == list(map(described, pack))
