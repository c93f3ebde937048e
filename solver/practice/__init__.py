"""Puzzles that use a technique, and positions in which to practise it."""
