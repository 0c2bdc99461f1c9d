"""Run these against the installed package."""

import subprocess
import sys
from collections import Counter
from importlib.machinery import EXTENSION_SUFFIXES

import pytest
from branchwork_sums import Sizes, SubsetSums, _search
from hypothesis import given, settings
from hypothesis import strategies as st

from branchwork import InputError, run
from branchwork.testing import brute_force, check_sink, check_strategy


def test_the_search_is_compiled():
    assert _search.__file__.endswith(tuple(EXTENSION_SUFFIXES))


@settings(deadline=None, derandomize=True, database=None)
@given(st.lists(st.integers(1, 6), max_size=7), st.integers(-1, 15))
def test_the_strategy_conforms(values, total):
    problem = SubsetSums(values, total)
    check_strategy(problem, "next-value", brute_force(problem, lambda chosen: sum(chosen) == total))


def test_the_sink_conforms():
    check_sink(Sizes, expected=lambda solutions: Counter(map(len, solutions)))


def test_partitions_into_distinct_parts():
    assert run(SubsetSums(range(1, 101), 100), "count") == 444_793


@pytest.mark.parametrize(("values", "total"), [([0], 1), ([1.5], 1), ([2**62], 1), ([1], "1")])
def test_bad_numbers_are_refused(values, total):
    with pytest.raises(InputError, match="whole number"):
        SubsetSums(values, total)


def test_the_command_line_finds_the_plugin():
    values = [f"--value={value}" for value in range(1, 6)]
    arguments = ["list", "--problem=subset-sums", "--total=5", *values, "--sink=sizes"]
    output = subprocess.check_output([sys.executable, "-m", "branchwork", *arguments], text=True)
    assert output == "1 1\n2 2\n"
