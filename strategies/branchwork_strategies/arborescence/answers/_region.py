"""One step of drawing a tree: a walk if it ends in time, and otherwise one path by elimination."""

from bisect import bisect_right
from collections.abc import Container, Iterator
from itertools import accumulate
from random import Random
from typing import TYPE_CHECKING

from branchwork_strategies.arborescence.answers._wilson import Wilson

if TYPE_CHECKING:
    from branchwork_strategies.arborescence.answers._escape import Escape

_STEPS_PER_ARC = 300  # About as long as elimination takes.
_PATIENCE = 3


class Region:
    """Some nodes, numbered from 1, each with its choices of tail and weight. Node 0 is everything else."""

    def __init__(self, choices: list[list[tuple[int, int]]], random: Random) -> None:
        self._choices, self._random = choices, random
        self.arc_count = sum(map(len, choices))
        self._wilson = Wilson(choices, random)
        self._escape: Escape | None = None
        self._lead = 0
        """How many more walks have ended than have got stuck."""

    def draw(self) -> dict[int, int]:
        """The choices of all the nodes, or of those on one path to node 0."""
        if self._lead > -_PATIENCE:
            taken = self._wilson.draw(_STEPS_PER_ARC * self.arc_count)
            self._lead += -1 if taken is None else 1
            if taken is not None:
                return dict(enumerate(taken, 1))
        self._escape = self._escape or self._eliminate()
        return {node: self._choose(node, parent) for node, parent in self._escape.draw(self._random).items()}

    def apart_from(self, taken: Container[int]) -> Iterator[list[int]]:
        """The other nodes, as connected components."""
        neighbours: dict[int, list[int]] = {
            node: [] for node in range(1, len(self._choices) + 1) if node not in taken
        }
        for tail, head, _ in self._arcs():
            if tail in neighbours and head in neighbours:
                neighbours[tail].append(head)
                neighbours[head].append(tail)
        while neighbours:
            start, frontier = neighbours.popitem()
            component = [start]
            for node in frontier:
                if node in neighbours:
                    component.append(node)
                    frontier += neighbours.pop(node)
            yield sorted(component)

    def _arcs(self) -> Iterator[tuple[int, int, int]]:
        return ((tail, head, weight) for head, own in enumerate(self._choices, 1) for tail, weight in own)

    def _eliminate(self) -> "Escape":
        from branchwork_strategies.arborescence.answers._escape import Escape  # It imports FLINT.

        return Escape(self._arcs(), self._wilson.stuck_at)

    def _choose(self, node: int, parent: int) -> int:
        """One of the arcs from that parent."""
        sums = list(accumulate(weight * (tail == parent) for tail, weight in self._choices[node - 1]))
        return bisect_right(sums, self._random.randrange(sums[-1]))
