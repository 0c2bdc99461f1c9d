"""The sinks that give a result, against brute force."""

from fractions import Fraction
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
from branchwork import InputError, Stop, families, run, solutions
from branchwork.testing import check_sink
from branchwork_sinks import Best, Callback, Checksum, Count, Frequencies, Tee
from branchwork_strategies import Arborescences
from scripted import Things, feed, scripts

K4 = families.complete(4)
TREES = Arborescences(K4, root=0)
randoms = st.randoms(use_true_random=True)


def frequencies(listed, count=5):
    return [sum(element in solution for solution in listed) for element in range(count)]


@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (Count, len),
        (Checksum, oracles.checksum),
        (Frequencies, frequencies),
        (lambda: Tee(Count(), Frequencies()), lambda listed: (len(listed), frequencies(listed))),
        (lambda: Best(len, 3), None),
        (lambda: Best(lambda block: block.sum(axis=1) % 2, 3, vectorised=True, maximise=True), None),
    ],
)
def test_conformance(make, expected):
    check_sink(make, expected=expected)


@given(scripts(sizes=(0, 1, 5, 130)), randoms)
def test_counting_sinks(script, random):
    count, listed = script
    found = feed(Tee(Count(), Checksum(), Frequencies()), Things(tuple(range(count))), listed, random)
    assert found == (len(listed), oracles.checksum(listed), frequencies(listed, count))


def test_a_real_run():
    trees = oracles.arborescences(K4)
    assert run(TREES, Tee(Count(), Checksum())) == (16, oracles.checksum(trees))
    assert run(TREES, "frequencies") == frequencies(trees, 12)


@pytest.mark.parametrize("sink", [Count(), Checksum(), Frequencies(), Best(len, 2), Tee(Count())])
def test_a_sink_can_be_used_again(sink):
    assert run(TREES, sink) == run(TREES, sink)


@pytest.mark.parametrize("vectorised", [False, True])
@pytest.mark.parametrize("maximise", [False, True])
@pytest.mark.parametrize("k", [1, 7, 1000])
def test_best_breaks_ties_by_ids_in_any_order(vectorised, maximise, k):
    graph, random = families.complete(5), Random(k)
    weights = np.array([random.randrange(3) for _ in graph.tails], np.uint8)
    trees = oracles.arborescences(graph)
    scored = [(int(weights[list(tree)].sum()), tree) for tree in trees]
    expected = sorted(scored, key=lambda pair: (-pair[0] if maximise else pair[0], pair[1]))[:k]
    for _ in range(3):
        random.shuffle(trees)
        sink = Best(
            lambda ids: weights[np.array(ids)].sum(axis=-1),
            k,
            maximise=maximise,
            vectorised=vectorised,
            ids=True,
        )
        found = feed(sink, Arborescences(graph, root=0), trees, random)
        assert [(score, ids) for score, _, ids in found] == expected
        assert all(tree == tuple(graph.edges[edge] for edge in ids) for _, tree, ids in found)


def test_best_takes_tuples_and_fractions():
    sink = Best(lambda word: (len(word), Fraction(1, ord(word[0]))))
    found = feed(sink, Things(tuple("abc")), [(0, 1), (0,), (2,)])
    assert found == [((1, Fraction(1, 99)), ("c",), (2,))]


@pytest.mark.parametrize(
    ("score", "format", "line"),
    [
        (-2.5, "text", "-2.5\ta b"),
        (3, "csv", "3,a,b"),
        ((1, 2), "csv", '"[1,2]",a,b'),
        ((1, 2), "jsonl", '{"weight":[1,2],"solution":["a","b"]}'),
        (float("inf"), "jsonl", '{"weight":"inf","solution":["a","b"]}'),
    ],
)
def test_best_is_printed_with_its_scores(score, format, line):
    sink = Best(lambda _: score, format=format)
    assert sink.render(feed(sink, Things(tuple("ab")), [(0, 1)])) == line


@pytest.mark.parametrize(
    "score", [float("nan"), np.float32("nan"), (1, float("nan")), None, "3", 1j, np.ones(2)]
)
def test_best_refuses_what_is_not_a_number(score):
    with pytest.raises(InputError, match="not a number"):
        run(TREES, Best(lambda _: score))


@pytest.mark.parametrize(
    "objective",
    [
        lambda block: block.sum(),
        lambda block: block,
        lambda block: np.full(len(block), np.nan),
        lambda _: None,
    ],
)
def test_best_refuses_a_wrong_array(objective):
    with pytest.raises(InputError, match="objective"):
        run(TREES, Best(objective, vectorised=True))


@pytest.mark.parametrize("k", [0, -1, 1.5])
def test_best_refuses_a_wrong_k(k):
    with pytest.raises(InputError, match="k must be"):
        Best(len, k)


@pytest.mark.parametrize("ids", [False, True])
def test_callback(ids):
    seen = []
    run(TREES, Callback(seen.append, ids=ids))
    assert seen == list(solutions(TREES, ids=ids))


def stop_after(count, seen):
    def take(solution):
        seen.append(solution)
        if len(seen) == count:
            raise Stop

    return Callback(take)


def test_one_of_several_stops_only_itself():
    seen = []
    assert run(TREES, Tee(stop_after(3, seen), Count())) == (None, 16)
    assert len(seen) == 3


def test_the_run_ends_when_all_have_stopped():
    few, more = [], []
    run(Arborescences(families.complete(30), root=0), Tee(stop_after(2, few), stop_after(50, more)))
    assert (len(few), len(more)) == (2, 50)


def test_several_merge_only_if_each_does():
    assert Tee(Count(), Best(len)).mergeable
    assert not Tee(Count(), Callback(print)).mergeable


@pytest.mark.parametrize("sinks", [[], ["count"], [Count], [Count()] * 2])
def test_tee_needs_different_sinks(sinks):
    with pytest.raises(InputError, match="tee"):
        Tee(*sinks)
