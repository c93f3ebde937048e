"""Checks each claim of a MathDoku hint by brute force. It shares no code with the techniques.

A fact must be true of the player's board. Any other claim must follow from what the part has said
before it, so a missing premise fails just as a false statement does.
"""

import re
from collections import Counter
from itertools import combinations, product
from math import prod
from types import SimpleNamespace

from tests.plain_rules import Sum, rules_of


class FalseClaim(AssertionError):
    pass


def require(holds, why="is false"):
    if not holds:
        raise FalseClaim(why)


def combination(filling):
    return tuple(sorted(filling.values()))


def tried(filling, tries):
    return any(filling[cell] in digits for cells, digits in tries for cell in cells)


def allows(amount, number):
    if amount.parity is not None:
        return number % 2 == amount.parity
    if amount.values:
        return number in amount.values
    return (amount.low is None or number >= amount.low) and (
        amount.high is None or number <= amount.high
    )


class Checker:
    """`board` has each cell's true candidates, and `told` what the present part has said."""

    def __init__(self, puzzle, values, marks):
        self.puzzle, self.size, self.values = puzzle, puzzle.size, {}
        self.rules = rules_of(puzzle)
        self.digits = set(self.rules.digits)
        self.board = {cell: set(marks.get(cell) or self.digits) for cell in self.rules.cells}
        for cell, digit in (puzzle.given_values | dict(values)).items():
            self.place(cell, digit)
        self.count = 0

    def place(self, cell, digit):
        for other in self.rules.peers[cell]:
            self.board[other].discard(digit)
        self.board[cell], self.values[cell] = {digit}, digit

    def forget(self):
        self.told = {
            c: {self.values[c]} if c in self.values else set(self.digits) for c in self.board
        }

    def check(self, steps):
        for step in steps:
            if step.goal:
                self.forget()
                self.at_start = {cell: set(digits) for cell, digits in self.board.items()}
            self.check_step(step)

    def check_step(self, step):
        self.step, self.kept, self.ended, self.shares = step, {}, False, []
        self.leftover = None
        for claim in step.claims:
            name = type(claim).__name__
            try:
                require(
                    str(claim).lower() in " ".join([step.text, *step.detail]).lower(), "is unsaid"
                )
                self.check_names(claim)
                getattr(self, re.sub("(?<!^)([A-Z])", r"_\1", name).lower())(claim)
            except FalseClaim as error:
                raise FalseClaim(f"{name} '{claim}' {error}, in: {step.text}") from None
            self.count += 1
        for row, col, digit in step.remove:
            require(digit not in self.possible((row, col)), f"{row, col, digit} stays: {step.text}")
            self.board[row, col].discard(digit)
            self.told[row, col].discard(digit)
        for row, col, digit in step.place:
            require(self.possible((row, col)) <= {digit}, f"{row, col} isn't settled: {step.text}")
            self.place((row, col), digit)
            self.told[row, col] = {digit}

    def check_names(self, claim):
        for named in claim.named:
            meant = [cage for cage in self.puzzle.cages if named.name in (cage.clue, cage.name)]
            require(meant == [named.cage], "names no single cage")
            written = tuple(self.values[c] for c in named.cage.cells if c in self.values)
            require(named.placed in ((), written), "misquotes the cage's digits")

    def unit(self, name):
        return self.rules.unit(*name)

    def compatible(self, one, other):
        return not any(one[a] == other[b] and self.rules.differ(a, b) for a in one for b in other)

    def written(self, cells):
        return {self.values[cell] for cell in cells if cell in self.values}

    def strike(self, cells, digits):
        for cell in cells:
            self.told[cell] -= set(digits)

    def fillings(self, cage, candidates):
        every = self.rules.every_filling(cage)
        return [way for way in every if all(way[cell] in candidates[cell] for cell in way)]

    def left(self, named):
        """The fillings that the reader has reason to allow. The step may then reason from them."""
        cage = named.cage
        known = {
            c: self.told[c] if named.placed or c not in self.values else self.digits
            for c in cage.cells
        }
        conditions = self.kept.setdefault(cage, [])
        return [
            way for way in self.fillings(cage, known) if all(holds(way) for holds in conditions)
        ]

    def possible(self, cell):
        if self.leftover and cell in self.leftover.cells:
            return {way[cell] for way in self.fillings(self.leftover, self.told)}
        cage = self.puzzle.cage_at(cell)
        if cage not in self.kept and len(cage.cells) > 1:
            return self.told[cell]
        conditions = self.kept.get(cage, [])
        return {w[cell] for w in self.fillings(cage, self.told) if all(c(w) for c in conditions)}

    # Facts, checked against the board.

    def units_have(self, claim):
        for cells in map(self.unit, claim.units):
            require(set(claim.digits) <= self.written(cells))
            self.strike(set(cells) - set(self.values), claim.digits)

    def sees(self, claim):
        peers = self.rules.sharing(claim.cell, claim.nouns)
        require(set(claim.digits) <= self.written(peers))
        self.strike([claim.cell], claim.digits)

    def candidates(self, claim):
        gone = self.digits - set(claim.digits) if claim.allowed else set(claim.digits)
        require(not any(self.board[cell] & gone for cell in claim.cells))
        self.strike(claim.cells, gone)

    def had_left(self, claim):
        require(self.board[claim.cell] <= set(claim.digits) <= self.at_start[claim.cell])
        self.told[claim.cell] &= set(claim.digits)

    def excluded(self, claim):
        for cell in claim.cells:
            crossing = self.rules.sharing(cell, {"row", "column"} - {claim.unit.noun})
            require(claim.digit not in self.board[cell] and cell in self.unit(claim.unit))
            is_crossed = claim.digit in self.written(crossing) and claim.unit.noun != "box"
            require(claim.by_crossing == is_crossed or (self.puzzle.box and is_crossed))
        self.strike(claim.cells, [claim.digit])

    def places(self, claim):
        others = set(self.unit(claim.unit)) - set(claim.cells)
        require(not any(self.board[cell] & set(claim.digits) for cell in others))
        self.strike(others, claim.digits)
        (cage, *more), (digit, *_) = {self.puzzle.cage_at(c) for c in claim.cells}, claim.digits
        if not more and self.step.technique == "line-needs-cage":
            self.kept[cage] = [lambda way: any(way[cell] == digit for cell in claim.cells)]

    def confined(self, claim):
        outside = {c for unit in claim.units for c in self.unit(unit)}
        outside -= {c for unit in claim.crossing for c in self.unit(unit)}
        require(not any(claim.digit in self.board[cell] for cell in outside))

    def listed(self, claim):
        fitting = set(map(combination, self.fillings(claim.cage.cage, self.board)))
        require(fitting <= set(claim.combinations))
        require(all(claim.cage.cage.accepts(way) for way in claim.combinations))

    def layouts(self, claim):
        cage = claim.cage.cage
        self.kept.setdefault(cage, [])
        for way in self.fillings(cage, self.board):
            if all(holds(way) for holds in self.kept.get(cage, [])):
                require(tuple(way[cell] for cell in claim.cells) in claim.fillings)
        require(all(cage.accepts([*claim.cage.placed, *way]) for way in claim.fillings))
        if str(claim) in self.step.text:
            self.kept[cage].append(lambda way: tuple(way[c] for c in claim.cells) in claim.fillings)

    def forces(self, claim):
        (before, held), cell = claim.before, claim.cell
        supposed = Checker(self.puzzle, {before: held}, self.board).board
        if claim.cage:
            ways = self.fillings(claim.cage.cage, self.board | {before: {held}})
            require(all(way[cell] == claim.digit for way in ways))
        elif claim.unit:
            require({c for c in self.unit(claim.unit) if claim.digit in supposed[c]} <= {cell})
        else:
            require(supposed[cell] <= {claim.digit})
        self.shares.append((claim.before, (cell, claim.digit)))

    def gives(self, claim):
        for group in claim.groups:
            cages = {self.puzzle.cage_at(cell) for cell in group}
            totals = [
                {
                    self.combine(way[c] for c in group if c in way)
                    for way in self.fillings(cage, self.board)
                }
                if set(group) & set(cage.cells) - set(self.values)
                else {self.combine(self.values[c] for c in group if c in cage.cells)}
                for cage in cages
            ]
            require(all(allows(claim.amount, self.combine(parts)) for parts in product(*totals)))
            self.shares.append((group, claim.amount))

    # Inferences, checked against what has been told.

    def conclusion(self, claim):
        gone = self.digits - set(claim.digits) if claim.allowed else set(claim.digits)
        require(not any(self.possible(cell) & gone for cell in claim.cells), "doesn't follow")
        self.strike(claim.cells, gone)

    def takes(self, claim):
        fish = claim.confined
        require(fish in self.step.claims and len(fish.units) == len(fish.crossing))
        inside = {cell for unit in fish.units for cell in self.unit(unit)}
        self.strike({c for unit in fish.crossing for c in self.unit(unit)} - inside, [fish.digit])

    def fills(self, claim):
        digits, others = set(claim.digits), set(self.unit(claim.unit)) - set(claim.cells)
        naked = all(self.told[cell] <= digits for cell in claim.cells)
        hidden = not any(self.told[cell] & digits for cell in others)
        require(len(digits) == len(claim.cells) == self.size - len(others) and (naked or hidden))
        self.strike(others, digits)
        self.strike(claim.cells, self.digits - digits)

    def only_place(self, claim):
        places = {cell for cell in self.unit(claim.unit) if claim.digit in self.told[cell]}
        require(places == ({claim.cell} if claim.cell else set()), "doesn't follow")
        if claim.cell:
            self.told[claim.cell] = {claim.digit}
        self.ended = not claim.cell

    def no_digit(self, claim):
        require(not self.told[claim.cell], "doesn't follow")
        self.ended = True

    def displaced(self, claim):
        others = (self.told[c] for c in self.rules.peers[claim.cell])
        own = self.told[claim.cell]
        require({claim.digit} in others or (len(own) == 1 and claim.digit not in own))
        own.discard(claim.digit)

    def leaving(self, claim):
        empty = {cell for cell in claim.cage.cage.cells if cell not in self.values}
        require(empty == {claim.cell, *claim.others})
        for way in self.left(claim.cage):
            if way[claim.cell] in claim.digits:
                require(tuple(sorted(way[cell] for cell in claim.others)) in claim.rests)
        for rest in claim.rests:
            wholes = ([*claim.cage.placed, digit, *rest] for digit in claim.digits)
            require(any(map(claim.cage.cage.accepts, wholes)))

    def case(self, claim):
        for one, other in product(*map(self.left, claim.cages)):
            if combination(one) == claim.combination and self.compatible(one, other):
                require(combination(other) in claim.left)

    def cancels(self, claim):
        used = [digit for share in claim.shares for digit in share.digits] + list(claim.rest)
        pool = list(self.digits) * (len(self.band) // self.size)
        require(sorted(d for d in used if d > 1) == sorted(d for d in pool if d > 1))
        for cells, _, digits in claim.shares:
            amount = SimpleNamespace(parity=None, values=(prod(digits),))
            self.gives(SimpleNamespace(groups=[cells], amount=amount))

    def tally(self, claim):
        require(sum(claim.terms) == claim.total)

    def making(self, claim):
        self.left(claim.cage)

    def ways(self, claim):
        require(set(map(combination, self.left(claim.cage))) <= set(claim.combinations))
        require(all(claim.cage.cage.accepts(way) for way in claim.combinations))
        self.ended, cells = not claim.combinations, claim.cage.cage.cells
        written = Counter(self.values.get(cell) for cell in cells)
        spare = {digit for way in claim.combinations for digit in Counter(way) - written}
        self.strike(set(cells) - set(self.values), self.digits - spare)

    def lacks(self, claim):
        for named in claim.cages:
            require(not any(set(way.values()) & set(claim.digits) for way in self.left(named)))
            self.strike(named.cage.cells, claim.digits)

    def would(self, claim):
        having = [way for way in self.left(claim.cage) if tried(way, claim.tries)]
        require(set(map(combination, having)) <= set(claim.combinations))
        for _, digits in claim.tries if claim.combinations else ():
            require(all(any(digit in way for way in claim.combinations) for digit in digits))

    def would_leave(self, claim):
        self.left(claim.cage)
        combine = sum if claim.cage.cage.operation == "+" else prod
        for digit, amount in zip(claim.digits, claim.amounts, strict=True):
            require(combine([*claim.cage.placed, digit, amount]) == claim.cage.cage.target)

    def uses(self, claim):
        cells = set(self.unit(claim.unit))
        for ways in product(*map(self.left, claim.cages)):
            if all(self.compatible(*pair) for pair in combinations(ways, 2)):
                used = {digit for way in ways for cell, digit in way.items() if cell in cells}
                require(set(claim.digits) <= used, "doesn't follow")
        self.strike(cells - {c for named in claim.cages for c in named.cage.cells}, claim.digits)

    def clash(self, claim):
        first, second = map(self.left, claim.cages)
        for one, other in product(first, second):
            lines = (
                [(one | other)[c] for c in self.unit(n) if c in one | other] for n in claim.units
            )
            repeats = any(len(set(digits)) < len(digits) for digits in lines)
            require(repeats or not tried(one, claim.tries), "doesn't follow")
        for cells, digits in claim.tries:
            self.strike(cells, digits)

    def one_of(self, claim):
        fork, ends = self.step.claims[0], set(claim.ends)
        for start in product(fork.cells, fork.digits):
            reached = {start}
            for before, after in self.shares:
                reached |= {after} if before in reached else set()
            require(reached & ends, "doesn't follow")
        boards = [Checker(self.puzzle, dict([end]), {}).board for end in ends]
        for cell in self.told:
            self.told[cell] &= set().union(*(board[cell] for board in boards))

    def total(self, claim):
        self.combine, self.whole = sum if claim.operation == "+" else prod, claim.total
        self.band = [cell for unit in claim.units for cell in self.unit(unit)]
        require(claim.total == self.combine(list(self.digits) * len(claim.units)))

    def leaves(self, claim):
        covered = [cell for group, _ in self.shares for cell in group]
        require(sorted([*covered, *claim.cells]) == sorted(self.band), "leaves cells out")
        taken = {self.combine([])}
        for group, amount in self.shares:
            ends = min(1, len(group) * min(self.digits)), len(group) * max(16, *self.digits)
            values = amount.values or [n for n in range(ends[0], ends[1] + 1) if allows(amount, n)]
            taken = {self.combine([old, value]) for old in taken for value in values}
        require(not claim.taken or all(allows(claim.taken, number) for number in taken))
        [cage] = {self.puzzle.cage_at(cell) for cell in claim.cells}
        for digits in product(self.digits, repeat=len(claim.cells)):
            own = self.combine(digits)
            rest = self.whole - own if self.combine is sum else self.whole / own
            require(rest not in taken or allows(claim.amount, own), "doesn't follow")
        self.kept[cage] = [
            lambda way: allows(claim.amount, self.combine(way[c] for c in claim.cells))
        ]

    def sticks_out(self, claim):
        require([self.told[cell] for cell in claim.known] == [{digit} for digit in claim.digits])
        covered = [cell for group, _ in self.shares for cell in group]
        inside, outside = ((), claim.cells) if claim.is_outside else (claim.cells, ())
        whole = [*self.band, *claim.known, *outside]
        require(sorted([*covered, *inside]) == sorted(whole), "leaves cells out")
        left = self.whole + sum(claim.digits) - sum(amount.values[0] for _, amount in self.shares)
        require(claim.total == (-left if outside else left), "doesn't add up")
        self.leftover = Sum(claim.cells, claim.total)

    def refutes(self, claim):
        inner = Checker(self.puzzle, self.values | {claim.cell: claim.digit}, self.board)
        inner.at_start = dict.fromkeys(inner.board, self.digits)
        inner.forget()
        inner.check(self.step.chain)
        require(inner.ended, "ends in no contradiction")
        self.count += inner.count
        self.strike([claim.cell], [claim.digit])
