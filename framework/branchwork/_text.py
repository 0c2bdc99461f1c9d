"""Writes any label as one unambiguous word."""

import json
import re

_BARE = re.compile(r"\w[\w.:/]*(?:-[\w.:/]+)*")


def quote(label: object) -> str:
    """The label as it is, if it is a plain word; otherwise as a JSON string with nothing invisible in it."""
    text = str(label)
    if _BARE.fullmatch(text):
        return text
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(letter if letter.isprintable() else json.dumps(letter)[1:-1] for letter in quoted)
