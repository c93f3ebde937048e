"""The reason that colour adds: a cell's row and its column must both be able to give its colour."""

from puzzles.grid import cell_name
from puzzles.nonogram import EMPTY
from solver.bits import bits_of
from solver.nonogram.explain.line_words import LineWords
from solver.nonogram.logic.findings import colours_in_reach, crossings
from solver.nonogram.logic.lines import by_value
from solver.nonogram.logic.state import State
from solver.steps import Level, Step

TECHNIQUE = "colour-crossing"
_MOST_LIT = 3  # crossing lines


def crossing_step(state: State) -> Step | None:
    """Return the simplest crossing: that with the fewest colours, and then the most cells."""
    if not (found := list(crossings(state))):
        return None
    line, colours, cells = min(found, key=lambda each: (len(each[1]), -each[2].bit_count()))
    words, first = LineWords(state, line), state.height if line < state.height else 0
    cells = _with_unreached(state, line, colours, cells)
    named, where = words.either_of(colours), words.cells(cells)
    others = [LineWords(state, first + place) for place in bits_of(cells)]
    there = f"those {words.unit}s" if len(others) > 1 else others[0].named
    if any(block.colour in colours for other in others for block in other.clue):
        lack = f"no {named} block can reach {words.name}"
    else:
        lack = f"there is no {named}"
    lit = [cell for other in others for cell in other.all_cells if len(others) <= _MOST_LIT]
    return Step(
        TECHNIQUE,
        Level.EASY,
        f"Look at {words.name}, and the {words.unit}s that cross it.",
        f"In {words.named}, only {named} can reach {where}. But in {there}, {lack}. "
        f"So cross out {where}.",
        words.facts({EMPTY: cells}),
        cells=(*words.all_cells[:-1], *lit, words.all_cells[-1]),
        goal=f"Which cells of {words.name} can't get a colour that their {words.unit} has?",
        goal_cells=words.all_cells,
        sketch=(
            ("now", words.sketch_with({})),
            *words.slides(),
            ("so", words.sketch_with({EMPTY: cells})),
        ),
    )


def _with_unreached(state: State, line: int, colours: tuple[int, ...], cells: int) -> int:
    """Add the cells that the same colours reach along the line, and no block reaches across it."""
    first, index = (state.height, line) if line < state.height else (0, line - state.height)
    for place in bits_of(state.unknown(line)):
        if _reaching(state, line, place) == colours and not _reaching(state, first + place, index):
            cells |= 1 << place
    return cells


def _reaching(state: State, line: int, place: int) -> tuple[int, ...]:
    reach = colours_in_reach(state.clues[line], state.length(line), state.options[line])
    return tuple(hue for hue, cells in by_value(reach, state.length(line)) if cells >> place & 1)


def ruling_out_step(state: State, line: int, gone: int) -> Step:
    """Return a step that removes options which the line can't give, and settles no cell."""
    words, length = LineWords(state, line), state.length(line)
    reach = colours_in_reach(words.clue, length, words.options)
    value, cells = next(by_value(gone, length))
    where, name = words.cells(cells), words.puzzle.value_name(value)
    values, slides = [value], words.slides()
    if value == EMPTY:
        why, slides = f"every way to fit the blocks covers {where}, in one colour or another", []
    elif cells << value * length & reach:
        why, slides = f"a block of {name} over {where} leaves no way to fit the others", []
    else:  # all the colours that are out of reach of the same cells are told at once
        values = [v for v, lost in by_value(gone & ~reach, length) if v and lost == cells]
        name = words.either_of(values)
        if any(block.colour in values for block in words.clue):
            why = f"slide the blocks each way: no {name} block reaches {where}"
        else:
            why, slides = f"there is no {name}", []
    remove = words.facts(dict.fromkeys(values, cells))
    subject = cell_name(remove[0][:2]) if cells.bit_count() == 1 else f"its {where}"
    return Step(
        TECHNIQUE,
        Level.MEDIUM,
        f"Look at {words.name}.",
        f"In {words.named}, {why}. So {subject} can't be {name}.",
        remove=remove,
        cells=words.all_cells,
        sketch=(("now", words.sketch_with({})), *slides),
    )
