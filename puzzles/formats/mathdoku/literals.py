"""Cages as a program's source has them: lists, tuples, objects and calls, in Python or the like."""

import re
from collections.abc import Iterator
from typing import Any

_TOKEN = re.compile(
    r"""(?P<gap>[\s,;]+|(?:\#|//|%)[^\n]*|/\*.{0,2000}?\*/|new\s\w+(?:\[\])+|new\s|(?<=\))\.)
    |(?P<open>(?:[A-Za-z_][\w.]{0,60}!?(?=\()|vec!)?[\[({])|(?P<close>[\])}])|(?P<key>=>|->|[:=])
    |"(?P<double>[^"\n]*)"|'(?P<single>[^'\n]*)'|(?P<number>-?[0-9]{1,9}(?!\w))|(?P<word>[\w.]+)
    |(?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
_CONSTANTS = {"true": True, "false": False, "null": None, "none": None, "nil": None}
_NO_KEY = object()

_Entry = tuple[Any, Any]  # a key and its value


def parse(text: str) -> Any:
    """Return what JSON would hold for the text; assignments make an object.

    Raises `ValueError` or `RecursionError`.
    """
    entries = _entries((t for t in _TOKEN.finditer(text) if not t["gap"]), is_nested=False)
    data: list[_Entry] = []
    for key, value in entries:
        while key is not _NO_KEY and data and _is_declaration(*data[-1]):
            data.pop()
        data.append((key, value))
    if any(key is _NO_KEY and not isinstance(value, list | dict) for key, value in data):
        raise ValueError("a word or a number stands outside any brackets")
    return data[0][1] if len(data) == 1 and data[0][0] is _NO_KEY else _collection(data)


def _is_declaration(key: Any, value: Any) -> bool:
    """Return whether it is what `const` or `int[][]` leaves in front of an assignment."""
    return key is _NO_KEY and (isinstance(value, str) or value == [])


def _entries(tokens: Iterator[re.Match[str]], is_nested: bool) -> list[_Entry]:
    entries: list[_Entry] = []
    key = _NO_KEY
    for token in tokens:
        if token["close"] and is_nested and key is _NO_KEY:
            return entries
        if token["key"] and entries and entries[-1][0] is _NO_KEY and key is _NO_KEY:
            key = entries.pop()[1]
        else:
            entries.append((key, _value(token, tokens)))
            key = _NO_KEY
    if is_nested or key is not _NO_KEY:
        raise ValueError("the text is cut off")
    return entries


def _value(token: re.Match[str], tokens: Iterator[re.Match[str]]) -> Any:
    match token.lastgroup:
        case "open":
            return _collection(_entries(tokens, is_nested=True))
        case "number":
            return int(token[0])
        case "word":
            return _CONSTANTS.get(token[0].lower(), token[0])
        case "double" | "single":
            return token[0][1:-1]
    raise ValueError(f"{token[0]} is out of place")


def _collection(entries: list[_Entry]) -> Any:
    """Return an object if each value has its own key; else a list, with any keys in pairs."""
    names = {str(key) for key, _ in entries if isinstance(key, str | int)}
    if entries and len(names) == len(entries):
        return {str(key): value for key, value in entries}
    return [value if key is _NO_KEY else [key, value] for key, value in entries]
