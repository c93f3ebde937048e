"""Solving a MathDoku as a person does: candidates and techniques."""
