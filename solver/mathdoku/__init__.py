"""Solving, explaining and generating MathDoku."""
