"""Solving a nonogram by search."""
