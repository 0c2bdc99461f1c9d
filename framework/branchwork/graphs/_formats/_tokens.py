"""A stream of tokens with one of look-ahead, for the GML and DOT parsers."""

import re

from branchwork._errors import InputError
from branchwork.graphs._source import Source

END = "end"


class Tokens:
    """A token's kind names the group of `pattern` that it matches. `skip` matches what lies between."""

    def __init__(self, source: Source, pattern: str, skip: str) -> None:
        self.source = source
        self._pattern = re.compile(rf"(?:{skip})*+(?:{pattern}|(?P<{END}>\Z)|(?P<unknown>.))")
        self.kind = self.text = ""
        self.line = 1
        self.start = self._end = 0
        self.take()

    def take(self) -> str:
        """The current token's text, moving on to the next."""
        taken = self.text
        match = self._pattern.match(self.source.text, self._end)
        assert match and match.lastgroup  # noqa: PT018 - the last two alternatives match anything
        self.kind, self.text = match.lastgroup, match[match.lastgroup]
        self.line += self.source.text.count("\n", self.start, match.start(self.kind))
        self.start, self._end = match.start(self.kind), match.end()
        return taken

    def take_until(self, offset: int) -> None:
        self._end = offset
        self.take()

    def followed_by(self, pattern: str) -> bool:
        return re.compile(pattern).match(self.source.text, self._end) is not None

    def accept(self, mark: str) -> bool:
        if self.text != mark:
            return False
        self.take()
        return True

    def expect(self, mark: str) -> None:
        if not self.accept(mark):
            raise self.unexpected(f"`{mark}`")

    def unexpected(self, wanted: str) -> InputError:
        if self.kind == END or self.text == '"':
            cause = "the file ends" if self.kind == END else "a quotation is not closed"
            return self.source.error(f"expected {wanted}, but {cause}: is it truncated?", self.line)
        return self.source.error(f"expected {wanted}, not {self.text!r}", self.line)
