"""What is asked of every format."""

import codecs
import random
import re

from puzzles import PuzzleError
from puzzles.errors import Unrecognised
from puzzles.formats import read_all
from puzzles.kinds import Loaded

WAYS_TO_SAVE = [
    lambda text: codecs.BOM_UTF8 + text.encode(),
    lambda text: text.encode("utf-16"),
    lambda text: text.encode("utf-16-be"),
    lambda text: f"Café puzzle – no. 7\n{text}".encode("cp1252"),
    lambda text: text.replace("\n", "\r\n"),
    lambda text: text.replace("\n", "\r"),
    lambda text: "\n\n" + text.replace("\n", " \t\n\n"),
    str.upper,
]


def assert_refused(data, line, cause):
    [error] = read_all(data, "it.txt")
    assert isinstance(error, PuzzleError) and re.search(cause, error.cause), error
    assert str(error).startswith(f"it.txt, line {line or error.line}: ")


def assert_reads_or_refuses(text, seed):
    rng, data = random.Random(seed), bytearray(text.encode())
    for _ in range(rng.randint(1, 4)):
        at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        pieces = [b"", b"\n", b"0", b"-1", b"9" * 5000, "²٣".encode(), rng.randbytes(1)]
        data[at : at + rng.choice([0, 1, 1, 9])] = rng.choice([*pieces, data[other : other + 12]])
    items = list(read_all(bytes(data), "it"))
    assert items
    for item in items:
        if not isinstance(item, Loaded | Unrecognised):
            assert item.line and not re.search("[\0-\x1f]", str(item))
