"""Patterns for the words of a hint's working, and reading its numbers."""

import re
from math import prod

from tests.claim_checker import require

CELL = r"(?:[A-Z]{1,2}|r\d+c\d+)"
CELLS = rf"{CELL}(?:(?:, | and | or ){CELL})*"
DIGIT = r"-?\d+"
DIGITS = rf"(?:an? )?{DIGIT}(?:(?:, | and | or |–){DIGIT})*"
UNIT = r"(?:row|column|box) \d+"
NOUN = r"(?:rows?|columns?|box(?:es)?)"
UNITS = rf"{NOUN} \d+(?:(?:, | and |–)(?:{NOUN} )?\d+)*"
CAGE = rf"(?:it|the lone {DIGIT}|{DIGIT}[-+×/?%^|](?: at r\d+c\d+)?)"
HELD = rf"(?:{CAGE}|{CELL}(?:\+{CELL})+)(?: with its (?:digits|{DIGITS}))?"
WAYS = rf"{DIGIT}[-+·/%^|].*"
SUM = r"[-+()\d]+"
TOTAL = rf"{CELL}(?:[+×]{CELL})*"
JOINTS = r"\. |, so |, but |, and |: "
OPENINGS = r"(?:so|but|also,|then|the same test shows that) "


def digits_in(text):
    found = set()
    for low, high in re.findall(rf"({DIGIT})(?:–({DIGIT}))?", text):
        found |= set(range(int(low), int(high or low) + 1))
    return found


def operands(expression):
    """After a sign, a negative number is in brackets."""
    return list(map(int, re.findall(r"(?:(?<![\d)])-)?\d+", expression)))


def number(text):
    """Also as primes, such as 2^3·5."""
    return prod(int(p) ** int(n or 1) for p, n in re.findall(rf"({DIGIT})(?:\^(\d+))?", text))


def amount_test(text):
    text = re.sub(r"^an (odd|even) number$", r"\1", text)
    if text in ("odd", "even"):
        return lambda total: total % 2 == (text == "odd")
    if found := re.fullmatch(r"at (least|most) (-?\d+)", text):
        bound = int(found[2])
        return lambda total: total >= bound if found[1] == "least" else total <= bound
    if found := re.fullmatch(r"(-?\d+) to (-?\d+)", text):
        return lambda total: int(found[1]) <= total <= int(found[2])
    require(re.fullmatch(r"-?[\d^·]+((, | or )-?[\d^·]+)*", text), f"has no amount in '{text}'")
    values = set(map(number, re.split(", | or ", text)))
    return values.__contains__
