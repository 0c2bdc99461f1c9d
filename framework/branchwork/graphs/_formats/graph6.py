"""graph6, sparse6 and digraph6, as nauty writes them (https://users.cecs.anu.edu.au/~bdm/data/formats.txt)."""

import re
from collections.abc import Iterator
from math import isqrt

from branchwork.graphs._formats._shared import choose_graph, node_count
from branchwork.graphs._graph import Graph
from branchwork.graphs._lazy import Numerals
from branchwork.graphs._source import Source

_HEADER = r"(?:>>(?:graph|sparse|digraph)6<<)"
_CODE = rf"{_HEADER}?([&:]?)(~~[?-~]{{6}}|~[?-~]{{3}}|[?-}}])([?-~]*)"  # kind, size, edges


def read(source: Source, *, graph_number: int | None) -> Graph:
    lines = [(number, line.strip()) for number, line in source.lines() if line.strip()]
    line, text = choose_graph(source, lines, graph_number)
    if not (code := re.fullmatch(_CODE, text)):
        raise source.error("this is not graph6, sparse6 or digraph6", line)
    kind, size, body = code[1], node_count(source, _size(code[2]), line), code[3]
    if kind != ":" and len(body) != _length(kind, size):
        cause = f"{size} nodes need {_length(kind, size)} characters, not {len(body)}: truncated or damaged"
        raise source.error(cause, line)
    edges = list({"": _triangle, "&": _square, ":": _sparse}[kind](_bits(body), size))
    tails, heads = [edge[0] for edge in edges], [edge[1] for edge in edges]
    return Graph(Numerals(range(size)), tails, heads, directed=kind == "&")


def is_well_formed(text: str) -> bool:
    code = re.fullmatch(_CODE, text)
    return code is not None and (text[0] in ">:" or len(code[3]) == _length(code[1], _size(code[2])))


def _bits(text: str) -> str:
    return text.translate({63 + value: f"{value:06b}" for value in range(64)})


def _size(text: str) -> int:
    return int(_bits(text[{1: 0, 4: 1, 8: 2}[len(text)] :]), 2)


def _length(kind: str, size: int) -> int:
    return ((size * size if kind == "&" else size * (size - 1) // 2) + 5) // 6


def _triangle(bits: str, size: int) -> Iterator[tuple[int, int]]:
    """The upper triangle, column by column."""
    for one in re.finditer("1", bits[: size * (size - 1) // 2]):
        column = (1 + isqrt(1 + 8 * one.start())) // 2
        yield one.start() - column * (column - 1) // 2, column


def _square(bits: str, size: int) -> Iterator[tuple[int, int]]:
    return (divmod(one.start(), size) for one in re.finditer("1", bits[: size * size]))


def _sparse(bits: str, size: int) -> Iterator[tuple[int, int]]:
    """Each item is a bit that advances the current node, then a neighbour or a later node to jump to."""
    width, current = (size - 1).bit_length(), 0
    for start in range(0, len(bits) - width, width + 1):
        current += bits[start] == "1"
        other = int(bits[start + 1 : start + 1 + width] or "0", 2)
        if max(current, other) >= size:  # the padding
            return
        if other > current:
            current = other
        else:
            yield other, current
