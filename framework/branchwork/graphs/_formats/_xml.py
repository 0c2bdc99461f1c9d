"""XML as a tree whose elements know their lines."""

import re
from xml.parsers import expat

from branchwork.graphs._formats._shared import check_nesting
from branchwork.graphs._source import Source


class Element:
    __slots__ = ("attributes", "children", "line", "tag", "text")

    def __init__(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.tag, self.attributes, self.line = tag, attributes, line
        self.children: list[Element] = []
        self.text = ""

    def all(self, tag: str) -> "list[Element]":
        return [child for child in self.children if child.tag == tag]

    def find(self, tag: str) -> "Element | None":
        """The first descendant with this tag."""
        found = (child if child.tag == tag else child.find(tag) for child in self.children)
        return next(filter(None, found), None)


def parse_xml(source: Source) -> Element:
    parser = expat.ParserCreate()
    path = [Element("", {}, 0)]
    texts: list[list[str]] = [[]]

    def start(tag: str, attributes: dict[str, str]) -> None:
        check_nesting(source, len(path), parser.CurrentLineNumber)
        path.append(Element(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber))
        path[-2].children.append(path[-1])
        texts.append([])

    def end(_: str) -> None:
        path.pop().text = "".join(texts.pop())

    def doctype(name: str, system_id: str | None, public_id: str | None, has_declarations: bool) -> None:
        # With an external DTD, expat would silently drop the entities that it cannot look up.
        if has_declarations or re.search(r"&(?!#|(amp|lt|gt|quot|apos);)\w+;", source.text):
            raise source.error("XML entities are not expanded; remove the DOCTYPE", parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda text: texts[-1].append(text)
    parser.StartDoctypeDeclHandler = doctype
    parser.buffer_text = True
    try:
        parser.Parse(_declaration_first(source.text), True)
    except expat.ExpatError as error:
        cause = f"the XML is truncated or malformed ({expat.ErrorString(error.code)})"
        raise source.error(cause, error.lineno) from None
    return path[0].children[0]


def _declaration_first(text: str) -> str:
    """XML forbids blank lines before its declaration. Move them after it, which keeps the line numbers."""
    return re.sub(r"\A(\s+)(<\?xml[^>]*>)", r"\2\1", text, count=1)
