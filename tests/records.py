"""Comparing words and drawings with what an earlier release gave, in `fixtures/records/`.

After a deliberate change, run with RENEW_RECORDS=1 and read the difference in git.
"""

import hashlib
import os
from difflib import unified_diff
from itertools import islice
from pathlib import Path

_FOLDER = Path(__file__).parent / "fixtures/records"


def assert_as_recorded(name, lines):
    path, text = _FOLDER / f"{name}.txt", "".join(f"{line.rstrip()}\n" for line in lines)
    if os.environ.get("RENEW_RECORDS"):
        path.write_text(text, encoding="utf-8")
    recorded = path.read_text(encoding="utf-8")
    changes = unified_diff(recorded.splitlines(), text.splitlines(), str(path), n=1, lineterm="")
    assert text == recorded, "\n".join(islice(changes, 40))


def digest_of(items):
    """For what is too much to keep in full."""
    return hashlib.sha256(repr(list(items)).encode()).hexdigest()[:16]
