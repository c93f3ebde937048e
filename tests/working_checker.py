"""Reads each line of a hint's working as English, and checks it by brute force.

A line may use only the cells that it lights and the lines that it cites. Each of its clauses must
follow by one sum, or by trying at most six cases. It shares no code with the solver.
"""

import re
from collections import Counter
from itertools import permutations, product
from math import prod
from typing import NamedTuple

from tests.claim_checker import FalseClaim, combination, require
from tests.plain_rules import Sum, rules_of
from tests.working_words import (
    CAGE,
    CELL,
    CELLS,
    DIGIT,
    DIGITS,
    HELD,
    JOINTS,
    OPENINGS,
    SUM,
    TOTAL,
    UNIT,
    UNITS,
    WAYS,
    amount_test,
    digits_in,
    number,
    operands,
)

MOST_CASES = 6


class Incomplete(FalseClaim):
    """The line may be true, but it needs more than it cites, or more than six cases."""


class Rule(NamedTuple):
    """What is known of some cells."""

    cells: tuple
    holds: object  # of a mapping from cells to digits
    digit: int | None = None  # if it says that one of the cells has this digit
    some: frozenset = frozenset()  # if it says that one of the cells has one of these


ABSURD = Rule((), lambda _: False)


def one_of(cell, digits):
    return Rule((cell,), lambda at: at[cell] in digits)


def somewhere(cells, digit):
    return Rule(tuple(cells), lambda at: any(at[cell] == digit for cell in cells), digit)


class Term(NamedTuple):
    cells: frozenset
    totals: frozenset  # all that it can come to
    combine: object
    is_opening: bool = False  # the cells are those that the ledger has yet to account for
    is_added: bool = False  # its cells are outside the units, and were taken away with their cages


class WorkingChecker:
    def __init__(self, puzzle, values, marks, shown=()):
        self.puzzle, self.size = puzzle, puzzle.size
        self.values, self.marks = puzzle.given_values | dict(values), dict(marks)
        self.grid, self.shown = rules_of(puzzle), set(shown)
        self.digits = set(self.grid.digits)
        self.sums = {}  # each line that ends a ledger with one total, and that total
        self.rules, self.terms, self.supposing, self.topics = {}, {}, {}, {}
        self.taken = set()  # the cells, and the digit that earlier parts showed one of them to have
        self.listed = []  # each cage whose combinations were shown, with them
        self.count = 0

    def check(self, steps):
        """Earlier parts, and earlier calls, count as shown before."""
        told = set()
        for step in steps:
            if step.goal:
                self.shown, told = self.shown | told, set()
                settled = (rules for n, rules in self.rules.items() if not self.supposing[n])
                self.taken |= {rule[::2] for rules in settled for rule in rules}
                self.rules.clear()
            self.letters = step.letters
            if step.lines:
                self.check_lines(step.working, ())
                told |= {fact for line in step.working for fact in line.remove}
                self.check_ending(step)
            self.values |= {(row, col): digit for row, col, digit in step.place}
        self.shown |= told
        return self

    def check_ending(self, step):
        placed = {fact for line in step.working for fact in line.place}
        require(placed <= set(step.place) or not step.place, f"places another digit: {step.text}")

    def check_lines(self, lines, open_cases):
        for line in lines:
            self.check_lines(line.why, open_cases)
            try:
                open_cases = self.check_line(line, open_cases)
            except FalseClaim as error:
                raise type(error)(f"'{line.text}' {error} (letters: {self.letters})") from None
            self.count += 1

    def check_line(self, line, open_cases):
        """Returns the suppositions that hold after it."""
        text = line.text.removesuffix(".")
        text = re.sub(r"(^|\. )[A-Z](?=[a-z]| cage)", lambda start: start[0].lower(), text)
        self.line, self.cage, self.row, self.said = line, None, None, []
        self.is_supposed = bool(open_cases)
        require(
            all(cited in self.rules for cited in line.cites), "cites a line that is out of reach"
        )
        self.known = [one_of(c, {self.values[c]}) for c in line.cells if c in self.values]
        if found := re.fullmatch(rf"(?:suppose|if) ({CELLS}) is ({DIGIT}):?", text):
            self.said, open_cases = (
                [somewhere(self.cells(found[1]), int(found[2]))],
                (*open_cases, line),
            )
        elif found := re.fullmatch(r"either way, (.*)", text):
            self.either_way(found[1], open_cases)
        elif open_cases and line.cites[:1] == open_cases[-1:] and line.role.name == "REFUTED":
            open_cases = self.refuted(text, open_cases)
        else:
            for cited in line.cites:
                require(set(self.supposing[cited]) <= set(open_cases), "cites a closed case")
                self.known += self.rules[cited]
            self.read(text)
        self.rules[line], self.supposing[line] = self.said, open_cases
        self.check_board(line, open_cases)
        return open_cases[:-1] if line.role.name == "CASE" else open_cases

    def check_board(self, line, open_cases):
        """What the line draws and writes is what it has shown."""
        self.known += self.said
        require(not (open_cases and (line.remove or line.place)), "writes what is only supposed")
        for row, col, digit in line.remove:
            self.follows(one_of((row, col), self.digits - {digit}))
        for row, col, digit in line.place:
            self.follows(one_of((row, col), {digit}))

    def cells(self, text):
        found = []
        for name in re.findall(CELL, text):
            place = re.fullmatch(r"r(\d+)c(\d+)", name)
            require(place or name in self.letters, f"has no cell {name}")
            found.append((int(place[1]) - 1, int(place[2]) - 1) if place else self.letters[name])
        require(set(found) <= set(self.line.cells), "names a cell that isn't lit")
        return found

    def units(self, text):
        found, noun = [], ""
        for word in re.findall(r"row|column|box|\d+(?:–\d+)?", text):
            if word[0].isdigit():
                found += [self.grid.unit(noun, number) for number in sorted(digits_in(word))]
            else:
                noun = word
        return found

    def named_cage(self, text):
        name, _, held = text.partition(" with its ")
        if re.match(CELL, name):
            self.cage = self.cited_sum(self.cells(name))
        elif name != "it":
            [cells] = (cells for each, cells in self.line.cages if each == name)
            self.cage = self.puzzle.cage_at(cells[0])
            require(
                name in (self.cage.clue, self.cage.name, f"the lone {self.cage.clue}"), "misnames"
            )
        written = {c: min(ds) for c in self.cage.cells if len(ds := self.stated(c)) == 1}
        if held not in ("", "digits"):
            quoted = operands(held)
            require(
                all(quoted.count(d) <= [*written.values()].count(d) for d in quoted), "misquotes"
            )
        self.said += [one_of(cell, {digit}) for cell, digit in written.items()]
        return self.cage

    def cited_sums(self):
        """Also those of the head of its table."""
        cited = (each for line in self.line.cites for each in (line, *line.cites))
        return [self.sums[line] for line in cited if line in self.sums]

    def cited_sum(self, cells):
        found = [each for each in self.cited_sums() if set(each.cells) == set(cells)]
        if not found:
            raise Incomplete("doesn't cite the total of those cells")
        return found[0]

    def stated(self, cell):
        """Its digits, by the rules that are about it alone."""
        own = [rule for rule in self.known if rule.cells == (cell,)]
        return {digit for digit in self.digits if all(rule.holds({cell: digit}) for rule in own)}

    def domain(self, cell):
        """And without the digits that its row and column are known to have elsewhere."""
        left = self.stated(cell)
        for rule in self.known:
            if rule.cells and all(self.grid.differ(cell, other) for other in rule.cells):
                held = self.stated(rule.cells[0]) if len(rule.cells) == 1 else {rule.digit} - {None}
                left -= held if len(held) == 1 else set()
        return left

    def ways_to_fill(self, cells, rules):
        ways = [{}]
        for cell in cells:
            digits = self.domain(cell)
            due = [r for r in rules if cell in r.cells and set(r.cells) <= {*ways[0], cell}]
            ways = [
                {**way, cell: digit}
                for way in ways
                for digit in digits
                if not any(way[other] == digit and self.grid.differ(cell, other) for other in way)
            ]
            if not (ways := [way for way in ways if all(rule.holds(way) for rule in due)]):
                break
        return ways

    def follows_without_a_clue(self, claim, more=()):
        rules, cells = [*self.known, *more], dict.fromkeys(claim.cells)
        if 0 < len(cells) <= 4 and all(map(claim.holds, self.ways_to_fill(cells, rules))):
            return True
        for rule in rules:
            if rule.cells[1:] and cells.keys() & rule.cells and not hasattr(rule.holds, "of_cage"):
                cells |= dict.fromkeys(rule.cells)
        is_small = cells and prod(len(self.domain(cell)) for cell in cells) <= 200_000
        return is_small and all(map(claim.holds, self.ways_to_fill(cells, rules)))

    def follows(self, claim, cage=None):
        if not cage and self.follows_without_a_clue(claim):
            return
        named = [cells for line in (self.line, *self.line.cites) for _, cells in line.cages]
        cages = [cage] if cage else [self.puzzle.cage_at(cells[0]) for cells in named]
        cages += self.cited_sums()
        cage = cage or (self.cage if self.cage and len(self.cage.cells) == 1 else None)
        fault = Incomplete("doesn't follow from what it cites")
        for each in [cage] if cage else (n for n in cages if set(claim.cells) <= set(n.cells)):
            try:
                self.follows_in(claim, each)
                return
            except Incomplete as error:
                fault = error
        cell = claim.cells[0] if len(claim.cells) == 1 and not cage else None
        gone = [digit for digit in self.digits if cell and not claim.holds({cell: digit})]
        if not gone[1:]:
            raise fault
        for digit in gone:  # each may go for a reason of its own
            self.follows(one_of(cell, self.digits - {digit}))

    def follows_in(self, claim, cage):
        domains = {cell: self.domain(cell) for cell in cage.cells}
        open_cells = [cell for cell in cage.cells if len(self.stated(cell)) > 1]
        somewhere_free = set().union(*(domains[cell] for cell in open_cells))
        rules = [r for r in self.known if r.cells[1:] and set(r.cells) <= set(cage.cells)]
        to_try = [
            way
            for way in self.grid.every_filling(cage)
            if all(way[c] in (somewhere_free if c in open_cells else self.stated(c)) for c in way)
            and all(rule.holds(way) for rule in rules)
            and not claim.holds(way)
        ]
        free = (way for way in to_try if not self.is_blocked(way))
        if any(all(way[cell] in domains[cell] for cell in way) for way in free):
            raise Incomplete("doesn't follow from what it cites")
        by_digits = prod(sorted(len(domains[cell]) for cell in cage.cells)[:-1])
        # What is known of any one cell is taken in at a glance.
        left = ({combination(way) for way in to_try if way[c] in domains[c]} for c in cage.cells)
        if min(by_digits, *map(len, left)) > MOST_CASES:
            raise Incomplete("takes over six cases")

    def is_blocked(self, way):
        """Whether it takes from a line all the digits of which other cells there need one."""
        for rule in (each for each in self.known if each.some):
            facing = (c for c in way if all(self.grid.differ(c, other) for other in rule.cells))
            if rule.some <= {way[cell] for cell in facing}:
                return True
        return False

    def conclude(self, claim, cage=None):
        self.follows(claim, cage)
        if (
            len(claim.cells) == 1
            and len(left := {d for d in self.digits if claim.holds({claim.cells[0]: d})}) == 1
        ):
            # From premises that leave a cell no digit, any digit would follow.
            require(left <= self.stated(claim.cells[0]), "gives a digit that it has ruled out")
        self.accept(claim)

    def accept(self, *rules):
        self.known += rules
        self.said += rules

    def read(self, text):
        if self.line.amount and re.fullmatch(rf"[^:]*: {re.escape(self.line.amount)}", text):
            self.ledger_line(*text.split(": "))
        elif self.line.role.name == "SUM":
            self.ledger_result(text)
        elif found := re.fullmatch(
            rf"that is two ({DIGIT})s in ({UNIT}): in (.*), and in (.*)", text
        ):
            one, other = self.cells(found[3]), self.cells(found[4])
            require({*one, *other} <= set(self.units(found[2])[0]) and not {*one} & {*other})
            for cells in one, other:
                stated = (r for r in self.known if r.digit == int(found[1]) or len(r.cells) == 1)
                wanted = somewhere(cells, int(found[1]))
                self.both_hold(wanted, stated)
            self.accept(ABSURD)
        elif found := re.fullmatch(r"✗ (\S+): (.*)", text):
            self.table_row(found[1], found[2])
        elif not text.startswith("this leaves out"):
            for clause in re.split(JOINTS, text):
                self.clause(re.sub(f"^{OPENINGS}", "", clause))

    def both_hold(self, wanted, rules):
        """Each side of a clash has to be stated, as the other would make anything follow."""
        for rule in rules:
            ways = (dict(zip(rule.cells, w)) for w in product(self.digits, repeat=len(rule.cells)))
            if rule.digit == wanted.digit and rule.cells[1:]:
                places = [
                    cell
                    for cell in rule.cells
                    if cell in wanted.cells or wanted.digit in self.stated(cell)
                ]
                if set(places) <= set(wanted.cells):
                    return
            elif set(rule.cells) <= set(wanted.cells) and all(
                way[rule.cells[0]] == wanted.digit for way in ways if rule.holds(way)
            ):
                return
        raise Incomplete("names cells that aren't known to hold the digit")

    def table_row(self, way, reasons):
        header = self.line.cites[0]
        cage, topic = self.topics[header]
        struck = self.way(cage, way)
        self.row = cage, lambda at: topic(at) and combination(at) == struck
        for clause in re.split(JOINTS, reasons):
            if clause != "it doesn't fit":
                self.clause(clause)
        self.conclude(
            self.about_cage(cage, lambda at: not (topic(at) and combination(at) == struck)), cage
        )

    def about_cage(self, cage, holds):
        def of_its_cells(at):
            return holds({cell: at[cell] for cell in cage.cells})

        of_its_cells.of_cage = True
        return Rule(cage.cells, of_its_cells)

    def way(self, cage, text):
        expression, _, total = text.partition(" (")
        digits = tuple(sorted(operands(expression)))
        python = expression.replace("·", "*").replace("^", "**")
        require(eval(python) == cage.target, f"miscalculates {text}")
        signs = set(re.findall(r"(?<=[\d)])[-+·/%^|]", expression.replace("/(", "/")))
        allowed = {"?": "+-·/", "x": "·", "/": "/·"}.get(cage.operation, cage.operation)
        require(signs <= set(allowed), f"has the wrong operator in {text}")
        require(len(digits) == len(cage.cells) and total in ("", f"{sum(digits)})"), "miscounts")
        return digits

    def topic(self, text):
        """A test of a cage's filling."""
        if not (text := (text or "").removeprefix("and ")):
            return lambda _: True
        if found := re.fullmatch(rf"with no ({DIGIT}) in ({UNIT})", text):
            [line] = self.units(found[2])
            return lambda at: all(at.get(cell) != int(found[1]) for cell in line)
        if found := re.fullmatch(rf"with ({TOTAL}) (odd|even|at \w+ {DIGIT})", text):
            [claim] = self.claims_in(f"{found[1]} is {found[2]}")
            return claim.holds
        if text.startswith("unless "):
            claims = self.claims_in(text.removeprefix("unless "))
            return lambda at: not all(claim.holds(at) for claim in claims)
        found = re.fullmatch(rf"with ({DIGITS}) in ({CELL}(?:(?:, | or ){CELL})*) ?(.*)", text)
        require(found, "has a condition that can't be read")
        digits, cells, rest = digits_in(found[1]), self.cells(found[2]), self.topic(found[3])
        return lambda at: any(at[cell] in digits for cell in cells) and rest(at)

    def claims_in(self, text):
        """The rules that a plain statement makes; None if it is of another kind."""
        if found := re.fullmatch(rf"({CELLS}) (is|are|isn't|aren't) ({DIGITS})", text):
            cells, digits = self.cells(found[1]), digits_in(found[3])
            if " or " in found[1]:
                return [somewhere(cells, min(digits))]
            require((len(cells) > 1) == found[2].startswith("are"), "has the wrong verb")
            return [one_of(c, self.digits - digits if "n't" in found[2] else digits) for c in cells]
        if found := re.fullmatch(rf"({CAGE}|{CELLS}) takes? ({UNIT})'s ({DIGITS})", text):
            is_cage = re.fullmatch(CAGE, found[1])
            cells = self.named_cage(found[1]).cells if is_cage else self.cells(found[1])
            inside = [cell for cell in cells if cell in self.units(found[2])[0]]
            digits = frozenset(digits_in(found[3]))
            if " or " in found[3]:
                return [
                    Rule(
                        tuple(inside), lambda at: any(at[c] in digits for c in inside), None, digits
                    )
                ]
            return [somewhere(inside, digit) for digit in digits]
        if found := re.fullmatch(rf"({CAGE}) (adds up|multiplies) to (.*)", text):
            cells, fits = self.named_cage(found[1]).cells, amount_test(found[3])
            combine = sum if found[2] == "adds up" else prod
            return [Rule(cells, lambda at: fits(combine(at[cell] for cell in cells)))]
        if found := re.fullmatch(rf"({TOTAL}) is ((?:at \w+ )?)(?:({SUM}) = )?(.*)", text):
            cells, fits = tuple(self.cells(found[1])), amount_test(found[2] + found[4])
            require(not found[3] or eval(found[3]) == int(found[4]), "miscalculates")
            combine = prod if "×" in found[1] else sum
            return [Rule(cells, lambda at: fits(combine(at[cell] for cell in cells)))]
        return None

    def clause(self, text):
        if " = " in text and (claims := self.claims_in(text)):
            self.conclude(*claims)
        elif found := re.fullmatch(rf"({HELD}) is ({WAYS}) \(as before\)", text):
            self.listing(found[1], None, "is", re.split(", | or ", found[2]), True)
        elif found := re.fullmatch(rf"({TOTAL}) would be ([-\d, or]+)", text):
            cage, topic = self.row or self.topics[self.line]
            [total] = self.claims_in(f"{found[1]} is {found[2]}")
            self.conclude(self.about_cage(cage, lambda at: not topic(at) or total.holds(at)), cage)
        elif found := re.fullmatch(
            r"(.*) \((as before|from an earlier hint|by your marks)\)", text
        ):
            own = self.known  # what was known before owes nothing to a supposed digit
            supposed = [(fact[:2],) for fact in self.line.supposed]
            self.known = [rule for rule in own if rule.cells not in supposed]
            self.recalled(claims := self.claims_in(found[1]), found[2])
            self.known = own + claims
        elif found := re.fullmatch(rf"({UNITS}) (has|have|lacks only) ({DIGITS})", text):
            digits, lines = digits_in(found[3]), self.units(found[1])
            require((len(lines) > 1) == (found[2] == "have"), "has the wrong verb")
            for line in lines:
                held = {min(ds): c for c in line if len(ds := self.stated(c)) == 1}
                drawn = {*self.values, *(fact[:2] for fact in self.line.supposed)}
                written = {digit for digit, cell in held.items() if cell in drawn}
                wanted = self.digits - digits if found[2] == "lacks only" else digits
                require(wanted <= held.keys(), "doesn't light the digits that it speaks of")
                require(found[2] != "lacks only" or not digits & written)
                self.accept(*(one_of(held[digit], {digit}) for digit in wanted))
        elif found := re.fullmatch(rf"({UNIT})'s ({DIGITS}) (?:is|are) in ({CELLS})", text):
            self.only_places(found[1], digits_in(found[2]), self.cells(found[3]))
        elif found := re.fullmatch(rf"({UNIT}) has no place for its ({DIGIT})", text):
            self.only_places(found[1], {int(found[2])}, [])
        elif found := re.fullmatch(rf"no digit is left for ({CELL})", text):
            self.follows(one_of(self.cells(found[1])[0], set()))
            self.accept(ABSURD)
        elif found := re.fullmatch(rf"({UNITS}) take the ({DIGIT})s of ({UNITS})", text):
            self.fish(self.units(found[1]), int(found[2]), self.units(found[3]))
        elif found := re.fullmatch(rf"({UNIT}) takes ({UNIT})'s ({DIGIT})", text):
            self.fish(self.units(found[1]), int(found[3]), self.units(found[2]))
        elif found := re.fullmatch(rf"({DIGIT}) is the only mark that ({CELL}) can use", text):
            self.recalled([one_of(self.cells(found[2])[0], {int(found[1])})], "by your marks")
        elif found := re.fullmatch(rf"that leaves ({DIGITS}) (for|of) ({CELL})('s marks)?", text):
            claim = one_of(self.cells(found[3])[0], digits_in(found[1]))
            self.recalled([claim], "by your marks") if found[4] else self.conclude(claim)
        elif found := re.fullmatch(rf"only ({DIGITS}) is left for ({CELL})", text):
            self.recalled([one_of(self.cells(found[2])[0], digits_in(found[1]))], "as before")
        elif text == "a cage of one cell holds its clue":
            lone = [cells[0] for name, cells in self.line.cages if name.startswith("the lone")]
            self.cage = cage = self.puzzle.cage_at([*lone, *self.line.cells][0])
            require(len(cage.cells) == 1)
            self.accept(one_of(cage.cells[0], {cage.target}))
        elif found := re.fullmatch(rf"({HELD}) needs an? ({DIGIT})", text):
            cage, digit = self.named_cage(found[1]), int(found[2])
            is_prime = digit in (2, 3, 5, 7, 11, 13)
            is_prime = is_prime and all(other % digit for other in self.digits - {digit})
            is_factor = cage.target % digit == 0 and cage.target if is_prime else False
            if not (cage.operation == "x" and (is_factor or digit == cage.target == 0)):
                self.follows(somewhere(cage.cells, digit), cage)
            self.accept(somewhere(cage.cells, digit))
        elif found := re.fullmatch(
            rf"(with .*), ({HELD}) would need (\d+) from its other (\d+) cells", text
        ):
            self.too_much_or_little(
                self.named_cage(found[2]), found[1], *map(int, found.group(3, 4))
            )
        elif found := re.fullmatch(rf"({DIGITS}) (?:doesn't|don't) divide ({CAGE})", text):
            cage, digits = self.named_cage(found[2]), digits_in(found[1])
            require(cage.operation == "x" and all(cage.target % digit for digit in digits))
            self.accept(*(one_of(cell, self.digits - digits) for cell in cage.cells))
        elif found := re.fullmatch(rf"({HELD}) has ({DIGITS})", text):
            cells = self.named_cage(found[1]).cells
            require(
                digits_in(found[2]) <= {min(ds) for c in cells if len(ds := self.stated(c)) == 1}
            )
        elif found := re.fullmatch(r"to make (\d+), (.*)", text):
            sums = [each for each in self.cited_sums() if each.target == int(found[1])]
            require(sums, "cites no such total")
            self.to_make(sums[0], self.claims_in(found[2]))
        elif found := re.fullmatch(rf"to make ({HELD}), (.*)", text):
            self.to_make(self.named_cage(found[1]), self.claims_in(found[2]))
        elif found := re.fullmatch(rf"({HELD}) can't (?:be made|make (\d+)) ?(.*)", text):
            name, total, condition = found.groups()
            cage, topic = self.named_cage(name), self.topic(condition)
            require(total == (str(cage.target) if isinstance(cage, Sum) else None), "misquotes")
            self.conclude(self.about_cage(cage, lambda at: not topic(at)), cage)
            self.accept(*[ABSURD] * (not condition))
            if condition.startswith("unless "):
                self.accept(*self.claims_in(condition.removeprefix("unless ")))
        elif found := re.fullmatch(
            rf"(?:((?:with|unless) .*), )?({HELD}) (is|would be) ({WAYS})", text
        ):
            self.listing(found[2], found[1], found[3], re.split(", | or ", found[4]), False)
        elif claims := self.claims_in(text):
            for claim in claims:
                self.conclude(claim)
        else:
            where = "a line, box or cage" if self.puzzle.box else "a line"
            equal = rf"(equal digits|(its|two) {DIGIT}s|the {DIGIT}s of \S+) can't share {where}"
            is_remark = re.fullmatch(f"{equal}|too (much|little)", text)
            require(is_remark, f"has a clause that can't be read: {text}")

    def too_much_or_little(self, cage, condition, rest, others):
        written = [min(self.stated(cell)) for cell in cage.cells if len(self.stated(cell)) == 1]
        digit, topic = int(condition.split()[2]), self.topic(condition)
        require(cage.operation == "+" and rest == cage.target - sum(written) - digit)
        require(others == len(cage.cells) - len(written) - 1, "miscounts")
        least, most = others * min(self.digits), others * max(self.digits)
        require(rest < least if "too little" in self.line.text else rest > most)
        self.accept(self.about_cage(cage, lambda at: not topic(at)))

    def listing(self, name, condition, verb, texts, is_recalled):
        cage = self.named_cage(name)
        topic, ways = self.topic(condition), {self.way(cage, text) for text in texts}
        require(bool(condition) == (verb == "would be"), "has the wrong verb")
        if len(ways) > MOST_CASES:
            raise Incomplete("lists over six cases")
        claim = self.about_cage(cage, lambda at: not topic(at) or combination(at) in ways)
        if is_recalled:
            require((cage, ways) in self.listed, "isn't so as before")
        else:
            self.follows(claim, cage)
        self.accept(claim)
        self.listed += [(cage, ways)] * (not condition and not self.is_supposed)
        self.topics[self.line] = cage, topic

    def to_make(self, cage, claims):
        if cage.operation != "+":
            for claim in claims:
                self.conclude(claim, cage)
            return
        total = Rule(cage.cells, lambda at: sum(at[cell] for cell in cage.cells) == cage.target)
        for claim in claims:
            if not self.follows_without_a_clue(claim, [total]):
                raise Incomplete("doesn't follow by one sum")
            self.accept(claim)

    def recalled(self, claims, source):
        for claim in claims:
            if claim.digit is not None:
                require(claim[::2] in self.taken and source == "as before", f"isn't so {source}")
                self.accept(claim)
                continue
            [cell] = claim.cells
            left = self.domain(cell) & set(self.marks.get(cell) or self.digits)
            left -= {
                digit for digit in left if (*cell, digit) in self.shown and "marks" not in source
            }
            require(all(claim.holds({cell: digit}) for digit in left), f"isn't so {source}")
            self.accept(claim)

    def only_places(self, name, digits, cells):
        [line] = self.units(name)
        require(set(cells) <= set(line), "names a cell of another line")
        if any(self.domain(cell) & digits for cell in line if cell not in cells):
            raise Incomplete("leaves out a place")
        self.accept(*(somewhere(cells, digit) if cells else ABSURD for digit in digits))

    def fish(self, bases, digit, covers):
        inside = {cell for base in bases for cell in base} & {c for cover in covers for c in cover}
        places = [set(r.cells) for r in self.known if r.digit == digit and set(r.cells) <= inside]
        require(len(bases) == len(covers))
        if not all(any(cells <= set(base) for cells in places) for base in bases):
            raise Incomplete("doesn't cite the places in each line")
        self.accept(*(somewhere([c for c in cover if c in inside], digit) for cover in covers))

    def refuted(self, text, open_cases):
        supposition, clash = self.line.cites
        if ABSURD not in self.rules[clash] or not set(self.supposing[clash]) <= set(open_cases):
            raise Incomplete("doesn't cite a clash")
        [supposed] = self.rules[supposition]
        self.known += [one_of(cell, self.digits - {supposed.digit}) for cell in supposed.cells]
        self.read(text)
        return open_cases[:-1]

    def either_way(self, text, open_cases):
        fork, *others = self.line.cites
        ends = [line for line in others if line.role.name == "CASE"]
        cases = [self.rules[self.supposing[end][-1]][0] for end in ends]
        require(all(self.supposing[end][:-1] == open_cases for end in ends), "mixes up its cases")
        own, cells = self.known, tuple({cell for case in cases for cell in case.cells})
        self.known = own + self.rules[fork]
        self.follows(Rule(cells, lambda at: any(case.holds(at) for case in cases)))
        for end in ends:
            self.known, self.said = own + self.rules[end], []
            self.read(text)

    def ledger_line(self, label, amount):
        if found := re.fullmatch(rf"({UNITS}), (.*)", label):
            units = self.units(found[1])
            count, cells = len(units), frozenset(cell for unit in units for cell in unit)
            require(len(cells) == count * self.size, "has units that overlap")
            self.combine = prod if "×…" in found[2] else sum
            each, low, high = self.combine(self.digits), min(self.digits), max(self.digits)
            sign, is_run = "+" if self.combine is sum else "×", high - low == self.size - 1
            every = f"{low}{sign}…{sign}{high}" if is_run else "all digits"
            forms = [f"{count}×{each}", every + " twice" * (count - 1)]
            require(re.sub("[()]", "", found[2]) in forms, "misquotes the digits")
            require(number(amount) == self.combine([each] * count), "miscalculates")
            self.terms[self.line] = Term(cells, frozenset([number(amount)]), self.combine, True)
        elif label == "left":
            cells, totals = self.balance()
            require(totals == {number(amount)}, "doesn't add up")
            self.terms[self.line] = Term(cells, frozenset(totals), self.combine, True)
        elif re.match(DIGIT, amount):  # a running sum of clues
            cage = self.named_cage(label.removeprefix("with "))
            earlier = [self.terms[cited] for cited in self.line.cites]
            require(
                cage.operation in "+="
                and int(amount) == cage.target + sum(min(t.totals) for t in earlier)
            )
            cells = frozenset(cage.cells).union(*(term.cells for term in earlier))
            self.terms[self.line] = Term(cells, frozenset([int(amount)]), sum)
        else:
            self.combine = {"−": sum, "+": sum, "÷": prod}[amount[0]]
            words = re.sub("[−+÷()]", "", amount)
            side = re.search(r", (at least|at most)", label)
            fits = amount_test(f"{side[1]} {words}" if side else words)
            cells = self.term_cells(label, words, Rule((), fits))
            values = re.findall(r"[\d^·]+", words)
            totals = map(number, values) if self.combine is prod else filter(fits, self.span(cells))
            self.terms[self.line] = Term(
                frozenset(cells), frozenset(totals), self.combine, is_added=amount[0] == "+"
            )

    def span(self, cells):
        """All that some cells might add up to, if nothing is known of them."""
        return range(min(1, min(self.digits) * len(cells)), max(self.digits) * len(cells) + 1)

    def term_cells(self, label, words, amount):
        """The cells that a term is about, once it is shown that they come to its amount."""
        if re.fullmatch(r"\d+ sum cages", label):
            [term] = (self.terms[cited] for cited in self.line.cites)
            cages = {self.puzzle.cage_at(cell) for cell in term.cells}
            require(len(cages) == int(label.split()[0]) and term.totals == {int(words)})
            return term.cells
        if found := re.fullmatch(rf"(?:written(?: outside,)?|({UNIT})'s) ([-+×()\d]+)", label):
            cells = list(self.line.cells)
            quoted = sorted(operands(found[2]))
            require(
                quoted
                == sorted(min(self.stated(cell)) for cell in cells if len(self.stated(cell)) == 1)
            )
            require(
                len(quoted) == len(cells) and amount.holds(self.combine(quoted)), "miscalculates"
            )
            require(not found[1] or set(cells) <= set(self.units(found[1])[0]))
            return cells
        if re.fullmatch(rf"{CAGE}(?:(?:, | and ){CAGE})+", label):
            cages = [self.named_cage(name) for name in re.split(", | and ", label)]
            require(
                all(cage.operation in "+=" for cage in cages), "adds up a cage that isn't a sum"
            )
            require(amount.holds(sum(cage.target for cage in cages)), "miscalculates")
            return [cell for cage in cages for cell in cage.cells]
        subject, _, remark = label.partition(", ")
        cage = self.named_cage(subject) if re.fullmatch(CAGE, subject) else None
        cells = tuple(cage.cells if cage else self.cells(subject))
        if remark == "its clue" or (
            found := re.fullmatch(rf"({CAGE}) without its ({DIGITS})", remark)
        ):
            cage = (
                self.puzzle.cage_at(cells[0]) if remark == "its clue" else self.named_cage(found[1])
            )
        elif found := re.fullmatch(rf"at \w+ ({SUM})", remark):
            require(
                eval(found[1]) == int(words) and found[1].count("+") == len(cells) - 1,
                "has a false witness",
            )
            self.check_witness(cells, operands(found[1]))
        elif found := re.fullmatch(rf"at \w+ \(({DIGIT})−\(?({DIGIT})\)?\)", remark):
            clue = self.puzzle.cage_at(cells[0]).clue
            require(clue == f"{found[1]}+" and int(found[1]) - int(found[2]) == int(words))
        elif found := re.fullmatch(r"only (.*)", remark):
            way = self.way(cage, found[1])
            self.follows(self.about_cage(cage, lambda at: combination(at) == way), cage)
        elif remark.startswith(("one odd", "both odd")):
            require(len(cells) == 2 and words == ("odd" if remark.startswith("one") else "even"))
        self.follows(
            Rule(cells, lambda at: amount.holds(self.combine(at[c] for c in cells))),
            cage if not self.line.why and not remark.startswith("at ") else None,
        )
        return cells

    def check_witness(self, cells, digits):
        """Its digits are not ones that the line's own reason rules out."""
        own = self.known
        filled = [(cell,) for cell in self.puzzle.cage_at(cells[0]).cells if cell in self.values]
        told = (rule for line in self.line.why for rule in self.rules[line])
        self.known = [
            rule for rule in told if rule.cells not in filled
        ]  # perhaps since it was told
        domains, self.known = list(map(self.domain, cells)), own
        fits = (all(map(set.__contains__, domains, way)) for way in permutations(digits))
        require(any(fits), "has a witness that its reason rules out")

    def balance(self, may_stick_out=False):
        """The cells that the cited terms leave, and all that they can come to."""
        terms = [self.terms[line] for line in self.line.cites]
        openings = [term for term in terms if term.is_opening]
        require(len(openings) == 1, "doesn't cite one total to start from")
        [opening] = openings
        cells, totals, self.combine = Counter(opening.cells), set(opening.totals), opening.combine
        for term in (each for each in terms if each is not opening):
            require(term.combine is self.combine, "has a term with the wrong sign")
            sign = 1 if term.is_added else -1
            cells.update(dict.fromkeys(term.cells, sign))
            if self.combine is sum:
                totals = {n + sign * m for n in totals for m in term.totals}
            else:
                totals = {n // m for n in totals for m in term.totals if n % m == 0}
        if may_stick_out:
            cells, totals = {cell: -count for cell, count in cells.items()}, {-n for n in totals}
        require(set(cells.values()) <= {0, 1}, "counts a cell twice, or one from outside")
        left = frozenset(cell for cell in cells if cells[cell])
        require(not (may_stick_out and left & opening.cells), "calls a cell inside outside")
        return left, totals

    def ledger_result(self, text):
        first, _, rest = text.partition(", but ")
        first = re.sub(r"^that leaves (.*) for (.*)", r"so \2 is \1", first)
        cells, totals = self.balance(", outside," in first)
        first = first.replace(", outside,", "")
        found = re.fullmatch(rf"so ({TOTAL}) is (.*)", first)
        reach = self.span(cells) if self.combine is sum else range(1, self.size ** len(cells) + 1)
        possible = (n for n in totals if n in (reach if len(cells) > 1 else self.digits))
        require(cells == set(self.cells(found[1])), "is about other cells than are left")
        require(all(map(amount_test(found[2]), possible)), "doesn't add up")
        require(
            ("×" in found[1]) == (self.combine is prod) or len(cells) == 1, "has the wrong sign"
        )
        self.accept(*self.claims_in(first.removeprefix("so ")))
        if self.puzzle.box and found[2].isdigit():
            self.sums[self.line] = Sum(tuple(sorted(cells)), int(found[2]))
        for clause in re.split(JOINTS, rest) if rest else ():
            self.clause(clause)
