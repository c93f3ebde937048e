"""The English of each claim. The claim checker tests a claim's data, and this its words."""

import pytest

from puzzles import Cage, Operation
from solver.mathdoku.explain import cage_claims as cages
from solver.mathdoku.explain import claims
from solver.mathdoku.explain import total_claims as totals
from solver.mathdoku.explain.claims import NamedCage
from solver.mathdoku.explain.phrases import UnitName, compose
from solver.mathdoku.explain.total_claims import Amount

A, B, C, D = (0, 0), (0, 1), (0, 2), (0, 3)
ROW, ROW2 = UnitName("row", 1), UnitName("row", 2)
COLUMN, COLUMN5 = UnitName("column", 3), UnitName("column", 5)
SUM = NamedCage(Cage("+", 9, (A, B, C)), "9+")
PRODUCT = NamedCage(Cage("x", 24, (A, B, C)), "24×")
DIFFERENCE = NamedCage(Cage("-", 1, (A, B)), "1- at r1c1")
QUOTIENT = NamedCage(Cage("/", 2, (C, D)), "2/")
FISH = claims.Confined(8, (ROW, ROW2), (COLUMN, COLUMN5))
TRIES = (((A, B), (5,)), ((C,), (1, 2)))

SENTENCES = [
    (SUM._replace(placed=(2, 3)), "9+ (with its 2 and 3)"),
    (SUM._replace(placed=(1, 1, 2, 3)), "9+ (with its digits)"),
    (claims.UnitsHave((ROW,), (8,)), "row 1 already has an 8"),
    (claims.UnitsHave((COLUMN, COLUMN5), (2, 4)), "columns 3 and 5 already have 2 and 4"),
    (claims.Sees(B, (1, 2, 3)), "the row and column of r1c2 have 1, 2 and 3"),
    (claims.Sees(B, (1, 2, 3, 5)), "the row and column of r1c2 have the rest"),
    (claims.Candidates((A,), (2, 3), True), "r1c1 is 2 or 3"),
    (claims.Candidates((A, B), (2, 3), True), "r1c1 and r1c2 must be 2 or 3"),
    (claims.Candidates((A,), (1, 2, 3, 4, 7), False), "r1c1 can't be 1–4 or 7"),
    (claims.Conclusion((A,), (6,), True), "r1c1 is 6"),
    (claims.Conclusion((A, B), (6,), False), "r1c1 and r1c2 can't be 6"),
    (claims.HadLeft(A, (4, 6)), "r1c1 has only 4 and 6 left"),
    (claims.Excluded(ROW, 4, (A, B), True), "the other empty cells have a 4 in their columns"),
    (claims.Excluded(COLUMN, 4, (C,), True), "the other empty cells have a 4 in their rows"),
    (claims.Excluded(ROW, 4, (A, B), False), "r1c1 and r1c2 can't be 4"),
    (claims.Excluded(ROW, 4, (A, B, C, D), False), "no other cell of row 1 can still be 4"),
    (claims.Places(ROW, (4,), (A, B)), "row 1's 4 can only go in r1c1 or r1c2"),
    (claims.Places(ROW, (4, 5), (A, B)), "row 1's 4 and 5 can only go in r1c1 and r1c2"),
    (FISH, "in rows 1 and 2, an 8 fits only in columns 3 and 5"),
    (claims.Takes(FISH), "those rows take the 8 of each of those columns"),
    (claims.Fills(ROW, (4, 5), (A, B)), "those cells hold row 1's 4 and 5 between them"),
    (claims.OnlyPlace(ROW, 4, None), "row 1 has no place left for its 4"),
    (claims.OnlyPlace(ROW, 4, B), "row 1's 4 is in r1c2"),
    (claims.OnlyPlace(ROW, 4, B, True), "that leaves r1c2"),
    (claims.NoDigit(B), "no digit is left for r1c2"),
    (
        claims.Forces((A, 1), B, 4, ROW, None, "r1c1"),
        "row 1's 4 can't be in r1c1, so it is in r1c2",
    ),
    (claims.Forces((A, 1), B, 4, None, SUM, ""), "9+ needs a 4 in r1c2"),
    (claims.Forces((A, 1), B, 4, None, None, "1"), "r1c2 can't be 1, so it is 4"),
    (claims.OneOf(((A, 1), (B, 2))), "r1c1 is 1 or r1c2 is 2"),
    (
        claims.Refutes(A, 3, "no digit for r1c2"),
        "supposing that r1c1 is 3 leaves no digit for r1c2",
    ),
    (cages.Ways(SUM, ()), "there is no way to make 9+"),
    (cages.Ways(SUM, ((1, 2, 6), (2, 3, 4))), "9+ must be 1+2+6 or 2+3+4"),
    (cages.Ways(DIFFERENCE, ((2, 3),), now=True), "1- at r1c1 must now be 3-2"),
    (cages.Making(SUM), "to make 9+"),
    (cages.Listed(QUOTIENT, ((1, 2), (2, 4))), "2/: 2/1 or 4/2"),
    (
        cages.Layouts(QUOTIENT, (C, D), ((1, 2), (4, 2))),
        "2/ fits r1c3 and r1c4 only as (1,2) or (4,2)",
    ),
    (cages.Lacks((PRODUCT,), (5,)), "24× can't hold a 5"),
    (cages.Lacks((PRODUCT, QUOTIENT), (5, 7)), "neither 24× nor 2/ can hold 5 or 7"),
    (cages.Lacks((PRODUCT, QUOTIENT, SUM), (7,)), "none of 24×, 2/ and 9+ can hold a 7"),
    (cages.Would(SUM, TRIES, ()), "with a 5 in r1c1 or r1c2, or 1 or 2 in r1c3, 9+ can't be made"),
    (cages.Would(SUM, TRIES[:1], ((1, 3, 5),)), "a 5 in r1c1 or r1c2 would need 1+3+5 for 9+"),
    (cages.WouldLeave(SUM, A, (5,), (4,)), "a 5 in r1c1 would leave the rest of 9+ to add up to 4"),
    (
        cages.WouldLeave(PRODUCT, A, (1, 2), (24, 12)),
        "1 or 2 in r1c1 would leave the rest of 24× to multiply to 24 or 12",
    ),
    (cages.Uses((SUM,), ROW, (1, 2), "the cage"), "the cage uses row 1's 1 and 2"),
    (
        cages.Clash((SUM, QUOTIENT), TRIES, (ROW, COLUMN)),
        "that would share a digit with 2/ in row 1 or column 3",
    ),
    (claims.Displaced(B, 4), "r1c2 can't be 4"),
    (
        cages.Leaving(SUM, A, (1, 2), (B, C), ((2, 6), (3, 4))),
        "1 or 2 in r1c1 would leave 2+6 or 3+4 for r1c2 and r1c3",
    ),
    (
        cages.Leaving(PRODUCT, A, (2,), (B, C), ((3, 4),)),
        "a 2 in r1c1 would leave 3·4 for r1c2 and r1c3",
    ),
    (cages.Case((QUOTIENT, SUM), (2, 4), ((1, 3, 5),)), "if 2/ is 4/2, 9+ is 1+3+5"),
    (cages.Case((QUOTIENT, SUM), (2, 4), ()), "if 2/ is 4/2, nothing is left for 9+"),
    (totals.Total((ROW,), Operation.MULTIPLY, 24, 4), "row 1 multiplies to 1·2·3·4"),
    (totals.Total((ROW, ROW2), Operation.MULTIPLY, 36, 3), "rows 1 and 2 each multiply to 1·2·3"),
    (
        totals.Cancels((totals.Factors((A, B), "24×", (4, 6)),), (2, 5)),
        "cancel 4·6 for 24×: 2·5 remains",
    ),
    (totals.SticksOut((A, B), (), (), 7, True), "that leaves 7 for r1c1 and r1c2, outside"),
    (
        totals.SticksOut((A,), (B,), (4,), 7, False),
        "with 4 known outside, that leaves 7 for r1c1",
    ),
    (totals.Tally("Clues", (9, 12, 5), 26), "Clues: 9 + 12 + 5 = 26"),
    (
        totals.Leaves((A,), Amount(parity=0), Amount(parity=1)),
        "together that is odd, which leaves an even number for r1c1",
    ),
    (Amount(parity=1), "an odd number"),
    (Amount(parity=0), "an even number"),
    (Amount((3, 1200)), "3 or 1,200"),
    (Amount(high=5), "at most 5"),
    (Amount(low=5), "at least 5"),
    (Amount(low=5, high=7), "between 5 and 7"),
    (Amount(low=5, high=6), "5 or 6"),
    (Amount(low=5, high=5), "5"),
    (totals.Total((ROW,), Operation.ADD, 21), "row 1 adds up to 21"),
    (totals.Total((ROW, ROW2), Operation.ADD, 42), "rows 1 and 2 add up to 42"),
    (totals.Total((COLUMN,), Operation.MULTIPLY, 720), "column 3 multiplies to 720"),
    (totals.Total((ROW, ROW2), Operation.MULTIPLY, 576), "rows 1 and 2 multiply to 576"),
    (totals.Gives(((A, B),), Amount((9,)), "9+ gives"), "9+ gives 9"),
    (totals.Leaves((A, B), Amount((5,))), "that leaves 5 for r1c1 and r1c2"),
    (
        totals.Leaves((A,), Amount((5,)), Amount((16,))),
        "together that is 16, which leaves 5 for r1c1",
    ),
]


@pytest.mark.parametrize(("claim", "sentence"), SENTENCES, ids=[text for _, text in SENTENCES])
def test_a_claim_says_what_it_holds(claim, sentence):
    assert str(claim) == sentence


def test_no_kind_of_claim_lacks_a_sentence():
    def leaves(base):
        return {leaf for kind in base.__subclasses__() for leaf in leaves(kind) or {kind}}

    assert leaves(claims.Claim) <= {type(claim) for claim, _ in SENTENCES}


def test_claims_join_into_sentences():
    items = [
        claims.UnitsHave((ROW,), (8,)),
        ", so",
        claims.NoDigit(A),
        ".",
        claims.HadLeft(B, (1,)),
    ]
    assert (
        compose(items)
        == "Row 1 already has an 8, so no digit is left for r1c1. r1c2 has only 1 left."
    )
