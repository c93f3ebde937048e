"""The terminal's own cursor, which screen readers and magnifiers follow."""

import pytest

from puzzles import write_puzzle
from solver import Recipe, generate
from tests.terminal import Terminal


@pytest.mark.parametrize("kind", ["mathdoku", "killer-sudoku"])
def test_it_stands_on_the_current_cell(kind, tmp_path):
    path = tmp_path / "puzzle.json"
    path.write_text(write_puzzle(generate(Recipe(kind, 9, 9, "easy"), 1), "json"))
    with Terminal(path, env={"MATHDOKU_HOME": str(tmp_path)}) as terminal:
        terminal.wait_for("Unique solution")
        for keys, digit in ("jjjllll", "7"), ("jjjjjllll", "2"):
            terminal.send(keys + digit)
            terminal.wait_for(lambda digit=digit: f" {digit}" == under_cursor(terminal)[:2])


def test_it_stands_on_a_nonograms_cell(tmp_path):
    with Terminal("nonogram-05", env={"MATHDOKU_HOME": str(tmp_path)}) as terminal:
        terminal.wait_for("Unique solution")
        terminal.send("jjjjjjllx")
        terminal.wait_for(lambda: under_cursor(terminal) == "> <" and "r7c3" in terminal.text)


def under_cursor(terminal):
    """The character there, and one on each side."""
    lines, cursor = terminal.text.split("\n"), terminal.screen.cursor
    return lines[cursor.y][cursor.x - 1 : cursor.x + 2]
