"""Parse JSON safely, and bring its many shapes of graph to the two that networkx writes."""

import json
import re
from collections import Counter
from typing import Any

from branchwork._errors import InputError
from branchwork.graphs._formats._shared import check_nesting
from branchwork.graphs._limits import MAX_NESTING
from branchwork.graphs._source import Source


def load_document(source: Source) -> dict[str, Any]:
    document = _parse(source)
    level, depth = [document], 0
    while level := [item for item in level if isinstance(item, list | dict)]:
        check_nesting(source, depth := depth + 1, None)
        level = [child for item in level for child in (item.values() if isinstance(item, dict) else item)]
    return _normalised(source, document)


def _parse(source: Source) -> Any:
    def unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(members := dict(pairs)) < len(pairs):
            repeated = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise source.error(f"an object has the key {repeated!r} twice")
        return members

    try:
        document = json.loads(source.text, object_pairs_hook=unique_keys)
        if re.search(r"\\u[dD][89a-fA-F]", source.text):
            json.dumps(document, ensure_ascii=False).encode()  # Half a surrogate pair could never be printed.
    except json.JSONDecodeError as error:
        raise source.error(f"the JSON is truncated or malformed ({error.msg})", error.lineno) from None
    except RecursionError:
        raise source.error(f"nesting is deeper than the limit of {MAX_NESTING}") from None
    except InputError:
        raise
    except ValueError as error:
        raise source.error(f"the JSON has a value that cannot be used ({error})") from None
    return document


def _normalised(source: Source, document: Any) -> dict[str, Any]:
    """The document in networkx's terms."""
    if isinstance(document, list):
        if len(document) > 2 and all(_numbers(row) and len(row) == len(document) for row in document):
            raise source.error(
                'this could be a matrix or edges; save a matrix as CSV, or edges as {"edges": [...]}'
            )
        return {"edges": document}
    if not isinstance(document, dict):
        raise source.error("expected a JSON object or array")
    for wrapper in ("elements", "graph"):
        if isinstance(inner := document.get(wrapper), dict) and "edges" in inner and "nodes" not in document:
            return document | inner
    if document.keys() & {"nodes", "links", "edges", "adjacency"}:
        return document
    if not all(isinstance(neighbours, list | dict) for neighbours in document.values()):
        raise source.error(
            'expected "nodes" with "links", "edges" or "adjacency", or a mapping to neighbours'
        )
    return _from_mapping(source, document)


def _numbers(row: Any) -> bool:
    return isinstance(row, list) and all(isinstance(entry, int | float) for entry in row)


def _from_mapping(source: Source, mapping: dict[str, Any]) -> dict[str, Any]:
    def entry(head: Any, value: Any) -> dict[str, Any]:
        if isinstance(head, list | dict):
            raise source.error(
                'expected "nodes" with "links", "edges" or "adjacency", or lists of neighbours'
            )
        label = str(head) if type(head) is int else head  # JSON's keys can only be text.
        return {**(value if isinstance(value, dict) else {"weight": value}), "id": label}

    def entries(row: Any) -> list[dict[str, Any]]:
        return [entry(head, row[head] if isinstance(row, dict) else {}) for head in row]

    rows = [entries(row) for row in mapping.values()]
    nodes = list(dict.fromkeys([*mapping, *(each["id"] for row in rows for each in row)]))
    return {"nodes": nodes, "adjacency": rows + [[]] * (len(nodes) - len(rows))}
