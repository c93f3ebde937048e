"""How a booklet's pages are divided among its puzzles and answers. Lengths are in points."""

from collections.abc import Sequence
from typing import NamedTuple

from puzzles.errors import PuzzleError
from puzzles.kinds import KINDS, Puzzle
from puzzles.sheets.figure import figure, has_small_answer, letters_fit
from puzzles.sheets.paper import COLUMNS_AND_ROWS, PAPERS, local_paper

MARGIN, GAP, RULE_LINE = 36, 20, 11
_HEADER, _HEADING = 36, 20  # the heights of a page's title and of a puzzle's
_LAYOUTS = COLUMNS_AND_ROWS | {12: (3, 4)}  # only answers are so small
_WORTH_TURNING = 1.05  # times the size


class Page(NamedTuple):
    width: float
    height: float
    per_page: int
    header: float  # its height; 0 if there is none
    rule_lines: int  # in its footer

    @property
    def room(self) -> tuple[float, float]:
        """Return the room for each puzzle, below its heading."""
        columns, rows = _LAYOUTS[self.per_page]
        down = self.height - 2 * MARGIN - self.header - RULE_LINE * self.rule_lines
        return (self.width - 2 * MARGIN + GAP) / columns - GAP, down / rows - GAP - _HEADING

    def corner(self, at: int) -> tuple[float, float]:
        """Return the left and the top of the room for the page's puzzle number `at`, from 0."""
        (row, col), (width, height) = divmod(at, _LAYOUTS[self.per_page][0]), self.room
        top = MARGIN + self.header + _HEADING
        return MARGIN + col * (width + GAP), top + row * (_HEADING + height + GAP)

    def turn(self) -> "Page":
        return self._replace(width=self.height, height=self.width)


def name_of(puzzles: Sequence[Puzzle], at: int) -> str:
    return f"puzzle {at + 1}" if len(puzzles) > 1 else "the puzzle"


def pages_for(
    puzzles: Sequence[Puzzle], per_page: int, paper: str | None, title: str
) -> list[Page]:
    """Return each puzzle's sort of page. It holds fewer, where a puzzle's letters need the room."""
    paper = paper or local_paper()
    header = _HEADER if title or len(puzzles) > 1 else 0
    kinds = len({puzzle.kind for puzzle in puzzles})
    choices = [Page(*PAPERS[paper], n, header, min(n, kinds)) for n in _LAYOUTS if n <= per_page]
    choices = [*reversed(choices), choices[0].turn()]
    pages = []
    for at, puzzle in enumerate(puzzles):
        if not (page := next((each for each in choices if letters_fit(puzzle, *each.room)), None)):
            raise PuzzleError(
                f"{name_of(puzzles, at)} is too large for {paper.capitalize()} paper: the letters "
                "that tell its colours apart wouldn't fit. "
                "Write it as .svg, which grows to hold them"
            )
        pages.append(page.turn() if _is_larger_turned(puzzle, page) else page)
    return pages


def _is_larger_turned(puzzle: Puzzle, page: Page) -> bool:
    """Return whether a nonogram that has the page to itself comes out larger with that turned."""
    is_alone = page.per_page == 1 and KINDS[puzzle.kind].is_nonogram
    if not (is_alone and letters_fit(puzzle, *page.turn().room)):
        return False
    upright, turned = (figure(puzzle, None, *each.room) for each in (page, page.turn()))
    is_held_by_width = upright.width > 0.99 * page.room[0]
    return is_held_by_width and turned.width > _WORTH_TURNING * upright.width


def page_for_answers(puzzles: Sequence[Puzzle], paper: str | None) -> Page:
    per_page = 12 if len(puzzles) > 6 and all(map(has_small_answer, puzzles)) else 6
    return Page(*PAPERS[paper or local_paper()], per_page, _HEADER, rule_lines=0)
