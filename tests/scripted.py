"""A problem whose solutions are given outright, for testing what receives them."""

from attrs import frozen
from hypothesis import strategies as st

from branchwork import Problem, Tape, connect


@frozen
class Things(Problem):
    elements: tuple


@st.composite
def scripts(draw, sizes=(0, 1, 5, 63, 64, 127, 128, 600, 4200)):
    """An element count and solutions on it: often one exchange apart, sometimes far, equal or empty."""
    count = draw(st.sampled_from(sizes))
    ids = st.integers(0, count - 1) if count else st.nothing()
    present, listed = set(), []
    for toggled in draw(st.lists(st.sets(ids, max_size=min(count, 30)), max_size=12)):
        exchange = len(toggled) == 1 and present
        present = present ^ toggled ^ ({min(present)} if exchange else set())
        listed.append(tuple(sorted(present)))
    return count, listed


def long_walk(count, size, random, steps=600):
    """Solutions that are mostly one exchange apart, as trees are. Some are further, equal, or of another size."""
    present, listed = set(random.sample(range(count), size)), []
    for _ in range(steps):
        for _ in range(random.choice([1] * 30 + [0, 2, 2, 2, 3, 20])):
            if present and (added := random.randrange(count)) not in present:
                present = present - {random.choice(sorted(present))} | {added}
        listed.append(tuple(sorted(present))[: random.choice([size] * 100 + [0, size // 2])])
    return listed


def tapes(count, listed, random=None, breaks=0.15):
    """Batches that spell the solutions. With `random`, they take detours and end anywhere, so often."""
    tape, present = Tape(count), set()
    for solution in listed:
        removed, added = sorted(present - set(solution)), sorted(set(solution) - present)
        if random and count and random.random() < 2 * breaks:
            detour = random.randrange(count)
            removed, added = [*removed, detour], [*added, detour]
        if random:
            random.shuffle(removed), random.shuffle(added)
        while removed or added:
            tape.swap(removed.pop() if removed else count, added.pop() if added else count)
            if random and random.random() < breaks:
                yield tape
                tape.clear()
        tape.report()
        present = set(solution)
    yield tape


def feed(sink, problem, listed, random=None, breaks=0.15):
    deliver = connect(sink, problem)
    for tape in tapes(len(problem.elements), listed, random, breaks):
        deliver(tape)
    return sink.result()


def changes(listed):
    return [
        (tuple(sorted(set(before) - set(after))), tuple(sorted(set(after) - set(before))))
        for before, after in zip([(), *listed], listed, strict=False)
    ]
