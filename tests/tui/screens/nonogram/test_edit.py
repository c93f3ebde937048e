from puzzles import load_puzzle
from puzzles.drafts import blank_draft
from tests.terminal import Terminal
from tests.tui.driver import running
from tui.app.routes import edit_screen
from tui.game.design import Design


def editing(draft):
    return running(lambda: edit_screen(Design.of(draft)))


def draft(player):
    return player.app.screen.design.draft


def test_saving_a_nonogram_keeps_its_credits(tmp_path):
    path = tmp_path / "a.non"
    path.write_text('by "Us"\nwidth 1\nheight 1\nrows\n1\ncolumns\n1\n')
    with Terminal("edit", path) as terminal:
        terminal.wait_for("Unique solution")
        terminal.send("TDot\rw\ry")
        terminal.wait_for("Saved as")
    assert (load_puzzle(path).title, load_puzzle(path).credits) == ("Dot", (("by", "Us"),))


async def test_a_stroke_ends_when_the_picture_shrinks():
    async with editing(blank_draft("nonogram", (3, 3))) as player:
        await player.press(*"jj0z", "down", "left", "enter", "shift+right", "space")
        assert draft(player).picture == ((0, 0, 0), (0, 1, 0))
