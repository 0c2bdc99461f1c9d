"""Where the writing sinks write, and what is left there when a run fails."""

import gc
import io
import os
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest

from branchwork import Enumeration, InputError, connect, families, run
from branchwork_sinks import Callback, Diff, DiffFile, Explicit, Tee
from branchwork_strategies import Arborescences

TREES = Arborescences([("r", "é")])
LINE = "r->é\n"
posix = pytest.mark.skipif(os.name != "posix", reason="needs devices, pipes and links")


def test_standard_output_is_the_default(capsys):
    print("before")
    run(TREES, "explicit")
    assert capsys.readouterr().out == "before\n" + LINE


def test_a_stream_is_written_and_left_open():
    text, binary = io.StringIO(), io.BytesIO()
    run(TREES, Tee(Explicit(text), Explicit(binary)))
    assert text.getvalue() == binary.getvalue().decode() == LINE


def test_a_text_stream_keeps_its_encoding(tmp_path):
    with open(tmp_path / "out", "w", encoding="utf-16") as stream:
        run(TREES, Explicit(stream))
    assert (tmp_path / "out").read_text("utf-16") == LINE


def test_a_raw_stream_may_take_a_byte_at_a_time():
    taken = bytearray()

    class Slow(io.RawIOBase):
        def write(self, data):
            taken.append(data[0])
            return 1

    run(TREES, Explicit(Slow()))
    assert taken.decode() == LINE


def test_each_batch_is_written_at_once():
    trees, stream = Arborescences(families.complete(6), root=0), io.BytesIO()
    deliver = connect(Diff(io.BufferedWriter(stream)), trees)
    for tape in Enumeration(trees, strategy="minty", limit=20):
        deliver(tape)
        assert stream.getvalue().count(b"\n") == tape.solutions


@pytest.mark.parametrize("sink", [Explicit, Diff, DiffFile])
def test_a_failed_run_leaves_the_old_file_and_nothing_else(sink, tmp_path):
    out = tmp_path / "out"
    out.write_text("old")
    with pytest.raises(ZeroDivisionError):
        run(TREES, Tee(sink(out), Callback(lambda _: 1 / 0)))
    gc.collect()
    assert out.read_text() == "old"
    assert list(tmp_path.iterdir()) == [out]


@posix
def test_a_link_is_followed_and_permissions_are_kept(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    run(TREES, Explicit(link))
    assert link.is_symlink()
    assert real.read_text("utf-8") == LINE
    assert stat.S_IMODE(real.stat().st_mode) == 0o600


@posix
def test_a_pipe_is_written_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with ThreadPoolExecutor() as pool:
        received = pool.submit(pipe.read_text, "utf-8")
        run(TREES, Explicit(pipe))
    assert received.result() == LINE
    assert pipe.is_fifo()


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("sink", [Explicit, Diff, DiffFile])
def test_a_full_disk_is_an_error(sink):
    with pytest.raises(OSError, match=r"No space left.*/dev/full"):
        run(TREES, sink("/dev/full"))


@pytest.mark.parametrize("name", ["missing/out", ".", "new/"])
def test_an_impossible_path_is_named(name, tmp_path):
    with pytest.raises(OSError) as failure:  # noqa: PT011 - which one depends on the system
        run(TREES, Explicit(f"{tmp_path}/{name}"))
    assert failure.value.filename == f"{tmp_path}/{name}"
    assert not list(tmp_path.iterdir())


def test_the_wrong_kind_of_output_is_refused():
    with pytest.raises(InputError, match="a path or a stream"):
        run(TREES, Explicit(3))
    with pytest.raises(InputError, match="binary"):
        run(TREES, DiffFile(io.StringIO()))
