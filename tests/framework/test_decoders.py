from array import array
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
from branchwork import PluginError, Tape, batches, families, intrinsics
from branchwork._core.unpack import Blocks
from branchwork.decoders import DiffDecoder, SolutionDecoder
from branchwork_strategies import Arborescences
from scripted import Things, changes, long_walk, scripts, tapes

randoms = st.randoms(use_true_random=True)


@given(scripts(), randoms, st.integers(1, 50))
def test_tuples_are_the_solutions(script, random, budget):
    count, listed = script
    decoder, found = SolutionDecoder(count), []
    for tape in tapes(count, listed, random):
        decoder.load(tape)
        while more := decoder.tuples(list(range(count)), budget):
            found += more
    assert found == listed


@given(scripts(), randoms)
def test_blocks_are_the_solutions(script, random):
    count, listed = script
    unpack = Blocks(Things(tuple(range(count)))).unpack
    blocks = [block for tape in tapes(count, listed, random) for block in unpack(tape)]
    assert sorted(tuple(row) for block in blocks for row in block.tolist()) == sorted(listed)


@given(scripts(), randoms)
def test_changes_are_net_and_ascending(script, random):
    count, listed = script
    decoder, found = DiffDecoder(count), []
    for tape in tapes(count, listed, random):
        decoder.load(tape)
        while decoder.advance():
            found.append(decoder.change(list(range(count))))
    assert found == changes(listed)


@pytest.mark.parametrize("room", [0, 100, 10_000])
@pytest.mark.parametrize("count", [80, 500, 2**15 - 2, 2**15 - 1])
@pytest.mark.parametrize("size", [1, 7, 8, 9, 16, 19, 24, 32, 33, 70])
def test_rows_made_from_the_row_before_are_the_solutions(size, count, room):
    """The sizes fill whole vectors and parts of them. Nothing may be written beyond the buffer."""
    random, decoder, found = Random(size), SolutionDecoder(count), []
    listed = [*long_walk(count, size, random, steps=300), (count - 2,), (count - 1,), (0,)]
    ids, sizes = np.full(count + room + 16, -7, np.int32), np.zeros(50, np.int32)
    for tape in tapes(count, listed, random, breaks=0.01):
        decoder.load(tape)
        while (written := decoder.rows(ids[:-16], sizes))[1]:
            ends = np.cumsum(sizes[: written[1]])
            assert ends[-1] == written[0]
            found += [tuple(row.tolist()) for row in np.split(ids, ends)[:-1]]
    assert found == listed
    assert (ids[-16:] == -7).all()


@pytest.mark.large
def test_blocks_that_are_kept_stay_as_they_were():
    graph = families.complete(7)
    blocks = list(batches(Arborescences(graph, root=0)))
    assert len(blocks) > 1
    assert oracles.each_tree_once(graph, blocks)
    assert all((np.diff(block) > 0).all() for block in blocks)


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3), st.booleans())))
def test_a_tape_that_breaks_the_contract_gives_only_real_ids(cells):
    tape = Tape(3)
    tape.extend(array("q", [intrinsics.pack(removed, added) | report for removed, added, report in cells]))
    whole, net = SolutionDecoder(3), DiffDecoder(3)
    whole.load(tape), net.load(tape)
    found = whole.tuples([0, 1, 2], 10**6)
    assert len(found) == tape.solutions
    while net.advance():
        found += net.change([0, 1, 2])
    assert all(list(ids) == sorted(set(ids) & {0, 1, 2}) for ids in found)


@pytest.mark.parametrize("decoder", [SolutionDecoder, DiffDecoder])
def test_the_wrong_tape_is_refused(decoder):
    with pytest.raises(PluginError, match="3 elements"):
        decoder(3).load(Tape(4))
    with pytest.raises(TypeError):
        decoder(3).load(None)


def test_the_wrong_elements_are_refused():
    with pytest.raises(PluginError, match="now has 2"):
        SolutionDecoder(3).tuples([0, 1], 10)
    with pytest.raises(PluginError, match="now has 2"):
        DiffDecoder(3).change([0, 1])


@pytest.mark.parametrize(("ids", "sizes"), [(2, 1), (3, 0)])
def test_buffers_too_short_for_a_solution_are_refused(ids, sizes):
    with pytest.raises(PluginError, match="at least 3 ids and one size"):
        SolutionDecoder(3).rows(np.zeros(ids, np.int32), np.zeros(sizes, np.int32))
