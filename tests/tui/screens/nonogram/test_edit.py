import re
from dataclasses import replace

from puzzles import Nonogram, load_puzzle, write_puzzle
from puzzles.drafts import blank_draft, draft_of
from puzzles.nonogram_drafts import ClueDraft, PictureDraft
from tests.support import colour_picture, every_picture, outside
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
        await player.sees("is mistyped")
        assert 3 in player.app.screen.verdict_task.suspects.lines and "row 4" in player.words
        await player.press("backspace")
        kept = draft(player)
    assert Store().last_design().draft == kept and kept.rows[4] is None


async def test_colour_clues_are_typed_with_their_letters():
    async with editing(blank_draft("colour clues", (3, 2))) as player:
        await player.type("2\n")
        await player.sees("The 2 needs its colour's letter")
        await player.type("q")
        await player.sees("No colour has the letter q")
        await player.press("escape", *"2r1k\n1b1r\n1r1b\n2r\n")
        assert Store().last_design().draft == draft(player)
        await player.type("1k\n")
        await player.sees("Unique solution")
        await player.type("p")
        assert player.game.puzzle.is_solution(((2, 2, 1), (3, 2, 0)))


async def test_black_and_white_clues_can_be_given_colours_but_not_lose_one_in_use():
    async with editing(ClueDraft.blank(2, 2)) as player:
        await player.press(*"2\nC", *"white navy red", "enter", *"1r\nC", *"white navy", "enter")
        await player.sees("Nothing was changed")
        assert draft(player).row_colours == ((1,), (2,))


def test_a_colour_file_with_a_typo_opens_with_its_line_marked(tmp_path):
    puzzle = colour_picture("1122", "1022", "0330", "3333")
    typo = replace(puzzle, rows=(*puzzle.rows[:2], (3,), puzzle.rows[3]), goal=None)
    (path := tmp_path / "typo.non").write_text(write_puzzle(typo))
    with ForkedTerminal("edit", path, size=(140, 45)) as terminal:
        terminal.wait_for("mistyped")
        assert re.search("row[^a-z]+3", terminal.text.partition("mistyped")[2])


async def test_a_number_that_is_off_by_one_is_found_where_line_logic_sees_nothing():
    puzzle = load_puzzle(outside("data/nonogram/webpbn-00006.non"))
    async with editing(ClueDraft.of(puzzle).with_clue(7, (2, 8, 2, 2))) as player:
        await player.sees("If one number is mistyped, it is in row 8.")


async def test_flood_mirror_and_shift():
    start = PictureDraft(((0, 1, 0, 0), (1, 1, 0, 0), (0, 0, 1, 0)), frozenset({(0, 1)}))
    async with editing(start) as player:
        for keys, rows, given in (
            ("lllF", ("0111", "1111", "0011"), (0, 1)),
            ("m", ("1110", "1111", "1100"), (0, 2)),
            ("M", ("1100", "1111", "1110"), (2, 2)),
            ("LJ", ("0111", "0110", "1111"), (0, 3)),
            ("uuuuu", ("0100", "1100", "0010"), (0, 1)),
        ):
            await player.type(keys)
            assert tuple("".join(map(str, row)) for row in draft(player).picture) == rows
            assert draft(player).given_cells == {given}


async def test_merging_colours():
    async with editing(draft_of(colour_picture("123", "321"))) as player:
        await player.type("3=")
        assert draft(player).picture == ((1, 2, 1), (1, 2, 1))
        assert draft(player).colours == ("#ffffff", "#ffdd00", "#2244cc")
        await player.type("l=")
        assert draft(player).picture == ((1, 1, 1),) * 2 and not draft(player).colours


async def test_it_suggests_a_few_cells_that_make_a_picture_unique_with_no_givens():
    picture = ((1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 0, 0), (0, 0, 1, 1))
    assert len(every_picture(Nonogram.of_picture(picture))) > 1
    async with editing(PictureDraft(picture, frozenset({(0, 0)}))) as player:
        await player.type("s")
        await player.sees("With 1 cell changed")
        await player.press("escape", "enter")
        assert draft(player).picture == picture
        await player.type("s")
        await player.sees("Suggestion")
        await player.press("enter")
        puzzle = draft(player).puzzle()
    assert every_picture(puzzle) == {puzzle.goal} and "<puzzle" in write_puzzle(puzzle, "webpbn")
