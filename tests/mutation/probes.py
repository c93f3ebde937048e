"""Which tests reach each statement. A probe sets a byte of a file that every process has mapped,
so workers and real terminals count too, even if they are killed."""

import ast


class _Prober(ast.NodeTransformer):
    def __init__(self, path, statements):
        self._path, self._statements, self._depth = path, statements, 0

    def visit(self, node):
        is_function = isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)
        is_probed = self._depth and isinstance(node, ast.stmt)  # the rest run before any test
        self._depth += is_function
        self.generic_visit(node)
        self._depth -= is_function
        if not is_probed:
            return node
        self._statements.append((self._path, node.lineno, node.end_lineno))
        return [*ast.parse(f"_HITS[{len(self._statements) - 1}] = 1").body, node]


def add_probes(root, paths, hits):
    """Rewrites the files. Returns each probe's file, first line and last line."""
    statements = []
    opening = f"_HITS = __import__('mmap').mmap(__import__('os').open({str(hits)!r}, 2), 0)"
    for path in paths:
        tree = _Prober(path, statements).visit(ast.parse((root / path).read_text()))
        tree.body[1:1] = ast.parse(opening).body  # after the docstring
        (root / path).write_text(ast.unparse(tree))
    hits.write_bytes(bytes(len(statements)))
    return statements


def probes_for(statements, path, line):
    """That of the innermost statement. Outside any function, all of those in the file's folder."""
    around = [
        (last - first, number)
        for number, (file, first, last) in enumerate(statements)
        if file == path and first <= line <= last
    ]
    if around:
        return {min(around)[1]}
    folder = path.rpartition("/")[0]
    return {number for number, (file, *_) in enumerate(statements) if file.startswith(folder)}
