"""What the fork server imports, so that guests and their workers all share one copy.

These are the modules that the app imports only on first use. Left out are the picture screen,
which guests lack, and the MIP engines and picture makers, whose few workers soon end.
"""

# ruff: noqa: F401
import puzzles.formats.mathdoku.gauguin
import puzzles.formats.mathdoku.json_sums
import puzzles.formats.mathdoku.ksudoku
import puzzles.formats.mathdoku.literals
import puzzles.formats.nonogram.picture_xml
import puzzles.formats.nonogram.webpbn
import solver.mathdoku.engines.booleans
import solver.mathdoku.engines.diagnosis
import solver.mathdoku.generate.generator
import solver.nonogram.engines.diagnosis
import solver.nonogram.explain.answers
import solver.nonogram.generate.generator
import solver.practice.search
import tui.screens.dialogs.new_game
import tui.screens.dialogs.settings
import tui.screens.mathdoku.edit
import tui.screens.mathdoku.view
import tui.screens.nonogram.edit
import tui.screens.nonogram.edit_clues
import tui.screens.nonogram.view
import tui.screens.pages.browser
import tui.screens.pages.help
import tui.screens.pages.paused
import tui.screens.pages.statistics
import tui.screens.palette
import tui.screens.play.results
import tui.screens.play.review
import tui.serve.guest
