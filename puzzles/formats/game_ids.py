"""Lines that hold a whole puzzle: a game ID, a Killer Sudoku's string, or a link."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from urllib.parse import unquote

from puzzles.errors import PuzzleError
from puzzles.formats.lines import Line, is_comment, is_title, read_heading
from puzzles.formats.mathdoku import keen, killer_ids
from puzzles.formats.nonogram import nonogram_ids
from puzzles.kinds import Loaded, Puzzle

_MOST_WRAPPED = 1000
_SITE_NAMES = {"f-puzzles": "f-puzzles", "sudokupad": "SudokuPad"}
_LINK = re.compile(r"(?:^|/)(\w{1,30})\.html#(.*)", re.IGNORECASE)
_PUZZ_LINK = re.compile(r"/p(?:\.html)?\?([a-z]{1,30})(?:_edit|_play)?/(.*)", re.IGNORECASE)
_KEEN = re.compile(r"[0-9]{1,3}(d[a-z])?m?:(_|[a-z][_a-z0-9]*(,[asmd][0-9]+[asmd]|$))", re.I)
_LONE_KEEN = re.compile(r"[0-9]{1,3}(d[a-z])?m?:[_a-z][_a-z0-9]*,[asmd][0-9]+$", re.IGNORECASE)
# With one slash and no WxH, it could be a line of a cage list.
_PATTERN = re.compile(r"[0-9]+(x[0-9]+:[0-9.]*/|:[0-9.]*/[0-9.]*/)[0-9./]*(,[a-z]*)?$", re.I)
_SEED = re.compile(r"[0-9]{1,3}(x[0-9]{1,3})?([a-z][a-z0-9]{0,9})?#[^\s#]+$", re.IGNORECASE)
# Solo's parameters: its boxes or a size, and then flags in any order, with k for Killer.
_KILLER = re.compile(r"[0-9]{1,2}(x[0-9]{1,2})?[a-z0-9]{0,8}k[a-z0-9]{0,8}[:#]\S+$", re.IGNORECASE)
_KILLER_STRING = re.compile(r"[0-9]x[0-9]:[a-z]{0,3}:k:", re.IGNORECASE)
_SUDOKUWIKI = re.compile(r"(?:^|/)killersudoku\.\w{3,4}\?bd=([^&#]*)", re.IGNORECASE)
_OTHER_SITES = re.compile(
    r"(?:^|[/.])(f-puzzles|sudokupad|crackingthecryptic)\.\S+$", re.IGNORECASE
)
_SUDOKU = re.compile(r"([1-6]x[1-6]|[0-9]{1,2}[a-z0-9]{0,8}j)[a-z0-9]{0,8}:[a-z0-9_,]+$", re.I)
_SUDOKU_DIGITS = re.compile(r"[0-9.]{81}$")
_ANY_GAME = re.compile(r"[0-9][0-9a-z]{0,20}:\S+$", re.IGNORECASE)


def _unwrap(text: str) -> tuple[str, str]:
    """The game's name, if a link gives it, and the ID."""
    if killer_ids.is_arrows(text.strip('"')):  # whose own signs would be stripped below
        return "arrows", text.strip('"')
    text = text.strip("\"'<>“”‘’")
    if link := _LINK.search(text) or _PUZZ_LINK.search(text):
        return link[1].lower(), unquote(link[2])
    if link := _SUDOKUWIKI.search(text):
        return "sudokuwiki", unquote(link[1])
    if link := _OTHER_SITES.search(text):
        return "f-puzzles" if link[1].lower() == "f-puzzles" else "sudokupad", unquote(text)
    return "", unquote(text) if "%" in text else text


def is_game_id(text: str, alone: bool = False) -> bool:
    """`alone` says that the line is the whole file, so it can be no part of a cage list."""
    game, game_id = _unwrap(text)
    if game or any(form.match(game_id) for form in (_LONE_KEEN, _PATTERN, _KILLER, _KILLER_STRING)):
        return True
    if alone:
        return any(form.match(game_id) for form in (_SEED, _SUDOKU_DIGITS)) or _is_any_game(game_id)
    return bool(_KEEN.match(game_id)) and ("_" in game_id or "," in game_id)


def _is_any_game(game_id: str) -> bool:
    """A cage list on one line, as in `3:0,1;7:2,3`, has a colon for each cage."""
    return bool(_ANY_GAME.match(game_id)) and game_id.count(":") < 4


def holds_id(line: Line, alone: bool = False) -> bool:
    """An ID or link in a comment or a title is only quoted."""
    return not is_comment(line) and not is_title(line) and is_game_id(line.text, alone)


def read_one(text: str) -> Puzzle:
    game, game_id = _unwrap(text)
    if game == "nonogram":
        return nonogram_ids.read_puzz_link(game_id)
    if game in _SITE_NAMES:
        from puzzles.formats.mathdoku import fpuzzles

        return fpuzzles.read_link(game_id, _SITE_NAMES[game])
    if game == "arrows":
        return killer_ids.read_arrows(game_id)
    if _SUDOKU_DIGITS.match(game_id):
        raise PuzzleError(killer_ids.PLAIN_SUDOKU)
    if game not in ("", "keen", "pattern", "solo", "sudokuwiki"):
        raise PuzzleError(f"this is a link to {game.title()}, a game that we don't play")
    if _SEED.match(game_id):
        raise PuzzleError(
            "this is a random seed, which only the game's own generator can follow; "
            "copy the game ID instead (Game > Specific)"
        )
    if game == "sudokuwiki":
        return killer_ids.read_sudokuwiki(game_id)
    if _KILLER_STRING.match(game_id):
        return killer_ids.read_string(game_id)
    if game == "solo" or _KILLER.match(game_id) or _SUDOKU.match(game_id):
        return killer_ids.read_solo(game_id)
    is_pattern = game == "pattern" or (not game and "/" in game_id)
    return nonogram_ids.read_pattern(game_id) if is_pattern else keen.read(game_id)


def read(lines: Sequence[Line]) -> Iterator[Loaded | PuzzleError]:
    first = next((at for at, line in enumerate(lines) if holds_id(line)), 0)
    if 1 < len(lines) < _MOST_WRAPPED:
        from puzzles.formats.answers import read_above_answer

        if isinstance(item := read_above_answer(lines, _wrapped), Loaded):
            yield item
            return
    above = [line for line in lines[:first] if not holds_id(line, alone=True)]
    title = read_heading(above).title if len(lines) == first + 1 else ""
    heading = {line.number for line in above}
    for line in lines:
        if line.number not in heading and not is_comment(line):
            try:
                puzzle = read_one(line.text)
                yield Loaded(replace(puzzle, title=title or puzzle.title))
            except PuzzleError as error:
                yield error.at(line.number)


def _wrapped(lines: Sequence[Line]) -> Loaded:
    """Read one ID, which a terminal or a mail program may have broken into lines."""
    quoted = is_comment(lines[0]) or is_title(lines[0])
    starts_anew = (
        _KILLER_STRING.match if _KILLER_STRING.match(lines[0].text) else re.compile(":").search
    )
    if quoted or any(starts_anew(line.text) for line in lines[1:]):
        raise PuzzleError("these lines are not one ID")
    return Loaded(read_one("".join(line.text for line in lines)))
