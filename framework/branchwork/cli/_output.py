"""``-o``: standard output, sent to a file."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from typing import Any

from branchwork._destination import OutputFile
from branchwork._sink import Sink


@contextmanager
def output_to(path: str | None) -> Iterator[None]:
    """Inside, whatever is written to ``sys.stdout`` or its buffer goes to ``path``, unless that is None or -."""
    if path is None or path == "-":
        yield
        return
    file = OutputFile(path)
    text = io.TextIOWrapper(file.stream, encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        with redirect_stdout(text):
            yield
        text.flush()
        file.commit()
    except OSError as error:
        raise file.blamed(error) if error.errno and error.filename is None else error from None
    finally:
        file.discard()


def print_result(sink: Sink, result: Any) -> None:
    text = sink.render(result)
    if text is not None:
        sys.stdout.write(f"{text}\n")
