"""What a file may ask of us. Each limit is checked before the memory is taken."""

MAX_BYTES = 2 * 2**30
"""The size of a file, after decompression."""

MAX_DECLARED_NODES = 20_000_000
"""The nodes that a header may declare. A few bytes can claim any number."""

MAX_IMPLIED_EDGES = 10_000_000
"""The edges that DOT's `{a b} -> {c d}` may multiply out to."""

MAX_NESTING = 100
"""The depth of brackets, subgraphs or XML elements."""

MAX_COLUMNS = 100
"""The words on a line of an edge list."""
