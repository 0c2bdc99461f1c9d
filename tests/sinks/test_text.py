"""What `explicit` and `diff` write, read back by parsers that know nothing of the writers."""

import csv
import datetime
import io
import json
import re
from itertools import pairwise
from random import Random
from types import SimpleNamespace

import numpy as np
import pytest
from attrs import frozen
from hypothesis import given
from hypothesis import strategies as st

from branchwork import InputError, families, run, solutions
from branchwork_sinks import Diff, Explicit
from branchwork_strategies import Arborescences, SpanningTrees
from scripted import Things, changes, feed, long_walk, scripts

FORMATS = ["text", "ids", "jsonl", "csv"]
STRING = r'"(?:[^"\\]|\\.)*"'
WORD = re.compile(rf'(?:{STRING}|[^\s"])+')
EDGE = re.compile(rf'({STRING}|[^"]+?)->({STRING}|[^"#]+)(?:#\d+)?')
NASTY = [
    "",
    " ",
    "a b",
    '"',
    "a->b",
    "a--b",
    "x\ny",
    "=1+1",
    "+1",
    "-1",
    "@a",
    "a#0",
    "a,b",
    "\ud800",
    "\u2028",
    "é",
]
texts = st.sampled_from(NASTY) | st.text(st.characters(), max_size=4)


def written(sink, problem, format, listed=None, random=None, breaks=0.15):
    stream = io.BytesIO()
    if listed is None:
        run(problem, sink(stream, format=format))
    else:
        feed(sink(stream, format=format), problem, listed, random, breaks)
    text = stream.getvalue().decode()
    assert text == "".join(line + "\n" for line in text.splitlines())
    return text.splitlines()


def strict_json(line):
    return json.loads(line, parse_constant=pytest.fail)


def items(line, format):
    if format == "jsonl":
        return strict_json(line)
    if format == "csv":
        return next(csv.reader([line], strict=True))
    assert line == " ".join(WORD.findall(line))
    return WORD.findall(line)


def change(line, format):
    if format == "jsonl":
        return tuple(strict_json(line)[side] for side in ("removed", "added"))
    cells, signs = items(line, format), ("remove ", "add ") if format == "csv" else "-+"
    sides = tuple([cell[len(sign) :] for cell in cells if cell.startswith(sign)] for sign in signs)
    assert sum(map(len, sides)) == len(cells)
    return sides


@pytest.mark.parametrize("format", FORMATS)
@given(scripts(sizes=(0, 1, 5, 130)), st.randoms(use_true_random=True))
def test_lines_spell_the_solutions(format, script, random):
    count, listed = script
    names = [str(each) if format == "ids" else f"e{each}" + "x" * (each % 20) for each in range(count)]
    problem = Things(tuple(names))

    def named(ids):
        return [names[each] for each in ids]

    lines = written(Explicit, problem, format, listed, random)
    assert [items(line, format) for line in lines] == [named(ids) for ids in listed]
    lines = written(Diff, problem, format, listed, random)
    assert [change(line, format) for line in lines] == [tuple(map(named, sides)) for sides in changes(listed)]


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("longest", [1, 12, 60])
@pytest.mark.parametrize(("count", "size"), [(8, 4), (62, 19), (64, 30), (72, 8), (130, 100)])
def test_long_runs_of_near_solutions_are_spelt_like_the_first(count, size, longest, format):
    names = [str(each) if format == "ids" else f"e{each}" + "x" * (each % longest) for each in range(count)]
    problem, listed = Things(tuple(names)), long_walk(count, size, random := Random(count))

    def named(ids):
        return [names[each] for each in ids]

    lines = written(Explicit, problem, format, listed, random, breaks=0.01)
    assert [items(line, format) for line in lines] == [named(ids) for ids in listed]
    lines = written(Diff, problem, format, listed, random, breaks=0.01)
    assert [change(line, format) for line in lines] == [tuple(map(named, sides)) for sides in changes(listed)]


@pytest.mark.large
def test_joined_words_may_outgrow_their_table():
    names = tuple(f"e{each}" + "x" * 4000 for each in range(24))
    listed = long_walk(24, 12, random := Random(0), steps=1500)
    lines = written(Explicit, Things(names), "text", listed, random, breaks=0.01)
    assert lines == [" ".join(names[each] for each in ids) for ids in listed]


@pytest.mark.large
@pytest.mark.parametrize("sink", [Explicit, Diff])
@pytest.mark.parametrize("graph", [families.complete(7), families.grid(3, 5)], ids=["K7", "grid"])
def test_text_that_fills_many_buffers_has_every_tree(graph, sink):
    problem, present, found = Arborescences(graph, root=0), set(), []
    for line in written(sink, problem, "ids"):
        ids = {int(word.lstrip("-+")) for word in line.split(" ")}
        found.append(tuple(sorted(present := present ^ ids if sink is Diff else ids)))
    assert found == list(solutions(problem, ids=True))


@pytest.mark.parametrize(
    ("format", "whole", "net"),
    [
        ("text", "r->a a->b", "-r->b +a->b"),
        ("ids", "0 2", "-1 +2"),
        ("csv", "r->a,a->b", "remove r->b,add a->b"),
        (
            "jsonl",
            '[{"id":0,"tail":"r","head":"a"},{"id":2,"tail":"a","head":"b"}]',
            '{"removed":[{"id":1,"tail":"r","head":"b"}],"added":[{"id":2,"tail":"a","head":"b"}]}',
        ),
    ],
)
def test_the_exact_spelling(format, whole, net):
    trees = Arborescences([("r", "a"), ("r", "b"), ("a", "b")])
    assert written(Explicit, trees, format, [(0, 1), (0, 2)])[1] == whole
    assert written(Diff, trees, format, [(0, 1), (0, 2)])[1] == net


@given(st.lists(texts, min_size=2, max_size=5, unique=True))
def test_any_label_can_be_read_back(nodes):
    edges = list(pairwise(nodes))
    path = Arborescences(edges, root=nodes[0])
    for format in ("text", "csv"):
        (line,) = written(Explicit, path, format)
        ends = [EDGE.fullmatch(word).groups() for word in items(line, format)]
        assert [tuple(json.loads(end) if end[0] == '"' else end for end in pair) for pair in ends] == edges
    (line,) = written(Explicit, path, "jsonl")
    assert [(edge["tail"], edge["head"]) for edge in strict_json(line)] == edges


@frozen
class Careless(Things):
    def label(self, element_id):
        return self.elements[element_id]


@pytest.mark.parametrize("kind", [Things, Careless])
@given(st.lists(texts | st.sampled_from([1, "1", "a", "a#1", None, "None"]), max_size=6))
def test_elements_differ_and_are_no_formulas_whatever_their_labels(kind, elements):
    problem, everything = kind(tuple(elements)), [tuple(range(len(elements)))]
    for format in FORMATS:
        (line,) = written(Explicit, problem, format, everything)
        assert len(set(map(repr, items(line, format)))) == len(elements)
    for sink in (Explicit, Diff):
        for line in written(sink, problem, "csv", [*everything, ()]):
            assert not any(cell[0] in "=+-@\t\r " for cell in items(line, "csv"))


def test_nodes_that_print_alike_differ():
    path = Arborescences([(1, "1"), ("1", (0, 1)), ((0, 1), "(0, 1)")], root=1)
    assert written(Explicit, path, "text") == ['1->"1" "1"->"(0, 1)"@2 "(0, 1)"@2->"(0, 1)"@3']


@pytest.mark.parametrize("format", FORMATS)
def test_parallel_edges_differ(format):
    assert len(set(written(Explicit, Arborescences([("r", "a")] * 3), format))) == 3


def test_undirected_parallel_edges_get_their_ids_whichever_way_they_are_written():
    assert sorted(written(Explicit, SpanningTrees([("a", "b"), ("b", "a")]), "text")) == ["a--b#0", "b--a#1"]


@pytest.mark.parametrize(
    ("element", "expected"),
    [
        (float("nan"), {"repr": "nan"}),
        ((1, float("inf")), [1, {"repr": "inf"}]),
        (np.int64(3), 3),
        (np.float32(0.5), 0.5),
        (frozenset("ba"), ["a", "b"]),
        (b"x", {"repr": "b'x'"}),
        (datetime.date(2020, 1, 2), {"repr": "datetime.date(2020, 1, 2)"}),
    ],
)
def test_jsonl_is_strict_json_for_any_element(element, expected):
    assert strict_json(*written(Explicit, Things((element,)), "jsonl", [(0,)])) == [expected]


@pytest.mark.large
@pytest.mark.parametrize("sink", [Explicit, Diff])
def test_a_long_line_goes_out_in_bounded_pieces(sink):
    pieces = []
    run(
        Arborescences(families.cycle(60_000), root=0),
        sink(SimpleNamespace(write=pieces.append, flush=lambda: None), format="ids"),
        limit=1,
    )
    assert max(map(len, pieces)) < 140_000
    assert len(set(b"".join(pieces).split(b" "))) == 59_999


@pytest.mark.parametrize("format", ["text", "jsonl"])
def test_words_longer_than_the_buffer(format):
    names = ("a" * 70_000, "b" * 200_000, "c" * 65_535)
    lines = written(Explicit, Things(names), format, [(0, 1, 2), (2,), (0, 1)])
    assert [items(line, format) for line in lines] == [[*names], [names[2]], [*names[:2]]]


def test_an_unknown_format_is_refused():
    with pytest.raises(InputError, match="unknown format 'xml'"):
        Explicit(format="xml")
