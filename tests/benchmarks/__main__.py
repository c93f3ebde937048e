"""`make bench`, or `make bench ARGS="engines hints"` for some parts."""

import platform
import sys
from importlib import import_module

import pytest

PARTS = (
    "engines",
    "hints",
    "generator",
    "rules",
    "nonograms",
    "pictures",
    "scans",
    "app",
    "review",
    "host",
)


def main():
    chosen = sys.argv[1:] or PARTS
    if not set(chosen) <= set(PARTS):
        sys.exit(f"the parts are {', '.join(PARTS)}")
    print(f"Python {platform.python_version()} on {platform.machine()}")
    for part in chosen:
        module = import_module(f"tests.benchmarks.{part}")
        print(f"\n{part}: {module.__doc__}", flush=True)
        try:
            module.run()
        except pytest.skip.Exception as missing:
            print(f"  not run: {missing.msg}")


if __name__ == "__main__":
    main()
