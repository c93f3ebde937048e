"""Print every command with its keys, as a config.toml to edit."""

import argparse

from tui.cli.common import Exit, complain
from tui.keys.config import config_path, load_keymap, write_keymap

EXAMPLES = "  mathdoku-tui keys"


def configure(parser: argparse.ArgumentParser) -> None:
    """It has no options."""


def run(arguments: argparse.Namespace) -> int:
    keymap = load_keymap()
    print(f"# To change a key, put its line under [keys] in {str(config_path())!a}.")
    print(write_keymap(keymap))
    for fault in keymap.faults:
        complain(f"{fault}; the default keys are printed in its place")
    return Exit.BAD_INPUT if keymap.faults else Exit.DONE
