"""Records the recursion tree of any strategy, here of compiled ``cat``, by wrapping its hooks.

python examples/recursion_tree.py
"""

from collections.abc import Iterator

from attrs import Factory, define

from branchwork import hookimpl, run
from branchwork_strategies import Arborescences


@define
class Node:
    solution: tuple[int, ...] | None
    children: list["Node"] = Factory(list)

    def lines(self, depth: int = 0) -> Iterator[str]:
        yield "  " * depth + ("*" if self.solution is None else str(self.solution))
        for child in self.children:
            yield from child.lines(depth + 1)


class Recorder:
    """Pass it to a run, as ``plugins=[recorder]``, and then read ``roots``: one for each part of a problem."""

    def __init__(self) -> None:
        self.roots: list[Node] = []
        self._path = []  # (subproblem, node) for each ancestor
        self._extracted = None

    @hookimpl(wrapper=True)
    def extract_nontrivial(self, subproblem):
        while self._path[-1][0] is not subproblem:
            self._path.pop()
        self._extracted = yield
        return self._extracted

    @hookimpl(wrapper=True)
    def choose_solution(self, subproblem):
        node = Node((yield))
        siblings = self._path[-1][1].children if subproblem is self._extracted else self.roots
        siblings.append(node)
        self._path.append((subproblem, node))
        return node.solution


if __name__ == "__main__":
    edges = [(tail, head) for tail in range(4) for head in range(1, 4) if tail != head]
    recorder = Recorder()
    run(Arborescences(edges, root=0), "count", strategy="cat", plugins=[recorder])
    print(*recorder.roots[0].lines(), sep="\n")
