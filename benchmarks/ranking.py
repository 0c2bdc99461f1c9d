"""The lightest k arborescences of a complete digraph: `best` against networkx's ArborescenceIterator.

Both get the same networkx graph, with random whole weights and no arc into the root, and hand over each tree.
The times are CPU time and include setting up. The two lists of weights must agree.
"""

import argparse
from collections.abc import Callable
from itertools import islice, permutations
from random import Random
from time import process_time

import networkx as nx

from branchwork import best
from branchwork_strategies import Arborescences

TARGET = 100


def weighted_complete(nodes: int) -> nx.DiGraph:
    random, graph = Random(0), nx.DiGraph()
    graph.add_weighted_edges_from(
        (tail, head, random.randint(1, 1000)) for tail, head in permutations(range(nodes), 2) if head != 0
    )
    return graph


def with_branchwork(graph: nx.DiGraph, k: int) -> list[float]:
    return [weight for weight, _ in best(Arborescences(graph, root=0), "weight", k=k)]


def with_networkx(graph: nx.DiGraph, k: int) -> list[float]:
    return [tree.size("weight") for tree in islice(nx.ArborescenceIterator(graph), k)]


def timed(
    rank: Callable[[nx.DiGraph, int], list[float]], graph: nx.DiGraph, k: int
) -> tuple[float, list[float]]:
    started = process_time()
    weights = rank(graph, k)
    return process_time() - started, weights


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=30)
    parser.add_argument("-k", type=int, default=1000, help="networkx takes minutes for the default")
    options = parser.parse_args()
    graph = weighted_complete(options.nodes)
    ours, our_weights = timed(with_branchwork, graph, options.k)
    print(f"branchwork      {ours:9.3f} s", flush=True)
    theirs, their_weights = timed(with_networkx, graph, options.k)
    print(f"networkx {nx.__version__:6} {theirs:9.3f} s")
    if our_weights != their_weights:
        raise SystemExit("the two rankings differ")
    print(f"{theirs / ours:,.0f} times as fast for the best {len(our_weights):,} (target: {TARGET})")


if __name__ == "__main__":
    main()
