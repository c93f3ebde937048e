"""Lines that hold a game ID from Simon Tatham's collection, bare or in a link."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from urllib.parse import unquote

from puzzles.errors import PuzzleError
from puzzles.formats import keen, pattern
from puzzles.formats.clues import is_comment, read_heading
from puzzles.formats.decode import Line
from puzzles.kinds import Puzzle

_MOST_WRAPPED = 1000
_LINK = re.compile(r"(?:^|/)(\w{1,30})\.html#(.*)", re.IGNORECASE)
_KEEN = re.compile(r"[0-9]{1,3}(d[a-z])?m?:(_|[a-z][_a-z0-9]*(,[asmd][0-9]+[asmd]|$))", re.I)
_LONE_KEEN = re.compile(r"[0-9]{1,3}(d[a-z])?m?:[_a-z][_a-z0-9]*,[asmd][0-9]+$", re.IGNORECASE)
# With one slash and no WxH, it could be a line of a cage list.
_PATTERN = re.compile(r"[0-9]+(x[0-9]+:[0-9.]*/|:[0-9.]*/[0-9.]*/)[0-9./]*(,[a-z]*)?$", re.I)
_SEED = re.compile(r"[0-9]{1,3}(x[0-9]{1,3})?[a-z]{0,4}#[0-9]+$", re.IGNORECASE)
_ANY_GAME = re.compile(r"[0-9][0-9a-z]{0,20}:\S+$", re.IGNORECASE)


def _unwrap(text: str) -> tuple[str, str]:
    """The game's name, if a link gives it, and the ID."""
    text = text.strip("\"'<>“”‘’")
    if link := _LINK.search(text):
        return link[1].lower(), unquote(link[2])
    return "", unquote(text) if "%" in text else text


def is_game_id(text: str, alone: bool = False) -> bool:
    """With `alone`, the line is all that there is, so it can be no part of a cage list."""
    game, game_id = _unwrap(text)
    if game or _LONE_KEEN.match(game_id) or _PATTERN.match(game_id):
        return True
    if alone:
        return bool(_SEED.match(game_id) or _ANY_GAME.match(game_id))
    return bool(_KEEN.match(game_id)) and ("_" in game_id or "," in game_id)


def read_one(text: str) -> Puzzle:
    game, game_id = _unwrap(text)
    if game not in ("", "keen", "pattern"):
        raise PuzzleError(f"this is a link to {game.title()}, a game that we don't play")
    if _SEED.match(game_id):
        raise PuzzleError(
            "this is a random seed, which only the game's own generator can follow; "
            "copy the game ID instead (Game > Specific)"
        )
    is_pattern = game == "pattern" or (not game and "/" in game_id)
    return pattern.read(game_id) if is_pattern else keen.read(game_id)


def read(lines: Sequence[Line]) -> Iterator[Puzzle | PuzzleError]:
    if 1 < len(lines) < _MOST_WRAPPED and not any(":" in line.text for line in lines[1:]):
        with suppress(PuzzleError):  # one ID, wrapped by a terminal or a mail program
            yield read_one("".join(line.text for line in lines))
            return
    first = next((at for at, line in enumerate(lines) if is_game_id(line.text)), 0)
    above = [line for line in lines[:first] if not is_game_id(line.text, alone=True)]
    title = read_heading(above).title if len(lines) == first + 1 else ""
    heading = {line.number for line in above}
    for line in lines:
        if line.number not in heading and not is_comment(line):
            try:
                yield replace(read_one(line.text), title=title)
            except PuzzleError as error:
                yield error.at(line.number)
