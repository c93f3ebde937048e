"""Reading XML with lxml. It never fetches anything, and refuses to define entities."""

import re
from contextlib import suppress
from html.entities import name2codepoint
from typing import TypeAlias

from lxml import etree

from puzzles.errors import PuzzleError
from puzzles.text import quoted

Element: TypeAlias = etree._Element

_MAX_ELEMENTS = 500_000
_DECLARATION = re.compile(r"\s*<\?xml[^>]{0,200}>", re.IGNORECASE)
_ENTITY_OR_CDATA = re.compile(r"&(\w{2,8});|<!\[CDATA\[.*?(?:]]>|\Z)", re.DOTALL)


def parse(text: str, start: int) -> Element:
    """Return the root of the document that begins at `start`, with all names in lower case."""
    if declaration := _DECLARATION.match(text, start):
        start = declaration.end()  # the text is decoded already, whatever this says
    above = text.count("\n", 0, start)
    text = "\n" * above + _ENTITY_OR_CDATA.sub(_numeric_entity, text[start:])
    if (at := text.find("<!ENTITY")) >= 0:
        cause = "XML that defines its own entities is not read"
        raise PuzzleError(cause, text.count("\n", 0, at) + 1)
    if text.count("<") - text.count("</") > _MAX_ELEMENTS:
        raise PuzzleError("the XML is far larger than any puzzle's", above + 1)
    parser = etree.XMLParser(resolve_entities=False, no_network=True)
    try:
        root = etree.fromstring(text.encode(errors="replace"), parser)
    except etree.XMLSyntaxError as error:
        fault = re.split(r",? line \d|, use ", error.msg)[0][:100]
        raise PuzzleError(f"the XML is broken or cut off: {fault}", error.lineno) from None
    for element in root.iter("*"):
        with suppress(ValueError):  # an odd name, which is none that we look for
            element.tag = etree.QName(element).localname.lower()
            element.attrib.update({name.lower(): value for name, value in element.items()})
    return root


def _numeric_entity(found: re.Match[str]) -> str:
    """Real files use HTML's names, such as &copy;, without declaring them."""
    return f"&#{name2codepoint[found[1]]};" if found[1] in name2codepoint else found[0]


def line_of(element: Element) -> int:
    return element.sourceline or 1


def own_text(element: Element) -> str:
    """Return the text that is outside the element's children, with its spaces."""
    return "".join([element.text or "", *(child.tail or "" for child in element)])


def attribute(element: Element, name: str, default: str = "") -> str:
    return element.get(name, default).strip()


def required(element: Element, tag: str) -> Element:
    if (child := element.find(tag)) is None:
        raise PuzzleError(f"<{element.tag!s}> has no <{tag}>", line_of(element))
    return child


def number(element: Element, text: str, what: str, limit: int = 9) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= limit):
        cause = f"{what} of <{element.tag!s}> must be a whole number, not {quoted(text)}"
        raise PuzzleError(cause, line_of(element))
    return int(text)
