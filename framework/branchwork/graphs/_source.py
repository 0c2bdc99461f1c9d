"""The input as a reader sees it."""

from functools import cached_property

from branchwork._errors import InputError


class Source:
    """The contents of one file."""

    def __init__(self, data: bytes, name: str) -> None:
        self.data = data
        self.name = name

    @cached_property
    def text(self) -> str:
        return self.data.decode("utf-8-sig").replace("\r\n", "\n").replace("\r", "\n")

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(f"{self.name}, line {line}: {cause}" if line else f"{self.name}: {cause}")
