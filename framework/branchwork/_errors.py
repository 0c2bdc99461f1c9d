"""What Branchwork raises. Every message is one line that names the cause."""


class BranchworkError(Exception):
    """The base of all our errors. The command line prints the message and exits with status 2."""


class InputError(BranchworkError, ValueError):
    """A file, graph, name or option that cannot be used as given."""


class PluginError(BranchworkError):
    """A plugin failed to load or broke its contract."""


class ContractError(PluginError):
    """A strategy misused the engine or the tape. The run adds the name of that strategy."""


class DeclinedError(BranchworkError):
    """A strategy will not take this problem, though another may."""


class Stop(Exception):  # noqa: N818 - a signal, like StopIteration
    """Raise this in a sink to end the run early. The run returns the sink's result as usual."""
