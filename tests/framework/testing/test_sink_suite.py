"""The kit, on sinks that are broken on purpose."""

import numpy as np
import pytest

from branchwork import InputError, Sink, Stop, intrinsics
from branchwork.testing import ConformanceError, check_sink


class Total(Sink):
    """The sizes of the solutions, added up."""

    def open(self, problem):
        self.total = 0

    def result(self):
        return self.total

    def merge(self, first, second):
        return first + second


def sink(**methods):
    return type("Faulty", (Total,), methods)


def total(solutions):
    return sum(map(len, solutions))


def each(self, solution):
    self.total += len(solution)


def each_block(self, block):
    self.total += block.size


def once_a_batch(self, tape):
    self.total += 1


def counts_adds(self, tape):
    self.total += sum(intrinsics.added(cell) != tape.nothing for cell in tape.batch())


def stops(self, solution):
    self.total = len(solution)
    raise Stop


def test_sound_sinks_pass():
    check_sink(sink(on_solution=each), expected=total)
    check_sink(sink(on_batch=each_block, result=lambda self: np.array([self.total, 0])))
    check_sink(sink(on_solution=stops, merge=Sink.merge), expected=lambda solutions: total(solutions[:1]))


@pytest.mark.parametrize(
    ("methods", "options", "message"),
    [
        ({"on_solution": each}, {"expected": len}, "for 9 solutions, the result is 21, not 9"),
        ({"on_tape": once_a_batch}, {}, "with a batch for each solution, the result is 10, not 1"),
        ({"on_tape": counts_adds}, {}, "with changes that cancel out"),
        ({"on_solution": each, "merge": lambda self, a, b: max(a, b)}, {}, "with merge of 1 and 8 solutions"),
        ({"on_solution": each, "render": lambda self, result: result}, {}, "render gives 21"),
        ({"on_solution": each, "result": lambda self: each.__code__}, {}, "cannot pickle its result"),
        (
            {"on_tape": once_a_batch, "result": lambda self: None},
            {"observe": lambda finished: finished.total},
            "with a batch for each solution",
        ),
    ],
)
def test_the_fault_is_named(methods, options, message):
    with pytest.raises(ConformanceError, match=f"^sink 'faulty': .*{message}"):
        check_sink(sink(**methods), **options)


def test_state_shared_between_sinks_is_found():
    seen = []
    leaky = sink(on_solution=lambda self, solution: seen.append(solution), result=lambda self: seen)
    with pytest.raises(ConformanceError, match="in a second run"):
        check_sink(leaky)


def test_values_in_place_of_functions_are_refused():
    with pytest.raises(InputError, match="pass the class"):
        check_sink(Total())
    with pytest.raises(InputError, match="expected must be a function"):
        check_sink(Total, expected=3)
