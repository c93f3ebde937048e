"""Which code is mutated, and a seeded sample of mutmut's changes to it.

mutmut's own runner leaves out decorated functions and constants, and can't see into a worker.
"""

import difflib
import random
from typing import NamedTuple

import libcst as cst
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

_EXPLAIN = "solver/mathdoku/explain"
_WHOLE = [
    *(f"tui/{folder}/**/*.py" for folder in ("game", "storage", "serve", "keys", "drawing")),
    "puzzles/formats/codes.py",
    "tui/screens/play/results.py",
    "tui/screens/mathdoku/view.py",
    "solver/questions.py",
    *(f"{_EXPLAIN}/{files}.py" for files in ("wording/*", "*claims", "phrases")),
    *(f"solver/nonogram/explain/{name}.py" for name in ("wording", "line_words")),
]
_RULE_CHECKS = {
    "puzzles/mathdoku.py": {"is_solution", "accepts", "makes"},
    "puzzles/nonogram.py": {
        *("is_solution", "plain_fault", "lines"),
        *("runs", "run_colours", "blocks_of", "room_needed"),
    },
}


class Mutant(NamedTuple):
    path: str
    line: int
    name: str
    source: str
    diff: str


def targets(root):
    whole = {str(path.relative_to(root)) for pattern in _WHOLE for path in root.glob(pattern)}
    return sorted(whole | _RULE_CHECKS.keys())


class _Sites(cst.CSTVisitor):
    """Each node that can be changed, with its changes."""

    def __init__(self, functions):
        self.found, self._functions, self._inside = [], functions, 0

    def on_visit(self, node):
        is_docstring = isinstance(node, cst.Expr) and isinstance(node.value, cst.SimpleString)
        # A decorator's arguments are the size of a cache, or `frozen`.
        if is_docstring or isinstance(node, cst.Annotation | cst.Decorator):
            return False
        self._inside += self._is_wanted(node)
        if self._inside or not self._functions:
            operators = (each for kind, _, each in mutation_operators if isinstance(node, kind))
            if changes := [change for operator in operators for change in operator(node)]:
                self.found.append((node, changes))
        return True

    def on_leave(self, node):
        self._inside -= self._is_wanted(node)

    def _is_wanted(self, node):
        return isinstance(node, cst.FunctionDef) and node.name.value in self._functions


def sample(root, seed, only):
    """Each site once, in a random order, with one of its changes, so that all weigh the same."""
    rng, sites = random.Random(seed), []
    for path in (path for path in targets(root) if path.startswith(tuple(only))):
        wrapper = MetadataWrapper(cst.parse_module((root / path).read_text()))
        wrapper.module.visit(visitor := _Sites(_RULE_CHECKS.get(path, ())))
        places = wrapper.resolve(PositionProvider)
        sites += [(path, wrapper.module, places[node], node, new) for node, new in visitor.found]
    rng.shuffle(sites)
    for path, module, place, node, changes in sites:
        number = rng.randrange(len(changes))
        source = module.deep_replace(node, changes[number]).code
        start, end = place.start, place.end
        name = f"{path}:{start.line}:{start.column}-{end.line}:{end.column} #{number}"
        lines = difflib.unified_diff(module.code.splitlines(), source.splitlines(), n=0)
        diff = "\n".join(line for line in list(lines)[2:] if not line.startswith("@@"))
        if diff:
            yield Mutant(path, start.line, name, source, diff)
