"""The small phrases of DOT: names, lists of nodes and lists of attributes."""

import re

from branchwork.graphs._formats._tokens import Tokens

_ASCII_MARKS = r"\x00-/:-@\[-^`{-\x7f"  # Every other character can be part of a name.
TOKEN = (
    r'(?P<string>"(?:[^"\\]++|\\[\s\S])*+")'
    rf"|(?P<keyword>(?i:strict|graph|digraph|subgraph|node|edge)(?![^{_ASCII_MARKS}]))"
    rf"|(?P<word>(?![0-9])[^{_ASCII_MARKS}]++|-?(?:\.[0-9]++|[0-9]++\.?+[0-9]*+)(?![\w.]))"
    r"|(?P<mark>->|--|[{}\[\]=;,:+<])"
)
SKIP = r"\s++|//.*+|#.*+|/\*[\s\S]*?\*/"


def node_list(tokens: Tokens) -> list[str]:
    nodes = [identifier(tokens)]
    while tokens.text in (":", ","):
        is_port, name = tokens.take() == ":", identifier(tokens)
        nodes += [] if is_port else [name]
    return nodes


def attribute_lists(tokens: Tokens) -> dict[str, str]:
    attributes: dict[str, str] = {}
    while tokens.accept("["):
        while not tokens.accept("]"):
            attributes |= attribute(tokens)
            if not tokens.accept(","):
                tokens.accept(";")
    return attributes


def attribute(tokens: Tokens) -> dict[str, str]:
    name = identifier(tokens)
    return {name: identifier(tokens) if tokens.accept("=") else "true"}


def identifier(tokens: Tokens) -> str:
    if tokens.kind == "word":
        return tokens.take()
    if tokens.text == "<":
        return _html(tokens)
    parts = [_string(tokens)]
    while tokens.accept("+"):
        parts.append(_string(tokens))
    return "".join(parts)


def _string(tokens: Tokens) -> str:
    if tokens.kind != "string":
        raise tokens.unexpected("a name")
    escapes = {'\\"': '"', "\\\n": ""}
    return re.sub(r"\\[\s\S]", lambda escape: escapes.get(escape[0], escape[0]), tokens.take()[1:-1])


def _html(tokens: Tokens) -> str:
    text, start, depth = tokens.source.text, tokens.start, 0
    for bracket in re.compile("[<>]").finditer(text, start):
        depth += 1 if bracket[0] == "<" else -1
        if not depth:
            tokens.take_until(bracket.end())
            return text[start + 1 : bracket.start()]
    raise tokens.source.error("`<` is not closed: is the file truncated?", tokens.line)
