"""Solving a MathDoku by search, and questions that take a search."""
