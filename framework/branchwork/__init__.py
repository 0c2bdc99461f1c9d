"""List every solution of a combinatorial problem: one engine, with strategies and sinks as plugins."""

from branchwork._enumeration import Counters, Enumeration
from branchwork._errors import BranchworkError, DeclinedError, InputError, PluginError, Stop
from branchwork._hookspecs import hookimpl
from branchwork._iterate import batches, solutions
from branchwork._problem import Problem
from branchwork._questions._best import best
from branchwork._questions._count import count
from branchwork._questions._draw import draw
from branchwork._questions._explain import Explanation, explain
from branchwork._questions._sample import sample
from branchwork._replay import replay
from branchwork._reverse_search import ReverseSearch
from branchwork._run import run
from branchwork._sink import Sink, connect
from branchwork._strategy import Strategy
from branchwork._text import quote
from branchwork.meter import Meter
from branchwork.search import Search
from branchwork.tape import Tape

__all__ = [
    "BranchworkError",
    "Counters",
    "DeclinedError",
    "Enumeration",
    "Explanation",
    "InputError",
    "Meter",
    "PluginError",
    "Problem",
    "ReverseSearch",
    "Search",
    "Sink",
    "Stop",
    "Strategy",
    "Tape",
    "batches",
    "best",
    "connect",
    "count",
    "draw",
    "explain",
    "hookimpl",
    "quote",
    "replay",
    "run",
    "sample",
    "solutions",
]
