"""Run strategies side by side: what each costs, and whether they agree."""

from branchwork.compare._compare import compare
from branchwork.compare._comparison import Comparison, ComparisonError
from branchwork.compare._measurement import Measurement

__all__ = ["Comparison", "ComparisonError", "Measurement", "compare"]
