"""Counting, ranking and sampling arborescences without listing them."""
