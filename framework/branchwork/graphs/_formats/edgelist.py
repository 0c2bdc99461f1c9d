"""Edge lists: `tail head [weight]`."""

from array import array

import attrs

from branchwork.graphs._build import Numbering
from branchwork.graphs._graph import Graph
from branchwork.graphs._reader import Reader
from branchwork.graphs._source import Source


@attrs.frozen(kw_only=True)
class EdgeList(Reader):
    """One edge a line: tail, head and perhaps a weight."""

    name = "edgelist"

    def read(self, source: Source) -> Graph:
        numbering, ends, weights = Numbering(), array("i"), []
        for number, line in enumerate(source.text.split("\n"), 1):
            words = line.split()
            if not words or words[0][0] in "#%":
                continue
            if len(words) not in (2, 3):
                raise source.error("expected `tail head [weight]`", number)
            ends += numbering.number(words[:2])
            weights.append(words[2] if len(words) == 3 else None)
        attributes = {"weight": weights} if any(weights) else {}
        return Graph(numbering.labels(), ends[::2], ends[1::2], attributes=attributes)
