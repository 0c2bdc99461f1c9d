"""JSON: node-link (networkx, D3, Cytoscape), adjacency, a mapping to neighbours, or a list of edges."""

from collections.abc import Callable, Hashable
from typing import Any

from branchwork._errors import InputError
from branchwork.graphs._columns import usual_ends
from branchwork.graphs._direction import MatrixGraph, with_direction
from branchwork.graphs._formats._declarations import Declarations
from branchwork.graphs._formats._json_shapes import load_document
from branchwork.graphs._graph import Graph
from branchwork.graphs._source import Source

_Record = dict[str, Any]
_Link = tuple[Hashable, Hashable, _Record]


def read(source: Source, *, node_label: str | None) -> Graph:
    document = load_document(source)
    if not isinstance(directed := document.get("directed"), bool | None):
        raise source.error('"directed" must be true or false')
    declared, adjacency = Declarations(source), "adjacency" in document
    nodes = [_record(node, "id") for node in _list(source, document, "nodes")]
    links = _adjacency_links(source, document, nodes) if adjacency else _links(source, document)
    key = _id_key(nodes, [end for link in links for end in link[:2]])
    for position, node in enumerate(nodes):
        declared.node(_label(source, node.pop(key, None)) if key else position, node)
    resolve = _resolver(declared, links) if "nodes" in document else _declarer(declared)
    for tail, head, attributes in links:
        declared.edge(resolve(tail), resolve(head), attributes)
    graph = declared.graph(directed, node_label, () if key else ("name", "label"))
    return _each_edge_once(source, graph) if adjacency and not directed else graph


def _list(source: Source, document: _Record, key: str) -> list[Any]:
    if not isinstance(items := document.get(key, []), list):
        raise source.error(f'"{key}" must be an array')
    return items


def _record(item: Any, key: str) -> _Record:
    if isinstance(item, dict):
        wrapped = isinstance(item.get("data"), dict) and key in item["data"]  # as Cytoscape does
        return dict(item["data"] if wrapped else item)
    return {key: item}


def _links(source: Source, document: _Record) -> list[_Link]:
    keys = [key for key in ("links", "edges") if key in document]
    if len(keys) != 1:
        raise source.error('expected exactly one of "links", "edges" and "adjacency"')
    return [_link(source, item, number) for number, item in enumerate(_list(source, document, keys[0]))]


def _link(source: Source, item: Any, number: int) -> _Link:
    if isinstance(item, list) and len(item) in (2, 3):
        third = item[2] if len(item) == 3 else {}
        item = {
            **(third if isinstance(third, dict) else {"weight": third}),
            "source": item[0],
            "target": item[1],
        }
    record = _record(item, "source")
    names = ["source", "target"] if "source" in record and "target" in record else list(record)
    if not (ends := (0, 1) if names == ["source", "target"] else usual_ends(names)):
        raise source.error(f'edge {number} has no "source" and "target"')
    return _label(source, record.pop(names[ends[0]])), _label(source, record.pop(names[ends[1]])), record


def _adjacency_links(source: Source, document: _Record, nodes: list[_Record]) -> list[_Link]:
    rows = _list(source, document, "adjacency")
    if len(rows) != len(nodes) or not all(isinstance(row, list) for row in rows):
        raise source.error('"adjacency" must hold one array for each of the "nodes"')
    return [
        (_label(source, node.get("id")), _label(source, record.pop("id", None)), record)
        for node, row in zip(nodes, rows, strict=True)
        for record in (_record(item, "id") for item in row)
    ]


def _label(source: Source, value: Any) -> Hashable:
    if isinstance(value, list):  # networkx writes a tuple so
        return tuple(_label(source, part) for part in value)
    if isinstance(value, bool) or not isinstance(value, str | int | float) or value != value:
        raise source.error(f"a node's id must be a string, a number or an array, not {value!r}")
    return value


def _id_key(nodes: list[_Record], ends: list[Hashable]) -> str | None:
    """The attribute by which links refer to nodes. In D3's older files there is none: they use positions."""
    if any("id" in node for node in nodes):
        return "id"
    if all(isinstance(end, int) for end in ends) and not any("key" in node for node in nodes):
        return None
    return next((key for key in ("key", "name", "label") if any(key in node for node in nodes)), "id")


def _resolver(declared: Declarations, links: list[_Link]) -> Callable[[Any], Hashable]:
    """Numbers among ids that are all words can only be positions."""
    ids = list(declared.nodes)
    worded = all(isinstance(each, str) and not each.isdigit() for each in ids)
    if worded and all(isinstance(end, int) and 0 <= end < len(ids) for link in links for end in link[:2]):
        return ids.__getitem__
    return lambda end: end


def _declarer(declared: Declarations) -> Callable[[Any], Hashable]:
    def declare(end: Hashable) -> Hashable:
        declared.nodes.setdefault(end, {})
        return end

    return declare


def _each_edge_once(source: Source, graph: Graph) -> Graph:
    """Adjacency lists show an undirected edge at both its ends, as a symmetric matrix does."""
    listed = MatrixGraph(
        graph.nodes,
        graph.tails,
        graph.heads,
        attributes=graph.attributes,
        node_attributes=graph.node_attributes,
    )
    try:
        return with_direction(listed, graph.directed)
    except InputError as error:
        raise source.error(str(error)) from None
