"""The families have the numbers of trees that their closed forms say."""

import pytest

import oracles
from branchwork import InputError, families


@pytest.mark.parametrize(
    ("graph", "trees"),
    [
        (families.complete(6), 6**4),
        (families.grid(3), 192),
        (families.grid(2, 3), 15),
        (families.cycle(9), 9),
        (families.theta(4), 3 * 5**2),
        (families.subdivided_complete(4, 2), 16 * 3**3),
        (families.multigraph(5), 3 * 5**2),
        (families.random_dag(7), 2 * 3**4),
        (families.feeder(20, 0), 1),
        (families.undirected(families.grid(3)), 192),
    ],
)
def test_number_of_trees(graph, trees):
    mixed = families.shuffled(graph)
    assert oracles.count(graph) == oracles.count(mixed, mixed.node(0)) == trees


def test_the_fat_node_has_an_edge_from_every_other():
    assert sorted(tail for tail, head in families.fat_cycle(8).edges if head == 4) == [0, 1, 2, 3, 5, 6, 7]


def test_a_random_digraph_depends_on_its_seed_alone():
    first, again, other = (families.random_digraph(12, seed=seed) for seed in (1, 1, 2))
    assert list(first.edges) == list(again.edges) != list(other.edges)
    assert sorted(first.heads) == sorted(list(range(1, 12)) * 3)
    assert oracles.count(first) > 0


@pytest.mark.parametrize("size", [-1, 2.5, "3"])
@pytest.mark.parametrize(
    "name", ["complete", "cycle", "fat_cycle", "grid", "multigraph", "random_dag", "random_digraph", "theta"]
)
def test_a_bad_size(name, size):
    with pytest.raises(InputError, match="must be a whole number"):
        getattr(families, name)(size)
