"""Running tests in a temporary copy of the project. The working tree is only read."""

import json
import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress

from tests.mutation.mutants import targets
from tests.mutation.probes import add_probes
from tests.support import OUTSIDE

_MOST_KILOBYTES = 4 << 20  # of each process
_MOST_SECONDS = 60  # of each test


def project_files(root):
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(command, cwd=root, text=True).split("\0")
    return sorted(name for name in names if (root / name).is_file())


class Copy:
    def __init__(self, original, folder):
        self.folder, self.root = folder, folder / "project"
        for name in project_files(original):
            (self.root / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(original / name, self.root / name)

    def reach(self, test_paths):
        """The probed statements; and each test with its seconds and the probes that it reaches."""
        statements = add_probes(self.root, targets(self.root), self.folder / "hits")
        if failure := self._pytest(test_paths, 3600):
            sys.exit(f"With no mutant, this fails: {failure}")
        lines = (self.folder / "reached.jsonl").read_text().splitlines()
        return statements, [test for test in map(json.loads, lines) if test[2]]

    def catcher(self, mutant, rounds):
        """The first test that fails, or "". A round is tests and their seconds, for one pytest."""
        original = (self.root / mutant.path).read_text()
        self._write(mutant.path, mutant.source)
        try:
            for tests in filter(None, rounds):
                (self.folder / "chosen.json").write_text(json.dumps(list(tests)))
                files = dict.fromkeys(name.partition("::")[0] for name in tests)
                if failure := self._pytest(files, 2 * _MOST_SECONDS + 4 * sum(tests.values())):
                    return failure
            return ""
        finally:
            self._write(mutant.path, original)

    def _write(self, path, source):
        """Bytecode goes by size and by the second, which a mutant may share with its original."""
        (file := self.root / path).write_text(source)
        for stale in file.parent.glob(f"__pycache__/{file.stem}.*"):
            stale.unlink()

    def _pytest(self, files, seconds):
        (failed := self.folder / "failed.txt").unlink(missing_ok=True)
        (home := self.folder / "home").mkdir(exist_ok=True)
        env = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
        env.pop("PYTHONDONTWRITEBYTECODE", None)
        env |= {
            "HOME": home,  # a mutant may overlook MATHDOKU_HOME
            "PYTHONPATH": self.root,  # or a worker would import the installed project
            "MATHDOKU_TEST_DATA": OUTSIDE,
            "MUTATION_FOLDER": self.folder,
        }
        command = ["sh", "-c", f'ulimit -d {_MOST_KILOBYTES}; exec "$@"', "sh", sys.executable]
        command += ["-m", "pytest", "-x", "-n0", "--tb=no", "-p", "tests.mutation.plugin"]
        command += [f"--timeout={_MOST_SECONDS}", f"--basetemp={self.folder / 't'}", *files]
        quiet = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        process = subprocess.Popen(command, cwd=self.root, env=env, start_new_session=True, **quiet)
        try:
            status = process.wait(seconds)
        except subprocess.TimeoutExpired:
            status = "time-out"
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        if failed.exists():
            return failed.read_text()
        return f"pytest as a whole ({status})" if status else ""
