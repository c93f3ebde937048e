from textual import events

from puzzles import load_puzzle
from puzzles.drafts import CageDraft, draft_of
from tests.support import KEEN_ID, TUTORIAL, run
from tests.terminal import ForkedTerminal
from tests.tui.driver import playing, running
from tui.game.design import Design
from tui.screens.routes import edit_screen
from tui.storage.store import Store
from tui.widgets.board import Board

TUTORIAL_KEYS = " ll30x l7+2\n jj30x l2x llhj21+ j2/ l4x jhj90x jh90x3\n1\n jhll120x j3- l1-"


def editing(draft):
    return running(lambda: edit_screen(Design.of(draft)))


def draft(player):
    return player.app.screen.design.draft


async def test_typing_in_the_tutorial_and_playing_it():
    async with editing(CageDraft(6)) as player:
        await player.sees("Space Draw cage")
        await player.type(TUTORIAL_KEYS)
        assert draft(player).puzzle() == TUTORIAL
        await player.sees("Unique solution")
        await player.sees("Level: easy")
        await player.type("c")
        await player.sees("Not needed, all together")
        await player.type("p6")
        assert player.game.puzzle == TUTORIAL and player.values == {(0, 0): 6}
        await player.type("eu")
        assert len(draft(player).open_cells) == 2


async def test_the_verdict_follows_each_change():
    async with editing(CageDraft(2)) as player:
        await player.type("L5+")
        await player.sees("No solution Nothing makes 5+ at r1c1")
        await player.type("uk" + "L3+L3+")
        await player.sees("Several solutions")
        assert player.text.count("1|2") == 2
        await player.type("3x")
        await player.sees("No solution")
        await player.type("s1\n2\n")
        await player.sees("Unique solution")


async def test_merge_change_remove_resize_and_undo():
    async with editing(draft_of(TUTORIAL)) as player:
        await player.type("llmlm19+")
        assert draft(player).puzzle().cages[0].name == "19+ at r1c1"
        assert len(draft(player).shape_at((0, 0))) == 5
        await player.type("x")
        assert draft(player).puzzle().cages[0].clue == "19×"
        await player.press("delete")
        assert len(draft(player).open_cells) == 5
        await player.press("z", "left", "enter")
        await player.sees("5×5")
        await player.type("uuuuu")
        assert draft(player).puzzle() == TUTORIAL


async def test_drawing_with_the_mouse():
    async with editing(CageDraft(6)) as player:
        await player.pilot.mouse_down(Board, offset=(6, 2))
        board = player.app.screen.board
        board.post_message(events.MouseMove(board, 14, 2, 8, 0, 1, False, False, False))
        await player.pilot.pause()
        await player.type("3+")
        assert [cage.cells for cage in draft(player).cages] == [((0, 0), (0, 1))]


async def test_half_finished_work_is_saved_and_reopened(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "puzzle.txt").write_text("precious")
    async with editing(CageDraft(6)) as player:
        await player.type(" ll30x l\nw\n")
        await player.sees("exists. Replace it?")
        await player.type("n")
        assert (tmp_path / "puzzle.txt").read_text() == "precious"
        await player.type("w\ny")
        await player.sees("Saved as puzzle.txt, unfinished")
        saved = draft(player)
    assert "unfinished: open it with" in run("solve", "puzzle.txt").stderr
    async with playing(KEEN_ID) as player:
        player.app.post_message(events.Paste("puzzle.txt"))
        await player.sees("31 cells to go")
        assert draft(player) == saved


async def test_leaving_keeps_the_draft_and_its_undo():
    async with editing(CageDraft(4)) as player:
        await player.type("L3+LJq")
    design = Store().last_design()
    assert sorted(map(len, design.draft.clues)) == [2, 3]
    assert design.undo() and len(design.draft.clues) == 1


async def test_leaving_asks_if_the_draft_could_not_be_stored(home):
    home.write_text("a file where the folder should be")
    async with editing(CageDraft(4)) as player:
        await player.type("L3+q")
        await player.sees("Leave, and lose it?")


def test_saving_never_replaces_a_file_of_several_puzzles(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pack = run("generate", "--size", 4, "--count", 3).stdout
    (tmp_path / "pack.txt").write_text(pack)
    with ForkedTerminal("edit", "pack.txt") as terminal:
        terminal.wait_for("there are 3")
        terminal.send("w\r")
        terminal.wait_for("Saved as pack-1.txt")
        terminal.send("w\x15pack.txt\r")
        terminal.wait_for("Not saved")
    assert (tmp_path / "pack.txt").read_text() == pack
    assert load_puzzle("pack-1.txt") == load_puzzle("pack.txt")


async def test_backspace_after_a_merge_keeps_the_selection_joined():
    async with editing(CageDraft(4)) as player:
        await player.press(*"l jh6+lm", "backspace", *"3+")
        assert [cage.clue for cage in draft(player).cages] == ["3+"]
