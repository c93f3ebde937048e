"""Solutions for cages that someone has drawn, which keep any typed clues and givens."""

from collections.abc import Iterable, Mapping, Sequence

from puzzles.drafts import CageDraft
from puzzles.grid import Cell, Grid, all_cells, cell_name, to_grid
from puzzles.mathdoku import Cage
from solver.english import counted, listed
from solver.generation.recipes import GenerationError, SeededRandom
from solver.mathdoku.cages.options import usable_digits
from solver.mathdoku.generate.rivals import Rival, Rivals
from solver.verdict import DEFAULT_TIME_LIMIT, Deadline

_STEPS_PER_CELL = 20  # of the random search, before CP-SAT takes over


class NoSolution(GenerationError):
    """It is proved that no grid fits the cages, the typed clues and the givens."""


class Layout:
    """A draft in which every cell has a cage. Clues that weren't typed count as missing."""

    def __init__(self, draft: CageDraft) -> None:
        """Raises `GenerationError` if the cages plainly can't have clues."""
        self.draft, self.rules, self.typed = draft, draft.rules, draft.typed_cages
        self._clue_of = {cage.cells: cage for cage in self.typed}
        self.cells = all_cells(draft.size, draft.size)
        self.shape_at = {cell: shape for shape in draft.clues for cell in shape}
        self.free_shapes = sorted(shape for shape in draft.clues if shape not in self._clue_of)
        self._proposed: list[Grid] = []  # by CP-SAT
        if cells := draft.uncaged_cells:
            left = counted(len(cells), "cell")
            raise GenerationError(f"{left} still to put in a cage, from {cell_name(cells[0])}")
        if not self.free_shapes:
            raise GenerationError("every cage has a typed clue, so there is none to fill in")
        largest = max(self.free_shapes, key=len)
        if self.rules.distinct_cages and len(largest) > draft.size:
            raise GenerationError(
                f"the cage at {cell_name(largest[0])} has {len(largest)} cells, "
                f"and there are only {draft.size} different digits"
            )
        self._check_lines_are_parted()

    def _check_lines_are_parted(self) -> None:
        """Raise `GenerationError` if two lines can change places with no cage's digits changing."""
        for one, other in self.rules.swappable_lines():
            cells, facing = self.rules.units[one], self.rules.units[other]
            share_cages = all(b in self.shape_at[a] for a, b in zip(cells, facing))
            if share_cages and self.draft.given_values.keys().isdisjoint(cells + facing):
                raise GenerationError(
                    f"no clues can give one solution: {one} and {other} could always "
                    "change places, so put a wall between them somewhere"
                )

    def swaps(self, solution: Grid) -> list[Rival]:
        """Return the smallest changes that turn one solution into another."""
        held = {(row, col): solution[row][col] for row, col in self.cells}
        rivals = Rivals(self.rules, solution, self.draft.givens).known
        return [rival for rival in rivals if self._allows(held | rival, rival)]

    def _allows(self, held: Mapping[Cell, int], changed: Iterable[Cell]) -> bool:
        """Return whether the cages of these cells can hold what they do, in part or in full."""
        for shape in {self.shape_at[cell] for cell in changed}:
            digits, cage = [held[cell] for cell in shape if cell in held], self._clue_of.get(shape)
            is_wrong = cage and len(digits) == len(shape) and not cage.accepts(digits)
            if is_wrong or self.rules.repeats_in_cage(digits):
                return False
        return True

    def new_solution(self, rng: SeededRandom) -> Grid:
        """Return a solution. Raises `NoSolution`."""
        return self._random_solution(rng) or self._proposed_solution(rng)

    def _random_solution(self, rng: SeededRandom) -> Grid | None:
        """Return the result of a short search, which is enough unless many clues are typed."""
        rules, cells, held = self.rules, self.cells, dict[Cell, int]()
        options = dict.fromkeys(cells, frozenset(rules.digits))
        for cage in self.typed:
            options.update(zip(cage.cells, map(frozenset, usable_digits(cage, rules))))
        options |= {cell: options[cell] & {n} for cell, n in self.draft.given_values.items()}
        steps = iter(range(_STEPS_PER_CELL * len(cells)))

        def fill(left: dict[Cell, frozenset[int]]) -> bool:
            if not left:
                return True
            cell = min(left, key=lambda cell: len(left[cell]))
            mates = self.shape_at[cell] if rules.distinct_cages else ()
            for digit, _ in zip(rng.shuffle(sorted(left.pop(cell))), steps):
                held[cell] = digit
                peers = (peer for peer in (*rules.peers(cell), *mates) if peer in left)
                if self._allows(held, [cell]) and fill(
                    left | {p: left[p] - {digit} for p in peers}
                ):
                    return True
            held.pop(cell, None)
            return False

        return to_grid([held[cell] for cell in cells], rules.size) if fill(options) else None

    def _proposed_solution(self, rng: SeededRandom) -> Grid:
        """Return a solution from CP-SAT: a new one, for as long as there are any."""
        from solver.mathdoku.engines.cpsat import model_of

        deadline = Deadline(DEFAULT_TIME_LIMIT)
        model = model_of(CageDraft.of(self.draft, self.typed), deadline)
        model.parameters = {**model.parameters, "random_seed": rng.below(2**30)}
        for shape in self.free_shapes if self.rules.distinct_cages else ():
            for digit in self.rules.digits:
                lacks = [model.model.new_bool_var("") for _ in shape]
                model.model.add_at_most_one(~each for each in lacks)
                for cell, each in zip(shape, lacks):
                    model.forbid(cell, digit, each)
        for grid in self._proposed:
            model.exclude(grid)
        if found := model.solve(deadline):
            self._proposed.append(found)
        if not self._proposed:
            raise NoSolution(f"there is no solution: {self._contradiction(deadline)}")
        return found or rng.pick(self._proposed)

    def _contradiction(self, deadline: Deadline) -> str:
        from solver.mathdoku.engines.cpsat import model_of
        from solver.mathdoku.engines.diagnosis import conflict

        typed = CageDraft.of(self.draft, self.typed)
        if model_of(typed, deadline).solve(deadline):
            return "some cage would have to repeat a digit"
        cages: Sequence[Cage] = conflict(typed, deadline).cages
        if len(cages) > 1:
            return f"{listed(cage.name for cage in cages)} can't all hold"
        return f"nothing makes {cages[0].name}" if cages else "the givens contradict each other"
