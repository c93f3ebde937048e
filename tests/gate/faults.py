"""What can be wrong with a hint."""

from enum import StrEnum


class Kind(StrEnum):
    FALSE = "false"
    UNFOUNDED = "doesn't follow"
    UNUSED = "never used"
    MALFORMED = "malformed"
    VAGUE = "no definite goal"


class Fault(Exception):
    def __init__(self, kind, cause):
        super().__init__(cause)
        self.kind, self.cause, self.text = kind, cause, ""

    def __repr__(self):
        return f"{self.kind}: {self.cause}, in “{self.text}”"

    __str__ = __repr__


def require(condition, cause, kind=Kind.FALSE):
    if not condition:
        raise Fault(kind, cause)
