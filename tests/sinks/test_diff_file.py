"""The diff file and its replay."""

import io
import struct
import sys
import zlib
from pathlib import Path
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from branchwork import InputError, Stop, families, replay, run, solutions
from branchwork_sinks import Callback, Checksum, Diff, DiffFile, Explicit
from branchwork_strategies import Arborescences
from scripted import Things, feed, long_walk, scripts

STORED = Path(__file__).with_name("version-1.bwdiff")
TREES = Arborescences([("r", "a b"), ("r", 1), ("a b", 1), (1, "a b"), ("r", 1)], root="r")


def recording(problem):
    stream = io.BytesIO()
    run(problem, DiffFile(stream))
    return stream.getvalue()


def replayed(data, ids=True, **options):
    seen = []
    replay(io.BytesIO(data), Callback(seen.append, ids=ids), **options)
    return seen


def by_the_specification(*frames):
    data, chain = b"\x89BWDIFF\n\x01\0\0\0", 0
    for kind, payload in frames:
        body = zlib.compress(payload)
        head = struct.pack("<cII", kind, len(body), zlib.crc32(body))
        chain = zlib.crc32(head, chain)
        data += head + struct.pack("<I", chain) + body
    return data


def end(count):
    return b"E", struct.pack("<Q", count)


ABOUT, TABLE = (b"A", b'{"elements": 2}'), (b"L", b'a\t"a"\nb\t"b"\n')


@given(scripts(sizes=(0, 1, 5, 130)), st.randoms(use_true_random=True))
def test_round_trip(script, random):
    count, listed = script
    stream = io.BytesIO()
    feed(DiffFile(stream), Things(tuple(range(count))), listed, random)
    assert replayed(stream.getvalue()) == listed


@pytest.mark.large
def test_tables_and_solutions_that_span_frames():
    listed = [tuple(range(50_000)), (7,), tuple(range(1, 50_000, 2))]
    stream = io.BytesIO()
    feed(DiffFile(stream), Things(tuple(f"élément{each}" for each in range(50_000))), listed)
    assert replayed(stream.getvalue()) == listed


@pytest.mark.large
def test_a_long_run_is_compact():
    trees = Arborescences(families.complete(8), root=0)
    data = recording(trees)
    assert replay(io.BytesIO(data), "checksum") == run(trees, Checksum())
    assert len(data) < 8**6


@pytest.mark.parametrize("sink", [Explicit, Diff])
@pytest.mark.parametrize("format", ["text", "ids", "jsonl", "csv"])
def test_a_replay_prints_what_the_run_would(sink, format):
    direct, later = io.StringIO(), io.StringIO()
    run(TREES, sink(direct, format=format))
    replay(io.BytesIO(recording(TREES)), sink(later, format=format))
    assert later.getvalue() == direct.getvalue()


def test_the_problem_gives_its_own_elements_back():
    assert replayed(recording(TREES), ids=False, problem=TREES) == list(solutions(TREES))
    with pytest.raises(InputError, match="other elements"):
        replayed(recording(TREES), problem=Arborescences([(0, 1)] * 5))


@pytest.mark.parametrize("limit", [0, 1, 4, 5, 10**30])
def test_limit(limit):
    assert replayed(recording(TREES), limit=limit) == list(solutions(TREES, ids=True))[:limit]


def test_a_sink_can_stop_it():
    seen = []

    def first_only(solution):
        seen.append(solution)
        raise Stop

    replay(io.BytesIO(recording(TREES)), Callback(first_only))
    assert len(seen) == 1


def test_a_file_of_version_1_still_opens():
    """Never write the stored file anew: it stands for those that users have."""
    text, records = io.StringIO(), io.StringIO()
    replay(STORED, Explicit(text))
    replay(STORED, Explicit(records, format="jsonl"), limit=1)
    assert text.getvalue() == 'r->"a b" r->1#1\nr->"a b" "a b"->1\n\n\n1->"a b" r->1#4\n'
    assert records.getvalue() == '[{"id":0,"tail":"r","head":"a b"},{"id":1,"tail":"r","head":1}]\n'


def test_a_file_made_by_the_specification_opens():
    data = by_the_specification(ABOUT, TABLE, (b"C", bytes([1, 2])), (b"C", bytes([5, 1, 0x83, 0])), end(4))
    assert replayed(data, ids=False) == [(), ("a", "b"), ("a", "b"), ("b",)]


def test_every_cut_is_reported_as_truncation():
    data = recording(TREES)
    for length in range(len(data)):
        with pytest.raises(InputError, match="is truncated"):
            replayed(data[:length])


def test_every_flipped_bit_is_reported_as_damage():
    data = recording(TREES)
    for place in range(8, len(data)):
        with pytest.raises(InputError, match="is damaged"):
            replayed(data[:place] + bytes([data[place] ^ 1 << place % 8]) + data[place + 1 :])


@pytest.mark.parametrize(
    "frames",
    [
        [TABLE, end(0)],
        [(b"A", b"[]"), end(0)],
        [(b"A", b'{"elements": 1000000000000}'), TABLE, end(0)],
        [ABOUT, (b"L", b"a\nb\n"), end(0)],
        [ABOUT, (b"L", b"\xff\t1\nb\t2\n"), end(0)],
        [ABOUT, TABLE, (b"C", bytes([7])), end(1)],
        [ABOUT, TABLE, (b"C", b"\x80"), end(0)],
        [ABOUT, TABLE, (b"C", b"\xff" * 20 + b"\1"), end(1)],
        [ABOUT, TABLE, (b"C", bytes([2])), end(0)],
        [ABOUT, TABLE, (b"C", bytes([3])), end(2)],
        [ABOUT, TABLE, (b"C", bytes(2**21)), end(0)],
        [ABOUT, TABLE, end(0), end(0)],
    ],
)
def test_nonsense_in_sound_frames_is_damage(frames):
    with pytest.raises(InputError, match="is damaged"):
        replayed(by_the_specification(*frames))


def test_other_files_are_named_as_such(tmp_path):
    with pytest.raises(InputError, match="not a diff file"):
        replayed(b"r a\nr b\n")
    with pytest.raises(InputError, match="later release"):
        replayed(b"\x89BWDIFF\n\x02\0\0\0")
    with pytest.raises(InputError, match="missing"):
        replay(tmp_path / "missing", "count")


@pytest.mark.parametrize("has_isal", [True, False])
@pytest.mark.parametrize("count", [60, 130, 8190, 8200, 20_000])
def test_runs_of_exchanges_come_back_whatever_the_length_of_their_numbers(monkeypatch, count, has_isal):
    if not has_isal:
        monkeypatch.setitem(sys.modules, "isal.isal_zlib", None)
    listed = long_walk(count, 9, random := Random(count)) + [(each,) for each in range(count - 20, count)]
    feed(DiffFile(file := io.BytesIO()), Things(range(count)), listed, random, breaks=0.01)
    replay(io.BytesIO(file.getvalue()), Callback((found := []).append, ids=True))
    assert found == listed
