"""The cache for long chains: all the branches in one run have the same child, and so the same output.

The first such branch leaves the child's last tree in the slots. The second starts from that tree and ends
with it, so its cells are valid again for the third, and for every later one. The cache is the tape's own
history, 8 MiB; a child that writes more is simply searched each time.
"""

from branchwork.tape import Tape


class Echo:
    """Between one subproblem's branches: ``stop``, commit the next branch, then ``start`` or ``repeat``."""

    def __init__(self, tape: Tape) -> None:
        self._tape = tape
        self._primed = self._recording = False
        self._first = self._last = 0

    def prime(self) -> None:
        """Note that the present branch is being searched from its beginning."""
        self._primed = True

    def stop(self, same_child: bool) -> bool:
        """End the last branch. True if the next one can be repeated from it."""
        self._last = self._tape.position()
        if not same_child:
            self.forget()
        return self._recording and self._tape.holds(self._first)

    def start(self) -> None:
        """Record the next branch, if it starts where it will end."""
        primed = self._primed
        self.forget()
        if primed:
            self._recording, self._first = True, self._tape.position()
            self._tape.pin()

    def repeat(self) -> None:
        first, last = self._first, self._last
        self.start()
        self._tape.repeat(first, last)
        self.prime()

    def forget(self) -> None:
        if self._recording:
            self._tape.unpin()
        self._primed = self._recording = False
