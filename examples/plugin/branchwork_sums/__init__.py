"""An example Branchwork plugin. The classes in ``__all__`` are registered."""

from branchwork_sums._problem import NextValue, SubsetSums
from branchwork_sums._sizes import Sizes

__all__ = ["NextValue", "Sizes", "SubsetSums"]
