"""The solutions in order of total weight."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from math import lcm
from typing import Any

from branchwork._arguments import whole_number
from branchwork._enumeration import PluginChoice, StrategyChoice
from branchwork._problem import Problem
from branchwork._questions._listing import Ids, Listing, spelt
from branchwork._questions._weights import Number, WeightChoice, Weights

_Cost = Callable[[Ids], int]


def best(
    problem: Problem,
    weight: WeightChoice,
    *,
    k: int | None = None,
    maximise: bool = False,
    ties: bool = False,
    ids: bool = False,
    strategy: StrategyChoice = None,
    plugins: PluginChoice = (),
) -> Iterator[tuple[Number, tuple[Any, ...]]]:
    """Pairs of total weight and solution, lazily, the lightest first. All of them, or the first ``k``.

    ``ties`` adds those that weigh as much as the k-th; without ``k`` it gives just the optima.
    """
    listing = Listing(problem, strategy, plugins)
    k = whole_number("k", k) if k is not None else 1 if ties else None
    weights = Weights.of(problem, weight, neutral=0)
    scale = lcm(*(value.denominator for value in weights.values)) * (-1 if maximise else 1)
    costs = [int(value * scale) for value in weights.values]

    def cost(solution: Ids) -> int:
        return sum(map(costs.__getitem__, solution))

    ranking = _in_order(problem.rank_solutions(costs), listing, lambda: _leaders(listing, cost, k, ties))
    return (
        (weights.result(Fraction(cost(solution), scale)), spelt(problem, solution, ids))
        for solution in _first(ranking, cost, k, ties)
    )


def _in_order(
    ranking: Iterator[Iterable[int]] | None, listing: Listing, by_listing: Callable[[], Sequence[Ids]]
) -> Iterator[Ids]:
    given = set()
    for solution in listing.filtered(ranking or ()):
        given.add(solution)
        yield solution
    if ranking is None or listing.complete:
        yield from (solution for solution in by_listing() if solution not in given)


def _leaders(solutions: Iterable[Ids], cost: _Cost, k: int | None, ties: bool) -> list[Ids]:
    """One pass that holds at most about twice as many solutions as it gives."""
    leaders: list[Ids] = []
    room = 1024
    for solution in solutions:
        leaders.append(solution)
        if len(leaders) > room:
            leaders = list(_first(sorted(leaders, key=cost), cost, k, ties))
            room = max(room, 2 * len(leaders))
    return sorted(leaders, key=cost)


def _first(ranking: Iterable[Ids], cost: _Cost, k: int | None, ties: bool) -> Iterator[Ids]:
    last = None
    for place, solution in enumerate(ranking if k != 0 else (), 1):
        if last is not None and cost(solution) != last:
            return
        yield solution
        if place == k:
            if not ties:
                return
            last = cost(solution)
