"""Graphs whose files declare nodes by id, and then refer to them: GraphML, GML, DOT and JSON."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import attrs

from branchwork.graphs._build import columns
from branchwork.graphs._graph import Graph
from branchwork.graphs._source import Source


@attrs.define
class Declarations:
    source: Source
    nodes: dict[Hashable, Mapping[str, Any]] = attrs.Factory(dict)
    edges: list[tuple[Hashable, Hashable, Mapping[str, Any], int | None]] = attrs.Factory(list)

    def node(self, node_id: Hashable, attributes: Mapping[str, Any], line: int | None = None) -> None:
        if node_id in self.nodes:
            raise self.source.error(f"node {node_id!r} is declared twice", line)
        self.nodes[node_id] = attributes

    def edge(
        self, tail: Hashable, head: Hashable, attributes: Mapping[str, Any], line: int | None = None
    ) -> None:
        self.edges.append((tail, head, attributes, line))

    def graph(self, directed: bool | None, node_label: str | None, usual_labels: Sequence[str] = ()) -> Graph:
        """Labels come from `node_label`, else the first usual one that tells nodes apart, else ids."""
        numbers = {node_id: number for number, node_id in enumerate(self.nodes)}
        for tail, head, _, line in self.edges:
            if tail not in numbers or head not in numbers:
                missing = head if tail in numbers else tail
                raise self.source.error(f"an edge ends at {missing!r}, which is not a declared node", line)
        node_attributes = columns(list(self.nodes.values()))
        labels = self._labels(node_attributes, node_label, usual_labels)
        return Graph(
            list(self.nodes) if labels is None else labels,
            [numbers[edge[0]] for edge in self.edges],
            [numbers[edge[1]] for edge in self.edges],
            directed=directed,
            attributes=columns([edge[2] for edge in self.edges]),
            node_attributes=node_attributes
            if labels is None
            else {"id": list(self.nodes), **node_attributes},
        )

    def _labels(
        self, attributes: Mapping[str, Sequence[Any]], wanted: str | None, usual: Sequence[str]
    ) -> Sequence[Hashable] | None:
        if wanted == "id":
            return None
        if wanted is not None and wanted not in attributes:
            known = ", ".join(["id", *attributes])
            raise self.source.error(f"the nodes have no attribute {wanted!r}; --node-label can be {known}")
        for name in [name for name in usual if name in attributes] if wanted is None else [wanted]:
            if _tells_apart(attributes[name]):
                return attributes[name]
            if wanted is not None:
                raise self.source.error(f"--node-label {wanted} is missing or repeated on some nodes")
            self.source.remark(f"node attribute {name!r} is missing or repeated, so it is not the label")
        return None


def _tells_apart(labels: Sequence[Any]) -> bool:
    return all(type(label) in (str, int, float) for label in labels) and len(set(labels)) == len(labels)
