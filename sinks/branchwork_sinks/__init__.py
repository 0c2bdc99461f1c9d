"""The built-in sinks."""

from branchwork_sinks._checksum import Checksum
from branchwork_sinks._count import Count

__all__ = ["Checksum", "Count"]
