"""Loaded into pytest by `make mutate`: records the probes of each test, or runs those chosen."""

import json
import mmap
import os
import sys
import time
from pathlib import Path

import pytest

_FOLDER = Path(os.environ["MUTATION_FOLDER"])


def pytest_collection_modifyitems(items):
    if (chosen := _FOLDER / "chosen.json").exists():
        by_name = {item.nodeid: item for item in items}
        items[:] = [by_name[name] for name in json.loads(chosen.read_text()) if name in by_name]


def pytest_runtest_logreport(report):
    if report.failed:
        (_FOLDER / "failed.txt").write_text(report.nodeid)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    if not (_FOLDER / "hits").exists():
        return (yield)
    for module in list(sys.modules.values()):  # a cached call would reach no probe
        if "_HITS" in getattr(module, "__dict__", ()):
            for function in vars(module).values():
                getattr(function, "cache_clear", int)()
    started = time.monotonic()
    result = yield
    with (_FOLDER / "hits").open("r+b") as file, mmap.mmap(file.fileno(), 0) as hits:
        reached, hits[:] = [at for at, hit in enumerate(hits[:]) if hit], bytes(len(hits))
    with (_FOLDER / "reached.jsonl").open("a") as log:
        print(json.dumps([item.nodeid, time.monotonic() - started, reached]), file=log)
    return result
