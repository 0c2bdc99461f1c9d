"""The ``sizes`` sink. It works on any problem."""

from collections import Counter

from branchwork import Problem, Sink


class Sizes(Sink):
    """How many solutions there are of each size."""

    def open(self, problem: Problem) -> None:
        self._counts: Counter[int] = Counter()

    def on_batch(self, block) -> None:
        rows, size = block.shape
        self._counts[size] += rows

    def result(self) -> Counter[int]:
        return self._counts

    def merge(self, first: Counter[int], second: Counter[int]) -> Counter[int]:
        return first + second

    def render(self, result: Counter[int]) -> str | None:
        return "\n".join(f"{size} {count}" for size, count in sorted(result.items())) or None
