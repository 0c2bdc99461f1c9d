"""The rows of a comparison, and what may be wrong with them."""

import json
import os
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from attrs import frozen

from branchwork._errors import BranchworkError
from branchwork.compare._measurement import Measurement, record, title
from branchwork.compare._plot import plot
from branchwork.compare._table import table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@frozen
class Comparison:
    """What ``compare`` measured. Print it for a table."""

    rows: tuple[Measurement, ...]

    @property
    def faults(self) -> tuple[str, ...]:
        """A line for each disagreement, and for each run that failed."""
        return tuple(fault for rows in self._by_problem() for fault in _faults(rows))

    def __str__(self) -> str:
        return "\n\n".join(table(rows, _verdict(rows)) for rows in self._by_problem())

    def to_json(self) -> str:
        return json.dumps({"rows": list(map(record, self.rows)), "faults": self.faults}, indent=2)

    def plot(self, file: str | os.PathLike[str] | None = None) -> "Figure":
        """Time and work per solution against size, log–log, with a column for each series.

        Gives the matplotlib figure, after saving it if there is a ``file``, which ends in .png, .svg or .pdf.
        """
        return plot(self.rows, file)

    def _by_problem(self) -> Iterator[list[Measurement]]:
        return (list(rows) for _, rows in groupby(self.rows, key=lambda row: (row.input, row.size)))


class ComparisonError(BranchworkError):
    """Strategies disagreed, or one failed. Every row was still measured, and is in ``comparison``."""

    def __init__(self, comparison: Comparison) -> None:
        super().__init__(comparison)
        self.comparison = comparison

    def __str__(self) -> str:
        first, *others = self.comparison.faults or ["no fault"]
        return f"{first} (and {len(others)} more)" if others else first


def _faults(rows: Sequence[Measurement]) -> Iterator[str]:
    if disagreement := _disagreement(rows):
        yield f"strategies disagree on {title(rows[0])}: {disagreement}"
    for row in rows:
        if row.status == "failed":
            yield f"{row.strategy} failed on {title(row)}: {row.note}"


def _disagreement(rows: Sequence[Measurement]) -> str | None:
    """Runs that were cut short have different solutions by right, but none may have more than there are."""
    answers: dict[str, list[str]] = {}
    counts = [row.solutions or 0 for row in rows if row.status == "finished"]
    for row in rows:
        if row.status == "finished":
            answer = f"{row.solutions} solutions with checksum {row.checksum}"
        elif counts and (row.solutions or 0) > max(counts):
            answer = f"at least {row.solutions} solutions"
        else:
            continue
        answers.setdefault(answer, []).append(row.strategy)
    if len(answers) < 2:
        return None
    return "; ".join(f"{answer} from {', '.join(names)}" for answer, names in answers.items())


def _verdict(rows: Sequence[Measurement]) -> str:
    if disagreement := _disagreement(rows):
        return f"DISAGREEMENT: {disagreement}"
    finished = [row for row in rows if row.status == "finished"]
    if len(finished) < 2:
        return "agreement not checked: fewer than two strategies finished"
    return f"the {len(finished)} that finished agree on checksum {finished[0].checksum}"
