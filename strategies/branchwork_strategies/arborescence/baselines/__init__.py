"""The classic algorithms, to compare `cat` with."""
