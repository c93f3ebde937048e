"""What a game offers to share: a challenge and the result once solved, and else the position."""

from dataclasses import replace

from puzzles.formats import codes
from puzzles.kinds import KINDS
from tui.game.clock import duration
from tui.game.game import Game
from tui.screens.pages.share import Shared, ways_to_share
from tui.screens.play.win import challenge_from, result_text
from tui.screens.services import Services


def shared_from(services: Services, game: Game) -> list[Shared]:
    puzzle, guest = game.puzzle, services.guest
    command = guest.command if guest else "mathdoku-tui"
    hides_title = KINDS[puzzle.kind].is_nonogram and not game.solved  # it names the picture
    plain = list(ways_to_share(replace(puzzle, title="") if hides_title else puzzle))
    if game.solved:
        result = Shared("Result", result_text(services.store, game), "it gives nothing away")
        if not (challenge := challenge_from(services.store, game)):
            return [result, *plain]
        remark = f"a friend runs this line, to play against your {duration(challenge.seconds)}"
        line = f"{command} {codes.write(puzzle, challenge)}"
        return [Shared("Challenge", line, remark, is_command=True), result, *plain]
    if game.position == game.moves.start:
        return plain
    line = f"{command} {codes.write(puzzle, position=game.position)}"
    remark = "a friend runs this line, to see your entries and marks"
    return [plain[0], Shared("Position", line, remark, is_command=True), *plain[1:]]
