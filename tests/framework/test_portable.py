"""The tests of the loops that have a copy for AVX2, again without it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.large
def test_the_portable_loops_do_the_same():
    files = [Path(__file__).with_name(name) for name in ("test_tape.py", "test_decoders.py")]
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *files]
    done = subprocess.run(
        command, env=os.environ | {"BRANCHWORK_PORTABLE": "1"}, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout
