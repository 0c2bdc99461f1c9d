"""Pajek networks."""

import re
from collections.abc import Hashable, Sequence
from typing import Any

import attrs

from branchwork.graphs._build import columns
from branchwork.graphs._direction import MatrixGraph, mixed
from branchwork.graphs._formats._shared import check_promise, count, node_count, node_number
from branchwork.graphs._graph import Graph
from branchwork.graphs._lazy import Numerals
from branchwork.graphs._numbers import is_number, is_zero
from branchwork.graphs._source import Source

_AFTER_THE_NETWORK = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def read(source: Source) -> Graph:
    network = _Network(source)
    for number, line in source.lines():
        words = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', line)]
        if any(words[:1]) and not words[0].startswith("%"):
            network.take(words, number)
    return network.graph()


@attrs.define
class _Network:
    source: Source
    section: str = ""
    size: int | None = None
    labels: dict[int, str] = attrs.Factory(dict)
    ends: list[int] = attrs.Factory(list)  # tail, head, tail, head...
    records: list[dict[str, Any]] = attrs.Factory(list)
    is_arc: list[bool] = attrs.Factory(list)
    matrix_line: int = 0
    matrix_entries: int = 0
    size_line: int = 0
    has_edge_section: bool = False

    def take(self, words: list[str], line: int) -> None:
        if words[0].lower() == "*network" and self.size is not None:
            raise self.source.error("a second network starts here; save each in a file of its own", line)
        if self.section in _AFTER_THE_NETWORK:
            return
        if words[0].startswith("*"):
            self._open_section(words, line)
        elif self.section == "*vertices":
            self._vertex(words, line)
        elif self.section in ("*arcs", "*edges"):
            self._edge(words, line)
        elif self.section in ("*arcslist", "*edgeslist"):
            for head in words[1:]:
                self._add(self._node(words[0], line), self._node(head, line), {})
        elif self.section == "*matrix":
            self._matrix_row(words, line)
        else:
            raise self.source.error("expected *Vertices", line)

    def graph(self) -> Graph:
        if self.size is None:
            raise self.source.error("there is no *Vertices line")
        if not self.has_edge_section and self.size > 1:
            raise self.source.error("no *Arcs or *Edges follow: the file is truncated", self.size_line)
        if self.matrix_line:
            check_promise(self.source, self.size**2, self.matrix_entries, "entries", self.matrix_line)
        kind = MatrixGraph if self.matrix_line else Graph
        graph = kind(
            self._labels(self.size), self.ends[::2], self.ends[1::2], attributes=columns(self.records)
        )
        return graph if self.matrix_line and all(self.is_arc) else mixed(graph, self.is_arc)

    def _open_section(self, words: list[str], line: int) -> None:
        self.section = words[0].lower()
        if self.section == "*vertices" and self.size is None:
            self.size = node_count(self.source, count(self.source, "".join(words[1:2]), line), line)
            self.size_line = line
        elif (
            self.section in ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
            and self.size is not None
        ):
            self.matrix_line = line if self.section == "*matrix" else self.matrix_line
            self.has_edge_section = True
        elif self.section not in ("*network", *_AFTER_THE_NETWORK):
            raise self.source.error(f"{words[0]} is unknown or out of place", line)

    def _vertex(self, words: list[str], line: int) -> None:
        node = self._node(words[0], line)
        if node in self.labels:
            raise self.source.error(f"vertex {words[0]} is declared twice", line)
        self.labels[node] = "".join(words[1:2]) or words[0]

    def _edge(self, words: list[str], line: int) -> None:
        if len(words) < 2:
            raise self.source.error("expected `tail head [weight]`", line)
        rest = words[2:]
        weight = {"weight": rest.pop(0)} if rest and is_number(rest[0]) else {}
        attributes = dict(zip(rest[::2], rest[1::2], strict=False)) | weight
        self._add(self._node(words[0], line), self._node(words[1], line), attributes)

    def _matrix_row(self, words: list[str], line: int) -> None:
        for word in words:
            if not is_number(word) or not self.size:
                raise self.source.error(f"expected an entry of the matrix, not {word!r}", line)
            if not is_zero(word):
                self._add(*divmod(self.matrix_entries, self.size), {"weight": word})
            self.matrix_entries += 1

    def _add(self, tail: int, head: int, attributes: dict[str, Any]) -> None:
        self.ends += tail, head
        self.records.append(attributes)
        self.is_arc.append(not self.section.startswith("*edges"))

    def _node(self, word: str, line: int) -> int:
        return node_number(self.source, word, self.size or 0, line)

    def _labels(self, size: int) -> Sequence[Hashable]:
        if self.labels:
            labels = [self.labels.get(node) or str(node + 1) for node in range(size)]
            if len(set(labels)) == size:
                return labels
            self.source.remark("some vertices share a label, so their numbers are used instead")
        return Numerals(range(1, size + 1))
