"""Solving, explaining and generating nonograms."""
