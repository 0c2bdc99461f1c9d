"""One exact determinant, by FLINT, in a way that Ctrl-C and a deadline can interrupt."""

import pickle
import subprocess
import sys
from collections.abc import Iterator, Sequence
from itertools import count
from math import inf, lcm
from time import perf_counter
from typing import TypeAlias

from flint import fmpq, fmpz, fmpz_mat, nmod_mat

Row: TypeAlias = dict[int, fmpq]

_BRIEF_WORK = 1 << 29  # Rows³ times bits per entry that take about half a second.
_ROWS_CUBED_PER_SECOND = 10**9
_CHILD = """
import flint, pickle, sys
size, entries = pickle.load(sys.stdin.buffer)
matrix = flint.fmpz_mat(size, size)
for place, entry in entries.items():
    matrix[place] = entry
pickle.dump(int(matrix.det()), sys.stdout.buffer)
"""


def scaled_determinant(factor: fmpq, rows: Sequence[Row], deadline: float) -> int:
    """``factor`` times the determinant of these sparse rows, given that it is a whole number."""
    if len(rows) ** 3 > _ROWS_CUBED_PER_SECOND * max(deadline - perf_counter(), 0):
        raise TimeoutError
    entries: dict[tuple[int, int], int] = {}
    bound = fmpz(1)
    for place, row in enumerate(rows):
        scale = lcm(*(int(entry.q) for entry in row.values()))
        whole = [int(entry.p) * (scale // int(entry.q)) for entry in row.values()]
        entries.update(zip([(place, column) for column in row], whole, strict=True))
        factor /= scale
        bound *= fmpz(sum(entry * entry for entry in whole)).isqrt() + 1  # Hadamard's.
    answer_bound = int((abs(factor) * bound).ceil())
    # Clearing denominators can make the determinant far longer than the answer.
    if bound.bit_length() > 1.5 * answer_bound.bit_length():
        return _by_remainders(factor, _matrix(len(rows), entries), answer_bound, deadline)
    if len(rows) ** 2 * bound.bit_length() > _BRIEF_WORK:
        return int((factor * _in_child_process(len(rows), entries, deadline)).p)
    return int((factor * _matrix(len(rows), entries).det()).p)


def _matrix(size: int, entries: dict[tuple[int, int], int]) -> fmpz_mat:
    matrix = fmpz_mat(size, size)
    for place, entry in entries.items():
        matrix[place] = entry
    return matrix


def _by_remainders(factor: fmpq, matrix: fmpz_mat, bound: int, deadline: float) -> int:
    numerator, denominator = int(factor.p), int(factor.q)
    answer, modulus, primes = 0, 1, _primes_not_dividing(denominator)
    while modulus <= 2 * bound:
        if perf_counter() > deadline:
            raise TimeoutError
        prime = next(primes)
        residue = int(nmod_mat(matrix, prime).det()) * (numerator % prime) * pow(denominator, -1, prime)
        answer += modulus * ((residue - answer) * pow(modulus, -1, prime) % prime)
        modulus *= prime
    return answer if 2 * answer < modulus else answer - modulus


def _primes_not_dividing(number: int) -> Iterator[int]:
    return (odd for odd in count(2**62 - 1, -2) if fmpz(odd).is_prime() and number % odd)


def _in_child_process(size: int, entries: dict[tuple[int, int], int], deadline: float) -> int:
    """FLINT's own method is much the fastest, but it heeds no signal until it is done."""
    command, request = [sys.executable, "-P", "-c", _CHILD], pickle.dumps((size, entries))
    timeout = None if deadline == inf else deadline - perf_counter()
    try:
        reply = subprocess.run(command, input=request, capture_output=True, timeout=timeout, check=True)
    except subprocess.TimeoutExpired:
        raise TimeoutError from None
    except (OSError, subprocess.CalledProcessError):  # An embedded Python may be unable to start another.
        return int(_matrix(size, entries).det())
    return int(pickle.loads(reply.stdout))
