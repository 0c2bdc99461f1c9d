"""A sink receives a run's solutions, in whichever form its author likes."""

from collections.abc import Callable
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
        """The result for two disjoint sets of solutions together. Give it to be run by several workers."""
        raise NotImplementedError

    def render(self, result: Any) -> str | None:
        """The result as the command line prints it."""
        return None if result is None else str(result)


def connect(sink: Sink, problem: Problem) -> Callable[[Tape], None]:
    """Open a sink, and give the function that delivers each batch of one run to it."""
    if not isinstance(sink, Sink):
        raise PluginError(f"{sink!r} is not an instance of a Sink class")
    receivers = [name for name in _RECEIVERS if overrides(sink, Sink, name)]
    if len(receivers) != 1:
        raise PluginError(f"sink {sink.name!r} must have exactly one of {', '.join(_RECEIVERS)}")
    sink.open(problem)
    if receivers == ["on_solution"]:
        return _each(Tuples(problem, sink.ids).unpack, sink.on_solution)
    if receivers == ["on_batch"]:
        return _each(Blocks(problem).unpack, sink.on_batch)
    if receivers == ["on_diff"]:
        return _each_diff(element_list(problem, sink.ids), sink)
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
