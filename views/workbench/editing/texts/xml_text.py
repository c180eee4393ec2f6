"""Change elements in a text of XML, and keep all that is around them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from .....formats.jflap.drawing import NOT_IN_XML
from .....formats.xml_elements import Element
from .splices import CannotPatch, Splices

_MARKUP = re.compile(
    r"""<!--.*?-->|<!\[CDATA\[.*?]]>|<[?!][^>]*>|(?P<tag><(?:[^>"']|"[^"]*"|'[^']*')*>)""", re.DOTALL
)
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;", "\n": "&#10;", "\t": "&#9;"}
)


class _Extent(NamedTuple):
    start: int
    content_start: int
    content_end: int
    end: int


def escaped(text: str) -> str:
    if NOT_IN_XML.search(text):
        raise CannotPatch
    return text.translate(_ESCAPES)


def leaf(tag: str, text: str = "", attributes: str = "") -> str:
    return f"<{tag}{attributes}>{escaped(text)}</{tag}>" if text else f"<{tag}{attributes}/>"


class XmlText(Splices):
    def __init__(self, text: str, root: Element) -> None:
        super().__init__(text)
        self._extents: dict[Element, _Extent] = {}
        elements = iter([root, *root.descendants()])
        opened: list[tuple[Element, re.Match[str]]] = []
        for markup in _MARKUP.finditer(text):
            if not markup["tag"]:
                continue
            if markup[0].startswith("</"):
                element, opening = opened.pop()
                self._extents[element] = _Extent(*opening.span(), *markup.span())
            elif markup[0].endswith("/>"):
                self._extents[next(elements)] = _Extent(*markup.span(), markup.end(), markup.end())
            else:
                opened.append((next(elements), markup))

    def _gap_before(self, element: Element) -> str:
        """The line end and the indentation, if it starts a line."""
        start = self._extents[element].start
        return self.text[max(self.line_start(start) - 1, 0) : start] if self.starts_line(start) else ""

    def remove(self, element: Element) -> None:
        extent = self._extents[element]
        end = extent.end
        if self.text.startswith("&#13;\n", end):  # JFLAP on Windows ends each line so.
            end += len("&#13;")
        self.replace(extent.start - len(self._gap_before(element)), end, "")

    def replace_element(self, element: Element, markup: str) -> None:
        self.replace(self._extents[element].start, self._extents[element].end, markup)

    def set_attribute(self, element: Element, name: str, value: str) -> None:
        extent = self._extents[element]
        pattern = re.compile(r"""\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')""")
        for attribute in pattern.finditer(self.text, extent.start, extent.content_start):
            if attribute[1] == name:
                self.replace(*attribute.span(2), f'"{escaped(value)}"')
                return
        self.insert(extent.start + len(f"<{element.tag}"), f' {name}="{escaped(value)}"')

    def add_after(self, sibling: Element, markup: str) -> None:
        end = self._extents[sibling].end
        if self.text.startswith("&#13;\n", end):
            end += len("&#13;")
        self.insert(end, self._gap_before(sibling) + markup)

    def add_children(self, parent: Element, children: Sequence[str], first: bool = False) -> None:
        extent = self._extents[parent]
        if not children:
            return
        if extent.content_start == extent.end:
            self.replace(extent.end - len("/>"), extent.end, f">{''.join(children)}</{parent.tag}>")
        elif first or not parent.children:
            gap = self._gap_before(parent.children[0]) if parent.children else ""
            self.insert(extent.content_start, "".join(gap + child for child in children))
        else:
            for child in children:
                self.add_after(parent.children[-1], child)

    def laid_out_like(self, sibling: Element, tag: str, attributes: str, children: Sequence[str]) -> str:
        """A new element, with its children on lines of their own if the sibling has its own so."""
        inner = self._gap_before(sibling.children[0]) if sibling.children else ""
        outer = self._gap_before(sibling) if inner else ""
        return f"<{tag}{attributes}>{''.join(inner + child for child in children)}{outer}</{tag}>"
