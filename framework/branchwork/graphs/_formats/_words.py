"""The words of one line of an edge list."""

import re

_WORD = r'"((?:[^"]|"")*+)"(?!\S)|([#%].*)|(\{\s*[\'"}].*)|(\S+)'


def line_words(line: str) -> list[str]:
    """Split at spaces. Quotes hold a label together, as braces do a dictionary; # and % start a comment."""
    if not has_syntax(line):
        return line.split()
    return [
        bare or dictionary.rstrip() or quoted.replace('""', '"')
        for quoted, comment, dictionary, bare in re.findall(_WORD, line)
        if not comment
    ]


def has_syntax(text: str) -> bool:
    return "#" in text or "%" in text or '"' in text or "{" in text
