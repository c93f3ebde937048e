"""Print every command with its keys, as a config.toml to edit."""

import argparse

from tui.cli.errors import Exit, complain
from tui.keys.config import WASD, config_path, load_keymap, write_keymap

EXAMPLES = """  mathdoku-tui keys
  mathdoku-tui keys --wasd"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--wasd", action="store_true", help="print a config.toml that moves with W, A, S and D"
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.wasd:
        print(f"# To use these keys, save this as {str(config_path())!a}.")
        print(WASD.read_text(encoding="utf-8"), end="")
        return Exit.DONE
    keymap = load_keymap()
    print(f"# To change a key, put its line under [keys] in {str(config_path())!a}.")
    print(write_keymap(keymap))
    for fault in keymap.faults:
        complain(f"{fault}; the default keys are printed in its place")
    return Exit.BAD_INPUT if keymap.faults else Exit.DONE
