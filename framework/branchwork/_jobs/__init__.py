"""Long runs: workers, clusters and checkpoints, all from one mechanism, as in Avis and Jordan's mts.

A job is an interval of the search and a budget. It gives back what it found and what it did not reach. So
at any moment a run is a sink's state and a set of disjoint intervals, which is what a checkpoint holds.
"""
