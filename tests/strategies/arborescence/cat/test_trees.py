"""`cat` gives exactly the right trees, with its shortcuts on and off."""

from collections import Counter
from contextlib import suppress
from itertools import product
from math import prod
from random import Random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import oracles
from branchwork import (
    AtMost,
    Enumeration,
    InputError,
    PluginError,
    Tape,
    batches,
    count,
    families,
    restrict,
    run,
    solutions,
)
from branchwork._core.unpack import Blocks
from branchwork.graphs import Graph
from branchwork.search import SearchWrapper
from branchwork.testing import chained_graphs, multigraphs
from branchwork_sinks import Checksum, Count
from branchwork_strategies import Arborescences, Cat, CatThick, RootedDigraph, SpanningTrees, TreeProblem

BARE = Cat(base_cases=False, cache=False)
VARIANTS = [Cat(), Cat(base_cases=False), Cat(cache=False), BARE, CatThick(base_cases=False)]
graphs = multigraphs(max_nodes=6, max_edges=16) | chained_graphs()


def trees_of(graph):
    return Arborescences(graph, root=0)


def edges_of(graph):
    return list(zip(graph.tails, graph.heads, strict=True))


def digraph(edges):
    return Graph(range(max(map(max, edges)) + 1), [tail for tail, _ in edges], [head for _, head in edges])


def with_chain(graph, first, last, length):
    path = [first, *range(len(graph.nodes), len(graph.nodes) + length), last]
    links = [(path[index], path[index + 1]) for index in range(length + 1)]
    return digraph(edges_of(graph) + links + [(head, tail) for tail, head in links])


@pytest.mark.parametrize("strategy", VARIANTS, ids=repr)
@given(graph=graphs)
def test_the_set_of_trees_is_that_of_brute_force(strategy, graph):
    assert sorted(solutions(trees_of(graph), strategy=strategy, ids=True)) == oracles.arborescences(graph)


@pytest.mark.parametrize("strategy", VARIANTS, ids=repr)
@given(graph=multigraphs(max_nodes=7, max_edges=11, directed=False))
def test_the_set_of_spanning_trees_is_that_of_brute_force(strategy, graph):
    assert sorted(solutions(SpanningTrees(graph), strategy=strategy, ids=True)) == oracles.spanning_trees(
        graph
    )


@pytest.mark.large
@pytest.mark.parametrize("strategy", VARIANTS, ids=repr)
@given(graph=chained_graphs(max_chains=3, max_length=20))
def test_longer_chains_pass_the_weighted_determinant(strategy, graph):
    assert oracles.each_tree_once(graph, batches(trees_of(graph), strategy=strategy))


LARGE = {
    "complete": families.complete(9),
    "grid": families.grid(4, 5),
    "undirected grid": families.undirected(families.grid(3, 6)),
    "sparse": families.random_digraph(15, 3),
    "dag": families.random_dag(15, 3),
    "multigraph": families.multigraph(12, 5),
    "heavy multigraph": families.multigraph(600),
    "subdivided": families.subdivided_complete(5, 4),
    "feeder": families.feeder(50, 8),
    "complete with a chain": with_chain(families.complete(7), 2, 3, 30),
    "doubled ladder": digraph(edges_of(families.grid(2, 6)) * 2),
}


@pytest.mark.large
@pytest.mark.parametrize("strategy", [Cat(), Cat(base_cases=False)], ids=repr)
@pytest.mark.parametrize("name", LARGE)
def test_runs_of_millions_pass_the_weighted_determinant(name, strategy):
    graph = families.shuffled(LARGE[name])
    assert oracles.count(graph, graph.node(0)) > 300_000
    assert oracles.each_tree_once(graph, batches(trees_of(graph), strategy=strategy), graph.node(0))


def test_the_weighted_determinant_notices_a_tree_given_twice():
    graph = families.complete(4)
    block = next(batches(trees_of(graph)))
    assert oracles.each_tree_once(graph, [block])
    block[0] = block[1]
    assert not oracles.each_tree_once(graph, [block])


@pytest.mark.large
@pytest.mark.parametrize(
    "graph", [families.theta(700), families.subdivided_complete(4, 70)], ids=["theta", "K4"]
)
def test_echoes_across_many_batches_change_nothing(graph):
    problem = trees_of(families.shuffled(graph))
    result = run(problem, Checksum())
    assert result == run(problem, Checksum(), strategy=Cat(cache=False))
    assert result == run(problem, Checksum(), strategy=Cat(base_cases=False))
    assert result[0] in (3 * 701**2, 16 * 71**3)


@st.composite
def tapped_graphs(draw, max_length):
    """Chains, many of whose nodes have further edges into a few others."""
    graph = draw(chained_graphs(max_chains=2, max_length=max_length))
    random, nodes = draw(st.randoms(use_true_random=False)), len(graph.nodes)
    heads = draw(st.lists(st.integers(0, nodes + 1), min_size=1, max_size=2))
    copies = draw(st.sampled_from([[1], [0, 1], [0, 0, 0, 0, 1], [0, 1, 3]]))
    taps = [(tail, random.choice(heads)) for tail in range(nodes) for _ in range(random.choice(copies))]
    return digraph([*edges_of(graph), *taps, (0, nodes), (nodes, nodes + 1)])


def ring(size, *heads, every=1):
    return digraph(
        edges_of(families.cycle(size)) + [(tail, head) for head in heads for tail in range(0, size, every)]
    )


@pytest.mark.large
@given(tapped_graphs(max_length=12))
def test_a_branch_may_be_amended_into_the_next(graph):
    """A run that starts at the first branch goes through them all, even if the base case could take the root."""
    problem = trees_of(graph)
    assume(2 < oracles.count(graph) < 10**6)
    assert checksum_from(problem, Cat(), (0,)) == checksum_from(problem, Cat(cache=False), (0,))
    assert oracles.each_tree_once(graph, batches(problem))


RINGS = {
    "to node 1": lambda size: ring(size, 1),
    "twice to node 1": lambda size: ring(size, 1, 1),
    "every other to node 1": lambda size: ring(size, 1, every=2),
    "to a further node": lambda size: ring(size, size),
    "to a fat node": lambda size: families.fat_cycle(size),
}


@pytest.mark.large
@pytest.mark.parametrize("name", RINGS)
def test_rings_with_further_edges_pass_the_weighted_determinant(name):
    graph = families.shuffled(RINGS[name](150))
    assert oracles.each_tree_once(graph, batches(trees_of(graph)), graph.node(0))


@pytest.mark.large
@pytest.mark.parametrize("name", RINGS)
def test_the_branches_along_a_ring_are_not_trimmed_anew(name):
    def work(strategy):
        enumeration = Enumeration(
            trees_of(families.shuffled(RINGS[name](1000))), strategy=strategy, limit=10**6
        )
        assert sum(tape.batch_solutions() for tape in enumeration) > 200_000
        return enumeration.counters.elements_touched / enumeration.solutions

    assert work(Cat()) < 3 < 5 < work(Cat(cache=False))


def bundles(*sizes):
    return digraph([(node, node + 1) for node, size in enumerate(sizes) for _ in range(size)])


@pytest.mark.large
@pytest.mark.parametrize("sizes", [(40, 41, 1000), (7, 900, 801), (4, 5, 6, 7, 2500), (3000, 700)])
def test_the_branches_of_a_bundle_repeat_each_other(sizes):
    problem = trees_of(graph := families.shuffled(bundles(*sizes)))
    assert oracles.each_tree_once(graph, batches(problem), graph.node(0))
    assert run(problem, Checksum(), jobs=2) == run(problem, Checksum(), strategy=Cat(cache=False))


@pytest.mark.large
@pytest.mark.parametrize("steps", [40, 41, 42])
def test_a_run_may_pause_between_two_repeats_of_a_bundle(steps):
    problem = trees_of(graph := bundles(1000, 1000))
    first, blocks = Enumeration(problem), Blocks(problem)
    found = [block for _ in range(steps) for block in blocks.unpack(first.advance(1))]
    blocks = Blocks(problem)
    found += [block for tape in Enumeration(problem, start=first.position) for block in blocks.unpack(tape)]
    assert oracles.each_tree_once(graph, found)


@pytest.mark.large
@pytest.mark.parametrize("period", [2, 3, 4, 5])
@pytest.mark.parametrize(
    "graph",
    [bundles(30, 300, 1000), families.theta(300), ring(300, 1), ring(600, 1, every=4)],
    ids=["bundles", "chains", "ring", "sparse ring"],
)
def test_a_wrapper_may_skip_branches_that_would_be_repeated(graph, period):
    class Skipping(SearchWrapper):
        def extract_nontrivial(self, branch):
            return super().extract_nontrivial(branch) and branch % period != period - 1

    class SkippingCat(Cat):
        def search(self, problem, tape):
            return Skipping(super().search(problem, tape))

    found = [run(trees_of(graph), Checksum(), strategy=SkippingCat(cache=cache)) for cache in (True, False)]
    assert found[0] == found[1]
    assert 1000 < found[0][0] < count(trees_of(graph))


@pytest.mark.large
def test_wide_bundles_are_not_searched_again():
    enumeration = Enumeration(trees_of(bundles(1000, 1000, 1000)), limit=10**7)
    assert sum(tape.batch_solutions() for tape in enumeration) == 10**7
    assert enumeration.counters.elements_touched < 10**6


@pytest.mark.large
@pytest.mark.parametrize("amount", [1, 4, 9])
def test_a_budget_holds_across_the_repeats_of_a_bundle(amount):
    costs = Random(0).choices(range(6), k=1330)
    levels = [Counter(costs[:30]), Counter(costs[30:330]), Counter(costs[330:])]
    within = [choice for choice in product(range(6), repeat=3) if sum(choice) <= amount]
    expected = sum(prod(level[cost] for level, cost in zip(levels, choice, strict=True)) for choice in within)
    problem = restrict(trees_of(bundles(30, 300, 1000)), AtMost(amount, costs))
    assert run(problem, Count(), strategy=Cat()) == expected


@pytest.mark.large
def test_a_child_too_long_for_the_cache_is_searched_again():
    graph = with_chain(families.complete(9), 0, 1, 6)
    assert run(trees_of(graph), Count()) == oracles.count(graph)


def test_a_chain_node_with_a_second_edge_in_b_is_interesting():
    a, b = [(0, 1), (1, 2), (2, 3), (3, 4), (0, 5)], [(2, 1), (3, 2), (5, 3), (2, 4), (0, 5)]
    graph = digraph([*a, *b, (4, 5)])
    for seed in range(30):
        trees = list(solutions(trees_of(families.shuffled(graph, seed=seed)), strategy=BARE, ids=True))
        assert len(set(trees)) == 19


def positions(problem, strategy):
    enumeration, seen = Enumeration(problem, strategy=strategy), []
    while not enumeration.finished:
        enumeration.advance(1)
        seen.append(enumeration.position)
    return seen[:-1]


@given(graphs)
def test_both_routes_give_the_same_trees_in_the_same_order(graph):
    thick = solutions(trees_of(graph), strategy=CatThick(base_cases=False))
    assert list(solutions(trees_of(graph), strategy=BARE)) == list(thick)


@pytest.mark.parametrize("strategy", VARIANTS[:2], ids=repr)
@given(graph=graphs, data=st.data())
def test_a_position_means_the_same_with_and_without_shortcuts(strategy, graph, data):
    problem = trees_of(graph)
    start = data.draw(st.sampled_from([(), *positions(problem, BARE)]))
    assert checksum_from(problem, strategy, start) == checksum_from(problem, BARE, start)


def checksum_from(problem, strategy, start):
    sink = Checksum()
    sink.open(problem)
    for tape in Enumeration(problem, strategy=strategy, start=start):
        sink.on_tape(tape)
    return sink.result()


@pytest.mark.large
def test_there_is_no_recursion_limit():
    doubled_path = digraph([(node, node + 1) for node in range(20_000)] * 3)
    assert run(trees_of(doubled_path), Count(), strategy=BARE, limit=1000) == 1000
    assert run(trees_of(families.cycle(200_000)), Count()) == 200_000


@given(graphs, st.integers(0, 1000))
def test_hooks_called_in_any_order_raise_rather_than_crash(graph, seed):
    problem, random = trees_of(graph), Random(seed)
    tape = Tape(len(graph.tails))
    search = Cat().search(problem, tape)
    calls = [search.trim, search.choose_solution, search.split, search.retreat, search.committed]
    calls += [lambda: search.extract_nontrivial(random.randrange(-1, 6))] * 4
    for _ in range(200):
        with suppress(PluginError):
            random.choice(calls)()
    with pytest.raises(PluginError, match="no branch"):
        search.extract_nontrivial(search.split())


@pytest.mark.parametrize(
    "rooted",
    [
        RootedDigraph(2, [0], [2], [0]),
        RootedDigraph(2, [-1], [1], [0]),
        RootedDigraph(0, [], [], []),
        RootedDigraph(2, [0, 0], [1], [0]),
        RootedDigraph(2, [0], [1], []),
        RootedDigraph(2, [0], [1], [1]),
        RootedDigraph(2, [0], [1], [7]),
        RootedDigraph(2, [0, 0], [1, 1], [0, -3]),
    ],
)
@pytest.mark.parametrize("ask", [lambda problem: run(problem, Count()), count], ids=["listing", "formula"])
def test_a_plugin_problem_with_a_malformed_digraph_is_refused(rooted, ask):
    class Malformed(TreeProblem):
        elements = ("only",)
        digraph = rooted

    with pytest.raises((InputError, PluginError)):
        ask(Malformed())
