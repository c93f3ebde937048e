"""Guests' names: short, plain, and unlike each other even at a glance."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import count

LONGEST = 12
RULE = f"A name starts with a letter, and has up to {LONGEST} of a-z, A-Z, digits, - and _."
_NAME = re.compile(rf"[A-Za-z][A-Za-z0-9_-]{{0,{LONGEST - 1}}}")
_LOOK_ALIKES = {"rn": "m", "vv": "w", "0": "o", "1": "l", "i": "l", "5": "s"}


def is_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text))


def look_of(name: str) -> str:
    """The same for two names of which one could pass for the other."""
    look = re.sub("[-_]", "", name.lower())
    for sign, like in _LOOK_ALIKES.items():
        look = look.replace(sign, like)
    return look


def names_from(text: str) -> Iterator[str]:
    """The nearest name to any text, and then that name with 2, 3 and so on."""
    letters = re.sub("[^A-Za-z0-9_-]", "", unicodedata.normalize("NFKD", text))
    name = letters.lstrip("0123456789_-")[:LONGEST] or "guest"
    yield name
    for number in map(str, count(2)):
        yield name[: LONGEST - len(number)] + number
