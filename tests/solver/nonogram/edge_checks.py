"""Edge logic by brute force, and a check of each claim in the words of an edge step."""

import re
from functools import cache
from itertools import groupby, product

CELLS = r"(?:row|column)s? (\d[\d–]*(?:(?:, | and | or )\d[\d–]*)*)"
LINE = r"((?:row|column) \d+)"


@cache
def fillings(clue, length):
    """Return each way to meet a clue: the values, and where each block starts."""
    ways = []
    for starts in product(range(length), repeat=len(clue)):
        values = []
        for start, (size, colour, _) in zip(starts, clue):
            values += [0] * (start - len(values)) + [colour] * size
            if len(values) != start + size:
                break
        else:
            values += [0] * (length - len(values))
            runs = [(len(list(run)), value) for value, run in groupby(values) if value]
            if len(values) == length and runs == [block[:2] for block in clue]:
                ways.append((values, starts))
    return ways


def fits(state, line, supposed=()):
    allowed = [state.choices(*state.cell(line, place)) for place in range(state.length(line))]
    return [
        (values, starts)
        for values, starts in fillings(state.clues[line], state.length(line))
        if all(value in choices for value, choices in zip(values, allowed))
        and all(values[place] == value for place, value in supposed)
    ]


def agreed(state, line, ways):
    """Return the open places on which all the ways agree, with their values."""
    columns = enumerate(map(set, zip(*(values for values, _ in ways))))
    return {
        place: min(seen)
        for place, seen in columns
        if len(seen) == 1 and state.value(*state.cell(line, place)) is None
    }


def forced(state, line, neighbour, block, start):
    clue = state.clues[line]
    size, colour, _ = clue[block]
    supposed = dict.fromkeys(range(start, start + size), colour)
    for place, other in (start - 1, block - 1), (start + size, block + 1):
        may_touch = 0 <= other < len(clue) and clue[other].colour != colour
        if 0 <= place < state.length(line) and not may_touch:
            supposed[place] = 0
    first, offset = (state.height, 0) if line < state.height else (0, state.height)
    cells = {}
    for place, own in supposed.items():
        ways = fits(state, first + place, [(line - offset, own)])
        if (value := agreed(state, first + place, ways).get(neighbour - offset)) is not None:
            cells[place] = value
    return cells


def places_in(text):
    ranges = re.findall(r"(\d+)(?:–(\d+))?", text)
    return {at - 1 for first, last in ranges for at in range(int(first), int(last or first) + 1)}


def check_edge_step(state, step):
    """Check the step's cells, words and sketches. Return the forms of words that it has."""
    names = {state.line_name(line): line for line in state.lines}
    line, neighbour = map(names.get, re.findall(LINE, step.where))
    trial, clash = step.chain
    covered = places_in(re.search(rf"^Try .*? at {CELLS}", trial.text)[1])
    block = block_named(state, line, re.match(r"Try the (.*?) of ", trial.text)[1])
    start, ways = min(covered), fits(state, line)
    starts = {each[block] for _, each in ways}
    assert len(covered) == state.clues[line][block].length and start in starts

    form, listed = re.search(rf"(if|unless|can't) (?:it )?starts? in {CELLS}", step.text).groups()
    failing = starts - places_in(listed) if form == "unless" else places_in(listed)
    for at in starts if form == "unless" else failing:
        is_met = fits(state, neighbour, forced(state, line, neighbour, block, at).items())
        assert (at in failing) != bool(is_met)
    assert start in failing
    assert failing == {at for at, sign in enumerate(step.sketch[0][1]) if sign == "▲"}

    left = [way for way in ways if way[1][block] not in failing]
    settled = agreed(state, line, left)
    assert settled and set(step.place) == {(*state.cell(line, at), v) for at, v in settled.items()}
    acts = re.search(
        r"So (?:fill (.*?), which (it now|every fit))?.*?(?:cross out (.*), w|$)", step.text
    )
    fills, why, crosses = (each or "" for each in acts.groups())
    assert places_in(fills) == {at for at, value in settled.items() if value}
    assert places_in(crosses) == {at for at, value in settled.items() if not value}
    if why == "it now":
        for _, each in left:
            assert places_in(fills) <= set(range(each[block], each[block] + len(covered)))

    told, forms = check_trial(state, line, neighbour, block, covered, trial)
    assert not fits(state, neighbour, told.items())
    return {form, why, *forms, *check_clash(state, neighbour, told, clash)}


def block_named(state, line, name):
    words, clue = name.split(), state.clues[line]
    if "place" in words:
        return int(words[-1]) - 1
    nth = {"first": 0, "second": 1, "third": 2, "last": -1}.get(words[0])
    colour = " ".join(words[nth is not None : -1]) or "filled"
    alike = [
        at
        for at, block in enumerate(clue)
        if (block.length, state.puzzle.value_name(block.colour)) == (int(words[-1]), colour)
    ]
    assert nth is not None or len(alike) == 1
    return alike[nth or 0]


def check_trial(state, line, neighbour, block, covered, trial):
    """Return the cells that the words say are forced, and the forms that say so."""
    values = {state.puzzle.value_name(value): value for value in state.puzzle.values}
    beside, told, forms = state.line_name(neighbour), {}, set()
    for form, pattern in {
        "run on": rf"blocks? in {CELLS} must run on into {beside}()",
        "clue": rf"clues? of {CELLS} makes? {beside} (.*?) there",
        "gap": rf"gap beside .*? is in {CELLS}, whose clue then makes {beside} (.*?) there",
    }.items():
        for listed, name in re.findall(pattern, trial.text):
            value = values[name] if name else state.clues[line][block].colour
            told |= dict.fromkeys(places_in(listed), value)
            assert (places_in(listed) <= covered) == (form != "gap")
            forms.add(form)
    assert told.items() <= forced(state, line, neighbour, block, min(covered)).items()
    assert {(*state.cell(neighbour, at), value) for at, value in told.items()} <= set(trial.place)
    drawn = dict(trial.sketch)[beside.replace("column", "col")]
    assert all(drawn[at] != "·" and (drawn[at] == "×") == (not told[at]) for at in told)
    return told, forms


def check_clash(state, neighbour, told, clash):
    assert clash.text.startswith(f"Now {state.line_name(neighbour)} ")
    pattern = (
        rf"run of (\d+) at {CELLS}( that can't grow| that can only grow to \d+)?, "
        rf"but the .*?block (?:there|at {CELLS}) must be (.*)\. That"
    )
    if not (said := re.search(pattern, clash.text)):
        assert "but" not in clash.text
        return set()
    size, listed, limit, cell, sizes = said.groups()
    run, sizes = places_in(listed), {at + 1 for at in places_in(sizes)}
    [cell] = places_in(cell or listed)
    now = [
        told.get(at, state.value(*state.cell(neighbour, at)))
        for at in range(state.length(neighbour))
    ]
    colour = now[cell]

    def reach(values):
        groups = groupby(range(len(now)), key=lambda at: now[at] in values)
        return next(places for _, group in groups if cell in (places := set(group)))

    assert colour and run == reach({colour}) and len(run) == int(size)
    assert sizes == {
        block.length
        for _, starts in fits(state, neighbour)
        for block, start in zip(state.clues[neighbour], starts)
        if block.colour == colour and start <= cell < start + block.length
    }
    most = len(now)
    if limit:
        most = len(run) if "can't" in limit else int(limit.split()[-1])
        assert most == len(reach({colour, None}))
    assert not any(len(run) <= each <= most for each in sizes)
    return {"misfit", "limit"} if limit else {"misfit"}
