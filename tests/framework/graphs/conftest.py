import io

import pytest

from branchwork.graphs import read_graph


@pytest.fixture(scope="session")
def read():
    """Read text or bytes as if they were a file of the given name."""

    def read(contents, name="graph", **options):
        stream = io.BytesIO(contents.encode() if isinstance(contents, str) else contents)
        stream.name = name
        return read_graph(stream, **options)

    return read
