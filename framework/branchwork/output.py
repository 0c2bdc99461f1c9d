"""For sinks that write: the text formats, the diff file, and files that appear only when complete."""

from branchwork._destination import Destination, Target
from branchwork._diff_file.writer import DiffFileWriter
from branchwork._layout import Format, Layout
from branchwork._resumable import ResumableDestination

__all__ = ["Destination", "DiffFileWriter", "Format", "Layout", "ResumableDestination", "Target"]
