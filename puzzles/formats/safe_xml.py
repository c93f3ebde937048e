"""XML with line numbers. It never fetches anything, and refuses to define entities."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html.entities import name2codepoint
from xml.parsers import expat

from puzzles.errors import PuzzleError
from puzzles.formats.lines import whole_number
from puzzles.text import quoted

_MAX_ELEMENTS = 500_000
_MAX_DEPTH = 30
_DECLARATION = re.compile(r"\s*<\?xml[^>]{0,200}>", re.IGNORECASE)


@dataclass(slots=True)
class Element:
    """Names of tags and attributes are in lower case."""

    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def all(self, tag: str) -> Iterator["Element"]:
        return (child for child in self.children if child.tag == tag)

    def first(self, tag: str) -> "Element | None":
        return next(self.all(tag), None)

    def required(self, tag: str) -> "Element":
        if (child := self.first(tag)) is None:
            raise PuzzleError(f"<{self.tag}> has no <{tag}>", self.line)
        return child

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default).strip()

    def number(self, text: str, what: str, limit: int = 9) -> int:
        if not (text.isascii() and text.isdigit() and len(text) <= limit):
            cause = f"{what} of <{self.tag}> must be a whole number, not {quoted(text)}"
            raise PuzzleError(cause, self.line)
        return whole_number(text, limit)


def parse(text: str, start: int = 0) -> Element:
    """The root of the document that begins at `start`."""
    if declaration := _DECLARATION.match(text, start):
        start = declaration.end()  # the text is decoded already, whatever this says
    skipped = text.count("\n", 0, start)
    parser, path, count = expat.ParserCreate("utf-8"), [Element("", {}, 0)], 0

    def line() -> int:
        return parser.CurrentLineNumber + skipped

    def begin(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        count += 1
        if count > _MAX_ELEMENTS or len(path) > _MAX_DEPTH:
            raise PuzzleError("the XML is far larger or deeper than any puzzle's", line())
        element = Element(tag.lower(), {k.lower(): v for k, v in attributes.items()}, line())
        path[-1].children.append(element)
        path.append(element)

    def refuse_entity(*_: object) -> None:
        raise PuzzleError("XML that defines its own entities is not read", line())

    parser.buffer_text = True
    parser.StartElementHandler = begin
    parser.EndElementHandler = lambda _: path.pop()
    parser.CharacterDataHandler = lambda data: path[-1].pieces.append(data)
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(_known_entities(text[start:]).encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        cause = f"the XML is broken or cut off: {expat.ErrorString(error.code)}"
        raise PuzzleError(cause, error.lineno + skipped) from None
    return path[0].children[0]


def _known_entities(text: str) -> str:
    """Real files use HTML's names, such as &copy;, without declaring them. CDATA is kept."""

    def numeric(found: re.Match[str]) -> str:
        return f"&#{name2codepoint[found[1]]};" if found[1] in name2codepoint else found[0]

    return re.sub(r"&(\w{2,8});|<!\[CDATA\[.*?(?:]]>|\Z)", numeric, text, flags=re.DOTALL)
