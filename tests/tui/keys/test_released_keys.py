"""The default keys, and what each command is called in the help and the key bar, as released."""

import re

from tests.records import assert_as_recorded
from tests.support import ROOT, run
from tui.keys.commands import COMMANDS


def test_every_released_command_keeps_its_keys_and_its_words():
    """A command that is added later needs no place in the record."""
    record = (ROOT / "tests/fixtures/records/keys.txt").read_text(encoding="utf-8")
    released = re.findall(r"^(\w+) =", record, re.M) or COMMANDS
    lines = []
    for line in run("keys").stdout.partition("\n[keys]")[2].splitlines():
        if (name := line.partition(" =")[0]) in released:
            command = COMMANDS[name]
            more = [command.label, command.row, "palette" * command.in_palette]
            lines.append(" | ".join([line, *more]))
        elif name not in COMMANDS:
            lines.append(line)
    assert_as_recorded("keys", lines)
