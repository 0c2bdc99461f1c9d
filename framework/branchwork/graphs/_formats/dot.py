"""Graphviz's DOT language (https://graphviz.org/doc/info/lang.html), by recursive descent."""

from itertools import pairwise, product

import attrs

from branchwork.graphs import _limits
from branchwork.graphs._formats._declarations import Declarations
from branchwork.graphs._formats._dot_phrases import (
    SKIP,
    TOKEN,
    attribute,
    attribute_lists,
    identifier,
    node_list,
)
from branchwork.graphs._formats._shared import (
    check_nesting,
    choose_graph,
)
from branchwork.graphs._formats._tokens import END, Tokens
from branchwork.graphs._graph import Graph
from branchwork.graphs._source import Source

_Attributes = dict[str, str]


def read(source: Source, *, graph_number: int | None, node_label: str | None) -> Graph:
    tokens = Tokens(source, TOKEN, SKIP)
    graphs: list[_Parser] = []
    while tokens.kind != END:
        graphs.append(_Parser(tokens, graphs[-1].implied if graphs else 0))
    chosen = choose_graph(source, graphs, graph_number)
    graph = chosen.declared.graph(chosen.directed, node_label)
    if set(graph.attributes.get("dir", ())) - {None, "forward" if chosen.directed else "none"}:
        source.remark("`dir` only draws arrowheads; the edges are read as `->` or `--` gives them")
    return graph


@attrs.define
class _Scope:
    """A graph or subgraph: its default attributes, and its nodes in order."""

    defaults: dict[str, _Attributes]
    depth: int
    members: dict[str, None] = attrs.Factory(dict)


class _Parser:
    """Parses one graph."""

    def __init__(self, tokens: Tokens, implied: int) -> None:
        self.declared, self.implied = Declarations(tokens.source), implied
        self._tokens = tokens
        self._subgraphs: dict[tuple[int, str], _Scope] = {}
        self._strict_edges: dict[object, _Attributes] = {}
        self._strict = self._keyword("strict")
        self.directed = self._keyword("digraph")
        if not self.directed and not self._keyword("graph"):
            raise tokens.unexpected("`graph` or `digraph`")
        if tokens.text != "{":
            identifier(tokens)
        self._block(_Scope({"graph": {}, "node": {}, "edge": {}}, 0))

    def _keyword(self, word: str) -> bool:
        return self._tokens.text.lower() == word and bool(self._tokens.take())

    def _block(self, scope: _Scope) -> None:
        check_nesting(self._tokens.source, scope.depth, self._tokens.line)
        self._tokens.expect("{")
        while not self._tokens.accept("}"):
            if not self._tokens.accept(";"):
                self._statement(scope)

    def _statement(self, scope: _Scope) -> None:
        tokens = self._tokens
        if tokens.text.lower() in scope.defaults:
            kind = tokens.take().lower()
            scope.defaults[kind] = scope.defaults[kind] | attribute_lists(tokens)
            return
        if tokens.kind != "mark" and tokens.followed_by(rf"(?:{SKIP})*+="):  # the graph's own attribute
            attribute(tokens)
            return
        is_subgraph, groups = self._at_subgraph(), [self._operand(scope)]
        while tokens.text in ("->", "--"):
            tokens.expect("->" if self.directed else "--")
            groups.append(self._operand(scope))
        attributes = attribute_lists(tokens)
        for tails, heads in pairwise(groups):
            self._edges(tails, heads, scope.defaults["edge"], attributes)
        for node in groups[0] if len(groups) == 1 and not is_subgraph else ():
            self.declared.nodes[node] = {**self.declared.nodes[node], **attributes}

    def _at_subgraph(self) -> bool:
        return self._tokens.text.lower() in ("{", "subgraph")

    def _operand(self, scope: _Scope) -> list[str]:
        """The nodes of a subgraph, or of `a, b, c`."""
        nodes = self._subgraph(scope) if self._at_subgraph() else node_list(self._tokens)
        for node in nodes:
            self.declared.nodes.setdefault(node, scope.defaults["node"])
            scope.members[node] = None
        return nodes

    def _subgraph(self, outer: _Scope) -> list[str]:
        scope = _Scope(dict(outer.defaults), outer.depth + 1)
        if self._keyword("subgraph") and self._tokens.text != "{":
            scope = self._subgraphs.setdefault((outer.depth, identifier(self._tokens)), scope)
        self._block(scope)
        return list(scope.members)

    def _edges(self, tails: list[str], heads: list[str], defaults: _Attributes, own: _Attributes) -> None:
        self.implied += max(0, len(tails) * len(heads) - 1)
        if self.implied > _limits.MAX_IMPLIED_EDGES:
            cause = (
                f"the subgraphs multiply out to more than the limit of {_limits.MAX_IMPLIED_EDGES:,} edges"
            )
            raise self._tokens.source.error(cause, self._tokens.line)
        for tail, head in product(tails, heads):
            attributes = defaults | own
            ends = (tail, head) if self.directed else frozenset((tail, head))
            if self._strict and self._strict_edges.setdefault(ends, attributes) is not attributes:
                self._strict_edges[ends].update(own)  # A strict graph has no parallel edges.
            else:
                self.declared.edge(tail, head, attributes)
