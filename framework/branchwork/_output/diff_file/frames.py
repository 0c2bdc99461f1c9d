"""The file's envelope: a signature, and then checked and compressed frames.

A frame's head has a checksum of its own, so a damaged length is not mistaken for a truncated file. That
checksum goes on from the one before, so a frame cannot be lost, repeated or moved unnoticed.
"""

import zlib
from collections.abc import Callable
from struct import Struct
from typing import BinaryIO

from branchwork._errors import InputError

VERSION = 1
ABOUT, ELEMENTS, CHANGES, END = b"A", b"L", b"C", b"E"
MAX_PAYLOAD = 1 << 20

_MAGIC = b"\x89BWDIFF\n"
_SIGNATURE = Struct("<8sI")  # magic, version
_HEAD = Struct("<cII")  # kind, the body's length, the body's CRC-32
_CHECK = Struct("<I")
SIGNATURE = _SIGNATURE.pack(_MAGIC, VERSION)


class DamagedError(InputError):
    def __init__(self, cause: str) -> None:
        super().__init__(f"the diff file is damaged: {cause}")


class TruncatedError(InputError):
    def __init__(self) -> None:
        super().__init__("the diff file is truncated")


class Packer:
    def __init__(self) -> None:
        self.chain = 0
        """The CRC-32 of all the heads so far."""
        self._compress = _quickest_compressor()

    def frame(self, kind: bytes, payload: bytes) -> bytes:
        body = self._compress(payload, 1)
        head = _HEAD.pack(kind, len(body), zlib.crc32(body))
        self.chain = zlib.crc32(head, self.chain)
        return head + _CHECK.pack(self.chain) + body


class Unpacker:
    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._chain = 0
        self._check_signature()

    def frame(self) -> tuple[bytes, bytes]:
        """The next frame's kind and payload."""
        head = self._read(_HEAD.size)
        self._chain = zlib.crc32(head, self._chain)
        kind, length, checksum = _HEAD.unpack(head)
        if self._read(_CHECK.size) != _CHECK.pack(self._chain) or length > 2 * MAX_PAYLOAD:
            raise DamagedError("a frame's head fails its check")
        body = self._read(length)
        if zlib.crc32(body) != checksum:
            raise DamagedError("a frame fails its check")
        return kind, _inflate(body)

    def expect_nothing_more(self) -> None:
        if self._stream.read(1):
            raise DamagedError("something follows its end")

    def _check_signature(self) -> None:
        start = self._read_up_to(_SIGNATURE.size)
        if not _MAGIC.startswith(start[: len(_MAGIC)]):
            raise InputError("this is not a diff file; --sink diff-file writes one")
        if len(start) < _SIGNATURE.size:
            raise TruncatedError
        _, version = _SIGNATURE.unpack(start)
        if version != VERSION:
            raise InputError(f"the diff file is damaged or from a later release: its version is {version}")

    def _read(self, size: int) -> bytes:
        data = self._read_up_to(size)
        if len(data) < size:
            raise TruncatedError
        return data

    def _read_up_to(self, size: int) -> bytes:
        data = bytearray()
        while len(data) < size and (more := self._stream.read(size - len(data))):
            data += more
        return bytes(data)


def _quickest_compressor() -> Callable[[bytes, int], bytes]:
    """ISA-L writes zlib's format over three times as quickly, but is not to be had for every processor."""
    try:
        from isal.isal_zlib import compress
    except ImportError:
        return zlib.compress
    return compress


def _inflate(body: bytes) -> bytes:
    inflater = zlib.decompressobj()
    try:
        payload = inflater.decompress(body, MAX_PAYLOAD + 1)
    except zlib.error:
        raise DamagedError("a frame cannot be decompressed") from None
    if not inflater.eof or inflater.unused_data or len(payload) > MAX_PAYLOAD:
        raise DamagedError("a frame has the wrong size")
    return payload
