"""The words for a graph's edges and nodes, which text output asks for only as it needs them."""

import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from branchwork import AtMost, Problem, families, quote, restrict, run
from branchwork.graphs import Graph
from branchwork.output import Layout, Spelling
from branchwork.testing import multigraphs
from branchwork_sinks import Diff, Explicit
from branchwork_strategies import Arborescences, ConnectedSubgraphs, SpanningTrees
from branchwork_strategies._common import labels

ALIKE = [
    1,
    "1",
    '"1"',
    1.5,
    "1.5",
    "a",
    "a#0",
    "a->b",
    "b",
    "a-b",
    "a--b",
    "root=a",
    -1,
    (1, 2),
    "(1, 2)",
    "1@0",
]
PROBLEMS = [
    lambda graph: Arborescences(graph, root=graph.nodes[0]),
    lambda graph: Arborescences(graph, all_roots=True),
    SpanningTrees,
    ConnectedSubgraphs,
]


@pytest.mark.parametrize("make", PROBLEMS)
@given(multigraphs(max_nodes=4, max_edges=8), st.permutations(ALIKE))
def test_words_spelt_one_at_a_time_are_those_told_apart_all_at_once(make, shape, nodes):
    problem = make(Graph(nodes[: len(shape.nodes)], shape.tails, shape.heads))
    for format in ("text", "jsonl"):
        layout, spelling = Layout.of(format), Spelling(problem, format)
        words = layout.words(problem)
        assert [spelling.line([each]) for each in range(len(words))] == [
            layout.line(words, [each]) for each in range(len(words))
        ]


@pytest.mark.parametrize("few_edges", [0, 100])
@pytest.mark.parametrize(
    ("directed", "expected"),
    [(True, "a->b#0 b->a a->b#2 b->c c->b c->c"), (False, "a--b#0 b--a#1 a--b#2 b--c#3 c--b#4 c--c")],
)
def test_parallel_edges_get_their_ids(monkeypatch, few_edges, directed, expected):
    monkeypatch.setattr(labels, "_FEW_EDGES", few_edges)
    words = labels.EdgeLabels(Graph("abc", [0, 1, 0, 1, 2, 2], [1, 0, 1, 2, 1, 2]), directed)
    assert " ".join(map(words.of, range(6))) == expected
    assert " ".join(map(words.of, range(-6, 0))) == expected


@pytest.mark.parametrize("sink", [Explicit, Diff])
@pytest.mark.parametrize(
    "wrap", [lambda problem: problem, lambda problem: restrict(problem, AtMost(1, {(0, 1): 1}))]
)
def test_the_first_line_needs_only_its_own_labels(monkeypatch, wrap, sink):
    spelt, spell = [], labels.EdgeLabels.of
    monkeypatch.setattr(labels.EdgeLabels, "of", lambda self, edge: spelt.append(edge) or spell(self, edge))
    run(wrap(Arborescences(families.complete(60), root=0)), sink(text := io.StringIO()), limit=1)
    assert len(text.getvalue().split()) == 59 <= len(set(spelt)) < 200


def test_the_promise_lapses_in_a_subclass_with_labels_of_its_own():
    class ByHead(Arborescences):
        def label(self, element_id):
            return quote(self.elements[element_id][1])

    problem = ByHead([("r", "a"), ("r", "b"), ("a", "b")])
    assert Spelling(problem, "text").line([0, 1, 2]) == "a b#1 b#2"


def test_the_promise_lapses_for_a_label_set_on_the_instance():
    problem = type("Pair", (Problem,), {"elements": range(2)})()
    problem.label = lambda element_id: "x"
    assert Spelling(problem, "text").line([0, 1]) == "x#0 x#1"
