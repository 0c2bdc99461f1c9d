"""Gawrychowski and Knapik's constant-amortised-time enumeration. docs/algorithm.md maps the paper to it."""
