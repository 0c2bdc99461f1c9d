import pickle

import pytest

from branchwork import InputError
from branchwork.graphs import Graph, as_graph


@pytest.mark.parametrize(
    ("arguments", "keywords", "cause"),
    [
        ((["a"], [0], [1]), {}, "edge 0 has node number 1"),
        ((["a"], [-1], [0]), {}, "edge 0 has node number -1"),
        ((["a"], [0], []), {}, "1 tails but 0 heads"),
        ((["a"], [2**40], [0]), {}, "node numbers"),
        ((["a"], ["a"], ["a"]), {}, "node numbers"),
        ((["a", "a"], [], []), {}, "two nodes have the label 'a'"),
        (([[]], [], []), {}, "hashable"),
        ((["a"], [0], [0]), {"edges": []}, "0 edge objects"),
        ((["a"], [0], [0]), {"attributes": {"weight": []}}, "0 values for 1 edges"),
        ((["a"], [], []), {"node_attributes": {"size": []}}, "0 values for 1 nodes"),
        ((["a"], [], []), {"directed": "yes"}, "directed must be"),
    ],
)
def test_the_constructor_validates(arguments, keywords, cause):
    with pytest.raises(InputError, match=cause):
        Graph(*arguments, **keywords)


def test_edges_default_to_pairs_of_labels():
    edges = Graph("abc", [0, 1, 2], [1, 2, 2]).edges
    assert (edges[0], edges[-1], edges[1:]) == (("a", "b"), ("c", "c"), [("b", "c"), ("c", "c")])


@pytest.mark.parametrize("text", ["a b 1\nb c 2\n", "a,b,c\n0,1,1\n1,0,1\n1,1,0\n", "p sp 2 1\na 1 2 5\n"])
def test_a_graph_survives_pickling(read, text):
    graph = read(text)
    copy = pickle.loads(pickle.dumps(graph))
    assert copy == graph
    assert as_graph(copy, directed=False).edges == as_graph(graph, directed=False).edges


def test_a_number_and_its_text_find_each_other_unless_both_are_nodes():
    graph = Graph([1, "1", "2", 3, "007", (0, 1)], [], [])
    assert [graph.node(label) for label in (1, "1", 2, "3", "007", "(0, 1)")] == [0, 1, 2, 3, 4, 5]
    for label in (7, "7", "03"):
        with pytest.raises(InputError, match="no node"):
            graph.node(label)


def test_a_name_or_id_finds_a_node_unless_it_could_be_a_slip():
    assert Graph(["0", "1"], [], [], node_attributes={"label": ["Oslo", "Rome"]}).node("Rome") == 1
    assert Graph(["Oslo", "Rome"], [], [], node_attributes={"id": [0, 1]}).node("1") == 1
    with pytest.raises(InputError, match="no node"):
        Graph(["1", "2"], [], [], node_attributes={"id": [0, 1]}).node("0")
    with pytest.raises(InputError, match="no node"):
        Graph(["0", "1"], [], [], node_attributes={"label": ["Oslo", "Oslo"]}).node("Oslo")


def test_an_unknown_node_gets_a_suggestion():
    with pytest.raises(InputError, match="did you mean 'Oslo'"):
        Graph(["Oslo", "Rome"], [], []).node("oslo")
    with pytest.raises(InputError, match="its nodes are 0, 1, 2, 3, 4 and 2 more"):
        Graph(range(7), [], []).node("x")
