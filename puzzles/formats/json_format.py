"""JSON, one object a puzzle or a draft. Ours counts from 1; others' is read too."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from puzzles.drafts import Draft, Unfinished
from puzzles.errors import PuzzleError, Unrecognised, note
from puzzles.formats import json_fields as fields
from puzzles.formats.lines import lines_of
from puzzles.formats.mathdoku import cage_fields, fpuzzles, json_cages, sums
from puzzles.formats.nonogram import json_clues
from puzzles.kinds import KINDS, Loaded, Puzzle, kind_spelled
from puzzles.mathdoku import Mathdoku
from puzzles.nonogram import Nonogram
from puzzles.text import quoted

_GAP = re.compile(r"[\s,\[\]]*")  # a JSON array of puzzles reads like a stream of them
_NEXT_OBJECT = re.compile(r"\n(?=\{)")
_FIRST_LITERAL = re.compile(r"^(?![ \t]*(#|//|%))[^\n\[({=]*[\[({=]", re.MULTILINE)
_LONGEST_LITERAL = 50_000  # characters
_KINDS = {kind: about.family for kind, about in KINDS.items()}
_KINDS |= dict.fromkeys(cage_fields.MATHDOKU_NAMES, Mathdoku.kind)
_KINDS |= dict.fromkeys(("picross", "griddler"), Nonogram.kind)
_WRITERS = {Mathdoku.family: json_cages, Nonogram.family: json_clues}


def to_json(puzzle: Puzzle) -> dict[str, Any]:
    title = {"title": puzzle.title} if puzzle.title else {}
    return {"kind": puzzle.kind, **_WRITERS[puzzle.family].to_json(puzzle), **title}


def write(puzzle: Puzzle) -> str:
    return json.dumps(to_json(puzzle)) + "\n"


def from_json(value: object) -> Puzzle:
    return _loaded(value, Mathdoku.kind).puzzle


def write_draft(draft: Draft) -> str:
    data = {"draft": True, "kind": draft.kind, "title": draft.title}
    return json.dumps(data | _WRITERS[draft.family].draft_to_json(draft)) + "\n"


def draft_from_json(value: object) -> Draft:
    data = fields.of(value, "a draft")
    if "picture" in data:
        return json_clues.read_picture_draft(data)
    return json_clues.read_clue_draft(data) if "rows" in data else json_cages.read_draft(data)


def _loaded(value: object, asked: str | None) -> Loaded:
    data = fields.of(value, "a puzzle")
    if isinstance(data.get("variant"), dict) and "gridsize" in fields.of(data["variant"], ""):
        from puzzles.formats.mathdoku import gauguin

        return gauguin.read(data)
    if "kind" not in data and fpuzzles.recognises(data):
        return Loaded(*fpuzzles.read(data))
    if not (kind := _kind(data)):
        for key in "puzzle", "grid", "clues", "data":
            if isinstance(data.get(key), dict):
                outer = {name: held for name, held in data.items() if name != key}
                return _loaded(outer | fields.of(data[key], key), asked)
        raise Unrecognised
    if data.get("draft"):
        error = Unfinished("this puzzle is unfinished: open it with mathdoku-tui edit")
        error.draft = draft_from_json(data)
        raise error
    return json_cages.read(data, asked) if kind == Mathdoku.kind else json_clues.read(data)


def _kind(data: dict[str, Any]) -> str | None:
    if "kind" in data:
        if (name := kind_spelled(str(data["kind"]))) not in _KINDS:
            raise PuzzleError(f"{quoted(name)} is not a kind of puzzle that we know")
        return _KINDS[name]
    if json_cages.holds_cages(data):
        return Mathdoku.kind
    return Nonogram.kind if json_clues.holds_nonogram(data) else None


def read(text: str, start: int, kind: str | None) -> Iterator[Loaded | PuzzleError]:
    """Yield each object in turn, on one line or several. A bad one doesn't stop the rest."""
    line = text.count("\n", 0, start) + 1
    # An object at the left margin starts afresh, which keeps a run of bad lines linear.
    for chunk in _NEXT_OBJECT.split(text[start:]) if _one_a_line(text, start) else [text[start:]]:
        yield from _objects(chunk, line, kind)
        line += chunk.count("\n") + 1


def _one_a_line(text: str, start: int) -> bool:
    return not re.search(r"[\[,:][ \t]*\n\{", text[start:]) or bool(
        re.search(r"\}[ \t]*\n\{", text[start:])
    )


def _objects(text: str, line: int, kind: str | None) -> Iterator[Loaded | PuzzleError]:
    decoder, done = json.JSONDecoder(), 0
    while (gap := _GAP.match(text, done)) and gap.end() < len(text):
        line += gap[0].count("\n")
        try:
            data, done = decoder.raw_decode(text, gap.end())
        except json.JSONDecodeError as error:
            line += text.count("\n", gap.end(), min(error.pos, len(text.rstrip())))
            yield PuzzleError(f"the JSON is broken or cut off: {error.msg.lower()}", line)
            return
        except (RecursionError, ValueError):
            yield PuzzleError("the JSON is nested too deeply or has a huge number", line)
            return
        pack = data.get("puzzles") if isinstance(data, dict) else None
        for entry in pack if isinstance(pack, list) and pack else [data]:
            yield _placed(entry, line, kind)
        line += text.count("\n", gap.end(), done)


def read_literal(text: str, kind: str | None) -> Loaded | PuzzleError:
    """Return the sums in text that is like JSON, or in JSON that is only a list of cages."""
    from puzzles.formats.mathdoku import literals

    start = _FIRST_LITERAL.search(text) if len(text) <= _LONGEST_LITERAL else None
    if not start:
        return Unrecognised()
    try:
        value = literals.parse(text[start.start() :])
    except (ValueError, RecursionError):
        return Unrecognised()
    line = text.count("\n", 0, start.start()) + 1
    item = _placed(value, line, kind) if isinstance(value, dict) else Unrecognised()
    if isinstance(item, Unrecognised):
        if isinstance(value, dict) and len(value) == 1:
            [value] = value.values()  # under a name of the author's own
        named = isinstance(value, dict) and json_cages.holds_cages(fields.of(value, ""))
        item = _placed(value if named else {"cages": value}, line, kind)
    if isinstance(item, Loaded) and (puzzle := sums.possible_killer(item)):
        heading = lines_of(text[: start.start()])
        if not sums.unread_line(heading, puzzle):
            return sums.check_rules_named(item, puzzle, heading)
    return item if isinstance(item, sums.SumsError) else Unrecognised()


def _placed(value: object, line: int, kind: str | None) -> Loaded | PuzzleError:
    try:
        loaded = _loaded(value, kind)
    except PuzzleError as error:
        return error.at(line)
    except RecursionError:
        return PuzzleError("the JSON is nested too deeply", line)
    return replace(loaded, notes=tuple(note(remark, line) for remark in loaded.notes))
