from puzzles import load_puzzle
from puzzles.drafts import ClueDraft, blank_draft
from tests.terminal import ForkedTerminal
from tests.tui.driver import running
from tui.game.design import Design
from tui.screens.routes import edit_screen
from tui.storage.store import Store


def editing(draft):
    return running(lambda: edit_screen(Design.of(draft)))


def draft(player):
    return player.app.screen.design.draft


def test_saving_a_nonogram_keeps_its_credits(tmp_path):
    path = tmp_path / "a.non"
    path.write_text('by "Us"\nwidth 1\nheight 1\nrows\n1\ncolumns\n1\n')
    with ForkedTerminal("edit", path) as terminal:
        terminal.wait_for("Unique solution")
        terminal.send("TDot\rw\ry")
        terminal.wait_for("Saved as")
    assert (load_puzzle(path).title, load_puzzle(path).credits) == ("Dot", (("by", "Us"),))


async def test_a_stroke_ends_when_the_picture_shrinks():
    async with editing(blank_draft("nonogram", (3, 3))) as player:
        await player.press(*"jj0z", "down", "left", "enter", "shift+right", "space")
        assert draft(player).picture == ((0, 0, 0), (0, 1, 0))


def typed(puzzle):
    return "".join(f"{' '.join(map(str, clue))}\n" for clue in puzzle.rows + puzzle.columns)


async def test_a_nonogram_is_typed_in_by_its_clues_and_played():
    puzzle = load_puzzle("nonogram-05")
    async with editing(blank_draft("nonogram", (puzzle.width, puzzle.height))) as player:
        await player.type("c")
        await player.sees("Row 1")
        await player.type("99 1\n")
        await player.sees("That clue needs 101 cells")
        await player.press("escape", *typed(puzzle))
        await player.sees("Unique solution")
        assert (
            f"Rows fill {puzzle.cells_to_fill} Columns fill {puzzle.cells_to_fill}" in player.words
        )
        assert "█" not in player.text
        await player.type("p")
        assert player.game.puzzle == puzzle


async def test_a_mistyped_clue_is_among_the_suspects_and_the_draft_is_kept():
    puzzle = load_puzzle("nonogram-05")
    async with editing(ClueDraft.of(puzzle)) as player:
        await player.type(f"jjj{puzzle.rows[3][0] - 1} {' '.join(map(str, puzzle.rows[3][1:]))}\n")
        await player.sees("No solution")
        await player.sees("If one clue is mistyped")
        assert 3 in player.app.screen.verdict_task.suspects and "row 4" in player.words
        await player.press("backspace")
        kept = draft(player)
    assert Store().last_design().draft == kept and kept.rows[4] is None
