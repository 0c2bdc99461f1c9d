"""Time and memory of reading large files: ten times the lines should cost ten times as much.

    python benchmarks/reading.py [LINES]

Each file is a random digraph with five edges a node, and is read in a process of its own.
"""

import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from branchwork.graphs import read_graph

# name: (first line, one edge)
FILES = {
    "plain.txt": ("# a random digraph", "{} {}"),
    "weighted.txt": ("# a random digraph", "{} {} {:.4f}"),
    "weighted.csv": ("source,target,weight", "{},{},{:.4f}"),
}


def write(path: Path, lines: int) -> None:
    (header, edge), rng, nodes = FILES[path.name], random.Random(0), lines // 5
    with path.open("w") as file:
        print(header, file=file)
        for _ in range(lines):
            print(edge.format(rng.randrange(nodes), rng.randrange(nodes), rng.random()), file=file)


def measure(path: Path) -> None:
    start = time.process_time()
    graph = read_graph(path)
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    size = path.stat().st_size / 2**20
    print(f"| {path.name} | {len(graph.edges):,} | {size:.0f} | {seconds:.2f} | {peak:.0f} |")


def main(lines: int) -> None:
    print("| File | Edges | File, MiB | CPU, s | Peak memory, MiB |\n|---|--:|--:|--:|--:|", flush=True)
    with tempfile.TemporaryDirectory() as directory:
        for name in FILES:
            for size in (lines // 10, lines):
                write(path := Path(directory, name), size)
                subprocess.run([sys.executable, __file__, "--measure", path], check=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        measure(Path(sys.argv[2]))
    else:
        main(int(sys.argv[1]) if sys.argv[1:] else 5_000_000)
