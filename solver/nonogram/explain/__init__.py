"""Choosing the next nonogram hint, and putting it into words."""
