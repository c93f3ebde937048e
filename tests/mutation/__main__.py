"""Breaks the code in small ways, one at a time, and prints each break that no test notices."""

import argparse
import hashlib
import json
import os
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, as_completed
from itertools import islice
from pathlib import Path
from queue import SimpleQueue

from tests.mutation.copies import Copy, project_files
from tests.mutation.mutants import sample
from tests.mutation.probes import probes_for
from tests.support import ROOT

_FIRST_ROUND_SECONDS = 3


def results_folder(root, test_paths):
    """One for each state of the code and the tests, so a run goes on where it was stopped."""
    digest = hashlib.sha256(repr(test_paths).encode())
    for name in project_files(root):
        if not name.startswith(("docs/", "README")):
            digest.update(name.encode() + (root / name).read_bytes())
    (folder := ROOT / ".mutation" / digest.hexdigest()[:12]).mkdir(parents=True, exist_ok=True)
    return folder


def rounds_for(mutant, statements, tests, catches):
    """The tests that reach it: the nearest and cheapest, which import little, and then the rest.

    Near are those of the same folder, and those that have caught a mutant of the same file.
    """
    probes, mirror = probes_for(statements, mutant.path, mutant.line), Path("tests", mutant.path)
    seconds = {name: time for name, time, reached in tests if not probes.isdisjoint(reached)}

    def cost(name):
        shared = len(Path(os.path.commonpath([mirror, name.partition("::")[0]])).parts)
        return (seconds[name] + 0.01) / 8**shared / (1 + 20 * catches[mutant.path, name])

    first, rest, spent = {}, {}, 0
    for name in sorted(seconds, key=cost):
        (first if spent < _FIRST_ROUND_SECONDS else rest)[name] = seconds[name]
        spent += seconds[name]
    return first, rest


def main():
    parser = argparse.ArgumentParser(prog="make mutate ARGS=", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--only", nargs="+", default=[""], metavar="PATH", help="files or folders")
    parser.add_argument("--tests", nargs="+", default=[], metavar="PATH", help="all, by default")
    options = parser.parse_args()
    folder = results_folder(ROOT, options.tests)
    log, reach = folder / "results.jsonl", folder / "reach.json"
    log.touch()
    results = dict(map(json.loads, log.read_text().splitlines()))
    catches = Counter((name.partition(":")[0], test) for name, test in results.items())
    with tempfile.TemporaryDirectory(prefix="mutate") as temporary:
        probed, *copies = (Copy(ROOT, Path(temporary, str(n))) for n in range(1 + options.jobs))
        mutants = list(islice(sample(probed.root, options.seed, options.only), options.count))
        if not reach.exists():
            print("Finding the tests that reach each statement.", flush=True)
            reach.write_text(json.dumps(probed.reach(options.tests)))
        statements, tests = json.loads(reach.read_text())
        idle = SimpleQueue()
        for copy in copies:
            idle.put(copy)

        def attempt(mutant):
            copy = idle.get()
            try:
                return mutant, copy.catcher(mutant, rounds_for(mutant, statements, tests, catches))
            finally:
                idle.put(copy)

        pool = ThreadPoolExecutor(options.jobs)
        waiting = [pool.submit(attempt, each) for each in mutants if each.name not in results]
        try:
            for number, done in enumerate(as_completed(waiting), 1 + len(mutants) - len(waiting)):
                mutant, test = done.result()
                results[mutant.name] = test
                catches[mutant.path, test] += 1
                with log.open("a") as file:
                    print(json.dumps([mutant.name, test]), file=file)
                print(f"{number}/{len(mutants)} {mutant.name}: {test or 'SURVIVED'}", flush=True)
        finally:
            pool.shutdown(cancel_futures=True)
    survivors = sorted(mutant for mutant in mutants if not results[mutant.name])
    for mutant in survivors:
        print(f"\n{mutant.name}\n{mutant.diff}")
    caught = len(mutants) - len(survivors)
    print(f"\nSeed {options.seed}: {caught} of {len(mutants)} caught, and {len(survivors)} not.")


if __name__ == "__main__":
    main()
