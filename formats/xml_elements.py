"""XML as a tree of elements with their lines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl, Locator

from defusedxml import DefusedXmlException
from defusedxml.sax import parseString

from ..models.errors import MachinesError, quote
from .lines import line_at, only_line_ends

MAX_DEPTH = 200
_DECLARATION = re.compile(r"<\?xml\s[^<>]*\?>")


@dataclass(eq=False)
class Element:
    tag: str
    line: int
    attributes: dict[str, str] = field(default_factory=dict[str, str])
    children: list["Element"] = field(default_factory=list["Element"])
    pieces_of_text: list[str] = field(default_factory=list[str])

    @property
    def text(self) -> str:
        return "".join(self.pieces_of_text)

    def all(self, *tags: str) -> list["Element"]:
        return [child for child in self.children if child.tag in tags]

    def first(self, tag: str) -> "Element | None":
        return next(iter(self.all(tag)), None)

    def text_of(self, tag: str) -> str:
        child = self.first(tag)
        return child.text if child else ""

    def descendants(self) -> Iterator["Element"]:
        """Every element below this one, in the order of the document."""
        stack = self.children[::-1]
        while stack:
            element = stack.pop()
            yield element
            stack += element.children[::-1]

    def number(self, most: int, text: str | None = None) -> int:
        """The element's text, or another of its texts, as a number of tapes or the number of a tape."""
        text = (self.text if text is None else text).strip()
        if not (re.fullmatch("[0-9]{1,9}", text) and 1 <= int(text) <= most):
            raise self.error(
                f"{quote(text)} is out of range in <{self.tag}>", f"Write a number from 1 to {most}."
            )
        return int(text)

    def error(self, cause: str, remedy: str) -> MachinesError:
        return MachinesError(cause, remedy, line=self.line)


class _Builder(ContentHandler):
    def __init__(self) -> None:
        super().__init__()
        self.stack = [Element("", 1)]
        self._locator = Locator()

    @property
    def line(self) -> int:
        return self._locator.getLineNumber() or 1

    def setDocumentLocator(self, locator: Locator) -> None:
        self._locator = locator

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        element = Element(name, self.line, dict(attrs.items()))
        if len(self.stack) > MAX_DEPTH:
            raise element.error(
                f"the XML is nested more than {MAX_DEPTH} levels deep", "Use fewer nested blocks."
            )
        self.stack[-1].children.append(element)
        self.stack.append(element)

    def endElement(self, name: str) -> None:
        self.stack.pop()

    def characters(self, content: str) -> None:
        self.stack[-1].pieces_of_text.append(content)


def parse(text: str) -> Element:
    # The text is decoded already, and an editor may have put a line before the declaration.
    text = _DECLARATION.sub(only_line_ends, text, count=1)
    builder = _Builder()
    try:
        parseString(text.encode(), builder)
    except DefusedXmlException:
        cause = "the XML declares entities or refers to another file, which JFLAP's files never do"
        line = line_at(text, text.find("<!D"))
        raise MachinesError(cause, "Remove the DOCTYPE.", line=line) from None
    except SAXParseException as error:
        remedy = "Save it again from JFLAP. In text, write & as &amp; and < as &lt;."
        raise MachinesError(f"broken XML: {error.getMessage()}", remedy, line=error.getLineNumber()) from None
    return builder.stack[0].children[0]
