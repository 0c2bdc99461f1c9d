"""A sink receives a run's solutions, in whichever form its author likes."""

from collections.abc import Callable
from inspect import iscoroutinefunction, isgeneratorfunction
from typing import TYPE_CHECKING, Any

from branchwork._component import Component, overrides
from branchwork._errors import PluginError
from branchwork._problem import Problem
from branchwork._unpack import Blocks, Tuples, element_list
from branchwork.decoders import DiffDecoder
from branchwork.tape import Tape

if TYPE_CHECKING:
    from branchwork._unpack import Block

_RECEIVERS = ("on_solution", "on_diff", "on_batch", "on_tape")


class Sink(Component):
    """Give one of the four ``on_`` methods; all else is optional. Any of them may raise ``Stop``.

    Write a sink as an attrs class, and its fields become command-line options.
    """

    ids: bool = False
    """Whether ``on_solution`` and ``on_diff`` get ids instead of the problem's own elements."""

    _optional_methods = (*_RECEIVERS, "result", "merge")

    def open(self, problem: Problem) -> None:
        """Called before the first solution."""

    def on_solution(self, solution: tuple[Any, ...]) -> None:
        """Take one solution, its elements in the order of their ids."""

    def on_diff(self, removed: tuple[Any, ...], added: tuple[Any, ...]) -> None:
        """Take one solution as its net change. The first is whole."""

    def on_batch(self, block: "Block") -> None:
        """Take solutions of one size as a NumPy array of ids, a row each. The array is yours to keep."""

    def on_tape(self, tape: Tape) -> None:
        """Take the tape's batch as it is. This is how a compiled sink avoids a Python call per solution."""

    def result(self) -> Any:
        """Called after the last solution. ``run`` returns this."""
        return None

    def merge(self, first: Any, second: Any) -> Any:
        """The result for two disjoint sets of solutions together. It may change ``first`` to make it.

        With this, every job of a long run gets its own copy of the sink, and a checkpoint holds the merged
        result. Without it, the sink stays in the parent process and is sent every solution.
        """
        raise NotImplementedError

    @property
    def mergeable(self) -> bool:
        """Whether ``merge`` works. Override it only if that depends on the sink's options."""
        return overrides(self, Sink, "merge")

    def save(self) -> Any:
        """For a checkpoint, if there is no ``merge``: flush, and give what ``resume`` needs to go on."""
        raise NotImplementedError

    def resume(self, problem: Problem, saved: Any, last: tuple[int, ...]) -> None:
        """Called in place of ``open`` in a run with a checkpoint. ``saved`` is None at the first start.

        Undo whatever came after the ``save`` that gave ``saved``. The tape begins again from the empty
        solution, so a sink that writes changes from it needs ``last``, the ids of the solution before.
        """
        raise NotImplementedError

    def render(self, result: Any) -> str | None:
        """The result as the command line prints it."""
        return None if result is None else str(result)


def connect(sink: Sink, problem: Problem) -> Callable[[Tape], None]:
    """Open a sink, and give the function that delivers each batch of one run to it."""
    receiver = receiver_of(sink)
    sink.open(problem)
    return _delivery(sink, receiver, problem, ())


def reconnect(sink: Sink, problem: Problem, saved: Any, last: tuple[int, ...]) -> Callable[[Tape], None]:
    """As ``connect``, but through ``resume``."""
    receiver = receiver_of(sink)
    sink.resume(problem, saved, last)
    return _delivery(sink, receiver, problem, last)


def receiver_of(sink: Sink) -> str:
    if not isinstance(sink, Sink):
        raise PluginError(f"{sink!r} is not an instance of a Sink class")
    receivers = [name for name in _RECEIVERS if overrides(sink, Sink, name)]
    if len(receivers) != 1:
        raise PluginError(f"sink {sink.name!r} must have exactly one of {', '.join(_RECEIVERS)}")
    receive = getattr(sink, receivers[0])
    if isgeneratorfunction(receive) or iscoroutinefunction(receive):
        raise PluginError(
            f"sink {sink.name!r}: {receivers[0]} would never run; it must not yield or be async"
        )
    return receivers[0]


def removal(ids: tuple[int, ...], element_count: int) -> Tape:
    """A batch that removes these ids and reports nothing. It leads from a solution to the empty one."""
    tape = Tape(element_count)
    for element in ids:
        tape.remove(element)
    return tape


def _delivery(sink: Sink, receiver: str, problem: Problem, last: tuple[int, ...]) -> Callable[[Tape], None]:
    if receiver == "on_solution":
        return _each(Tuples(problem, sink.ids).unpack, sink.on_solution)
    if receiver == "on_batch":
        return _each(Blocks(problem).unpack, sink.on_batch)
    if receiver == "on_diff":
        deliver = _each_diff(element_list(problem, sink.ids), sink)
        deliver(removal(last, len(problem.elements)))
        return deliver
    return sink.on_tape


def _each(unpack: Callable[[Tape], Any], receive: Callable[[Any], None]) -> Callable[[Tape], None]:
    def deliver(tape: Tape) -> None:
        for item in unpack(tape):
            receive(item)

    return deliver


def _each_diff(elements: list[Any], sink: Sink) -> Callable[[Tape], None]:
    decoder = DiffDecoder(len(elements))

    def deliver(tape: Tape) -> None:
        decoder.load(tape)
        while decoder.advance():
            sink.on_diff(*decoder.change(elements))

    return deliver
