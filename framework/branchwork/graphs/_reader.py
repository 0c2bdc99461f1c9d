"""The base class of reader plugins."""

from abc import ABC, abstractmethod
from typing import ClassVar

from branchwork.graphs._graph import Graph
from branchwork.graphs._source import Source


class Reader(ABC):
    """Turns one file format into a Graph. A subclass's attrs fields are its options."""

    name: ClassVar[str]
    """What `--input-format` calls this format."""
    extensions: ClassVar[tuple[str, ...]] = ()
    """The usual endings of its file names, in lower case and with the dot."""

    @classmethod
    def recognises(cls, source: Source) -> bool:
        """Whether the contents bear this format's mark. Look at `source.head`, which is cheap."""
        return False

    @abstractmethod
    def read(self, source: Source) -> Graph:
        """Parse the file, or raise `source.error(cause, line)`."""
