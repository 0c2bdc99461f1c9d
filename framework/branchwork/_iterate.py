"""A problem's solutions as lazy iterators."""

from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING, Any

from branchwork._enumeration import Enumeration, PluginChoice, StrategyChoice
from branchwork._problem import Problem
from branchwork._unpack import Blocks, Tuples

if TYPE_CHECKING:
    from branchwork._unpack import Block


def solutions(
    problem: Problem,
    *,
    strategy: StrategyChoice = None,
    limit: int | None = None,
    ids: bool = False,
    plugins: PluginChoice = (),
) -> Iterator[tuple[Any, ...]]:
    """Each solution as a tuple of the problem's own elements, or of their ids, in the order of the ids."""
    enumeration = Enumeration(problem, strategy=strategy, limit=limit, plugins=plugins)
    return chain.from_iterable(map(Tuples(problem, ids).unpack, enumeration))


def batches(
    problem: Problem,
    *,
    strategy: StrategyChoice = None,
    limit: int | None = None,
    plugins: PluginChoice = (),
) -> Iterator["Block"]:
    """The solutions as NumPy arrays of ascending ids, a row each. One array has solutions of one size."""
    enumeration = Enumeration(problem, strategy=strategy, limit=limit, plugins=plugins)
    return chain.from_iterable(map(Blocks(problem).unpack, enumeration))
