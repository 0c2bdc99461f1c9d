"""A sink whose text the workers of a run can make themselves."""

from collections.abc import Callable
from typing import TypeAlias

from branchwork._core.generics import Result
from branchwork._core.problem import Problem
from branchwork._core.sink import Sink
from branchwork._errors import PluginError
from branchwork.tape import Tape

LineWriter: TypeAlias = Callable[[Callable[[bytes], None]], Callable[[Tape], None]]


class LineSink(Sink[Result]):
    """The base of sinks that write one line for each solution, which depends on no other solution.

    With local workers and no checkpoint, each worker then makes the lines for its own solutions, and the sink
    gets them through ``on_lines``. A limit then counts those lines. In any other run it gets the solutions,
    so it also needs ``on_tape`` or another receiver, as every sink does.

    Examples:
        >>> from branchwork import families, run
        >>> from branchwork.output import LineSink
        >>> from branchwork_strategies import Arborescences
        >>> def dots(send):
        ...     return lambda tape: send(b".\\n" * tape.batch_solutions())
        >>> class Dots(LineSink[int]):
        ...     length = 0
        ...
        ...     def line_writer(self, problem):
        ...         return dots
        ...
        ...     def on_lines(self, text):
        ...         self.length += len(text)
        ...
        ...     def on_tape(self, tape):
        ...         dots(self.on_lines)(tape)
        ...
        ...     def result(self):
        ...         return self.length
        >>> run(Arborescences(families.complete(4), root=0), Dots(), jobs=2)
        32
    """

    def line_writer(self, problem: Problem) -> LineWriter | None:
        """Say how a worker is to make lines. This is called before ``open``.

        Args:
            problem: The problem whose solutions to write.

        Returns:
            A function that is sent to the workers, such as ``Spelling(problem, format).solution_writer``. For
                each job it takes a function that sends bytes, and gives one to call with every batch. It must
                give the same text if the job is done again. None, the default, keeps the work in the parent.
        """
        return None

    def on_lines(self, text: memoryview) -> None:
        """Take some whole lines that a worker has made.

        Args:
            text: Their bytes, which last only for this call.
        """
        raise PluginError(f"sink {self.name!r} has a line_writer, so it needs on_lines too")
