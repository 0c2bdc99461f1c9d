"""All the arborescences of a graph of at most 64 nodes, mostly by copying tape.

Take the first node that is not yet rooted, and try every way to walk back from it to a rooted node. The
walk is then rooted too, and what remains depends only on *which* nodes are rooted, not on how: this is the
decomposition behind Wilson's sampler. So the same few states come up again and again. Each is searched
once, and from then on its stretch of the tape is repeated.
"""

from branchwork import intrinsics
from branchwork_strategies.arborescence._slots import Slots
from branchwork_strategies.arborescence.cat._memo import Memo


class Walks:
    """Filled like a ``Digraph``, but the root has no number: nodes count from 0, and the tail −1 is the root."""

    def __init__(self, slots: Slots, nodes: int) -> None:
        self._tape = slots.tape
        meter = self._meter = slots.tape.meter
        self._slots = slots
        self._memo = Memo(meter)
        self._node_count = self._edge_count = self._beside_root = self._after_first = 0
        self._first_in = meter.ints(nodes + 1)
        self._slot = meter.ints(nodes)
        self._chosen = meter.ints(nodes)
        self._tails = meter.masks(nodes + 1)
        self._tail = meter.masks(32)
        self._element = meter.ints(32)

    def reset(self) -> None:
        self._node_count = self._edge_count = self._beside_root = self._tails[0] = 0

    def add_edge(self, tail: int, arc: int) -> None:
        node, edge = self._node_count, self._edge_count
        if edge == len(self._tail):
            self._tail = self._meter.doubled(self._tail)
            self._element = self._meter.doubled(self._element)
        if tail < 0:
            self._tail[edge] = 0
            self._beside_root |= intrinsics.bit(node)
        else:
            self._tail[edge] = intrinsics.bit(tail)
            self._tails[node] |= intrinsics.bit(tail)
        self._element[edge] = self._slots.element[arc]
        self._slot[node] = self._slots.head[arc]
        self._edge_count += 1

    def add_node(self) -> None:
        self._node_count += 1
        self._first_in[self._node_count] = self._edge_count
        self._tails[self._node_count] = 0

    def report_all(self) -> None:
        for node in range(self._node_count):
            self._chosen[node] = self._slots.chosen[self._slot[node]]
        self._memo.clear()
        self._start_walk(intrinsics.bit(self._node_count) - 1)
        for node in range(self._node_count):
            self._slots.chosen[self._slot[node]] = self._chosen[node]

    def _start_walk(self, unrooted: int) -> int:
        """Report every way to root these nodes. Gives the state's number in the memo, or 0 for no nodes."""
        if unrooted:
            return self._walk(intrinsics.trailing_zeros(unrooted), unrooted, 0)
        self._tape.report()
        self._after_first = self._tape.position()
        return 0

    def _walk(self, node: int, unrooted: int, path: int) -> int:
        """The same, when the nodes of ``path`` already hang below ``node``."""
        state = self._memo.find(node, unrooted, path)
        if state:
            self._repeat(state)
            return state
        free = unrooted & ~path & ~intrinsics.bit(node)
        first_element = first = element = after = start = -1
        for edge in range(self._first_in[node], self._first_in[node + 1]):
            tail = self._tail[edge] & unrooted
            if tail and not (tail & free and self._escapes(tail, free, unrooted)):
                continue
            element = self._element[edge]
            self._place(node, element)
            if tail:
                after = self._walk(intrinsics.trailing_zeros(tail), unrooted, unrooted ^ free)
            else:
                after = self._start_walk(free)
            if first < 0:
                first_element, first, start = element, after, self._after_first
        self._meter.work += self._first_in[node + 1] - self._first_in[node]
        self._after_first = start
        state = self._memo.add(node, unrooted, path)
        self._memo.describe(state, first_element, first, element, after, start, self._tape.position())
        return state

    def _escapes(self, start: int, free: int, unrooted: int) -> bool:
        """Whether a walk can get from the node ``start`` to a rooted one through free nodes."""
        seen = waiting = start
        while waiting:
            node = intrinsics.trailing_zeros(waiting)
            if waiting & self._beside_root or self._tails[node] & ~unrooted:
                return True
            found = self._tails[node] & free & ~seen
            seen |= found
            waiting = waiting & (waiting - 1) | found
        return False

    def _repeat(self, state: int) -> None:
        """Go to the state's first tree, copy the cells that led from there to its last, and note that tree."""
        memo = self._memo
        step = state
        while step:
            self._place(memo.node[step], memo.first_element[step])
            step = memo.first_step[step]
        self._tape.report()
        self._after_first = self._tape.position()
        self._tape.repeat(memo.start[state], memo.end[state])
        step = state
        while step:
            self._chosen[memo.node[step]] = memo.last_element[step]
            step = memo.last_step[step]
            self._meter.work += 1

    def _place(self, node: int, element: int) -> None:
        if self._chosen[node] != element:
            self._tape.swap(self._chosen[node], element)
            self._chosen[node] = element
